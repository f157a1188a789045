"""A series filtered up to today, with the parameters of its last refit."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from riskbatch.arrays import Flags, Floats
from riskbatch.models.engines.clues import Sources
from riskbatch.models.engines.task import Task
from riskbatch.models.engines.trading_days import halts_read, without_rows
from riskbatch.models.filters.components import Components, fit_components
from riskbatch.models.filters.fallbacks import (
    COMPONENTS,
    CONSTANT,
    FALLBACKS,
    Dynamics,
    Filter,
    Filtered,
    implausible,
    in_place_of,
    run_filter,
)
from riskbatch.models.tails.tail_fits import Residuals


@dataclass(frozen=True)
class Refit:
    task: Task
    kind: str
    history: Floats
    # The factor whose moves these are, if they aren't the book's P&L.
    factor: int | None = None

    @cached_property
    def today(self) -> Filtered:
        if self.kind == COMPONENTS:
            return self._components[0]
        return run_filter(self._filter, self.history[-self._days :], self._fitted_on)

    @cached_property
    def residuals(self) -> Residuals:
        options, today = self.task.options, self.today
        if self.kind == CONSTANT:
            at_refit = (self.history if self._earlier is None else self._earlier)[
                -options.fit_days :
            ] / (today.sigma or 1)
        elif self.kind == COMPONENTS:
            at_refit = self._components[1]
        else:
            then = today if self._fitted_on is None else run_filter(self._filter, self._fitted_on)
            at_refit = then.residuals[-options.window :]
        return Residuals(today.residuals[-options.window :], at_refit, today.dynamics.dof)

    def rescaled(self, residuals: Floats) -> Floats:
        """As they would be tomorrow."""
        return self.today.mean + self.today.sigma * residuals

    @cached_property
    def _components(self) -> tuple[Filtered, Floats]:
        """With its residuals up to the last refit."""
        plain, sources = replace(self, kind=FALLBACKS[COMPONENTS]), Sources.of(self.task)
        series, days = self.history[-sources.rows :], sources.rows - sources.lag
        if not series.any():
            return plain.today, plain.residuals.at_refit

        def for_paths() -> tuple[Dynamics, float]:
            assert not isinstance(plain.today.dynamics, Components)
            return plain.today.dynamics, plain.today.sigma

        clues = sources.of_book if self.factor is None else sources.of_factor(self.factor)
        problem = "did not converge"
        if fit := fit_components(series, clues, days):
            dynamics, recent = Components(fit.weights, for_paths), fit.residuals[-self._days :]
            filtered = Filtered(COMPONENTS, dynamics, recent, 0.0, fit.sigma)
            if not (problem := implausible(filtered, series)):
                return filtered, fit.residuals[:days]
        return in_place_of(COMPONENTS, problem, plain.today), plain.residuals.at_refit

    @property
    def _filter(self) -> Filter:
        return Filter(self.kind, self.task.options.decay, self.task.options.mean)

    @property
    def _days(self) -> int:
        return self.task.options.window if self.kind == CONSTANT else self.task.options.fit_days

    @cached_property
    def _earlier(self) -> Floats | None:
        return self.task.as_at_refit(self.history)

    @property
    def _fitted_on(self) -> Floats | None:
        return None if self._earlier is None else self._earlier[-self._days :]


@dataclass(frozen=True)
class _PastHalts(Refit):
    """A factor filtered on the days that it traded. Its residuals are zero on the others."""

    traded: Flags = field(kw_only=True)

    @cached_property
    def today(self) -> Filtered:
        found = self._on_trading_days.today
        return replace(found, residuals=self._spread(found.residuals, 0))

    @cached_property
    def residuals(self) -> Residuals:
        own, window = self._on_trading_days.residuals, self.task.options.window
        lag = 0 if self._earlier is None else len(self.history) - len(self._earlier)
        at_refit = self._spread(own.at_refit, lag)[-len(own.at_refit) :]
        return Residuals(self.today.residuals[-window:], at_refit, own.dof)

    @cached_property
    def _on_trading_days(self) -> Refit:
        assert self.factor is not None
        recent = self.task.scenarios.last(len(self.traded))
        scenarios = without_rows(recent, {self.factor: ~self.traded})
        task = replace(self.task, scenarios=scenarios)
        return Refit(task, self.kind, scenarios.moves[:, self.factor], self.factor)

    def _spread(self, residuals: Floats, lag: int) -> Floats:
        """Onto all days, up to `lag` days ago."""
        rows = np.flatnonzero(self.traded[: len(self.traded) - lag])[-len(residuals) :]
        spread = np.zeros(len(self.traded) - lag)
        spread[rows] = residuals[-len(rows) :]
        return spread


def refit_factors(task: Task, kind: str, columns: Iterable[int]) -> list[Refit]:
    """Each on its own moves, less its own halts."""
    moves, halts = task.scenarios.moves, halts_read(task.scenarios, task.options)
    return [
        _PastHalts(task, kind, moves[:, column], column, traded=~halts[column])
        if column in halts
        else Refit(task, kind, moves[:, column], column)
        for column in columns
    ]
