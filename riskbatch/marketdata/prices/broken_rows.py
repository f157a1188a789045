"""The spreadsheet errors that a price file may hold and still be read, each with a note.

A close that is left out shows as a gap. A position or a split that is left out would not show, so
everywhere else an error is refused.
"""

from dataclasses import replace

import numpy as np

from riskbatch.marketdata.prices.layout import Block
from riskbatch.tables.cells.cell_errors import is_broken
from riskbatch.tables.cells.column import trimmed
from riskbatch.tables.cells.numbers import looks_like_number
from riskbatch.tables.table import Table
from riskbatch.words import listing


def without_lost_dates(table: Table) -> Table:
    """A terminal's formula sits in the first date's cell, and fails where there is no terminal.

    Other rows with an error for a date are left out only if they hold no number.
    """
    lost = np.flatnonzero(np.isin(table.lines, table.error_lines)).tolist()
    skipped = [row for row in lost if row == 0 or not any(map(looks_like_number, table.cells[row]))]
    if not skipped or len(skipped) == len(table.cells):
        return table
    places = [
        f"line {table.lines[row]} ({trimmed(table.cells[row, table.key])})" for row in skipped
    ]
    table.notes.append(f"skipped for a spreadsheet error in place of the date: {listing(places)}")
    cells, lines = np.delete(table.cells, skipped, axis=0), np.delete(table.lines, skipped)
    return replace(table, cells=cells, lines=lines)


def without_broken_closes(table: Table, blocks: list[Block]) -> Table:
    """In a workbook, a close whose formula failed is missing, unless none is left."""
    if table.grid.separator:
        return table
    cells, places = table.cells.copy(), []
    for at in sorted({at for one in blocks for at in (one.close, one.adjusted) if at is not None}):
        codes, texts = table.column(at).distinct()
        for row in np.flatnonzero(np.array(list(map(is_broken, texts)))[codes]):
            places.append(f"line {table.lines[row]} of {table.header_of(at)} ({cells[row, at]})")
            cells[row, at] = ""
    closes = (cell for block in blocks for cell in cells[:, block.close])
    if not places or not any(map(looks_like_number, closes)):
        return table
    table.notes.append(f"skipped for a spreadsheet error in place of the close: {listing(places)}")
    return replace(table, cells=cells)
