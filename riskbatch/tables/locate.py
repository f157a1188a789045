"""Finding the table in a grid: past titles, through several header rows, and up to any footer."""

import re
from collections import Counter

from riskbatch.errors import FileError, NoRowsError
from riskbatch.tables.body import is_comment, table_from
from riskbatch.tables.cells.cell_errors import is_error
from riskbatch.tables.cells.column import trimmed
from riskbatch.tables.cells.dates import looks_like_date, looks_like_serial
from riskbatch.tables.cells.numbers import is_missing, looks_like_number
from riskbatch.tables.format import LEFT_COLUMNS, FileFormat, mend
from riskbatch.tables.grid import Grid, read_grids
from riskbatch.tables.header import find_header, is_value
from riskbatch.tables.named_header import lists_symbols, named_header
from riskbatch.tables.row_filter import filtered
from riskbatch.tables.table import Table, stated_column
from riskbatch.tables.unpack import unpack
from riskbatch.tables.vocabulary import book_role, is_known, is_metadata
from riskbatch.words import count, listing

_TOP_ROWS = 120
# A central bank may first describe each of hundreds of series.
_MOST_ROWS_ABOVE = 1000
_HEADER_ROWS = 40
_SPOILT_NUMBER = re.compile(r"(?:^|\s)\d+[.,]\d|^-?inf$")


class NoTableError(FileError):
    pass


def read_tables(
    name: str, content: bytes, form: FileFormat, limit_mb: int, *, dated: bool = True
) -> list[Table]:
    """Every table in a file. A workbook may have sheets that hold none, but not only those."""
    tables, empty = [], []
    for document in unpack(name, content, limit_mb):
        found, refusals = [], []
        try:
            grids = read_grids(document, form)
        except NoRowsError as error:
            empty.append(error)
            continue
        for grid in grids:
            try:
                found.append(_dated_table(grid, form) if dated else _keyed_table(grid, form))
            except NoTableError as error:
                refusals.append(error)
        if not found:
            raise refusals[0]
        if refusals:
            found[0].notes.append(f"{count(len(refusals), 'sheet')} with no table skipped")
        tables += found
    if empty:
        # An archive with data in its other members must not pass for a holiday's.
        raise FileError(str(empty[0])) if any(len(one.cells) for one in tables) else empty[0]
    return filtered(name, tables) if form.rows else tables


def _top(grid: Grid, most: int = _TOP_ROWS) -> dict[int, list[str]]:
    """The first rows that hold anything, by index."""
    rows: dict[int, list[str]] = {}
    for index in range(len(grid.cells)):
        if any(row := list(map(trimmed, grid.cells[index]))):
            rows[index] = row
        if len(rows) == most:
            break
    return rows


def _keyed_table(grid: Grid, form: FileFormat) -> Table:
    """A table with a row for each symbol, under one header row."""
    rows = _top(grid)
    for index, row in rows.items():
        roles = [book_role(cell) for cell in row]
        named = [column for column, (role, _) in enumerate(roles) if role == "symbol"]
        if named and sum(map(bool, row)) > 1:
            key = min(named, key=lambda column: roles[column][1])
            return table_from(grid, form, row, [], index + 1, key, dated=False)
    raise NoTableError(f"{grid.name}: no header row with a symbol column; add one")


def _dated_table(grid: Grid, form: FileFormat) -> Table:
    rows = _top(grid)
    if _dates_run_across(rows):
        grid = grid.transposed()
        rows = _top(grid)
    dated = _date_cells(rows, form)
    if not dated and len(rows) == _TOP_ROWS:
        rows = _top(grid, _MOST_ROWS_ABOVE)
        dated = _date_cells(rows, form)
    valued = [index for index, columns in dated.items() if _has_a_number(rows[index], columns)]
    votes = Counter(column for index in valued or dated for column in dated[index])
    if not votes:
        return _without_rows(grid, form, rows)
    candidates = sorted(column for column, seen in votes.items() if seen * 2 > max(votes.values()))
    first = next(index for index in valued or dated if candidates[0] in dated[index])
    filled = {column for index in valued for column, cell in enumerate(rows[index]) if cell}
    start = _start_of_data(rows, dated, first, candidates[0])
    return _table_under_header(grid, form, rows, start, rows[first], candidates, filled)


def _has_a_number(row: list[str], date_columns: set[int]) -> bool:
    return any(looks_like_number(cell) for at, cell in enumerate(row) if at not in date_columns)


def _start_of_data(
    rows: dict[int, list[str]], dated: dict[int, set[int]], first: int, key: int
) -> int:
    """Rows with a date and no number yet are data too, as are those with an error for a date."""
    order = [index for index in rows if not is_comment(rows[index])]
    start = first
    for index in reversed(order[: order.index(first)]):
        if not (key in dated.get(index, ()) or _lost_its_date(rows[index], rows[first], key)):
            break
        start = index
    return start


def _table_under_header(
    grid: Grid,
    form: FileFormat,
    rows: dict[int, list[str]],
    first: int,
    model: list[str],
    candidates: list[int],
    filled: set[int],
) -> Table:
    """The data start at `first`, `model` is a row of them, and `candidates` hold dates."""
    above = [index for index in rows if index < first][-_HEADER_ROWS:]
    top = {at: rows[at] for at in above}
    guess = find_header(top, model, candidates[0], filled, form)
    main = named_header(top, guess, candidates[0], filled, form, grid.stem)
    headers = (
        [""] * grid.cells.shape[1] if main is None else _aligned(rows[main], candidates, filled)
    )
    # A row of units still states them where the settings make it the header.
    describes = main is not None and main != guess and not lists_symbols(rows[main], candidates[0])
    labels = [rows[index] for index in reversed(above) if index != main or describes]
    key = stated_column(grid.name, headers, form, "date")
    if key is None:
        key = _date_column(grid.name, headers, candidates)
    # A first row with a broken date is data with an error in it, not part of the header.
    below = [index for index in above if main is None or index > main]
    first = next((at for at in below if _is_undated_data(rows[at], model, key)), first)
    table = table_from(grid, form, headers, labels, first, key, dated=True)
    _note_overruled_guess(table, main, guess)
    _note_undated_rows(table, {at: rows[at] for at in below if at < first}, model)
    return table


def _note_overruled_guess(table: Table, main: int | None, guess: int | None) -> None:
    if main is not None and guess is not None and main != guess:
        lines = table.grid.lines
        table.notes.append(
            f"line {lines[main]} is taken for the header to suit this source's settings, "
            f"though line {lines[guess]} looks more like one"
        )


def _note_undated_rows(table: Table, skipped: dict[int, list[str]], model: list[str]) -> None:
    if priced := [
        int(table.grid.lines[at])
        for at, row in skipped.items()
        if any(map(is_value, _numbers_over(row, model, table.key)))
    ]:
        table.notes.append(f"skipped {count(len(priced), 'line')} with no date: {listing(priced)}")


def _dates_run_across(rows: dict[int, list[str]]) -> bool:
    dates = [sum(map(looks_like_date, row[:LEFT_COLUMNS])) for row in list(rows.values())[:20]]
    return len(dates) > 1 and max(dates) >= 3 and sum(dates) == max(dates) and dates[-1] == 0


def _date_cells(rows: dict[int, list[str]], form: FileFormat) -> dict[int, set[int]]:
    """For each row that has any, the columns that hold a date."""
    dated: dict[int, set[int]] = {}
    stated = form.columns.get("date")
    named = {stated - 1} if isinstance(stated, int) else set()
    for index, row in rows.items():
        if is_comment(row):
            continue
        columns = {
            column
            for column, cell in enumerate(row)
            if (column < LEFT_COLUMNS or column in named) and looks_like_date(cell)
            if not (cell.isdigit() and named and column not in named)
        }
        for column in named & set(range(len(row))):
            if looks_like_serial(row[column]) or (
                form.date_format and re.search(r"\d\d", row[column])
            ):
                columns.add(column)
        if columns:
            dated[index] = columns
        else:
            named |= {
                at for at, cell in enumerate(row) if cell == stated or book_role(cell)[0] == "date"
            }
    return dated


def _aligned(header: list[str], date_columns: list[int], filled: set[int]) -> list[str]:
    """R writes no header over its row names, so its headers sit one column to the left."""
    last = max(column for column, cell in enumerate(header) if cell)
    named = [column for column, cell in enumerate(header) if book_role(cell)[0] == "date"]
    shifted = (
        named[0] + 1 == date_columns[0] if named else date_columns[0] == 0 and is_known(header[0])
    )
    header = [header[0] if is_error(header[0]) else header[0].lstrip("# "), *header[1:]]
    return ["", *header[:-1]] if shifted and last + 1 in filled else header


def _date_column(name: str, headers: list[str], candidates: list[int]) -> int:
    named = [column for column in candidates if book_role(headers[column])[0] == "date"]
    if named:
        return min(named, key=lambda column: book_role(headers[column])[1])
    if len({headers[column] for column in candidates}) > 1:
        raise FileError(
            f"{name}: {listing([headers[column] for column in candidates])} all hold dates; "
            + mend(name, 'columns.date = "..."')
        )
    return candidates[0]


def _lost_its_date(row: list[str], data: list[str], key: int) -> bool:
    """An error for a date, beside cells that are no more a header than those of `data`."""
    numeric = [row[at] for at, cell in enumerate(data) if at != key and looks_like_number(cell)]
    return is_error(row[key]) and all(
        looks_like_number(cell) or is_missing(cell) or is_error(cell) or _SPOILT_NUMBER.search(cell)
        for cell in numeric
    )


def _numbers_over(row: list[str], data: list[str], key: int) -> list[str]:
    """The numbers that `row` has where a row of data has them."""
    cells = [row[at] for at, cell in enumerate(data) if at != key and looks_like_number(cell)]
    return [] if is_comment(row) else list(filter(looks_like_number, cells))


def _is_undated_data(row: list[str], data: list[str], key: int) -> bool:
    label = row[key]
    if not any(cell.isdigit() or is_value(cell) for cell in _numbers_over(row, data, key)):
        return False
    if not label or re.search(r"\d", label) or is_missing(label) or is_error(label):
        return True
    # With a word for its date, a row is data if it also has a symbol where the others do.
    worded = [at for at, cell in enumerate(data) if at != key and cell]
    has_symbol = any(row[at] and not looks_like_number(data[at]) for at in worded)
    return has_symbol and not is_metadata(label)


def _without_rows(grid: Grid, form: FileFormat, rows: dict[int, list[str]]) -> Table:
    """A header with no date below it: an empty table, or one whose dates will be refused."""
    for index, row in rows.items():
        named = [column for column, cell in enumerate(row) if book_role(cell)[0] == "date"]
        if named and sum(map(bool, row)) > 1 and not is_comment(row):
            return table_from(grid, form, row, [], index + 1, named[0], dated=True)
    start = " ".join(filter(None, next(iter(rows.values()), [])))[:60]
    raise NoTableError(
        f"{grid.name}: no table with a date column found (it starts {start!r}); supply one, or "
        + mend(grid.name, "columns.date and date_format")
    )
