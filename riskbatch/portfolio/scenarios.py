"""A book beside the past moves of its risk factors: all that a model may see."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from riskbatch.arrays import Days, Flags, Floats
from riskbatch.portfolio.book import Book
from riskbatch.portfolio.carry import Carry
from riskbatch.portfolio.curvature import Curvature
from riskbatch.portfolio.extra_data import ExtraData
from riskbatch.portfolio.loss_bound import largest_loss
from riskbatch.portfolio.parts import Parts
from riskbatch.portfolio.slopes import slopes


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
    # Ask it for no day after `as_of`.
    extra: ExtraData | None = None
    # It is in no `pnl` here, as a model would take it for volatility. The forecast adds it.
    carry: Carry | None = None

    @cached_property
    def pnl(self) -> Floats:
        """Today's positions revalued under each past day's moves."""
        return self.revalue(self.moves)

    @cached_property
    def curvature(self) -> Curvature | None:
        return None if self.book.is_linear else Curvature.of(self.book, self.elapsed(1))

    @cached_property
    def first_order_pnl(self) -> Floats:
        """`pnl` with each nonlinear position as its slopes alone."""
        if not (curvature := self.curvature):
            return self.pnl
        remainder = curvature.remainder(self.moves[:, curvature.factors], self.elapsed(1))
        return self.book.without_rounding(self.pnl - remainder)

    @cached_property
    def slopes(self) -> Floats:
        return slopes(self.book, self._ageing(1))

    def carry_over(self, horizon: int) -> Floats:
        """What each position earns over the horizon in every scenario, beside `revalue`."""
        return self.carry.over(self.book, horizon) if self.carry else np.zeros(len(self.book.lots))

    def revalue(self, moves: Floats, horizon: int = 1) -> Floats:
        return self.book.pnl(moves, self._ageing(horizon))

    def in_parts(self, parts: Parts, moves: Floats) -> Floats:
        return parts.pnl(self.book, moves, self.elapsed(1))

    def stretched(self, moves: Floats, horizon: int) -> Floats:
        """One-day moves grown by the square root of time; no price falls below zero."""
        return self.book.factors.floored(moves * math.sqrt(horizon))

    def largest_loss(self, horizon: int) -> float:
        elapsed = self._ageing(horizon)
        if elapsed not in self._largest_losses:
            self._largest_losses[elapsed] = largest_loss(self.book, self.moves, elapsed)
        return self._largest_losses[elapsed]

    def _ageing(self, horizon: int) -> int:
        """Time makes no difference to a linear book, and the calendar is slow to ask."""
        return 0 if self.book.is_linear else self.elapsed(horizon)

    @cached_property
    def _largest_losses(self) -> dict[int, float]:
        return {}

    def alone(self, position: int) -> tuple["Scenarios", float]:
        """The scenarios of one position at unit size, and its true size."""
        book, factors, size = self.book.alone(position)
        return self._of(book, factors), size

    def part(self, positions: list[int]) -> "Scenarios":
        book, factors = self.book.part(positions)
        return self._of(book, factors)

    def _of(self, book: Book, factors: list[int]) -> "Scenarios":
        return replace(self, book=book, moves=self.moves[:, factors], newest_factor=None)

    def moving_only(self, factors: Flags, *, ageing: bool, carrying: bool) -> "Scenarios":
        elapsed = self.elapsed if ageing else lambda _: 0
        return replace(
            self,
            moves=self.moves * factors,
            elapsed=elapsed,
            carry=self.carry if carrying else None,
        )

    def last(self, rows: int) -> "Scenarios":
        return replace(self, days=self.days[-rows:], moves=self.moves[-rows:])
