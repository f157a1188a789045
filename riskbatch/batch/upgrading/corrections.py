"""Wrong results that an earlier release stored, and just which rows each one reaches.

A correction adds an entry here, a row to the manual's upgrade table, and a case to that release's
test ledger. `verify` forgives a difference only in the figures that an entry claims.
"""

import math
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from datetime import date
from fnmatch import fnmatchcase
from functools import cached_property, lru_cache

import numpy as np

from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.errors import RiskbatchError
from riskbatch.instruments.future import Future
from riskbatch.instruments.options.option import Option, OptionTerms
from riskbatch.instruments.share import Share, is_a_bet
from riskbatch.market.factors import Role
from riskbatch.market.listing import Listing
from riskbatch.marketdata.currencies import major_unit
from riskbatch.models.engines.filter_and_tail import FilterAndTail
from riskbatch.models.filters.fallbacks import CONSTANT, EWMA
from riskbatch.portfolio.pace import paced_by
from riskbatch.portfolio.positions import DatedBook
from riskbatch.portfolio.risk.stress import Reach
from riskbatch.portfolio.valuation import Valuation
from riskbatch.store.analyses import Analysis
from riskbatch.store.days import Day, Forecast, Pnl
from riskbatch.store.ledger import Ledger
from riskbatch.store.revisions import EVERY_FIGURE, NET_VALUE, RISK_FIGURES, WHOLE_ANALYSIS, Result
from riskbatch.store.runs import applied_corrections, first_run


@dataclass(frozen=True)
class Line:
    symbol: str
    terms: Listing
    by_quantity: bool
    book: DatedBook


@dataclass(eq=False)
class Held:
    """A portfolio at the close from which a stored row was made."""

    inputs: Inputs
    desk: Desk
    day: date
    # As stored, where that is to hand. It saves valuing books that are far from any bound.
    gross_value: float = 0.0

    @cached_property
    def lines(self) -> list[Line]:
        books = self.inputs.books(self.desk, self.day)
        return [
            line
            for book in books
            for line in _unusual_lines(self.inputs, book)
            if not line.terms.ends_on or line.terms.ends_on > self.day
        ]

    @cached_property
    def has_options(self) -> bool:
        return any(isinstance(line.terms, OptionTerms) for line in self.lines)

    @cached_property
    def valuation(self) -> Valuation:
        return self.inputs.value(self.desk, self.day)


@lru_cache(maxsize=256)
def _unusual_lines(inputs: Inputs, book: DatedBook) -> list[Line]:
    """Leaving out plain shares keeps a survey of years of large books short."""
    market = inputs.market
    return [
        Line(symbol, market.instrument(symbol), bool(holding.quantity), book)
        for symbol, holding in book.holdings.items()
        if holding.quantity or holding.value
        if not isinstance(market.instrument(symbol), Share)
        or market.pair(symbol)
        or symbol in market.actions
    ]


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


@dataclass(frozen=True)
class Correction:
    # Stored in the ledger, so it never changes.
    name: str
    last_wrong_release: str
    summary: str
    # The figures that it may move in a row.
    reaches: Callable[[Held, Result], Collection[str]]

    @property
    def cause(self) -> str:
        return f"riskbatch {self.last_wrong_release} {self.summary} (correction {self.name})"

    def applies_to(self, code_version: str) -> bool:
        return _release(code_version) <= _release(self.last_wrong_release)

    def figures(self, held: Held, row: Result) -> Collection[str]:
        # A book that can't be valued today is a real difference, and no correction's doing.
        try:
            return self.reaches(held, row)
        except RiskbatchError:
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


def day_held(row: Result) -> date:
    return row.as_of if isinstance(row, Pnl) else row.date


def _release(code_version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", code_version)[:3]))


def pending_corrections(ledger: Ledger) -> list[Correction]:
    """Those that may reach this ledger, and whose days haven't been marked."""
    first, done = first_run(ledger), applied_corrections(ledger)
    return [
        one
        for one in CORRECTIONS
        if first and one.applies_to(first.code_version) and one.name not in done
    ]
