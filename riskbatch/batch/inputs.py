"""Everything that a day's numbers depend on, loaded from the ledger."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise

import numpy as np

from riskbatch.arrays import Days
from riskbatch.batch.assumed_currencies import Clash, clashes
from riskbatch.batch.dates import ONE_DAY, as_date, as_dates, shifted
from riskbatch.batch.strike_dates import strike_dates
from riskbatch.config.schema import Desk, Portfolio, Settings
from riskbatch.errors import ValuationError
from riskbatch.instruments.cash import CASH
from riskbatch.instruments.described import as_a_share, is_undecided, with_entries
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.market.events import with_events
from riskbatch.market.market import Market
from riskbatch.market.needs import series_needed, symbols_behind
from riskbatch.marketdata.calendar import DATA, Calendar, union
from riskbatch.marketdata.events import related
from riskbatch.marketdata.marks import with_marks
from riskbatch.models.catalogue import Model
from riskbatch.portfolio.book_actions import BookActions
from riskbatch.portfolio.coverage import value_covered
from riskbatch.portfolio.pace import paced_by
from riskbatch.portfolio.positions import (
    STATEMENT,
    DatedBook,
    Holdings,
    Positions,
    quoted_in,
    symbols_in,
)
from riskbatch.portfolio.valuation import Valuation
from riskbatch.rules.liquidity import VOLUME_DAYS
from riskbatch.store.bars import load_bars, symbols_with_bars
from riskbatch.store.books import stored_books, stored_instruments
from riskbatch.store.events import load_events
from riskbatch.store.ledger import Ledger
from riskbatch.store.prices import (
    has_closes,
    load_actions,
    load_closes,
    load_currencies,
    stored_symbols,
)
from riskbatch.store.runs import settings_of_run
from riskbatch.store.statements import descriptions, marked_symbols, stored_marks

# Books from this long before a range are loaded, to reach the business day before it.
BOOK_MARGIN = timedelta(60)
# And volumes from this long before those.
_BARS_MARGIN = timedelta(VOLUME_DAYS)
_CLASH_DAYS = 45


@dataclass(eq=False)
class Inputs:
    settings: Settings
    market: Market
    positions: dict[str, Positions]
    # Portfolios whose positions file was refused just now, with the reason.
    unreadable: dict[str, str] = field(default_factory=dict)
    # The symbols of which statements have given a close that no price file has.
    marked: frozenset[str] = frozenset()

    @cached_property
    def models(self) -> dict[str, Model]:
        return {name: self.settings.model(name) for name in self.settings.risk.models}

    @property
    def official(self) -> Model:
        return self.models[self.settings.risk.official_model]

    def books(self, desk: Desk, day: date) -> list[DatedBook]:
        members = self.settings.members(desk)
        books = (self.positions[member.name].on(day.toordinal()) for member in members)
        return [book for book in books if book]

    def value(self, desk: Desk, day: date) -> Valuation:
        for member in self.settings.members(desk):
            if member.name in self.unreadable:
                raise ValuationError(self.unreadable[member.name])
        if not (books := self.books(desk, day)):
            raise ValuationError(
                f"no positions on or before {day}; add earlier rows to the positions file"
            )
        return self.value_of(books, desk.currency, day)

    def value_of(self, books: Sequence[DatedBook], currency: str, day: date) -> Valuation:
        for clash in self.currency_clashes(books, day):
            if clash.picks_a_curve and not self.market.has_ended(clash.symbol, day.toordinal()):
                raise ValuationError(f"{clash.message}; {clash.remedy}")
        return value_covered(self.market, books, currency, day.toordinal())

    def currency_clashes(self, books: Sequence[DatedBook], day: date) -> list[Clash]:
        """A bond that has just moved from one portfolio to another clashes too."""
        today = day.toordinal()
        recent = [own.between(today - _CLASH_DAYS, today) for own in self.positions.values()]
        found = list(clashes(self.market, books, [book for own in recent for book in own[-1:]]))
        before = clashes(self.market, books, [book for own in recent for book in own[-2:-1]])
        return list(dict.fromkeys([*found, *(one for one in before if one.picks_a_curve)]))

    @cached_property
    def _days_with_closes(self) -> Days:
        """Days with a close or a curve for something held into that day, or at its close."""
        spans: dict[str, list[list[int]]] = {}
        for positions in self.positions.values():
            starts = [book.day for book in positions.books]
            for book, (first, last) in zip(
                positions.books, pairwise([*starts, date.max.toordinal()]), strict=True
            ):
                for symbol in paced_by(self.market, book):
                    own = spans.setdefault(symbol, [])
                    if own and own[-1][1] == first:
                        own[-1][1] = last
                    else:
                        own.append([first, last])
        dated = ((self.market.days(symbol), own) for symbol, own in spans.items())
        return union(
            days[(days >= first) & (days <= last)] for days, own in dated for first, last in own
        )

    @cached_property
    def priced_days(self) -> list[date]:
        return as_dates(self._days_with_closes)

    def is_priced(self, day: date) -> bool:
        return day.toordinal() in self._days_with_closes

    def business_days(self, first: date, last: date) -> list[date]:
        return as_dates(self._business_days(first.toordinal(), last.toordinal()))

    def business_days_back(self, last: date, steps: int) -> date:
        """The business day `steps` before the latest up to `last`, or the first of all."""
        return as_date(int(self._business_days(1, last.toordinal())[-steps - 1 :][0]))

    def previous_day(self, day: date) -> date | None:
        if self.market.calendar.name != DATA:
            return shifted(self.market.calendar, day, -1)
        row = int(self._days_with_closes.searchsorted(day.toordinal()))
        return self.priced_days[row - 1] if row else None

    def _business_days(self, first: int, last: int) -> Days:
        if self.market.calendar.name != DATA:
            return self.market.calendar.open_days(first, last)
        days = self._days_with_closes
        return np.asarray(days[(days >= first) & (days <= last)])


def site_calendar(settings: Settings) -> Calendar:
    return Calendar(settings.calendar.name, settings.calendar.closures)


def load_inputs(
    settings: Settings,
    ledger: Ledger,
    *,
    books_since: date | None = None,
    closes_since: date | None = None,
    run_id: int | None = None,
    more: Holdings | None = None,
    described: Mapping[str, Terms] | None = None,
) -> Inputs:
    """The inputs as they are, or as they stood when the run `run_id` ended.

    The market also covers `more` holdings, with the terms `described` for any that has none.
    """
    positions = {
        portfolio.name: load_positions(settings, ledger, portfolio, books_since, run_id)
        for portfolio in settings.portfolios
    }
    books = [book for own in positions.values() for book in own.books]
    books.append(DatedBook(0, "", more or {}))
    events = load_events(ledger, run_id)
    held, known = held_with_terms(
        settings, ledger, symbols_in(books) | settings.reference_symbols, run_id
    )
    instruments, events = (
        with_entries(described or {}, known),
        [one for one in events if one.symbol in held],
    )
    stated, marked = load_currencies(ledger, run_id), set(marked_symbols(ledger))
    currencies = quoted_in(books) | {desk.currency for desk in settings.desks}
    stored = marked.union(stored_symbols(ledger))
    symbols = stored & series_needed(held, currencies, instruments, settings.curves, stated, stored)
    symbols |= stored & settings.model_series
    closes = {
        symbol: load_closes(ledger, symbol, closes_since, run_id) for symbol in sorted(symbols)
    }
    for symbol in symbols & marked:
        terms, rows = (
            instruments.get(symbol, SHARE),
            stored_marks(ledger, symbol, closes_since, run_id),
        )
        currency = terms.currency or next((code for _, code in stated.get(symbol, ())), None)
        marks = ((row.date.toordinal(), row.close, row.currency) for row in rows)
        closes[symbol] = with_marks(
            closes[symbol], marks, currency, may_jump=terms.may_close_at_zero
        )
    actions = {
        symbol: own
        for symbol, own in load_actions(ledger, run_id).items()
        if symbol in symbols or (events and symbol in held)
    }
    bars_since = (
        books_since - _BARS_MARGIN if books_since and not settings.reads_extra_data else None
    )
    # With only some of the closes, it is the days that are wanted and no figures.
    with_bars = set() if closes_since else symbols.intersection(symbols_with_bars(ledger))
    terms_held = {symbol: instruments[symbol] for symbol in held & instruments.keys()}
    market = Market(
        closes,
        actions,
        instruments,
        SHARE,
        site_calendar(settings),
        settings.prices.max_carry_days,
        settings.calendar.exchange_closures,
        {symbol: runs for symbol, runs in stated.items() if symbol in symbols},
        settings.curves,
        CASH,
        max(settings.model(name).options.days_needed for name in settings.risk.models),
        {symbol: load_bars(ledger, symbol, bars_since, run_id) for symbol in with_bars},
        with_carry=settings.risk.carry,
    )
    market = with_events(market, events)
    if not closes_since:
        market = replace(
            market, struck=strike_dates(settings, ledger, run_id, terms_held, market.actions)
        )
    for portfolio in settings.portfolios if events else ():
        own = BookActions.of(actions, events, instruments, stated, portfolio.currency)
        positions[portfolio.name] = own.applied_to(positions[portfolio.name])
    return Inputs(settings, market, positions, marked=frozenset(symbols & marked))


def inputs_of_run(ledger: Ledger, run_id: int, books_since: date | None) -> Inputs:
    """With that run's own settings."""
    return load_inputs(
        settings_of_run(ledger, run_id), ledger, books_since=books_since, run_id=run_id
    )


def load_instruments(
    settings: Settings, ledger: Ledger, run_id: int | None = None, held: Iterable[str] = ()
) -> dict[str, Terms]:
    """The settings' over the instruments table's, over what statements say of those `held`."""
    described = {symbol: row.terms for symbol, row in descriptions(ledger, held, run_id).items()}
    for symbol, terms in described.items():
        if is_undecided(terms) and has_closes(ledger, symbol, run_id):
            described[symbol] = as_a_share(terms)
    return with_entries(described, stored_instruments(ledger, run_id) | settings.instruments)


def held_with_terms(
    settings: Settings, ledger: Ledger, held: set[str], run_id: int | None = None
) -> tuple[set[str], dict[str, Terms]]:
    """With all that corporate events tie to them, or to what they are derived from."""
    instruments = load_instruments(settings, ledger, run_id, held)
    if not (events := load_events(ledger, run_id)):
        return held, instruments
    behind = symbols_behind(held, instruments)
    in_events = {name for one in events for name in (one.symbol, one.to)}
    held = held | related(behind & in_events, events)
    return held, load_instruments(settings, ledger, run_id, held)


def load_positions(
    settings: Settings,
    ledger: Ledger,
    portfolio: Portfolio,
    since: date | None,
    run_id: int | None = None,
) -> Positions:
    """The book that stood at `since`, and every later one."""
    books: list[DatedBook] = []
    for row in stored_books(ledger, portfolio.name, since, run_id):
        day = row.date
        if row.origin == STATEMENT and not books and (not since or day > since):
            # A first statement of a Saturday is the book of the Friday, whose night needs one.
            day = last_open_day(settings, day)
        rules = portfolio.max_uncovered, portfolio.proxy
        books.append(
            DatedBook(
                day.toordinal(),
                portfolio.currency,
                row.holdings or {},
                row.origin,
                *rules,
                row.source,
                row.proof,
            )
        )
    return Positions(tuple(books))


def last_open_day(settings: Settings, day: date) -> date:
    return shifted(site_calendar(settings), day + ONE_DAY, -1)
