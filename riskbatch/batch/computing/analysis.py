"""What a report adds to a day: values, where the risk sits, stress tests and data checks."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta

from riskbatch.batch.computing.checking.data import currency_findings, series_findings
from riskbatch.batch.computing.checking.lagging import unsynchronised_closes
from riskbatch.batch.computing.checking.reconciliation import stated_lines, statement_findings
from riskbatch.batch.computing.contributions import Attribution
from riskbatch.batch.computing.earnings import Valued, held_into, sources_of_pnl
from riskbatch.batch.computing.measuring.selling import selling_times
from riskbatch.batch.computing.stress_tests import stress_results
from riskbatch.batch.dates import as_date
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.errors import RiskbatchError
from riskbatch.models.forecaster import seed_for
from riskbatch.portfolio.risk import stress
from riskbatch.portfolio.risk.sensitivities import sensitivities
from riskbatch.portfolio.risk.spot_and_volatility import spot_and_volatility
from riskbatch.portfolio.valuation import Valuation
from riskbatch.store.analyses import AnalysisContent, DataCheck, PositionValue

_CHECKED = timedelta(366)


def analyse(inputs: Inputs, desk: Desk, valuation: Valuation, valued: Valued) -> AnalysisContent:
    day, values = as_date(valuation.day), list(_values(valuation))
    previous = inputs.previous_day(day)
    content = AnalysisContent(
        [*stress_results(valuation, inputs.settings.stress), *stress.worst_days(valuation)],
        stress.Reach.of(valuation),
        _checks(inputs, desk, valuation),
        previous,
        valuations=values,
        sensitivities=sensitivities(valuation),
        gaps=valuation.gaps,
        curve_moves=_curve_moves(valuation, previous) if previous else {},
        grid=spot_and_volatility(valuation),
        reconciled=sum(stated_lines(inputs, one, day) for one in inputs.settings.members(desk)),
    )
    if selling := selling_times(valuation, desk.participation):
        content = replace(content, liquidity=selling, participation=desk.participation)
    risk = Attribution(inputs, valuation, seed_for(valuation.day, desk.name, inputs.official.name))
    # Where the official model refuses, or there is no P&L, that row's own note says why.
    with suppress(RiskbatchError):
        content = replace(content, contributions=risk.contributions)
        content = replace(content, breakdown=risk.breakdown([one.exposure for one in values]))
    if previous and (books := inputs.books(desk, previous)):
        with suppress(RiskbatchError):
            unchanged = inputs.value_of(books, desk.currency, day)
            content = replace(content, unchanged_book_var=risk.var(unchanged.scenarios))
        with suppress(RiskbatchError):
            if isinstance(held := valued(previous), Valuation):
                held = held_into(inputs, desk, held, day)
                content = replace(content, pnl_sources=sources_of_pnl(inputs, valued, held, day))
    return content


def _values(valuation: Valuation) -> Iterator[PositionValue]:
    book = valuation.book
    for position, (lot, line) in enumerate(zip(book.lots, valuation.lines, strict=True)):
        shown = lot.pricer.display
        yield PositionValue(
            book.symbols[position],
            line.terms.kind,
            float(book.quantities[position]),
            shown.price,
            shown.accrued,
            float(book.values[position]),
            lot.size * lot.pricer.exposure,
            line.currency,
            shown.yield_,
            shown.modified_duration,
            shown.spread,
            shown.volatility,
        )


def _curve_moves(valuation: Valuation, previous: date) -> dict[str, float]:
    market, day = valuation.market, valuation.day
    points = [
        point for own in market.points_among(valuation.book.factors.names).values() for point in own
    ]
    try:
        moves = market.moves_over(points, previous.toordinal(), day, day)
    except RiskbatchError:
        return {}
    return {point: round(100 * move, 6) for point, move in zip(points, moves, strict=True)}


def _checks(inputs: Inputs, desk: Desk, valuation: Valuation) -> list[DataCheck]:
    day, market = as_date(valuation.day), inputs.market
    findings = currency_findings(market, inputs.books(desk, day), day)
    for member in inputs.settings.members(desk):
        findings += statement_findings(inputs, member, day)
    findings += unsynchronised_closes(valuation, inputs.official)
    for symbol in dict.fromkeys(valuation.series_used):
        findings += series_findings(market, symbol, day - _CHECKED, day)
    return [
        DataCheck(as_date(one.day or 0), one.code.kind.check, one.text, one.symbol, one.doubt)
        for one in findings
    ]
