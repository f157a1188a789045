"""The rows of the export `findings`: all that a day's report would tell, on page one or not."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from riskbatch.report.daily import DailyReport
from riskbatch.store.analyses import analysed_dates
from riskbatch.store.days import stored_portfolios
from riskbatch.store.ledger import Ledger
from riskbatch.store.reports import reported_days
from riskbatch.store.runs import last_run, settings_of_run


@dataclass(frozen=True)
class FindingLine:
    date: dt.date
    portfolio: str
    code: str
    severity: str
    symbol: str
    value: float | None
    message: str


def finding_lines(ledger: Ledger, first: date | None, last: date | None) -> Iterator[FindingLine]:
    if not (run := last_run(ledger)):
        return
    settings, days = settings_of_run(ledger, run.id), set(reported_days(ledger, first, last))
    for name in stored_portfolios(ledger):
        days.update(analysed_dates(ledger, name, first, last))
    for day in sorted(days):
        yield from lines_of(DailyReport(ledger, settings, day))


def lines_of(report: DailyReport) -> list[FindingLine]:
    lines = (
        FindingLine(
            report.date,
            one.portfolio,
            str(one.code),
            str(one.severity),
            one.finding.symbol,
            one.finding.value,
            one.finding.with_advice,
        )
        for one in report.findings
    )
    return sorted(lines, key=lambda line: (line.portfolio, line.code, line.symbol))
