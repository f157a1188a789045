"""Instruments whose price is their one factor. Any number of them are one matrix product."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.instruments.pricer import Block, Lot, Pricer
from riskbatch.market.market import Market


@dataclass(frozen=True)
class Linear(Pricer):
    is_linear: ClassVar[bool] = True

    def gain(self, moves: Floats, elapsed: int) -> Floats:
        return moves[:, 0] * self.factors[0].unit

    @classmethod
    def block(cls) -> type[Block]:
        return LinearBlock


class LinearBlock(Block):
    def __init__(self, lots: Sequence[Lot], factors: int) -> None:
        super().__init__(lots, factors)
        self._columns = np.array([lot.columns[0] for lot in lots])
        self._exposures = np.array([lot.size * lot.pricer.factors[0].unit for lot in lots])
        # P&L for a move of one in each of the book's factors.
        self.net_exposures = np.bincount(self._columns, self._exposures, factors).astype(float)

    def add_to(self, total: Floats, moves: Floats, elapsed: int) -> None:
        total += moves @ self.net_exposures

    def each(self, moves: Floats, elapsed: int) -> Floats:
        return np.asarray(moves[:, self._columns] * self._exposures)

    def realised(self, market: Market, start: int, end: int) -> Floats:
        moves = [lot.pricer.realised_moves(market, start, end)[0] for lot in self.lots]
        return np.asarray(moves * self._exposures)
