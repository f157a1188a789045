"""Models that are one volatility filter times one tail, on the book's own P&L history."""

import math
from dataclasses import dataclass

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.models.attribution import as_shares, tail_weights
from riskbatch.models.distributions import Distribution, Empirical, Scaled
from riskbatch.models.engine import PATHS, ROOT_TIME, STRETCHED, Outlook, Task
from riskbatch.models.filters import CONSTANT, EWMA, Filter, Filtered, run_filter
from riskbatch.models.garch import Garch
from riskbatch.models.tails import Residuals, Tail, TailFit

_PICKS_A_BLOCK = 2_000_000
# Paths whose ES is this many times the square-root rule's have exploded.
_PATHS_TIMES_ROOT_TIME = 10


@dataclass(frozen=True)
class FilterAndTail:
    filter: str
    tail: TailFit

    def __call__(self, task: Task) -> Outlook:
        scenarios = task.scenarios
        filtered, tail, one_day = self._fit(task, scenarios.pnl)

        def over(horizon: int) -> tuple[Distribution, str]:
            if horizon == 1:
                return one_day, ""
            if scenarios.book.options:
                rows = task.options.fit_days + 2 * task.options.refit_every
                moves = scenarios.stretched(scenarios.moves[-rows:], horizon)
                return self._fit(task, scenarios.revalue(moves, horizon))[2], STRETCHED
            root_time = Scaled(one_day, math.sqrt(horizon))
            if filtered.kind in (CONSTANT, EWMA) or tail.shocks is None:
                return root_time, ROOT_TIME
            paths = _simulate_paths(task, filtered, tail.shocks(), horizon)
            if abs(paths.risk(0.99)[1]) <= _PATHS_TIMES_ROOT_TIME * abs(root_time.risk(0.99)[1]):
                return paths, PATHS
            return root_time, f"{ROOT_TIME}, because the simulated paths exploded"

        return Outlook(
            over,
            lambda confidence: _shares(task, filtered, tail, confidence),
            filtered.parameters() | tail.parameters,
            (*filtered.notes, *filter(None, [tail.note])),
        )

    def _fit(self, task: Task, history: Floats) -> tuple[Filtered, Tail, Distribution]:
        options, earlier = task.options, task.as_at_refit(history)
        days = options.window if self.filter == CONSTANT else options.fit_days
        wanted = Filter(self.filter, options.decay, options.mean)
        fitted_on = None if earlier is None else earlier[-days:]
        filtered = run_filter(wanted, history[-days:], fitted_on)
        if self.filter == CONSTANT:
            at_refit = (history if earlier is None else earlier)[-options.fit_days :]
            at_refit = at_refit / (filtered.sigma or 1)
        else:
            then = filtered if fitted_on is None else run_filter(wanted, fitted_on)
            at_refit = then.residuals[-options.window :]
        recent = filtered.residuals[-options.window :]
        tail = self.tail(Residuals(recent, at_refit, filtered.dynamics.dof), options)
        return filtered, tail, Scaled(tail.distribution, filtered.sigma, filtered.mean)


def _simulate_paths(task: Task, filtered: Filtered, shocks: Floats, horizon: int) -> Empirical:
    random, paths = task.random(), task.options.paths
    block = max(_PICKS_A_BLOCK // horizon, 1)
    shocks, totals = shocks[-(2**16) :], []
    for done in range(0, paths, block):
        picks = random.integers(
            len(shocks), size=(horizon, min(block, paths - done)), dtype=np.uint16
        )
        with np.errstate(over="ignore", invalid="ignore"):
            totals.append(
                filtered.dynamics.path_totals(shocks, picks, filtered.mean, filtered.sigma)
            )
    return Empirical(np.nan_to_num(np.concatenate(totals), nan=-1e200, posinf=1e200, neginf=-1e200))


def _shares(task: Task, filtered: Filtered, tail: Tail, confidence: float) -> tuple[Floats, Floats]:
    """Euler shares: from the tail's own days where it has them, else from the covariance."""
    days = len(filtered.residuals if tail.day_weights is None else tail.day_weights)
    pnl, residuals = task.scenarios.pnl[-days:], filtered.residuals[-days:]
    if tail.day_weights is None:
        weights = np.tile(_variance_weights(filtered, pnl) * pnl, (2, 1))
    else:
        rescaling = np.divide(residuals, pnl, out=np.zeros(days), where=pnl != 0)
        weights = tail_weights(residuals, tail.day_weights, confidence) * rescaling
    return as_shares(weights @ task.scenarios.by_position(task.scenarios.moves[-days:]))


def _variance_weights(filtered: Filtered, pnl: Floats) -> Floats:
    """Each day's weight in tomorrow's variance, with the long-run part spread evenly."""
    recent = np.zeros(len(pnl))
    if isinstance(garch := filtered.dynamics, Garch):
        recent = (garch.rise + garch.fall) / 2 * garch.beta ** np.arange(len(pnl) - 1.0, -1.0, -1.0)
    squares = pnl * pnl
    return recent + max(filtered.sigma**2 - float(recent @ squares), 0) / (
        float(squares.sum()) or 1
    )
