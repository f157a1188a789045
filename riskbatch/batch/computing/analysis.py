"""What a report adds to a day: values, where the risk sits, stress tests and findings."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

from riskbatch.batch.computing.checking.day import findings_of_day
from riskbatch.batch.computing.checking.reconciliation import stated_lines
from riskbatch.batch.computing.contributions import Attribution
from riskbatch.batch.computing.earnings import Valued, held_into, sources_of_pnl
from riskbatch.batch.computing.measuring.selling import selling_times
from riskbatch.batch.computing.stress_tests import stress_results
from riskbatch.batch.dates import as_date
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.errors import RiskbatchError
from riskbatch.models.forecaster import Risk, seed_for
from riskbatch.portfolio.risk import stress
from riskbatch.portfolio.risk.exposures import Exposures
from riskbatch.portfolio.risk.sensitivities import sensitivities
from riskbatch.portfolio.risk.spot_and_volatility import spot_and_volatility
from riskbatch.portfolio.valuation import Valuation
from riskbatch.store.analyses import AnalysisContent, PositionValue


def analyse(
    inputs: Inputs, desk: Desk, valuation: Valuation, valued: Valued, risks: Sequence[Risk]
) -> AnalysisContent:
    """`risks` are the official model's figures, or none if it refused."""
    day, exposures = as_date(valuation.day), Exposures(valuation)
    previous = inputs.previous_day(day)
    before = valued(previous) if previous and inputs.books(desk, previous) else None
    held = before if isinstance(before, Valuation) else None
    content = AnalysisContent(
        [*stress_results(valuation, inputs.settings.stress), *stress.worst_days(valuation)],
        stress.Reach.of(valuation),
        findings_of_day(inputs, desk, valuation, held, risks),
        previous,
        valuations=list(_values(valuation, exposures)),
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
        content = replace(content, breakdown=risk.breakdown(exposures))
    if held:
        with suppress(RiskbatchError):
            as_then = Attribution(inputs, held, seed_for(held.day, desk.name, inputs.official.name))
            content = replace(content, previous_var_now=as_then.var(held.scenarios))
    if previous and (books := inputs.books(desk, previous)):
        with suppress(RiskbatchError):
            unchanged = inputs.value_of(books, desk.currency, day)
            content = replace(content, unchanged_book_var=risk.var(unchanged.scenarios))
        with suppress(RiskbatchError):
            if held:
                held = held_into(inputs, desk, held, day)
                content = replace(content, pnl_sources=sources_of_pnl(inputs, valued, held, day))
    return content


def _values(valuation: Valuation, exposures: Exposures) -> Iterator[PositionValue]:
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
            float(exposures.each[position]),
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
