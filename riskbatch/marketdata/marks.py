"""Statements' market prices, as closes for the days that have no other."""

from collections.abc import Iterable

import numpy as np

from riskbatch.currencies import major_unit
from riskbatch.marketdata.series import Closes

# One that is this far from the close before it is in another unit, or is of another security.
_FARTHEST = 1.8


def with_marks(
    closes: Closes,
    marks: Iterable[tuple[int, float, str | None]],
    currency: str | None,
    *,
    may_jump: bool,
) -> Closes:
    """Each mark has its day, price and currency, oldest first. `currency` is that of the closes."""
    days, values = list[int](), list[float]()
    for day, price, own in marks:
        row = int(closes.days.searchsorted(day, "right")) - 1
        if row >= 0 and closes.days[row] == day:
            continue
        if own and currency:
            (major, unit), (wanted, wanted_unit) = major_unit(own), major_unit(currency)
            if major != wanted:
                continue
            price *= unit / wanted_unit
        if row >= 0 and not may_jump:
            before = values[-1] if days and days[-1] > closes.days[row] else closes.values[row]
            if not before / _FARTHEST < price < before * _FARTHEST:
                continue
        days.append(day)
        values.append(price)
    return closes.updated(
        Closes(np.array(days, np.int64), np.array(values, float), np.zeros(len(days), bool))
    )
