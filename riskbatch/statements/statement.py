"""A broker's or a fund's statement, read whole into books, or refused."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from riskbatch.currencies import currency_code, major_unit
from riskbatch.errors import FileError
from riskbatch.instruments.terms import Terms
from riskbatch.marketdata.calendar import iso
from riskbatch.portfolio.positions import MOST_POSITIONS, Holding
from riskbatch.statements import kinds_of_table, words
from riskbatch.statements.cash import cash_of, closing_balances, is_cash, stated_balance
from riskbatch.statements.columns import STATED, Columns
from riskbatch.statements.currencies import base_currency, name_dollars, settle_fund_currency
from riskbatch.statements.dating import dates_prices, proven_order, row_dates, statement_date
from riskbatch.statements.describing import (
    described,
    is_near,
    own_symbol,
    scale_of,
    shown_multiplier,
    worth_of,
)
from riskbatch.statements.headers import VAGUE, Field
from riskbatch.statements.lines import Line, read_lines, require_codes
from riskbatch.statements.lots import across_tables, counted_once
from riskbatch.statements.sections import Layout
from riskbatch.statements.tickers import settle_tickers
from riskbatch.tables.format import mend
from riskbatch.words import listing

_SHOWN = (Field.TICKER, Field.ISIN, Field.CUSIP, Field.QUANTITY, Field.VALUE, Field.CURRENCY)


class TradeListError(FileError):
    pass


@dataclass(frozen=True)
class Reader:
    """Whose book is wanted, and what the user's own tables add."""

    # None takes every row.
    portfolio: str | None
    currency: str
    aliases: Mapping[str, str]
    # Symbols that have closes or an entry.
    known: frozenset[str] = frozenset()


@dataclass
class Statement:
    books: dict[int, dict[str, Holding]] = field(default_factory=dict)
    # By symbol and day: the market price, and its currency.
    marks: dict[tuple[str, int], tuple[float, str | None]] = field(default_factory=dict)
    described: dict[str, Terms] = field(default_factory=dict)
    accounts: str = ""
    # What its totals are in, and how it orders day and month, where it shows that.
    currency: str | None = None
    date_order: str | None = None
    # Whether it is a book kept by hand, and no one's statement.
    is_plain: bool = False
    notes: list[str] = field(default_factory=list)
    # How it was read, for `ingest --dry-run`.
    choices: dict[str, str] = field(default_factory=dict)


def holdings_tables(layout: Layout) -> list[Columns]:
    tables, trades = kinds_of_table.sorted_tables(layout)
    if trades and not any(map(len, tables)):
        raise TradeListError(
            f"{layout.name} line {trades[0].table.lines[0] if len(trades[0]) else 1}: this is a "
            "list of trades, and not a book; give it as trades under [[portfolios]], "
            "in place of positions, or if it is a book, " + mend(layout.name, 'holds = "positions"')
        )
    return kinds_of_table.filtered(layout, tables)


def read_statement(
    layout: Layout, tables: list[Columns], reader: Reader, *, was_plain: bool
) -> Statement:
    """In a file that `was_plain` enough for 1.0.0, a column called just "price" is no close."""
    notes = list(layout.notes)
    lines = across_tables([_held_lines(one, reader, notes) for one in tables])
    name_dollars(lines, reader.currency)
    settle_fund_currency(lines, reader.currency)
    found = Statement(notes=notes, currency=base_currency(lines))
    days = _days(layout, tables, lines, found)
    usual, money = found.currency or reader.currency, list(map(is_cash, lines))
    for columns in tables:
        own = (line for line, cash in zip(lines, money, strict=True) if not cash)
        require_codes([line for line in own if line.columns is columns], reader.aliases)
    priced = {id(one): _has_market_prices(one, lines, was_plain) for one in tables}
    for line, day, cash in zip(lines, days, money, strict=True):
        book = found.books.setdefault(day, {})
        if cash:
            _add(book, line, *_as_cash(*cash_of(line, usual)))
        else:
            _add_security(found, day, line, reader, priced[id(line.columns)])
        if len(book) > MOST_POSITIONS:
            raise line.error(
                f"the book of {iso(day)} has more than {MOST_POSITIONS:,} symbols; "
                "split it between portfolios"
            )
    if not found.books:
        whose = f" for {reader.portfolio}" if reader.portfolio else ""
        raise FileError(
            f"{layout.name}: holds no positions{whose}; add rows of date, "
            "symbol and quantity or value"
        )
    if not any(money):
        stated = () if layout.form.rows else stated_balance(layout, usual, notes)
        balances = [*closing_balances(layout, usual)] or stated
        for code, amount in balances:
            _add(found.books[max(found.books)], lines[-1], *_as_cash(code, amount))
    found.accounts = _accounts(layout, lines)
    found.date_order = proven_order(tables, [" ".join(cells) for _, cells in layout.texts])
    found.choices |= {f"{one} column": tables[0].header(one) for one in _SHOWN}
    found.choices["closes from"] = tables[0].header(Field.PRICE) * priced[id(tables[0])]
    found.notes += dict.fromkeys(note for one in tables for note in one.table.notes)
    return found


def _held_lines(columns: Columns, reader: Reader, notes: list[str]) -> list[Line]:
    lines = read_lines(columns, reader.portfolio)
    if Field.VALUE not in columns and Field.COST in columns:
        costs = columns.texts(Field.COST)
        watched = {
            line.number
            for line in lines
            if line.price and line.quantity is None and not costs[line.row]
        }
        if watched:
            notes.append(f"left out, with no quantity and no cost: line {listing(sorted(watched))}")
        lines = [line for line in lines if line.number not in watched]
    settle_tickers(lines, reader.aliases)
    return counted_once(lines)


def _days(layout: Layout, tables: list[Columns], lines: list[Line], found: Statement) -> list[int]:
    if layout.form.date:
        found.choices["date"] = f"{layout.form.date}, from the settings"
        return [layout.form.date.toordinal()] * len(lines)
    days: dict[int, int] = {}
    for columns in tables:
        own = [line for line in lines if line.columns is columns]
        if dates_prices(layout, columns):
            continue
        if dated := row_dates(columns, [line.row for line in own]):
            days.update(zip(map(id, own), dated, strict=True))
            found.choices["date column"] = columns.header(Field.DATE)
    if len(days) == len(lines) or len(set(days.values())) == 1:
        return [days.get(id(line), next(iter(days.values()))) for line in lines]
    day, place = statement_date(layout, tables)
    found.choices["date"] = f"{date.fromordinal(day)}, from {place}"
    return [days.get(id(line), day) for line in lines]


def _as_cash(currency: str, amount: float) -> tuple[str, Holding]:
    return currency, Holding(amount, 0.0, currency, amount, currency, True)


def _add_security(found: Statement, day: int, line: Line, reader: Reader, is_priced: bool) -> None:
    symbol = own_symbol(line, reader.aliases)
    if not line.codes and symbol == line[Field.NAME] and Field.TICKER in line.columns:
        found.notes.append(
            f"line {line.number} has no ticker, ISIN or CUSIP, so it is held as {symbol!r}"
        )
    if line.quantity is None and line.value == 0 and words.looks_like_name(symbol):
        return
    if line.quantity is None and line.value is None:
        raise line.error(f"{symbol} has no quantity and no value; fill one in")
    if line[Field.SIDE].casefold() in ("short", "s", "sell"):
        line.quantity, line.value = (one and -abs(one) for one in (line.quantity, line.value))
    if terms := described(line, symbol, reader.aliases):
        found.described[symbol] = terms
    if not is_priced or ((not terms or terms.kind == "share") and _is_priced_abroad(line)):
        line.numbers = {**line.numbers, Field.PRICE: None}
    worth = worth_of(line, terms)
    currency = line.currency
    if currency and worth.price_currency and major_unit(worth.price_currency)[0] == currency:
        currency = worth.price_currency
    # Of a bare currency code, the statement doesn't say that it is a security.
    is_bare = not (line[Field.NAME] or line.kind or line.price) and currency_code(symbol) == symbol
    is_money = None if is_bare else False
    if line.quantity is not None:
        held = Holding(line.quantity, 0.0, currency, worth.amount, worth.currency, is_money)
    else:
        held = Holding(0.0, _in_portfolios_currency(line, reader), currency, is_cash=is_money)
    _add(found.books[day], line, symbol, held)
    is_option = bool(terms and terms.derived_from)
    if line.price is not None and (line.price > 0 or is_option) and line.quantity:
        whole_contract = is_option and terms and is_near(scale_of(line), 1)
        price = line.price / terms.multiplier if terms and whole_contract else line.price
        found.marks[symbol, day] = price, worth.price_currency


def _is_priced_abroad(line: Line) -> bool:
    """A price in a currency that nothing names would be taken as the value's."""
    scale = scale_of(line)
    is_named = line.currency or line.price_currency or line.numbers.get(Field.MULTIPLIER)
    return (
        line.columns.rank(Field.PRICE) == VAGUE
        and not (is_named or scale is None)
        and not any(is_near(scale, one) for one in (0.01, 1, 100))
        and not shown_multiplier(line)
    )


def _in_portfolios_currency(line: Line, reader: Reader) -> float:
    said = line.value_currency or line.row_currency
    if said and said != reader.currency and line.columns.rank(Field.VALUE) != STATED:
        setting = f'columns.value = "{line.columns.header(Field.VALUE)}"'
        raise line.error(
            f"has a value and no quantity, and seems to be in {said}; give a quantity, or if the "
            f"values are in {reader.currency}, {mend(line.columns.table.name, setting)}"
        )
    return line.value or 0.0


def _add(book: dict[str, Holding], line: Line, symbol: str, new: Holding) -> None:
    if (old := book.get(symbol)) is None:
        book[symbol] = new
        return
    rename = mend(line.columns.table.name, "symbols, by its ISIN or its name,")
    if old.is_cash != new.is_cash:
        raise line.error(f"{symbol} is both cash and a security; to rename the security, {rename}")
    if old.currency and new.currency and major_unit(old.currency) != major_unit(new.currency):
        raise line.error(
            f"{new.currency} is a second currency for {symbol}, beside {old.currency}; to give "
            f"each listing a symbol of its own, {rename}"
        )
    worth = None
    if old.worth is not None and new.worth is not None and old.worth_currency == new.worth_currency:
        worth = old.worth + new.worth
    sizes = old.quantity + new.quantity, old.value + new.value
    book[symbol] = Holding(
        *sizes, new.currency or old.currency, worth, new.worth_currency, new.is_cash
    )


def _has_market_prices(columns: Columns, lines: Sequence[Line], was_plain: bool) -> bool:
    """A column called just "price" may be the cost, unless it accounts for the values."""
    rank = columns.rank(Field.PRICE)
    if rank is None or rank < VAGUE:
        return rank is not None
    if was_plain:
        return False
    if (value_rank := columns.rank(Field.VALUE)) is not None:
        scales = [scale for line in lines if line.columns is columns and (scale := scale_of(line))]
        fits = [
            scale for scale in scales if any(abs(scale / one - 1) < 0.003 for one in (0.01, 1, 100))
        ]
        with_interest = Field.COUPON in columns and any(is_near(scale, 0.01) for scale in scales)
        is_dated = Field.ACQUIRED in columns or Field.TRADE_DATE in columns
        return (3 * len(fits) > len(scales) or with_interest) and not (
            is_dated and value_rank >= VAGUE
        )
    return not any(one in columns for one in (Field.DATE, Field.ACQUIRED, Field.TRADE_DATE))


def _accounts(layout: Layout, lines: Sequence[Line]) -> str:
    named = {line[Field.ACCOUNT] for line in lines} - {""}
    titles = (
        re.search(r"(?i)\baccount\b:? (.{3,60}?)(?: as of|$)", " ".join(cells))
        for _, cells in layout.texts[:10]
    )
    return listing(
        sorted(named or {one[1] for one in titles if one and re.search(r"\d", one[1])}), 20
    )
