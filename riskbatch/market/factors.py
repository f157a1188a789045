"""Risk factors: the market levels that a book's value depends on, and how each of them moves.

A move is a simple return, or a difference for a factor that moves in absolute terms. Arrays of
moves are (scenarios, factors).
"""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from riskbatch.arrays import Flags, Floats


class RiskClass(StrEnum):
    # Enum hashes in Python, and a factor is hashed for every position on every day.
    __hash__ = str.__hash__

    EQUITY = "equity"
    RATES = "rates"
    CREDIT = "credit"
    FX = "fx"
    COMMODITY = "commodity"
    VOLATILITY = "volatility"


class Role(StrEnum):
    """What a series is a quote of. A bond fund's close is a price, though its class is rates."""

    __hash__ = str.__hash__

    PRICE = "price"
    EXCHANGE_RATE = "exchange rate"
    VOLATILITY = "volatility"
    # These are in percent, and move in absolute terms.
    CURVE_POINT = "curve point"
    SPREAD = "spread"
    OVERNIGHT_RATE = "overnight rate"


IN_PERCENT = (Role.CURVE_POINT, Role.SPREAD, Role.OVERNIGHT_RATE)
CLASS_OF = {
    Role.PRICE: RiskClass.EQUITY,
    Role.EXCHANGE_RATE: RiskClass.FX,
    Role.VOLATILITY: RiskClass.VOLATILITY,
    Role.CURVE_POINT: RiskClass.RATES,
    Role.SPREAD: RiskClass.CREDIT,
    Role.OVERNIGHT_RATE: RiskClass.RATES,
}


class RiskFactor(NamedTuple):
    """One series, at one close."""

    name: str
    risk_class: RiskClass
    level: float
    absolute: bool = False
    role: Role = Role.PRICE

    @property
    def unit(self) -> float:
        """How far a move of one takes the level."""
        return 1.0 if self.absolute else self.level

    def after(self, moves: Floats) -> Floats:
        return self.level + moves * self.unit

    def growth(self, moves: Floats) -> Floats:
        """The level after them, over today's."""
        return 1 + (moves / self.level if self.absolute else moves)

    def move_to(self, level: float) -> float:
        return level - self.level if self.absolute else level / self.level - 1

    def move_by(self, share: float) -> float:
        """The move that changes the level by a share of its size."""
        return share * abs(self.level) if self.absolute else share


class Factors:
    """A book's factors, in the order of the columns of its moves."""

    def __init__(self, factors: Iterable[RiskFactor]) -> None:
        self._factors = tuple(factors)

    def __len__(self) -> int:
        return len(self._factors)

    def __iter__(self) -> Iterator[RiskFactor]:
        return iter(self._factors)

    def __getitem__(self, column: int) -> RiskFactor:
        return self._factors[column]

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(factor.name for factor in self._factors)

    def floored(self, moves: Floats) -> Floats:
        """No price falls below zero."""
        return np.asarray(np.maximum(moves, np.where(self._absolute, -np.inf, -1.0)))

    def overlapping(self, moves: Floats, days: int) -> Floats:
        """The move over each `days` in a row: compounded, or summed where it is absolute."""
        rows, relative = max(len(moves) - days + 1, 0), ~self._absolute
        total = moves[:rows].copy()
        for later in (moves[lag : lag + rows] for lag in range(1, days)):
            total += later * (1 + total * relative)
        return total

    def brownian(self, steps: Floats, variances: Floats) -> Floats:
        """Moves from normal steps: geometric with the same mean, or arithmetic where absolute."""
        returns = np.expm1(np.minimum(steps - variances / 2, 50))
        return np.asarray(np.where(self._absolute, steps, returns))

    def extremes(self, past_moves: Floats, growth: float, times: float) -> tuple[Floats, Floats]:
        """The largest falls and rises, as sizes: to nothing and by `growth` in relative terms.

        An absolute factor has no floor, and goes either way by `times` its largest past move.
        """
        falls, rises = np.ones(len(self)), np.full(len(self), growth - 1)
        if self._absolute.any():
            largest = np.abs(past_moves[:, self._absolute]).max(axis=0, initial=0)
            falls[self._absolute] = rises[self._absolute] = times * largest
        return falls, rises

    @cached_property
    def _absolute(self) -> Flags:
        return np.array([factor.absolute for factor in self._factors], bool)
