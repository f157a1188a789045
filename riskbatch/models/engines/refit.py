"""A series filtered up to today, with the parameters of its last refit."""

from dataclasses import dataclass, replace
from functools import cached_property

from riskbatch.arrays import Floats
from riskbatch.models.engines.clues import Sources
from riskbatch.models.engines.task import Task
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
