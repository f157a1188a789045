"""A day's results over time: storing a new revision, and looking back at the earlier ones."""

import datetime as dt
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from riskbatch.store.analyses import Analysis
from riskbatch.store.backtest import Score, ScoreKey
from riskbatch.store.changes import Change
from riskbatch.store.days import Day, Forecast, Pnl
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import NOT_NULL, Between, Revised, Table, rows_of, select, with_runs
from riskbatch.store.measurements import Measurement

Result = Day | Forecast | Pnl | Analysis | Measurement

# Groups of figures, as a `Discrepancy` names them.
RISK_FIGURES = ("var", "es")
NET_VALUE = ("net_value",)
WHOLE_ANALYSIS = ("content",)
# For a row that can no longer be computed at all.
WHOLE_ROW = ("row",)
EVERY_FIGURE = (
    *(*RISK_FIGURES, *NET_VALUE, *WHOLE_ANALYSIS, "pnl", "status", "error"),
    *("gross_value", "stressed_var", "stressed_from", "stressed_to", "unexplained", "figures"),
)
# Wording may improve between releases; the numbers may not move.
_WORDS = ("note", "horizon_method", "largest_losses", "parameters", "unexplained_by")
# Earlier releases left these empty.
_ADDED = ("unexplained",)


class Discrepancy(NamedTuple):
    """A figure that comes out otherwise than it is stored, both in their stored form."""

    figure: str
    stored: object
    fresh: object


@dataclass(frozen=True)
class _Stamped:
    """When, why and by whom a revision was stored."""

    revision: int
    recorded_at: str
    reason: str
    operator: str
    run_id: int


@dataclass(frozen=True)
class ForecastRevision(_Stamped):
    confidence: float
    horizon: int
    var: float | None
    es: float | None
    horizon_method: str
    note: str
    model_version: str


@dataclass(frozen=True)
class PnlRevision(_Stamped):
    as_of: date
    status: str
    pnl: float | None
    note: str


@dataclass(frozen=True)
class ScoreRevision(_Stamped):
    confidence: float
    var: float | None
    pnl: float | None
    exception: int | None
    exceptions_250: int | None
    zone: str | None


@dataclass(frozen=True)
class RestatedDay:
    run_id: int
    recorded_at: str
    operator: str
    reason: str
    date: dt.date


_DAYS = Revised("day_revisions", Day, ("portfolio", "date"), ("backfilled",))
_FORECASTS = Revised(
    "forecast_revisions",
    Forecast,
    ("portfolio", "as_of", "model", "confidence", "horizon"),
    ("parameters",),
)
_PNL = Revised("pnl_revisions", Pnl, ("portfolio", "date"))
_ANALYSES = Revised("analysis_revisions", Analysis, ("portfolio", "date"))
_MEASUREMENTS = Revised("measurement_revisions", Measurement, ("portfolio", "date"))
_SCORES = Revised("backtest_revisions", Score, ("portfolio", "date", "model", "confidence"))
_TABLES: dict[type, Revised[Any]] = {
    Day: _DAYS,
    Forecast: _FORECASTS,
    Pnl: _PNL,
    Analysis: _ANALYSES,
    Measurement: _MEASUREMENTS,
    Score: _SCORES,
}
# The views of what a day's computing gives, each with the column of its date.
_VIEWS = (
    (Table("days", Day), "date"),
    (Table("forecasts", Forecast), "as_of"),
    (Table("pnl", Pnl), "date"),
    (Table("measurements", Measurement), "date"),
)

_FORECAST_HISTORY = Table(with_runs(_FORECASTS.name), ForecastRevision)
_PNL_HISTORY = Table(with_runs(_PNL.name), PnlRevision)
_SCORE_HISTORY = Table(with_runs(_SCORES.name), ScoreRevision)


def result_changes(ledger: Ledger, rows: Sequence[Result]) -> list[Change[Result]]:
    """Those of `rows` that are new or differ: days first."""
    return [
        change
        for kind, table in _TABLES.items()
        for change in table.differences(ledger, [row for row in rows if type(row) is kind])
    ]


def append_results(ledger: Ledger, changes: Sequence[Change[Result]]) -> None:
    for kind, table in _TABLES.items():
        table.append(ledger, [change for change in changes if type(change.new) is kind])


def replace_scores(
    ledger: Ledger, portfolio: str, since: date, scores: Sequence[Score]
) -> list[Change[ScoreKey]]:
    """Store the scores from `since` on, and withdraw any others."""

    def bare(row: Score) -> ScoreKey:
        return row if row.zone else ScoreKey(row.portfolio, row.date, row.model, row.confidence)

    return [
        change if change.old is None else Change(bare(change.old), bare(change.new))
        for change in _SCORES.replace(ledger, scores, portfolio=portfolio, date=Between(since))
    ]


def row_label(row: Result | Score) -> str:
    """Names its table and its key, so no other row has the same."""
    table = _TABLES[type(row)]
    key = (str(getattr(row, column)) for column in table.key)
    return " ".join([table.name.removesuffix("_revisions"), *key])


def discrepancies(
    stored: Result | Score, fresh: Result | Score, tolerance: float
) -> list[Discrepancy]:
    table = _TABLES[type(stored)]
    old, new = table.cells(stored), table.cells(fresh)
    columns = table.differing(old, new, tolerance)
    passed_over = {*_WORDS, *(name for name in _ADDED if old.get(name) is None)}
    return [Discrepancy(name, old[name], new[name]) for name in columns if name not in passed_over]


def spans_by_run(
    ledger: Ledger, portfolios: list[str], first: date | None, last: date | None
) -> dict[int, tuple[date, date]]:
    """The first and last day of each run's results that still stand."""
    days: dict[int, list[date]] = {}
    for view, column in _VIEWS:
        filters = {"portfolio": portfolios, column: Between(first, last)}
        for run_id, day in select(ledger, view.name, f"DISTINCT run_id, {column}", **filters):
            days.setdefault(run_id, []).append(date.fromisoformat(day))
    return {run_id: (min(own), max(own)) for run_id, own in sorted(days.items())}


def results_of_runs(
    ledger: Ledger,
    portfolios: list[str],
    runs: Collection[int],
    first: date | None = None,
    last: date | None = None,
) -> list[Result]:
    """The days, forecasts, P&L and measurements of these runs that still stand."""
    filters = {"portfolio": portfolios, "run_id": Between(min(runs), max(runs))}
    found: list[Result] = []
    for view, column in _VIEWS:
        rows = view.rows(ledger, **filters | {column: Between(first, last)})
        found += [row for row in rows if row.run_id in runs]
    return found


def runs_behind(ledger: Ledger, portfolios: list[str], day: date) -> list[int]:
    """Those that stored any revision of a day's results, oldest first."""
    runs = set[int]()
    for table in (_DAYS, _FORECASTS, _PNL, _ANALYSES, _MEASUREMENTS):
        runs.update(table.values(ledger, "run_id", portfolio=portfolios, **{table.key[1]: day}))
    return sorted(runs)


def runs_of_days(ledger: Ledger, portfolio: str) -> list[int]:
    return _DAYS.values(ledger, "run_id", portfolio=portfolio)


def restated_days(
    ledger: Ledger, portfolio: str, first: date | None, last: date
) -> list[RestatedDay]:
    found = []
    for table in (_DAYS, _FORECASTS, _PNL, _MEASUREMENTS):
        dated = table.key[1]
        columns = f"DISTINCT run_id, recorded_at, operator, reason, {dated} AS date"
        filters = {"portfolio": portfolio, "revision": Between(2), dated: Between(first, last)}
        found += rows_of(RestatedDay, select(ledger, with_runs(table.name), columns, **filters))
    return found


def rescoring_reasons(ledger: Ledger, portfolio: str, day: date, after_run: int) -> list[str]:
    later = {"run_id": Between(after_run + 1), "revision": Between(2)}
    return _SCORE_HISTORY.values(ledger, "reason", portfolio=portfolio, date=day, **later)


def original_day(ledger: Ledger, portfolio: str, day: date) -> Day:
    (row,) = _DAYS.rows(ledger, portfolio=portfolio, date=day, revision=1)
    return row


def forecast_revisions(
    ledger: Ledger, portfolio: str, day: date, model: str
) -> list[ForecastRevision]:
    order = "horizon, confidence, revision"
    return _FORECAST_HISTORY.rows(ledger, order, portfolio=portfolio, as_of=day, model=model)


def pnl_revisions(ledger: Ledger, portfolio: str, day: date) -> list[PnlRevision]:
    return _PNL_HISTORY.rows(ledger, "revision", portfolio=portfolio, date=day)


def score_revisions(ledger: Ledger, portfolio: str, day: date, model: str) -> list[ScoreRevision]:
    order = "confidence, revision"
    return _SCORE_HISTORY.rows(ledger, order, portfolio=portfolio, date=day, model=model)


def scores_ever_stored(ledger: Ledger, last: Score, since: date) -> list[Score]:
    """Every revision in the series of `last` up to its day, latest first, without withdrawals."""
    series = {"portfolio": last.portfolio, "model": last.model, "confidence": last.confidence}
    dates = Between(since, last.date)
    return _SCORES.rows(ledger, "revision DESC", date=dates, exception=NOT_NULL, **series)
