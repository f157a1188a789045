"""Findings as they stand for the reader: whose each one is, and how grave."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from riskbatch.findings.codes import Code, Severity
from riskbatch.findings.finding import Finding
from riskbatch.findings.severity import severities, share_of
from riskbatch.store.acceptances import Acceptance


@dataclass(frozen=True)
class Raised:
    finding: Finding
    severity: Severity
    # Empty for one that is about the whole site.
    portfolio: str = ""
    # Whether its message says whose it is.
    names_portfolio: bool = True
    acceptance: Acceptance | None = None

    @property
    def code(self) -> Code:
        return self.finding.code

    @property
    def is_on_page_one(self) -> bool:
        return self.severity is not Severity.NOTE


def raised(findings: Sequence[Finding], portfolio: str = "") -> list[Raised]:
    """For findings on results, which have no size."""
    graded = zip(findings, severities(findings, None), strict=True)
    return [Raised(finding, severity, portfolio) for finding, severity in graded]


def raised_on_book(
    findings: Sequence[Finding],
    portfolio: str,
    gross_value: float | None,
    vouched_for: Collection[tuple[str, str | None]],
    acceptances: Sequence[Acceptance],
) -> list[Raised]:
    """`vouched_for` has the symbol and the doubt of each acknowledgement."""
    open_ = [one for one in findings if one.at_most is not Severity.NOTE]
    acceptances = [
        row
        for row in acceptances
        if not row.is_outgrown_by(share_of(filter(row.covers, open_), gross_value))
    ]
    accepted = [next((row for row in acceptances if row.covers(one)), None) for one in findings]
    weighed = [
        one.as_note() if row or (one.symbol, one.doubt) in vouched_for else one
        for one, row in zip(findings, accepted, strict=True)
    ]
    graded = zip(findings, severities(weighed, gross_value), accepted, strict=True)
    return [Raised(one, severity, portfolio, False, row) for one, severity, row in graded]
