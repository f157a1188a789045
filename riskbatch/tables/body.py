"""The rows under a header: which hold data, and which are comments, totals or footers."""

import re

import numpy as np

from riskbatch.arrays import Flags
from riskbatch.tables.cells.cell_errors import is_broken, is_error
from riskbatch.tables.cells.column import SPREADSHEET_ERROR, Column, trimmed
from riskbatch.tables.cells.dates import looks_like_date
from riskbatch.tables.cells.numbers import is_missing, looks_like_number
from riskbatch.tables.format import FileFormat
from riskbatch.tables.grid import Grid
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import normalised
from riskbatch.words import count, listing

_TOTALS = {"total", "totals", "sum", "summe", "gesamt", "average", "mean", "count"}


def is_comment(row: list[str]) -> bool:
    is_banner = not row[0].strip("#") and not any(map(looks_like_number, row))
    return row[0].startswith(("#", "//")) and (is_banner or not is_error(row[0]))


def table_from(
    grid: Grid,
    form: FileFormat,
    headers: list[str],
    labels: list[list[str]],
    first: int,
    key: int,
    *,
    dated: bool,
) -> Table:
    """Rows from `first` on. Only those that plainly hold no data are left out."""
    cells, lines = grid.cells[first:], grid.lines[first:]
    codes, texts = Column(grid.name, "", cells[:, key], lines).distinct()
    usual = [_is_usual_key(text, headers[key], dated) for text in texts]
    keep: Flags = np.array(usual, bool)[codes]
    if key:
        keep &= ~np.char.startswith(cells[:, 0].astype("U2"), "# ")
    last_usual = int(np.flatnonzero(keep)[-1]) if keep.any() else -1
    skipped, error_lines = [], []
    for row in np.flatnonzero(~keep).tolist():
        values = list(map(trimmed, cells[row]))
        if _holds_data(values, headers, key, after_data=row > last_usual >= 0):
            keep[row] = True
            error_lines += [int(lines[row])] * is_error(values[key])
        elif any(values) and not is_comment(values):
            skipped.append(int(lines[row]))
    cells = cells if keep.all() else cells[keep]
    table = Table(grid, form, headers, labels, cells, lines[keep], key, error_lines)
    table.notes += grid.notes
    if skipped:
        table.notes.append(
            f"skipped {count(len(skipped), 'line')} with no data: {listing(skipped)}"
        )
    _refuse_overflow(table)
    _refuse_unowned(table)
    return table


def _is_usual_key(text: str, header: str, dated: bool) -> bool:
    if text.startswith("#") or text == header or is_error(text):
        return False
    if not dated:
        return bool(text) and normalised(text) not in _TOTALS
    return (
        bool(re.fullmatch(r"\d[\d./:T+ -]{4,}", text))
        or looks_like_date(text)
        or (bool(re.match(r"\d+\W?\w{3}\W?\d+$", text)))
    )


def _holds_data(row: list[str], headers: list[str], key: int, after_data: bool) -> bool:
    """Whether a row with an odd key must be read, and so refused, or may be passed over."""
    if row == headers or is_comment(row):
        return False
    # A formula filled down past the data leaves rows of nothing but #N/A.
    if is_error(row[key]) and not all(map(is_missing, row)):
        return True
    if _TOTALS & {word for cell in row for word in normalised(cell).split()[:2]}:
        return False
    if not any(looks_like_number(cell) or is_broken(cell) for cell in row[:key] + row[key + 1 :]):
        return not after_data and looks_like_date(row[key][:10])
    is_label = re.search(r"[^\W\d]{3}", row[key]) and not re.search(r"\d", row[key])
    return not (after_data and is_label and not is_missing(row[key]))


def _refuse_unowned(table: Table) -> None:
    """A row whose portfolio is #N/A would pass for another portfolio's."""
    for at, header in enumerate(table.headers):
        if normalised(header) == "portfolio":
            codes, texts = table.column(at).distinct()
            if error := next(filter(is_error, texts), None):
                row = int((codes == texts.index(error)).argmax())
                raise table.column(at).error(row, SPREADSHEET_ERROR)


def _refuse_overflow(table: Table) -> None:
    """A cell beyond the last header means that a separator inside a value shifted the row."""
    named = [column for column, header in enumerate(table.headers) if header]
    for column in range(max(named[-1], table.key) + 1 if named else 0, len(table.headers)):
        extra = table.column(column)
        codes, texts = extra.distinct()
        spilled = np.array([looks_like_number(text) for text in texts], bool)[codes]
        if named and table.grid.separator and spilled.any():
            raise extra.error(
                int(spilled.argmax()),
                "lies beyond the last header; put quotes around values that hold "
                f"{table.grid.separator!r}",
            )
