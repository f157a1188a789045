"""A note that pays an overnight rate, compounded over each period, plus a margin."""

from collections.abc import Mapping, Sequence
from typing import Annotated

import numpy as np

from riskbatch.instruments.pricer import Display
from riskbatch.instruments.rates.debt import Debt, doubt_rate
from riskbatch.instruments.rates.discounted import Discounted
from riskbatch.instruments.rates.flows import Leg
from riskbatch.instruments.rates.overnight import interest_paid, interest_so_far
from riskbatch.instruments.rates.schedule import DayCount, Frequency
from riskbatch.market.curve import Curve
from riskbatch.market.factors import Role
from riskbatch.market.keys import Yearly, yearly_below
from riskbatch.market.quotes import Held, Quotes


class Floater(Debt):
    margin: Annotated[Yearly, yearly_below(0.2)] = 0.0
    frequency: Frequency = 4
    day_count: DayCount = "ACT/360"
    fixings: str | None = None

    @property
    def side_factors(self) -> Mapping[str, Role]:
        fixings = {self.fixings: Role.OVERNIGHT_RATE} if self.fixings else {}
        return {**fixings, **super().side_factors}

    def legs(self, held: Held, quotes: Quotes, curves: Sequence[Curve]) -> list[Leg]:
        """A period's interest is worth the notional at its start, less the notional at its end."""
        (curve,), dates = curves, self.schedule(quotes.day)
        doubt_rate("margin", self.margin, held, quotes, curve)
        first = dates.period(curve.day)
        starts, ends = (
            np.maximum(dates.starts[first:] - curve.day, 0),
            dates.ends[first:] - curve.day,
        )
        at_ends, at_starts = self.margin * dates.years[first:] - 1, np.ones(len(starts))
        at_ends[-1] += 1
        at_starts[0] += interest_so_far(held, quotes, self.fixings, curve, dates)
        lags = ends - starts
        return [
            Leg(curve, ends, at_ends),
            *(
                Leg(curve, starts[lags == n], at_starts[lags == n], n)
                for n in sorted(set(lags.tolist()))
            ),
        ]

    def paid(self, held: Held, quotes: Quotes, curve: Curve, start: int, end: int) -> float:
        dates = self.schedule(start)
        first, last = dates.period(start), dates.period(end)
        interest = interest_paid(held, quotes, self.fixings, curve, dates, range(first, last))
        principal = first < last == len(dates.ends)
        return interest + self.margin * float(dates.years[first:last].sum()) + principal

    def accrued(self, held: Held, quotes: Quotes, curve: Curve) -> float:
        dates = self.schedule(quotes.day)
        margin = self.margin * dates.accrued_years(quotes.day)
        return interest_so_far(held, quotes, self.fixings, curve, dates) + margin

    def display(self, pricer: Discounted) -> Display:
        accrued = self.accrued(pricer.held, pricer.quotes, pricer.curves[0])
        spread = pricer.spread.level if pricer.spread else None
        return Display(100 * (pricer.price - accrued), 100 * accrued, spread=spread)
