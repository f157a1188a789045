"""How much of a book each finding concerns, and what a plain shock to a left-out risk costs."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.codes import Code, Topic
from riskbatch.findings.finding import Finding
from riskbatch.instruments.shift import Shift
from riskbatch.market.curves import curve_behind, whole_curve
from riskbatch.portfolio.valuation import Valuation

_TEN_POINTS, _TEN_PERCENT, _HUNDRED_BP = 0.10, 0.10, 0.01
# Each is tried both ways, since a short position loses on a fall.
_SHOCKS = {
    Code.CREDIT_NOT_MODELLED: (Shift(spread=_HUNDRED_BP), Shift(spread=-_HUNDRED_BP)),
    Code.VOLATILITY_NOT_MODELLED: (Shift(_TEN_POINTS), Shift(-_TEN_POINTS)),
}


class Sizes:
    """The sizes of a book's positions, in its own currency."""

    def __init__(self, valuation: Valuation) -> None:
        self._valuation, self._book = valuation, valuation.book

    def of(self, positions: Iterable[int]) -> float:
        return float(self._each[list(positions)].sum())

    def weighed(self, findings: Sequence[Finding]) -> list[Finding]:
        """Each with its `value`, unless it had one or is about nothing that the book depends on."""
        found = [self._with_value(one) for one in findings]
        for code, shifts in _SHOCKS.items():
            costs = self._costs({one.symbol for one in found if one.code is code}, shifts)
            found = [
                replace(one, cost=costs.get(one.symbol)) if one.code is code else one
                for one in found
            ]
        return found

    def _with_value(self, finding: Finding) -> Finding:
        is_of_a_price = finding.code.kind.topic is Topic.TRUST
        positions = (self._depending_on if is_of_a_price else self._holding).get(finding.symbol)
        if finding.value is not None or not positions:
            return finding
        return replace(finding, value=self.of(positions))

    @cached_property
    def _each(self) -> Floats:
        """An option's premium says little of its risk, so its delta and its vega count too.

        Its vega counts as the holding that would lose as much in a fall of 10% as ten points of
        volatility move the option.
        """
        book = self._book
        sizes = np.abs(book.notionals)
        for position in book.nonlinear:
            pricer, size, _ = book.lots[position]
            by_vega = pricer.shifted(pricer.still, Shift(_TEN_POINTS)) / _TEN_PERCENT
            sizes[position] = max(sizes[position], abs(size * pricer.exposure), abs(size * by_vega))
        return np.asarray(sizes)

    @cached_property
    def _holding(self) -> dict[str, set[int]]:
        found: dict[str, set[int]] = {}
        for position, symbol in enumerate(self._book.symbols):
            found.setdefault(symbol, set()).add(position)
        return found

    @cached_property
    def _depending_on(self) -> dict[str, set[int]]:
        """By holding, series and curve."""
        book, curves = self._book, self._valuation.market.curves
        by_column: list[set[int]] = [set() for _ in book.factors]
        for position in range(len(book.lots)):
            for column in book.columns_of(position):
                by_column[column].add(position)
        found = {symbol: set(own) for symbol, own in self._holding.items()}
        for factor, positions in zip(book.factors.names, by_column, strict=True):
            curve = curve_behind(factor, curves)
            for name in (factor, curve, whole_curve(curve)) if curve else (factor,):
                found.setdefault(name, set()).update(positions)
        return found

    def _costs(self, symbols: set[str], shifts: tuple[Shift, Shift]) -> dict[str, float]:
        """Each one's loss, under whichever of the shifts costs them more together."""
        book, held = self._book, sorted(symbols & self._holding.keys())
        positions = [position for symbol in held for position in self._holding[symbol]]
        still = np.zeros(len(book.factors))
        tried = (book.shifted_pnl(still, dict.fromkeys(positions, shift)) for shift in shifts)
        pnl = min(tried, key=lambda gains: float(gains.sum()))
        return {symbol: -float(pnl[list(self._holding[symbol])].sum()) for symbol in held}
