"""Where a day's P&L came from: each risk class's moves alone, and the passing of time."""

import numpy as np

from riskbatch.portfolio.parts import ByRiskClass, in_class
from riskbatch.portfolio.valuation import Valuation

CARRY, RESIDUAL = "carry", "residual"


def explained(valuation: Valuation, end: int) -> dict[str, float]:
    """From its own close to that of `end`. The residual is what only acting together earns."""
    book, market, start = valuation.book, valuation.market, valuation.day
    moves, found = (
        np.array([market.moves_over(book.factors.names, start, end, start)]),
        {CARRY: 0.0},
    )
    for risk_class in ByRiskClass.of(book).classes:
        found[risk_class] = float(book.pnl(moves * in_class(book, risk_class), 0)[0])
    for pricer, size, _ in book.lots:
        found[CARRY] += size * pricer.carry(market, end - start)
        for risk_class, gain in pricer.own_moves(market, start, end).items():
            found[risk_class] = found.get(risk_class, 0.0) + size * gain
    found[RESIDUAL] = float(valuation.realised_pnl(end).sum()) - sum(found.values())
    return found


def unmodelled(valuation: Valuation, end: int) -> dict[str, float]:
    """What each holding with quotes of its own earned from them by `end`. No scenario has that."""
    market, book, found = valuation.market, valuation.book, dict[str, float]()
    for symbol, (pricer, size, _) in zip(book.symbols, book.lots, strict=True):
        for gain in pricer.own_moves(market, valuation.day, end).values():
            found[symbol] = found.get(symbol, 0.0) + size * gain
    return found
