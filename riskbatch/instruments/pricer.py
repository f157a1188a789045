"""The seam between kinds of instrument and everything that holds them.

A pricer is one unit of an instrument at one close. Its price and gains are in the currency that it
is quoted in; sizes and conversion are the book's business.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.instruments.shift import Shift
from riskbatch.market.factors import RiskClass, RiskFactor
from riskbatch.market.market import Market


class Display(NamedTuple):
    """A price as its market quotes it. Rates are yearly fractions."""

    price: float
    accrued: float | None = None
    yield_: float | None = None
    modified_duration: float | None = None
    spread: float | None = None
    volatility: float | None = None


@dataclass(frozen=True)
class Pricer(ABC):
    """A subclass is a frozen dataclass too, since equal pricers make one line of a book."""

    price: float
    factors: tuple[RiskFactor, ...]

    # What isn't owned is worth nothing, and only its gain is in a foreign currency.
    owned: ClassVar[bool] = True
    # Whether its gain is near enough in proportion to the moves, and takes no account of time.
    is_linear: ClassVar[bool] = False
    # Whether it earns as time passes, though `gain` leaves that out.
    accrues: ClassVar[bool] = False
    # Whether each factor after the first only ever pushes it one way, which bounds its loss.
    is_monotonic: ClassVar[bool] = False

    @abstractmethod
    def gain(self, moves: Floats, elapsed: int) -> Floats:
        """In each scenario of moves of its own `factors`, `elapsed` calendar days from now."""

    def realised(self, market: Market, start: int, end: int) -> float:
        """What it earned from its own close, `start`, to the close of `end`."""
        return float(self.gain(np.array([self.realised_moves(market, start, end)]), end - start)[0])

    def realised_moves(self, market: Market, start: int, end: int) -> list[float]:
        return [market.series(factor.name).move_over(start, end) for factor in self.factors]

    def shifted(self, moves: Floats, shift: Shift) -> float:
        """Its gain at once under one scenario, (1, factors), and whatever of `shift` it feels."""
        return float(self.gain(moves, 0)[0])

    def carry(self, market: Market, days: int) -> float:
        """What it earns in so many calendar days if no quote moves."""
        return 0.0 if self.is_linear else float(self.gain(self.still, days)[0])

    def own_moves(self, market: Market, start: int, end: int) -> Mapping[RiskClass, float]:
        """The part of what it earned that came from its own quote, and from none of its factors."""
        return {}

    @property
    def still(self) -> Floats:
        return np.zeros((1, len(self.factors)))

    @property
    def notional(self) -> float:
        """What it counts for in gross value."""
        return self.price

    @property
    def exposure(self) -> float:
        """The amount of its underlying that it behaves like: negative where it is short of that."""
        return self.notional

    @property
    def currency_sides(self) -> Mapping[str, float]:
        """For an exchange of two currencies: the worth of what it gets of each, or gives up."""
        return {}

    def underlying(self, home: str) -> float:
        """The value of what a derivative is on, less any leg in the currency `home`. Else zero."""
        return 0.0

    def commitment(self, home: str) -> float:
        """The position in its underlying that a derivative amounts to."""
        return self.underlying(home)

    @cached_property
    def display(self) -> Display:
        return Display(self.price)

    @property
    def spread_name(self) -> str | None:
        """None if it has no spread to shift; else the series that moves it, or empty."""
        return None

    @property
    def bears_credit(self) -> bool:
        return False

    @property
    def curved(self) -> int:
        """In how many of its factors, from the first, its gain is far from linear."""
        return len(self.factors)

    @property
    def extremes(self) -> tuple[float, float] | None:
        """The most that it can lose and gain, where no search is needed to find them."""
        return None

    @property
    def kinks(self) -> Sequence[float]:
        """Levels of the first factor at which its gain may turn sharply."""
        return ()

    @classmethod
    def block(cls) -> "type[Block]":
        """What prices many of its kind at once."""
        return Block


class Lot(NamedTuple):
    pricer: Pricer
    # What a rise of one in its price earns.
    size: float
    # Where its factors stand among the book's.
    columns: tuple[int, ...]

    def pnl(self, moves: Floats, elapsed: int) -> Floats:
        return self.size * self.pricer.gain(moves[:, self.columns], elapsed)


class Block:
    """Lots priced one by one, under the whole book's moves. A kind may bring a faster way."""

    def __init__(self, lots: Sequence[Lot], factors: int) -> None:
        self.lots = lots

    def add_to(self, total: Floats, moves: Floats, elapsed: int) -> None:
        for lot in self.lots:
            total += lot.pnl(moves, elapsed)

    def each(self, moves: Floats, elapsed: int) -> Floats:
        """(scenarios, lots)"""
        return np.column_stack([lot.pnl(moves, elapsed) for lot in self.lots])

    def realised(self, market: Market, start: int, end: int) -> Floats:
        return np.array([lot.size * lot.pricer.realised(market, start, end) for lot in self.lots])
