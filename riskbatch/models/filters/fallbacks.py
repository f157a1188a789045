"""Volatility filters: a series becomes standardised residuals and tomorrow's volatility."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.models.filters.arch_fits import fit_with_arch
from riskbatch.models.filters.components import Components
from riskbatch.models.filters.egarch import Egarch, fit_egarch
from riskbatch.models.filters.garch import Garch, ThresholdGarch, signed_root
from riskbatch.models.filters.garch_fit import fit_garch

CONSTANT, EWMA, COMPONENTS = "constant", "ewma", "components"
RISKMETRICS_DECAY = 0.94

# What stands in for a filter whose fit fails or whose result isn't plausible.
FALLBACKS = {
    "egarch": "egarch with alpha >= 0",
    "egarch with alpha >= 0": "gjr",
    COMPONENTS: "threshold",
    "threshold": "gjr",
    "gjr": "garch",
    "garch-t": "garch",
    "garch": EWMA,
    EWMA: CONSTANT,
}

Dynamics = Garch | ThresholdGarch | Egarch

_LEAST_SHARE_OF_SAMPLE = 0.05
_MOST_TIMES_LARGEST_MOVE = 2.0
_LARGEST_RESIDUAL = 100.0
_STALE_DAYS, _LARGEST_RESIDUAL_AFTER_STALE = 20, 8.0
_EGARCH_TIMES_EWMA = 4.0


@dataclass(frozen=True)
class Filter:
    kind: str
    decay: float = RISKMETRICS_DECAY
    mean: bool = False


@dataclass(frozen=True)
class Filtered:
    kind: str
    dynamics: Dynamics | Components
    residuals: Floats
    mean: float
    sigma: float
    findings: tuple[Finding, ...] = ()

    def parameters(self) -> dict[str, object]:
        fitted = self.dynamics.parameters() if self.kind in FALLBACKS.keys() - {EWMA} else {}
        return {"filter": self.kind, "sigma": self.sigma, **fitted}


def run_filter(wanted: Filter, series: Floats, fitted_on: Floats | None = None) -> Filtered:
    """Filter `series`, with parameters from `fitted_on` if that is given.

    Results are remembered, so models and portfolios that need the same fit share it.
    """
    return _run(wanted, series.tobytes(), None if fitted_on is None else fitted_on.tobytes())


@lru_cache(maxsize=2048)
def _run(wanted: Filter, data: bytes, fit_data: bytes | None) -> Filtered:
    series = np.frombuffer(data)
    if wanted.kind == CONSTANT or not series.any():
        return _constant(series)
    dynamics = _fit(wanted, data if wanted.kind == EWMA else fit_data or data)
    if dynamics is None:
        problem = "did not converge"
    else:
        try:
            filtered = Filtered(wanted.kind, dynamics, *dynamics.standardise(series))
            problem = implausible(filtered, series)
        except OverflowError:
            problem = "exploded"
        if not problem:
            return filtered
    stand_in = _run(replace(wanted, kind=FALLBACKS[wanted.kind]), data, fit_data)
    return in_place_of(wanted.kind, problem, stand_in)


def in_place_of(kind: str, problem: str, stand_in: Filtered) -> Filtered:
    """Another filter does about as well. A constant volatility doesn't, and is more than a note."""
    found = Finding(
        Code.MODEL_FALLBACK, f"{kind} {problem}; fell back to {FALLBACKS[kind]} volatility"
    )
    found = found if FALLBACKS[kind] == CONSTANT else found.as_note()
    return replace(stand_in, findings=(found, *stand_in.findings))


@lru_cache(maxsize=2048)
def _fit(wanted: Filter, data: bytes) -> Dynamics | None:
    series = np.frombuffer(data)
    if not series.any():
        return None
    if wanted.kind == EWMA:
        news = 1 - wanted.decay
        return Garch(0.0, news, news, wanted.decay, first_variance=_mean_square(series))
    with np.errstate(all="ignore"):
        if wanted.kind.startswith("egarch"):
            return fit_egarch(series, positive_alpha=wanted.kind != "egarch")
        if wanted.kind == "threshold":
            on_roots = _fit_garch(signed_root(series), asymmetric=True)
            return on_roots and ThresholdGarch(on_roots)
        return _fit_garch(series, wanted.kind == "gjr", wanted.kind == "garch-t", wanted.mean)


def _fit_garch(
    series: Floats, asymmetric: bool, student_t: bool = False, mean: bool = False
) -> Garch | None:
    fast = None if mean else fit_garch(series, asymmetric=asymmetric, student_t=student_t)
    return fast or fit_with_arch(series, asymmetric=asymmetric, student_t=student_t, mean=mean)


def _constant(series: Floats) -> Filtered:
    variance = _mean_square(series)
    sigma = math.sqrt(variance)
    return Filtered(CONSTANT, Garch(variance, 0.0, 0.0, 0.0), series / (sigma or 1), 0.0, sigma)


def implausible(filtered: Filtered, series: Floats) -> str:
    """What is wrong with a filter's result, whatever its optimiser said; empty if nothing is."""
    if not filtered.sigma <= _MOST_TIMES_LARGEST_MOVE * np.abs(series).max():
        return "exploded"
    if filtered.sigma < _LEAST_SHARE_OF_SAMPLE * math.sqrt(_mean_square(series)):
        return "collapsed towards zero"
    largest = np.abs(filtered.residuals).max()
    if largest > _LARGEST_RESIDUAL_AFTER_STALE and _longest_standstill(series) >= _STALE_DAYS:
        return "collapsed during a run of stale prices"
    if not largest <= _LARGEST_RESIDUAL:
        return f"left a residual beyond {_LARGEST_RESIDUAL:g} standard deviations"
    if isinstance(filtered.dynamics, Egarch):
        ratio = filtered.sigma / run_filter(Filter(EWMA), series).sigma
        if not 1 / _EGARCH_TIMES_EWMA < ratio < _EGARCH_TIMES_EWMA:
            return "strayed far from recent volatility"
    return ""


def _longest_standstill(series: Floats) -> int:
    return int(np.diff(np.flatnonzero(series), prepend=-1, append=len(series)).max()) - 1


def _mean_square(series: Floats) -> float:
    return float(series @ series) / len(series)
