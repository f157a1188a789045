"""Whether a price file's last line is whole, where no line end says so."""

import re

from riskbatch.errors import FileError
from riskbatch.marketdata.prices.layout import Block
from riskbatch.tables.table import Table


def refuse_cut_short(table: Table, blocks: list[Block]) -> None:
    """A last line with no line end may be whole; it isn't if it is shorter than all the others."""
    grid = table.grid
    if not grid.ends_mid_line or len(table.cells) < 2:
        return
    earlier = table.cells[-21:-1]
    if table.lines[-1] != grid.lines[-1]:
        fragment = grid.row(-1)[table.key]
        cut = bool(fragment) and earlier[-1, table.key].startswith(fragment)
    else:
        last = int(grid.widths[-1]) - 1
        cut = last + 1 < grid.widths[grid.lines.searchsorted(table.lines[-21:-1])].min()
        cut = cut and not _lacks_only_separator(table, blocks, last)
        if any(block.close == last for block in blocks):
            cut = cut or _lost_digits(table.cells[-1, last], earlier[:, last].tolist(), blocks[0])
    if cut:
        raise FileError(
            f"{table.name} line {grid.lines[-1]}: the file seems cut short; let it finish copying, "
            "or end the line if it is whole"
        )


def _lacks_only_separator(table: Table, blocks: list[Block], last: int) -> bool:
    """Some writers end every line with a separator, except the last."""
    earlier = table.cells[-21:-1]
    if any(table.headers[last + 1 :]) or any(map(str.strip, earlier[:, last + 1 :].ravel())):
        return False
    numbers = {at for one in blocks for at in (one.close, one.adjusted, one.split, one.dividend)}
    if last in numbers:
        # Nothing closes this cell, so it must have as many decimals as all those above it.
        places = set(map(_decimals, table.cells[-21:, last]))
        return len(places) == 1 and min(places) > 0
    filtered = table.headers[last].casefold() in map(str.casefold, table.form.rows)
    if filtered or any(last in (one.date, one.currency) for one in blocks):
        return len(set(map(len, table.cells[-21:, last]))) == 1
    return last != blocks[0].symbol_column


def _decimals(text: str) -> int:
    return len(found[1]) if (found := re.search(r"[.,](\d*)$", text.strip())) else -1


def _lost_digits(cell: str, earlier: list[str], block: Block) -> bool:
    places = set(map(_decimals, earlier))
    # Only a writer that pads with zeros keeps to a fixed number of places.
    padded = len(places) == 1 and any(text.strip().endswith("0") for text in earlier)
    if padded and len(earlier) >= 10 and _decimals(cell) < min(places):
        return True
    if block.symbol_column is not None or not re.fullmatch(r"\d+", cell):
        return False
    before = re.match(r"\d+", earlier[-1])
    return before is not None and int(cell) * 5 < int(before[0])
