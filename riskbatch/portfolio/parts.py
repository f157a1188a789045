"""Ways to part a book's P&L so that the parts add up to it in every scenario."""

from dataclasses import dataclass
from typing import Protocol, Self

import numpy as np

from riskbatch.arrays import Flags, Floats
from riskbatch.market.factors import RiskClass
from riskbatch.portfolio.book import Book

# Exchange rates come last, because they convert all the others' gains.
_ORDER = (
    *(RiskClass.EQUITY, RiskClass.COMMODITY, RiskClass.RATES, RiskClass.CREDIT),
    *(RiskClass.VOLATILITY, RiskClass.FX),
)


class Parts(Protocol):
    def count(self, book: Book) -> int: ...

    def pnl(self, book: Book, moves: Floats, elapsed: int) -> Floats:
        """(scenarios, parts)"""

    def of_positions(self, positions: list[int]) -> list[int] | slice:
        """Where the parts of a book of just these positions stand among the whole book's."""

    def of_carry(self, carry: Floats) -> Floats:
        """Each part's carry, from each position's."""


class ByPosition:
    def count(self, book: Book) -> int:
        return len(book.lots)

    def pnl(self, book: Book, moves: Floats, elapsed: int) -> Floats:
        return book.position_pnl(moves, elapsed)

    def of_positions(self, positions: list[int]) -> list[int]:
        return positions

    def of_carry(self, carry: Floats) -> Floats:
        return carry


@dataclass(frozen=True)
class ByRiskClass:
    """Each class adds its moves to those before it. The first takes the options' time decay."""

    classes: tuple[RiskClass, ...]

    @classmethod
    def of(cls, book: Book) -> Self:
        present = {factor.risk_class for factor in book.factors}
        curved = (book.lots[position].pricer.factors for position in book.nonlinear)
        first = [factors[0].risk_class for factors in curved if factors][:1]
        return cls(tuple(dict.fromkeys([*first, *(one for one in _ORDER if one in present)])))

    def count(self, book: Book) -> int:
        return len(self.classes)

    def pnl(self, book: Book, moves: Floats, elapsed: int) -> Floats:
        totals, moving = (
            np.zeros((len(moves), len(self.classes) + 1)),
            np.zeros(moves.shape[1], bool),
        )
        for place, risk_class in enumerate(self.classes, 1):
            moving |= in_class(book, risk_class)
            totals[:, place] = book.pnl(moves * moving, elapsed)
        return np.diff(totals, axis=1)

    def of_positions(self, positions: list[int]) -> slice:
        return slice(None)

    def of_carry(self, carry: Floats) -> Floats:
        return np.array([carry.sum() if one is RiskClass.RATES else 0.0 for one in self.classes])


def in_class(book: Book, risk_class: RiskClass) -> Flags:
    """For each factor."""
    return np.array([factor.risk_class == risk_class for factor in book.factors], bool)
