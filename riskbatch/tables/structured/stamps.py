"""Time stamps as text that the date reader knows."""

import re
from contextlib import suppress
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from riskbatch.arrays import Cells

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
# Seconds since 1970 lie here from 1973 to 2200. Dates such as 20240312 don't, in any unit.
_LEAST_SECONDS, _MOST_SECONDS = 10**8, 7.3e9
_IN_UTC = re.compile(r"\d{4}-\d\d-\d\d[T ][\d:.]+(Z|\+00:?00)")


def known_zone(name: object) -> ZoneInfo | None:
    with suppress(KeyError, ValueError, OSError):
        return ZoneInfo(name) if isinstance(name, str) else None
    return None


def readable_stamps(column: Cells, zone: str | None, *, stay_in_utc: bool) -> Cells:
    """Counts since 1970 become times, and times in UTC move to the exchange's `zone`.

    Midnight in UTC throughout is how a plain date is written, so that is not moved.
    `stay_in_utc` leaves all moving to the date reader, for the `timezone` setting.
    """
    codes, texts = pd.factorize(column)
    filled = list(filter(None, texts))
    if not (moments := _from_counts(filled) or _from_utc(filled)):
        return column
    if stay_in_utc:
        written = [moment.isoformat() for moment in moments]
    elif all(moment.time() == time() for moment in moments):
        written = [str(moment.date()) for moment in moments]
    else:
        written = [moment.astimezone(known_zone(zone) or UTC).isoformat() for moment in moments]
    spelling = dict(zip(filled, written, strict=True))
    cells: Cells = np.array([spelling.get(text, text) for text in texts], object)[codes]
    return cells


def _from_counts(texts: list[str]) -> list[datetime]:
    if not texts or not all(re.fullmatch(r"-?\d{1,19}(\.\d+)?", text) for text in texts):
        return []
    counts = [int(text.partition(".")[0]) for text in texts]
    for unit in (1, 10**3, 10**6, 10**9):
        if _LEAST_SECONDS <= max(map(abs, counts)) / unit < _MOST_SECONDS:
            # A stamp in a coarser unit than the rest would land in January 1970.
            if any(0 < count / unit < 1e7 and count % (900 * unit) for count in counts):
                return []
            return [_EPOCH + timedelta(seconds=count // unit) for count in counts]
    return []


def _from_utc(texts: list[str]) -> list[datetime]:
    with suppress(ValueError):
        if all(_IN_UTC.fullmatch(text) and "1800" < text < "2200" for text in texts):
            return list(map(datetime.fromisoformat, texts))
    return []
