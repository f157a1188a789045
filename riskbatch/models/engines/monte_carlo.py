"""Monte Carlo models: correlated draws of every risk factor, fully revalued in blocks."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.finding import Finding, fallback
from riskbatch.models.engines.attribution import as_shares, tail_weights
from riskbatch.models.engines.hull_white import by_factor, filter_factors
from riskbatch.models.engines.task import STRETCHED, Outlook, Task
from riskbatch.models.engines.trading_days import halts_read
from riskbatch.models.filters.fallbacks import Filtered
from riskbatch.models.filters.garch import Garch
from riskbatch.models.tails import student
from riskbatch.models.tails.distributions import Distribution, Empirical, age_weights
from riskbatch.models.tails.estimators import degrees_of_freedom
from riskbatch.numerics import ndtri, stdtr
from riskbatch.portfolio.halts import as_daily
from riskbatch.portfolio.parts import Parts

# Memory stays at a few arrays of this many numbers, whatever the draws and the factors.
_NUMBERS_A_BLOCK = 2**19

# From correlated standard normal scores (draws, factors) and a horizon, to moves.
Margins = Callable[[Floats, int], Floats]


@dataclass(frozen=True)
class Brownian:
    """Geometric Brownian motion; arithmetic for a factor that moves in absolute terms."""

    filter: str

    def __call__(self, task: Task) -> Outlook:
        book, recent = task.scenarios.book, task.scenarios.moves[-task.options.window :]
        filtered = filter_factors(task, self.filter)
        drifts = recent.mean(axis=0) if task.options.drift else np.zeros(len(filtered))

        def margins(scores: Floats, horizon: int) -> Floats:
            variances = np.array([_variance_over(one, horizon) for one in filtered])
            steps = scores * np.sqrt(variances) + drifts * horizon
            return book.factors.brownian(steps, variances)

        residuals = np.column_stack([one.residuals[-len(recent) :] for one in filtered])
        factors = {
            name: one.parameters() for name, one in zip(book.factors.names, filtered, strict=True)
        }
        found = by_factor(book.factors.names, (one.findings for one in filtered))
        return _simulate(task, residuals, margins, "simulation to the horizon", factors, found)


def t_margins(task: Task) -> Outlook:
    """A copula over unit-variance t margins, each with its own degrees of freedom."""
    scenarios, options = task.scenarios, task.options
    recent, earlier = scenarios.moves[-options.window :], task.as_at_refit(scenarios.moves)
    fitted_on = (scenarios.moves if earlier is None else earlier)[-options.fit_days :]
    fits = [degrees_of_freedom(column, options.dof) for column in fitted_on.T]
    sigmas = np.sqrt((recent * recent).mean(axis=0))
    for column, halted in halts_read(scenarios, options).items():
        traded = as_daily(scenarios.moves[-len(halted) :, column], halted)[~halted]
        then = traded[
            : len(traded) - (0 if earlier is None else len(scenarios.moves) - len(earlier))
        ]
        fits[column] = degrees_of_freedom(then[-options.fit_days :], options.dof)
        sigmas[column] = np.sqrt(np.mean(traded[-options.window :] ** 2))

    def margins(scores: Floats, horizon: int) -> Floats:
        columns = zip(np.ascontiguousarray(scores.T), fits, strict=True)
        units = np.array([student.from_normal(column, dof) for column, (dof, _) in columns])
        return scenarios.stretched(units.T * sigmas, horizon)

    names = scenarios.book.factors.names
    factors: dict[str, dict[str, object]] = {
        name: {"sigma": sigma, "dof": dof}
        for name, sigma, (dof, _) in zip(names, sigmas.tolist(), fits, strict=True)
    }
    found = by_factor(names, (own for _, own in fits))
    return _simulate(task, recent, margins, STRETCHED, factors, found)


def correlation_root(sample: Floats) -> tuple[Floats, bool]:
    """A matrix R with R'R the zero-mean correlation of `sample`, and whether that is singular.

    It comes from the data, not from a factored covariance, so it exists for twin series and
    for more factors than days, and it can never be indefinite.
    """
    lengths = np.sqrt((sample * sample).sum(axis=0))
    scaled = sample / np.where(lengths > 0, lengths, 1)
    if scaled.shape[1] > scaled.shape[0]:
        return scaled, True
    values, vectors = np.linalg.eigh(scaled.T @ scaled)
    kept = values > 1e-12 * len(values)
    return (vectors * np.sqrt(np.where(kept, values, 0))) @ vectors.T, not kept.all()


def _simulate(
    task: Task,
    sample: Floats,
    margins: Margins,
    method: str,
    factors: dict[str, dict[str, object]],
    findings: tuple[Finding, ...],
) -> Outlook:
    scenarios = task.scenarios
    root, singular = correlation_root(sample)
    if singular:
        findings += (
            fallback("singular correlation matrix; simulated within the span of the history"),
        )

    def blocks(horizon: int) -> Iterator[Floats]:
        return (margins(scores, horizon) for scores in _scores(task, root))

    def pnl(horizon: int) -> Floats:
        return np.concatenate([scenarios.revalue(moves, horizon) for moves in blocks(horizon)])

    def over(horizon: int) -> tuple[Distribution, str]:
        return Empirical(pnl(horizon)), method if horizon > 1 else ""

    def shares(confidence: float, parts: Parts) -> tuple[Floats, Floats]:
        outcomes = pnl(1)
        weights = tail_weights(outcomes, age_weights(len(outcomes), 1.0), confidence)
        total = np.zeros((2, parts.count(scenarios.book)))
        for moves in blocks(1):
            own, weights = weights[:, : len(moves)], weights[:, len(moves) :]
            in_tail = own.any(axis=0)
            total += own[:, in_tail] @ scenarios.in_parts(parts, moves[in_tail])
        return as_shares(total)

    return Outlook(over, shares, {"factors": factors}, findings)


def _scores(task: Task, root: Floats) -> Iterator[Floats]:
    """Blocks of correlated normal scores, each draw beside its mirror image."""
    options, random = task.options, task.random()
    pairs, block = math.ceil(options.draws / 2), max(_NUMBERS_A_BLOCK // (2 * root.shape[1]), 1)
    for done in range(0, pairs, block):
        scores = random.standard_normal((min(block, pairs - done), len(root))) @ root
        if options.copula == "t":
            dof = options.copula_dof
            heavy = scores / np.sqrt(random.chisquare(dof, (len(scores), 1)) / dof)
            scores = -np.sign(heavy) * ndtri(stdtr(dof, -np.abs(heavy)))
        yield np.concatenate([scores, -scores])


def _variance_over(filtered: Filtered, horizon: int) -> float:
    """The sum of the expected daily variances."""
    garch, variance, total = filtered.dynamics, filtered.sigma**2, 0.0
    assert isinstance(garch, Garch)
    for _ in range(horizon):
        total += variance
        variance = garch.omega + ((garch.rise + garch.fall) / 2 + garch.beta) * variance
    return total
