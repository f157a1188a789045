"""The wrong results of release 1.0.0."""

import math
from collections.abc import Collection, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache

import numpy as np

from riskbatch.batch.inputs import Inputs
from riskbatch.batch.upgrading.correction import Correction, Held
from riskbatch.currencies import major_unit
from riskbatch.instruments.future import Future
from riskbatch.instruments.options.option import Option, OptionTerms
from riskbatch.instruments.share import Share, is_a_bet
from riskbatch.market.factors import Role
from riskbatch.models.engines.filter_and_tail import FilterAndTail
from riskbatch.models.filters.fallbacks import CONSTANT, EWMA
from riskbatch.portfolio.pace import paced_by
from riskbatch.portfolio.positions import DatedBook
from riskbatch.portfolio.risk.stress import Reach
from riskbatch.store.analyses import Analysis
from riskbatch.store.days import Day, Forecast, Pnl
from riskbatch.store.revisions import EVERY_FIGURE, NET_VALUE, RISK_FIGURES, WHOLE_ANALYSIS, Result


def _futures(held: Held, row: Result) -> Collection[str]:
    futures = [line for line in held.lines if isinstance(line.terms, Future)]
    quoted = {held.inputs.market.currency(line.symbol, line.book.currency) for line in futures}
    if any(major_unit(code)[0] != major_unit(held.desk.currency)[0] for code in quoted):
        return EVERY_FIGURE
    return NET_VALUE if futures and isinstance(row, Day) else ()


def _pairs(held: Held, _row: Result) -> Collection[str]:
    market = held.inputs.market
    for line in held.lines:
        priced_by = market.priced_by(line.symbol)
        if pair := market.pair(priced_by):
            assumed = line.terms.currency or market.instrument(priced_by).currency
            wrong = (assumed or line.book.currency) != market.currency(line.symbol, "")
            a_bet = isinstance(line.terms, Share) and is_a_bet(pair, line.book.currency)
            if wrong or a_bet:
                return EVERY_FIGURE
    return ()


def _adjusted_splits(held: Held, _row: Result) -> Collection[str]:
    market = held.inputs.market
    for line in (line for line in held.lines if line.by_quantity or isinstance(line.terms, Option)):
        splits = market.series(market.priced_by(line.symbol)).splits
        if any(split.in_earlier_closes and split.day > held.day.toordinal() for split in splits):
            return EVERY_FIGURE
    return ()


def _absolute_rates(held: Held, _row: Result) -> Collection[str]:
    if not _has_absolute_side_factors(held.inputs):
        return ()
    book = held.valuation.book
    columns = [column for legs in book.currency_legs for column, _ in legs]
    columns += [column for lot in book.lots for column in lot.columns[1:]]
    return EVERY_FIGURE if any(book.factors[column].absolute for column in columns) else ()


@lru_cache(maxsize=1)
def _has_absolute_side_factors(inputs: Inputs) -> bool:
    market = inputs.market
    absolute = (name for name, terms in market.instruments.items() if terms.moves == "absolute")
    return any(market.role(name) is not Role.PRICE or bool(market.pair(name)) for name in absolute)


def _drift_of_futures(held: Held, _row: Result) -> Collection[str]:
    """Where the user set the yield to the rate, the formula was Black-76 already."""
    market = held.inputs.market
    for terms in (line.terms for line in held.lines):
        on_future = (
            isinstance(terms, OptionTerms) and not market.instrument(terms.underlying).is_funded
        )
        if on_future and isinstance(terms, OptionTerms) and terms.rate != terms.dividend_yield:
            return EVERY_FIGURE
    return ()


def _holidays(held: Held, row: Result) -> Collection[str]:
    inputs, day = held.inputs, held.day.toordinal()
    if not (isinstance(row, Pnl) and (before := inputs.previous_day(held.day))):
        return ()
    books = inputs.books(held.desk, before)
    if not books or any(day in inputs.market.days(one) for one in _pace(inputs, books[0])):
        return ()
    earlier = inputs.value(held.desk, before)
    lost = not earlier.has_close_on(day) and earlier.realised_pnl(day).any()
    return EVERY_FIGURE if lost else ()


@lru_cache(maxsize=256)
def _pace(inputs: Inputs, book: DatedBook) -> list[str]:
    """A close for one of a few shows that a day was no holiday, with no book valued."""
    return sorted(paced_by(inputs.market, book))[:3]


def _gamma(held: Held, row: Result) -> Collection[str]:
    if not isinstance(row, Forecast) or not held.has_options or row.model not in held.inputs.models:
        return ()
    model = held.inputs.models[row.model]
    engine = model.engine
    if not isinstance(engine, FilterAndTail):
        return RISK_FIGURES if model.base == "blend" else ()
    if engine.rescales_moves or (row.horizon > 1 and engine.filter not in (CONSTANT, EWMA)):
        return RISK_FIGURES
    if row.horizon == 1:
        return ()
    # Stretching the moves differs from stretching first-order P&L only abroad, or at a price of 0.
    book, moves = held.valuation.book, held.valuation.scenarios.moves
    stretched = math.sqrt(row.horizon) * moves[-2 * model.options.fit_days :]
    return (
        RISK_FIGURES
        if any(book.currency_legs) or (book.factors.floored(stretched) > stretched).any()
        else ()
    )


def _loss_beyond_all(held: Held, row: Result) -> Collection[str]:
    if not isinstance(row, Forecast) or row.es is None:
        return ()
    if not (held.has_options or row.es > held.gross_value):
        return ()
    return RISK_FIGURES if row.es > held.valuation.scenarios.largest_loss(row.horizon) else ()


def _shocks(held: Held, row: Result) -> Collection[str]:
    for test in held.inputs.settings.stress if isinstance(row, Analysis) else ():
        reach, shocks = Reach.of(held.valuation), test.shocks
        first_match = {
            factor: change
            for name, change in reversed(shocks.items())
            for factor in reach.held
            if fnmatchcase(factor, name)
        }
        before = [shocks.get(factor, first_match.get(factor, 0.0)) for factor in reach.factors]
        if not np.array_equal(before, reach.changes_by_name(shocks)):
            return WHOLE_ANALYSIS
    return ()


CORRECTIONS: Sequence[Correction] = (
    Correction("futures", "1.0.0", "treated a future as owned", _futures),
    Correction("currency-pairs", "1.0.0", "treated a currency pair as a share", _pairs),
    Correction("adjusted-splits", "1.0.0", "misjudged a quantity before a split", _adjusted_splits),
    Correction("absolute-rates", "1.0.0", "took a difference for a return", _absolute_rates),
    Correction("black-76", "1.0.0", "gave a future a drift in its options", _drift_of_futures),
    Correction("holidays", "1.0.0", "lost what a book earned on its holiday", _holidays),
    Correction("option-gamma", "1.0.0", "mis-scaled the gamma of options", _gamma),
    Correction("loss-cap", "1.0.0", "let ES pass all that a book can lose", _loss_beyond_all),
    Correction("stress-shocks", "1.0.0", "passed over a stress test's shock", _shocks),
)
