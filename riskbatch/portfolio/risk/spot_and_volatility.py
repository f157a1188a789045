"""A book with options, under each pair of a move in their underlyings and in their volatility."""

from dataclasses import dataclass

import numpy as np

from riskbatch.instruments.shift import Shift
from riskbatch.portfolio.valuation import Valuation

_SPOTS, _VOLATILITIES = (-0.2, -0.1, -0.05, 0.0, 0.05, 0.1, 0.2), (0.1, 0.05, 0.0, -0.05)


@dataclass(frozen=True)
class Grid:
    underlyings: list[str]
    spots: list[float]
    volatilities: list[float]
    # The whole book's, at once: a row for each volatility.
    pnl: list[list[float]]


def spot_and_volatility(valuation: Valuation) -> Grid | None:
    book = valuation.book
    columns = {column for at in book.nonlinear for column in book.lots[at].columns[:1]}
    if not columns:
        return None
    shares = [factor.move_by(1) * (at in columns) for at, factor in enumerate(book.factors)]
    moves = np.outer(_SPOTS, shares)

    def row(volatility: float) -> list[float]:
        if not volatility:
            return list(book.pnl(moves, 0).tolist())
        shifts = dict.fromkeys(book.nonlinear, Shift(volatility))
        return [float(book.shifted_pnl(one, shifts).sum()) for one in moves]

    names = sorted(book.factors[column].name for column in columns)
    return Grid(names, list(_SPOTS), list(_VOLATILITIES), list(map(row, _VOLATILITIES)))
