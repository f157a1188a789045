"""The Basel traffic light, its running count, and indicative capital."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from riskbatch.arrays import Flags, Floats, Ints
from riskbatch.numerics import bdtr

WINDOW = 250
CONFIDENCE = 0.99
CAPITAL_HORIZON = 10
CAPITAL_AVERAGE_DAYS = 60
GREEN, AMBER, RED = "green", "amber", "red"
# The most exceptions in 250 days with which a desk keeps its internal model, by confidence.
DESK_LIMITS = {0.99: 12, 0.975: 30}

_AMBER_FROM, _RED_FROM = 0.95, 0.9999
# For 4 or fewer exceptions, then 5 to 9, then 10 or more.
_MULTIPLIERS = (3.00, 3.40, 3.50, 3.65, 3.75, 3.85, 4.00)
_FRTB_MULTIPLIERS = (1.50, 1.70, 1.76, 1.83, 1.88, 1.92, 2.00)


@dataclass(frozen=True)
class TrafficLight:
    zone: str
    multiplier: float
    frtb_multiplier: float
    # Of this many exceptions or fewer, from a correct model.
    probability: float


@cache
def traffic_light(exceptions: int, observations: int, confidence: float) -> TrafficLight:
    """Away from 250 days at 99%, amber takes the multiplier of the equally unlikely count there.

    No exceptions is always green, though in five days or fewer it passes the 95% rule.
    """
    probability = float(bdtr(exceptions, observations, 1 - confidence))
    if exceptions == 0 or probability < _AMBER_FROM:
        zone, step = GREEN, 0
    elif probability >= _RED_FROM:
        zone, step = RED, -1
    else:
        standard = bdtr(np.arange(6, 10), WINDOW, 1 - CONFIDENCE)
        zone, step = AMBER, 1 + int((standard <= probability + 1e-12).sum())
    return TrafficLight(zone, _MULTIPLIERS[step], _FRTB_MULTIPLIERS[step], probability)


@cache
def zone_starts(observations: int, confidence: float) -> tuple[int, int]:
    """The counts at which amber and red begin."""
    probabilities = bdtr(np.arange(observations + 1), observations, 1 - confidence)
    amber, red = np.maximum(probabilities.searchsorted([_AMBER_FROM, _RED_FROM]), 1).tolist()
    return amber, red


def is_exception(pnl: Floats, var: Floats) -> Flags:
    """A loss strictly beyond VaR. NaN on either side is a missing number, and counts."""
    # A riskless book's loss is its VaR, and the last digit mustn't decide.
    return ~(-pnl <= var * (1 + 1e-9))


def running_count(flags: Flags, slots: Ints) -> Ints:
    """Flags among the last 250 business days. `slots` numbers each row's business day."""
    totals = np.concatenate([[0], np.cumsum(flags)])
    return np.asarray(totals[1:] - totals[slots.searchsorted(slots - WINDOW, "right")])


def capital_charge(ten_day_var: Floats, multipliers: Floats) -> tuple[Floats, Floats]:
    """Each day's mean VaR over up to 60 days, skipping NaN, and max(VaR, multiplier x that)."""
    known = ~np.isnan(ten_day_var)
    window = np.ones(CAPITAL_AVERAGE_DAYS)
    totals = np.convolve(np.where(known, ten_day_var, 0), window)[: len(known)]
    means = totals / np.maximum(np.convolve(known, window)[: len(known)], 1)
    return means, np.maximum(ten_day_var, multipliers * means)
