"""Numbers from a column that may never refuse a file: a cell in any doubt is NaN."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.tables.cells.column import Column
from riskbatch.tables.cells.numbers import plain_values, readings_of

_POWERS = {
    **dict.fromkeys(("k", "tsd", "тыс", "千"), 3),
    **dict.fromkeys(("万", "萬", "만"), 4),
    **dict.fromkeys(("m", "mn", "mm", "mio", "mln", "млн"), 6),
    **dict.fromkeys(("亿", "億", "억"), 8),
    **dict.fromkeys(("b", "bn", "mrd", "mld", "млрд"), 9),
    "": 0,
}
_COUNT = re.compile(r"'?\+?([\d.,'’ ]+?(?:[eE][+-]?\d{1,3})?) ?(?:([^\W\d]+)\.?)?")


def prices_or_nan(column: Column, mark: str | None) -> Floats:
    """`mark` is the file's decimal mark, if it has shown one."""
    return _values(column, mark, readings_of)


def counts_or_nan(column: Column, mark: str | None) -> Floats:
    """The same for counts, such as `1.2M`. An amount of money is none."""
    values = _values(column, mark, _count_readings)
    return np.where(values >= 0, values, np.nan)


def _count_readings(cell: str) -> dict[str, float]:
    found = _COUNT.fullmatch(unicodedata.normalize("NFKC", cell))
    if not found or (power := _POWERS.get((found[2] or "").casefold())) is None:
        return {}
    readings = readings_of(found[1])
    return {mark: round(n * 10**power, 3) for mark, n in readings.items()} if power else readings


def _values(column: Column, mark: str | None, read: Callable[[str], dict[str, float]]) -> Floats:
    plain = plain_values(column)
    if plain is not None and (mark == "." or "." not in "".join(column.cells)):
        return plain
    codes, texts = column.distinct()
    readings = list(map(read, texts))
    proofs = Counter(next(iter(one)) for one in readings if len(one) == 1)
    agreed = len({*proofs, mark} - {None}) == 1
    # A column may have a mark of its own, but one odd cell doesn't give it one.
    for own, cells in proofs.most_common(1):
        if mark is None or 2 * cells > sum(map(bool, readings)):
            mark = own

    def value(one: dict[str, float]) -> float:
        if len(one) == 2 and one["."] == one[","]:
            return one["."]
        return one.get(mark or "", np.nan) if agreed or len(one) == 1 else np.nan

    values = np.array(list(map(value, readings)), float)
    return np.where(np.isinf(values), np.nan, values)[codes]
