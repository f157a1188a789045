"""A future, settled daily: one contract, or a continuous series."""

from dataclasses import dataclass
from datetime import date
from typing import ClassVar

from riskbatch.instruments.linear import Linear
from riskbatch.instruments.pricer import Pricer
from riskbatch.instruments.terms import Terms
from riskbatch.market.market import Market
from riskbatch.market.quotes import Held, Quotes


@dataclass(frozen=True)
class FuturePricer(Linear):
    owned: ClassVar[bool] = False

    expiry: int | None

    def underlying(self, home: str) -> float:
        return self.price

    def realised_moves(self, market: Market, start: int, end: int) -> list[float]:
        return super().realised_moves(market, start, min(end, self.expiry or end))


class Future(Terms):
    is_funded: ClassVar[bool] = False

    expiry: date | None = None

    @property
    def ends_on(self) -> date | None:
        return self.expiry

    def pricer(self, held: Held, quotes: Quotes) -> Pricer:
        close = quotes.factor(held.symbol)
        return FuturePricer(close.level, (close,), self.expiry.toordinal() if self.expiry else None)
