"""A positions file: a book kept by hand, read as it always was, or else a statement."""

from contextlib import suppress
from dataclasses import replace

from riskbatch.config.tables import read_positions, symbol_column
from riskbatch.errors import FileError
from riskbatch.portfolio.positions import Holding
from riskbatch.statements import words
from riskbatch.statements.columns import Columns
from riskbatch.statements.dating import dates_lots, last_quoted
from riskbatch.statements.headers import IDENTIFIERS, Field, field_of
from riskbatch.statements.lines import read_lines
from riskbatch.statements.lots import counted_once
from riskbatch.statements.sections import Layout, find_layout
from riskbatch.statements.statement import (
    Reader,
    Statement,
    TradeListError,
    holdings_tables,
    read_statement,
)
from riskbatch.tables.format import FileFormat
from riskbatch.tables.locate import NoTableError, read_tables
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import book_role, normalised

_BY_HAND = {"date", "symbol", "quantity", "value", "portfolio", "currency", ""}
_OTHER_DATES = (Field.ACQUIRED, Field.OTHER_DATE, Field.MATURITY)


def read_book_file(
    name: str, content: bytes, form: FileFormat, limit_mb: int, reader: Reader
) -> Statement:
    plain: Statement | FileError
    try:
        tables = read_tables(name, content, form, limit_mb)
        plain = _as_plain(tables, reader)
    except FileError as error:
        tables, plain = [], error
    try:
        layout = find_layout(name, content, form, limit_mb)
        columns = holdings_tables(layout)
    except FileError as error:
        if isinstance(error, TradeListError) or (
            isinstance(plain, FileError) and not _is_dated(plain)
        ):
            raise
        if isinstance(plain, FileError):
            raise plain from None
        return plain
    if isinstance(plain, FileError):
        if _is_by_hand(columns) and _is_dated(plain):
            raise plain
        return read_statement(layout, columns, reader, was_plain=False)
    # What passed for a book may be the trades that are listed below the holdings.
    held = {line for one in columns for line in one.table.lines.tolist()}
    if held and held.isdisjoint(line for table in tables for line in table.lines.tolist()):
        return read_statement(layout, columns, reader, was_plain=False)
    if not _is_misread(tables, columns, plain, reader):
        return _with_what_it_knows(plain, layout, columns, reader)
    return read_statement(layout, columns, reader, was_plain=True)


def _as_plain(tables: list[Table], reader: Reader) -> Statement:
    books = read_positions(tables, reader.portfolio)
    for day, book in books.items() if reader.aliases else ():
        books[day] = renamed = dict[str, Holding]()
        for symbol, held in book.items():
            same = renamed.get(own := reader.aliases.get(symbol, symbol), Holding())
            renamed[own] = held._replace(
                quantity=same.quantity + held.quantity, value=same.value + held.value
            )
    notes = [note for table in tables for note in table.notes]
    return Statement(
        books,
        is_plain=True,
        notes=notes,
        choices={"date column": tables[0].header_of(tables[0].key)},
    )


def _is_dated(refusal: FileError) -> bool:
    return not isinstance(refusal, NoTableError)


def _is_by_hand(tables: list[Columns]) -> bool:
    """Then a refusal is of a slip, unless every row has its value beside its quantity."""
    headers = {normalised(header) for one in tables for header in one.table.headers}
    pairs = (zip(one.texts(Field.QUANTITY), one.texts(Field.VALUE), strict=True) for one in tables)
    valued = all(value for own in pairs for _, value in own) and "quantity" in headers
    return (
        "date" in headers
        and headers <= _BY_HAND
        and not (valued and any(any(one.texts(Field.QUANTITY)) for one in tables))
    )


def _is_misread(
    tables: list[Table], found: list[Columns], plain: Statement, reader: Reader
) -> bool:
    """Whether it is a statement that only passes for a book kept by hand."""
    symbols = {symbol for book in plain.books.values() for symbol in book}
    if tables[0].form.date or any(
        (words.is_cash_symbol(one) and one != "CASH")
        or (" " in one and words.says_cash(one) and one not in reader.known)
        for one in symbols
    ):
        return True
    if len(found) > len(tables):
        return True
    for table, columns in zip(tables, found, strict=False):
        dated = field_of(table.headers[table.key])
        if "date" not in table.form.columns and (
            (dated and dated[0] in _OTHER_DATES)
            or (Field.DATE in columns and table.key not in columns.all(Field.DATE))
            or (
                len(plain.books) > 1
                and Field.COST in columns
                and (Field.DATE not in columns or dates_lots(columns))
            )
        ):
            return True
        if len(plain.books) > 1 and last_quoted(columns):
            return True
        naming = [at for field in IDENTIFIERS for at in columns.all(field)]
        if (
            symbol_column(table) not in naming[:1]
            and not symbols <= reader.known
            and (naming or any(map(words.looks_like_company, symbols)))
        ):
            return True
        # A quantity under a name that it didn't know left it with the value.
        if (
            Field.QUANTITY in columns
            and not any(book_role(one)[0] == "quantity" for one in table.headers)
            and not table.form.columns.keys() & {"quantity", "value"}
        ):
            return True
        with suppress(FileError):
            if not _is_by_hand([columns]) and len(counted_once(read_lines(columns, None))) != len(
                table.cells
            ):
                return True
    return False


def _with_what_it_knows(
    plain: Statement, layout: Layout, tables: list[Columns], reader: Reader
) -> Statement:
    """Its books stay as they are, with any values, prices and terms that its other columns give."""
    try:
        full = read_statement(layout, tables, reader, was_plain=True)
    except FileError:
        return plain
    for day, book in plain.books.items():
        for symbol, held in book.items():
            if (
                (other := full.books.get(day, {}).get(symbol))
                and other[:2] == held[:2]
                and not other.is_cash
            ):
                is_listed = other.worth is not None or symbol in full.described
                book[symbol] = held._replace(
                    currency=held.currency or other.currency,
                    worth=other.worth,
                    worth_currency=other.worth_currency if other.worth is not None else None,
                    is_cash=False if is_listed else None,
                )
    marks = {key: mark for key, mark in full.marks.items() if key[0] in plain.books.get(key[1], ())}
    return replace(full, books=plain.books, marks=marks, is_plain=True, notes=plain.notes)
