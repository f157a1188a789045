"""A report's tables as a workbook, with a sheet for each."""

import io
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time
from operator import attrgetter
from typing import Any

from xlsxwriter import Workbook

from riskbatch.report.daily import DailyReport
from riskbatch.report.exports import EXPORTS, exception_line, export_rows
from riskbatch.report.findings_export import lines_of

# Of the day itself, and of each day in the count. A sheet with no rows is left out.
_OF_THE_DAY = (
    *("forecasts", "limits", "limit-checks", "contributions", "breakdown", "valuations"),
    *("sensitivities", "pnl-explain", "var-changes", "stress", "liquidity", "coverage", "capital"),
    "checks",
)
_OF_THE_YEAR = ("fund", "frtb")
_BACKTEST = ["date", "portfolio", "var", "pnl", "actual_pnl", "exception", "exceptions_250"]
_BASEL_ONLY = ("capital",)
_DATES = {"date", "as_of", "found_on", "stressed_from", "stressed_to"}
_SHARES = {
    *("confidence", "limit_use", "var_ratio", "reference_ratio", "leverage", "commitment"),
    *("derivatives_exposure", "share_of_nav", "yield", "spread", "volatility", "var_change"),
}
_FINE = {"price", "accrued", "spearman", "ks", "modified_duration"}
_MOST_ROWS, _WIDEST = 1_048_575, 60

_Table = tuple[str, list[str], list[Sequence[Any]]]


def as_workbook(report: DailyReport) -> bytes:
    """The same figures give the same bytes."""
    book = Workbook(out := io.BytesIO(), {"in_memory": True})
    book.set_properties({"title": report.title, "created": datetime.combine(report.date, time())})
    for name, columns, rows in _tables(report):
        for part in range(0, len(rows), _MOST_ROWS):
            title = name + f" {part // _MOST_ROWS + 1}" * bool(part)
            _add_sheet(book, title, columns, rows[part : part + _MOST_ROWS])
    book.close()
    return out.getvalue()


def _tables(report: DailyReport) -> Iterator[_Table]:
    columns = (
        "date portfolio currency model confidence var var_change es_confidence es limit_use pnl "
        "exceptions_250 zone"
    )
    summary: list[Sequence[Any]] = [
        (
            *(desk.date, desk.name, desk.day.currency, desk.model, desk.confidence),
            *(desk.var, desk.var_change, desk.es_confidence, desk.es),
            desk.gravest_limit[0] if desk.gravest_limit else None,
            desk.pnl.pnl if desk.pnl else None,
            desk.score.exceptions_250 if desk.score else None,
            desk.score.zone if desk.score and not desk.is_fund else None,
        )
        for desk in report.desks
    ]
    yield "summary", columns.split(), summary
    yield "attention", ["urgency", "text"], [(one.urgency, one.text) for one in report.attention]
    yield _of_records("findings", EXPORTS["findings"].names, lines_of(report))
    for table in (*_OF_THE_DAY, *_OF_THE_YEAR):
        names, rows = list[str](), list[Sequence[Any]]()
        for desk in report.desks:
            if not (desk.is_fund and table in _BASEL_ONLY):
                first = desk.window[0] if table in _OF_THE_YEAR else desk.date
                only = {"portfolio": desk.name}
                if table == "capital":
                    only["model"] = desk.model
                names, own = export_rows(report.ledger, table, first, desk.date, only=only)
                rows += own
        yield table, names, rows
    yield _of_records("backtest", _BACKTEST, [row for desk in report.desks for row in desk.scored])
    logged = [exception_line(row) for desk in report.desks for row in desk.exceptions]
    yield _of_records("exceptions", EXPORTS["exceptions"].names, logged)


def _of_records(name: str, columns: list[str], records: Sequence[object]) -> _Table:
    return name, columns, list(map(attrgetter(*columns), records))


def _add_sheet(book: Workbook, name: str, columns: list[str], rows: list[Sequence[Any]]) -> None:
    sheet = book.add_worksheet(name)
    header = book.add_format({"bold": True, "font_color": "white", "bg_color": "#17406d"})
    for at, column in enumerate(columns):
        cells = [row[at] for row in rows]
        form = book.add_format({"num_format": _number_format(column, cells)})
        sheet.write_string(0, at, column, header)
        for row, cell in enumerate(cells, 1):
            if cell is None or cell == "":
                continue
            if column in _DATES:
                sheet.write_datetime(row, at, date.fromisoformat(str(cell)), form)
            elif isinstance(cell, str):
                # Never `write`, which would take a user's "=..." for a formula.
                sheet.write_string(row, at, cell, form)
            else:
                sheet.write_number(row, at, cell, form)
        widths = (len(f"{one:,.4f}" if isinstance(one, float) else str(one)) for one in cells[:500])
        sheet.set_column(at, at, min(max(len(column) + 2, *widths) + 2, _WIDEST))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows), len(columns) - 1)


def _number_format(column: str, cells: Sequence[object]) -> str:
    if column in _DATES:
        return "yyyy-mm-dd"
    if any(isinstance(cell, str) for cell in cells):
        return "@"
    if column in _SHARES:
        return "0.00%"
    if column in _FINE:
        return "#,##0.0000"
    return "#,##0.00" if any(isinstance(cell, float) for cell in cells) else "0"
