"""Callers' arguments, checked: read rightly, or with a warning, or refused."""

import math
import warnings
from collections.abc import Mapping
from datetime import date
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from riskbatch.arrays import Days, Floats
from riskbatch.errors import FileError, SettingsError
from riskbatch.marketdata.calendar import ordinals
from riskbatch.models.forecaster import HIGHEST_CONFIDENCE, LOWEST_CONFIDENCE
from riskbatch.tables.cells.column import Column
from riskbatch.tables.cells.dates import parse_dates
from riskbatch.tables.format import FileFormat

_LONGEST_HORIZON = 25_000
# No daily return is typically this large, and returns in percent nearly always are.
_TYPICAL_AT_MOST = 0.1


def warn(doubts: list[str]) -> tuple[str, ...]:
    """Call from the public function itself, so that the warning names the caller's line."""
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=3)
    return tuple(doubts)


def is_finite(number: Any) -> bool:
    try:
        return not isinstance(number, str) and math.isfinite(number)
    except (TypeError, OverflowError):
        return False


def check_confidence(confidence: float) -> None:
    if not (is_finite(confidence) and LOWEST_CONFIDENCE <= confidence <= HIGHEST_CONFIDENCE):
        raise SettingsError(
            f"confidence is {confidence!r}; give a fraction from {LOWEST_CONFIDENCE} to "
            f"{HIGHEST_CONFIDENCE}"
        )


def check_horizon(horizon: int) -> None:
    if not (is_finite(horizon) and horizon == int(horizon) and 1 <= horizon <= _LONGEST_HORIZON):
        raise SettingsError(
            f"horizon is {horizon!r}; give a whole number of days, 1 to {_LONGEST_HORIZON:,}"
        )


def as_series(values: Any, name: str) -> pd.Series:
    try:
        series = pd.Series(values, dtype=float)
    except (TypeError, ValueError):
        raise SettingsError(f"{name} should be one series of numbers") from None
    numbers: Floats = series.to_numpy()
    if not len(numbers) or np.isinf(numbers).any():
        raise SettingsError(f"{name} is empty or holds an infinity; give finite numbers")
    return series


def by_symbol(given: Any, name: str) -> dict[str, Any]:
    if given is None:
        return {}
    try:
        pairs = list(given.items() if isinstance(given, Mapping | pd.Series) else given)
        named = {str(symbol): one for symbol, one in pairs}
    except (TypeError, ValueError):
        raise SettingsError(f"{name} should be a mapping by symbol") from None
    if len(named) < len(pairs):
        raise SettingsError(f"{name} repeats a symbol; add its lines up first")
    return named


def doubts_about_returns(returns: Floats) -> list[str]:
    typical, steps = float(np.median(np.abs(returns))), np.diff(returns)
    if returns.min() > 0 and typical > _TYPICAL_AT_MOST and len(steps):
        raise SettingsError(
            f"returns are all positive and typically {typical:.4g}, as prices are; "
            "give prices.pct_change().dropna()"
        )
    if typical > _TYPICAL_AT_MOST or returns.min() < -1:
        return [
            f"returns are typically {typical:.3g} and as low as {returns.min():.3g}, so VaR is in "
            "their unit times value; if they are in percent, divide them by 100"
        ]
    if returns.min() > 0 and steps.any() and steps.std() < returns.std() / 2:
        return ["returns are all positive and drift as prices do; if so, give their pct_change()"]
    return []


def readings_of(index: pd.Index) -> list[Days]:
    """Each label's day, as written and in its own time zone, in every way that they can be read.

    There are two ways for dates such as 01/02/2024, and none where labels aren't dates.
    """
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    if isinstance(index, pd.MultiIndex) or index.hasnans:
        return []
    if isinstance(index, pd.DatetimeIndex):
        # Dropping the zone keeps the local date, which converting to UTC can move back a day.
        return [ordinals(index.tz_localize(None).to_numpy())]
    if all(isinstance(label, date) for label in index):
        return [np.array([label.toordinal() for label in index], np.int64)]
    if any(isinstance(label, Real) and not 18000101 <= float(label) <= 22000101 for label in index):
        return []
    column = Column("", "", np.array(list(map(str, index)), object), np.arange(len(index)))
    readings = []
    for order in (None, "dmy", "mdy"):
        try:
            readings.append(parse_dates(column, FileFormat(date_order=order))[0])
        except FileError:
            continue
        if order is None:
            break
    return readings


def is_rising(days: Days) -> bool:
    return bool((np.diff(days) > 0).all())


def require_oldest_first(index: pd.Index, name: str) -> None:
    if (readings := readings_of(index)) and not any((np.diff(one) >= 0).all() for one in readings):
        raise _out_of_order(name)


def as_days(index: pd.Index, name: str) -> Days:
    readings = readings_of(index) or _iso_readings(index)
    rising = [days for days in readings if is_rising(days)]
    if readings and not rising:
        raise _out_of_order(name)
    if len(rising) != 1:
        raise SettingsError(f"{name} needs dates, as a DatetimeIndex or YYYY-MM-DD")
    return rising[0]


def _iso_readings(index: pd.Index) -> list[Days]:
    """Forms that pandas reads and files don't hold, such as `2024-03`."""
    try:
        numeric = pd.api.types.is_numeric_dtype(index)
        return [] if numeric else readings_of(pd.to_datetime(index, format="ISO8601"))
    except (TypeError, ValueError):
        return []


def _out_of_order(name: str) -> SettingsError:
    return SettingsError(
        f"{name} should have one row a day, oldest first; give it a DatetimeIndex, and use "
        "sort_index()"
    )
