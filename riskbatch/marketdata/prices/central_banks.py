"""What central banks' tables say in their own way: which series a row is of, and in what unit."""

import re

import numpy as np
import pandas as pd

from riskbatch.arrays import Floats
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import is_series_label, normalised

_OBSERVATIONS = ("value", "obs value")
# The Swiss National Bank numbers its dimensions.
_NUMBERED = re.compile(r"(?i)D\d")
_SERIES_KEYS = ("key", "series", "base cur")
_LARGEST_POWER = 6
# The Swiss National Bank's code for the Confederation, among the issuers of bonds.
CONFEDERATION = "CHF"


def series_column(table: Table, columns: list[int]) -> int | None:
    """In a long table of observations, the one dimension that tells the series apart."""
    labels = [normalised(header) for header in table.headers]
    # A source that picks one series with `rows` knows it by the file's name.
    if table.form.rows or not any(label in _OBSERVATIONS for label in labels):
        return None
    named = [
        at
        for at in columns
        if labels[at] in _SERIES_KEYS or is_series_label(labels[at]) or is_dimension(table, at)
    ]
    codes = {at: table.column(at).distinct() for at in named}
    varying = [at for at in named if len(codes[at][1]) > 1]
    if len(varying) != 1:
        return None
    days = pd.Series(table.column(table.key).distinct()[0])
    return varying[0] if days.duplicated().any() else None


def is_dimension(table: Table, column: int) -> bool:
    """Its codes, such as EUR1, look like amounts."""
    is_numbered = _NUMBERED.fullmatch(table.headers[column]) and "value" in map(
        str.lower, table.headers
    )
    return bool(is_numbered) and all(cell[0].isalpha() for cell in table.sample(column))


def is_cube(table: Table) -> bool:
    """Whether it has the Swiss National Bank's columns: a date, numbered dimensions and a value."""
    others = [header for header in table.headers if not _NUMBERED.fullmatch(header)]
    return len(others) == 2 < len(table.headers) and others[1].lower() == "value"


def confederation_column(table: Table) -> int | None:
    """The dimension that tells its bonds from other issuers', unless `rows` has chosen already."""
    if not is_cube(table):
        return None
    filtered = set(map(str.casefold, table.form.rows))
    for at, header in enumerate(table.headers):
        is_open = _NUMBERED.fullmatch(header) and header.casefold() not in filtered
        if is_open and CONFEDERATION in table.column(at).distinct()[1]:
            return at
    return None


def for_one_unit(table: Table, closes: Floats) -> Floats:
    """Norges Bank quotes some currencies by the hundred, and says so only in UNIT_MULT."""
    if not {"BASE_CUR", "QUOTE_CUR", "UNIT_MULT"} <= set(table.headers):
        return closes
    at = table.headers.index("UNIT_MULT")
    powers = table.numbers(at)
    if (odd := ~np.isin(powers, range(_LARGEST_POWER + 1)) & ~np.isnan(closes)).any():
        raise table.column(at).error(int(odd.argmax()), "is not a power of ten; correct it")
    if not (powers > 0).any():
        return closes
    table.notes.append("rates for 100 or more units, as UNIT_MULT says, are divided to be for one")
    return np.where(powers > 0, np.round(closes / 10.0 ** np.nan_to_num(powers), 12), closes)


def currency_in_code(header: str) -> str | None:
    """The Federal Reserve's `$US` series are in dollars, whatever its Currency row says."""
    return "USD" if header.startswith("RXI$US_") else None
