"""Models that are one volatility filter times one tail, on the book's own P&L history."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.models.engines import paths
from riskbatch.models.engines.attribution import as_shares, tail_weights
from riskbatch.models.engines.nonlinear import CurvedBook
from riskbatch.models.engines.overlapping import overlapped
from riskbatch.models.engines.refit import Refit
from riskbatch.models.engines.task import PATHS, ROOT_TIME, STRETCHED, Outlook, Task
from riskbatch.models.filters.fallbacks import CONSTANT, EWMA, Filtered
from riskbatch.models.filters.garch import Garch
from riskbatch.models.tails import tail_fits
from riskbatch.models.tails.distributions import Distribution, Scaled
from riskbatch.models.tails.tail_fits import Tail, TailFit
from riskbatch.portfolio.parts import Parts

_AS_IF_LINEAR = Finding(
    Code.OPTIONS_AS_LINEAR,
    "option P&L is treated as linear, which misjudges gamma",
    remedy="blend revalues it",
)


@dataclass(frozen=True)
class FilterAndTail:
    filter: str
    tail: TailFit

    @property
    def rescales_moves(self) -> bool:
        """Whether options are revalued under rescaled moves. That needs a tail made of days."""
        return self.filter != CONSTANT and self.tail in tail_fits.MADE_OF_DAYS

    def __call__(self, task: Task) -> Outlook:
        scenarios = task.scenarios
        if scenarios.curvature and self.rescales_moves:
            return CurvedBook(task, self.filter, self.tail, scenarios.curvature).outlook()
        filtered, tail, one_day = self._fit(task, scenarios.pnl)

        def over(horizon: int) -> tuple[Distribution, str]:
            if horizon == 1:
                return one_day, ""
            if task.options.overlapping:
                return overlapped(task, scenarios.moves, horizon, self.tail)
            grown: Distribution = Scaled(one_day, math.sqrt(horizon))
            method, gamma_growth = ROOT_TIME, 1.0
            if scenarios.curvature:
                history = _stretched_pnl(task, horizon)
                grown, method = self._fit(task, history)[2], STRETCHED
                later, sooner = (Refit(task, EWMA, pnl).today for pnl in (history, scenarios.pnl))
                gamma_growth = later.sigma / (sooner.sigma * math.sqrt(horizon))
            if not paths.has_paths(filtered) or tail.shocks is None:
                return grown, method
            shocks = tail.shocks()[-paths.MOST_SHOCKS :]
            totals = partial(paths.path_totals, filtered, shocks)
            simulated = Scaled(paths.simulate(task, len(shocks), horizon, totals), gamma_growth)
            if paths.exploded(simulated, grown):
                return grown, f"{method}, because the simulated paths exploded"
            return simulated, PATHS

        as_if_linear = bool(scenarios.curvature) and self.tail not in tail_fits.MADE_OF_DAYS
        return Outlook(
            over,
            partial(_shares, task, filtered, tail),
            filtered.parameters() | tail.parameters,
            (*filtered.findings, *tail.findings, *([_AS_IF_LINEAR] if as_if_linear else [])),
        )

    def _fit(self, task: Task, history: Floats) -> tuple[Filtered, Tail, Distribution]:
        refit = Refit(task, self.filter, history)
        filtered, tail = refit.today, self.tail(refit.residuals, task.options)
        return filtered, tail, Scaled(tail.distribution, filtered.sigma, filtered.mean)


def _stretched_pnl(task: Task, horizon: int) -> Floats:
    """First-order P&L grows by the square root of time, and options are revalued on top of it."""
    scenarios, growth = task.scenarios, math.sqrt(horizon)
    assert scenarios.curvature
    rows = task.options.days_read
    moves = growth * scenarios.moves[-rows:, scenarios.curvature.factors]
    remainder = scenarios.curvature.remainder(moves, scenarios.elapsed(horizon))
    return growth * scenarios.first_order_pnl[-rows:] + remainder


def _shares(
    task: Task, filtered: Filtered, tail: Tail, confidence: float, parts: Parts
) -> tuple[Floats, Floats]:
    """Euler shares: from the tail's own days where it has them, else from the covariance."""
    days = len(filtered.residuals if tail.day_weights is None else tail.day_weights)
    pnl, residuals = task.scenarios.pnl[-days:], filtered.residuals[-days:]
    if tail.day_weights is None:
        weights = np.tile(_variance_weights(filtered, pnl) * pnl, (2, 1))
    else:
        rescaling = np.divide(residuals, pnl, out=np.zeros(days), where=pnl != 0)
        weights = tail_weights(residuals, tail.day_weights, confidence) * rescaling
    return as_shares(weights @ task.scenarios.in_parts(parts, task.scenarios.moves[-days:]))


def _variance_weights(filtered: Filtered, pnl: Floats) -> Floats:
    """Each day's weight in tomorrow's variance, with the long-run part spread evenly."""
    recent = np.zeros(len(pnl))
    if isinstance(garch := filtered.dynamics, Garch):
        recent = (garch.rise + garch.fall) / 2 * garch.beta ** np.arange(len(pnl) - 1.0, -1.0, -1.0)
    squares = pnl * pnl
    return recent + max(filtered.sigma**2 - float(recent @ squares), 0) / (
        float(squares.sum()) or 1
    )
