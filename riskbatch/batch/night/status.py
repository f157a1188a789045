"""Is the batch up to date, and has everything gone out?"""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import pairwise
from typing import Any

from riskbatch import clock
from riskbatch.backtest import basel
from riskbatch.batch.computing.checking.reconciliation import LONGEST_WAIT
from riskbatch.batch.computing.failures import failures
from riskbatch.batch.dates import ONE_DAY, open_days
from riskbatch.batch.due_times import Timetable
from riskbatch.batch.inputs import load_inputs, site_calendar
from riskbatch.batch.night.last_outcome import night_problems
from riskbatch.batch.session import reading
from riskbatch.config.schema import Settings
from riskbatch.config.site import Site
from riskbatch.delivery.outbox import mail_problems
from riskbatch.marketdata.calendar import DATA
from riskbatch.store.backtest import last_score
from riskbatch.store.books import book_days, first_book_day, statement_days
from riskbatch.store.days import (
    days_on,
    first_day,
    last_days,
    limit_on,
    one_day_forecast,
    stored_dates,
    window_start,
)
from riskbatch.store.files import loaded_since, refusals_since
from riskbatch.store.ledger import Ledger
from riskbatch.store.mail import waiting_deliveries
from riskbatch.store.outdated import outdated_spans
from riskbatch.store.reports import last_edition
from riskbatch.store.revisions import original_day
from riskbatch.store.runs import stored_run
from riskbatch.words import count, span

_A_YEAR_AND_MORE = timedelta(400)


def status(site: Site) -> dict[str, Any]:
    settings = site.settings
    names = [desk.name for desk in settings.desks]
    with reading(site) as ledger:
        stored = last_days(ledger, names)
        last = max(stored.values(), default=None)
        owed = _days_owed(settings, ledger, stored) if stored else []
        problems = [
            f"{name} has no stored day; run `riskbatch run`"
            for name in names
            if name not in stored and not _starts_later(ledger, name, last)
        ]
        if owed:
            problems.append(
                f"{count(len(owed), 'day')} owed, {span(owed[0], owed[-1])}; run `riskbatch run`"
            )
        if last:
            problems += filter(None, [silent_feed(settings, ledger)])
            starts = [window_start(ledger, name, last, basel.WINDOW) for name in stored]
            counted_from = min(filter(None, starts)) if all(starts) else None
            problems += failures(ledger, list(stored), counted_from, last, models_from=last)
            problems += _unfinished_night(site, ledger, last)
            problems += _stopped_statements(settings, ledger, last)
        problems = list(dict.fromkeys(problems + night_problems(settings, ledger)))
        outdated = outdated_spans(ledger, names)
        problems += mail_problems(ledger)
        return {
            "healthy": not problems,
            "last_completed_day": last and str(last),
            "days_owed": len(owed),
            "mail_waiting": len({one.message for one in waiting_deliveries(ledger)}),
            "outdated_from": min((str(row.first) for row in outdated), default=None),
            "portfolios": [_portfolio(ledger, name, day) for name, day in stored.items()],
            "problems": problems,
        }


def silent_feed(settings: Settings, ledger: Ledger) -> str | None:
    """Under the data calendar no day is owed without closes, so a dead feed must be looked for."""
    stored = last_days(ledger, [desk.name for desk in settings.desks])
    if settings.calendar.name != DATA or not stored:
        return None
    name, last = max(stored.items(), key=lambda item: item[1])
    recorded = stored_run(ledger, original_day(ledger, name, last).run_id).start.date()
    yesterday = clock.now().date() - ONE_DAY
    quiet = open_days(site_calendar(settings), max(last, recorded) + ONE_DAY, yesterday)
    if len(quiet) <= 1:
        return None
    return f"no new closes since {last}; check the price feed, or add holidays to calendar.closures"


def _stopped_statements(settings: Settings, ledger: Ledger, last: date) -> Iterator[str]:
    """Page one says so at once. Monitoring is told after twice the usual interval, and a week."""
    for portfolio in settings.portfolios:
        days = statement_days(ledger, portfolio.name)[-4:] if portfolio.positions else []
        gaps = [(new - old).days for old, new in pairwise(days)]
        is_superseded = not days or book_days(
            ledger, portfolio.name, days[-1] + ONE_DAY, traded=False
        )
        if is_superseded or (portfolio.trades and not gaps):
            continue
        if (last - days[-1]).days > (max(2 * min(gaps), 7) if gaps else LONGEST_WAIT):
            yield f"{portfolio.name} has had no statement since {days[-1]}; supply the latest"


def _days_owed(settings: Settings, ledger: Ledger, last_stored: dict[str, date]) -> list[date]:
    """Those since each portfolio's last, and holes in the 250 before that a night would fill."""
    calendar, since = site_calendar(settings), min(last_stored.values()) - _A_YEAR_AND_MORE
    due = Timetable(settings.schedule, calendar).latest_due()
    if calendar.name == DATA:
        inputs = load_inputs(settings, ledger, books_since=since, closes_since=since)
        days = inputs.business_days(since, due)
    else:
        days = open_days(calendar, since, due)
    owed = set[date]()
    for name, last in last_stored.items() if days else ():
        start = max(first_day(ledger, [name]) or last, min(last, days[-basel.WINDOW - 1 :][0]))
        stored = set(stored_dates(ledger, name, start))
        owed.update(day for day in days if day >= start and day not in stored)
    return sorted(owed)


def _starts_later(ledger: Ledger, name: str, last: date | None) -> bool:
    first = first_book_day(ledger, name)
    return bool(first and last and first > last)


def _unfinished_night(site: Site, ledger: Ledger, last: date) -> list[str]:
    """Files that are still refused, and a night that stored its day and no whole report."""
    problems = [
        note.message
        for note in refusals_since(ledger, last)
        if not loaded_since(ledger, note) and site.path(note.subject).exists()
    ]
    days = days_on(ledger, [desk.name for desk in site.settings.desks], last)
    report = last_edition(ledger, "", last)
    if not all(day.backfilled for day in days) and not (report and report.pdf_sha256):
        problems.append(f"the report of {last} has no PDF; run `riskbatch run`")
    return problems


def _portfolio(ledger: Ledger, name: str, last: date) -> dict[str, object]:
    (day,) = days_on(ledger, [name], last)
    model, confidence = day.official_model, day.official_confidence
    forecast = one_day_forecast(ledger, name, last, model, confidence)
    score, limit = last_score(ledger, name, model, confidence), limit_on(ledger, name, last)
    return {
        "portfolio": name,
        "model": model,
        "confidence": confidence,
        "date": str(last),
        "currency": day.currency,
        "var": forecast and forecast.var,
        "exceptions_250": score and score.exceptions_250,
        "zone": score and score.zone,
        "limit": limit and limit.status,
    }
