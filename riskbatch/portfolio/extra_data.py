"""What is known beside a book's closes: its factors' highs and lows, and other series.

Nothing is worked out until a model asks, and no row depends on a later one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from riskbatch.arrays import Days, Floats
from riskbatch.market.market import Market
from riskbatch.marketdata.ranges import Ranges
from riskbatch.marketdata.series import Series
from riskbatch.portfolio.history import History, joint_history

# The mean absolute move for each unit of reach, which counts for so many days beside a series' own.
_USUAL_RATIO, _USUAL_RATIO_DAYS = 0.7, 20


@dataclass(frozen=True)
class ExtraData:
    """Looked up by name and by day, so it serves any part of the book and any of its days."""

    market: Market
    # As `joint_history` takes them.
    factors: tuple[str, ...]
    paced_by: frozenset[str]
    proxies: tuple[tuple[str, str], ...]

    def range_surprises(self, names: Sequence[str], weights: Floats, days: Days) -> Floats:
        """The weighted sum of the factors' `surprises` on each of some of the history's days."""
        history, columns, table = self._table
        held = [at for at, name in enumerate(names) if name in columns]
        wanted, end = [columns[names[at]] for at in held], history.rows_through(int(days[-1]))
        is_a_run = history.days[end - len(days)] == days[0]
        block = table[end - len(days) : end] if is_a_run else table[history.days.searchsorted(days)]
        if wanted != list(range(len(columns))):
            block = block[:, wanted]
        return np.asarray(block @ weights[held])

    def series(self, name: str, first: int, last: int) -> tuple[Series, Floats]:
        """Its closes that stand from `first` to `last`, if it has any, and their `surprises`."""
        whole = self.market.series(name)
        rows = slice(max(whole.row(first), 0), whole.row(last) + 1)
        return whole.between(first, last), surprises(self.market, name)[rows]

    @cached_property
    def _table(self) -> tuple[History, dict[str, int], Floats]:
        return _surprise_table(self)


def surprises(market: Market, symbol: str) -> Floats:
    """For each close, the size of move that its high and low suggest, less the size that it had.

    A day's reach is its true range less half its move, since of two days with one range the one
    that came back was the wilder. It is scaled so that surprises average zero, as they are on a
    day with no high and low, or an implausible one.
    """

    def find() -> Floats:
        series = market.series(symbol)
        if symbol not in market.bars:
            return np.zeros(len(series.days))
        ranges, sizes = Ranges(series, market.bars[symbol]), np.abs(series.moves)
        reach = ranges.true_range - sizes / 2
        known = (reach > 0) & ~ranges.is_implausible
        known[:1] = False
        days = np.arange(1, known.sum() + 1)
        ratios = sizes[known].cumsum() / reach[known].cumsum()
        ratios = (days * ratios + _USUAL_RATIO_DAYS * _USUAL_RATIO) / (days + _USUAL_RATIO_DAYS)
        found = np.zeros(len(sizes))
        found[known] = ratios * reach[known] - sizes[known]
        return found

    return market.remembered(None, ("surprises", symbol), find)


@lru_cache(maxsize=2)
def _surprise_table(extra: ExtraData) -> tuple[History, dict[str, int], Floats]:
    market = extra.market
    history = joint_history(market, extra.factors, extra.paced_by, extra.proxies)
    names = [name for name in extra.factors if name in market.bars]
    table = np.zeros((len(history.days), len(names)), order="F")
    for column, name in enumerate(names):
        rows = market.series(name).days.searchsorted(history.closes, "right") - 1
        # A range says nothing of a move that is carried, borrowed, or made over several closes.
        own = np.diff(rows) == 1
        table[own, column] = surprises(market, name)[rows[1:][own]]
    return history, {name: column for column, name in enumerate(names)}, table
