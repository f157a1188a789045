"""Tails: from a filter's standardised residuals to the distribution of tomorrow's."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.finding import Finding, fallback
from riskbatch.models.options import Options
from riskbatch.models.tails import student
from riskbatch.models.tails.cornish_fisher import CornishFisher
from riskbatch.models.tails.distributions import (
    AgeWeighted,
    Distribution,
    Empirical,
    Normal,
    Scaled,
    StudentT,
    age_weights,
    normal_grid,
)
from riskbatch.models.tails.estimators import (
    LEAST_EXCEEDANCES,
    degrees_of_freedom,
    fit_pareto_tail,
    shape_moments,
)

# ES grows as 1 / (1 - shape), so it stops meaning anything a little before it is infinite.
_LARGEST_PARETO_SHAPE = 0.9


@dataclass(frozen=True)
class Residuals:
    recent: Floats
    # The same as they stood at the last refit: a tail's shape is estimated from these.
    at_refit: Floats
    # Degrees of freedom, where the filter was fitted with them.
    dof: float | None


@dataclass(frozen=True)
class Tail:
    distribution: Distribution
    # Equally likely values to draw paths from.
    shocks: Callable[[], Floats] | None = None
    # Each day's probability where the tail is made of the days themselves; else None.
    day_weights: Floats | None = None
    parameters: dict[str, float] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()


_REARRANGED = fallback("Cornish-Fisher expansion not monotone; rearranged")
TailFit = Callable[[Residuals, Options], Tail]


def standard_normal(_residuals: Residuals, _options: Options) -> Tail:
    return Tail(Normal(), normal_grid)


def fitted_normal(residuals: Residuals, options: Options) -> Tail:
    sample = residuals.recent
    mean = float(sample.mean()) if options.mean else 0.0
    scale = float(sample.std(ddof=1)) if options.mean else math.sqrt(np.mean(sample * sample))
    return Tail(
        Scaled(Normal(), scale, mean),
        lambda: mean + scale * normal_grid(),
        parameters={"residual_mean": mean, "residual_sigma": scale},
    )


def student_t(residuals: Residuals, options: Options) -> Tail:
    dof, found = degrees_of_freedom(residuals.at_refit, residuals.dof or options.dof)
    return Tail(
        StudentT(dof), lambda: student.from_normal(normal_grid(), dof), None, {"dof": dof}, found
    )


def cornish_fisher(residuals: Residuals, _options: Options) -> Tail:
    sample = residuals.recent
    cubic = CornishFisher(*shape_moments(sample))
    return Tail(
        Scaled(cubic, float(sample.std()), float(sample.mean())),
        parameters=vars(cubic),
        findings=() if cubic.is_monotone else (_REARRANGED,),
    )


def empirical(residuals: Residuals, options: Options) -> Tail:
    sample = residuals.recent
    return Tail(Empirical(sample, options.quantile), lambda: sample, age_weights(len(sample), 1.0))


def age_weighted(residuals: Residuals, options: Options) -> Tail:
    sample = residuals.recent
    return Tail(AgeWeighted(sample, options.decay), None, age_weights(len(sample), options.decay))


def pareto(residuals: Residuals, options: Options) -> Tail:
    plain = empirical(residuals, options)
    fit = fit_pareto_tail(residuals.at_refit, options.threshold)
    if fit is None or fit.shape >= _LARGEST_PARETO_SHAPE:
        problem = (
            f"GPD shape {fit.shape:.2f} leaves no usable ES"
            if fit
            else f"fewer than {LEAST_EXCEEDANCES} losses beyond the GPD threshold"
        )
        return replace(
            plain, findings=(fallback(f"{problem}; fell back to historical simulation"),)
        )

    def shocks() -> Floats:
        tails = (np.arange(2**14) + 0.5) / 2**14
        body = np.sort(residuals.at_refit)[(tails * len(residuals.at_refit)).astype(int)]
        return np.where(tails < fit.mass, -fit.loss(tails), body)

    return replace(plain, distribution=fit, shocks=shocks, parameters=vars(fit))


# These keep the shape of the days' own outcomes, however lopsided options make it.
MADE_OF_DAYS = (empirical, age_weighted, pareto)
