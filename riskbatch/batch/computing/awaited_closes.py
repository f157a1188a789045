"""Which day a night is for, and whether its closes have come."""

from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from riskbatch.batch.computing.days_owed import refuse_hopeless
from riskbatch.batch.dates import ONE_DAY, is_open, open_days, shifted
from riskbatch.batch.due_times import Timetable
from riskbatch.batch.inputs import Inputs
from riskbatch.errors import RiskbatchError
from riskbatch.marketdata.calendar import DATA
from riskbatch.portfolio.pace import paced_by
from riskbatch.words import listing


def timetable(inputs: Inputs) -> Timetable:
    return Timetable(inputs.settings.schedule, inputs.market.calendar)


def latest_closed(inputs: Inputs) -> date:
    """The latest day that is due, or a later one whose closes are all in already."""
    table = timetable(inputs)
    due = table.latest_due()
    latest = table.today() if inputs.market.calendar.name == DATA else table.latest_closed()
    for day in (latest - back * ONE_DAY for back in range((latest - due).days)):
        if inputs.is_priced(day) and not awaited(inputs, day):
            return day
    return due


def priced_days(inputs: Inputs) -> list[date]:
    """Days with a close for a holding. A close dated in the future waits for its day."""
    return inputs.priced_days[: bisect_right(inputs.priced_days, timetable(inputs).today())]


def last_priced_day(inputs: Inputs, refusals: Sequence[str], last: date) -> date:
    """The last business day up to `last` that can be computed; never one in the future.

    A day with no closes can be, once later closes show that its own aren't coming.
    """
    last, priced = min(last, timetable(inputs).today()), priced_days(inputs)
    day = inputs.previous_day(min(last, priced[-1]) + ONE_DAY) if priced else None
    if not day or day < priced[0]:
        refuse_hopeless(inputs, last, refusals)
        raise RiskbatchError(
            f"no held symbol has a close between the first positions and {last}; load later "
            "closes, or date the positions earlier"
        )
    calendar = inputs.market.calendar
    while calendar.name != DATA and (later := shifted(calendar, day, 1)) <= last:
        if not _is_holiday(inputs, later):
            break
        day = later
    return day


def _is_holiday(inputs: Inputs, day: date) -> bool:
    """For everything held, though the site's exchange is open: a bond market's, say."""
    books = (book for desk in inputs.settings.portfolios for book in inputs.books(desk, day))
    series = {symbol for book in books for symbol in paced_by(inputs.market, book)}
    return bool(series) and not any(is_open(inputs.market.calendar_of(one), day) for one in series)


def awaited(inputs: Inputs, day: date) -> list[str]:
    """Series in use whose market was open on `day`, and which have no close for it."""
    market, needed = inputs.market, set[str]()
    previous = inputs.previous_day(day)
    for desk in inputs.settings.desks:
        # What was sold today still earned until then.
        if previous and inputs.books(desk, previous) != inputs.books(desk, day):
            with suppress(RiskbatchError):
                before = inputs.value(desk, previous)
                needed.update(before.without_close_on(day.toordinal()), before.quoted_factors)
        try:
            valuation = inputs.value(desk, day)
            needed.update(valuation.quoted_factors, valuation.absent)
        except RiskbatchError:
            held = (one for book in inputs.books(desk, day) for one in paced_by(market, book))
            needed.update(symbol for symbol in held if len(market.days(symbol)))
    return sorted(
        symbol
        for symbol in needed
        if is_open(market.calendar_of(symbol), day) and day.toordinal() not in market.days(symbol)
    )


def lateness(inputs: Inputs, wanted: date, reached: date) -> str | None:
    """What to say when a night for `wanted` can get no further than `reached`."""
    calendar = inputs.market.calendar
    expected = open_days(calendar, reached + ONE_DAY, wanted)
    priced = priced_days(inputs)
    if not calendar.is_exchange and priced:
        # Later closes show that these days were holidays.
        expected = [day for day in expected if day > priced[-1]]
    if not expected:
        return None
    missing = awaited(inputs, expected[0])
    return (
        f"prices are late: no close for {listing(missing) or 'any holding'} on {expected[0]}"
        + (f" or since, up to {expected[-1]}" if len(expected) > 1 else "")
        + "; load them, or add a holiday to calendar.closures"
    )
