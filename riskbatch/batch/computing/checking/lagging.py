"""Closes that are hours apart. One market's news then reaches the other's close a day later."""

import math

import numpy as np

from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.models.catalogue import Model
from riskbatch.portfolio.valuation import Valuation

_MOST_DAYS, _LEAST_DAYS, _HORIZON = 1000, 250, 10
_LARGEST = 20
# The error worth telling of, and the standard errors by which a lead must be beyond chance.
_MATERIAL, _SURE = 0.1, 3


def unsynchronised_closes(valuation: Valuation, official: Model) -> list[Finding]:
    scenarios = valuation.scenarios.last(_MOST_DAYS)
    if (
        len(scenarios.days) < _LEAST_DAYS
        or len(valuation.paced_by) < 2
        or official.options.overlapping
    ):
        return []
    pnl = valuation.book.position_pnl(scenarios.moves, 0)
    pnl -= pnl.mean(axis=0)
    sizes, total = pnl.std(axis=0), pnl.sum(axis=1)
    largest = [at for at in np.argsort(-sizes, kind="stable")[:_LARGEST] if sizes[at]]
    if len(largest) < 2 or not total.any():
        return []
    # Clipped, so that one crash makes no lead.
    scores = np.clip(pnl[:, largest] / sizes[largest], -3, 3)
    lagged = scores[:-1].T @ scores[1:] / len(scores)
    leads = np.abs(lagged) - np.abs(lagged.T)
    late, early = (largest[at] for at in np.unravel_index(leads.argmax(), leads.shape))
    echo = float(total[:-1] @ total[1:] / (total @ total))
    error = 1 / math.sqrt(max(1 + 2 * echo * (1 - 1 / _HORIZON), 0.1)) - 1
    # The more pairs there are, the further the best of them gets by chance.
    chance, pairs = _SURE / math.sqrt(len(scores)), math.comb(len(largest), 2)
    is_sure = leads.max() > chance * (1 + math.log(pairs) / 7) and abs(echo) > chance
    if not is_sure or abs(error) < _MATERIAL:
        return []
    symbols = valuation.book.symbols
    message = (
        f"{symbols[early]} follows {symbols[late]} a day later, as when closes are hours apart, so "
        f"the square root of time {'over' if error > 0 else 'under'}states the 10-day VaR by about "
        f"{abs(error):.0%}"
    )
    remedy, since = "a historical model with overlapping = true allows for it", scenarios.days[0]
    return [Finding(Code.UNSYNCHRONISED_CLOSES, message, symbols[early], remedy, day=int(since))]
