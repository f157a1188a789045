"""The blends: means of two asymmetric filtered models that err in different ways."""

from dataclasses import replace

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.models.engines.attribution import as_shares
from riskbatch.models.engines.clues import Sources
from riskbatch.models.engines.filter_and_tail import FilterAndTail
from riskbatch.models.engines.task import Outlook, Task
from riskbatch.models.filters.fallbacks import COMPONENTS
from riskbatch.models.tails import tail_fits
from riskbatch.models.tails.distributions import Averaged, Distribution
from riskbatch.portfolio.parts import Parts


def blend(task: Task) -> Outlook:
    options = task.options
    parts = {
        "gjr": (tail_fits.pareto, {"fit_window": options.window}),
        "threshold": (
            tail_fits.empirical,
            {"window": max(options.window // 2, options.days_needed)},
        ),
    }
    return _mean_of(
        {
            kind: FilterAndTail(kind, tail)(replace(task, options=options.model_copy(update=own)))
            for kind, (tail, own) in parts.items()
        },
        (1, 1),
    )


def blend_x(task: Task) -> Outlook:
    options = task.options
    parts = {"gjr": {"fit_window": options.window}, COMPONENTS: {"window": options.fit_days}}
    # Too short a history is the same for both.
    tasks = {
        kind: replace(
            task, options=options.model_copy(update={"min_history": options.days_needed, **own})
        )
        for kind, own in parts.items()
    }
    outlook = _mean_of(
        {kind: FilterAndTail(kind, tail_fits.pareto)(own) for kind, own in tasks.items()}, (1, 2)
    )
    return replace(outlook, findings=(*outlook.findings, Sources.of(tasks[COMPONENTS]).finding))


def _mean_of(outlooks: dict[str, Outlook], weights: tuple[float, ...]) -> Outlook:
    def over(horizon: int) -> tuple[Distribution, str]:
        found = [outlook.over(horizon) for outlook in outlooks.values()]
        methods = dict.fromkeys(method for _, method in found)
        return Averaged(tuple(part for part, _ in found), weights), " and ".join(methods)

    def shares(confidence: float, parts: Parts) -> tuple[Floats, Floats]:
        amounts = [
            np.array(outlook.shares(confidence, parts)).T * outlook.over(1)[0].risk(confidence)
            for outlook in outlooks.values()
        ]
        return as_shares(np.tensordot(weights, amounts, 1).T)

    findings = dict.fromkeys(one for outlook in outlooks.values() for one in outlook.findings)
    parameters: dict[str, object] = {name: part.parameters for name, part in outlooks.items()}
    return Outlook(over, shares, parameters, tuple(findings))
