"""A statement or a book kept by hand, read whole into books by its layout, or refused."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from riskbatch.config.tables import require_few_enough_symbols
from riskbatch.currencies import major_unit
from riskbatch.errors import FileError
from riskbatch.instruments.terms import Terms
from riskbatch.marketdata.calendar import iso
from riskbatch.portfolio.positions import MOST_POSITIONS, Holding
from riskbatch.portfolio.trading import Trade
from riskbatch.statements.cash import balances, is_cash
from riskbatch.statements.columns import Columns
from riskbatch.statements.currencies import implied_rates, settle_currencies
from riskbatch.statements.dating import are_of_prices, cued_dates, days_in, statement_date
from riskbatch.statements.describing import stated_terms
from riskbatch.statements.entries import Entry, Reader, apply_side, cash_entry, security_entry
from riskbatch.statements.fields import NAMING, Field
from riskbatch.statements.layout import Layout
from riskbatch.statements.lines import Line, read_lines
from riskbatch.statements.lots import across_tables, counted_once
from riskbatch.statements.sections import Contents
from riskbatch.statements.symbols import settle_tickers
from riskbatch.tables.cells.cell_errors import is_error
from riskbatch.tables.cells.column import SPREADSHEET_ERROR
from riskbatch.tables.format import mend
from riskbatch.words import listing


@dataclass
class Statement:
    layout: Layout
    books: dict[int, dict[str, Holding]] = field(default_factory=dict)
    trades: list[Trade] = field(default_factory=list)
    # By symbol and day: the market price, and its currency.
    marks: dict[tuple[str, int], tuple[float, str | None]] = field(default_factory=dict)
    described: dict[str, Terms] = field(default_factory=dict)
    # Each book's lines, and the rows of totals.
    entries: dict[int, list[Entry]] = field(default_factory=dict)
    totals: list[Line] = field(default_factory=list)
    # Cash that stands outside its tables.
    balances: list[tuple[str, float]] = field(default_factory=list)
    # By symbol: what the file says of it that nothing prices yet.
    stated: dict[str, dict[str, str]] = field(default_factory=dict)
    net_assets: dict[int, float] = field(default_factory=dict)
    accounts: str = ""
    currency: str | None = None
    notes: list[str] = field(default_factory=list)


def read_statement(
    contents: Contents, layout: Layout, tables: list[Columns], reader: Reader
) -> Statement:
    found, held = Statement(layout, net_assets=contents.net_assets), []
    for columns in tables:
        require_few_enough_symbols(columns.table, columns.at(Field.TICKER))
        lines, totals = read_lines(columns, layout, reader.portfolio)
        held.append(_kept_by_hand(lines) if layout.hand_kept else _held(lines, reader, found))
        found.totals += totals
    if not (
        lines := [line for own in held for line in own] if layout.hand_kept else across_tables(held)
    ):
        whose = f" for {reader.portfolio}" if reader.portfolio else ""
        raise FileError(
            f"{contents.name}: holds no positions{whose}; add rows of date, symbol and quantity or "
            f"value"
        )
    found.currency = None if layout.hand_kept else settle_currencies(lines, reader.currency)
    usual, rates = found.currency or reader.currency, implied_rates(lines)
    for line, (day, priced_on) in _dated(contents, tables, lines, found).items():
        if not layout.hand_kept and is_cash(line):
            _add(found, day, priced_on, cash_entry(line, usual))
        else:
            rate = rates.get(line.currency, 1) if line.value_currency else 1
            _add(found, day, priced_on, security_entry(line, reader, rate))
    if not layout.hand_kept:
        _add_balances(contents, tables[0], found, usual)
        found.accounts = listing(accounts_of(contents, lines), 20)
    return found


def _kept_by_hand(lines: list[Line]) -> list[Line]:
    """Whatever is odd in one is a slip, which is shown and never explained away."""
    seen: dict[tuple[object, ...], Line] = {}
    for line in lines:
        columns, sizes = (
            line.columns,
            [*line.columns.all(Field.QUANTITY), *line.columns.all(Field.VALUE)],
        )
        column = columns.table.column(sizes[0])
        if not line.codes:
            symbols = columns.table.column(next(at for one in NAMING for at in columns.all(one)))
            problem = (
                SPREADSHEET_ERROR
                if is_error(symbols.cells[line.row])
                else "should be a symbol; fill it in"
            )
            raise symbols.error(line.row, problem)
        if (line.quantity is None) == (line.value is None):
            problem = (
                "gives no size, and nor does the rest of the row"
                if line.value is None
                else "stands beside a value"
            )
            raise column.error(line.row, f"{problem}; fill in either quantity or value")
        if line[Field.CURRENCY] and not line.currency:
            problem = "is not a currency; write a code such as USD, or GBp for pence"
            raise columns.table.column(columns.all(Field.CURRENCY)[0]).error(line.row, problem)
        apply_side(line)
        others = (cell for at, cell in enumerate(columns.table.cells[line.row]) if at not in sizes)
        first = seen.setdefault(
            (*others, line.quantity is None, (line.quantity or line.value or 0) < 0), line
        )
        if first is not line:
            problem = f"repeats {line.codes[0]} on {line[Field.DATE]} from line {first.number}"
            raise column.error(
                line.row, f"{problem}; merge the rows, or tell the lots apart with another column"
            )
    return lines


def _held(lines: list[Line], reader: Reader, found: Statement) -> list[Line]:
    for line in lines:
        apply_side(line)
    settle_tickers(lines, reader.aliases)
    lines = lines if found.layout.standard else counted_once(lines)
    # A line of a watch list has a price and no size, and a placeholder has neither.
    empty = [
        line
        for line in lines
        if line.quantity is None and not line.value and not line[Field.COST] and not is_cash(line)
    ]
    if named := [line.number for line in empty if line.codes and line.value is None]:
        found.notes.append(f"left out, with no quantity and no value: line {listing(named)}")
    for line in (
        line for line in lines if line.quantity is None and line.value is None and line[Field.COST]
    ):
        raise line.error("has a cost, and no quantity and no value; fill one in")
    left_out = set(empty)
    return [line for line in lines if line not in left_out]


def _dated(
    contents: Contents, tables: list[Columns], lines: list[Line], found: Statement
) -> dict[Line, tuple[int, int | None]]:
    """Each line's book's day, and its price's."""
    days, priced = dict[Line, int | None](), dict[Line, int | None]()
    for columns in tables:
        own = [line for line in lines if line.columns is columns]
        dates, of_prices = days_in(own, Field.DATE), days_in(own, Field.PRICE_DATE)
        if own and are_of_prices(own, dates):
            dates, of_prices = [max(filter(None, dates))] * len(own), dates
        days.update(zip(own, dates, strict=True))
        priced.update(zip(own, of_prices, strict=True))
    known = set(filter(None, days.values()))
    if contents.form.date:
        days, known = {}, {contents.form.date.toordinal()}
    elif len(known) > 1 and (undated := [line for line in lines if not days[line]]):
        raise undated[0].error("has no date, though the file has several; fill it in")
    usual = (
        min(known)
        if known
        else _date_outside(contents, tables, found, [*filter(None, priced.values())])
    )
    return {line: (days.get(line) or usual, priced[line]) for line in lines}


def _date_outside(
    contents: Contents, tables: list[Columns], found: Statement, of_prices: list[int]
) -> int:
    if (
        of_prices
        and not found.layout.date_in
        and not any(one.rank == 0 for one in cued_dates(contents))
    ):
        return max(of_prices)
    day, cued = statement_date(contents, found.layout, tables)
    if cued and not found.layout.date_in:
        place = {"date_in": "text", "date_after": cued.cue or None}
        found.layout = found.layout.model_copy(update=place)
    return day


def _add(found: Statement, day: int, priced_on: int | None, entry: Entry) -> None:
    book, line, symbol = found.books.setdefault(day, {}), entry.line, entry.symbol
    book[symbol] = _joined(entry, book[symbol]) if symbol in book else entry.held
    found.entries.setdefault(day, []).append(entry)
    if len(book) > MOST_POSITIONS:
        raise line.error(
            f"the book of {iso(day)} has more than {MOST_POSITIONS:,} symbols; split it between "
            f"portfolios"
        )
    if entry.terms:
        found.described[symbol] = entry.terms
        found.stated[symbol] = stated_terms(line)
    if entry.mark:
        found.marks[symbol, min(priced_on or day, day)] = entry.mark
    if not (line.codes or entry.held.is_cash) and Field.TICKER in line.columns:
        found.notes.append(
            f"line {line.number} has no ticker, ISIN or CUSIP, so it is held as {symbol!r}"
        )


def _joined(entry: Entry, old: Holding) -> Holding:
    line, symbol, new = entry.line, entry.symbol, entry.held
    rename = mend(
        line.columns.table.name,
        f'symbols = {{ "{line[Field.ISIN] or line[Field.NAME] or symbol}" = "..." }}',
    )
    if bool(old.is_cash) != bool(new.is_cash):
        raise line.error(f"{symbol} is both cash and a security; to rename the security, {rename}")
    if old.currency and new.currency and major_unit(old.currency) != major_unit(new.currency):
        advice = (
            "give each listing a symbol of its own"
            if line.layout.hand_kept
            else f"to give each listing a symbol of its own, {rename}"
        )
        raise line.error(
            f"{new.currency} is a second currency for {symbol}, beside {old.currency}; {advice}"
        )
    worth = None
    if old.worth is not None and new.worth is not None and old.worth_currency == new.worth_currency:
        worth = old.worth + new.worth
    sizes = old.quantity + new.quantity, old.value + new.value
    return Holding(*sizes, new.currency or old.currency, worth, new.worth_currency, new.is_cash)


def _add_balances(contents: Contents, columns: Columns, found: Statement, usual: str) -> None:
    book = found.books[max(found.books)]
    if not any(held.is_cash for held in book.values()):
        found.balances = balances(contents, columns, usual)
        book |= {
            code: Holding(amount, 0.0, code, amount, code, True) for code, amount in found.balances
        }


def accounts_of(contents: Contents, lines: Sequence[Line]) -> list[str]:
    named = {line[Field.ACCOUNT] for line in lines} - {""}
    titles = (
        re.search(r"(?i)\baccount\b:? (.{3,60}?)(?: as of| from|$)", " ".join(cells))
        for _, cells in contents.texts[:10]
    )
    return sorted(named or {one[1] for one in titles if one and re.search(r"\d", one[1])})
