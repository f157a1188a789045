"""Findings on a portfolio's results for the day: failures, exceptions, limits and its zone."""

from collections.abc import Iterator

from riskbatch.backtest.basel import GREEN, RED
from riskbatch.findings.codes import Code, Severity
from riskbatch.findings.finding import Finding
from riskbatch.report.compliance.items import compliance_findings
from riskbatch.report.desk import DeskReport, is_too_early
from riskbatch.report.exceptions import LoggedException
from riskbatch.words import amount, count


def result_findings(desk: DeskReport) -> Iterator[Finding]:
    for source in (_failures, _exceptions, _limit, _rules, _zone):
        yield from source(desk)


def _failures(desk: DeskReport) -> Iterator[Finding]:
    if desk.day.error:
        yield Finding(Code.NOT_VALUED, f"{desk.name} could not be valued: {desk.day.error}")
        return
    for name in desk.model_names:
        row = desk.forecast(name, desk.confidence)
        if not row or row.var is None:
            code = Code.NO_FORECAST if name == desk.model else Code.NO_OTHER_FORECAST
            why = row.note if row else "not run"
            yield Finding(code, f"{desk.name} has no forecast from {name}: {why}")


def _exceptions(desk: DeskReport) -> Iterator[Finding]:
    """Today's, and any on days that a catch-up passed over with no report."""
    since = desk.previous_report or desk.date
    for row in desk.exceptions:
        if row.date == desk.date or row.date > since:
            when = "" if row.date == desk.date else f" on {row.date}"
            if row.excess is not None:
                yield Finding(Code.EXCEPTION, f"{desk.name} {_loss(desk, row, when)}")
            elif not desk.day.error:
                message = (
                    f"{desk.name} has no {row.missing}{when or ' today'}, "
                    "which counts as an exception until it comes"
                )
                yield Finding(Code.MISSING_FIGURE, message)


def _loss(desk: DeskReport, row: LoggedException, when: str) -> str:
    hypothetical = row.exception and row.pnl is not None
    earned = row.pnl if hypothetical else row.actual_pnl
    assert earned is not None and row.var is not None
    loss, cause = f"{amount(-earned)} {desk.day.currency}", ""
    if hypothetical and row.largest_losses:
        symbol, pnl = row.largest_losses[0]
        cause = f", led by {symbol} ({amount(pnl)})"
    kind = "" if hypothetical else " in actual P&L"
    return f"had an exception{when}: it lost {loss}{kind} against a VaR of {amount(row.var)}{cause}"


def _limit(desk: DeskReport) -> Iterator[Finding]:
    limit = desk.limit
    if limit and limit.var is not None and limit.status in ("breach", "warning"):
        use = (
            f"VaR is {amount(limit.var)} {limit.currency}, "
            f"{limit.limit_use:.0%} of {amount(limit.var_limit)}"
        )
        if limit.status == "breach":
            yield Finding(Code.LIMIT_BREACH, f"{desk.name} is in breach of its limit: {use}")
        else:
            yield Finding(Code.LIMIT_NEAR, f"{desk.name} is near its limit: {use}")


def _rules(desk: DeskReport) -> Iterator[Finding]:
    if desk.compliance and not desk.day.error:
        yield from compliance_findings(desk.compliance)


def _zone(desk: DeskReport) -> Iterator[Finding]:
    if not (score := desk.score) or desk.is_fund:
        return
    if not (zone := desk.zone):
        return
    tally = f"{count(score.exceptions_250, 'exception')} in {count(score.observations, 'day')}"
    if desk.earlier_zone not in (None, zone):
        message = f"{desk.name} moved from the {desk.earlier_zone} zone to {zone}, with {tally}"
        severity = Severity.WATCH if zone == GREEN else Severity.ACT
        if zone != GREEN and is_too_early(score):
            message, severity = f"{message}, which are too few to judge by", Severity.WATCH
        yield Finding(Code.ZONE_CHANGED, message, at_most=severity)
    elif zone != GREEN:
        verb = "stays" if desk.previous_report and desk.earlier_zone else "is"
        message = f"{desk.name} {verb} in the {zone} zone, with {tally}"
        severity = Severity.ACT if zone == RED else Severity.WATCH
        yield Finding(Code.ZONE_NOT_GREEN, message, at_most=severity)
    if desk.desk_test and desk.desk_test.passed == 0:
        yield Finding(Code.DESK_TEST_FAILED, f"{desk.name} fails the FRTB desk test")
