"""What bonds and floaters share: a face amount, a spread, and quotes of their own."""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Annotated, Self

import numpy as np
from pydantic import model_validator

from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.instruments.rates.defaulted import Defaulted
from riskbatch.instruments.rates.discounted import OnOneCurve, Spread
from riskbatch.instruments.rates.flows import Leg
from riskbatch.instruments.rates.issuers import Debtor, debtor
from riskbatch.instruments.rates.schedule import DayCount, Frequency, Schedule, schedule
from riskbatch.market.countries import country_code
from riskbatch.market.curve import Curve
from riskbatch.market.factors import RiskClass, Role
from riskbatch.market.keys import YearlyOrSymbol, yearly_below
from riskbatch.market.quotes import Held, Quotes
from riskbatch.marketdata.calendar import iso

# A quote that needs this much spread is not of the curve's own state, unless the bond is so short
# that the spread is worth next to nothing.
_CREDIT_SPREAD, _LEAST_DISCOUNT = 0.005, 0.001
_WIDEST_IN_PERCENT = 50
# A quote beyond these shares of the riskless value is in another unit.
_LOWEST_QUOTE, _LOWEST_OF_CREDIT, _HIGHEST_QUOTE = 0.25, 0.015, 3.0
_ODD_RATE, _ODD_EXCESS = 0.12, 0.08


class Debt(OnOneCurve):
    frequency: Frequency
    day_count: DayCount
    issue_date: date | None = None
    spread: Annotated[YearlyOrSymbol, yearly_below(0.5)] | None = None
    # A feature that we don't price, and that the user knowingly leaves out.
    ignoring: str | None = None

    @abstractmethod
    def accrued(self, held: Held, quotes: Quotes, curve: Curve) -> float: ...

    def schedule(self, day: int) -> Schedule:
        return schedule(self.maturity, self.frequency, self.day_count, self.issue_date, day)

    @property
    def side_factors(self) -> Mapping[str, Role]:
        return {self.spread: Role.SPREAD} if isinstance(self.spread, str) else {}

    @property
    def may_default(self) -> bool:
        return True

    def defaulted(self, held: Held, quotes: Quotes) -> Defaulted:
        return Defaulted.on(held.symbol, quotes, self.curves(held, quotes)[0].factors)

    def spread_of(self, held: Held, quotes: Quotes, legs: Sequence[Leg]) -> Spread:
        factor = quotes.factor(self.spread) if isinstance(self.spread, str) else None
        if factor and abs(factor.level) > _WIDEST_IN_PERCENT:
            raise ValuationError(
                f"{factor.name}, the spread of {held.symbol}, is {factor.level:g}% on "
                f"{iso(quotes.day)}; give it in percent, with 3.13 for 313 bp"
            )
        level = factor.level / 100 if factor else float(self.spread or 0)
        if quote := quotes.own_quote(held.symbol):
            level = self._fitted(held, quotes, legs, *quote)
            if factor:
                level += _change_since(factor.name, quote[1], quotes) / 100
        is_credit = bool(self.spread) or not self._is_the_states(held.symbol, legs, level)
        is_abroad = self.country and country_code(self.country) != legs[0].curve.terms.state
        has_an_issuer = self.issuer or self.issuer_type or is_abroad
        if is_credit and not (quote or has_an_issuer or self._is_said_to_be_credit):
            is_credit, message = (
                False,
                "priced on its curve alone, having no quote, spread or issuer:",
            )
            quotes.remark(Code.CREDIT_NOT_MODELLED, message, held.symbol)
        if is_credit and not factor:
            message = "credit risk is not modelled: the spread is held still for"
            quotes.note(Code.CREDIT_NOT_MODELLED, message, held.symbol)
        if self.ignoring:
            message = f"priced as plain, though {self.ignoring}:"
            quotes.note(Code.FEATURE_NOT_MODELLED, message, held.symbol)
        return Spread(level, factor, bool(quote), is_credit)

    @property
    def _is_said_to_be_credit(self) -> bool:
        is_private = self.issuer_type not in (None, "government")
        return bool(self.spread) or self.asset_class is RiskClass.CREDIT or is_private

    def _is_the_states(self, symbol: str, legs: Sequence[Leg], spread: float) -> bool:
        whose = debtor(self, symbol, legs[0].curve.terms.state)
        discount = spread * float(legs[0].years_at_risk[-1])
        is_wide = spread >= _CREDIT_SPREAD and discount >= _LEAST_DISCOUNT
        return whose is Debtor.THE_STATE or (whose is Debtor.SOME_STATE and not is_wide)

    def _fitted(
        self, held: Held, quotes: Quotes, legs: Sequence[Leg], clean: float, dated: int
    ) -> float:
        market = quotes.market
        if dated == quotes.day:
            return self._spread_at(held, quotes, legs, clean)
        fate = "moves with its series" if isinstance(self.spread, str) else "is kept"
        quotes.note_old(f"no quote today, so the last spread {fate} for", held.symbol, dated)

        def then() -> float:
            earlier = Quotes(market, dated)
            its_legs = self.legs(held, earlier, self.curves(held, earlier))
            return self._spread_at(held, earlier, its_legs, clean)

        return market.remembered(None, ("spread", held, dated), then)

    def _spread_at(self, held: Held, quotes: Quotes, legs: Sequence[Leg], clean: float) -> float:
        dirty = clean / 100 + self.accrued(held, quotes, legs[0].curve)
        values = np.concatenate([leg.riskless for leg in legs])
        years = np.concatenate([leg.years_at_risk for leg in legs])
        riskless = float(values.sum())
        is_credit = self._is_said_to_be_credit or quotes.market.defaults(held.symbol)
        lowest = _LOWEST_OF_CREDIT if is_credit else _LOWEST_QUOTE
        if not lowest * riskless < clean / 100 < _HIGHEST_QUOTE * riskless:
            raise ValuationError(
                f"{held.symbol} is quoted at {clean:g} on {iso(quotes.day)}, and its terms make it "
                f"worth about {100 * riskless:.0f}; give a clean price per 100 and not a yield, "
                'or if it is in distress, set asset_class = "credit"'
            )
        if clean / 100 < _LOWEST_QUOTE * riskless:
            remedy = "see that it is a price and not a yield"
            quotes.note(Code.DOUBTFUL_TERMS, "quoted as in distress:", held.symbol, remedy)
        spread = 0.0
        for _ in range(100):
            discounted = values * np.exp(-spread * years)
            value = float(discounted.sum())
            if abs(gap := math.log(value / dirty)) < 1e-14:
                break
            spread += gap * value / float(discounted @ years)
        return spread

    @model_validator(mode="after")
    def _is_issued_first(self) -> Self:
        require_order("issue_date", self.issue_date, self.maturity)
        return self


def _change_since(name: str, dated: int, quotes: Quotes) -> float:
    """That of a series since a quote, or since it began if that was later."""
    series = quotes.market.series(name)
    return float(series.closes[series.row(quotes.day)] - series.closes[max(series.row(dated), 0)])


def require_order(key: str, start: date | None, maturity: date) -> None:
    if start and start >= maturity:
        raise ValueError(f"maturity is {maturity}, which is not after {key}, {start}; correct one")


def doubt_rate(key: str, rate: float, held: Held, quotes: Quotes, curve: Curve) -> None:
    """0.375 passes for a fraction, and is more likely a Treasury's 0.375%."""
    if rate > _ODD_RATE and rate > curve.factors[-1].level / 100 + _ODD_EXCESS:
        message, item = (
            f"the {key} is far above the curve:",
            f"{held.symbol} ({100 * rate:g}% a year)",
        )
        remedy = "if it is in percent, write it with a %"
        quotes.add(Finding(Code.DOUBTFUL_TERMS, message, held.symbol, remedy, item))
