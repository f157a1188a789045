"""What a person should look at in a curve, a spread or an overnight rate. All are in percent."""

from collections.abc import Iterator

import numpy as np

from riskbatch.arrays import Days, Floats
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.marketdata.calendar import Calendar, iso
from riskbatch.marketdata.curves.history import CurveHistory
from riskbatch.marketdata.curves.tenors import point_name
from riskbatch.marketdata.quality import KEPT, STALE_CLOSES, check_gaps, equal_runs
from riskbatch.marketdata.series import Series

_LARGE_MOVE, _LARGE_MOVE_SIGMAS, _NO_MOVE = 0.4, 8, 5.0
# True yields may all be this low, but when they move it is by more than a fifth of a basis point.
_FRACTION_LEVEL, _FRACTION_MOVE = 0.2, 0.002
_FRACTION_DAYS, _LONG_YEARS = 250, 5
_UNIT_CHANGE, _LEAST_UNIT_JUMP = 30, 0.3
_LONGEST_BREAK = 14


def check_curve(
    name: str, curve: CurveHistory, first: int, last: int, own: Calendar, site: Calendar
) -> list[Finding]:
    """The curve as a whole: one tenor may well stand still for months, or be away for years."""
    start, end = curve.rows(np.array([first, last])).tolist()
    start, end = max(start, 0), end + 1
    label, days, quotes = f"curve {name}", curve.days[start:end], curve.quotes[start:end]
    if not len(days):
        return []
    has_long_end = max(tenor.years for tenor in curve.quoted(end - 1)) >= _LONG_YEARS
    found = list(check_fractions(name, label, days, quotes, one_day_will_do=has_long_end))
    for column, tenor in enumerate(() if found else curve.tenors):
        point, quoted = point_name(name, tenor), np.isfinite(quotes[:, column])
        found += check_fractions(point, point, days[quoted], quotes[quoted, column, None])
    found += [
        *_changes_of_unit(name, curve.days[:end], curve.quotes[:end]),
        *check_gaps(label, days, own, site),
    ]
    moved = np.r_[True, np.nansum(np.abs(np.diff(quotes, axis=0)), axis=1) > 0]
    for row, length in equal_runs(moved, STALE_CLOSES) if has_long_end else ():
        day = int(days[row + length - 1])
        message = f"{label} looks stale: no quote moved in {length} days to {iso(day)}"
        found.append(Finding(Code.FLAT_PRICE, message, name, day=day))
    return found


def check_fractions(
    symbol: str, label: str, days: Days, quotes: Floats, *, one_day_will_do: bool = False
) -> Iterator[Finding]:
    """`quotes` is (days, series)."""
    recent = quotes[-_FRACTION_DAYS:]
    if not len(recent) or not 0 < (largest := np.nanmax(np.abs(recent))) < _FRACTION_LEVEL:
        return
    moves = np.abs(np.diff(recent, axis=0))
    moves = moves[moves > 0]
    if moves.mean() < _FRACTION_MOVE if len(moves) else one_day_will_do:
        message = (
            f"{label} looks like fractions, as no quote is beyond {largest:.4g}, so its risk is "
            "understated"
        )
        remedy = "give it in percent, with 4.25 for 4.25%"
        yield Finding(
            Code.UNIT_CHANGE, message, symbol, remedy, day=int(days[-1]), doubt="fractions"
        )


def check_rate_jumps(symbol: str, series: Series) -> Iterator[Finding]:
    # A tenor that comes back after years has made no jump.
    if not len(sizes := np.abs(series.moves[1:]) * (np.diff(series.days) <= _LONGEST_BREAK)):
        return
    least = max(_LARGE_MOVE, _LARGE_MOVE_SIGMAS * 1.4826 * float(np.median(sizes)))
    for row in (np.flatnonzero(sizes > min(least, _NO_MOVE)) + 1).tolist():
        day, move = int(series.days[row]), float(series.moves[row])
        moved = f"{symbol} moved {100 * move:+,.0f} bp on {iso(day)}"
        if abs(move) > _NO_MOVE:
            message, remedy = f"{moved}, like a misplaced decimal point", "correct the quote"
            yield Finding(Code.UNIT_CHANGE, message, symbol, remedy, day=day, doubt=iso(day))
        else:
            yield Finding(Code.PRICE_JUMP, f"{moved}, a large jump", symbol, KEPT, day=day)


def _changes_of_unit(name: str, days: Days, quotes: Floats) -> Iterator[Finding]:
    shared = np.isfinite(quotes[1:]) & np.isfinite(quotes[:-1])
    sizes = [np.abs(np.where(shared, one, 0)).max(axis=1) for one in (quotes[:-1], quotes[1:])]
    low, high = np.min(sizes, axis=0), np.max(sizes, axis=0)
    for row in np.flatnonzero((high > _UNIT_CHANGE * low) & (high > _LEAST_UNIT_JUMP)) + 1:
        day, remedy = int(days[row]), "give every day in percent"
        message = f"curve {name} changed in scale on {iso(day)}, as between percent and fractions"
        yield Finding(Code.UNIT_CHANGE, message, name, remedy, day=day, doubt=iso(day))
