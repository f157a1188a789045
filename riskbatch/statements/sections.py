"""Finding a statement's tables among its titles, sections, subtotals and small print."""

import re
from dataclasses import dataclass, field

import numpy as np

from riskbatch.errors import FileError
from riskbatch.statements.headers import IDENTIFIERS, Field, field_of, names_fund
from riskbatch.statements.words import is_blank, looks_like_ticker, says_cash
from riskbatch.tables.body import is_comment
from riskbatch.tables.cells.cell_errors import is_broken
from riskbatch.tables.cells.column import trimmed
from riskbatch.tables.cells.numbers import looks_like_number
from riskbatch.tables.format import FileFormat, mend
from riskbatch.tables.grid import Grid, read_grids
from riskbatch.tables.row_filter import filtered
from riskbatch.tables.table import Table
from riskbatch.tables.unpack import unpack
from riskbatch.words import count, listing

_NUMBERISH = re.compile(r"[-+(]?[^\w\s]?\d[\d.,' ]*[)%-]?")
_CASH_TITLE = re.compile(r"(?i)cash( balances| (&|and) (cash )?equivalents)?")
_NAMING = {*IDENTIFIERS, Field.NAME}
_SIZING = {Field.QUANTITY, Field.VALUE, Field.SIDE}

# A line's number, and its filled cells.
Text = tuple[int, list[str]]


@dataclass
class Section:
    table: Table
    # Where each row says which section it is of, that; else the last text above the header.
    title: str
    is_tagged: bool
    # By line: the heading that a row stands under, such as "Bonds".
    headings: dict[int, str]


@dataclass
class Layout:
    name: str
    form: FileFormat
    sections: list[Section] = field(default_factory=list)
    # Whatever is in no table.
    texts: list[Text] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def find_layout(name: str, content: bytes, form: FileFormat, limit_mb: int) -> Layout:
    layout = Layout(name, form)
    for document in unpack(name, content, limit_mb):
        for grid in read_grids(document, form):
            _scan(grid, layout)
    if not layout.sections:
        wide = max(layout.texts, key=lambda text: len(text[1]), default=(1, []))
        raise FileError(
            f"{name} line {wide[0]}: no header has both a symbol and a quantity among "
            f"{listing(wide[1], 10) or 'nothing'}; "
            + mend(name, "columns.symbol and columns.quantity")
        )
    return layout


def with_row_filter(layout: Layout, sections: list[Section]) -> list[Section]:
    tables = [section.table for section in sections]
    for section, table in zip(
        sections, filtered(layout.name, tables) if layout.form.rows else tables, strict=True
    ):
        section.table = table
    return sections


def _scan(grid: Grid, layout: Layout) -> None:
    rows = [[trimmed(cell) if cell else "" for cell in row] for row in grid.cells.tolist()]
    lines, title = grid.lines.tolist(), ""
    tagged = {index for index, row in enumerate(rows) if row[1:2] == ["Header"]}
    starts = sorted(
        tagged
        or (
            at
            for at, row in enumerate(rows)
            if _is_header(row, rows[max(at - 2, 0) : at], layout.form)
        )
    )
    for start, end in zip([-1, *starts], [*starts, len(rows)], strict=True):
        body, data, headings = range(start + 1, end), list[int](), dict[int, str]()
        is_table = start >= 0 and _is_header(rows[start], [], layout.form)
        if tagged and is_table:
            data = [at for at in body if rows[at][:2] == [rows[start][0], "Data"]]
        elif start >= 0 and not tagged:
            data, headings = _data_rows(grid, rows, start, body, layout)
        if is_table or data:
            cells = np.array([rows[at] for at in data], object).reshape(len(data), len(rows[start]))
            table = Table(grid, layout.form, rows[start], [], cells, grid.lines[data], 0)
            _refuse_misshapen(table, data)
            layout.sections.append(
                Section(table, rows[start][0] if tagged else title, bool(tagged), headings)
            )
        for at in sorted(set(body) - set(data)):
            if filled := [cell for cell in rows[at] if cell]:
                layout.texts.append((lines[at], filled))
                title = " ".join(filled)


def _is_header(row: list[str], above: list[list[str]], form: FileFormat) -> bool:
    if any(map(_NUMBERISH.fullmatch, row)):
        return False
    fields = {found[0] for cell in row if cell and (found := field_of(cell))}
    folded = {cell.casefold() for cell in row}
    stated = {
        role
        for role, name in form.columns.items()
        if isinstance(name, int) or name.casefold() in folded
    }
    if {Field.QUANTITY, Field.VALUE} <= fields and any(map(names_fund, row)):
        fields.add(Field.NAME)
    named, sized = (
        fields & _NAMING or "symbol" in stated,
        fields & _SIZING or stated & {"quantity", "value"},
    )
    # Numbers for columns say nothing of which row is the header.
    if (
        named
        and sized
        and (fields or any(str(name).casefold() in folded for name in form.columns.values()))
    ):
        return sum(map(bool, row)) > 1
    title = [cell for row in above[-1:] for cell in row if cell]
    if (
        {Field.ACCOUNT, Field.VALUE} <= fields
        and len(title) == 1
        and _CASH_TITLE.fullmatch(title[0])
    ):
        return True
    of_money = Field.CURRENCY in fields and fields & {Field.VALUE, Field.QUANTITY}
    return bool(of_money) and any(says_cash(" ".join(one)) for one in (*above, row))


def _data_rows(
    grid: Grid, rows: list[list[str]], start: int, body: range, layout: Layout
) -> tuple[list[int], dict[int, str]]:
    """Up to the header of any other table. A row with a bad number stays, so as to be refused."""
    fields = [(found[0] if (found := field_of(header)) else None) for header in rows[start]]
    sizes = [at for at, one in enumerate(fields) if one in _SIZING] or range(len(fields))
    names = [at for at, one in enumerate(fields) if one in IDENTIFIERS]
    data, headings, heading, after_gap = [], {}, "", False
    for index in body:
        row = rows[index]
        filled = [cell for cell in row if not is_blank(cell)]
        if is_comment(row) or len(filled) < 2:
            alone = bool(filled) and row.index(filled[0]) in sizes and looks_like_number(filled[0])
            data += [index] * (alone and not is_comment(row))
            heading, after_gap = filled[0] if filled and not alone else heading, not alone
            continue
        has_symbol = any(looks_like_ticker(row[at]) for at in names)
        is_data = has_symbol or any(looks_like_number(cell) or is_broken(cell) for cell in filled)
        if is_data and (
            has_symbol or any(not is_blank(row[at]) for at in sizes) or len(filled) > 2
        ):
            data.append(index)
            headings[int(grid.lines[index])], after_gap = heading, False
        elif after_gap and not is_data and max(map(len, filled)) < 40:
            numbered = [
                at for at in body if at > index and any(map(_NUMBERISH.fullmatch, rows[at]))
            ]
            if numbered:
                layout.notes.append(
                    f"skipped the table of {count(len(numbered), 'line')} under line "
                    f"{grid.lines[index]} ({listing(filled, 4)}), which has no symbol and quantity"
                )
            break
    return data, headings


def _refuse_misshapen(table: Table, data: list[int]) -> None:
    grid, last = table.grid, max(at for at, header in enumerate(table.headers) if header)
    if not grid.separator or not data:
        return
    # A last header may stand over a currency, with its amount in the next column.
    is_pair = all(re.fullmatch("[A-Z]{3}|", cell) for cell in table.cells[:, last]) and any(
        table.cells[:, last]
    )
    for at in range(last + 1 + is_pair, len(table.headers)):
        if spilled := [
            row for row, cell in enumerate(table.cells[:, at]) if looks_like_number(cell)
        ]:
            problem = (
                "lies beyond the last header; put quotes around values that hold "
                f"{grid.separator!r}"
            )
            raise table.column(at).error(spilled[0], problem)
    is_last = grid.ends_mid_line and data[-1] == len(grid.lines) - 1 and len(data) > 1
    if is_last and grid.widths[-1] < min(grid.widths[data[:-1]].min(), last + 1):
        raise FileError(
            f"{table.name} line {grid.lines[-1]}: the file seems cut short; let it finish copying, "
            "or end the line if it is whole"
        )
