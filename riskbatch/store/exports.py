"""The exports that come straight from a table or view, streamed as their stored cells."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import NOT_NULL, Between, select, with_runs

_STAMP = ("revision", "recorded_at", "reason", "operator", "run_id")

# Column names, and rows.
Sheet = tuple[list[str], Iterable[Sequence[Any]]]


@dataclass(frozen=True)
class StoredExport:
    # The first is its date, or its time stamp.
    _columns: str
    _source: str
    # How many leading columns order the rows.
    _keys: int = 2
    _revisions: str | None = None
    # A row without this is listed only among the revisions.
    _needs: str | None = None
    # Columns that came after a release, and so stand last even among the revisions.
    _added: tuple[str, ...] = ()

    @property
    def names(self) -> list[str]:
        return [*self._columns.split(), *self._added]

    @property
    def has_revisions(self) -> bool:
        return self._revisions is not None

    def sheet(
        self,
        ledger: Ledger,
        first: date | None,
        last: date | None,
        all_revisions: bool,
        only: Mapping[str, str],
    ) -> Sheet:
        names, source, order = self.names, self._source, self.names[: self._keys]
        # Up to the next day, so as to take in every time stamp of the last.
        filters: dict[str, object] = {names[0]: Between(first, before=last and last + timedelta(1))}
        filters |= only
        if all_revisions and self._revisions:
            source, order = with_runs(self._revisions), [*order, "revision"]
            names = list(dict.fromkeys([*self._columns.split(), *_STAMP, *self._added]))
        elif self._needs:
            filters[self._needs] = NOT_NULL
        return names, select(ledger, source, _quoted(names), _quoted(order), **filters)


def _quoted(names: Iterable[str]) -> str:
    """Some are words of SQL. Unlike double quotes, brackets never pass for text."""
    return ", ".join(f"[{name}]" for name in names)


_CLOSES_AND_MARKS = """(SELECT date, symbol, close FROM prices
    UNION ALL SELECT date, symbol, close FROM marks)"""
_BARS = """(SELECT * FROM bar_revisions AS this WHERE NOT EXISTS (
    SELECT 1 FROM bar_revisions AS later
    WHERE later.symbol = this.symbol AND later.date = this.date AND later.revision > this.revision
))"""

_ACTIONS = """(SELECT date, symbol, kind, origin, value, NULL AS [to] FROM actions
    UNION ALL SELECT date, symbol, kind, 'user', value, nullif(to_symbol, '') FROM events)"""

_ACKNOWLEDGED = f"""(SELECT recorded_at, symbol, finding, author, comment,
        NULL AS code, NULL AS portfolio, 0 AS withdrawn
    FROM {with_runs("acknowledgements")}
    UNION ALL SELECT recorded_at, (SELECT group_concat(value, ', ') FROM json_each(symbols)),
        finding, author, comment, code, portfolio, is_withdrawal
    FROM {with_runs("acceptances")})"""

STORED_EXPORTS = {
    "prices": StoredExport("date symbol close", _CLOSES_AND_MARKS, 2, "price_revisions"),
    "bars": StoredExport("date symbol high low volume", _BARS, 2, "bar_revisions"),
    "actions": StoredExport(
        "date symbol kind origin value", _ACTIONS, 4, "all_action_revisions", _added=("to",)
    ),
    "positions": StoredExport("date portfolio symbol quantity value", "positions", 3),
    "forecasts": StoredExport(
        "as_of portfolio model confidence horizon var es revision note horizon_method "
        "model_version",
        "forecasts",
        5,
        "forecast_revisions",
        "var",
    ),
    "pnl": StoredExport("date portfolio as_of status pnl note", "pnl", 2, "pnl_revisions"),
    "backtest": StoredExport(
        "date portfolio model confidence var es pnl exception exceptions_250 observations zone "
        "multiplier frtb_multiplier actual_pnl actual_exception hypothetical_250 actual_250 "
        "model_version",
        "backtest",
        4,
        "backtest_revisions",
    ),
    "days": StoredExport(
        "date portfolio currency net_value gross_value stressed_var stressed_from stressed_to "
        "official_model official_confidence backfilled error",
        "days",
        2,
        "day_revisions",
    ),
    "limits": StoredExport(
        "date portfolio currency model confidence var var_limit limit_use status", "limits"
    ),
    "contributions": StoredExport(
        "date portfolio symbol quantity price value var es standalone_var", "contributions", 3
    ),
    "valuations": StoredExport(
        "date portfolio symbol kind quantity price accrued value exposure currency yield "
        "modified_duration spread volatility",
        "valuations",
        3,
    ),
    "sensitivities": StoredExport("date portfolio symbol measure factor value", "sensitivities", 4),
    "breakdown": StoredExport(
        "date portfolio by group var es standalone_var exposure", "breakdown", 4
    ),
    "pnl-explain": StoredExport("date portfolio source pnl", "pnl_explain", 3),
    "coverage": StoredExport("date portfolio symbol status value note", "coverage", 3),
    "liquidity": StoredExport("date portfolio symbol quantity value volume days", "liquidity", 3),
    "stress": StoredExport("date portfolio kind scenario pnl note", "stress", 4),
    "checks": StoredExport("date portfolio found_on kind message", "data_checks", 5),
    "notes": StoredExport("date kind subject message", "notes", 4),
    "comments": StoredExport("date portfolio id author comment", "comments", 3),
    "acknowledgements": StoredExport(
        "recorded_at symbol finding author comment code portfolio withdrawn", _ACKNOWLEDGED, 3
    ),
    "outdated": StoredExport("date portfolio cause", "outdated", 3),
    "runs": StoredExport(
        "started_at id command reason operator finished_at code_version settings_digest", "runs"
    ),
    "files": StoredExport("recorded_at id path purpose sha256 bytes run_id", with_runs("files")),
    "outbox": StoredExport(
        "last_attempt_at message recipient status attempts reply subject message_id", "outbox", 3
    ),
}


def contributions_sheet(ledger: Ledger, portfolios: list[str], day: date) -> Sheet:
    names = STORED_EXPORTS["contributions"].names
    return names, select(
        ledger,
        "contributions",
        ", ".join(names),
        "portfolio, symbol",
        portfolio=portfolios,
        date=day,
    )
