"""One option's value, in any market."""

from dataclasses import dataclass

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.instruments.options.american import Put, exact_premium, tabled_premium
from riskbatch.instruments.options.black_scholes import black_scholes
from riskbatch.market.curve import DAYS_A_YEAR

LOWEST_VOLATILITY, HIGHEST_VOLATILITY = 1e-4, 8.0
# So few scenarios are priced one by one, which gives smooth sensitivities.
_FEW = 8
_RATE_STEP = 0.001


@dataclass(frozen=True)
class Contract:
    strike: float
    days_left: int
    is_call: bool
    rate: float
    # None where the underlying has no drift, as a future hasn't: that is Black-76.
    dividend_yield: float | None
    is_american: bool = False

    def value(
        self,
        spot: Floats | float,
        volatility: Floats | float,
        elapsed: int,
        rate_move: Floats | float = 0.0,
    ) -> Floats:
        years, rate = (self.days_left - elapsed) / DAYS_A_YEAR, self.rate + rate_move
        payout = rate if self.dividend_yield is None else self.dividend_yield
        european = black_scholes(spot, self.strike, years, volatility, rate, payout, self.is_call)
        if not self.is_american:
            return european
        intrinsic = (spot - self.strike) * (1 if self.is_call else -1)
        premium = self._premium(np.atleast_1d(spot), volatility, years, rate_move)
        held = european + np.where(np.isinf(premium), 0, premium).reshape(european.shape)
        exercised = np.isinf(premium).reshape(european.shape)
        return np.asarray(np.maximum(np.where(exercised, european, held), intrinsic))

    def implied_volatility(self, spot: float, price: float) -> float:
        """The nearest that there is, for a price that no volatility gives."""
        from scipy.optimize import brentq

        def excess(volatility: float) -> float:
            return float(self.value(spot, volatility, 0)) - price

        if excess(LOWEST_VOLATILITY) >= 0:
            return LOWEST_VOLATILITY
        # Most lie below the first of these, and an American option is dear to price.
        for high in (0.3, 1.0, HIGHEST_VOLATILITY):
            if excess(high) > 0:
                return float(brentq(excess, LOWEST_VOLATILITY, high, xtol=1e-12))
        return HIGHEST_VOLATILITY

    def as_put(self, years: float, rate_move: float = 0.0) -> Put:
        rate = self.rate + rate_move
        payout = rate if self.dividend_yield is None else self.dividend_yield
        return Put(years, payout, rate) if self.is_call else Put(years, rate, payout)

    def _premium(
        self, spot: Floats, volatility: Floats | float, years: float, rate_move: Floats | float
    ) -> Floats:
        """Infinite where it is exercised at once."""
        spot = np.maximum(spot, 1e-12 * self.strike)
        log_spot = np.log(spot / self.strike) * (-1 if self.is_call else 1)
        if len(spot) <= _FEW:
            rows = np.broadcast(rate_move, log_spot, volatility)
            found = np.array([exact_premium(self.as_put(years, move), *at) for move, *at in rows])
        else:
            found = tabled_premium(self.as_put(years), log_spot, volatility)
            if np.any(rate_move):
                higher = tabled_premium(self.as_put(years, _RATE_STEP), log_spot, volatility)
                both = np.isfinite(found + higher)
                slope = np.subtract(higher, found, out=np.zeros(len(spot)), where=both) / _RATE_STEP
                found = np.maximum(found + slope * rate_move, 0)
        return np.asarray(found * (spot if self.is_call else self.strike))
