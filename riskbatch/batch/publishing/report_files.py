"""One audience's report for a day: its files, its earlier editions, and its mail."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from email.message import EmailMessage
from pathlib import Path

from riskbatch.batch.outcome import Outcome
from riskbatch.batch.publishing.typesetter import Typesetter
from riskbatch.config.site import Site
from riskbatch.delivery import outbox
from riskbatch.delivery.message import compose
from riskbatch.errors import ReportError
from riskbatch.files import digest, safe_name, write_whole
from riskbatch.report.charts import Charts
from riskbatch.report.daily import DailyReport
from riskbatch.report.exports import write_csv
from riskbatch.report.rendering import Renderer
from riskbatch.report.workbook import as_workbook
from riskbatch.store.acceptances import last_accepting_run
from riskbatch.store.exports import contributions_sheet
from riskbatch.store.mail import is_queued, report_key
from riskbatch.store.measurements import last_supplying_run
from riskbatch.store.reports import Report, add_report, last_edition, set_pdf_digest

_STEM = "risk-report"


def render_somehow(site: Site, outcome: Outcome, template: str, **context: object) -> str:
    """A broken template or logo of the user's must not cost the night's report."""
    try:
        return Renderer(site).render(template, **context)
    except ReportError as error:
        outcome.problems.append(f"{error} (the built-in layout was used)")
        return Renderer(site, customised=False).render(template, **context)


@dataclass
class Edition:
    site: Site
    report: DailyReport
    recipients: list[str]
    outcome: Outcome

    def path(self, ending: str) -> Path:
        folder, scope = self.site.reports / str(self.report.date), self.report.scope
        return (folder / "portfolios" / safe_name(scope) if scope else folder) / f"{_STEM}.{ending}"

    def is_current(self) -> bool:
        last = self._last()
        whole = (
            last and last.pdf_sha256 and self.path("pdf").is_file() and self.path("html").is_file()
        )
        restated_in = [run.run_id for run in self.report.restatements[:1]]
        supplied_in = last_supplying_run(self.report.ledger, self.report.names, self.report.date)
        accepted_in = last_accepting_run(self.report.ledger, self.report.names, self.report.date)
        newest = max([self.report.runs[-1].id, supplied_in, accepted_in, *restated_in])
        return bool(last and whole and last.run_id >= newest)

    def write(self, typesetter: Typesetter) -> None:
        """Files first and the ledger's row last, so that after a crash it is done again."""
        typesetter.warm_up()
        ledger, last = self.report.ledger, self._last()
        number = last.edition if last else 1
        charts = Charts()
        html = self._render("report.html.j2", edition=number, charts=charts).encode()
        if last and digest(html) != last.html_sha256:
            self._archive(last)
            number += 1
            html = self._render("report.html.j2", edition=number, charts=charts).encode()
        kept = self._kept_pdf(last) if last and last.edition == number else None
        typeset = (lambda: kept) if kept else typesetter.start(html.decode())
        workbook, pdf = as_workbook(self.report), self._pdf(typeset)
        write_whole(self.path("html"), html)
        if pdf:
            write_whole(self.path("pdf"), pdf)
        else:
            self.path("pdf").unlink(missing_ok=True)
        self._write_contributions()
        write_whole(self.path("xlsx"), workbook)
        report, pdf_sha256 = self.report, digest(pdf) if pdf else None
        with ledger.transaction():
            if not last or last.edition != number:
                row = Report(
                    report.scope, report.date, number, report.subject, digest(html), pdf_sha256
                )
                add_report(ledger, row)
            elif last.pdf_sha256 != pdf_sha256:
                set_pdf_digest(ledger, last, pdf_sha256)
        self.outcome.lines.append(str(self.path("pdf" if pdf else "html")))

    def mail(self, *, again: bool) -> None:
        ledger, report = self.report.ledger, self.report
        if not self.site.settings.email.host:
            if (
                again
                or not self.path("eml").is_file()
                or self.path("eml").stat().st_mtime_ns < self.path("html").stat().st_mtime_ns
            ):
                write_whole(self.path("eml"), bytes(self._message()))
            return
        # A report that went with a portfolio missing goes again once that is mended.
        complete = sum(desk.var is not None for desk in report.desks)
        key = report_key(report.date, report.scope, complete)
        if self.recipients and (again or not is_queued(ledger, key)):
            if is_queued(ledger, key):
                key = report_key(report.date, report.scope, complete, ledger.run_id)
            outbox.queue(ledger, key, self._message(), self.recipients)

    def _last(self) -> Report | None:
        return last_edition(self.report.ledger, self.report.scope, self.report.date)

    def _render(self, template: str, **context: object) -> str:
        context |= {"report": self.report, "title": self.report.title}
        return render_somehow(self.site, self.outcome, template, **context)

    def _kept_pdf(self, same_edition: Report) -> bytes | None:
        kept = self.path("pdf").read_bytes() if self.path("pdf").is_file() else b""
        return kept if digest(kept) == same_edition.pdf_sha256 else None

    def _pdf(self, typeset: Callable[[], bytes]) -> bytes | None:
        try:
            return typeset()
        except ReportError as error:
            self.outcome.problems.append(str(error))
            return None

    def _archive(self, last: Report) -> None:
        for ending in ("html", "pdf", "xlsx", "eml"):
            kept = self.path(f"edition-{last.edition}.{ending}")
            if self.path(ending).is_file() and not kept.exists():
                write_whole(kept, self.path(ending).read_bytes())

    def _write_contributions(self) -> None:
        names, rows = contributions_sheet(self.report.ledger, self.report.names, self.report.date)
        write_csv(names, rows, out := io.StringIO())
        write_whole(
            self.path("csv").with_name("contributions.csv"), out.getvalue().encode("utf-8-sig")
        )

    def _message(self) -> EmailMessage:
        ending = "pdf" if self.path("pdf").is_file() else "html"
        endings = [ending]
        if self.site.settings.report.attach_workbook and self.path("xlsx").is_file():
            endings.append("xlsx")
        return compose(
            self.site.settings.email.sender,
            self.recipients,
            self.report.subject,
            self._render("mail.txt.j2", attached=ending),
            self._render("mail.html.j2", attached=ending),
            {f"{_STEM}-{self.report.date}.{one}": self.path(one).read_bytes() for one in endings},
        )
