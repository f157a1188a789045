"""What a report adds to a day, kept as JSON, and the findings that people have vouched for."""

import datetime as dt
import json
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from typing import Annotated

from riskbatch.findings.finding import Finding
from riskbatch.portfolio.risk.sensitivities import Sensitivity
from riskbatch.portfolio.risk.spot_and_volatility import Grid
from riskbatch.portfolio.risk.stress import Reach, StressResult
from riskbatch.portfolio.valuation import Gap
from riskbatch.rules.liquidity import Selling
from riskbatch.store.changes import Revision, Stored
from riskbatch.store.findings import as_checks, as_records, from_checks, from_records
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Between, Codec, Table


@dataclass(frozen=True)
class Contribution:
    symbol: str
    quantity: float
    price: float
    value: float
    # Where it isn't its value, as for a future or a swap.
    notional: float | None
    var: float
    es: float
    standalone_var: float


@dataclass(frozen=True)
class PositionValue:
    """Stored as a list in this order. Prices are in `currency`, and amounts in the portfolio's."""

    symbol: str
    kind: str
    quantity: float
    price: float
    accrued: float | None
    value: float
    exposure: float
    currency: str
    yield_: float | None
    modified_duration: float | None
    spread: float | None
    volatility: float | None


@dataclass(frozen=True)
class Group:
    """The holdings that share a label, or the factors of one risk class."""

    by: str
    group: str
    var: float
    es: float
    standalone_var: float
    exposure: float


@dataclass(frozen=True)
class AnalysisContent:
    stress: list[StressResult]
    # Release 1.0.0 stored none.
    reach: Reach | None
    findings: list[Finding]
    previous_day: date | None
    # None where the official model refuses.
    contributions: list[Contribution] | None = None
    # The VaR of the day before's positions in this day's market.
    unchanged_book_var: float | None = None
    # Release 1.0.0 stored none of these.
    valuations: list[PositionValue] = field(default_factory=list)
    sensitivities: list[Sensitivity] = field(default_factory=list)
    breakdown: list[Group] = field(default_factory=list)
    pnl_sources: dict[str, float] = field(default_factory=dict)
    gaps: list[Gap] = field(default_factory=list)
    # Only where some holding has a volume.
    liquidity: list[Selling] = field(default_factory=list)
    participation: float | None = None
    # Each point's move since the day before, in basis points.
    curve_moves: dict[str, float] = field(default_factory=dict)
    grid: Grid | None = None
    # How many lines were held against a statement's values.
    reconciled: int = 0
    # The day before's VaR by this day's settings and data. Earlier releases stored none.
    previous_var_now: float | None = None


def _by_factor(found: Iterable[Sensitivity]) -> dict[str, float]:
    """A firm may hold one symbol on two lines."""
    values: dict[str, float] = {}
    for one in found:
        values[one.factor] = values.get(one.factor, 0.0) + one.value
    return values


def _as_json(content: AnalysisContent) -> str:
    record: dict[str, object] = {
        "stress": content.stress,
        "reach": content.reach,
        "findings": as_records(content.findings),
        "checks": as_checks(content.findings),
        "previous_day": content.previous_day,
    }
    if content.contributions is not None:
        record["contributions"] = content.contributions
        record["standalone_var"] = sum(one.standalone_var for one in content.contributions)
    if content.unchanged_book_var is not None:
        record["unchanged_book_var"] = content.unchanged_book_var
    if content.previous_var_now is not None:
        record["previous_var_now"] = content.previous_var_now
    by_measure = groupby(content.sensitivities, lambda one: (one.symbol, one.measure))
    more = {
        "valuations": [list(vars(one).values()) for one in content.valuations],
        "sensitivities": [[*key, _by_factor(own)] for key, own in by_measure],
        "breakdown": content.breakdown,
        "pnl_sources": content.pnl_sources,
        "gaps": content.gaps,
        "liquidity": [list(vars(one).values()) for one in content.liquidity],
        "participation": content.participation,
        "curve_moves": content.curve_moves,
        "grid": content.grid,
        "reconciled": content.reconciled,
    }
    record |= {name: part for name, part in more.items() if part}
    return json.dumps(
        record, default=lambda part: str(part) if isinstance(part, date) else vars(part)
    )


def _from_json(text: str) -> AnalysisContent:
    record = json.loads(text)
    reach, previous, shares = map(record.get, ("reach", "previous_day", "contributions"))
    return AnalysisContent(
        [StressResult(**one) for one in record["stress"]],
        reach and Reach(**reach),
        from_records(record["findings"]) if "findings" in record else from_checks(record["checks"]),
        previous and date.fromisoformat(previous),
        shares and [Contribution(**{"notional": None} | one) for one in shares],
        record.get("unchanged_book_var"),
        [PositionValue(*one) for one in record.get("valuations", ())],
        [
            Sensitivity(symbol, measure, *one)
            for symbol, measure, values in record.get("sensitivities", ())
            for one in values.items()
        ],
        [Group(**one) for one in record.get("breakdown", ())],
        record.get("pnl_sources", {}),
        [Gap(**one) for one in record.get("gaps", ())],
        [Selling(*one) for one in record.get("liquidity", ())],
        record.get("participation"),
        record.get("curve_moves", {}),
        Grid(**record["grid"]) if "grid" in record else None,
        record.get("reconciled", 0),
        record.get("previous_var_now"),
    )


@dataclass(frozen=True)
class Analysis(Revision):
    portfolio: str
    date: dt.date
    content: Annotated[AnalysisContent, Codec(_as_json, _from_json)]


@dataclass(frozen=True)
class VarChange:
    """The day's change in official VaR, split by its causes."""

    portfolio: str
    date: dt.date
    var: float | None
    previous_var: float | None
    from_market: float | None
    from_positions: float | None
    standalone_var: float | None
    diversification_benefit: float | None
    # What changed settings or data would make of the day before's VaR, less what is stored for it.
    from_revisions: float | None
    # The runs that stored the day before's VaR, and this split.
    previous_run_id: int | None
    run_id: int


@dataclass(frozen=True)
class _Acknowledgement(Stored):
    symbol: str
    doubt: str
    finding: str
    author: str
    comment: str


_ANALYSES = Table("analyses", Analysis)
_CONTRIBUTIONS = Table("contributions", Contribution)
_STRESS = Table("stress", StressResult)
_VAR_CHANGES = Table("var_changes", VarChange)
_ACKNOWLEDGEMENTS = Table("acknowledgements", _Acknowledgement)


def analyses_on(ledger: Ledger, portfolios: list[str], day: date) -> list[Analysis]:
    return _ANALYSES.rows(ledger, portfolio=portfolios, date=day)


def analyses_of_runs(ledger: Ledger, portfolio: str, first: int, last: int) -> list[Analysis]:
    return _ANALYSES.rows(ledger, portfolio=portfolio, run_id=Between(first, last))


def analysed_dates(
    ledger: Ledger, portfolio: str, first: date | None, last: date | None
) -> list[date]:
    return _ANALYSES.values(ledger, "date", portfolio=portfolio, date=Between(first, last))


def last_analysed_day(ledger: Ledger, portfolios: list[str]) -> date | None:
    return _ANALYSES.latest(ledger, "date", portfolio=portfolios)


def contributions_on(ledger: Ledger, portfolio: str, day: date) -> list[Contribution]:
    """Largest first."""
    return _CONTRIBUTIONS.rows(ledger, "abs(var) DESC, symbol", portfolio=portfolio, date=day)


def stress_on(ledger: Ledger, portfolio: str, day: date) -> list[StressResult]:
    return _STRESS.rows(ledger, portfolio=portfolio, date=day)


def var_changes(ledger: Ledger, first: date | None, last: date | None) -> list[VarChange]:
    return _VAR_CHANGES.rows(ledger, "date, portfolio", date=Between(first, last))


def var_change_on(ledger: Ledger, portfolio: str, day: date) -> VarChange | None:
    return _VAR_CHANGES.first(ledger, portfolio=portfolio, date=day)


def doubts_vouched_for(ledger: Ledger) -> set[tuple[str, str | None]]:
    """The symbol and the doubt of each."""
    return {(row.symbol, row.doubt) for row in _ACKNOWLEDGEMENTS.rows(ledger)}


def add_acknowledgements(ledger: Ledger, doubts: list[Finding], author: str, comment: str) -> None:
    rows = (
        _Acknowledgement(one.symbol, one.doubt or "", one.text, author, comment) for one in doubts
    )
    _ACKNOWLEDGEMENTS.insert(ledger, rows, once=True)


def analysis_on(ledger: Ledger, portfolio: str, day: date) -> AnalysisContent | None:
    row = _ANALYSES.first(ledger, portfolio=portfolio, date=day)
    return row.content if row else None
