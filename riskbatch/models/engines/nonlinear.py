"""A filtered model of a book with options, whose P&L doesn't grow in step with volatility.

Each past day's outcome is its first-order P&L, filtered as a book without options is, plus the
options' remainder under that day's moves, each rescaled by its own factor's volatility. A delta
hedge can make the first part vanish, and leaves the second as it was.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskbatch.arrays import Floats, Picks
from riskbatch.models.engines import paths
from riskbatch.models.engines.attribution import as_shares, tail_weights
from riskbatch.models.engines.hull_white import by_factor
from riskbatch.models.engines.refit import Refit, refit_factors
from riskbatch.models.engines.task import PATHS, STRETCHED, Outlook, Task
from riskbatch.models.tails.distributions import Distribution, age_weights
from riskbatch.models.tails.tail_fits import Residuals, Tail, TailFit, empirical
from riskbatch.portfolio.curvature import Curvature
from riskbatch.portfolio.parts import Parts

_MOVES_A_BLOCK = 2**21
# Bought options' losses pile up at their time decay, and a Pareto curve overshoots such an end.
_LOWEST_PARETO_SHAPE, _NEGLIGIBLE = -0.5, 0.01


@dataclass(frozen=True)
class CurvedBook:
    task: Task
    kind: str
    fit_tail: TailFit
    curvature: Curvature

    def outlook(self) -> Outlook:
        names, linear = self.curvature.names, self._linear.today
        factors = [one.today for one in self._factors]
        fitted = {name: one.parameters() for name, one in zip(names, factors, strict=True)}
        of_factors = by_factor(names, (one.findings for one in factors))
        return Outlook(
            self._over,
            self._shares,
            linear.parameters() | self._one_day.parameters | {"factors": fitted},
            (*linear.findings, *of_factors, *self._one_day.findings),
        )

    @cached_property
    def _linear(self) -> Refit:
        return Refit(self.task, self.kind, self.task.scenarios.first_order_pnl)

    @cached_property
    def _factors(self) -> list[Refit]:
        return refit_factors(self.task, self.kind, self.curvature.factors)

    @cached_property
    def _one_day(self) -> Tail:
        return self._tail(1)

    def _tail(self, horizon: int) -> Tail:
        recent = self._outcomes(horizon)
        refitted_today = self.task.as_at_refit(self._linear.history) is None
        at_refit = recent if refitted_today else self._outcomes(horizon, at_refit=True)
        outcomes = Residuals(recent, at_refit, None)
        tail = self.fit_tail(outcomes, self.task.options)
        piled_up = tail.parameters.get("shape", 0) < _LOWEST_PARETO_SHAPE
        if piled_up and self._remainder_sigma() > _NEGLIGIBLE * self._linear.today.sigma:
            return empirical(outcomes, self.task.options)
        return tail

    def _parts(self, *, at_refit: bool = False) -> tuple[Floats, Floats]:
        """Each day's first-order P&L and its moves, both at tomorrow's volatility."""
        linear, *moves = (
            one.rescaled(one.residuals.at_refit if at_refit else one.residuals.recent)
            for one in (self._linear, *self._factors)
        )
        return linear, np.column_stack([_fitted_to(own, len(linear)) for own in moves])

    def _outcomes(self, horizon: int, *, at_refit: bool = False) -> Floats:
        linear, moves = self._parts(at_refit=at_refit)
        growth, elapsed = math.sqrt(horizon), self.task.scenarios.elapsed(horizon)
        return growth * linear + self.curvature.remainder(growth * moves, elapsed)

    def _over(self, horizon: int) -> tuple[Distribution, str]:
        if horizon == 1:
            return self._one_day.distribution, ""
        stretched, linear = self._tail(horizon).distribution, self._linear.today
        # A filter that fell back to the square-root rule decides only where its part dominates.
        if not paths.has_paths(linear) and linear.sigma > self._remainder_sigma():
            return stretched, STRETCHED
        simulated = self._simulated(horizon)
        if paths.exploded(simulated, stretched):
            return stretched, f"{STRETCHED}, because the simulated paths exploded"
        return simulated, f"{PATHS}, with options revalued"

    def _remainder_sigma(self) -> float:
        return float((self._outcomes(1) - self._parts()[0]).std())

    def _simulated(self, horizon: int) -> Distribution:
        """A shock to the first-order P&L brings the factors' shocks of the day of its rank."""
        residuals, elapsed = self._linear.residuals, self.task.scenarios.elapsed(horizon)
        draw = self.fit_tail(residuals, self.task.options).shocks
        assert draw
        shocks, days = draw()[-paths.MOST_SHOCKS :], len(residuals.recent)
        ranks = shocks.argsort(kind="stable").argsort()
        rows = residuals.recent.argsort(kind="stable")[(2 * ranks + 1) * days // (2 * len(shocks))]
        driven = [
            (one.today, _fitted_to(one.residuals.recent, days)[rows]) for one in self._factors
        ]

        def remainder(picks: Picks) -> Floats:
            moves = np.column_stack([paths.path_totals(*one, picks) for one in driven])
            return self.curvature.remainder(moves, elapsed)

        def pnl(picks: Picks) -> Floats:
            blocks = np.array_split(picks, picks.shape[1] * len(driven) // _MOVES_A_BLOCK + 1, 1)
            linear = paths.path_totals(self._linear.today, shocks, picks)
            return np.asarray(linear + np.concatenate([remainder(block) for block in blocks]))

        return paths.simulate(self.task, len(shocks), horizon, pnl)

    def _shares(self, confidence: float, parts: Parts) -> tuple[Floats, Floats]:
        scenarios, curvature = self.task.scenarios, self.curvature
        (linear, moves), outcomes = self._parts(), self._outcomes(1)
        days = len(linear)
        past, plain = scenarios.moves[-days:], scenarios.first_order_pnl[-days:]
        pnl, curved = scenarios.in_parts(parts, past), parts.of_positions(curvature.positions)
        pnl[:, curved] -= curvature.remainder_in(
            parts, past[:, curvature.factors], curvature.elapsed
        )
        pnl *= np.divide(linear, plain, out=np.ones(days), where=plain != 0)[:, None]
        pnl[:, curved] += curvature.remainder_in(parts, moves, curvature.elapsed)
        return as_shares(tail_weights(outcomes, age_weights(days, 1.0), confidence) @ pnl)


def _fitted_to(series: Floats, days: int) -> Floats:
    """EGARCH has no residual for its first day, and what it falls back to has one."""
    return np.concatenate([np.zeros(max(days - len(series), 0)), series[-days:]])
