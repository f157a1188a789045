"""Options: European by Black-Scholes-Merton, on futures by Black-76, and American."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Literal, Self

from pydantic import Field, field_validator, model_validator

from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.instruments.options.contract import HIGHEST_VOLATILITY, LOWEST_VOLATILITY, Contract
from riskbatch.instruments.options.deliverable import Deliverable
from riskbatch.instruments.options.option_pricer import OptionPricer
from riskbatch.instruments.terms import Terms
from riskbatch.market.events import with_spin_offs
from riskbatch.market.factors import RiskFactor, Role
from riskbatch.market.keys import Yearly, YearlyOrSymbol
from riskbatch.market.quotes import Held, Quotes
from riskbatch.marketdata.calendar import iso

HISTORICAL = "historical"

_TRADING_DAYS_A_YEAR = 252
_VOLATILITY_WINDOW, _LEAST_VOLATILITY_WINDOW = 250, 20
# An implied volatility quoted above this is in percent; no market trades at 300% for long.
_PERCENT_ABOVE = 3.0
# As a share of the strike.
_NO_TIME_VALUE = 1e-7
_EARLIER_QUOTES_TRIED = 20


class OptionTerms(Terms):
    underlying: str
    right: Literal["call", "put"]
    volatility: YearlyOrSymbol | None = None
    volatility_unit: Literal["fraction", "percent"] | None = None
    rate: Yearly = Field(default=0.0, gt=-1, lt=1)
    dividend_yield: Yearly = Field(default=0.0, gt=-1, lt=1)
    exercise: Literal["european", "american"] = "european"
    curve: str | None = None
    volatility_factor: str | None = None

    @abstractmethod
    def strike_and_days(self, held: Held, spot: float, quotes: Quotes) -> tuple[float, int]:
        """On the scale of today's close; and the calendar days that it has to run."""

    def deliverable(self, held: Held, quotes: Quotes) -> Deliverable:
        return Deliverable()

    @property
    def derived_from(self) -> str:
        return self.underlying

    @property
    def side_factors(self) -> Mapping[str, Role]:
        moved_by = self._series or self.volatility_factor
        return {moved_by: Role.VOLATILITY} if moved_by else {}

    def curves_wanted(self, currency: str) -> list[tuple[str | None, str]]:
        return [(self.curve, currency)] if self.curve else []

    @property
    def may_close_at_zero(self) -> bool:
        return self.volatility is None or super().may_close_at_zero

    @property
    def _series(self) -> str | None:
        named = isinstance(self.volatility, str) and self.volatility != HISTORICAL
        return str(self.volatility) if named else None

    def pricer(self, held: Held, quotes: Quotes) -> OptionPricer:
        spot, contract = self._contract(held, quotes)
        moved_by = [quotes.factor(symbol) for symbol in self.side_factors]
        implied = [self._implied_volatility(factor, quotes) for factor in moved_by]
        quote = None
        if self.volatility is None:
            volatility, quote = self._from_quote(held, quotes)
        elif self._series:
            (volatility,) = implied
        else:
            fixed = self.volatility != HISTORICAL
            volatility = float(self.volatility) if fixed else self._past_volatility(held, quotes)
        if not moved_by:
            message = "vega risk is not modelled: volatility is held still for"
            quotes.note(Code.VOLATILITY_NOT_MODELLED, message, held.symbol)
        if contract.is_american and contract.as_put(1).has_two_boundaries:
            quotes.note(
                Code.APPROXIMATE_PRICE,
                "under two negative rates, early exercise is valued only as of today for",
                held.symbol,
            )
        price = float(contract.value(spot, volatility, 0))
        curve = quotes.curve(self.curve, held.currency, held.symbol) if self.curve else None
        factors = (quotes.factor(self.underlying), *moved_by, *(curve.factors if curve else ()))
        later = partial(self._later, held, quotes.day) if self.volatility is None else None
        return OptionPricer(
            price if quote is None else quote,
            factors,
            contract,
            volatility,
            price,
            self.deliverable(held, quotes),
            curve,
            later,
        )

    def _contract(self, held: Held, quotes: Quotes) -> tuple[float, Contract]:
        """With the price of what it is on."""
        close = quotes.factor(self.underlying).level
        spot = self.deliverable(held, quotes).price(close)
        if min(close, spot) <= 0:
            raise ValuationError(
                f"{held.symbol} can't be valued by Black-Scholes on {iso(quotes.day)}, when "
                f"{self.underlying} closed at {min(close, spot):g}; take it out of that day's book"
            )
        strike, days = self.strike_and_days(held, spot, quotes)
        payout = (
            self.dividend_yield if quotes.market.instrument(self.underlying).is_funded else None
        )
        is_call, is_american = self.right == "call", self.exercise == "american"
        contract = Contract(strike, days, is_call, self.rate, payout, is_american)
        if self.curve:
            rate = quotes.curve(self.curve, held.currency, held.symbol).zero_rate(days)
            contract = replace(contract, rate=rate)
        return spot, contract

    def _later(self, held: Held, day: int, quotes: Quotes) -> tuple[OptionPricer, float]:
        """Itself at a later close, and into how many contracts each has split by then."""
        series = quotes.market.series(self.underlying)
        contracts = series.shares_for_one(day, quotes.day) / series.shares_for_one(day, day)
        return quotes.remembered(("later", held), lambda: self.pricer(held, quotes)), contracts

    def _from_quote(self, held: Held, quotes: Quotes) -> tuple[float, float | None]:
        """The volatility that its quotes imply, and its quote if it has one today."""
        if not (found := quotes.own_quote(held.symbol)):
            raise ValuationError(
                f"{held.symbol} has no volatility, and no closes of its own on or before "
                f"{iso(quotes.day)} to imply one; load them, or give it a volatility"
            )
        quote, dated = found
        if dated != quotes.day:
            fate = "moves with its series" if self.volatility_factor else "is kept"
            quotes.note_old(
                f"no quote today, so the last volatility {fate} for", held.symbol, dated
            )
        volatility = self._implied_by(quote, dated, held, quotes)
        if volatility is None:
            volatility = self._without_time_value(dated, held, quotes)
        return volatility, quote if dated == quotes.day else None

    def _without_time_value(self, dated: int, held: Held, quotes: Quotes) -> float:
        """Such a quote tells no volatility, and with none the option would have no risk."""
        closes = quotes.market.usable_closes(held.symbol)
        for row in range(int(closes.days.searchsorted(dated)))[::-1][:_EARLIER_QUOTES_TRIED]:
            with suppress(ValuationError):
                earlier = closes.values.item(row), closes.days.item(row)
                if volatility := self._implied_by(*earlier, held, quotes):
                    source = "an earlier quote's volatility"
                    break
        else:
            volatility, source = self._past_volatility(held, quotes), "historical volatility"
        message = f"the quote has no time value, so {source} is used for"
        quotes.note(Code.NO_TIME_VALUE, message, held.symbol)
        return volatility

    def _implied_by(self, quote: float, dated: int, held: Held, quotes: Quotes) -> float | None:
        """Today's volatility by a quote of some day; None if that has no time value."""
        market = quotes.market
        then = quotes if dated == quotes.day else Quotes(market, dated)
        spot, contract = self._contract(held, then)
        least = float(contract.value(spot, LOWEST_VOLATILITY, 0))
        if 0 <= quote <= least + _NO_TIME_VALUE * contract.strike:
            return None
        key = contract, spot, quote
        volatility = market.remembered(
            quotes.day, key, lambda: contract.implied_volatility(spot, quote)
        )
        if quote < 0 or volatility >= HIGHEST_VOLATILITY:
            raise ValuationError(
                f"no volatility gives {held.symbol} its quote of {quote:g} on {iso(dated)}, with "
                f"{self.underlying} at {spot:g}; quote it for one unit, or correct its terms"
            )
        return volatility * self._growth_since(dated, quotes)

    def _growth_since(self, dated: int, quotes: Quotes) -> float:
        """That of the series that moves its volatility, since that day or since it began."""
        if not self.volatility_factor:
            return 1.0
        series = quotes.market.series(self.volatility_factor)
        return float(
            series.closes[series.row(quotes.day)] / series.closes[max(series.row(dated), 0)]
        )

    def _implied_volatility(self, quote: RiskFactor, quotes: Quotes) -> float:
        if quote.level <= 0:
            raise ValuationError(
                f"{quote.name} closed at {quote.level:g} on {iso(quotes.day)}, and a volatility is "
                "above zero; correct it"
            )
        unit = self.volatility_unit
        if self._series and unit is None and quote.level > _PERCENT_ABOVE:
            unit = "percent"
            message, remedy = (
                f"{quote.name} read as percent",
                'volatility_unit = "percent" confirms it',
            )
            quotes.add(Finding(Code.ASSUMED_TERMS, message, quote.name, remedy))
        return quote.level / 100 if unit == "percent" else quote.level

    def _past_volatility(self, held: Held, quotes: Quotes) -> float:
        series = quotes.market.series(self.underlying)
        row = series.row(quotes.day)
        moves = series.moves[1 : row + 1][-_VOLATILITY_WINDOW:]
        if len(moves) < _LEAST_VOLATILITY_WINDOW:
            raise ValuationError(
                f"{self.underlying} has {len(moves)} days of history and the historical volatility "
                f"of {held.symbol} needs {_LEAST_VOLATILITY_WINDOW}; load more, "
                "or give it a fixed volatility"
            )
        scale = series.closes[row] if series.absolute else 1
        return float(math.sqrt(_TRADING_DAYS_A_YEAR * float(moves @ moves) / len(moves)) / scale)

    @field_validator("volatility")
    @classmethod
    def _annual_fraction(cls, volatility: float | str | None) -> float | str | None:
        if isinstance(volatility, float) and not 0 < volatility <= 5:
            raise ValueError(f"{volatility:g} is out of range; write 22% a year as 0.22")
        return volatility

    @model_validator(mode="after")
    def _says_each_thing_once(self) -> Self:
        if self.curve and self.rate:
            raise ValueError("curve stands in place of rate; drop one of them")
        if self._series and self.volatility_factor not in (None, self._series):
            raise ValueError(
                f"volatility is the series {self._series}, which moves it already; drop "
                "volatility_factor, or give volatility as a number"
            )
        return self


class Option(OptionTerms):
    strike: float = Field(gt=0)
    expiry: date

    @property
    def ends_on(self) -> date:
        return self.expiry

    def strike_and_days(self, held: Held, spot: float, quotes: Quotes) -> tuple[float, int]:
        assert held.struck
        written, series = held.struck.written, quotes.market.series(self.underlying)
        if (ratio := series.shares_for_one(written, quotes.day)) != 1:
            message = f"the strike is as of {iso(written)}, so splits divide it by {ratio:g} for"
            quotes.remark(Code.POSITION_ADJUSTED, message, held.symbol)
        return self.strike / ratio, self.expiry.toordinal() - quotes.day

    def deliverable(self, held: Held, quotes: Quotes) -> Deliverable:
        assert held.struck
        series = quotes.market.series(self.underlying)
        since = held.struck.written
        if (shares := with_spin_offs(quotes.market, self.underlying, since, quotes.day)) != 1:
            message = f"what {self.underlying} has spun off moves as it does in the scenarios of"
            quotes.remark(Code.POSITION_ADJUSTED, message, held.symbol)
        return Deliverable(series.gaps_between(held.struck.first_held, quotes.day), since, shares)
