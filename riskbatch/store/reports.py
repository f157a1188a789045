"""Each differing rendering of a day's report. An empty `portfolio` is the whole site's."""

import datetime as dt
from dataclasses import dataclass
from datetime import date

from riskbatch.store.changes import Stored
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Between, Table


@dataclass(frozen=True)
class Report(Stored):
    portfolio: str
    date: dt.date
    edition: int
    subject: str
    html_sha256: str
    pdf_sha256: str | None


_REPORTS = Table("reports", Report)


def first_edition(ledger: Ledger, portfolio: str, day: date) -> Report | None:
    return _REPORTS.first(ledger, portfolio=portfolio, date=day, edition=1)


def last_edition(ledger: Ledger, portfolio: str, day: date) -> Report | None:
    return _REPORTS.first(ledger, "edition DESC", portfolio=portfolio, date=day)


def runs_that_rendered(ledger: Ledger, day: date, portfolio: str) -> list[int]:
    return _REPORTS.values(ledger, "run_id", portfolio=portfolio, date=day)


def last_editions(ledger: Ledger, portfolio: str) -> list[Report]:
    """Of every day, newest first."""
    rows = _REPORTS.rows(ledger, "date DESC, edition", portfolio=portfolio)
    return list({row.date: row for row in rows}.values())


def last_reported_day(ledger: Ledger, portfolio: str, before: date | None = None) -> date | None:
    return _REPORTS.latest(ledger, "date", portfolio=portfolio, date=Between(before=before))


def reported_days(ledger: Ledger, first: date | None, last: date | None) -> list[date]:
    return _REPORTS.values(ledger, "date", date=Between(first, last))


def add_report(ledger: Ledger, report: Report) -> None:
    _REPORTS.add(ledger, report)


def set_pdf_digest(ledger: Ledger, report: Report, sha256: str | None) -> None:
    key = {"portfolio": report.portfolio, "date": report.date, "edition": report.edition}
    _REPORTS.update(ledger, {"pdf_sha256": sha256}, **key)
