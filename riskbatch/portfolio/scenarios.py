"""A book beside the past moves of its risk factors: all that a model may see."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskbatch.arrays import Days, Floats
from riskbatch.portfolio.book import Book


@dataclass(frozen=True)
class Scenarios:
    book: Book
    as_of: int
    # The day of each row of `moves`; none is after `as_of`.
    days: Days
    moves: Floats
    # Calendar days from `as_of` to the end of a horizon given in business days.
    elapsed: Callable[[int], int]
    # The factor whose late start cuts the history short, if one does.
    newest_factor: str | None = None

    @cached_property
    def pnl(self) -> Floats:
        """Today's positions revalued under each past day's moves."""
        return self.revalue(self.moves)

    def revalue(self, moves: Floats, horizon: int = 1) -> Floats:
        return self.book.pnl(moves, self.elapsed(horizon) if self.book.options else 0)

    def by_position(self, moves: Floats) -> Floats:
        return self.book.position_pnl(moves, self.elapsed(1))

    def stretched(self, moves: Floats, horizon: int) -> Floats:
        """One-day moves grown by the square root of time; no price falls below zero."""
        floors = np.where(self.book.absolute, -np.inf, -1.0)
        return np.asarray(np.maximum(moves * math.sqrt(horizon), floors))

    def alone(self, position: int) -> tuple["Scenarios", float]:
        """The scenarios of one position at unit size, and its true size."""
        book, factors, size = self.book.alone(position)
        return Scenarios(book, self.as_of, self.days, self.moves[:, factors], self.elapsed), size
