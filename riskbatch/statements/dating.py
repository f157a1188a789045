"""A statement's own date, among those of purchases, maturities and the fund's inception."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import lru_cache
from pathlib import PurePath
from typing import Literal, NamedTuple

import numpy as np

from riskbatch import clock
from riskbatch.errors import FileError
from riskbatch.statements.columns import Columns
from riskbatch.statements.fields import Field
from riskbatch.statements.layout import Layout, MisfitError
from riskbatch.statements.lines import Line
from riskbatch.statements.sections import Contents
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
    r"|prospectus|birth|next|last login|from|start|prior)\b"
)
_SMALL_PRINT, _CUE_WORDS, _STALEST_QUOTE = 160, 6, 10
_DUE_IN_A_NAME = re.compile(r"[A-Za-z].*\d%? +(\d\d?)/(\d\d?)/\d\d\b")
# No broker puts the month first between dots.
_DOTTED = re.compile(r"(?<![\d.])\d\d\.\d\d\.(19|20)\d\d\b")
_US_CLOCK = re.compile(r"\b[ECP][SD]?T\b")


class UndatedError(FileError):
    pass


class Cued(NamedTuple):
    """A date outside the tables."""

    # How sure it is to be the book's: 0 is surest.
    rank: int
    line: int
    written: str
    # The words before it that give it its rank, and all the text of its line.
    cue: str
    around: str


def days_in(lines: Sequence[Line], field: Field) -> list[int | None]:
    """Each line's date in a column, where it has one. They are all of one table."""
    if not lines or (at := lines[0].columns.at(field)) is None:
        return [None] * len(lines)
    columns, column = lines[0].columns, lines[0].columns.table.column(at)
    rows = [line.row for line in lines if line[field] or line.layout.hand_kept]
    found = days_of(columns, replace(column, cells=column.cells[rows], lines=column.lines[rows]))
    by_row = dict(zip(rows, found, strict=True))
    return [by_row.get(line.row) for line in lines]


def lists_each_once(days: Sequence[object], symbols: Sequence[str]) -> bool:
    dated = {(day, symbol) for day, symbol in zip(days, symbols, strict=True) if day}
    return len(dated) == len({symbol for _, symbol in dated})


def are_of_prices(lines: Sequence[Line], days: Sequence[int | None]) -> bool:
    """Whether dates a few days apart are those of the last prices of one book."""
    known, symbols = (
        set(filter(None, days)),
        [(line.codes or [line[Field.NAME]])[0] for line in lines],
    )
    is_quoted = any(line.price for line in lines) and not lines[0].layout.hand_kept
    return (
        is_quoted
        and len(known) > 1
        and max(known) - min(known) <= _STALEST_QUOTE
        and lists_each_once(days, symbols)
    )


def one_recent_date(columns: Columns, at: int) -> bool:
    """Whether a column has one date, on every row, and so may have the book's."""
    cells = columns.table.cells[:, at]
    return (
        len(set(columns.sample(at))) == 1
        and looks_like_date(columns.sample(at)[0])
        and 2 * sum(map(bool, cells)) > len(cells) > 1
    )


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
    with suppress(FileError):
        if len(days := {_under(one, written) for one in _orders_for(written)}) == 1:
            return days.pop()
    return _under(columns.table.form.date_order or _own_order(columns), written)


@lru_cache(maxsize=2**14)
def _under(order: str | None, written: str, name: str = "", line: int = 0) -> int:
    column = Column(name, "", np.array([written], object), np.array([line]))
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
    # A bare 24/06/28 may begin with its year, but a maturity in a bond's name doesn't.
    names = (cell for one in tables for row in one.table.cells[:500].tolist() for cell in row)
    pairs = pairs or [pair for cell in names for pair in _DUE_IN_A_NAME.findall(cell)]
    orders = {"dmy" for first, _ in pairs if int(first) > 12} | {
        "mdy" for _, second in pairs if int(second) > 12
    }
    if not orders and any(_DOTTED.search(text) for text in written):
        return "dmy"
    return orders.pop() if len(orders) == 1 else None


def statement_date(
    contents: Contents, layout: Layout, tables: Sequence[Columns]
) -> tuple[int, Cued | None]:
    """From the text around its tables, or else its name. A layout may say which, and after what."""
    stem, name = PurePath(contents.name).stem, contents.name
    found = [] if layout.date_in == "file name" else list(cued_dates(contents))
    found = [one for one in found if normalised(layout.date_after or "") in normalised(one.around)]
    named = [text for _, text in _dates_in(stem)]
    if not found and layout.date_in == "text":
        after = f" after {layout.date_after!r}" if layout.date_after else ""
        raise MisfitError(
            f"{name}: it doesn't fit its layout, since no date stands{after} outside its table"
        )
    if not found and not named:
        raise UndatedError(
            f"{name}: it doesn't say what day it is of; put the date in its name, like "
            f"2024-06-28, or {mend(name, 'date = 2024-06-28')}"
        )
    best = [one for one in found if one.rank == min(found).rank] or [
        Cued(0, 0, named[-1], "", stem)
    ]
    day, cued = _one_day(contents, tables, best, named)
    return day, cued if found else None


def _one_day(
    contents: Contents, tables: Sequence[Columns], best: list[Cued], named: list[str]
) -> tuple[int, Cued]:
    name = contents.name
    best = [one for one in best if re.search("(?i)holdings|positions", one.around)] or best
    days = {_read(contents, tables, one, named): one for one in best}
    # Its name may say which of several it is.
    with suppress(FileError):
        days = {
            day: days[day] for day in days.keys() & {_under(None, one) for one in named}
        } or days
    days = {day: one for day, one in days.items() if day <= clock.now().toordinal()} or days
    if len(days) > 1:
        raise FileError(
            f"{name} lines {listing(sorted(one.line for one in days.values()))}: "
            f"{listing(sorted(map(date.fromordinal, days)))} could each be its date; "
            + mend(name, f"date = {date.fromordinal(max(days))}")
        )
    return days.popitem()


def _dates_in(text: str) -> list[tuple[int, str]]:
    found, end = [], 0
    for match in _DATES.finditer(text):
        if match.start() >= end and looks_like_date(plain := match[1].replace("_", "-")):
            found.append((match.start(), plain))
            end = match.end(1)
    return found


def cued_dates(contents: Contents) -> Iterator[Cued]:
    tagged = any(section.is_tagged for section in contents.sections)
    for line, cells in contents.texts:
        if not tagged or (len(cells) == 4 and cells[1] == "Data"):
            yield from _cued_in(line, " ".join(cells[2 * tagged :]))


def _cued_in(line: int, text: str) -> list[Cued]:
    found, since, is_small_print = list[Cued](), 0, len(text) > _SMALL_PRINT
    for start, written in _dates_in(text):
        before = " ".join(normalised(text[since:start]).split()[-_CUE_WORDS:])
        since = start + len(written)
        # A period counts by its end.
        if found and before in ("", "to", "through", "thru", "bis"):
            found[-1] = found[-1]._replace(written=written)
            continue
        cues = {
            rank: one[1]
            for rank, cue in enumerate(_CUES)
            if (one := re.search(rf".*\b({cue})\b", before))
        }
        rank = len(_CUES) - 1 if len(_CUES) - 1 in cues else min(cues, default=1)
        is_range = re.match(r"\s*(-|–|to|through|thru|bis)\s", text[since:])
        if (is_range or not _NOT_THE_BOOKS.search(before)) and not (is_small_print and rank):
            found.append(
                Cued(rank + len(_CUES) * is_small_print, line, written, cues.get(rank, ""), text)
            )
    return found


def _read(contents: Contents, tables: Sequence[Columns], cued: Cued, named: list[str]) -> int:
    order = contents.form.date_order or proven_order(
        tables, [" ".join(cells) for _, cells in contents.texts]
    )
    order = order or ("mdy" if _US_CLOCK.search(cued.around) else None)
    # The file's name may settle what the text leaves open.
    with suppress(FileError):
        readings = {_under(one, cued.written) for one in ("dmy", "mdy")}
        if not order and len(agreed := readings & {_under(None, one) for one in named}) == 1:
            return agreed.pop()
    with suppress(FileError):
        return _under(contents.form.date_order, cued.written)
    return _under(order, cued.written, contents.name, cued.line)
