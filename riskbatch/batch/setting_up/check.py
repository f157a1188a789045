"""Finding a bad set-up before the first night. It works on a scratch copy of the ledger."""

import os
from collections.abc import Iterator
from datetime import date
from pathlib import Path

from riskbatch.batch.computing import awaited_closes
from riskbatch.batch.computing.checking.data import currency_findings, series_findings
from riskbatch.batch.computing.checking.events import suspected_events
from riskbatch.batch.computing.checking.lagging import unsynchronised_closes
from riskbatch.batch.computing.checking.reconciliation import statement_findings
from riskbatch.batch.computing.measuring.fund import window_fault
from riskbatch.batch.computing.measuring.measurement import measure_alone
from riskbatch.batch.inputs import Inputs, load_inputs
from riskbatch.batch.loading.all_sources import ingest_all
from riskbatch.batch.loading.inbox import missing_inbox
from riskbatch.batch.loading.loaded_files import Intake
from riskbatch.batch.outcome import Outcome
from riskbatch.batch.publishing.unmatched_names import unmatched_names
from riskbatch.batch.session import writing
from riskbatch.batch.setting_up.holdings_table import holdings_table
from riskbatch.config.schema import Desk, Portfolio
from riskbatch.config.site import Site
from riskbatch.delivery import oauth, smtp
from riskbatch.errors import RiskbatchError
from riskbatch.market.curves import whole_curve
from riskbatch.marketdata.calendar import DATA
from riskbatch.marketdata.quality import check_future
from riskbatch.marketdata.series import NO_CLOSES
from riskbatch.models.forecaster import require_history
from riskbatch.portfolio.risk.stress import Reach
from riskbatch.portfolio.valuation import Valuation
from riskbatch.report.compliance.items import standing_findings
from riskbatch.report.compliance.standings import judge
from riskbatch.report.rendering import Renderer
from riskbatch.store.ledger import Ledger
from riskbatch.words import count

_FINDINGS_A_KIND = 20
_UNMATCHED_SHOWN = 50
_CALENDAR_NOTICE_DAYS = 90


def check(site: Site) -> Outcome:
    outcome = Outcome([f"ok: settings in {site.file}"])
    for step in (_folders, _data, _report, _mail):
        try:
            step(site, outcome)
        except RiskbatchError as error:
            outcome.problems.append(str(error))
    outcome.problems = list(dict.fromkeys(outcome.problems))
    outcome.failed = bool(outcome.problems)
    return outcome


def _folders(site: Site, outcome: Outcome) -> None:
    outcome.problems += filter(None, [missing_inbox(site)])
    for folder in (site.database.parent, site.reports):
        nearest: Path = next(path for path in (folder, *folder.parents) if path.exists())
        if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
            outcome.problems.append(
                f"{nearest}: not a folder that this user may write to; make it one"
            )


def _data(site: Site, outcome: Outcome) -> None:
    with writing(site, "check", dry_run=True) as ledger, ledger.transaction():
        intake = ingest_all(Intake(site, ledger))
        inputs = load_inputs(site.settings, ledger)
        inputs.unreadable = intake.unreadable
        outcome.problems += intake.refusals
        outcome.lines += [f"warning: {line}" for line in intake.warnings]
        today = awaited_closes.timetable(inputs).today()
        outcome.lines += _warnings(inputs, today)
        priced = awaited_closes.priced_days(inputs)
        day = priced[-1] if priced else today
        if late := awaited_closes.lateness(
            inputs, awaited_closes.timetable(inputs).latest_due(), day
        ):
            outcome.lines.append(f"warning: {late}")
        outcome.lines += holdings_table(inputs, day)
        reaches = list(_portfolios(inputs, ledger, day, intake.refusals, outcome))
        unmatched = unmatched_names(site.settings, ledger, day, reaches)
    outcome.lines += [f"warning: {one.text}" for one in unmatched[:_UNMATCHED_SHOWN]]
    if rest := unmatched[_UNMATCHED_SHOWN:]:
        outcome.lines.append(f"warning: {count(len(rest), 'more name')} that reach nothing")


def _portfolios(
    inputs: Inputs, ledger: Ledger, day: date, refusals: list[str], outcome: Outcome
) -> Iterator[Reach]:
    for desk in inputs.settings.desks:
        found = currency_findings(inputs, inputs.books(desk, day), day)
        if isinstance(desk, Portfolio):
            found += statement_findings(inputs, desk, day)
            found += suspected_events(inputs.market, inputs.positions[desk.name], day.toordinal())
        outcome.lines += [f"warning: {desk.name}: {finding.text}" for finding in found]
        if fault := window_fault(inputs, desk):
            outcome.problems.append(f"{desk.name}: {fault}")
        try:
            valuation = inputs.value(desk, day)
            yield Reach.of(valuation)
            for model in inputs.models.values():
                require_history(model, valuation.scenarios)
        except RiskbatchError as error:
            outcome.problems += [] if str(error) in refusals else [f"{desk.name}: {error}"]
        else:
            positions, days = len(valuation.book.symbols), len(valuation.scenarios.days)
            outcome.lines.append(
                f"ok: {desk.name} on {day}: {count(positions, 'position')}, "
                f"{count(days, 'day')} of history"
            )
            outcome.lines += [f"note: {desk.name}: {note}" for note in valuation.notes]
            lagging = unsynchronised_closes(valuation, inputs.official)
            outcome.lines += [f"warning: {desk.name}: {one.text}" for one in lagging]
            if inputs.settings.has_rules(desk):
                _rules(inputs, ledger, desk, valuation, outcome)


def _rules(
    inputs: Inputs, ledger: Ledger, desk: Desk, valuation: Valuation, outcome: Outcome
) -> None:
    measured = measure_alone(inputs, desk, valuation)
    outcome.problems += [f"{desk.name}: {measured.error}"] * bool(measured.error)
    standing = judge(ledger, measured)
    outcome.lines += [f"warning: {one.text}" for one in standing_findings(desk.currency, standing)]


def _warnings(inputs: Inputs, today: date) -> list[str]:
    market, lines = inputs.market, []
    for symbol in [*map(whole_curve, market.curves), *market.closes]:
        closes = market.closes.get(symbol, NO_CLOSES)
        try:
            found = [
                *check_future(symbol, closes, today.toordinal() + 1),
                *series_findings(market, symbol, date.min, today),
            ]
        except RiskbatchError as error:
            lines.append(str(error))
            continue
        for code in dict.fromkeys(finding.code for finding in found):
            messages = [finding.text for finding in found if finding.code is code]
            lines += messages[-_FINDINGS_A_KIND:]
            if len(messages) > _FINDINGS_A_KIND:
                lines.append(
                    f"{symbol}: {len(messages) - _FINDINGS_A_KIND} earlier findings of the kind "
                    f"'{code.kind.check}'"
                )
    if market.calendar.name == DATA:
        lines.append(
            'calendar.name is "data", which can\'t tell a holiday from late prices; '
            "name an exchange"
        )
    if (end := market.calendar.last_known_day) and (end - today).days < _CALENDAR_NOTICE_DAYS:
        lines.append(
            f"the holidays of {market.calendar.name} are known only to {end}; "
            "upgrade exchange_calendars, "
            "or list later ones in calendar.closures"
        )
    return [f"warning: {line}" for line in lines]


def _report(site: Site, outcome: Outcome) -> None:
    Renderer(site).self_test()
    outcome.lines.append("ok: templates and PDF libraries")


def _mail(site: Site, outcome: Outcome) -> None:
    email = site.settings.email
    if not email.host:
        outcome.lines.append(
            "warning: no email.host, so reports are saved and not mailed, and no alert goes out"
        )
        return
    if email.oauth:
        oauth.require_room_for_tokens(email.oauth, site.file.parent)
    with smtp.connected(email, site.file.parent):
        outcome.lines.append(
            f"ok: mail server {email.host}"
            + (f", logged in as {email.username}" if email.username else "")
            + (" with OAuth" if email.oauth else "")
        )
    if not email.alerts:
        outcome.lines.append("warning: email.alerts is empty, so nobody hears of a failed night")
