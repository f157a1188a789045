"""Interest and roll-down over a horizon. They are the same in every scenario."""

from collections.abc import Collection
from dataclasses import dataclass, field

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.market.market import Market
from riskbatch.portfolio.book import Book


def carry_of(book: Book, market: Market, days: int) -> Floats:
    """Each position's over so many calendar days. An option's time decay is in its scenarios."""
    return np.array(
        [
            size * pricer.carry(market, days) if pricer.accrues else 0.0
            for pricer, size, _ in book.lots
        ]
    )


@dataclass(frozen=True)
class Carry:
    """It serves a book at the close of `day`, and any part of it."""

    market: Market
    day: int
    # The series whose closes make the book's trading days, and the last such day up to `day`.
    paced_by: Collection[str]
    last_traded: int
    _days: dict[int, int] = field(default_factory=dict, compare=False)

    def over(self, book: Book, horizon: int) -> Floats:
        if horizon not in self._days:
            self._days[horizon] = self._end(horizon) - self.last_traded
        return carry_of(book, self.market, self._days[horizon])

    def _end(self, horizon: int) -> int:
        """A holiday of the whole book has no P&L, so the next day books its interest too."""
        calendars = {self.market.calendar_of(name) for name in self.paced_by}
        days = self.market.calendar.open_days(self.day + 1, self.day + 2 * horizon + 30)
        is_open = np.any([calendar.is_open(days) for calendar in calendars], axis=0)
        return int(days[is_open][horizon - 1])
