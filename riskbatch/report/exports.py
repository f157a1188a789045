"""The tables of `riskbatch export`. Columns may be added, and never renamed or removed."""

import csv
import datetime as dt
import json
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import date
from operator import attrgetter
from typing import Any, TextIO

from riskbatch.backtest.battery import run_tests
from riskbatch.backtest.coverage import Outcome
from riskbatch.backtest.distribution import distribution_tests
from riskbatch.errors import SettingsError
from riskbatch.report import measures
from riskbatch.report.compliance import tables
from riskbatch.report.exceptions import LoggedException, exception_log
from riskbatch.report.findings_export import FindingLine, finding_lines
from riskbatch.report.var_changes import VarSplit, var_splits
from riskbatch.store.backtest import stored_scores
from riskbatch.store.days import stored_models, stored_portfolios
from riskbatch.store.exports import STORED_EXPORTS, Sheet, StoredExport
from riskbatch.store.ledger import Ledger
from riskbatch.words import suggestion

Rows = Iterable[Sequence[Any]]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


@dataclass(frozen=True)
class DerivedExport:
    """Its columns are the fields of `kind`; `derive` gives one portfolio's rows for a range."""

    kind: type
    derive: Callable[[Ledger, str, date | None, date | None], Iterable[object]]
    has_revisions = False

    @property
    def names(self) -> list[str]:
        return [field.name for field in fields(self.kind)]


@dataclass(frozen=True)
class SiteExport:
    """As `DerivedExport`, but `derive` gives every portfolio's rows at once, by date."""

    kind: type
    derive: Callable[[Ledger, date | None, date | None], Iterable[object]]
    has_revisions = False

    @property
    def names(self) -> list[str]:
        return [field.name for field in fields(self.kind)]


@dataclass(frozen=True)
class _ModelTest:
    portfolio: str
    model: str
    confidence: float
    test: str
    statistic: float
    p_value: float | None


@dataclass(frozen=True)
class _DistributionTest:
    portfolio: str
    test: str
    statistic: float
    p_value: float | None


@dataclass(frozen=True)
class _ExceptionLine:
    date: dt.date
    portfolio: str
    model: str
    confidence: float
    var: float | None
    pnl: float | None
    actual_pnl: float | None
    excess: float | None
    missing: str
    largest_losses: str
    comments: str


def _tests(
    ledger: Ledger, portfolio: str, first: date | None, last: date | None
) -> Iterator[_ModelTest]:
    series = measures.scored_series(ledger, portfolio, first, last)
    for (model, confidence), rows in sorted(series.items()):
        outcomes = run_tests(measures.as_record(rows))
        outcomes["model-versions"] = Outcome(len({row.model_version for row in rows}))
        for name, outcome in outcomes.items():
            yield _ModelTest(portfolio, model, confidence, name, outcome.statistic, outcome.p_value)


def _distribution(
    ledger: Ledger, portfolio: str, first: date | None, last: date | None
) -> Iterator[_DistributionTest]:
    returns = measures.returns(ledger, portfolio, first, last)
    for name, outcome in distribution_tests(returns).items():
        yield _DistributionTest(portfolio, name, outcome.statistic, outcome.p_value)


def _capital(
    ledger: Ledger, portfolio: str, first: date | None, last: date | None
) -> Iterator[measures.Capital]:
    for model in stored_models(ledger, portfolio, first, last):
        yield from measures.capital(ledger, portfolio, model, first, last)


def _exceptions(
    ledger: Ledger, portfolio: str, first: date | None, last: date | None
) -> Iterator[_ExceptionLine]:
    return map(exception_line, exception_log(ledger, stored_scores(ledger, portfolio, first, last)))


def exception_line(row: LoggedException) -> _ExceptionLine:
    return _ExceptionLine(
        row.date,
        row.portfolio,
        row.model,
        row.confidence,
        row.var,
        row.pnl,
        row.actual_pnl,
        row.excess,
        row.missing,
        "; ".join(f"{symbol} {loss:.2f}" for symbol, loss in row.largest_losses),
        "; ".join(one.comment for one in row.comments),
    )


_STORED = list(STORED_EXPORTS.items())
_AFTER_BACKTEST = list(STORED_EXPORTS).index("backtest") + 1
# In the order of the manual.
EXPORTS: dict[str, StoredExport | DerivedExport | SiteExport] = {
    **dict(_STORED[:_AFTER_BACKTEST]),
    "tests": DerivedExport(_ModelTest, _tests),
    "distribution": DerivedExport(_DistributionTest, _distribution),
    "exceptions": DerivedExport(_ExceptionLine, _exceptions),
    "capital": DerivedExport(measures.Capital, _capital),
    "desk-test": DerivedExport(measures.DeskTest, measures.desk_test),
    "fund": DerivedExport(tables.FundDay, tables.fund_days),
    "limit-checks": DerivedExport(tables.LimitCheck, tables.limit_checks),
    "frtb": DerivedExport(tables.FrtbDay, tables.frtb_days),
    **dict(_STORED[_AFTER_BACKTEST:]),
    "var-changes": SiteExport(VarSplit, var_splits),
    "findings": SiteExport(FindingLine, finding_lines),
}


def export_rows(
    ledger: Ledger,
    table: str,
    first: date | None,
    last: date | None,
    all_revisions: bool = False,
    only: Mapping[str, str] | None = None,
) -> Sheet:
    """With `only`, the rows that have those cells."""
    only = only or {}
    if table not in EXPORTS:
        raise SettingsError(f"there is no table {table!r} to export; {suggestion(table, EXPORTS)}")
    export = EXPORTS[table]
    if all_revisions and not export.has_revisions:
        revised = ", ".join(name for name, other in EXPORTS.items() if other.has_revisions)
        raise SettingsError(f"{table} has no revisions to list; --all-revisions is for {revised}")
    if isinstance(export, StoredExport):
        return export.sheet(ledger, first, last, all_revisions, only)
    if isinstance(export, SiteExport):
        derived = export.derive(ledger, first, last)
    else:
        portfolios = [only["portfolio"]] if "portfolio" in only else stored_portfolios(ledger)
        derived = (row for name in portfolios for row in export.derive(ledger, name, first, last))
    wanted = (row for row in derived if all(getattr(row, key) == only[key] for key in only))
    return export.names, map(attrgetter(*export.names), wanted)


def write_csv(names: Sequence[str], rows: Rows, out: TextIO) -> None:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(names)
    writer.writerows(
        [_inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )


def write_json(names: Sequence[str], rows: Rows, out: TextIO) -> None:
    encode = json.JSONEncoder(allow_nan=False, default=date.isoformat).encode
    out.write("[")
    for index, row in enumerate(rows):
        out.write(",\n" * bool(index) + encode(dict(zip(names, row, strict=True))))
    out.write("]\n")


def _inert(text: str) -> str:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text
