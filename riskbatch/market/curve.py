"""A yield curve at one close, and its discount factors under any moves of its quotes.

A pillar lies its tenor after the day, with no adjustment, and time is days / 365. The log of the
discount factor is linear in time between pillars, and the last forward rate runs on beyond them.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import AfterValidator, BaseModel, ConfigDict

from riskbatch.arrays import Floats, Ints
from riskbatch.errors import ValuationError
from riskbatch.market.countries import country_code
from riskbatch.market.factors import RiskFactor
from riskbatch.market.keys import Currency
from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.curves.tenors import Tenor, find_tenor, months_after

DAYS_A_YEAR = 365

# Simulated quotes are kept within these, as fractions, where a curve can still be built.
_LOWEST, _HIGHEST = -0.2, 5.0
_LEAST_LEFT = 1e-9
# Newton's error is about the square of its last step.
_LAST_STEP, _MOST_STEPS = 1e-7, 60
_NUMBERS_REMEMBERED = 2**22


def _by_tenor(points: dict[str, str]) -> dict[str, str]:
    named: dict[str, str] = {}
    for written, symbol in points.items():
        if not (tenor := find_tenor(written)):
            raise ValueError(f"{written!r} is not a tenor; write it like 3M or 10Y")
        if named.setdefault(str(tenor), symbol) != symbol:
            raise ValueError(f"{tenor} is given twice; keep one")
    return named


def _country(given: str) -> str:
    if not (code := country_code(given)):
        raise ValueError(f'{given!r} is not a country; write its code, such as "IT"')
    return code


class CurveTerms(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    currency: Currency
    files: str | list[str] = []
    quotes: Literal["par", "zero"] = "par"
    points: Annotated[dict[str, str], AfterValidator(_by_tenor)] = {}
    calendar: str | None = None
    country: Annotated[str, AfterValidator(_country)] | None = None

    @property
    def state(self) -> str:
        """Whose debt it is the curve of. A currency's code starts with its country's."""
        return self.country or ("DE" if self.currency == "EUR" else self.currency[:2])


class _Coupons(NamedTuple):
    """Those of the par bond of one pillar, parted at the pillar before."""

    # (pillars, coupons): the log discount factors of the earlier ones, from the pillars'.
    earlier: Floats
    earlier_years: Floats
    # How far each later one lies from the pillar before towards its own.
    later: Floats
    later_years: Floats


class Curve:
    """Arrays of log discount factors have a column for the day itself, then one for each pillar."""

    def __init__(
        self,
        name: str,
        terms: CurveTerms,
        day: int,
        tenors: Sequence[Tenor],
        factors: tuple[RiskFactor, ...],
    ) -> None:
        self.name, self.terms, self.day = name, terms, day
        self.tenors, self.factors = tuple(tenors), factors
        # Days from today.
        self.pillars = np.array([0, *(tenor.after(day) - day for tenor in tenors)])
        self._quotes = np.array([factor.level for factor in factors])
        self._coupons: dict[int, _Coupons] = {}
        self._remembered: dict[tuple[int, bytes], Floats] = {}
        self._discounts = np.empty(0)
        self._later: dict[int, Curve] = {}

    @cached_property
    def log_discounts(self) -> Floats:
        found = self._bootstrap(self._quotes[None, :], len(self.tenors))[0]
        absurd = (self._quotes <= 100 * _LOWEST) | (self._quotes >= 100)
        absurd |= np.diff(found) < np.log(_LEAST_LEFT) / 2
        if absurd.any() or not (np.diff(self.pillars) > 0).all():
            point = self.factors[int(absurd.argmax())]
            raise ValuationError(
                f"no curve fits {point.name} at {point.level:g}% on {iso(self.day)}; correct the "
                "quote, and give it in percent, with 4.25 for 4.25%"
            )
        return np.asarray(found)

    def discounts(self, days: Ints) -> Floats:
        """For so many days from today, in rising order. A table serves every instrument."""
        if len(days) and days[-1] >= len(self._discounts):
            every = np.arange(max(2 * int(days[-1]), 1))
            left, share = self._places(every)
            logs = self.log_discounts
            self._discounts = np.exp(logs[left] + share * np.diff(logs)[left])
        return self._discounts[days]

    def zero_rate(self, days: int) -> float:
        return float(-np.log(self.discounts(np.array([days]))[0]) * DAYS_A_YEAR / days)

    def interpolation(self, days: Floats | Ints) -> Floats:
        """(pillars, days): from the pillars' log discount factors to those of `days`.

        Pillars beyond the last that matters are left out.
        """
        (left, share), columns = self._places(days), np.arange(len(days))
        weights = np.zeros((int(left.max(initial=0)) + 2, len(days)))
        weights[left, columns], weights[left + 1, columns] = 1 - share, share
        return weights

    def shifts(self, moves: Floats, rows: int) -> Floats:
        """What each scenario's moves add to the first `rows` log discount factors."""
        moves = moves[:, : rows - 1]
        # Each position of a book asks for the same scenarios when it is taken alone.
        key = (rows, moves.tobytes())
        if (found := self._remembered.get(key)) is None:
            if sum(one.size for one in self._remembered.values()) > _NUMBERS_REMEMBERED:
                self._remembered.clear()
            logs = self._bootstrap(self._quotes[: rows - 1] + moves, rows - 1)
            moved = np.logical_or.accumulate(moves != 0, axis=1)
            found = self._remembered[key] = logs - self.log_discounts[:rows]
            found[:, 1:] *= moved
        return found

    def on(self, day: int) -> "Curve":
        """The same quotes, on a later day."""
        if day not in self._later:
            self._later[day] = Curve(self.name, self.terms, day, self.tenors, self.factors)
        return self._later[day]

    def _places(self, days: Floats | Ints) -> tuple[Ints, Floats]:
        left = np.clip(self.pillars.searchsorted(days) - 1, 0, len(self.pillars) - 2)
        return left, (days - self.pillars[left]) / np.diff(self.pillars)[left]

    def _bootstrap(self, quotes: Floats, pillars: int) -> Floats:
        """Every scenario at once, a pillar at a time."""
        rates = np.clip(quotes.T / 100, _LOWEST, _HIGHEST)
        years, logs = self.pillars / DAYS_A_YEAR, np.zeros((pillars + 1, len(quotes)))
        for pillar, rate in enumerate(rates, 1):
            if self.terms.quotes == "zero":
                logs[pillar] = -rate * years[pillar]
            elif self.tenors[pillar - 1].months < 12:
                logs[pillar] = -np.log1p(rate * years[pillar])
            else:
                guess = -rate * (years[pillar] - years[pillar - 1])
                logs[pillar] = logs[pillar - 1] + self._par_step(pillar, rate, logs, guess)
        return logs.T

    def _par_step(self, pillar: int, rate: Floats, logs: Floats, step: Floats) -> Floats:
        """The change in log discount since the pillar before that prices a par bond at par."""
        coupons = self._coupons_of(pillar)
        paid = rate * (coupons.earlier_years @ np.exp(coupons.earlier.T @ logs[:pillar]))
        left = np.maximum(1 - paid, _LEAST_LEFT) * np.exp(-logs[pillar - 1])
        weights = np.array([coupons.later_years, coupons.later_years * coupons.later])
        for _ in range(_MOST_STEPS):
            growth = np.exp(np.outer(coupons.later, step))
            value, slope = rate * (weights @ growth) + growth[-1]
            change = np.clip((value - left) / np.maximum(slope, 1e-300), -1, 1)
            step = step - change
            if np.abs(change).max(initial=0) < _LAST_STEP:
                break
        return step

    def _coupons_of(self, pillar: int) -> _Coupons:
        if pillar not in self._coupons:
            end, months = self.day + int(self.pillars[pillar]), self.tenors[pillar - 1].months
            backs = range(0, months, 6)[::-1]
            days = np.array([months_after(end, -back) - self.day for back in backs])
            years = np.array([min(months - back, 6) / 12 for back in backs])
            start, length = self.pillars[pillar - 1], np.diff(self.pillars)[pillar - 1]
            early, earlier = days <= start, np.zeros((pillar, int((days <= start).sum())))
            if early.any():
                weights = self.interpolation(days[early])
                earlier[: len(weights)] = weights
            later = (days[~early] - start) / length
            self._coupons[pillar] = _Coupons(earlier, years[early], later, years[~early])
        return self._coupons[pillar]
