"""Publishing a stored day: every audience's report, and the index."""

from contextlib import closing
from datetime import date

from riskbatch import clock
from riskbatch.batch.computing.one_day import Order
from riskbatch.batch.computing.storing import computed
from riskbatch.batch.computing.workers import Workers
from riskbatch.batch.dates import ONE_DAY, open_days
from riskbatch.batch.inputs import BOOK_MARGIN, inputs_of_run, site_calendar
from riskbatch.batch.outcome import Outcome
from riskbatch.batch.publishing.report_files import Edition, render_somehow
from riskbatch.batch.publishing.typesetter import Typesetter
from riskbatch.batch.publishing.unmatched_names import stored_reaches, unmatched_names
from riskbatch.batch.session import writing
from riskbatch.config.site import Site
from riskbatch.delivery import outbox
from riskbatch.errors import RiskbatchError
from riskbatch.files import write_whole
from riskbatch.report.charts import Charts
from riskbatch.report.daily import DailyReport
from riskbatch.report.overview import Overview
from riskbatch.store.analyses import analyses_on
from riskbatch.store.days import days_on, forecasts_on, last_days, stored_portfolios
from riskbatch.store.files import OLD, add_note, old_day_note
from riskbatch.store.findings import keep_site_findings
from riskbatch.store.ledger import Ledger
from riskbatch.store.reports import last_editions
from riskbatch.store.revisions import append_results, result_changes

_OLD_AFTER_DAYS = 5


def report(site: Site, day: date | None, *, send: bool) -> Outcome:
    with writing(site, "report" + (f" --date {day}" if day else "")) as ledger:
        stored = last_days(ledger, stored_portfolios(ledger), day)
        nearest = max(stored.values(), default=None)
        if nearest is None or (day and nearest != day):
            raise RiskbatchError(
                f"nothing is stored{f' for {day}' if day else ''}"
                + (f" (the last day before is {nearest})" if nearest else "")
                + "; compute it with `riskbatch run` or `riskbatch backfill`"
            )
        if not day:
            note_if_old(site, ledger, nearest)
        return publish(site, ledger, nearest, send=send)


def note_if_old(site: Site, ledger: Ledger, day: date) -> None:
    """Stored, so that the report doesn't change with the clock."""
    today = clock.now().date()
    passed = open_days(site_calendar(site.settings), day + ONE_DAY, today - ONE_DAY)
    if len(passed) > _OLD_AFTER_DAYS and not old_day_note(ledger, day):
        text = f"the latest closes were {(today - day).days:,} days old on {today}"
        with ledger.transaction():
            add_note(ledger, day, OLD, "", text)


def publish(site: Site, ledger: Ledger, day: date, *, send: bool) -> Outcome:
    """Render a day's reports afresh, and with `send` mail them, even if they went before."""
    outcome = Outcome()
    _ensure_analyses(ledger, day)
    with closing(Typesetter(site)) as typesetter:
        for edition in (editions := _editions(site, ledger, day, outcome)):
            edition.write(typesetter)
            if send:
                edition.mail(again=True)
    _write_index(site, ledger, editions, outcome)
    if send:
        outbox.flush(site, ledger)
        outcome.problems += outbox.mail_problems(ledger)
    return outcome


def publish_night(site: Site, ledger: Ledger, day: date, *, restated: bool) -> Outcome:
    """Do whichever of rendering and queueing is still to be done for a day.

    A report that went out goes again if the night has `restated` something in it.
    """
    outcome = Outcome()
    _ensure_analyses(ledger, day)
    with closing(Typesetter(site)) as typesetter:
        for edition in (editions := _editions(site, ledger, day, outcome)):
            if current := edition.is_current():
                outcome.lines.append(str(edition.path("pdf")))
            else:
                edition.write(typesetter)
            edition.mail(again=restated and not current)
    _write_index(site, ledger, editions, outcome)
    return outcome


def _editions(site: Site, ledger: Ledger, day: date, outcome: Outcome) -> list[Edition]:
    audiences = {"": site.settings.email.to} | {
        desk.name: desk.to for desk in site.settings.desks if desk.to
    }
    reaches = stored_reaches(site.settings, ledger, day)
    keep_site_findings(ledger, day, unmatched_names(site.settings, ledger, day, reaches))
    reports = {scope: DailyReport(ledger, site.settings, day, scope) for scope in audiences}
    return [
        Edition(site, one, audiences[scope], outcome) for scope, one in reports.items() if one.desks
    ]


def _ensure_analyses(ledger: Ledger, day: date) -> None:
    """A backfilled day has no analysis until its first report. It uses that day's own inputs."""
    owed: dict[int, list[str]] = {}
    for row in days_on(ledger, stored_portfolios(ledger), day):
        if not (row.error or analyses_on(ledger, [row.portfolio], day)):
            forecasts = forecasts_on(ledger, row.portfolio, day)
            if runs := [one.run_id for one in forecasts if one.model == row.official_model]:
                owed.setdefault(max(runs), []).append(row.portfolio)
    for run_id, names in owed.items():
        inputs = inputs_of_run(ledger, run_id, day - BOOK_MARGIN)
        orders = {name: [Order(day, (), with_pnl=False, with_analysis=True)] for name in names}
        rows = [
            one.analysis
            for results in computed(inputs, orders, Workers())
            for one in results
            if one.analysis
        ]
        with ledger.transaction():
            append_results(ledger, result_changes(ledger, rows))


def _write_index(site: Site, ledger: Ledger, editions: list[Edition], outcome: Outcome) -> None:
    reports, overview = last_editions(ledger, ""), None
    if reports:
        if not editions or editions[0].report.date != reports[0].date:
            editions = _editions(site, ledger, reports[0].date, outcome)
        overview = Overview(editions[0].report, reports)
    context: dict[str, object] = {"reports": reports, "overview": overview, "charts": Charts()}
    context["has_workbook"] = bool(reports) and editions[0].path("xlsx").is_file()
    title = site.settings.report.title
    page = render_somehow(site, outcome, "index.html.j2", title=title, **context).encode()
    path = site.reports / "index.html"
    if not path.is_file() or path.read_bytes() != page:
        write_whole(path, page)
