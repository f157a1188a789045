"""The one rule that says how grave a finding is."""

from collections.abc import Iterable, Sequence

from riskbatch.findings.codes import Code, Severity
from riskbatch.findings.finding import Finding

MATERIAL_SHARE = 0.05
_GRAVEST_FIRST = list(Severity)


def severities(findings: Sequence[Finding], gross_value: float | None) -> list[Severity]:
    """For one portfolio's findings on one day.

    Each has its code's severity, or its own `at_most` if that is milder. Those of a code that goes
    by size are notes while together they concern 5% of gross value or less. A size that isn't
    known is never taken for a small one.
    """
    sizes: dict[Code, dict[str, float | None]] = {}
    for finding in findings:
        if finding.code.kind.by_size and finding.at_most is not Severity.NOTE:
            sizes.setdefault(finding.code, {})[finding.symbol] = finding.value
    small = {code for code, own in sizes.items() if _is_small(list(own.values()), gross_value)}
    return [
        Severity.NOTE
        if finding.code in small
        else max(finding.code.kind.severity, finding.at_most, key=_GRAVEST_FIRST.index)
        for finding in findings
    ]


def _is_small(sizes: list[float | None], gross_value: float | None) -> bool:
    if gross_value is None or None in sizes:
        return False
    return sum(abs(size or 0) for size in sizes) <= MATERIAL_SHARE * gross_value


def share_of(findings: Iterable[Finding], gross_value: float | None) -> float | None:
    """Of gross value, for some findings of one code."""
    sizes = {one.symbol: one.value for one in findings}
    if not gross_value or None in sizes.values():
        return None
    return sum(abs(size or 0) for size in sizes.values()) / gross_value
