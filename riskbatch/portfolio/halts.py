"""Trading halts in a book's history. A price that stands still says nothing of its volatility."""

import math

import numpy as np

from riskbatch.arrays import Flags, Floats
from riskbatch.market.factors import Factors, Role

# So many days in a row with no move. A market's longest holidays are shorter.
LEAST_DAYS = 10


def halts_in(moves: Floats, factors: Factors) -> dict[int, Flags]:
    """The halted rows of each price that has any, by its column in (days, factors).

    A price that stands still for most of the time, as a money fund's does, isn't halted.
    """
    # Any halt spans two of these rows, which spares a wide book most of the search.
    sampled = moves[:: LEAST_DAYS // 2] == 0
    found = {}
    for column in np.flatnonzero((sampled[1:] & sampled[:-1]).any(axis=0)).tolist():
        if factors[column].role is Role.PRICE:
            halted = np.zeros(len(moves), bool)
            for start, end in _runs(moves[:, column] == 0):
                halted[start:end] = end - start >= LEAST_DAYS
            if 0 < 2 * halted.sum() <= len(moves):
                found[column] = halted
    return found


def as_daily(moves: Floats, halted: Flags) -> Floats:
    """One price's moves, with that which ends each halt scaled to one day by the root of time."""
    moves = moves.copy()
    for start, end in _runs(halted):
        moves[end : end + 1] /= math.sqrt(end - start + 1)
    return moves


def _runs(flags: Flags) -> list[list[int]]:
    """The first row of each run, and the row after its last."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False))
    return list(edges.reshape(-1, 2).tolist())
