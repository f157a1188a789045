"""What the `components` filter is told beside the series that it filters, and a note of that."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from riskbatch.arrays import Days, Floats
from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.marketdata.calendar import iso
from riskbatch.models.engines.task import Task
from riskbatch.models.filters.signals import Beside, Clues

# Another series' close stands for this many calendar days, and it must cover this many of ours.
_LONGEST_CARRY, _LEAST_DAYS = 7, 60


@dataclass(frozen=True)
class Sources:
    task: Task
    # The days that are read: those of the last refit's window, and the `lag` since.
    rows: int
    lag: int

    @classmethod
    def of(cls, task: Task) -> "Sources":
        """One for all the fits of a task."""
        if "sources" not in task.found:
            days = len(task.scenarios.days)
            earlier = task.as_at_refit(np.empty(days))
            lag = 0 if earlier is None else days - len(earlier)
            # Of a copy, as a cycle would keep each day's scenarios in memory.
            task.found["sources"] = cls(replace(task), min(task.options.fit_days + lag, days), lag)
        sources: Sources = task.found["sources"]
        return sources

    def of_factor(self, column: int) -> Clues:
        return self._clues([column], np.ones(1))

    @cached_property
    def of_book(self) -> Clues:
        scenarios = self.task.scenarios
        if len(scenarios.book.factors) == 1:
            return self.of_factor(0)
        slopes = scenarios.slopes
        # Two names for one thing net, as two lines of it would. What never moves has no range.
        marks = np.round(np.cos(np.arange(len(self._days))) @ scenarios.moves[-self.rows :], 12)
        same = np.unique(marks, return_inverse=True)[1]
        net, gross = np.bincount(same, slopes), np.bincount(same, np.abs(slopes))
        weights = np.abs(slopes * (net / np.where(gross > 0, gross, 1))[same]) * (marks != 0)
        return self._clues(slice(None), weights / (weights.sum() or 1))

    @property
    def finding(self) -> Finding:
        ranged = self.of_book.ranged != self.of_book.gross
        used, unused = [], []
        if ranged.any():
            used.append(f"highs and lows{self._ending(int(self._days[ranged][-1]))}")
        for name, found in self._others.items():
            if isinstance(found, str):
                unused.append(f"{name}, which {found}")
            else:
                used.append(name + self._ending(found[1]))
        text = f"extra data used: {', '.join(used) or 'none'}"
        return Finding(Code.EXTRA_DATA, f"{text} (not {', nor '.join(unused)})" if unused else text)

    def _ending(self, last: int) -> str:
        return f" to {iso(last)}" * (last < int(self._days[-1]))

    @property
    def _days(self) -> Days:
        return self.task.scenarios.days[-self.rows :]

    def _clues(self, columns: list[int] | slice, weights: Floats) -> Clues:
        scenarios, options = self.task.scenarios, self.task.options
        ranged = gross = np.abs(scenarios.moves[-self.rows :, columns]) @ weights
        if scenarios.extra and gross.any():
            every = scenarios.book.factors.names
            names = every[columns] if isinstance(columns, slice) else [every[at] for at in columns]
            surprises = scenarios.extra.range_surprises(names, weights, self._days)
            ranged = np.maximum(gross + surprises, 0)
        others = (self._others.get(name or "") for name in (options.market, options.implied))
        return Clues(gross, ranged, *(one[0] if isinstance(one, tuple) else None for one in others))

    @cached_property
    def _others(self) -> dict[str, tuple[Beside, int] | str]:
        return {name: self._other(name) for name in self.task.options.series_named}

    def _other(self, name: str) -> tuple[Beside, int] | str:
        """With the day of its last close; or what is wrong with it, which is never a failure."""
        extra, days = self.task.scenarios.extra, self._days
        try:
            found = extra and extra.series(name, int(days[0]), int(days[-1]))
        except ValuationError:
            return "has a close of zero or less"
        if not (found and len(found[0].days)):
            return "has no closes"
        series, surprises = found
        if name == self.task.options.implied and series.closes.min() <= 0:
            return "has a close of zero or less"
        if days[-1] - (last := int(series.days[-1])) > _LONGEST_CARRY:
            return f"has no close since {iso(last)}"
        rows = series.days.searchsorted(days, "right") - 1
        rows[days - series.days[rows] > _LONGEST_CARRY] = -1
        if (rows >= 0).sum() < _LEAST_DAYS:
            return f"covers under {_LEAST_DAYS} days"
        return Beside(series.closes, series.moves, np.abs(series.moves) + surprises, rows), last
