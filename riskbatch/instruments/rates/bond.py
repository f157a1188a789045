"""A bond with a fixed coupon, or a bill."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np
from pydantic import Field

from riskbatch.instruments.pricer import Display
from riskbatch.instruments.rates.debt import Debt, doubt_rate
from riskbatch.instruments.rates.discounted import Discounted
from riskbatch.instruments.rates.flows import Leg
from riskbatch.instruments.rates.schedule import DayCount, Frequency
from riskbatch.market.curve import Curve
from riskbatch.market.keys import Yearly, yearly_below
from riskbatch.market.quotes import Held, Quotes


class Bond(Debt):
    coupon: Annotated[Yearly, Field(ge=0), yearly_below(0.5)]
    frequency: Frequency = 2
    day_count: DayCount = "ACT/ACT"

    def legs(self, held: Held, quotes: Quotes, curves: Sequence[Curve]) -> list[Leg]:
        (curve,), dates = curves, self.schedule(quotes.day)
        doubt_rate("coupon", self.coupon, held, quotes, curve)
        first = dates.period(curve.day) if self.coupon else -1
        amounts = self.coupon * dates.years[first:]
        amounts[-1] += 1
        return [Leg(curve, dates.ends[first:] - curve.day, amounts)]

    def paid(self, held: Held, quotes: Quotes, curve: Curve, start: int, end: int) -> float:
        dates = self.schedule(start)
        first, last = dates.period(start), dates.period(end)
        if first == last:
            return 0.0
        return self.coupon * float(dates.years[first:last].sum()) + (last == len(dates.ends))

    def accrued(self, held: Held, quotes: Quotes, curve: Curve) -> float:
        return self.coupon * self.schedule(quotes.day).accrued_years(quotes.day)

    def display(self, pricer: Discounted) -> Display:
        accrued = self.accrued(pricer.held, pricer.quotes, pricer.curves[0])
        spread = pricer.spread.level if pricer.spread else None
        measures = self._yield_and_duration(pricer.price, pricer.quotes.day)
        return Display(100 * (pricer.price - accrued), 100 * accrued, *measures, spread)

    def _yield_and_duration(self, dirty: float, day: int) -> tuple[float | None, float | None]:
        """The yield compounds at the coupon's frequency, in the last period too."""
        dates = self.schedule(day)
        first = dates.period(day)
        years = dates.years[first:].cumsum() - dates.accrued_years(day)
        years += max(int(dates.starts[first]) - day, 0) / 365
        amounts = self.coupon * dates.years[first:]
        amounts[-1] += 1
        # A day count may leave no time at all to the last payment.
        if years[-1] < 1e-9:
            return None, None
        continuous = duration = 0.0
        for _ in range(100):
            values = amounts * np.exp(-continuous * years)
            gap, duration = np.log(values.sum() / dirty), float(values @ years / values.sum())
            if abs(gap) < 1e-14:
                break
            continuous += float(gap) / duration
        if abs(continuous) > 20:
            return None, None
        growth = float(np.exp(continuous / self.frequency))
        return self.frequency * (growth - 1), duration / growth
