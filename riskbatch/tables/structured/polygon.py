"""Polygon's aggregates, which don't say how long a bar is."""

from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

from riskbatch.errors import FileError
from riskbatch.tables.structured.records import Record

# Days start there for shares, for indices, and for currencies.
_ZONES = ("America/New_York", "America/Chicago", "UTC")
_MILLISECONDS = range(10**11, 10**13)
_SUNDAY = 6


def is_aggregates(node: Record) -> bool:
    bars = node.get("results")
    return (
        not node.keys().isdisjoint(("ticker", "adjusted", "resultsCount"))
        and isinstance(bars, list)
        and bool(bars)
        and all(isinstance(bar, dict) and _is_stamp(bar.get("t")) for bar in bars)
    )


def _is_stamp(value: object) -> bool:
    return isinstance(value, int) and value in _MILLISECONDS


def aggregate_records(name: str, node: Record) -> list[Record]:
    """A day's bar is stamped at its start, or at its end where it names its own ticker.

    Either is on the same date in UTC.
    """
    records = []
    for number, bar in enumerate(node["results"], 1):
        moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(milliseconds=bar["t"])
        starts_day = (moment.astimezone(ZoneInfo(zone)).time() == time() for zone in _ZONES)
        is_currency = str(bar.get("T", node.get("ticker"))).startswith(("C:", "X:"))
        if "T" not in bar and not any(starts_day):
            problem = f"starts at {moment:%H:%M} UTC, so it is an intraday bar"
        elif moment.weekday() == _SUNDAY and not is_currency:
            problem = "starts on a Sunday, so it is a weekly or longer bar"
        else:
            records.append(bar | {"t": str(moment.date())})
            continue
        raise FileError(f"{name} record {number}: {problem}, not a daily close; ask for daily ones")
    return records
