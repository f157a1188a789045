"""What every kind of model is given and gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.finding import Finding
from riskbatch.marketdata.calendar import weekday_number
from riskbatch.models.options import Options
from riskbatch.models.tails.distributions import Distribution
from riskbatch.portfolio.parts import Parts
from riskbatch.portfolio.scenarios import Scenarios

ROOT_TIME = "square root of time"
STRETCHED = "moves grown by the square root of time, fully revalued"
PATHS = "path simulation"

# For a confidence: each part's share of the one-day VaR, and of ES. Each sums to one.
Shares = Callable[[float, Parts], tuple[Floats, Floats]]


@dataclass(frozen=True)
class Task:
    scenarios: Scenarios
    options: Options
    seed: int
    # What its fits have worked out and can share.
    found: dict[str, Any] = field(default_factory=dict, init=False, compare=False)

    def random(self) -> np.random.Generator:
        """A fresh stream, so that one horizon's answer doesn't depend on which others are asked."""
        return np.random.default_rng(self.seed)

    def as_at_refit(self, history: Floats) -> Floats | None:
        """`history` as it stood at the last refit, on a schedule fixed by the calendar.

        None on a refit day. Early on, when too little stood then, the first days that suffice.
        """
        every, days = self.options.refit_every, self.scenarios.days
        if every == 1:
            return None
        period = weekday_number(self.scenarios.as_of) // every
        rows = len(days)
        while rows > 1 and weekday_number(int(days[rows - 2])) // every == period:
            rows -= 1
        lag = len(days) - max(rows, self.options.days_needed)
        return history[:-lag] if lag > 0 else None


@dataclass(frozen=True)
class Outlook:
    """A model fitted to one book on one day."""

    # For a horizon in business days: the distribution of P&L, and how it was reached.
    over: Callable[[int], tuple[Distribution, str]]
    shares: Shares
    parameters: dict[str, object] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()


Engine = Callable[[Task], Outlook]
