"""Findings as they stand for the reader: whose each one is, and how grave."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from riskbatch.findings.codes import Code, Severity
from riskbatch.findings.finding import Finding
from riskbatch.findings.severity import severities


@dataclass(frozen=True)
class Raised:
    finding: Finding
    severity: Severity
    # Empty for one that is about the whole site.
    portfolio: str = ""
    # Whether its message says whose it is.
    names_portfolio: bool = True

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
) -> list[Raised]:
    """`vouched_for` has the symbol and the doubt of each acknowledgement."""
    weighed = [one.as_note() if (one.symbol, one.doubt) in vouched_for else one for one in findings]
    return [
        Raised(finding, severity, portfolio, names_portfolio=False)
        for finding, severity in zip(findings, severities(weighed, gross_value), strict=True)
    ]
