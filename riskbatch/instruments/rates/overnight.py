"""Money left at an overnight rate, compounded on each day that has a fixing."""

from dataclasses import dataclass

import numpy as np

from riskbatch.arrays import Days, Floats
from riskbatch.errors import ValuationError
from riskbatch.instruments.rates.schedule import Schedule
from riskbatch.market.curve import DAYS_A_YEAR, Curve
from riskbatch.market.curves import loaded_as, whole_curve
from riskbatch.market.market import Market
from riskbatch.market.quotes import Held, Quotes
from riskbatch.marketdata.calendar import iso

# Other currencies' overnight rates count a year as 360 days.
_YEAR_OF_365 = ("GBP", "JPY", "CAD", "AUD", "NZD", "HKD", "SGD", "ZAR", "NOK", "PLN", "INR", "KRW")
# A period may start in the long weekend before the first fixing.
_DAYS_OF_GRACE = 4
_HIGHEST = 100


@dataclass(frozen=True)
class Overnight:
    name: str
    days: Days
    # For one day.
    rates: Floats
    # The log of what one unit has grown to by each of `days`.
    logs: Floats

    def growth(self, start: int, end: int, known: int, holder: str) -> float:
        """It uses no fixing dated after `known`, and needs none dated `end` or later."""
        if start < end and (start < self.days[0] - _DAYS_OF_GRACE or end <= self.days[0]):
            raise ValuationError(
                f"{holder} has accrued since {iso(start)}, and {self.name} starts on "
                f"{iso(self.days[0])}; load its earlier quotes"
            )
        return float(np.exp(self._log(end, known) - self._log(start, known)))

    def _log(self, day: int, known: int) -> float:
        row = max(int(self.days.searchsorted(min(day, known + 1))) - 1, 0)
        return float(self.logs[row] + np.log1p(self.rates[row] * (day - self.days[row])))


def interest_so_far(
    held: Held, quotes: Quotes, fixings: str | None, curve: Curve, dates: Schedule
) -> float:
    """On one unit, in the period that is running on the curve's day."""
    start = int(dates.starts[dates.period(curve.day)])
    if start >= curve.day:
        return 0.0
    return _interest(held, quotes, fixings, curve, start, curve.day)


def interest_paid(
    held: Held, quotes: Quotes, fixings: str | None, curve: Curve, dates: Schedule, periods: range
) -> float:
    spans = ((int(dates.starts[one]), int(dates.ends[one])) for one in periods)
    return sum(_interest(held, quotes, fixings, curve, *span) for span in spans)


def _interest(
    held: Held, quotes: Quotes, fixings: str | None, curve: Curve, start: int, end: int
) -> float:
    """Without `fixings` the curve's shortest point stands in, on the curve's own day count."""
    market, known = quotes.market, quotes.day
    if fixings:
        quotes.consulted[fixings] = fixing, dated = market.close(fixings, quotes.day)
        if abs(fixing) >= _HIGHEST:
            raise ValuationError(f"{fixings} is {fixing:g}% on {iso(dated)}; give it in percent")
        # A day's fixing is published on the next, so no figure may depend on its being in.
        known -= 1
    key = "overnight", fixings, curve.name
    index = market.remembered(None, key, lambda: _compounded(market, fixings, curve))
    return index.growth(start, end, known, held.symbol) - 1


def _compounded(market: Market, fixings: str | None, curve: Curve) -> Overnight:
    if fixings:
        closes = market.closes[loaded_as(fixings, market.curves)]
        year = DAYS_A_YEAR if curve.terms.currency in _YEAR_OF_365 else 360
        days, rates = closes.days, closes.values / (100 * year)
    else:
        history = market.history(curve.name)
        days, rates = history.days, history.shortest / (100 * DAYS_A_YEAR)
    logs = np.r_[0, np.log1p(rates[:-1] * np.diff(days)).cumsum()]
    return Overnight(fixings or whole_curve(curve.name), days, rates, logs)
