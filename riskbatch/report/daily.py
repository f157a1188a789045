"""A day's whole report: its portfolios, what needs attention, restatements and provenance."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from riskbatch.backtest.basel import AMBER, GREEN, RED
from riskbatch.config.schema import Settings
from riskbatch.findings.codes import RESTATED, Code, Severity
from riskbatch.findings.finding import Finding
from riskbatch.models.catalogue import CATALOGUE
from riskbatch.report.desk import DeskReport
from riskbatch.report.front.changes import change_findings
from riskbatch.report.front.item import Item, page_one_items
from riskbatch.report.front.page import FrontPage
from riskbatch.report.front.results import result_findings
from riskbatch.report.front.standing import Raised, raised
from riskbatch.store.days import model_definition, stored_day, stored_portfolios
from riskbatch.store.files import (
    REFUSED,
    REMARK,
    UNSTARTED,
    LoadedFile,
    Note,
    files_of_runs,
    loaded_since,
    notes_between,
    old_day_note,
)
from riskbatch.store.findings import site_findings
from riskbatch.store.ledger import Ledger
from riskbatch.store.mail import runs_that_mailed
from riskbatch.store.outdated import OutdatedSpan, outdated_spans
from riskbatch.store.reports import first_edition, last_reported_day, runs_that_rendered
from riskbatch.store.revisions import (
    RestatedDay,
    forecast_revisions,
    pnl_revisions,
    rescoring_reasons,
    restated_days,
    runs_behind,
)
from riskbatch.store.runs import Run, stored_run
from riskbatch.words import amount, count, listing, span

_DESKS_IN_SUBJECT, _RESTATEMENTS_TOLD = 3, 2


@dataclass(frozen=True)
class RestatingRun:
    run_id: int
    recorded_at: str
    operator: str
    reason: str
    dates: list[dt.date]


@dataclass(frozen=True)
class RestatedFigure:
    portfolio: str
    figure: str
    first: float | None
    now: float | None


@dataclass(frozen=True)
class Method:
    name: str
    summary: str
    options: str
    version: str


@dataclass(frozen=True)
class DailyReport:
    ledger: Ledger
    settings: Settings
    date: dt.date
    # One portfolio's name for its own report; empty for the whole site's.
    scope: str = ""

    @property
    def title(self) -> str:
        return self.settings.report.title + (f": {self.scope}" if self.scope else "")

    @cached_property
    def previous_report(self) -> dt.date | None:
        return last_reported_day(self.ledger, self.scope, before=self.date)

    @cached_property
    def desks(self) -> list[DeskReport]:
        order = [desk.name for desk in self.settings.desks]
        names = (
            [self.scope] if self.scope else dict.fromkeys([*order, *stored_portfolios(self.ledger)])
        )
        days = filter(None, (stored_day(self.ledger, name, self.date) for name in names))
        first, models = self._first_published_by(self.date), self.settings.risk.models
        return [DeskReport(self.ledger, day, models, self.previous_report, first) for day in days]

    @property
    def names(self) -> list[str]:
        return [desk.name for desk in self.desks]

    @property
    def total(self) -> str | None:
        """The name of the firm-wide total."""
        return self.settings.firm.name if self.settings.firm else None

    @cached_property
    def notes(self) -> list[Note]:
        """What happened while loading since the last report. It may name other desks' files."""
        since = self.previous_report + dt.timedelta(1) if self.previous_report else None
        return [] if self.scope else notes_between(self.ledger, since, self.date)

    @cached_property
    def unmatched(self) -> list[Finding]:
        """These name what other portfolios hold, so only the whole site's report has them."""
        return [] if self.scope else site_findings(self.ledger, self.date)

    @cached_property
    def old(self) -> str | None:
        """Where nobody asked for this day, and it was long past when it was reported."""
        return note.message if (note := old_day_note(self.ledger, self.date)) else None

    @cached_property
    def outdated(self) -> list[OutdatedSpan]:
        return outdated_spans(self.ledger, self.names, self.date)

    @cached_property
    def findings(self) -> list[Raised]:
        found, restated = (
            list[Raised](),
            [
                Finding(Code.DAYS_RESTATED, f"Figures for {days} have been restated: {run.reason}")
                for run in self._restated_since_last_report[:_RESTATEMENTS_TOLD]
                for days in [span(run.dates[0], run.dates[-1])]
            ],
        )
        is_news = bool(restated or self.restated_because or not self._heard_in)
        for desk in self.desks:
            own = [*result_findings(desk), *change_findings(desk, self._heard_in, is_news=is_news)]
            found += raised(own, desk.name) + desk.findings
        found = _with_restatements(found, restated)
        return found + raised([*self.unmatched, *self._of_the_site()])

    @cached_property
    def attention(self) -> list[Item]:
        days = {desk.name: desk.day for desk in self.desks}
        return page_one_items(self.findings, days, self.total)

    @property
    def is_backfilled(self) -> bool:
        return any(desk.day.backfilled for desk in self.desks)

    @cached_property
    def front(self) -> FrontPage:
        notices = bool(self.old) + bool(self.restated_because) + self.is_backfilled
        return FrontPage(
            self.desks,
            self.attention,
            self.settings.report.paper,
            notices,
            bool(self.old),
            self.total,
        )

    @property
    def verdict(self) -> Item:
        urgencies = [item.urgency for item in self.attention]
        act, watch = urgencies.count(Severity.ACT), urgencies.count(Severity.WATCH)
        if act:
            return Item(
                Severity.ACT,
                f"{count(act, 'matter')} to act on" + f", and {watch} to watch" * bool(watch),
            )
        if watch:
            return Item(Severity.WATCH, f"Nothing to act on; {count(watch, 'matter')} to watch")
        if accepted := self.front.accepted:
            return Item("clear", f"All clear, apart from {count(len(accepted), 'accepted risk')}")
        return Item("clear", "All clear")

    @cached_property
    def subject(self) -> str:
        flags = [RESTATED] * bool(self.restated_because) + [
            item.flag for item in self.attention if item.flag
        ]
        lead = f"[{', '.join(dict.fromkeys(flags))}] " if flags else ""
        shown = self.desks[: 1 if self.desks[0].name == self.total else _DESKS_IN_SUBJECT]
        figures = [
            f"{desk.name[:40]} "
            + ("no VaR" if desk.var is None else f"VaR {amount(desk.var)} {desk.day.currency}")
            + _verdict_on(desk)
            for desk in shown
        ]
        zones = [desk.zone for desk in self.desks[len(shown) :] if desk.zone and not desk.is_fund]
        if zones:
            figures.append(f"worst other zone {max(zones, key=[GREEN, AMBER, RED].index)}")
        dated = str(self.date) + " (old closes)" * bool(self.old)
        return f"{lead}{self.settings.report.title} {dated}: {'; '.join(figures)}"

    @cached_property
    def restatements(self) -> list[RestatingRun]:
        """Runs that revised a day in the window, newest first."""
        by_run: dict[int, list[RestatedDay]] = {}
        for desk in self.desks:
            for row in restated_days(self.ledger, desk.name, *desk.window):
                by_run.setdefault(row.run_id, []).append(row)
        runs = []
        for run_id, rows in sorted(by_run.items(), reverse=True):
            one, dates = rows[0], sorted({row.date for row in rows})
            runs.append(RestatingRun(run_id, one.recorded_at, one.operator, one.reason, dates))
        return runs

    @cached_property
    def restated_because(self) -> list[str]:
        published = self.desks[0].first_published_by
        reasons = [
            run.reason
            for run in self.restatements
            if self.date in run.dates or (published and run.run_id > published)
        ]
        if published:
            for name in self.names:
                reasons += rescoring_reasons(self.ledger, name, self.date, published)
        return list(dict.fromkeys(reasons))

    @cached_property
    def restated_figures(self) -> list[RestatedFigure]:
        """Today's official figures that differ from their first revision."""
        rows = []
        for desk in self.desks:
            forecasts = forecast_revisions(self.ledger, desk.name, self.date, desk.model)
            var = (
                row.var
                for row in forecasts
                if (row.confidence, row.horizon) == (desk.confidence, 1)
            )
            pnl = (row.pnl for row in pnl_revisions(self.ledger, desk.name, self.date))
            pairs = {
                "VaR": (next(var, None), desk.var),
                "P&L": (next(pnl, None), desk.pnl.pnl if desk.pnl else None),
            }
            rows += [
                RestatedFigure(desk.name, f"{figure}, {desk.day.currency}", old, new)
                for figure, (old, new) in pairs.items()
                if old != new
            ]
        return rows

    @cached_property
    def methods(self) -> list[Method]:
        models = (model for desk in self.desks for model in desk.models)
        methods = []
        for name, version in dict.fromkeys(
            (one.name, one.version) for one in models if one.version
        ):
            definition = dict(model_definition(self.ledger, version))
            summary = CATALOGUE[definition.pop("base")].summary
            options = ", ".join(f"{key} {value}" for key, value in definition.items())
            methods.append(Method(name, summary, options, version))
        return methods

    @cached_property
    def runs(self) -> list[Run]:
        """Those that stored today's figures."""
        ids = runs_behind(self.ledger, self.names, self.date)
        return [stored_run(self.ledger, run_id) for run_id in ids]

    @cached_property
    def files(self) -> list[LoadedFile]:
        """Those loaded since the report before, up to the run that stored today's figures."""
        if self.scope:
            return []
        heard = self._first_published_by(self.previous_report)
        return files_of_runs(self.ledger, heard + 1 if heard else None, self.runs[-1].id)

    def _of_the_site(self) -> Iterator[Finding]:
        if self.old:
            yield Finding(Code.OLD_CLOSES, "These figures are old", remedy="check the price feed")
        for note in self.notes:
            if note.kind == REFUSED and not loaded_since(self.ledger, note):
                yield Finding(
                    Code.FILE_REFUSED, f"A file was refused: {note.message}", note.subject
                )
            elif note.kind == UNSTARTED and note.subject not in self.names:
                yield Finding(Code.PORTFOLIO_MISSING, f"A portfolio is missing: {note.message}")
            elif note.kind == REMARK:
                yield Finding(Code.FILE_REMARK, note.message, note.subject)
        for row in self.outdated:
            days = f"{span(row.first, row.last)} ({listing(row.portfolios, 3)})"
            message = f"Published figures for {days} are out of date: {row.cause}"
            yield Finding(Code.OUT_OF_DATE, message)

    @property
    def _restated_since_last_report(self) -> list[RestatingRun]:
        """Unless the top of the page tells of them already."""
        heard = self._heard_in
        runs = (run for run in self.restatements if heard and run.run_id > heard)
        return [run for run in runs if run.reason not in self.restated_because]

    @cached_property
    def _heard_in(self) -> int | None:
        """The last run in which readers got the report before this one, up to this one's first.

        Where reports are mailed, one that was only rendered again has told them nothing.
        """
        if not (day := self.previous_report):
            return None
        mailed, until = (
            runs_that_mailed(self.ledger, day, self.scope),
            self._first_published_by(self.date),
        )
        runs = mailed or runs_that_rendered(self.ledger, day, self.scope)
        return max((run for run in runs if not until or run <= until), default=min(runs))

    def _first_published_by(self, day: dt.date | None) -> int | None:
        first = first_edition(self.ledger, self.scope, day) if day else None
        return first.run_id if first else None


def _with_restatements(found: list[Raised], restated: list[Finding]) -> list[Raised]:
    """Where a large correction is told, its line tells of the restatement too."""
    if not any(one.code is Code.FIGURE_CORRECTED for one in found):
        return found + raised(restated)

    def told(one: Raised) -> Raised:
        remedy = ". ".join([one.finding.remedy, *(other.message for other in restated)])
        return replace(one, finding=replace(one.finding, remedy=remedy))

    whole = [told(one) if one.code is Code.FIGURE_CORRECTED else one for one in found]
    return whole + raised([one.as_note() for one in restated])


def _verdict_on(desk: DeskReport) -> str:
    if desk.compliance and (fund := desk.compliance.fund):
        return ", limit unknown" if fund.limit_use is None else f", {fund.limit_use:.0%} of limit"
    return f", {desk.zone}" if desk.zone else ", no zone yet"
