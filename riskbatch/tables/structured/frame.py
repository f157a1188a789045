"""Named columns of text: what JSON and Parquet are reduced to."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

import numpy as np

from riskbatch.arrays import Cells, Ints
from riskbatch.errors import FileError

MOST_CELLS = 30_000_000
# The header of row labels that have no name of their own.
INDEX = "\0index"
_LIKE_THOUSANDS = re.compile(r"-?\d+\.\d{3}")


@dataclass
class Frame:
    headers: list[str]
    columns: list[Cells]
    # Each row's place in the file, counted from 1.
    numbers: Ints
    notes: list[str] = field(default_factory=list)
    # The exchange's time zone, where the file names it.
    zone: str | None = None
    # Whether the vendor has taken splits out of the closes, but not dividends.
    split_adjusted: bool = False


def cell_text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, (float, np.floating, Decimal)):
        text = "" if value != value else str(value).removesuffix(".0")
        # A true number is never in doubt, so it must not be spelt like "1.234".
        return text + "0" if _LIKE_THOUSANDS.fullmatch(text) else text
    if isinstance(value, (list, dict)):
        return "[…]" if value else ""
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)


def as_cells(values: Sequence[object]) -> Cells:
    return np.fromiter(map(cell_text, values), object, len(values))


def refuse_vast(name: str, cells: int) -> None:
    if cells > MOST_CELLS:
        raise FileError(f"{name}: more than {MOST_CELLS:,} values; split it")
