"""Things in a series that a person should look at. Nothing here changes a price."""

from collections.abc import Iterator

import numpy as np

from riskbatch.arrays import Days, Flags
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.marketdata.calendar import Calendar, iso
from riskbatch.marketdata.ranges import IMPLAUSIBLE, WIDE, Ranges
from riskbatch.marketdata.series import Closes, Series
from riskbatch.words import count, listing

STALE_CLOSES = 5
KEPT = "kept as a true move"
# Without an exchange's calendar, a hole this short may be a holiday.
_HOLIDAY_DAYS = 2
_LARGE_MOVE, _LARGE_MOVE_SIGMAS = 0.10, 8
_SPLIT_RATIOS = np.array([1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 50])
# The day's own move blurs a ratio, so these are wide.
_SURELY_NO_MOVE, _UNIT_CHANGE = 1.8, 60


def check_series(symbol: str, series: Series, own: Calendar, site: Calendar) -> list[Finding]:
    if len(series.days) < 2:
        return []
    return [*_stale_runs(symbol, series), *check_gaps(symbol, series.days, own, site)]


def check_closed_days(
    symbol: str, closes: Closes, calendar: Calendar, first: int, last: int
) -> list[Finding]:
    days = closes.days[(closes.days >= first) & (closes.days <= last)]
    if not len(unused := days[~calendar.accepts(days)]):
        return []
    message = (
        f"{symbol}: {count(len(unused), 'close')} on closed days not used, "
        f"the last on {iso(unused[-1])}"
    )
    return [Finding(Code.CLOSE_ON_CLOSED_DAY, message, symbol, day=int(unused[-1]))]


def check_future(symbol: str, closes: Closes, today: int) -> list[Finding]:
    if not (future := [iso(day) for day in closes.days[closes.days > today]]):
        return []
    message = f"{symbol} has closes dated in the future: {listing(future, 3)}"
    return [Finding(Code.FUTURE_DATE, message, symbol, "check its date order", day=today)]


def equal_runs(moved: Flags, least: int) -> list[tuple[int, int]]:
    """The first row and the length of each run of `least` equal closes or more."""
    starts = np.flatnonzero(moved)
    lengths = np.diff(starts, append=len(moved))
    return list(
        zip(starts[lengths >= least].tolist(), lengths[lengths >= least].tolist(), strict=True)
    )


def _stale_runs(symbol: str, series: Series) -> Iterator[Finding]:
    for start, length in equal_runs(np.diff(series.closes, prepend=np.nan) != 0, STALE_CLOSES):
        end = int(series.days[start + length - 1])
        message = (
            f"{symbol} looks stale: {length} closes of {series.closes[start]:g} in a row to "
            f"{iso(end)}"
        )
        yield Finding(Code.FLAT_PRICE, message, symbol, day=end)


def check_gaps(symbol: str, days: Days, own: Calendar, site: Calendar) -> Iterator[Finding]:
    expected = site.open_days(int(days[0]), int(days[-1]))
    expected = expected[own.is_open(expected)]
    missed = expected.searchsorted(days[1:]) - expected.searchsorted(days[:-1], "right")
    for row in np.flatnonzero(missed > (0 if own.is_exchange else _HOLIDAY_DAYS)):
        before, after = days[row : row + 2].tolist()
        message = (
            f"{symbol} has a gap of {count(missed[row], 'business day')} between {iso(before)} "
            f"and {iso(after)}"
        )
        yield Finding(Code.PRICE_GAP, message, symbol, day=after)


def check_ranges(symbol: str, ranges: Ranges, first: int, last: int) -> Iterator[Finding]:
    days = ranges.series.days
    for row in np.flatnonzero((ranges.overshoot > WIDE) & (days >= first) & (days <= last)):
        day, times = int(days[row]), float(ranges.overshoot[row])
        message = (
            f"the high or low of {symbol} on {iso(day)} lies {times:.0f} usual ranges beyond its "
            "closes"
        )
        if times > IMPLAUSIBLE:
            yield Finding(Code.BAD_BAR, f"{message}, so it was left out", symbol, day=day)
        else:
            yield Finding(Code.PRICE_JUMP, message, symbol, KEPT, day=day)


def check_jumps(symbol: str, series: Series, *, may_split: bool) -> Iterator[Finding]:
    if not len(moves := series.moves[1:]):
        return
    # The median, so that the jump itself doesn't hide behind the volatility it causes.
    typical = 1.4826 * float(np.median(np.abs(moves)))
    floor = _LARGE_MOVE * (np.abs(series.closes[:-1]) if series.absolute else 1)
    sizes = np.abs(moves)
    suspect = (sizes > floor) & (sizes > _LARGE_MOVE_SIGMAS * typical)
    for row in np.flatnonzero(suspect | (sizes > 3 * floor)):
        day, move = int(series.days[row + 1]), float(moves[row])
        moved = f"{symbol} moved {move:+,.2f}" if series.absolute else f"{symbol} moved {move:+.1%}"
        before, after = series.closes[row : row + 2].tolist()
        growth = (after / before if before > 0 else 0) if series.absolute else 1 + move
        ratio = max(growth, 1 / growth) if growth > 0 else 1
        nearest = float(_SPLIT_RATIOS[np.abs(np.log(_SPLIT_RATIOS / ratio)).argmin()])
        like_split = abs(ratio / nearest - 1) < 0.05 or ratio > _SURELY_NO_MOVE
        # A spread can pass close to zero, which is a ratio of any size.
        if ratio > _UNIT_CHANGE and (not series.absolute or abs(move) > 20 * typical):
            code, like, remedy = (
                Code.UNIT_CHANGE,
                "like a 100× change of unit",
                "correct the closes",
            )
        elif like_split and may_split and not series.absolute:
            value = nearest if move < 0 else 1 / nearest
            code, like = Code.SUSPECTED_SPLIT, f"like a split of {value:g}"
            remedy = "if so, add it to the actions file"
        else:
            code, like, remedy = Code.PRICE_JUMP, "a large jump", KEPT
        doubt = None if code is Code.PRICE_JUMP else iso(day)
        yield Finding(code, f"{moved} on {iso(day)}, {like}", symbol, remedy, day=day, doubt=doubt)
