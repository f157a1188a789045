"""Yahoo's chart: arrays beside time stamps, with events and the time zone elsewhere."""

from bisect import bisect_left
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from typing import Any

from riskbatch.errors import FileError
from riskbatch.tables.format import FileFormat, mend
from riskbatch.tables.structured.records import Record, from_object
from riskbatch.tables.structured.stamps import known_zone

# The last trade of a finished session may be a little before its end.
_LAST_TRADE_SECONDS = 15 * 60
_ROUND_THE_CLOCK_SECONDS = 20 * 3600


def is_chart(node: Record) -> bool:
    return isinstance(node.get("meta"), dict) and isinstance(node.get("indicators"), dict)


def chart_records(name: str, chart: Record, form: FileFormat, notes: list[str]) -> list[Record]:
    try:
        return _records(name, chart, form, notes) if chart.get("timestamp") else []
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, OSError):
        raise FileError(
            f"{name}: a part of this Yahoo chart is missing or malformed; fetch it again"
        ) from None


def _records(name: str, chart: Record, form: FileFormat, notes: list[str]) -> list[Record]:
    meta, indicators = chart["meta"], chart["indicators"]
    zone = _zone(name, meta, form)
    days = [_day(stamp, zone) for stamp in chart["timestamp"]]
    arrays = {"date": days, **indicators["quote"][0], **(indicators.get("adjclose") or [{}])[0]}
    bars = [bar for bar in from_object(name, arrays, "") or [] if bar["close"] is not None]
    if not arrays["close"]:
        raise LookupError
    if len(set(days)) < len(days) - ("dataGranularity" in meta):
        raise FileError(f"{name}: holds intraday bars, not daily closes; ask for daily ones")
    # The latest price is at times appended as a second bar for its day.
    if len(bars) > 1 and bars[-1]["date"] == bars[-2]["date"]:
        del bars[-2]
    if bars and bars[-1]["date"] == _unfinished_day(meta, zone):
        notes.append(f"skipped {bars.pop()['date']}, as its session had not ended")
    _add_events(bars, chart.get("events") or {}, zone)
    return bars


def _zone(name: str, meta: Record, form: FileFormat) -> tzinfo:
    if zone := known_zone(form.timezone or meta.get("exchangeTimezoneName")):
        return zone
    if "gmtoffset" not in meta:
        raise FileError(f"{name}: names no time zone; {mend(name, 'timezone')}")
    # The offset is today's, so an hour is added lest a midnight in summer fall on the day before.
    return timezone(timedelta(seconds=meta["gmtoffset"] + 3600))


def _day(stamp: float, zone: tzinfo) -> str:
    moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=stamp)
    return str(moment.astimezone(zone).date())


def _unfinished_day(meta: Record, zone: tzinfo) -> str | None:
    session = (meta.get("currentTradingPeriod") or {}).get("regular")
    if not session or session["end"] - session["start"] > _ROUND_THE_CLOCK_SECONDS:
        return None
    latest = meta.get("regularMarketTime") or 0
    is_open = session["start"] <= latest < session["end"] - _LAST_TRADE_SECONDS
    return _day(latest, zone) if is_open else None


def _add_events(bars: list[Record], events: dict[str, Any], zone: tzinfo) -> None:
    """Each goes with the first close on or after its day."""
    bars.sort(key=lambda bar: bar["date"])
    days = [bar["date"] for bar in bars]
    for kind in ("splits", "dividends"):
        listed = events.get(kind) or []
        for event in listed.values() if isinstance(listed, dict) else listed:
            day = _day(event["date"], zone)
            if not (days and days[0] <= day <= days[-1]):
                continue
            bar = bars[bisect_left(days, day)]
            if kind == "splits":
                bar["split"] = bar.get("split", 1) * event["numerator"] / event["denominator"]
            else:
                bar["dividend"] = bar.get("dividend", 0) + event["amount"]
