"""How heavy a sample's tail is."""

import math

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.finding import Finding, fallback
from riskbatch.models.tails import student
from riskbatch.models.tails.distributions import Empirical, ParetoTail

MIN_DOF, MAX_DOF = 2.5, 50.0
LEAST_EXCEEDANCES = 10

_MAX_LIKELIHOOD_DOF = 500.0
_HILL_SIGMAS = 3


def degrees_of_freedom(sample: Floats, method: float | str) -> tuple[float, tuple[Finding, ...]]:
    """The t degrees of freedom of a zero-mean sample, and a finding if they had to be raised."""
    if not isinstance(method, str):
        return method, ()
    estimate = _DOF_METHODS[method](sample) if sample.any() else MAX_DOF
    if estimate > MIN_DOF:
        return estimate, ()
    message = (
        f"tail too heavy for a t with a variance ({method} gave {estimate:.2f} degrees of "
        f"freedom); used {MIN_DOF}"
    )
    return MIN_DOF, (fallback(message),)


def shape_moments(sample: Floats) -> tuple[float, float]:
    """Skewness and excess kurtosis, with divisor n."""
    centred = sample - sample.mean()
    squares = centred * centred
    variance = float(squares.mean())
    if variance <= 1e-24 * float(np.abs(sample).max()) ** 2:
        return 0.0, 0.0
    return float((squares * centred).mean()) / variance**1.5, float(
        (squares**2).mean()
    ) / variance**2 - 3


def fit_pareto_tail(sample: Floats, threshold: float) -> ParetoTail | None:
    """Maximum likelihood on the losses beyond the worst `threshold` of the sample.

    For a given shape / scale the best shape has a closed form (Grimshaw, 1993), which leaves
    a search in one dimension. The shape is kept above -1, where the likelihood is bounded.
    """
    from scipy.optimize import brentq

    start = Empirical(sample).risk(1 - threshold)[0]
    excesses = -sample[-sample > start + 1e-12 * abs(start)] - start
    if len(excesses) < LEAST_EXCEEDANCES:
        return None
    largest = float(excesses.max())
    scaled = excesses / largest

    def slope(ratio: float) -> float:
        shape = float(np.log1p(ratio * scaled).sum()) / len(scaled)
        return ((1 + shape) * float((1 / (1 + ratio * scaled)).sum()) / len(scaled) - 1) / ratio**2

    # An even count keeps the ratio 0, where the formula is 0 / 0, off the grid.
    ratios = np.expm1(np.arange(-7.75, 16, 0.5))
    shapes = np.log1p(np.outer(ratios, scaled)).mean(axis=1)
    profile = np.where(shapes > -1, -np.log(shapes / ratios) - shapes, -np.inf)
    best = int(profile.argmax())
    ratio, low, high = ratios[[best, max(best - 1, 0), min(best + 1, len(ratios) - 1)]].tolist()
    if slope(low) > 0 > slope(high):
        ratio = brentq(slope, low, high, xtol=1e-13)
    shape = float(np.log1p(ratio * scaled).mean())
    return ParetoTail(start, len(excesses) / len(sample), shape, largest * shape / ratio)


def _by_likelihood(sample: Floats) -> float:
    from scipy.optimize import brentq

    squares = sample * sample / np.mean(sample * sample)

    def slope(inverse_dof: float) -> float:
        return student.inverse_dof_slopes(squares, 1 / inverse_dof)[0]

    lightest, heaviest = 1 / _MAX_LIKELIHOOD_DOF, 1 / 2.05
    if slope(lightest) >= 0:
        return _MAX_LIKELIHOOD_DOF
    return 1 / float(heaviest if slope(heaviest) <= 0 else brentq(slope, lightest, heaviest))


def _by_kurtosis(sample: Floats) -> float:
    excess = shape_moments(sample)[1]
    return min(4 + 6 / excess, _MAX_LIKELIHOOD_DOF) if excess > 0 else _MAX_LIKELIHOOD_DOF


def _by_hill_regression(sample: Floats) -> float:
    """Huisman, Koedijk and Pownall (1998): regress out the Hill estimator's small-sample bias."""
    logs = np.log(-np.sort(sample[sample < 0]))
    most = len(logs) // 2
    if most < 2:
        return MAX_DOF
    ranks = np.arange(1.0, most + 1)
    hill = np.cumsum(logs[:most]) / ranks - logs[1 : most + 1]
    centred = ranks - ranks.mean()
    return _from_tail_index(
        float(hill.mean() - ranks.mean() * (centred @ hill) / (centred @ centred))
    )


def _by_plain_hill(sample: Floats) -> float:
    sizes = np.abs(sample) / (_HILL_SIGMAS * math.sqrt(np.mean(sample * sample)))
    beyond = sizes[sizes > 1]
    return _from_tail_index(float(np.log(beyond).mean()) if len(beyond) else 0.0)


def _from_tail_index(index: float) -> float:
    return min(1 / index, MAX_DOF) if index > 0 else MAX_DOF


_DOF_METHODS = {
    "likelihood": _by_likelihood,
    "kurtosis": _by_kurtosis,
    "var-x": _by_hill_regression,
    "hill": _by_plain_hill,
}
