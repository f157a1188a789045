"""The night: ingest, every day owed, the report, the mail, and a loud word if any of it fails."""

import logging
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from riskbatch import clock
from riskbatch.batch.computing import awaited_closes
from riskbatch.batch.computing.days_owed import plan_night, refuse_hopeless
from riskbatch.batch.computing.failures import failures
from riskbatch.batch.computing.restating import find_outdated, orders_for_outdated, restate
from riskbatch.batch.computing.storing import fill
from riskbatch.batch.computing.workers import Workers
from riskbatch.batch.dates import ONE_DAY
from riskbatch.batch.inputs import BOOK_MARGIN, Inputs, load_inputs
from riskbatch.batch.loading.all_sources import ingested
from riskbatch.batch.loading.inbox import inbox_files
from riskbatch.batch.loading.loaded_files import Intake
from riskbatch.batch.loading.outdating import outdated_lines
from riskbatch.batch.night.last_outcome import record_night
from riskbatch.batch.night.status import silent_feed
from riskbatch.batch.outcome import Outcome
from riskbatch.batch.publishing.day_reports import note_if_old, publish_night
from riskbatch.batch.publishing.no_figure import tell_readers
from riskbatch.batch.session import last_recorded_email, writing
from riskbatch.config.last_good import salvage_email
from riskbatch.config.site import Site, load_site
from riskbatch.delivery import alerts, outbox
from riskbatch.errors import NoFigureError, RiskbatchError, SettingsError, describe
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.marketdata.calendar import DATA
from riskbatch.store.days import days_on, last_days
from riskbatch.store.ledger import Ledger
from riskbatch.store.reports import last_edition
from riskbatch.words import listing, span

log = logging.getLogger(__name__)

# How the scheduler runs a night: holding out for every close, or making do after the deadline.
PATIENT, FINAL = "patient", "final"
_BOOKS_KEPT = timedelta(800)


@dataclass
class _Night:
    site: Site
    asked: date | None
    attempt: str | None
    # The day that this night is for, the last that it completes, and why it gets no further.
    wanted: date | None = None
    day: date | None = None
    late: str | None = None


def run_night(config: Path, asked: date | None = None, attempt: str | None = None) -> Outcome:
    site = load_or_alert(config, "The night failed", "run")
    night = _Night(site, asked, attempt)
    command = "run" + (f" --date {asked}" if asked else "")
    try:
        with writing(site, command) as ledger:
            try:
                outcome = _work(night, ledger)
            except Exception as error:
                # A bad call is no failure of the batch, and a full disk can't be written down.
                if not isinstance(error, SettingsError):
                    with suppress(Exception):
                        _record(night, ledger, [f"the last night failed: {describe(error)}"])
                        if isinstance(error, NoFigureError) and (day := night.day or night.wanted):
                            tell_readers(site, ledger, day, error.causes)
                raise
            finally:
                outbox.flush(site, ledger)
            outcome.problems += outbox.mail_problems(ledger)
    except Exception as error:
        raise_alarm(site, "The night failed", [describe(error)], command)
        raise
    # Before the deadline, late prices are no news.
    causes = [
        problem
        for problem in dict.fromkeys(outcome.problems)
        if problem != night.late or attempt != PATIENT
    ]
    if causes:
        state = "failed" if outcome.failed else "was done in part"
        if night.late in causes:
            state = "is late"
        raise_alarm(site, f"The night {state} (last day stored: {night.day})", causes, command)
    elif not outcome.problems and site.settings.schedule.heartbeat_url:
        alerts.heartbeat(site.settings.schedule.heartbeat_url)
    return outcome


def load_or_alert(config: Path, headline: str, command: str) -> Site:
    try:
        return load_site(config)
    except SettingsError as error:
        config = config.absolute()
        if email := salvage_email(config) or last_recorded_email(config):
            alerts.alert(email, config, headline, [str(error)], command)
        raise


def raise_alarm(site: Site, headline: str, causes: list[str], command: str = "run") -> None:
    """Alert the operators now; failing that, through the outbox."""
    if unsent := alerts.alert(site.settings.email, site.file, headline, causes, command):
        with suppress(RiskbatchError, OSError), writing(site, "alert") as ledger:
            outbox.queue_alert(ledger, *unsent)


def _work(night: _Night, ledger: Ledger) -> Outcome:
    site, settings = night.site, night.site.settings
    names = [desk.name for desk in settings.desks]
    stored = last_days(ledger, names, night.asked)
    with ingested(site, ledger, night.asked, patient=night.attempt == PATIENT) as intake:
        since = min(stored.values()) - _BOOKS_KEPT if len(stored) == len(names) else None
        if since and settings.risk.restate and (outdated := find_outdated(ledger, names)):
            since = min(since, outdated.first - BOOK_MARGIN)
        inputs = load_inputs(settings, ledger, books_since=since)
        inputs.unreadable = intake.unreadable
        night.day = today = _choose_day(night, inputs, intake)
        refuse_hopeless(inputs, today, intake.refusals)
        plan = plan_night(inputs, ledger, today)
        if not plan.orders:
            raise NoFigureError("; ".join(plan.problems), plan.unstarted)
        intake.findings += [
            Finding(Code.PORTFOLIO_MISSING, f"{name}: {why}", name)
            for name, why in plan.unstarted.items()
        ]
        intake.store_notes(today, refusals=True)
    restated, unrestated = _restate(inputs, ledger, today) if settings.risk.restate else (False, [])
    new_days = fill(inputs, ledger, plan.orders, Workers(), today)

    # Older failures were told on their own nights.
    first = min(min(stored.values()) + ONE_DAY, today) if stored else today
    if not (night.asked or last_edition(ledger, "", today)):
        note_if_old(site, ledger, today)
    outcome = publish_night(site, ledger, today, restated=restated)
    tell_readers(site, ledger, today, plan.unstarted)
    outcome.problems += unrestated
    # A refusal in the inbox ends with its file, which `status` looks for.
    inbox = set(map(site.label, inbox_files(site))) if intake.refusals else set()
    elsewhere = [
        one.message
        for one in intake.findings
        if one.code is Code.FILE_REFUSED and one.symbol not in inbox
    ]
    _record(night, ledger, outcome.problems + elsewhere)
    outcome.lines += outdated_lines(settings, ledger)
    problems = [night.late or silent_feed(settings, ledger), *intake.refusals, *plan.problems]
    outcome.problems += [
        *filter(None, problems),
        *failures(ledger, list(plan.orders), first, today),
    ]
    nothing_valued = all(row.error for row in days_on(ledger, names, today))
    outcome.failed = outcome.failed or nothing_valued or bool(night.late and not new_days)
    return outcome


def _restate(inputs: Inputs, ledger: Ledger, day: date) -> tuple[bool, list[str]]:
    """Whether any figure changed, and what stayed out of date."""
    names = [desk.name for desk in inputs.settings.desks]
    if not (outdated := find_outdated(ledger, names, day)):
        return False, []
    with ledger.apart("run: restating", outdated.reason):
        orders = orders_for_outdated(inputs, ledger, outdated.last)
        done = restate(inputs, ledger, orders, outdated.first, outdated.last)
    log.info("Restated %s: %s", span(outdated.first, outdated.last), outdated.reason)
    return bool(done.changes), done.problems


def _record(night: _Night, ledger: Ledger, problems: list[str]) -> None:
    settings = night.site.settings
    stored = last_days(ledger, [desk.name for desk in settings.desks])
    # A night run for an earlier day says nothing of how the batch stands now.
    if not (night.asked and night.asked < max(stored.values(), default=night.asked)):
        late = None if night.attempt == PATIENT else night.late
        day = night.wanted or night.asked or clock.now().date()
        record_night(settings, ledger, day, late, list(dict.fromkeys(problems)))


def _choose_day(night: _Night, inputs: Inputs, intake: Intake) -> date:
    night.wanted = wanted = night.asked or awaited_closes.latest_closed(inputs)
    if wanted > awaited_closes.timetable(inputs).today():
        raise SettingsError(f"{wanted} is in the future; give a --date that has closed")
    day = awaited_closes.last_priced_day(inputs, intake.refusals, wanted)
    # Left to itself, the data calendar takes the last day with closes for the latest.
    if night.asked or night.attempt or inputs.market.calendar.name != DATA:
        night.late = awaited_closes.lateness(inputs, wanted, day)
    begun = days_on(intake.ledger, list(inputs.positions), day)
    if night.attempt == PATIENT and day == wanted and not begun:
        missing, previous = awaited_closes.awaited(inputs, wanted), inputs.previous_day(wanted)
        if missing and previous and inputs.priced_days[0] <= previous:
            night.late = f"waiting until the deadline for the {wanted} close of {listing(missing)}"
            return previous
    return day
