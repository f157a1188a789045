"""A curve's quotes are yields in percent. Some publishers' files hold something else."""

import re
from collections.abc import Collection

import numpy as np

from riskbatch.errors import FileError
from riskbatch.marketdata.prices.layout import Block
from riskbatch.tables.table import Table

# The Bank of Canada's zero curve, whose file doesn't state its unit.
_IN_FRACTIONS = re.compile(r"ZC\d{3,4}YR")
# A copy with a larger quote has been put into percent already.
_LARGEST_FRACTION = 0.25
_NO_YIELD = re.compile(r"(?i)\b(forward rate|discount factor)s?\b")


def is_in_fractions(table: Table, blocks: list[Block]) -> bool:
    """Only a publisher's known habit counts, since true yields may be as low as fractions."""
    return all(_IN_FRACTIONS.fullmatch(block.symbol or "") for block in blocks) and not any(
        (np.abs(table.numbers(block.close)) > _LARGEST_FRACTION).any() for block in blocks
    )


def refuse_other_measures(table: Table, names: Collection[str]) -> None:
    """`names` are those of the points, as the file writes them."""
    found = [None if table.form.renames(name) else _NO_YIELD.search(name) for name in names]
    if found and found[0] and all(found):
        raise FileError(
            f"{table.name}: holds {found[0][1].lower()}s, and a curve is made of par or zero "
            "yields; supply the publisher's file of yields in its place"
        )
