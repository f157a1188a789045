"""The recommended model: the mean of two asymmetric filtered models that err in different ways."""

from dataclasses import dataclass, replace

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.models import tails
from riskbatch.models.attribution import as_shares
from riskbatch.models.distributions import Averaged, Distribution
from riskbatch.models.engine import Outlook, Task
from riskbatch.models.factors import revalued_history
from riskbatch.models.filtered import FilterAndTail
from riskbatch.models.filters import Filter, run_filter

# Small enough that only the book's first-order exposure shows.
_NUDGE = 1e-3


def blend(task: Task) -> Outlook:
    options = task.options
    parts = {
        "gjr": (tails.pareto, {"fit_window": options.window}),
        "threshold": (tails.empirical, {"window": max(options.window // 2, options.days_needed)}),
    }
    engine = _RescaledMoves if task.scenarios.book.options else FilterAndTail
    return _mean_of(
        {
            kind: engine(kind, tail)(replace(task, options=options.model_copy(update=own)))
            for kind, (tail, own) in parts.items()
        }
    )


@dataclass(frozen=True)
class _RescaledMoves:
    """For a book with options, whose P&L doesn't grow in step with volatility.

    The filter runs on the book's first-order P&L and rescales each day's moves, which are then
    revalued in full. Without options that is the same as rescaling the P&L itself.
    """

    filter: str
    tail: tails.TailFit

    def __call__(self, task: Task) -> Outlook:
        scenarios, options = task.scenarios, task.options
        moves = scenarios.moves[-options.fit_days - 2 * options.refit_every :]
        linear = (scenarios.revalue(_NUDGE * moves) - scenarios.revalue(-_NUDGE * moves)) / (
            2 * _NUDGE
        )
        earlier = task.as_at_refit(linear)
        filtered = run_filter(
            Filter(self.filter),
            linear[-options.fit_days :],
            None if earlier is None else earlier[-options.fit_days :],
        )
        recent = linear[-options.window :]
        rescaled = filtered.residuals[-len(recent) :] * filtered.sigma
        scales = np.divide(rescaled, recent, out=np.ones(len(recent)), where=recent != 0)
        outlook = revalued_history(task, moves[-len(recent) :] * scales[:, None], self.tail)
        return replace(
            outlook,
            parameters=filtered.parameters() | outlook.parameters,
            notes=filtered.notes + outlook.notes,
        )


def _mean_of(outlooks: dict[str, Outlook]) -> Outlook:
    def over(horizon: int) -> tuple[Distribution, str]:
        found = [outlook.over(horizon) for outlook in outlooks.values()]
        methods = dict.fromkeys(method for _, method in found)
        return Averaged(tuple(part for part, _ in found)), " and ".join(methods)

    def shares(confidence: float) -> tuple[Floats, Floats]:
        amounts = [
            np.array(outlook.shares(confidence)).T * outlook.over(1)[0].risk(confidence)
            for outlook in outlooks.values()
        ]
        return as_shares(np.sum(amounts, axis=0).T)

    notes = dict.fromkeys(note for outlook in outlooks.values() for note in outlook.notes)
    parameters: dict[str, object] = {name: part.parameters for name, part in outlooks.items()}
    return Outlook(over, shares, parameters, tuple(notes))
