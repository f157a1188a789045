"""The terms and the pricer of anything that is a set of cash flows.

Scenarios reprice it on today's date. Time shows only in what it really earns: its change in value,
plus whatever it paid in between.
"""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import ClassVar

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.codes import Code
from riskbatch.instruments.pricer import Block, Display, Lot, Pricer
from riskbatch.instruments.rates.flows import Grid, Leg
from riskbatch.instruments.shift import Shift
from riskbatch.instruments.terms import Terms
from riskbatch.market.curve import DAYS_A_YEAR, Curve, CurveTerms
from riskbatch.market.factors import RiskClass, RiskFactor
from riskbatch.market.market import Market
from riskbatch.market.quotes import Held, Quotes

_HIGHEST_GROWTH = 100.0
_LEAST_GROWTH = 1e-2
_DISTRESSED = 0.10


@dataclass(frozen=True)
class Spread:
    level: float = 0.0
    factor: RiskFactor | None = None
    # Whether it was fitted to a quote, and whether it is the price of a risk of default.
    fitted: bool = False
    is_credit: bool = False


class CashFlows(Terms):
    unit_size: ClassVar[float | None] = 1.0

    maturity: date

    @abstractmethod
    def curves(self, held: Held, quotes: Quotes) -> tuple[Curve, ...]: ...

    @abstractmethod
    def legs(self, held: Held, quotes: Quotes, curves: Sequence[Curve]) -> list[Leg]:
        """What one unit has yet to pay after the curves' day, which may lie after the quotes'."""

    @abstractmethod
    def paid(self, held: Held, quotes: Quotes, curve: Curve, start: int, end: int) -> float:
        """What one unit pays after `start`, up to and including `end`."""

    @abstractmethod
    def display(self, pricer: "Discounted") -> Display: ...

    def spread_of(self, held: Held, quotes: Quotes, legs: Sequence[Leg]) -> Spread | None:
        return None

    def underlying(self, pricer: "Discounted", home: str) -> float:
        return 0.0

    def notional(self, pricer: "Discounted") -> float:
        return pricer.price

    def exposure(self, pricer: "Discounted") -> float:
        return self.notional(pricer)

    def currency_sides(self, pricer: "Discounted") -> Mapping[str, float]:
        return {}

    def price_series(self, symbol: str) -> None:
        return None

    @property
    def ends_on(self) -> date:
        return self.maturity

    def note_end(self, symbol: str, quotes: Quotes) -> None:
        quotes.note(Code.POSITION_ENDED, "each of these has matured and has left the book:", symbol)

    def pricer(self, held: Held, quotes: Quotes) -> "Discounted":
        curves = self.curves(held, quotes)
        legs = self.legs(held, quotes, curves)
        spread = self.spread_of(held, quotes, legs)
        values = [leg.values(spread.level if spread else 0) for leg in legs]
        factors = curves[0].factors
        if len(curves) > 1 or (spread and spread.factor):
            more = [factor for curve in curves[1:] for factor in curve.factors]
            more += [factor for leg in legs for factor, _ in leg.route]
            factors += (*more, *([spread.factor] if spread and spread.factor else []))
        price = sum(float(one.sum()) for one in values)
        return Discounted(price, factors, held, self, quotes, curves, legs, values, spread)


class OnOneCurve(CashFlows):
    curve: str | None = None

    def curves(self, held: Held, quotes: Quotes) -> tuple[Curve, ...]:
        return (quotes.curve(self.curve, held.currency, held.symbol),)

    def curves_wanted(self, currency: str) -> list[tuple[str | None, str]]:
        return [(self.curve, currency)]

    def own_currency(self, symbol: str, curves: Mapping[str, CurveTerms]) -> str | None:
        return self.currency or (
            named.currency if (named := curves.get(self.curve or "")) else None
        )


@dataclass(frozen=True)
class Discounted(Pricer):
    is_linear: ClassVar[bool] = True
    accrues: ClassVar[bool] = True

    held: Held = field(compare=False)
    terms: CashFlows = field(compare=False)
    quotes: Quotes = field(compare=False)
    curves: tuple[Curve, ...] = field(compare=False)
    legs: list[Leg] = field(compare=False)
    # Of each leg's flows.
    values: list[Floats] = field(compare=False)
    spread: Spread | None = field(compare=False)

    @classmethod
    def block(cls) -> type[Block]:
        return DiscountedBlock

    def gain(self, moves: Floats, elapsed: int) -> Floats:
        return self._alone.each(moves, elapsed)[:, 0]

    def shifted(self, moves: Floats, shift: Shift) -> float:
        """Flow by flow, since a shift needn't be a straight line between pillars."""
        move_of = dict(zip(self.factors, moves[0], strict=True))
        widening = shift.spread if self.spread else 0.0
        if self.spread and self.spread.factor:
            widening += move_of[self.spread.factor] / 100
        total = 0.0
        for leg, values in zip(self.legs, self.values, strict=True):
            logs, curve, years = -widening * leg.years_at_risk, leg.curve, leg.days / DAYS_A_YEAR
            if moves.any():
                weights, own = (
                    curve.interpolation(leg.days),
                    [move_of[one] for one in curve.factors],
                )
                logs += curve.shifts(np.array([own]), len(weights))[0] @ weights
                for factor, power in leg.route:
                    logs += power * np.log(
                        np.maximum(factor.growth(move_of[factor]), _LEAST_GROWTH)
                    )
            if shift.zero_rates:
                logs -= shift.zero_rates(curve.terms.currency, years) * years
            total += float(values @ np.expm1(logs))
        return total

    def realised(self, market: Market, start: int, end: int) -> float:
        quotes = Quotes.for_pnl(market, start, end)
        if default := market.default_by(self.held.symbol, end):
            paid = self.terms.paid(self.held, quotes, self.curves[0], start, default.day - 1)
            return self.terms.defaulted(self.held, quotes).price + paid - self.price
        later = self._later(quotes)
        paid = self.terms.paid(self.held, quotes, self.curves[0], start, end)
        worth = later.price if later else 0.0
        if later and later.spread and self.spread and later.spread.fitted > self.spread.fitted:
            # Its first quote shows how far the model was off, which is no gain or loss.
            level = later.spread.factor.level / 100 if later.spread.factor else self.spread.level
            worth = sum(float(leg.values(level).sum()) for leg in later.legs)
        return worth + paid - self.price

    def carry(self, market: Market, days: int) -> float:
        """Every model asks for it."""
        return self.quotes.remembered(("carry", self.held, days), lambda: self._carry(days))

    def _carry(self, days: int) -> float:
        start, end = self.quotes.day, self.quotes.day + days
        paid, legs = self.terms.paid(self.held, self.quotes, self.curves[0], start, end), []
        if end < self.terms.maturity.toordinal():
            legs = self.terms.legs(self.held, self.quotes, [one.on(end) for one in self.curves])
        level = self.spread.level if self.spread else 0.0
        earned = sum(float(leg.values(level).sum()) for leg in legs) + paid - self.price
        # A distressed bond's pull to par is the price of its risk of default, and is no income.
        return earned - self.price * math.expm1(
            max(level - _DISTRESSED, 0)
            * min(days, self.terms.maturity.toordinal() - start)
            / DAYS_A_YEAR
        )

    def own_moves(self, market: Market, start: int, end: int) -> Mapping[RiskClass, float]:
        if market.default_by(self.held.symbol, end):
            by_factors = super().realised(market, start, end) + self.carry(market, end - start)
            return {RiskClass.CREDIT: self.realised(market, start, end) - by_factors}
        if not (self.spread and self.spread.fitted):
            return {}
        later = self._later(Quotes.for_pnl(market, start, end))
        if not (later and later.spread):
            return {}
        change = later.spread.level - self.spread.level
        if self.spread.factor and later.spread.factor:
            change -= (later.spread.factor.level - self.spread.factor.level) / 100
        return {RiskClass.CREDIT: -later.shifted(later.still, Shift(spread=-change))}

    @property
    def notional(self) -> float:
        return self.terms.notional(self)

    @property
    def exposure(self) -> float:
        return self.terms.exposure(self)

    @property
    def currency_sides(self) -> Mapping[str, float]:
        return self.terms.currency_sides(self)

    def underlying(self, home: str) -> float:
        return self.terms.underlying(self, home)

    @cached_property
    def display(self) -> Display:
        return self.terms.display(self)

    @property
    def spread_name(self) -> str | None:
        if not self.spread:
            return None
        return self.spread.factor.name if self.spread.factor else ""

    @property
    def bears_credit(self) -> bool:
        return bool(self.spread and self.spread.is_credit)

    @property
    def extremes(self) -> tuple[float, float]:
        """What it is owed may become worthless, and what it owes a hundred times dearer."""
        size = sum(float(np.abs(one).sum()) for one in self.values)
        owed, owing = (size + self.price) / 2, (size - self.price) / 2
        return owed + _HIGHEST_GROWTH * owing, owing + _HIGHEST_GROWTH * owed

    def _later(self, quotes: Quotes) -> "Discounted | None":
        if quotes.day >= self.terms.maturity.toordinal():
            return None
        # Its P&L and what explains that both ask for it.
        key = "later", self.held
        return quotes.remembered(key, lambda: self.terms.pricer(self.held, quotes))

    @cached_property
    def _alone(self) -> Block:
        return DiscountedBlock([Lot(self, 1.0, tuple(range(len(self.factors))))], len(self.factors))


@dataclass
class _Group:
    """Legs that the same moves discount and convert."""

    curve: Curve
    columns: list[int]
    spread: int | None
    lag: int
    route: list[tuple[RiskFactor, int, int]]
    legs: list[Leg] = field(default_factory=list)
    values: list[Floats] = field(default_factory=list)
    lots: list[int] = field(default_factory=list)

    @cached_property
    def owners(self) -> list[int]:
        return sorted(set(self.lots))

    @cached_property
    def _grid(self) -> Grid:
        places = np.searchsorted(self.owners, self.lots).tolist()
        return Grid(self.curve, [leg.days for leg in self.legs], self.values, places)

    def gains(self, moves: Floats, *, netted: bool) -> Floats:
        spread_moves = None if self.spread is None else moves[:, self.spread]
        owners = None if netted else len(self.owners)
        gains, values = self._grid.gains(moves[:, self.columns], spread_moves, self.lag, owners)
        for factor, column, power in self.route:
            growth = np.maximum(factor.growth(moves[:, column, None]), _LEAST_GROWTH) ** power
            gains = gains * growth + values * (growth - 1)
        return gains


class DiscountedBlock(Block):
    def add_to(self, total: Floats, moves: Floats, elapsed: int) -> None:
        for group in self._groups:
            total += group.gains(moves, netted=True)[:, 0]

    def each(self, moves: Floats, elapsed: int) -> Floats:
        pnl = np.zeros((len(moves), len(self.lots)), order="F")
        for group in self._groups:
            pnl[:, group.owners] += group.gains(moves, netted=False)
        return pnl

    @cached_property
    def _groups(self) -> list[_Group]:
        groups: dict[object, _Group] = {}
        for place, (pricer, size, columns) in enumerate(self.lots):
            assert isinstance(pricer, Discounted)
            spread = pricer.spread.factor if pricer.spread else None
            for leg, values in zip(pricer.legs, pricer.values, strict=True):
                key = leg.curve.name, spread, (lag := leg.lag if spread else 0), leg.route
                if (group := groups.get(key)) is None:
                    column = dict(zip(pricer.factors, columns, strict=True))
                    group = groups[key] = _Group(
                        leg.curve,
                        [column[factor] for factor in leg.curve.factors],
                        column[spread] if spread else None,
                        lag,
                        [(factor, column[factor], power) for factor, power in leg.route],
                    )
                group.legs.append(leg)
                group.values.append(size * values)
                group.lots.append(place)
        return list(groups.values())
