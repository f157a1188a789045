"""An exchange of two currencies on a later day, at a rate agreed now."""

from collections.abc import Mapping, Sequence
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.instruments.pricer import Display
from riskbatch.instruments.rates.discounted import CashFlows, Discounted
from riskbatch.instruments.rates.flows import Leg
from riskbatch.market.curve import Curve, CurveTerms
from riskbatch.market.keys import Currency
from riskbatch.market.quotes import Held, Quotes
from riskbatch.marketdata.calendar import iso

# A strike far from the spot, and near its inverse, is the other way up.
_FAR, _VERY_FAR, _NEAR = 1.1, 10, 1.05


class FxForward(CashFlows):
    """One unit is one of `buy`, and its price is in `sell`."""

    buy: Currency
    sell: Currency
    strike: float = Field(gt=0)
    buy_curve: str | None = None
    sell_curve: str | None = None

    def own_currency(self, symbol: str, curves: Mapping[str, CurveTerms]) -> str:
        return self.sell

    @property
    def other_currency(self) -> str:
        return self.buy

    def curves_wanted(self, currency: str) -> list[tuple[str | None, str]]:
        return [(self.buy_curve, self.buy), (self.sell_curve, self.sell)]

    def curves(self, held: Held, quotes: Quotes) -> tuple[Curve, ...]:
        return (
            quotes.curve(self.buy_curve, self.buy, held.symbol, "buy_curve"),
            quotes.curve(self.sell_curve, self.sell, held.symbol, "sell_curve"),
        )

    def legs(self, held: Held, quotes: Quotes, curves: Sequence[Curve]) -> list[Leg]:
        (bought, sold), (spot, route) = curves, quotes.rate(self.buy, self.sell)
        self._doubt_strike(held, quotes, spot)
        days = np.array([self.maturity.toordinal() - bought.day])
        factors = tuple((quotes.factor(name), power) for name, power in route)
        return [
            Leg(bought, days, np.ones(1), rate=spot, route=factors),
            Leg(sold, days, np.array([-self.strike])),
        ]

    def paid(self, held: Held, quotes: Quotes, curve: Curve, start: int, end: int) -> float:
        """What is delivered is held until the close that `quotes` are of."""
        if not start < self.maturity.toordinal() <= end:
            return 0.0
        return quotes.rate(self.buy, self.sell)[0] - self.strike

    def notional(self, pricer: Discounted) -> float:
        return pricer.legs[0].rate

    def currency_sides(self, pricer: Discounted) -> Mapping[str, float]:
        return {self.buy: pricer.legs[0].rate, self.sell: -self.strike}

    def underlying(self, pricer: Discounted, home: str) -> float:
        return pricer.legs[0].rate * (self.buy != home) + self.strike * (self.sell != home)

    def display(self, pricer: Discounted) -> Display:
        """Its price is the forward rate."""
        bought, sold = (float(values[0]) for values in pricer.values)
        return Display(-bought / sold * self.strike)

    def _doubt_strike(self, held: Held, quotes: Quotes, spot: float) -> None:
        gap, inverse_gap = (max(one, 1 / one) for one in (self.strike / spot, self.strike * spot))
        unit = f"{self.sell} for one {self.buy}"
        if gap > _VERY_FAR and inverse_gap < 1.5:
            raise ValuationError(
                f"{held.symbol} has a strike of {self.strike:g}, and the spot is {spot:g} on "
                f"{iso(quotes.day)}; give it as {unit}, which is {1 / self.strike:.6g}"
            )
        if gap > _VERY_FAR or (gap > _FAR and inverse_gap < _NEAR):
            message, remedy = "the strike is far from the spot:", f"see that it is in {unit}"
            quotes.note(Code.DOUBTFUL_TERMS, message, held.symbol, remedy)

    @model_validator(mode="after")
    def _has_two_currencies(self) -> Self:
        if self.buy == self.sell:
            raise ValueError(f"buy and sell are both {self.buy}; correct one")
        if self.currency not in (None, self.buy, self.sell):
            raise ValueError(f"currency is {self.currency}, which is neither buy nor sell; drop it")
        return self
