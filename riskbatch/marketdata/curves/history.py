"""A curve's quotes, day by day, in percent. Any tenor may be missing on any day."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from riskbatch.arrays import Days, Floats, Ints
from riskbatch.marketdata.calendar import union
from riskbatch.marketdata.curves.tenors import Tenor
from riskbatch.marketdata.series import Closes

# A day with under half the quotes of one of so many before it is a delivery cut short.
_DAYS_COMPARED = 5
# A tenor that comes back after more days than this is as good as new.
_LONGEST_ABSENCE = 5


@dataclass(frozen=True, eq=False)
class CurveHistory:
    # Shortest first.
    tenors: tuple[Tenor, ...]
    days: Days
    # (days, tenors), NaN where there is none.
    quotes: Floats

    @classmethod
    def of(cls, points: Mapping[Tenor, Closes]) -> Self:
        tenors = tuple(sorted(points, key=lambda tenor: tenor.years))
        days = union(closes.days for closes in points.values())
        quotes = np.full((len(days), len(tenors)), np.nan)
        for column, tenor in enumerate(tenors):
            quotes[days.searchsorted(points[tenor].days), column] = points[tenor].values
        counts = np.isfinite(quotes).sum(axis=1)
        whole = np.ones(len(days), bool)
        for back in range(1, _DAYS_COMPARED + 1):
            whole[back:] &= 2 * counts[back:] >= counts[:-back]
        return cls(tenors, days[whole], quotes[whole])

    def rows(self, days: Days) -> Ints:
        """The row that stands on each day, or -1."""
        return self.days.searchsorted(days, "right") - 1

    def quoted(self, row: int) -> dict[Tenor, float]:
        return self._by_tenor(self.quotes[row])

    def standing(self, row: int) -> dict[Tenor, float]:
        """With each tenor that has had a quote before, carried by its neighbours' changes."""
        return self._by_tenor(self._carried[row])

    def moved(self, start: int, end: int, today: int) -> dict[Tenor, float]:
        """The tenors that stand at one row, after their `changes` up to another."""
        before = self.standing(start)
        (changes,) = self.changes(np.array([start, end]), list(before), today).tolist()
        return {tenor: before[tenor] + one for tenor, one in zip(before, changes, strict=True)}

    def gains_a_tenor(self, start: int, end: int) -> bool:
        """Whether one is new, or back after a while, between two rows."""
        recent = np.isfinite(self.quotes[max(start - _LONGEST_ABSENCE, 0) : start + 1]).any(axis=0)
        return bool((np.isfinite(self.quotes[start + 1 : end + 1]).any(axis=0) & ~recent).any())

    def _by_tenor(self, quotes: Floats) -> dict[Tenor, float]:
        paired = zip(self.tenors, quotes.tolist(), strict=True)
        return {tenor: quote for tenor, quote in paired if not np.isnan(quote)}

    @cached_property
    def _carried(self) -> Floats:
        """As `quotes`. No row depends on a later one."""
        rows, columns = np.arange(len(self.days))[:, None], np.arange(len(self.tenors))
        last = np.maximum.accumulate(np.where(np.isfinite(self.quotes), rows, 0))
        years = np.array([tenor.years for tenor in self.tenors])
        daily = np.nan_to_num(_filled(np.diff(self.quotes, axis=0, prepend=np.nan), years))
        total = daily.cumsum(axis=0)
        return np.asarray(self.quotes[last, columns] + (total - total[last, columns]))

    @property
    def shortest(self) -> Floats:
        """Each day's quote of its shortest tenor."""
        first = np.isfinite(self.quotes).argmax(axis=1)
        return np.asarray(self.quotes[np.arange(len(self.days)), first])

    def changes(self, rows: Ints, tenors: Sequence[Tenor], today: int) -> Floats:
        """From each of `rows` to the next, as (changes, tenors).

        A tenor that is missing at either end takes its neighbours' changes, interpolated
        linearly in today's time to maturity, and flat beyond the first and the last.
        """
        columns = [self.tenors.index(tenor) for tenor in tenors]
        times = np.array([tenor.after(today) for tenor in self.tenors], float)
        levels = self.quotes[rows]
        changes = _filled(np.diff(levels[:, columns], axis=0), times[columns])
        if (unknown := np.isnan(changes[:, 0])).any():
            # None of these tenors was quoted on both days, so the two curves are compared.
            changes[unknown] = np.diff(_filled(levels, times), axis=0)[unknown][:, columns]
        return changes


def _filled(values: Floats, times: Floats) -> Floats:
    """In place. Rows that lack the same columns, as they do for years on end, go together."""
    missing = np.isnan(values)
    starts = np.flatnonzero(np.r_[True, (missing[1:] != missing[:-1]).any(axis=1)])[: len(values)]
    for start, end in zip(starts.tolist(), [*starts[1:].tolist(), len(values)], strict=False):
        lacking = missing[start]
        if lacking.any() and not lacking.all():
            known = values[start:end, ~lacking]
            places = np.interp(times[lacking], times[~lacking], np.arange(known.shape[1]))
            left, share = places.astype(int), places % 1
            right = np.minimum(left + 1, known.shape[1] - 1)
            values[start:end, lacking] = known[:, left] * (1 - share) + known[:, right] * share
    return values
