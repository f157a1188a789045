"""A fixed rate against an overnight rate, compounded. Both legs pay on the same dates."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import model_validator

from riskbatch.instruments.pricer import Display
from riskbatch.instruments.rates.debt import doubt_rate, require_order
from riskbatch.instruments.rates.discounted import Discounted, OnOneCurve
from riskbatch.instruments.rates.flows import Leg
from riskbatch.instruments.rates.overnight import interest_paid, interest_so_far
from riskbatch.instruments.rates.schedule import DayCount, Frequency, Schedule, schedule
from riskbatch.market.curve import Curve
from riskbatch.market.factors import Role
from riskbatch.market.keys import Yearly, yearly_below
from riskbatch.market.quotes import Held, Quotes


class Swap(OnOneCurve):
    pay: Literal["fixed", "floating"]
    fixed_rate: Annotated[Yearly, yearly_below(0.5)]
    start: date
    frequency: Frequency = 2
    day_count: DayCount = "30/360"
    fixings: str | None = None

    @property
    def side_factors(self) -> Mapping[str, Role]:
        return {self.fixings: Role.OVERNIGHT_RATE} if self.fixings else {}

    def legs(self, held: Held, quotes: Quotes, curves: Sequence[Curve]) -> list[Leg]:
        """The floating leg is worth the notional now, with its interest, less that at maturity."""
        (curve,), dates = curves, self._dates
        doubt_rate("fixed_rate", self.fixed_rate, held, quotes, curve)
        first = dates.period(curve.day)
        days = np.concatenate([dates.starts[first : first + 1], dates.ends[first:]]) - curve.day
        grown = 1 + interest_so_far(held, quotes, self.fixings, curve, dates)
        amounts = np.concatenate([[grown], -self.fixed_rate * dates.years[first:]])
        amounts[-1] -= 1
        return [Leg(curve, np.maximum(days, 0), self._side * amounts)]

    def paid(self, held: Held, quotes: Quotes, curve: Curve, start: int, end: int) -> float:
        dates = self._dates
        first, last = dates.period(start), dates.period(end)
        floating = interest_paid(held, quotes, self.fixings, curve, dates, range(first, last))
        return self._side * (floating - self.fixed_rate * float(dates.years[first:last].sum()))

    def notional(self, pricer: Discounted) -> float:
        return 1.0

    def exposure(self, pricer: Discounted) -> float:
        """To pay the fixed rate is to be short a bond."""
        return -self._side

    def underlying(self, pricer: Discounted, home: str) -> float:
        return 1.0

    def display(self, pricer: Discounted) -> Display:
        """Per 100 of notional. Its yield is the fixed rate at which it would be worth nothing."""
        (curve,), dates, side = pricer.curves, self._dates, self._side
        floating = interest_so_far(pricer.held, pricer.quotes, self.fixings, curve, dates)
        accrued = side * (floating - self.fixed_rate * dates.accrued_years(curve.day)) + 0.0
        first = dates.period(curve.day)
        annuity = float(dates.years[first:] @ curve.discounts(dates.ends[first:] - curve.day))
        par_rate = self.fixed_rate + side * pricer.price / annuity if annuity else None
        return Display(100 * (pricer.price - accrued), 100 * accrued, par_rate)

    @property
    def _dates(self) -> Schedule:
        return schedule(self.maturity, self.frequency, self.day_count, self.start, 1)

    @property
    def _side(self) -> float:
        return 1.0 if self.pay == "fixed" else -1.0

    @model_validator(mode="after")
    def _starts_first(self) -> Self:
        require_order("start", self.start, self.maturity)
        return self
