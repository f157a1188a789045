"""Each day's high and low as moves from the close before, and which of them can't be believed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskbatch.arrays import Flags, Floats
from riskbatch.marketdata.bars import Bars
from riskbatch.marketdata.series import Series

# In times the usual range. The flash crash of 2010 took Apple's low to 4.8.
IMPLAUSIBLE, WIDE = 5.0, 3.0
_USUAL_DAYS, _LEAST_DAYS = 20, 10
# As a share of the close. A quiet price may stray by less and mean nothing by it.
_LEAST_OVERSHOOT = 0.01


@dataclass(frozen=True)
class Ranges:
    """A value for each of a series' closes. None depends on a later one."""

    series: Series
    bars: Bars

    @cached_property
    def true_range(self) -> Floats:
        """From the lower of the low and the close before, to the higher of it and the high."""
        high, low = self._ends
        return np.asarray(np.maximum(high, 0) - np.minimum(low, 0))

    @cached_property
    def overshoot(self) -> Floats:
        """How far the high or the low lies beyond both closes, in times the usual true range.

        On a day that moved by more than the usual range, it is in times that move.
        """
        (high, low), moves = self._ends, self.series.moves
        beyond = np.maximum(high - np.maximum(moves, 0), np.minimum(moves, 0) - low)
        unit = np.abs(self.series.closes) if self.series.absolute else 1.0
        rows = np.flatnonzero(np.isfinite(self.true_range))
        ranges, found = self.true_range[rows], np.zeros(len(moves))
        beyond = np.where(beyond > _LEAST_OVERSHOOT * unit, beyond, 0)[rows]
        # The second time, one misprint doesn't hide the next by widening the usual range.
        for _ in range(2):
            usual = np.maximum(_mean_before(ranges), np.abs(moves[rows]))
            found[rows] = np.divide(beyond, usual, out=np.zeros(len(rows)), where=usual > 0)
            ranges = np.where(found[rows] > IMPLAUSIBLE, usual, ranges)
        return found

    @property
    def is_implausible(self) -> Flags:
        return self.overshoot > IMPLAUSIBLE

    @cached_property
    def _ends(self) -> tuple[Floats, Floats]:
        series, bars = self.series, self.bars.on(self.series.days)
        unit = series.closes if series.absolute else 1 + series.moves
        with np.errstate(divide="ignore", invalid="ignore"):
            high, low = (
                series.moves + unit * (end / bars.close - 1) for end in (bars.high, bars.low)
            )
        return np.where(np.isfinite(high), high, np.nan), np.where(np.isfinite(low), low, np.nan)


def _mean_before(values: Floats) -> Floats:
    """Of the days before each; infinite while they are too few."""
    totals, rows = np.r_[0, values.cumsum()], np.arange(len(values))
    starts = np.maximum(rows - _USUAL_DAYS, 0)
    means = (totals[rows] - totals[starts]) / np.maximum(rows - starts, 1)
    return np.where(rows >= _LEAST_DAYS, means, np.inf)
