"""The book revalued under chosen moves. Shocks are instant, so options lose no time value."""

from collections.abc import Mapping
from dataclasses import dataclass
from fnmatch import fnmatchcase

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.marketdata.calendar import iso
from riskbatch.portfolio.history import move_over
from riskbatch.portfolio.valuation import Valuation
from riskbatch.words import listing

_WORST_DAYS = 5
# A period's ends may fall in a long weekend, but not in a hole in the data.
_NEAR_DAYS = 10


@dataclass(frozen=True)
class StressResult:
    kind: str
    scenario: str
    pnl: float | None
    note: str = ""


def shock(valuation: Valuation, name: str, shocks: Mapping[str, float]) -> StressResult:
    """`shocks` are relative changes by symbol. A pattern covers held prices not named outright."""
    moves = np.zeros(len(valuation.book.factors))
    for column, factor in enumerate(valuation.book.factors):
        patterns = shocks if factor in valuation.held else ()
        matches = [shocks[pattern] for pattern in patterns if fnmatchcase(factor, pattern)]
        moves[column] = shocks.get(factor, matches[0] if matches else 0.0)
        if valuation.book.absolute[column]:
            moves[column] *= abs(valuation.market.close(factor, valuation.day)[0])
    note = "" if moves.any() else "moves nothing in this book"
    return StressResult("shock", name, _instant_pnl(valuation, moves), note)


def period(valuation: Valuation, name: str, start: int, end: int) -> StressResult:
    """The moves from the close of `start` to the close of `end`."""
    if end > valuation.day:
        return StressResult("period", name, None, f"ends after {iso(valuation.day)}")
    market, moves, missing, proxied = valuation.market, [], [], []
    for factor in valuation.book.factors:
        for source in filter(None, [factor, market.instrument(factor).proxy]):
            series = market.series(source)
            rows = [series.row(start), series.row(end)]
            if min(rows) >= 0 and ((start, end) - series.days[rows]).max() <= _NEAR_DAYS:
                moves.append(move_over(series, start, end))
                proxied += [f"{source} for {factor}"] * (source != factor)
                break
        else:
            missing.append(factor)
    if missing:
        return StressResult("period", name, None, f"no prices then for {listing(missing)}")
    note = f"{iso(start)} to {iso(end)}" + (f", with {listing(proxied)}" if proxied else "")
    return StressResult("period", name, _instant_pnl(valuation, np.array(moves)), note)


def worst_days(valuation: Valuation) -> list[StressResult]:
    scenarios = valuation.scenarios
    pnl = valuation.book.pnl(scenarios.moves, 0)
    return [
        StressResult("worst-day", iso(scenarios.days[row]), float(pnl[row]))
        for row in np.argsort(pnl, kind="stable")[:_WORST_DAYS]
        if pnl[row] < 0
    ]


def _instant_pnl(valuation: Valuation, moves: Floats) -> float:
    return float(valuation.book.pnl(moves[None, :], 0)[0])
