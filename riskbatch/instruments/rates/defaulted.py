"""Debt after its default: a claim that pays nothing and never matures."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Self

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.codes import Code
from riskbatch.instruments.pricer import Display, Pricer
from riskbatch.market.factors import RiskClass, RiskFactor
from riskbatch.market.market import Market
from riskbatch.market.quotes import Quotes


@dataclass(frozen=True)
class Defaulted(Pricer):
    """Its curve doesn't move it. It keeps the curve's factors, since they give it trading days."""

    is_linear: ClassVar[bool] = True

    symbol: str = field(compare=False)

    @classmethod
    def on(cls, symbol: str, quotes: Quotes, factors: tuple[RiskFactor, ...]) -> Self:
        message = "in default, and held at its last quote or its recovery:"
        quotes.note(Code.RECOVERY_NOT_MODELLED, message, symbol)
        return cls(price_in_default(symbol, quotes), factors, symbol)

    def gain(self, moves: Floats, elapsed: int) -> Floats:
        return np.zeros(len(moves))

    def realised(self, market: Market, start: int, end: int) -> float:
        return price_in_default(self.symbol, Quotes.for_pnl(market, start, end)) - self.price

    def own_moves(self, market: Market, start: int, end: int) -> Mapping[RiskClass, float]:
        return {RiskClass.CREDIT: self.realised(market, start, end)}

    @property
    def extremes(self) -> tuple[float, float]:
        return self.price, 1.0

    @cached_property
    def display(self) -> Display:
        return Display(100 * self.price, 0.0)


def price_in_default(symbol: str, quotes: Quotes) -> float:
    """For one of face. A quote from before the default says nothing of it."""
    default = quotes.market.default_by(symbol, quotes.day)
    assert default
    quote, dated = quotes.own_quote(symbol) or (0.0, 0)
    if dated < default.day:
        return default.value / 100
    if dated != quotes.day:
        quotes.note_old("no quote today, so the last is kept for", symbol, dated)
    return quote / 100
