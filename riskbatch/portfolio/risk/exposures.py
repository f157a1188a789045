"""What each position amounts to, with its sign, in the book's currency.

A currency derivative counts as its foreign sides, so it is the same whichever way up it is written.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.currencies import METALS, major_unit
from riskbatch.market.factors import RiskClass
from riskbatch.portfolio.risk.groups import currencies, is_money
from riskbatch.portfolio.valuation import Valuation


@dataclass(frozen=True)
class Exposures:
    valuation: Valuation

    @cached_property
    def each(self) -> Floats:
        """One between two foreign currencies has that of the currency bought."""
        found = self._plain.copy()
        for position, sides in self.currency_derivatives.items():
            found[position] = next(iter(sides.values()))
        return found

    @cached_property
    def currency_derivatives(self) -> dict[int, dict[str, float]]:
        """By position, each one's side in every foreign currency."""
        home = major_unit(self.valuation.currency)[0]
        return {
            position: {code: amount for code, amount in sides.items() if code != home}
            for position in range(len(self._plain))
            if (sides := self._sides(position))
        }

    def by_currency(self) -> dict[str, float]:
        totals: dict[str, float] = {}
        for position, code in enumerate(currencies(self.valuation)):
            own = self.currency_derivatives.get(position, {code: float(self._plain[position])})
            for name, amount in own.items():
                totals[name] = totals.get(name, 0.0) + amount
        return totals

    def of_class(self, risk_class: RiskClass) -> float:
        """A holding counts in each class that moves it: a foreign share in equity and in fx."""
        book = self.valuation.book
        if risk_class is RiskClass.FX:
            return self._open_position(range(len(book.lots)))
        # An option's exposure is to its underlying, and not to the curve that discounts it.
        return sum(
            float(self.each[position])
            for position, lot in enumerate(book.lots)
            if any(one.risk_class is risk_class for one in lot.pricer.factors[: lot.pricer.curved])
            if not lot.pricer.currency_sides
        )

    def net_with_hedged(self, positions: list[int]) -> float:
        """Some positions in fx, with every holding in a currency that a derivative trades."""
        traded = {code for sides in self.currency_derivatives.values() for code in sides}
        hedged = (at for at, code in enumerate(currencies(self.valuation)) if code in traded)
        return self._open_position(sorted({*positions, *hedged}))

    def _open_position(self, positions: Iterable[int]) -> float:
        """The sides of a cross would cancel, so with one it is the larger of longs and shorts."""
        codes, nets = currencies(self.valuation), defaultdict[str, float](float)
        for position in positions:
            sides = self.currency_derivatives.get(position) or {
                codes[position]: self._in_fx(position)
            }
            for code, amount in sides.items():
                nets[code] += amount
        if not any(len(sides) > 1 for sides in self.currency_derivatives.values()):
            return sum(nets.values())
        longs, shorts = (sum(side(net, 0) for net in nets.values()) for side in (max, min))
        return longs if longs >= -shorts else shorts

    def _in_fx(self, position: int) -> float:
        """Only the value of a foreign future, swap or option is in the foreign currency."""
        book = self.valuation.book
        if any(one.risk_class is RiskClass.FX for one in book.lots[position].pricer.factors[:1]):
            return float(self._plain[position])
        return float(book.values[position]) if book.currency_legs[position] else 0.0

    @cached_property
    def _plain(self) -> Floats:
        book = self.valuation.book
        return np.asarray(book.sizes * [lot.pricer.exposure for lot in book.lots])

    def _sides(self, position: int) -> Mapping[str, float]:
        valuation = self.valuation
        pricer, size, _ = valuation.book.lots[position]
        series = valuation.lines[position].terms.price_series(valuation.book.symbols[position])
        pair = valuation.market.pair(series or "")
        if (
            pair
            and pair[0] not in METALS
            and not (pricer.is_linear and is_money(valuation, position))
        ):
            amount = float(self._plain[position])
            return {pair[0]: amount, pair[1]: -amount}
        return {code: size * amount for code, amount in pricer.currency_sides.items()}
