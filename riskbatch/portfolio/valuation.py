"""From holdings and a market to a book, its scenarios, and its realised P&L."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding, as_notes
from riskbatch.instruments.pricer import Lot, Pricer
from riskbatch.instruments.terms import Terms
from riskbatch.market.curves import curve_behind, whole_curve
from riskbatch.market.factors import Factors, RiskFactor
from riskbatch.market.market import Market
from riskbatch.market.quotes import Held, Quotes
from riskbatch.marketdata.calendar import iso
from riskbatch.portfolio.book import Book, Legs
from riskbatch.portfolio.carry import Carry
from riskbatch.portfolio.extra_data import ExtraData
from riskbatch.portfolio.history import History, joint_history, moves_through, proxy_findings
from riskbatch.portfolio.positions import DatedBook, Holding
from riskbatch.portfolio.scenarios import Scenarios
from riskbatch.portfolio.young_shares import Borrowed, young_shares

PROXIED, EXCLUDED = "proxied", "excluded"
_PROXY_NOTE_DAYS = 1500


class Line(NamedTuple):
    """What a position is, and the currency that it is quoted in."""

    terms: Terms
    currency: str


@dataclass(frozen=True)
class Gap:
    """A holding that isn't simply modelled. A value of None is a size that can't be known."""

    symbol: str
    status: str
    value: float | None
    note: str


@dataclass(frozen=True)
class Valuation:
    market: Market
    day: int
    book: Book
    # The factors that are prices of holdings, as against exchange rates and volatilities.
    held: frozenset[str]
    # The series whose closes make the book's trading days.
    paced_by: frozenset[str]
    findings: tuple[Finding, ...]
    currency: str
    lines: tuple[Line, ...]
    # What was read beside the factors, with its close and that close's day.
    consulted: Mapping[str, tuple[float, int]]
    # What came on the day before and not on this, and has been done without.
    absent: tuple[str, ...]
    # The history that young shares take from their portfolio's proxy.
    borrowed: Mapping[str, Borrowed]
    # Curves' points that have no quote, and that their neighbours carry.
    carried_points: frozenset[str]
    # Findings that no forecast's note repeats.
    remarks: tuple[Finding, ...]
    left_out: tuple[Gap, ...] = ()

    @cached_property
    def notes(self) -> tuple[str, ...]:
        return as_notes(self.findings)

    @property
    def gaps(self) -> list[Gap]:
        market, book, proxied = self.market, self.book, []
        for symbol, lot, value in zip(book.symbols, book.lots, book.values.tolist(), strict=True):
            names = [factor.name for factor in lot.pricer.factors[: lot.pricer.curved]]
            notes = [str(self.borrowed[name]) for name in names if name in self.borrowed]
            if notes := [*notes, *as_notes(proxy_findings(market, tuple(names), 0))]:
                proxied.append(Gap(symbol, PROXIED, value, "; ".join(notes)))
        return [*self.left_out, *proxied]

    @property
    def quoted_factors(self) -> list[str]:
        return [name for name in self.book.factors.names if name not in self.carried_points]

    @property
    def series_used(self) -> list[str]:
        names = self.book.factors.names
        return [*map(whole_curve, self.market.points_among(names)), *names, *self.consulted]

    @cached_property
    def scenarios(self) -> Scenarios:
        names, proxies = (
            self.book.factors.names,
            tuple((one.symbol, one.proxy) for one in self.borrowed.values()),
        )
        history: History = joint_history(self.market, names, self.paced_by, proxies)
        moves = moves_through(self.market, history, names, self.day)
        for one in self.borrowed.values():
            moves = one.scaled(moves, names.index(one.symbol), history.rows_through(one.until))
        rows = history.rows_through(self.day)
        calendar, day = self.market.calendar, self.day
        carry = None
        if self.market.with_carry and any(lot.pricer.accrues for lot in self.book.lots):
            last_traded = int(history.days[rows - 1]) if rows else day
            carry = Carry(self.market, day, self.paced_by, last_traded)
        return Scenarios(
            self.book,
            day,
            history.days[:rows],
            moves,
            lambda horizon: calendar.shift(day, horizon) - day,
            history.newest_factor,
            ExtraData(self.market, names, self.paced_by, proxies),
            carry,
        )

    def part(self, positions: list[int]) -> "Valuation":
        """Some positions as a book of their own, whose history is as long as theirs."""
        book = self.book.part(positions)[0]
        names = book.factors.names
        curves = filter(None, (curve_behind(name, self.market.curves) for name in names))
        series = {*names, *map(whole_curve, curves)}
        return replace(
            self,
            book=book,
            held=self.held & series,
            paced_by=self.paced_by & series or frozenset(names),
            lines=tuple(self.lines[position] for position in positions),
            borrowed={name: one for name, one in self.borrowed.items() if name in series},
        )

    def first_day_of(self, factor: str) -> int:
        """With any proxy's history."""
        market = self.market
        if curve := curve_behind(factor, market.curves):
            return market.series(whole_curve(curve)).first_day
        return market.series(self.proxy_of(factor) or factor).first_day

    def proxy_of(self, factor: str) -> str | None:
        borrowed = self.borrowed.get(factor)
        return borrowed.proxy if borrowed else self.market.instrument(factor).proxy

    def has_close_on(self, day: int) -> bool:
        """Whether any holding traded on `day`. An empty or expired book needs no close."""
        expiries = {symbol: self.market.instrument(symbol).ends_on for symbol in self.paced_by}
        live = [
            self.market.series(symbol)
            for symbol, expiry in expiries.items()
            if not expiry or expiry.toordinal() >= day
        ]
        return not live or any(one.days[one.row(day)] == day for one in live)

    def without_close_on(self, day: int) -> list[str]:
        """The prices that it needs to earn anything on a later `day`, and that haven't come.

        A bond's or an option's own quotes count where it had one today.
        """
        market, is_held = self.market, set(self.book.symbols)
        quoted = [
            name
            for name, (_, dated) in self.consulted.items()
            if dated == self.day and name in is_held
        ]
        return [
            name
            for name in sorted({*self.held, *quoted})
            if not market.has_ended(name, day - (name not in quoted))
            if not market.default_by(name, day)
            if not market.has_close(name, day) and market.days_missed(name, day - 1, day)
        ]

    def require_closes(self, day: int) -> None:
        for name in self.book.factors.names:
            self.market.require_priced_events(name, self.day, day)
            self.market.require_current(name, day)

    def realised_pnl(self, day: int) -> Floats:
        """Each position's P&L, had the book been held unchanged to the close of `day`."""
        self.require_closes(day)
        return self.book.realised_pnl(self.market, self.day, day)


def value_books(market: Market, books: Sequence[DatedBook], currency: str, day: int) -> Valuation:
    """The `books` as one, at the close of `day`, in `currency`."""
    builder = BookBuilder(quotes := Quotes(market, day), currency, several=len(books) > 1)
    for book in books:
        for event in book.events:
            message = f"the positions allow for {event}"
            quotes.add(Finding(Code.POSITION_ADJUSTED, message, event.to or event.symbol))
        for symbol, holding in book.holdings.items():
            if holding.quantity or holding.value:
                builder.add(symbol, holding, book)
    return builder.finish()


class BookBuilder:
    def __init__(self, quotes: Quotes, currency: str, *, several: bool) -> None:
        self._quotes, self._currency, self._several = quotes, currency, several
        self._symbols: list[str] = []
        self._quantities: list[float] = []
        self._lots: list[Lot] = []
        self._legs: list[Legs] = []
        self._rows: dict[tuple[str, str, Pricer], int] = {}
        self._columns: dict[RiskFactor, int] = {}
        self._held: set[str] = set()
        self._curves: set[str] = set()
        self._lines: list[Line] = []
        self._proxies: dict[str, str] = {}

    def add(self, symbol: str, holding: Holding, book: DatedBook) -> None:
        quotes, market = self._quotes, self._quotes.market
        terms = market.held_as(symbol, book.currency, quotes.day, holding.is_cash)
        assert isinstance(terms, Terms)
        if terms.ends_on and market.has_ended(symbol, quotes.day):
            terms.note_end(symbol, quotes)
            return
        quoted, split_ratio = market.currency(symbol, holding.currency or book.currency), 1.0
        if priced_by := terms.price_series(symbol):
            priced_by = market.name_on(priced_by, quotes.day)
            market.require_not_bought(symbol, priced_by, quotes.day)
            self._held.add(priced_by)
            if book.proxy:
                self._proxies.setdefault(priced_by, book.proxy)
            split_ratio = self._split_ratio(priced_by, book.day, bool(holding.quantity))
        elif terms is market.money:
            quoted = symbol
        else:
            self._curves.update(market.paced_by(symbol, quoted))
        struck = market.struck_on(symbol, book.day) if terms.derived_from else None
        held = Held(symbol, book.currency, quoted, holding.is_cash is not None, struck)
        is_in_default = market.default_by(symbol, quotes.day)
        pricer = terms.defaulted(held, quotes) if is_in_default else terms.pricer(held, quotes)
        quantity = holding.quantity * split_ratio
        if holding.value:
            unit = abs(pricer.notional) * terms.multiplier * quotes.rate(quoted, book.currency)[0]
            if unit < 1e-12:
                raise ValuationError(
                    f"{symbol} is worth nothing on {iso(quotes.day)}, so no quantity has the value "
                    "given; give its position as a quantity"
                )
            quantity += holding.value / unit
        rate, route = quotes.rate(quoted, self._currency)
        size = quantity * terms.multiplier * rate
        # Several books may hold the same thing, and then make one line.
        row = (
            self._rows.setdefault((symbol, quoted, pricer), len(self._lots))
            if self._several
            else None
        )
        if row is not None and row < len(self._lots):
            self._lots[row] = self._lots[row]._replace(size=self._lots[row].size + size)
            self._quantities[row] += quantity
            return
        self._symbols.append(symbol)
        self._quantities.append(quantity)
        self._lines.append(Line(terms, quoted))
        self._lots.append(Lot(pricer, size, tuple(map(self._column, pricer.factors))))
        self._legs.append(
            tuple((self._column(quotes.factor(name)), power) for name, power in route)
            if route
            else ()
        )

    def finish(self) -> Valuation:
        market, day = self._quotes.market, self._quotes.day
        book = Book(
            tuple(self._symbols),
            np.array(self._quantities, float),
            tuple(self._lots),
            tuple(self._legs),
            Factors(self._columns),
        )
        findings = self._quotes.findings() + proxy_findings(
            market, book.factors.names, day - _PROXY_NOTE_DAYS
        )
        # A book of cash alone has the days of its exchange rates.
        paced_by = frozenset(self._held | self._curves or book.factors.names)
        borrowed, of_young = young_shares(market, paced_by, self._proxies, day)
        return Valuation(
            market,
            day,
            book,
            frozenset(self._held),
            paced_by,
            (*findings, *of_young),
            self._currency,
            tuple(self._lines),
            self._quotes.consulted,
            tuple(self._quotes.absent),
            borrowed,
            frozenset(self._quotes.carried_points),
            tuple(self._quotes.remarks),
        )

    def _column(self, factor: RiskFactor) -> int:
        return self._columns.setdefault(factor, len(self._columns))

    def _split_ratio(self, symbol: str, book_day: int, by_quantity: bool) -> float:
        series = self._quotes.market.series(symbol)
        if not series.splits:
            return 1.0
        splits = series.splits_between(book_day, self._quotes.day)
        for split in splits if by_quantity else ():
            kind = "spin-off" if split.is_spin_off else "split"
            adjusted = ", which the closes had been adjusted for" * split.in_earlier_closes
            message = (
                f"{symbol}: quantity multiplied by {split.ratio:g} for the {kind} of "
                f"{iso(split.day)}{adjusted}"
            )
            self._quotes.add(Finding(Code.POSITION_ADJUSTED, message, symbol))
        return math.prod(split.ratio for split in splits)
