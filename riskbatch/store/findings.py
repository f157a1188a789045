"""Findings as they are stored."""

import datetime as dt
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Annotated, Any

from riskbatch.findings.codes import Code, Severity
from riskbatch.findings.finding import Finding
from riskbatch.store.changes import Stored
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Codec, Table

_Record = Mapping[str, Any]
_CODE_OF_CHECK = {code.kind.check: code for code in Code if code.kind.check}


def as_records(findings: Iterable[Finding]) -> list[_Record]:
    """Thousands of bonds may share one sentence, which is then stored once."""

    def shared(one: Finding) -> _Record:
        day = one.day and str(date.fromordinal(one.day))
        said = {"code": one.code, "message": one.message, "remedy": one.remedy}
        return said | {"at_most": one.at_most, "found_on": day, "doubt": one.doubt}

    return [
        {**common, "of": [[one.symbol, one.item, one.value, one.cost] for one in own]}
        for common, own in groupby(findings, shared)
    ]


def from_records(records: Iterable[_Record]) -> list[Finding]:
    return [
        Finding(
            Code.named(one["code"]),
            one["message"],
            symbol,
            one["remedy"],
            item,
            one["found_on"] and date.fromisoformat(one["found_on"]).toordinal(),
            one["doubt"],
            Severity(one["at_most"]),
            value,
            cost,
        )
        for one in records
        for symbol, item, value, cost in one["of"]
    ]


def as_checks(findings: Iterable[Finding]) -> list[_Record]:
    """Those that the view `data_checks` lists."""
    return [
        {
            "found_on": str(date.fromordinal(one.day)),
            "kind": one.code.kind.check,
            "message": one.text,
            "symbol": one.symbol,
            "doubt": one.doubt,
        }
        for one in findings
        if one.day and one.code.kind.check
    ]


def from_checks(checks: Sequence[_Record]) -> list[Finding]:
    """All that is known of a day that was stored before findings were. Only its doubts stand."""
    unchecked = Finding(
        Code.NOT_CHECKED,
        "this day was stored by an earlier release, which didn't check what VaR leaves out",
        remedy="re-run it",
    )
    return [
        unchecked,
        *(
            Finding(
                _CODE_OF_CHECK[one["kind"]],
                one["message"],
                one.get("symbol") or "",
                day=date.fromisoformat(one["found_on"]).toordinal(),
                doubt=one.get("doubt"),
                at_most=Severity.ACT if one.get("doubt") else Severity.NOTE,
            )
            for one in checks
        ),
    ]


_FINDINGS = Codec(
    lambda found: json.dumps(as_records(found)), lambda text: from_records(json.loads(text))
)


@dataclass(frozen=True)
class _SiteFindings(Stored):
    date: dt.date
    findings: Annotated[list[Finding], _FINDINGS]


_SITE_FINDINGS = Table("site_findings", _SiteFindings)


def site_findings(ledger: Ledger, day: date) -> list[Finding]:
    row = _SITE_FINDINGS.first(ledger, "id DESC", date=day)
    return row.findings if row else []


def keep_site_findings(ledger: Ledger, day: date, findings: list[Finding]) -> None:
    if findings != site_findings(ledger, day):
        with ledger.transaction():
            _SITE_FINDINGS.add(ledger, _SiteFindings(day, findings))
