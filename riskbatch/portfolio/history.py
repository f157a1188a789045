"""The joint daily moves of a set of risk factors."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from riskbatch.arrays import Days, Floats
from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.market.curves import curve_behind, whole_curve
from riskbatch.market.market import Market
from riskbatch.marketdata.calendar import iso, union
from riskbatch.marketdata.series import Series


@dataclass(frozen=True)
class History:
    """A row for each day on which a holding has a close. No row depends on a later one."""

    days: Days
    # With nothing yet for curves' points, whose gaps are filled as of each day that asks.
    moves: Floats
    # The factor whose late start cuts the history short, if one does.
    newest_factor: str | None
    # The day before each of `days`, and the last.
    closes: Days

    def rows_through(self, day: int) -> int:
        return int(self.days.searchsorted(day, "right"))


def moves_through(market: Market, history: History, factors: tuple[str, ...], day: int) -> Floats:
    rows, curves = history.rows_through(day), market.points_among(factors)
    moves = history.moves[:rows].copy() if curves else history.moves[:rows]
    for name, points in curves.items() if rows else ():
        curve, columns = market.history(name), list(map(factors.index, points))
        standing = curve.rows(history.closes[: rows + 1])
        moves[:, columns] = curve.changes(standing, list(points.values()), day)
    return moves


@lru_cache(maxsize=2)
def joint_history(
    market: Market,
    factors: tuple[str, ...],
    paced_by: frozenset[str],
    proxies: tuple[tuple[str, str], ...] = (),
) -> History:
    """`paced_by` set the days; exchange rates, spreads and volatilities follow them."""
    curves, borrowed = [curve_behind(factor, market.curves) for factor in factors], dict(proxies)
    # A tenor that starts late costs no history, so long as its curve was there.
    names = [
        whole_curve(curve) if curve else one for one, curve in zip(factors, curves, strict=True)
    ]
    series = {name: _with_proxy(market, name, borrowed.get(name)) for name in names}
    days = union(one.days for name, one in series.items() if name in paced_by)
    starts = {name: int(one.days[0]) for name, one in series.items()}
    days = days[days >= max(starts.values(), default=0)]
    moves = np.zeros((max(len(days) - 1, 0), len(factors)), order="F")
    for column, (name, curve) in enumerate(zip(names, curves, strict=True)):
        if not curve:
            one = series[name]
            moves[:, column] = one.moves_between(one.days.searchsorted(days, "right") - 1)
    is_clear = len(set(starts.values())) > 1 or len(starts) == 1
    newest = max(starts, key=starts.__getitem__) if is_clear else None
    return History(days[1:], np.ascontiguousarray(moves), newest, days)


def proxied_until(market: Market, symbol: str) -> int | None:
    """The day of the symbol's first close, if a proxy stands in before it."""
    proxy = market.instrument(symbol).proxy
    if proxy is None:
        return None
    first = int(market.series(symbol).days[0])
    return first if market.series(proxy).row(first - 1) >= 0 else None


def _with_proxy(market: Market, symbol: str, borrowed: str | None) -> Series:
    own, name = market.series(symbol), market.instrument(symbol).proxy or borrowed
    if name is None:
        return own
    proxy, first = market.series(name), int(own.days[0])
    earlier = proxy.row(first - 1) + 1
    if not earlier or proxy.absolute != own.absolute:
        raise ValuationError(
            f"{name}, the proxy of {symbol}, needs prices before {iso(first)} and the same `moves` "
            "setting; load them, or choose another proxy"
        )
    moves = np.concatenate([proxy.moves[:earlier], own.moves])
    moves[earlier] = proxy.move_over(first - 1, first)
    days = np.concatenate([proxy.days[:earlier], own.days])
    return Series(days, np.concatenate([proxy.closes[:earlier], own.closes]), moves, own.absolute)


def proxy_findings(market: Market, factors: tuple[str, ...], window_start: int) -> list[Finding]:
    return [
        stood_in(factor, f"{market.instrument(factor).proxy} for {factor} before {iso(until)}")
        for factor in factors
        if factor in market.instruments
        if (until := proxied_until(market, factor)) and until >= window_start
    ]


def stood_in(symbol: str, item: str) -> Finding:
    return Finding(Code.PROXY_HISTORY, "proxy history used:", symbol, item=item)
