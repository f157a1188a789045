"""A portfolio at one close, ready to be revalued under any moves of its risk factors.

`moves` is always (scenarios, factors). P&L is in the portfolio's currency and negative for a loss.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from riskbatch.arrays import Flags, Floats
from riskbatch.instruments.linear import Linear
from riskbatch.instruments.pricer import Block, Lot
from riskbatch.instruments.shift import Shift
from riskbatch.market.factors import Factors, RiskClass, RiskFactor
from riskbatch.market.market import Market

# P&L this small beside the gross value is rounding, and would be an exception to a VaR of zero.
_ROUNDING = 1e-13

# The factors whose growth, to the power 1 or -1, is that of an exchange rate.
Legs = tuple[tuple[int, int], ...]


class CurrencyGroup(NamedTuple):
    """The positions that one exchange rate converts."""

    legs: Legs
    value: float
    # Each block, with the positions that it prices.
    blocks: list[tuple[Block, list[int]]]


@dataclass(frozen=True)
class Book:
    # One entry for each position.
    symbols: tuple[str, ...]
    quantities: Floats
    lots: tuple[Lot, ...]
    currency_legs: tuple[Legs, ...]
    factors: Factors

    @cached_property
    def prices(self) -> Floats:
        return np.array([lot.pricer.price for lot in self.lots], float)

    @cached_property
    def sizes(self) -> Floats:
        return np.array([lot.size for lot in self.lots], float)

    @cached_property
    def owned(self) -> Flags:
        return np.array([lot.pricer.owned for lot in self.lots], bool)

    @cached_property
    def notionals(self) -> Floats:
        return self.sizes * [lot.pricer.notional for lot in self.lots]

    @cached_property
    def values(self) -> Floats:
        return np.where(self.owned, self.sizes * self.prices, 0.0)

    @cached_property
    def gross(self) -> float:
        return float(np.abs(self.notionals).sum())

    @cached_property
    def nonlinear(self) -> list[int]:
        return [position for position, lot in enumerate(self.lots) if not lot.pricer.is_linear]

    @property
    def is_linear(self) -> bool:
        return not self.nonlinear

    @cached_property
    def groups(self) -> list[CurrencyGroup]:
        members: dict[Legs, list[int]] = {}
        for position, legs in enumerate(self.currency_legs):
            members.setdefault(legs, []).append(position)
        return [
            CurrencyGroup(legs, float(self.values[rows].sum()), self._blocks(rows))
            for legs, rows in members.items()
        ]

    def pnl(self, moves: Floats, elapsed: int) -> Floats:
        """The book's P&L in each scenario, `elapsed` calendar days from now."""
        total = np.zeros(len(moves))
        for group in self.groups:
            local = np.zeros(len(moves))
            for block, _ in group.blocks:
                block.add_to(local, moves, elapsed)
            total += self._converted(local[:, None], group.value, group.legs, moves)[:, 0]
        return self.without_rounding(total)

    def position_pnl(self, moves: Floats, elapsed: int) -> Floats:
        """Each position's P&L, as (scenarios, positions)."""
        pnl = np.empty((len(moves), len(self.lots)), order="F")
        for group in self.groups:
            for block, rows in group.blocks:
                local = block.each(moves, elapsed)
                pnl[:, rows] = self._converted(local, self.values[rows], group.legs, moves)
        return pnl

    def shifted_pnl(self, moves: Floats, shifts: Mapping[int, Shift]) -> Floats:
        """Each position's P&L at once under one scenario's moves, and any shift of its own."""
        moves = moves[None, :]
        pnl = self.position_pnl(moves, 0)[0] if moves.any() else np.zeros(len(self.lots))
        for position, shift in shifts.items():
            pricer, size, columns = self.lots[position]
            local = np.array([[size * pricer.shifted(moves[:, columns], shift)]])
            legs = self.currency_legs[position]
            pnl[position] = self._converted(local, self.values[position], legs, moves)[0, 0]
        return pnl

    def columns_of(self, position: int) -> tuple[int, ...]:
        """Its own factors, and those that convert it."""
        return (*self.lots[position].columns, *(at for at, _ in self.currency_legs[position]))

    def realised_pnl(self, market: Market, start: int, end: int) -> Floats:
        """Each position's P&L, had the book been held unchanged from `start` to `end`."""
        pnl, moves = np.empty(len(self.lots)), np.zeros((1, len(self.factors)))
        for group in self.groups:
            for column, _ in group.legs:
                moves[0, column] = market.series(self.factors[column].name).move_over(start, end)
            for block, rows in group.blocks:
                local = block.realised(market, start, end)[None, :]
                pnl[rows] = self._converted(local, self.values[rows], group.legs, moves)[0]
        return pnl

    def without_rounding(self, pnl: Floats) -> Floats:
        return np.where(np.abs(pnl) <= _ROUNDING * self.gross, 0.0, pnl)

    def part(self, positions: list[int]) -> tuple["Book", list[int]]:
        """Some positions as a book of their own, and the factors that it keeps."""
        lots = [self.lots[position] for position in positions]
        legs = [self.currency_legs[position] for position in positions]
        # Random draws follow the order of the factors, so it must not change.
        wanted = [
            *(column for lot in lots for column in lot.columns[:1]),
            *(column for own in legs for column, _ in own),
            *(column for lot in lots for column in lot.columns[1:]),
        ]
        kept = {column: place for place, column in enumerate(dict.fromkeys(wanted))}
        book = Book(
            tuple(self.symbols[position] for position in positions),
            self.quantities[positions],
            tuple(lot._replace(columns=tuple(map(kept.__getitem__, lot.columns))) for lot in lots),
            tuple(tuple((kept[column], power) for column, power in own) for own in legs),
            Factors(self.factors[column] for column in kept),
        )
        return book, list(kept)

    def alone(self, position: int) -> tuple["Book", list[int], float]:
        """One position as a book of unit size, the factors that it keeps, and its true size."""
        book, kept = self.part([position])
        (lot,) = book.lots
        unit = replace(book, lots=(lot._replace(size=float(np.sign(lot.size))),))
        return unit, kept, abs(lot.size)

    def _converted(
        self, local: Floats, values: Floats | float, legs: Legs, moves: Floats
    ) -> Floats:
        """Add the exchange rate's move to (scenarios, positions), on holding and gain."""
        if not legs:
            return local
        growth = np.ones(len(moves))
        for factor, power in legs:
            growth *= np.maximum(self.factors[factor].growth(moves[:, factor]), 1e-2) ** power
        return np.asarray(local * growth[:, None] + values * (growth[:, None] - 1))

    def _blocks(self, positions: Sequence[int]) -> list[tuple[Block, list[int]]]:
        members: dict[type[Block], list[int]] = {Linear.block(): []}
        for kind, rows in groupby(positions, lambda row: type(self.lots[row].pricer)):
            members.setdefault(kind.block(), []).extend(rows)
        return [
            (kind([self.lots[row] for row in rows], len(self.factors)), rows)
            for kind, rows in members.items()
            if rows
        ]


def single_holding(value: float, absolute: bool) -> Book:
    """A book whose P&L is `value` times the moves of one factor."""
    factor = RiskFactor("", RiskClass.EQUITY, 1.0, absolute)
    lot = Lot(Linear(1.0, (factor,)), value, (0,))
    return Book(("",), np.array([value]), (lot,), ((),), Factors([factor]))
