"""A statement's own date, among those of purchases, maturities and the fund's inception."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import lru_cache
from pathlib import PurePath
from typing import Literal

import numpy as np

from riskbatch.errors import FileError
from riskbatch.statements import words
from riskbatch.statements.columns import Columns
from riskbatch.statements.headers import VAGUE, Field
from riskbatch.statements.sections import Layout
from riskbatch.tables.cells.column import Column
from riskbatch.tables.cells.dates import looks_like_date, parse_dates
from riskbatch.tables.format import FileFormat, mend
from riskbatch.tables.vocabulary import normalised
from riskbatch.words import listing

_MONTH = r"[^\W\d_]{3,10}\.?"
_DATES = re.compile(
    r"(?<![\d,.])(?=("
    r"\d{4}[-/._]\d\d?[-/._]\d\d?|\d\d?[-/._]\d\d?[-/._](?:\d{4}|\d\d)|(?:19|20)\d{6}|\d{4}(?:19|20)\d\d"
    rf"|(?<![^\W\d_]){_MONTH}[-/ _]\d\d?(?:st|nd|rd|th)?[-/ ,_]+\d{{4}}"
    rf"|\d\d?(?:st|nd|rd|th)?\.?[-/ _]?{_MONTH}[-/ ,_]*(?:\d{{4}}|\d\d(?!:))"
    r")(?!\d))"
)
# The words just before a date, from the surest sign that it is the book's to the least.
_CUES = (
    r"as of|as at|asof|as on|holdings|positions?|valu(ation|ed)|period|ending|ended|statement date"
    r"|report date|stichtag|stand|per|zum|au|al",
    r"date|datum|fecha",
    r"download\w*|generated|created|exported|printed|retrieved|erstellt|run",
)
_NOT_THE_BOOKS = re.compile(
    r"\b(inception|launch\w*|auflage\w*|since|opened|matur\w+|expir\w+|due|dividend|distribution"
    r"|prospectus|birth|next|last login|from)\b"
)
_SMALL_PRINT, _CUE_WORDS, _STALEST_QUOTE = 160, 6, 10
# No broker puts the month first between dots.
_DOTTED = re.compile(r"(?<![\d.])\d\d\.\d\d\.(19|20)\d\d\b")
_US_CLOCK = re.compile(r"\b[ECP][SD]?T\b")


class UndatedError(FileError):
    pass


def row_dates(columns: Columns, rows: Sequence[int]) -> list[int] | None:
    """From its own column, if it has one that dates the book."""
    rank, at = columns.rank(Field.DATE), columns.at(Field.DATE)
    if at is None or rank is None:
        return None
    column = columns.table.column(at)
    cells = column.cells[list(rows)]
    if len(filled := set(cells) - {"", "-", "--"}) == 1:
        cells[:] = filled.pop()
    elif rank >= VAGUE or (rank > 0 and dates_lots(columns)):
        return None
    elif day := last_quoted(columns):
        return [day] * len(rows)
    return days_of(columns, Column(column.file, column.header, cells, column.lines[list(rows)]))


def dates_prices(layout: Layout, columns: Columns) -> bool:
    """Under a title that dates the book, a column "as of" says how old each price is."""
    if normalised(columns.header(Field.DATE)) != "as of" or Field.PRICE not in columns:
        return False
    is_titled = any(found[0] == 0 for found in _cued_dates(layout))
    return is_titled and _lists_each_once(columns)


def _lists_each_once(columns: Columns) -> bool:
    pairs = zip(columns.texts(Field.DATE), columns.identities(), strict=True)
    dated = {(day, symbol) for day, symbol in pairs if day}
    return len(dated) == len({symbol for _, symbol in dated})


def last_quoted(columns: Columns) -> int | None:
    """The book's day, where each holding is listed once, with the day of its own last price."""
    rank, at = columns.rank(Field.PRICE), columns.at(Field.DATE)
    is_valued = Field.QUANTITY in columns and Field.VALUE in columns
    if at is None or rank is None or not (rank < VAGUE or is_valued):
        return None
    has_history = Field.COST in columns or Field.UNREALISED in columns
    if not (has_history or Field.NAME in columns) or not _lists_each_once(columns):
        return None
    column = columns.table.column(at)
    rows = [row for row, cell in enumerate(column.cells) if not words.is_blank(cell)]
    days = days_of(columns, replace(column, cells=column.cells[rows], lines=column.lines[rows]))
    is_sure = has_history and (columns.rank(Field.DATE) == 0 or Field.TRADE_DATE in columns)
    return max(days) if days and (is_sure or max(days) - min(days) <= _STALEST_QUOTE) else None


def _one_trade_date(columns: Columns) -> int | None:
    """A fund's books call their day the trade date. Beside costs it is that of a purchase."""
    at = columns.at(Field.TRADE_DATE)
    if at is None or Field.COST in columns or len(columns) < 2:
        return None
    column = columns.table.column(at)
    return days_of(columns, column)[0] if len(set(column.cells)) == 1 and column.cells[0] else None


def dates_lots(columns: Columns) -> bool:
    """Whether a column called just "date" is of purchases: beside costs, and with no whole book."""
    if Field.TRADE_DATE in columns:
        return False
    days, symbols = columns.texts(Field.DATE), columns.identities()
    return Field.COST in columns and len(set(days)) > 1 and not are_books(days, symbols)


def are_books(days: Sequence[str], symbols: Sequence[str]) -> bool:
    """Whether most of what one date lists is listed on others too, as holdings are."""
    pairs = set(zip(days, symbols, strict=True))
    return 2 * len(pairs) > len(set(days)) * len(set(symbols)) and len(pairs) >= 2 * len(set(days))


def days_of(columns: Columns, column: Column) -> list[int]:
    """Other dates in the table may settle the order of day and month."""
    if not len(column.cells):
        return []
    table, form = columns.table, columns.table.form
    try:
        return list(table.dates(column).tolist())
    except FileError:
        if form.date_order or not (order := _own_order(columns)):
            raise
    return list(parse_dates(column, form.model_copy(update={"date_order": order}))[0].tolist())


def later_day(columns: Columns, written: str) -> int:
    """A maturity or an expiry, whose year comes last if it has only two digits."""
    column = Column(columns.table.name, "", np.array([written], object), np.zeros(1, np.int64))
    with suppress(FileError):
        days = {
            int(parse_dates(column, FileFormat(date_order=one))[0][0])
            for one in _orders_for(written)
        }
        if len(days) == 1:
            return days.pop()
    order = columns.table.form.date_order or _own_order(columns)
    return int(parse_dates(column, FileFormat.model_validate({"date_order": order}))[0][0])


def _orders_for(written: str) -> list[Literal["dmy", "mdy"]]:
    found = re.match(r"(\d\d?)[/.-](\d\d?)[/.-]", written)
    if found and max(numbers := list(map(int, found.groups()))) > 12:
        return ["dmy" if numbers[0] > 12 else "mdy"]
    return ["dmy", "mdy"]


@lru_cache(maxsize=4)
def _own_order(columns: Columns) -> str | None:
    return proven_order([columns])


def proven_order(tables: Sequence[Columns], texts: Sequence[str] = ()) -> str | None:
    cells = (" ".join(row) for one in tables for row in one.table.cells[:500].tolist())
    written = [*cells, *texts]
    pairs = [
        pair
        for text in written
        for pair in re.findall(r"(?<![\d/.-])(\d\d?)[/.-](\d\d?)[/.-]\d{4}\b", text)
    ]
    orders = {"dmy" for first, _ in pairs if int(first) > 12} | {
        "mdy" for _, second in pairs if int(second) > 12
    }
    if not orders and any(_DOTTED.search(text) for text in written):
        return "dmy"
    return orders.pop() if len(orders) == 1 else None


def statement_date(layout: Layout, tables: Sequence[Columns]) -> tuple[int, str]:
    """From the text around its tables, or else its name; and where it was found."""
    found, stem = list(_cued_dates(layout)), PurePath(layout.name).stem
    named = [text for _, text in _dates_in(stem)]
    if not found and len(tables) == 1 and (traded := _one_trade_date(tables[0])):
        return traded, f"the column {tables[0].header(Field.TRADE_DATE)}"
    if not found and not named:
        raise UndatedError(
            f"{layout.name}: it doesn't say what day it is of; put the date in its name, like "
            f"2024-06-28, or {mend(layout.name, 'date = 2024-06-28')}"
        )
    best = [one for one in found if one[0] == min(found)[0]] or [(0, 0, named[-1], stem)]
    best = [one for one in best if re.search("(?i)holdings|positions", one[3])] or best
    days = {
        _read(layout, tables, line, text, around, named): line for _, line, text, around in best
    }
    if len(days) > 1:
        raise FileError(
            f"{layout.name} lines {listing(sorted(days.values()))}: "
            f"{listing(sorted(map(date.fromordinal, days)))} could each be its date; "
            + mend(layout.name, "date")
        )
    ((day, line),) = days.items()
    return day, f"line {line}" if line else "the file's name"


def _dates_in(text: str) -> list[tuple[int, str]]:
    found, end = [], 0
    for match in _DATES.finditer(text):
        if match.start() >= end and looks_like_date(plain := match[1].replace("_", "-")):
            found.append((match.start(), plain))
            end = match.end(1)
    return found


def _cued_dates(layout: Layout) -> Iterator[tuple[int, int, str, str]]:
    """How sure each is, its line, itself, and the text around it."""
    tagged = any(section.is_tagged for section in layout.sections)
    for line, cells in layout.texts:
        if tagged and (len(cells) != 4 or cells[1] != "Data"):
            continue
        text, since, candidates = " ".join(cells[2 * tagged :]), 0, list[tuple[int, str]]()
        for start, written in _dates_in(text):
            before = " ".join(normalised(text[since:start]).split()[-_CUE_WORDS:])
            since = start + len(written)
            # A period counts by its end.
            if candidates and before in ("", "to", "through", "thru", "bis"):
                candidates[-1] = candidates[-1][0], written
                continue
            ranks = [rank for rank, cue in enumerate(_CUES) if re.search(rf"\b({cue})\b", before)]
            rank = max(ranks) if len(_CUES) - 1 in ranks else min(ranks, default=1)
            is_range = bool(re.match(r"\s*(-|–|to|through|thru|bis)\s", text[since:]))
            if (_NOT_THE_BOOKS.search(before) and not is_range) or (
                len(text) > _SMALL_PRINT and rank
            ):
                continue
            candidates.append((rank + len(_CUES) * (len(text) > _SMALL_PRINT), written))
        yield from ((rank, line, written, text) for rank, written in candidates)


def _read(
    layout: Layout, tables: Sequence[Columns], line: int, text: str, around: str, named: list[str]
) -> int:
    def under(order: str | None, written: str) -> int:
        column = Column(layout.name, "", np.array([written], object), np.array([line]))
        return int(parse_dates(column, FileFormat.model_validate({"date_order": order}))[0][0])

    try:
        return under(layout.form.date_order, text)
    except FileError as error:
        doubt = error
    order = proven_order(tables, [" ".join(cells) for _, cells in layout.texts])
    if order := order or ("mdy" if _US_CLOCK.search(around) else None):
        return under(order, text)
    with suppress(FileError):
        if agreed := {under(one, text) for one in ("dmy", "mdy")} & {
            under(None, one) for one in named
        }:
            return agreed.pop()
    raise doubt
