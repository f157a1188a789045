"""Models that work on each risk factor's own moves, then revalue the book."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.models.attribution import as_shares, tail_weights
from riskbatch.models.distributions import Distribution, Empirical, age_weights
from riskbatch.models.engine import ROOT_TIME, STRETCHED, Outlook, Task
from riskbatch.models.filters import Filter, Filtered, run_filter
from riskbatch.words import listing


def filter_factors(task: Task, kind: str) -> list[Filtered]:
    moves, days = task.scenarios.moves, task.options.fit_days
    wanted, earlier = Filter(kind, task.options.decay), task.as_at_refit(moves)
    return [
        run_filter(
            wanted, moves[-days:, column], None if earlier is None else earlier[-days:, column]
        )
        for column in range(moves.shape[1])
    ]


def grouped_notes(factors: Sequence[str], notes: Iterable[Iterable[str]]) -> tuple[str, ...]:
    """One note for each kind, naming the factors that it applies to."""
    affected: dict[str, list[str]] = {}
    for factor, own in zip(factors, notes, strict=True):
        for note in filter(None, own):
            affected.setdefault(note, []).append(factor)
    return tuple(
        f"{listing(names)}: {note}" if any(names) else note for note, names in affected.items()
    )


@dataclass(frozen=True)
class HullWhite:
    """Historical simulation on moves rescaled from their own day's volatility to tomorrow's."""

    filter: str

    def __call__(self, task: Task) -> Outlook:
        scenarios, options = task.scenarios, task.options
        filtered = filter_factors(task, self.filter)
        moves = np.column_stack([one.residuals[-options.window :] * one.sigma for one in filtered])

        def pnl(horizon: int) -> Floats:
            return scenarios.revalue(scenarios.stretched(moves, horizon), horizon)

        def over(horizon: int) -> tuple[Distribution, str]:
            method = STRETCHED if scenarios.book.options else ROOT_TIME
            return Empirical(pnl(horizon), options.quantile), method if horizon > 1 else ""

        def shares(confidence: float) -> tuple[Floats, Floats]:
            weights = tail_weights(pnl(1), age_weights(len(moves), 1.0), confidence)
            return as_shares(weights @ scenarios.by_position(scenarios.stretched(moves, 1)))

        factors = scenarios.book.factors
        return Outlook(
            over,
            shares,
            {
                "factors": {
                    name: one.parameters() for name, one in zip(factors, filtered, strict=True)
                }
            },
            grouped_notes(factors, (one.notes for one in filtered)),
        )
