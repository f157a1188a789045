"""The risks that someone has accepted, and that still stand."""

from collections.abc import Sequence
from dataclasses import dataclass

from riskbatch.findings.codes import Code, Severity, Topic
from riskbatch.findings.finding import Finding, joined
from riskbatch.report.front.item import left_out_in_brief, left_out_in_words
from riskbatch.report.front.standing import Raised
from riskbatch.store.acceptances import Acceptance
from riskbatch.store.days import Day


@dataclass(frozen=True)
class AcceptedRisk:
    day: Day
    code: Code
    findings: list[Finding]
    acceptance: Acceptance

    @property
    def is_left_out(self) -> bool:
        return self.code.kind.topic is Topic.NOT_IN_VAR

    @property
    def in_brief(self) -> str:
        return left_out_in_brief(self.findings, self.day)

    @property
    def in_full(self) -> str:
        if self.is_left_out:
            return left_out_in_words(self.findings, self.day)
        return "; ".join(one.statement for one in joined(self.findings)) + "."


def accepted_risks(findings: Sequence[Raised], day: Day) -> list[AcceptedRisk]:
    """One for each acceptance that still takes something off page one."""
    covered: dict[int, list[Raised]] = {}
    for one in findings:
        if one.acceptance and one.finding.at_most is not Severity.NOTE:
            covered.setdefault(id(one.acceptance), []).append(one)
    return [
        AcceptedRisk(day, own[0].code, [one.finding for one in own], own[0].acceptance)
        for own in covered.values()
        if own[0].acceptance
    ]
