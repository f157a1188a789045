"""A young listing would cut a whole book's history down to its own. It can borrow a proxy's."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.market.market import Market
from riskbatch.marketdata.calendar import iso
from riskbatch.portfolio.history import stood_in
from riskbatch.words import count, listing

# A start within so many days of the oldest costs nothing worth mending.
_SLACK_DAYS = 31
_MOST_MOVES, _LEAST_MOVES = 250, 10
# A share is typically about twice as volatile as its index.
_SCALE_UNSEEN = 2.0


@dataclass(frozen=True)
class Borrowed:
    symbol: str
    proxy: str
    # The day of its own first close.
    until: int
    # Its volatility over the proxy's, on the days that both have, up to the book's day.
    scale: float
    is_measured: bool

    def __str__(self) -> str:
        why = "" if self.is_measured else ", for want of moves of its own"
        return (
            f"{self.proxy} times {self.scale:.2f} for {self.symbol} before {iso(self.until)}{why}"
        )

    def scaled(self, moves: Floats, column: int, rows: int) -> Floats:
        """A history that other days share is copied first."""
        moves = moves if moves.flags.owndata else moves.copy()
        moves[:rows, column] = np.maximum(moves[:rows, column] * self.scale, -1)
        return moves


def young_shares(
    market: Market, series: Collection[str], proxies: Mapping[str, str], day: int
) -> tuple[dict[str, Borrowed], list[Finding]]:
    """What each of a book's `series` borrows, and findings on that and on what is lost without."""
    starts = {name: market.series(name).first_day for name in series}
    oldest = min(starts, key=lambda name: (starts[name], name), default="")
    borrowed, cutting = {}, []
    for name, start in starts.items():
        is_late = start > starts[oldest] + _SLACK_DAYS
        if not (
            is_late or (name in proxies and market.series(name).row(day) < market.least_history)
        ):
            continue
        if (
            not market.may_split(name)
            or market.instrument(name).proxy
            or market.series(name).absolute
        ):
            continue
        proxy = market.series(proxies.get(name, name))
        if not proxy.absolute and proxy.row(start - 1) > 0:
            borrowed[name] = _borrowed(market, name, proxies[name], day)
        elif is_late:
            cutting.append(name)
    borrowed = dict(sorted(borrowed.items()))
    findings = [stood_in(symbol, str(one)) for symbol, one in borrowed.items()]
    if cutting:
        cutting.sort(key=lambda name: (-starts[name], name))
        newest, lost = cutting[0], market.series(oldest).row(starts[cutting[0]])
        mend = (
            f"load earlier closes of {proxies[newest]}"
            if newest in proxies
            else "name a proxy under [[portfolios]]"
        )
        message = (
            f"short history: {listing(cutting, 3)} cut{'s' * (len(cutting) == 1)} the book's to "
            f"{iso(starts[newest])}, which loses {count(lost, 'day')} from {iso(starts[oldest])}, "
            "for stressed VaR too"
        )
        findings.append(
            Finding(Code.SHORT_HISTORY, message, newest, f"load earlier closes, or {mend}")
        )
    return borrowed, findings


def _borrowed(market: Market, symbol: str, name: str, day: int) -> Borrowed:
    own, proxy = market.series(symbol), market.series(name)
    rows = np.arange(max(own.row(day) - _MOST_MOVES, 0), own.row(day) + 1)
    rows = rows[own.days[rows] <= proxy.days[-1]]
    moves, theirs = (
        own.moves_between(rows),
        proxy.moves_between(proxy.days.searchsorted(own.days[rows], "right") - 1),
    )
    is_measured = bool(len(moves) >= _LEAST_MOVES and moves.any() and theirs.any())
    scale = (
        math.sqrt(float(moves @ moves) / float(theirs @ theirs)) if is_measured else _SCALE_UNSEEN
    )
    return Borrowed(symbol, name, own.first_day, scale, is_measured)
