"""An option at one close."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.instruments.options.contract import Contract
from riskbatch.instruments.options.deliverable import Deliverable
from riskbatch.instruments.pricer import Display, Pricer
from riskbatch.instruments.shift import Shift
from riskbatch.market.curve import DAYS_A_YEAR, Curve
from riskbatch.market.events import with_spin_offs
from riskbatch.market.factors import RiskClass
from riskbatch.market.market import Market
from riskbatch.market.quotes import Quotes

_NUDGE = 1e-5


@dataclass(frozen=True)
class OptionPricer(Pricer):
    """Its factors are the underlying, any series that moves its volatility, and any curve."""

    is_monotonic: ClassVar[bool] = True

    contract: Contract
    volatility: float
    # Its price, except where its quote has no time value.
    model_price: float
    deliverable: Deliverable
    curve: Curve | None = field(default=None, compare=False)
    # For one that is priced from its own quotes: itself at a later close, and into how many
    # of those it has split by then.
    later: "Callable[[Quotes], tuple[OptionPricer, float]] | None" = field(
        default=None, compare=False
    )

    def gain(self, moves: Floats, elapsed: int) -> Floats:
        return self._gain(moves, elapsed, Shift())

    def shifted(self, moves: Floats, shift: Shift) -> float:
        return float(self._gain(moves, 0, shift)[0])

    def realised(self, market: Market, start: int, end: int) -> float:
        if found := self._requoted(market, start, end):
            return found[0].price * found[1] - self.price
        moves = np.array([self.realised_moves(market, start, end)])
        curve = self.curve and market.curve(self.curve.name, end, start)
        return self._aged(moves, end - start, curve) - self.price

    def carry(self, market: Market, days: int) -> float:
        curve = self.curve and self.curve.on(self.curve.day + days)
        return self._aged(self.still, days, curve) - self.model_price

    def realised_moves(self, market: Market, start: int, end: int) -> list[float]:
        """It follows the price itself, not its total return, and stops at expiry."""
        underlying, last = self.factors[0], min(end, start + self.contract.days_left)
        spot = market.series(underlying.name).price_since(start, last)
        since, shares = self.deliverable.since or start, self.deliverable.shares
        spot *= with_spin_offs(market, underlying.name, since, last) / shares
        others = market.moves_over([factor.name for factor in self.factors[1:]], start, end, start)
        return [underlying.move_to(spot), *others]

    def own_moves(self, market: Market, start: int, end: int) -> Mapping[RiskClass, float]:
        if not (found := self._requoted(market, start, end)):
            return {}
        later, contracts = found
        moves = np.array([self.realised_moves(market, start, end)])
        shift = Shift(volatility=float(np.squeeze(self._volatility(moves))) - later.volatility)
        # Where a quote has no time value, it is off the model's price by more than its volatility.
        off_model = contracts * (later.price - later.model_price) - (self.price - self.model_price)
        return {RiskClass.VOLATILITY: off_model - contracts * later.shifted(later.still, shift)}

    @property
    def curved(self) -> int:
        return len(self.factors) - (len(self.curve.factors) if self.curve else 0)

    @property
    def exposure(self) -> float:
        moves = np.zeros((2, len(self.factors)))
        moves[:, 0] = np.array([1, -1]) * self.factors[0].move_by(_NUDGE)
        rise, fall = self.gain(moves, 0).tolist()
        return float(rise - fall) / (2 * _NUDGE)

    def underlying(self, home: str) -> float:
        return self.deliverable.price(self.factors[0].level)

    def commitment(self, home: str) -> float:
        return self.exposure

    @cached_property
    def display(self) -> Display:
        return Display(self.price, volatility=self.volatility)

    @property
    def kinks(self) -> Sequence[float]:
        return (self.deliverable.close_at(self.contract.strike),)

    def _requoted(
        self, market: Market, start: int, end: int
    ) -> "tuple[OptionPricer, float] | None":
        if self.later is None or end - start >= self.contract.days_left:
            return None
        return self.later(Quotes.for_pnl(market, start, end))

    def _aged(self, moves: Floats, elapsed: int, curve: Curve | None) -> float:
        """Its value so many days on, at that day's rate for the time then left."""
        left = self.contract.days_left - elapsed
        rate_move = curve.zero_rate(left) - self.contract.rate if curve and left > 0 else 0.0
        spot = self._spot(moves)
        return float(self.contract.value(spot, self._volatility(moves), elapsed, rate_move)[0])

    def _spot(self, moves: Floats) -> Floats:
        return self.deliverable.price(self.factors[0].after(moves[:, 0]))

    def _volatility(self, moves: Floats) -> Floats | float:
        if self.curved == 1:
            return self.volatility
        return self.volatility * self.factors[1].growth(moves[:, 1])

    def _gain(self, moves: Floats, elapsed: int, shift: Shift) -> Floats:
        rate_move: Floats | float = 0.0
        if curve := self.curve:
            days, own = np.array([self.contract.days_left]), moves[:, self.curved :]
            if own.any():
                weights = curve.interpolation(days)[:, 0]
                rate_move = curve.shifts(own, len(weights)) @ weights * (-DAYS_A_YEAR / days[0])
            if shift.zero_rates:
                rate_move = rate_move + shift.zero_rates(curve.terms.currency, days / DAYS_A_YEAR)
        spot, volatility = self._spot(moves), self._volatility(moves)
        value = self.contract.value(spot, volatility + shift.volatility, elapsed, rate_move)
        return value - self.model_price
