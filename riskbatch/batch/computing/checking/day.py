"""Every finding on one portfolio at one close, each with its size."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import timedelta

from riskbatch.batch.computing.checking.data import (
    currency_findings,
    range_findings,
    series_findings,
)
from riskbatch.batch.computing.checking.events import JUMPS, suspected_events
from riskbatch.batch.computing.checking.hedges import expiring_hedges
from riskbatch.batch.computing.checking.lagging import unsynchronised_closes
from riskbatch.batch.computing.checking.left_out import carry_left_out, rates_left_out
from riskbatch.batch.computing.checking.reconciliation import (
    awaiting_a_statement,
    statement_findings,
)
from riskbatch.batch.computing.checking.sizes import Sizes
from riskbatch.batch.computing.earnings import missing_closes
from riskbatch.batch.dates import as_date
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.models.forecaster import Risk
from riskbatch.portfolio.valuation import Valuation

_CHECKED = timedelta(366)


def findings_of_day(
    inputs: Inputs, desk: Desk, valuation: Valuation, held: Valuation | None, risks: Sequence[Risk]
) -> list[Finding]:
    """`held` is the book of the close before. `risks` are the official model's figures, if any."""
    sizes, official = Sizes(valuation), (inputs.settings.risk.official_confidence, 1)
    found = [
        *valuation.findings,
        *valuation.remarks,
        *(finding for risk in risks for finding in risk.findings),
        *_of_data(inputs, desk, valuation),
        *rates_left_out(valuation),
        *expiring_hedges(inputs, desk, valuation),
    ]
    for risk in (one for one in risks if (one.confidence, one.horizon) == official):
        found += carry_left_out(valuation, sizes, risk.var)
    found = [_unless_old_news(finding, valuation.day) for finding in dict.fromkeys(found)]
    found = sizes.weighed(found)
    if held:
        # A bond that is still held makes up its missing quote later, and is only stale.
        lasting = set(valuation.book.symbols) - held.held
        missing = missing_closes(held, as_date(valuation.day))
        found += Sizes(held).weighed([one for one in missing if one.symbol not in lasting])
    return _causes_first(found, awaiting_a_statement(inputs, found, valuation.day))


def _of_data(inputs: Inputs, desk: Desk, valuation: Valuation) -> Iterator[Finding]:
    day, market = as_date(valuation.day), inputs.market
    yield from currency_findings(inputs, inputs.books(desk, day), day)
    for member in inputs.settings.members(desk):
        yield from statement_findings(inputs, member, day)
        yield from suspected_events(market, inputs.positions[member.name], valuation.day)
    yield from unsynchronised_closes(valuation, inputs.official)
    for symbol in dict.fromkeys(valuation.series_used):
        yield from series_findings(market, symbol, day - _CHECKED, day)
    if inputs.settings.reads_extra_data:
        for symbol in dict.fromkeys(
            [*valuation.book.factors.names, *sorted(inputs.settings.model_series)]
        ):
            with suppress(ValuationError):
                yield from range_findings(market, symbol, day - _CHECKED, day)


def _unless_old_news(finding: Finding, today: int) -> Finding:
    """What showed in an earlier day's data is only a note, unless it leaves a figure in doubt."""
    return finding if finding.doubt or finding.day in (None, today) else finding.as_note()


def _causes_first(findings: list[Finding], awaited: set[str]) -> list[Finding]:
    """A finding that only follows from another is a note.

    `awaited` are the symbols whose price would have come with a statement that is late.
    """
    events = {(one.symbol, one.day) for one in findings if one.code is Code.SUSPECTED_EVENT}
    # Such a jump is no longer "kept as a true move".
    findings = [
        one for one in findings if not (one.code in JUMPS and (one.symbol, one.day) in events)
    ]
    explained = {
        Code.NO_CLOSE: awaited | {symbol for symbol, _ in events},
        Code.STALE_PRICE: awaited | {one.symbol for one in findings if one.code is Code.NO_CLOSE},
    }
    return [one.as_note() if one.symbol in explained.get(one.code, ()) else one for one in findings]
