"""Leaving trading halts out of what a model is fitted to."""

from dataclasses import replace

import numpy as np

from riskbatch.arrays import Flags
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.marketdata.calendar import iso
from riskbatch.models.options import Options
from riskbatch.portfolio.halts import as_daily, halts_in
from riskbatch.portfolio.scenarios import Scenarios
from riskbatch.words import count

# A day is left out where the halted prices carry this share of the book's risk, with none netted.
_MATERIAL = 0.25


def halts_read(scenarios: Scenarios, options: Options) -> dict[int, Flags]:
    """Those that reach into a model's window, over twice its rows, since it reads on past them."""
    found = halts_in(scenarios.moves[-2 * options.days_read :], scenarios.book.factors)
    return {column: own for column, own in found.items() if own[-options.days_read - 1 :].any()}


def as_far_as_read(scenarios: Scenarios, options: Options) -> Scenarios:
    """All the history that a model can read, of the book or of any part of it."""
    return scenarios.last(options.days_read * (2 if halts_read(scenarios, options) else 1))


def without_halts(scenarios: Scenarios, options: Options) -> tuple[Scenarios, list[Finding]]:
    """Less the days on which much of the book was halted."""
    if not (halts := halts_read(scenarios, options)):
        return scenarios, []
    recent = scenarios.last(2 * options.days_read)
    weights = np.abs(scenarios.slopes) * np.sqrt((recent.moves**2).sum(axis=0))
    halted_weight = sum(weights[column] * halted for column, halted in halts.items())
    left_out = np.asarray(halted_weight > _MATERIAL * weights.sum())
    if not 0 < 2 * left_out.sum() <= len(left_out):
        return scenarios, []
    own = {column: halted & left_out for column, halted in halts.items()}
    days, last = count(int(left_out.sum()), "day"), iso(recent.days[left_out][-1])
    message = f"{days} of halted trading, the last on {last}, are left out of the history"
    return without_rows(recent, own), [Finding(Code.TRADING_HALT, message)]


def without_rows(scenarios: Scenarios, halts: dict[int, Flags]) -> Scenarios:
    """`halts` has some rows of each halted column."""
    moves, kept = scenarios.moves.copy(), ~np.any(list(halts.values()), axis=0)
    for column, halted in halts.items():
        moves[:, column] = as_daily(moves[:, column], halted)
    return replace(scenarios, days=scenarios.days[kept], moves=moves[kept])
