"""Models that work on each risk factor's own moves, then revalue the book."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.finding import Finding
from riskbatch.models.engines.attribution import as_shares, tail_weights
from riskbatch.models.engines.overlapping import overlapped
from riskbatch.models.engines.refit import refit_factors
from riskbatch.models.engines.task import ROOT_TIME, STRETCHED, Outlook, Task
from riskbatch.models.filters.fallbacks import Filtered
from riskbatch.models.tails import tail_fits
from riskbatch.models.tails.distributions import Distribution, age_weights
from riskbatch.portfolio.parts import Parts
from riskbatch.words import listing


def filter_factors(task: Task, kind: str) -> list[Filtered]:
    return [one.today for one in refit_factors(task, kind, range(len(task.scenarios.book.factors)))]


def by_factor(factors: Sequence[str], findings: Iterable[Iterable[Finding]]) -> tuple[Finding, ...]:
    """One for each finding that any factor has, naming the factors that it applies to."""
    affected: dict[Finding, list[str]] = {}
    for factor, own in zip(factors, findings, strict=True):
        for finding in own:
            affected.setdefault(finding, []).append(factor)
    return tuple(
        replace(one, message=f"{listing(names)}: {one.message}") if any(names) else one
        for one, names in affected.items()
    )


def revalued_history(task: Task, moves: Floats, fit_tail: tail_fits.TailFit) -> Outlook:
    """A tail on the book's P&L under `moves`, one row for each past day."""
    scenarios = task.scenarios

    def pnl(horizon: int) -> Floats:
        return scenarios.revalue(scenarios.stretched(moves, horizon), horizon)

    def tail(outcomes: Floats) -> tail_fits.Tail:
        return fit_tail(tail_fits.Residuals(outcomes, outcomes, None), task.options)

    outcomes = pnl(1)
    one_day = tail(outcomes)

    def over(horizon: int) -> tuple[Distribution, str]:
        if horizon == 1:
            return one_day.distribution, ""
        if task.options.overlapping:
            return overlapped(task, moves, horizon, fit_tail)
        return tail(pnl(horizon)).distribution, ROOT_TIME if scenarios.book.is_linear else STRETCHED

    def shares(confidence: float, parts: Parts) -> tuple[Floats, Floats]:
        weights = tail_weights(outcomes, age_weights(len(moves), 1.0), confidence)
        return as_shares(weights @ scenarios.in_parts(parts, scenarios.stretched(moves, 1)))

    return Outlook(over, shares, dict(one_day.parameters), one_day.findings)


@dataclass(frozen=True)
class HullWhite:
    """Historical simulation on moves rescaled from their own day's volatility to tomorrow's."""

    filter: str

    def __call__(self, task: Task) -> Outlook:
        filtered, factors = filter_factors(task, self.filter), task.scenarios.book.factors.names
        moves = np.column_stack(
            [one.residuals[-task.options.window :] * one.sigma for one in filtered]
        )
        fitted = {name: one.parameters() for name, one in zip(factors, filtered, strict=True)}
        return replace(
            revalued_history(task, moves, tail_fits.empirical),
            parameters={"factors": fitted},
            findings=by_factor(factors, (one.findings for one in filtered)),
        )
