"""The lines of a report's first page. One cause is one line, however many findings it has."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from riskbatch.findings.codes import FLAGS, Code, Severity, Topic
from riskbatch.findings.finding import Finding, joined
from riskbatch.findings.severity import share_of
from riskbatch.marketdata.calendar import iso
from riskbatch.report.front.standing import Raised
from riskbatch.store.days import Day
from riskbatch.words import amount, count, listing, percent

# Of one code, where they are about data or names and there may be hundreds.
_LINES_A_CODE = 4
_NAMES_A_LINE = 3


@dataclass(frozen=True)
class Item:
    urgency: str
    text: str
    # A word for the subject line.
    flag: str = ""
    topic: Topic = Topic.ACTION


def page_one_items(
    findings: Sequence[Raised], days: Mapping[str, Day], total: str | None
) -> list[Item]:
    """The gravest first. `total` is the firm's name."""
    by_code: dict[Code, list[Raised]] = {}
    for one in _without_repeats([one for one in findings if one.is_on_page_one], total):
        by_code.setdefault(one.code, []).append(one)
    items = [item for code, own in by_code.items() for item in _of_code(code, own, days)]
    return sorted(
        dict.fromkeys(items),
        key=lambda item: (item.urgency != Severity.ACT, FLAGS.index(item.flag)),
    )


def _without_repeats(findings: list[Raised], total: str | None) -> list[Raised]:
    """The firm's holdings are its portfolios', so what they say of one needn't be said again."""
    told = {(one.code, one.finding.symbol) for one in findings if one.portfolio != total}
    return [
        one
        for one in findings
        if one.portfolio != total
        or one.names_portfolio
        or (one.code, one.finding.symbol) not in told
    ]


def _of_code(code: Code, findings: list[Raised], days: Mapping[str, Day]) -> list[Item]:
    kind = code.kind
    if kind.topic is Topic.NOT_IN_VAR:
        lines = list(_left_out(findings, days))
    else:
        lines = list(_sentences(findings))
    if (kind.check or code is Code.UNMATCHED_NAME) and (rest := lines[_LINES_A_CODE:]):
        more = f"{count(len(rest), 'more such finding')}; see riskbatch export findings."
        lines = [*lines[:_LINES_A_CODE], (rest[0][0], more)]
    return [Item(severity, text, kind.flag, kind.topic) for severity, text in lines]


def _sentences(findings: list[Raised]) -> Iterator[tuple[Severity, str]]:
    alike: dict[tuple[str, str], list[Raised]] = {}
    for one in findings:
        alike.setdefault((one.finding.message, one.finding.remedy), []).append(one)
    for own in alike.values():
        (finding,) = joined(one.finding for one in own)
        text = f"{finding.with_advice}.{_how_to_vouch(finding)}"
        # A check on data names its series, and is the same for whoever holds that.
        if not (own[0].names_portfolio or finding.day):
            holders = list(dict.fromkeys(one.portfolio for one in own))
            text = f"{listing(holders, _NAMES_A_LINE)}: {text}"
        yield own[0].severity, text


def _how_to_vouch(finding: Finding) -> str:
    if not finding.doubt:
        return ""
    dated = f" --date {finding.doubt}" if finding.day and finding.doubt == iso(finding.day) else ""
    which = shlex.quote(finding.symbol) + dated
    return f' If the data is right: riskbatch acknowledge {which} --reason "..."'


def _left_out(findings: list[Raised], days: Mapping[str, Day]) -> Iterator[tuple[Severity, str]]:
    for name in dict.fromkeys(one.portfolio for one in findings):
        own = [one for one in findings if one.portfolio == name]
        text = left_out_in_words([one.finding for one in own], days[name])
        advice = own[0].finding.advice
        whose = f" --portfolio {shlex.quote(name)}" if len(days) > 1 else ""
        accepting = f"or accept it with riskbatch acknowledge --code {own[0].code}{whose}."
        yield own[0].severity, f"{name}: {text} {advice[0].upper()}{advice[1:]}; {accepting}"


def left_out_in_words(findings: Sequence[Finding], day: Day) -> str:
    """What findings of one code say, their share of the book, and what a plain shock would cost."""
    by_size = findings[0].code.kind.by_size
    largest_first = sorted(findings, key=lambda one: -(one.value or 0)) if by_size else findings
    sentences = joined((replace(one, remedy="") for one in largest_first), _NAMES_A_LINE)
    text, code = "; ".join(one.statement for one in sentences) + ".", findings[0].code
    # Their messages have their own measure of how much it is.
    if not by_size or (share := share_of(findings, day.gross_value)) is None:
        return text
    text += f" It concerns {percent(share)} of gross value"
    if code.kind.shock:
        text += f", and {_cost_in_words(findings, day)}"
    return text + "."


def left_out_in_brief(findings: Sequence[Finding], day: Day) -> str:
    kind = findings[0].code.kind
    name = f"{kind.risk or findings[0].code} in {day.portfolio}"
    if not (kind.risk and kind.by_size) or (share := share_of(findings, day.gross_value)) is None:
        return name
    cost = f"; {_cost_in_words(findings, day)}" if kind.shock else ""
    return f"{name} ({percent(share)} of gross value{cost})"


def _cost_in_words(findings: Sequence[Finding], day: Day) -> str:
    cost = max(sum(one.cost or 0 for one in findings), 0)
    return f"{findings[0].code.kind.shock} would cost {amount(cost)} {day.currency}"
