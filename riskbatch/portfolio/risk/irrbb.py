"""Basel's six shocks for interest rate risk in the banking book (SRP31).

Each is added to the continuous zero rate at a flow's own time, with no buckets and no floor.
"""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.instruments.shift import Shift
from riskbatch.portfolio.risk.stress import StressResult
from riskbatch.portfolio.valuation import Valuation
from riskbatch.words import listing

Sizes = Mapping[str, Sequence[float]]
# Parallel, short and long, in basis points, as they apply from 2026.
SIZES: Sizes = {
    "USD": (200, 300, 225),
    "EUR": (225, 350, 200),
    "GBP": (275, 425, 250),
    "JPY": (100, 100, 100),
    "CHF": (175, 250, 200),
    "CAD": (200, 275, 175),
    "AUD": (350, 425, 300),
}
# How much of each size a scenario takes.
SCENARIOS = {
    "parallel up": (1, 0, 0),
    "parallel down": (-1, 0, 0),
    "steepener": (0, -0.65, 0.9),
    "flattener": (0, 0.8, -0.6),
    "short up": (0, 1, 0),
    "short down": (0, -1, 0),
}
_DECAY_YEARS = 4


def zero_rate_shock(scenario: str, sizes: Sizes, currency: str, years: Floats) -> Floats:
    parallel, short, long = np.multiply(SCENARIOS[scenario], sizes[currency]) / 1e4
    return np.asarray(parallel + long + (short - long) * np.exp(-years / _DECAY_YEARS))


def six_shocks(valuation: Valuation, name: str, own_sizes: Sizes) -> list[StressResult]:
    book, market, sizes = valuation.book, valuation.market, {**SIZES, **own_sizes}
    currencies = {market.curves[one].currency for one in market.points_among(book.factors.names)}
    if not currencies:
        return [StressResult("shock", name, 0.0, "moves nothing in this book")]
    unknown, results = sorted(currencies - sizes.keys()), []
    for scenario in SCENARIOS:
        pnl, note = None, ""
        if unknown:
            note = (
                f"no sizes for {listing(unknown)}; add sizes.{unknown[0]} = [parallel, short, long]"
            )
        else:
            shift = Shift(zero_rates=partial(zero_rate_shock, scenario, sizes))
            shifts = dict.fromkeys(range(len(book.lots)), shift)
            pnl = float(book.shifted_pnl(np.zeros(len(book.factors)), shifts).sum())
        results.append(StressResult("shock", f"{name}: {scenario}", pnl, note))
    return results
