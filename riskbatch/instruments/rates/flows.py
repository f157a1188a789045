"""Dated amounts on one curve, and many instruments' worth of them on one small grid.

Between two pillars a scenario adds a straight line to the log discount factor, and so does a move
in a spread. Such an exponential is matched to rounding by a polynomial through a few Chebyshev
points. So each flow's value is shared out among the points of its stretch, and a scenario costs
the same for one bond as for thousands.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from riskbatch.arrays import Floats, Ints
from riskbatch.market.curve import DAYS_A_YEAR, Curve
from riskbatch.market.factors import RiskFactor

_POINTS, _LONGEST_STRETCH = 10, 3660
_NODES = chebpts1(_POINTS)
_TO_WEIGHTS = np.linalg.inv(chebvander(_NODES, _POINTS - 1))
_NUMBERS_A_BLOCK = 2**18


@dataclass(frozen=True, eq=False)
class Leg:
    curve: Curve
    # From today, in rising order.
    days: Ints
    amounts: Floats
    # A floating coupon is worth the notional at its period's start, and is at risk to its end.
    lag: int = 0
    # The exchange rate that converts it, where it is not in the currency of the price.
    rate: float = 1.0
    route: tuple[tuple[RiskFactor, int], ...] = ()

    @cached_property
    def riskless(self) -> Floats:
        return self.amounts * self.curve.discounts(self.days) * self.rate

    @property
    def years_at_risk(self) -> Floats:
        return (self.days + self.lag) / DAYS_A_YEAR

    def values(self, spread: float) -> Floats:
        return self.riskless * np.exp(-spread * self.years_at_risk) if spread else self.riskless


class Grid:
    """Flows of several owners that one curve, and perhaps one spread, discounts."""

    def __init__(
        self, curve: Curve, days: Sequence[Ints], values: Sequence[Floats], owners: Sequence[int]
    ) -> None:
        self._curve, self._values = curve, np.concatenate(values)
        self._owners = np.repeat(owners, list(map(len, days)))
        distinct, self._dated = np.unique(np.concatenate(days), return_inverse=True)
        self.days, self._first_points, self._weights = _points(curve.pillars, distinct)
        self._interpolation = curve.interpolation(self.days)

    @cached_property
    def _net(self) -> Floats:
        by_day = np.bincount(self._dated, self._values)[:, None] * self._weights
        points = self._first_points[:, None] + np.arange(_POINTS)
        return np.bincount(points.ravel(), by_day.ravel()).astype(float)[: len(self.days), None]

    def _by_owner(self, owners: int) -> Floats:
        points = self._first_points[self._dated, None] + np.arange(_POINTS)
        shares = self._values[:, None] * self._weights[self._dated]
        size = (len(self.days) + _POINTS) * owners
        found = np.bincount((points * owners + self._owners[:, None]).ravel(), shares.ravel(), size)
        return np.asarray(found.reshape(-1, owners)[: len(self.days)])

    def gains(
        self, moves: Floats, spread_moves: Floats | None, lag: int, owners: int | None
    ) -> tuple[Floats, Floats]:
        """As (scenarios, owners), or in one column for all; and the values today."""
        values = self._net if owners is None else self._by_owner(owners)
        shifts = self._curve.shifts(moves, len(self._interpolation))
        gains, rows = np.empty((len(moves), values.shape[1])), _NUMBERS_A_BLOCK // len(self.days)
        for start in range(0, len(moves), rows):
            some = slice(start, start + rows)
            logs = shifts[some] @ self._interpolation
            if spread_moves is not None:
                logs -= np.outer(spread_moves[some], (self.days + lag) / (100 * DAYS_A_YEAR))
            gains[some] = np.expm1(np.minimum(logs, 50, out=logs), out=logs) @ values
        return gains, values.sum(axis=0)


def _points(pillars: Ints, days: Ints) -> tuple[Floats, Ints, Floats]:
    """The grid; and for each of `days`, its first point and its weights on those from there on."""
    knots = np.union1d(pillars, np.arange(pillars[-1], days[-1], _LONGEST_STRETCH))
    for gap in np.flatnonzero(np.diff(knots) > _LONGEST_STRETCH)[::-1]:
        knots = np.union1d(knots, np.arange(knots[gap], knots[gap + 1], _LONGEST_STRETCH))
    edges = np.unique(np.r_[0, days.searchsorted(knots, "right"), len(days)]).tolist()
    grid, size = [], 0
    firsts, weights = np.empty(len(days), np.int64), np.zeros((len(days), _POINTS))
    for start, end in pairwise(edges):
        own = days[start:end]
        if len(own) <= _POINTS:
            grid.append(own.astype(float))
            firsts[start:end], weights[start:end, 0] = size + np.arange(len(own)), 1
        else:
            middle, half = (own[-1] + own[0]) / 2, (own[-1] - own[0]) / 2
            grid.append(middle + half * _NODES)
            firsts[start:end] = size
            weights[start:end] = chebvander((own - middle) / half, _POINTS - 1) @ _TO_WEIGHTS
        size += len(grid[-1])
    return np.concatenate(grid), firsts, weights
