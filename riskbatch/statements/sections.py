"""Finding a statement's tables among its titles, sections, subtotals and small print."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from riskbatch.errors import FileError
from riskbatch.statements.fields import IDENTIFIERS, SIZING
from riskbatch.statements.words import is_blank, is_total, looks_like_ticker
from riskbatch.tables.body import is_comment
from riskbatch.tables.cells.cell_errors import is_broken
from riskbatch.tables.cells.column import trimmed
from riskbatch.tables.cells.numbers import looks_like_number
from riskbatch.tables.format import FileFormat
from riskbatch.tables.grid import Grid
from riskbatch.tables.table import Table
from riskbatch.words import count, listing

_NUMBERISH = re.compile(r"[-+(]?[^\w\s]?\d[\d.,' ]*[)%-]?")

# Given a row and those just above it: each cell's field if it is a header, and otherwise None.
HeaderTest = Callable[[list[str], list[list[str]]], Sequence[str] | None]


class Check(NamedTuple):
    name: str
    holds: bool
    detail: str


@dataclass
class Section:
    table: Table
    # Where each row says which section it is of, that; else the last text above the header.
    title: str = ""
    is_tagged: bool = False
    # By line: the heading that a row stands under, such as "Bonds".
    headings: dict[int, str] = field(default_factory=dict)
    # By row: the terms that a standard gives beyond its columns, and those that nothing prices yet.
    terms: dict[int, dict[str, object]] = field(default_factory=dict)
    stated: dict[int, dict[str, str]] = field(default_factory=dict)


@dataclass
class Contents:
    name: str
    form: FileFormat
    sections: list[Section] = field(default_factory=list)
    # Whatever is in no table: each line's number, and its filled cells.
    texts: list[tuple[int, list[str]]] = field(default_factory=list)
    # What was passed over, and may matter.
    doubts: list[str] = field(default_factory=list)
    # What a standard's parser has checked, and found.
    checks: list[Check] = field(default_factory=list)
    has_total: bool = False
    net_assets: dict[int, float] = field(default_factory=dict)

    def scan(self, grid: Grid, fields_of: HeaderTest) -> None:
        rows = [[trimmed(cell) if cell else "" for cell in row] for row in grid.cells.tolist()]
        tagged = [index for index, row in enumerate(rows) if row[1:2] == ["Header"]]
        headers = _headers(rows, tagged or range(len(rows)), fields_of)
        starts, title = tagged or list(headers), ""
        for start, end in zip([-1, *starts], [*starts, len(rows)], strict=True):
            body, data = range(start + 1, end), dict[int, str]()
            if start in headers and tagged:
                data = {at: "" for at in body if rows[at][:2] == [rows[start][0], "Data"]}
                self._add(grid, rows, start, data, rows[start][0], is_tagged=True)
            elif start in headers:
                data = self._data_rows(grid, rows, headers[start], body)
                self._add(grid, rows, start, data, title, is_tagged=False)
            for at in (at for at in body if at not in data and any(rows[at])):
                self.texts.append((int(grid.lines[at]), list(filter(None, rows[at]))))
                title = " ".join(self.texts[-1][1])

    def _add(
        self,
        grid: Grid,
        rows: list[list[str]],
        start: int,
        data: dict[int, str],
        title: str,
        *,
        is_tagged: bool,
    ) -> None:
        cells = np.array([rows[at] for at in data], object).reshape(len(data), len(rows[start]))
        table = Table(grid, self.form, rows[start], [], cells, grid.lines[list(data)], 0)
        if grid.separator and data:
            _refuse_spilled(table)
            self.doubts += _cut_short(table, list(data))
        headings = dict(zip(table.lines.tolist(), data.values(), strict=True))
        self.sections.append(Section(table, title, is_tagged, headings))

    def _data_rows(
        self, grid: Grid, rows: list[list[str]], fields: Sequence[str], body: range
    ) -> dict[int, str]:
        """Each with its heading, up to any other table.

        One with a bad number stays, to be refused.
        """
        sizes = [at for at, one in enumerate(fields) if one in SIZING] or list(range(len(fields)))
        names = [at for at, one in enumerate(fields) if one in IDENTIFIERS]
        data, heading, after_gap = {}, "", False
        for index in body:
            filled = [cell for cell in rows[index] if not is_blank(cell)]
            if _is_data(rows[index], filled, sizes, names):
                data[index], after_gap = heading, False
            elif len(filled) < 2 or is_comment(rows[index]):
                heading, after_gap = next(iter(filled), heading), True
            elif (
                after_gap and not any(map(looks_like_number, filled)) and max(map(len, filled)) < 40
            ):
                self._pass_over(int(grid.lines[index]), filled, rows[index + 1 : body.stop])
                break
        return data

    def _pass_over(self, line: int, header: list[str], rows: list[list[str]]) -> None:
        if numbered := sum(any(map(_NUMBERISH.fullmatch, row)) for row in rows):
            self.doubts.append(
                f"the table of {count(numbered, 'line')} under line {line} ({listing(header, 4)}) "
                "was skipped, since it has no symbol and quantity"
            )


def _headers(
    rows: list[list[str]], places: Sequence[int], fields_of: HeaderTest
) -> dict[int, Sequence[str]]:
    worded = (at for at in places if not any(map(_NUMBERISH.fullmatch, rows[at])))
    return {at: found for at in worded if (found := fields_of(rows[at], rows[max(at - 2, 0) : at]))}


def _is_data(row: list[str], filled: list[str], sizes: list[int], names: list[int]) -> bool:
    if is_comment(row) or not filled:
        return False
    if len(filled) == 1:
        return row.index(filled[0]) in sizes and looks_like_number(filled[0])
    if any(looks_like_ticker(row[at]) for at in names):
        return True
    is_sized = len(filled) > 2 or any(not is_blank(row[at]) for at in sizes)
    return is_sized and any(looks_like_number(cell) or is_broken(cell) for cell in filled)


def _refuse_spilled(table: Table) -> None:
    last = max(at for at, header in enumerate(table.headers) if header)
    # A last header may stand over a currency, with its amount in the next column.
    is_pair = all(re.fullmatch("[A-Z]{3}|", cell) for cell in table.cells[:, last])
    for at in range(last + 1 + (is_pair and any(table.cells[:, last])), len(table.headers)):
        for row in (row for row, cell in enumerate(table.cells[:, at]) if looks_like_number(cell)):
            advice = f"put quotes around values that hold {table.grid.separator!r}"
            raise table.column(at).error(row, f"lies beyond the last header; {advice}")


def _cut_short(table: Table, data: list[int]) -> list[str]:
    """A last row that lacks cells is refused if its line doesn't end, and else only doubted."""
    grid, width = table.grid, max(at for at, header in enumerate(table.headers, 1) if header)
    is_last = data[-1] == len(grid.lines) - 1 and len(data) > 1
    if not (is_last and grid.widths[-1] < min(grid.widths[data[:-1]].min(), width)):
        return []
    if grid.ends_mid_line:
        raise FileError(
            f"{table.name} line {grid.lines[-1]}: the file seems cut short; let it finish copying, "
            "or end the line if it is whole"
        )
    is_a_total = any(map(is_total, table.cells[-1]))
    return (
        []
        if is_a_total
        else [f"line {grid.lines[-1]} lacks cells that every other line has, and may be cut short"]
    )
