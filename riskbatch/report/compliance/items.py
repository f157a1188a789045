"""What a portfolio's regime and limits put on page one."""

from collections.abc import Iterator

from riskbatch.backtest.basel import AMBER, RED
from riskbatch.findings.codes import Code, Severity
from riskbatch.findings.finding import Finding
from riskbatch.report.compliance.day import Compliance
from riskbatch.report.compliance.standings import Standing
from riskbatch.rules import sec_18f4
from riskbatch.rules.limits import BREACH, UNKNOWN, WARNING, Check
from riskbatch.rules.regimes import SEC_18F4
from riskbatch.words import amount, count, listing

_GROUPS_NAMED = 3


def compliance_findings(compliance: Compliance) -> Iterator[Finding]:
    standing, fund, bank = compliance.standing, compliance.fund, compliance.frtb
    yield from standing_findings(compliance.currency, standing)
    name, rule = standing.portfolio, standing.rule
    if (
        fund
        and rule
        and rule.most_overshootings
        and (fund.exceptions_250 or 0) > rule.most_overshootings
    ):
        score = compliance.score
        is_new = (
            score and score.date == standing.date and (score.exception or score.actual_exception)
        )
        yield Finding(
            Code.OVERSHOOTINGS,
            f"{name} has {fund.exceptions_250} overshootings in 250 days, more than "
            f"{rule.most_overshootings}: management and the supervisor must be told",
            at_most=Severity.ACT if is_new else Severity.WATCH,
        )
    if bank and bank.es_10 is None:
        yield Finding(Code.MISSING_FIGURE, f"{name} has no FRTB figures: {bank.note}")
    if bank and bank.pla_zone in (AMBER, RED):
        text = f"{name} is {bank.pla_zone} in the P&L attribution test"
        severity = Severity.ACT if bank.pla_zone == RED else Severity.WATCH
        yield Finding(Code.ATTRIBUTION_TEST, text, at_most=severity)


def standing_findings(currency: str, standing: Standing) -> Iterator[Finding]:
    yield from _var_test(standing)
    grouped: dict[tuple[str, str], list[Check]] = {}
    for check in standing.checks:
        grouped.setdefault((check.name, check.status), []).append(check)
    for (limit, status), checks in grouped.items():
        checks.sort(key=lambda check: -(check.limit_use or 0))
        name, uses = standing.portfolio, [_use(one, currency) for one in checks]
        if status == BREACH:
            lasted = _lasting(max(map(standing.days_in_breach, checks)))
            text = f"{name} is in breach of “{limit}”{lasted}: {listing(uses, _GROUPS_NAMED)}"
            yield Finding(Code.LIMIT_BREACH, text)
        elif status == WARNING:
            text = f"{name} is near “{limit}”: {listing(uses, _GROUPS_NAMED)}"
            yield Finding(Code.LIMIT_NEAR, text)
        elif status == UNKNOWN:
            why = checks[0].note or standing.why_no_nav
            yield Finding(Code.LIMIT_UNKNOWN, f"{name} can't be checked against “{limit}”: {why}")


def _var_test(standing: Standing) -> Iterator[Finding]:
    fund, rule, test, name = standing.fund, standing.rule, standing.var_test, standing.portfolio
    if not (fund and rule and test):
        return
    if fund.history is not None and fund.history < rule.least_history:
        yield Finding(
            Code.RULE_NOT_MET,
            f"The VaR of {name} rests on {count(fund.history, 'day')}, and {rule.title} needs "
            f"{rule.history_in_words}",
            remedy="lengthen the model's window, or load earlier closes",
        )
    if test.status == UNKNOWN:
        why = fund.note or standing.why_no_nav
        yield Finding(
            Code.LIMIT_UNKNOWN, f"{name} can't be checked against its {rule.title} limit: {why}"
        )
        return
    if fund.note:
        yield Finding(Code.RULE_NOT_MET, f"The limit of {name} may be too lax: {fund.note}")
    if fund.reference:
        use = (
            f"{test.reference_ratio:.2f} times that of {fund.reference}, "
            f"against {rule.relative_limit:g}"
        )
    else:
        use = f"{test.var_ratio:.1%} of NAV, against {rule.absolute_limit:.0%}"
    if test.status == WARNING:
        text = f"{name} is near its {rule.title} limit: its 20-day VaR is {use}"
        yield Finding(Code.LIMIT_NEAR, text)
    elif test.status == BREACH:
        days = standing.days_in_breach()
        text = (
            f"{name} is in breach of its {rule.title} limit{_lasting(days)}: its 20-day VaR is "
            f"{use}"
        )
        if fund.regime == SEC_18F4 and sec_18f4.is_limited_user(
            sec_18f4.derivatives_exposure(fund, standing.nav)
        ):
            text += ". A limited user of derivatives, as it is today, may be exempt"
        elif fund.regime == SEC_18F4 and days >= sec_18f4.REPORTED_AFTER_DAYS:
            text += ". After five business days, the board and the SEC must be told"
        yield Finding(Code.LIMIT_BREACH, text)


def _use(check: Check, currency: str) -> str:
    if check.value is None or check.max is None:
        return ""
    return f"{check.group} {amount(check.value)} {currency} ({check.limit_use:.0%} of it)".lstrip()


def _lasting(days: int) -> str:
    return f", for {count(days, 'day')} now" * (days > 1)
