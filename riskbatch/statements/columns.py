"""Which column of a section is which, by its header, its cells and the user's settings."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.currencies import currency_code
from riskbatch.errors import FileError
from riskbatch.statements import words
from riskbatch.statements.headers import (
    EITHER,
    IDENTIFIERS,
    VAGUE,
    Field,
    counts_fills,
    currency_in,
    field_of,
    names_fund,
)
from riskbatch.statements.option_symbols import option_named
from riskbatch.statements.sections import Section
from riskbatch.tables.cells.column import Column
from riskbatch.tables.cells.dates import looks_like_date
from riskbatch.tables.cells.numbers import looks_like_number, parse_numbers
from riskbatch.tables.format import Role, mend
from riskbatch.tables.vocabulary import normalised
from riskbatch.words import listing

_SETTINGS: dict[Role, Field] = {
    "symbol": Field.TICKER,
    "quantity": Field.QUANTITY,
    "value": Field.VALUE,
    "close": Field.PRICE,
    "currency": Field.CURRENCY,
    "date": Field.DATE,
    "side": Field.SIDE,
    "kind": Field.CLASS,
}
STATED = -1
# The rank of a column of sentences, some of which tell of a trade.
TOLD = VAGUE + 1


class Columns:
    def __init__(self, section: Section) -> None:
        self.section, self.table = section, section.table
        # For each field: its columns' ranks and places, surest first.
        self._found: dict[Field, list[tuple[int, int]]] = {}
        # The column of currencies that stands beside a column of amounts.
        self._beside: dict[int, int] = {}
        self._samples: dict[int, list[str]] = {}
        stated = {
            at: field for role, field in _SETTINGS.items() if (at := self._stated(role)) is not None
        }
        for at in range(2 * section.is_tagged, len(self.table.headers)):
            if found := (stated[at], STATED, at) if at in stated else self._recognised(at):
                self._found.setdefault(found[0], []).append(found[1:])
        for ranked in self._found.values():
            ranked.sort()
        self._drop_the_funds_own()
        self._find_names_elsewhere()
        self._pair_currencies()
        self._prefer_filled_values()

    def __contains__(self, field: Field) -> bool:
        return field in self._found

    def __len__(self) -> int:
        return len(self.table.cells)

    def all(self, field: Field) -> list[int]:
        return [at for _, at in self._found.get(field, ())]

    def at(self, field: Field) -> int | None:
        return next(iter(self.all(field)), None)

    def rank(self, field: Field) -> int | None:
        return self._found[field][0][0] if field in self else None

    def header(self, field: Field) -> str:
        at = self.at(field)
        return "" if at is None else self.table.headers[at] or self.table.headers[at - 1]

    def texts(self, field: Field) -> list[str]:
        """From the first of its columns that each row fills."""
        found, columns = [""] * len(self), self.all(field)
        for at in columns[:1] if self.rank(field) == STATED else reversed(columns):
            found = [
                old if words.is_blank(new) else new
                for old, new in zip(found, self.table.cells[:, at], strict=True)
            ]
        return found

    def identities(self) -> list[str]:
        """Each row's ticker, or else its ISIN, its CUSIP, another code, or its name."""
        rows = zip(*map(self.texts, (*IDENTIFIERS, Field.NAME)), strict=True)
        return [next(filter(None, row), "") for row in rows]

    def sizes(self, at: int, rows: list[int]) -> Floats:
        """Any cell that is no number is refused."""
        column = self.table.column(at)
        cells = np.array(list(map(_as_size, column.cells[rows])), object)
        own = replace(column, cells=cells, lines=column.lines[rows])
        values, self.table.choices["decimal mark"] = parse_numbers(
            own, self.table.form.decimal, self.table.mark_elsewhere
        )
        return values

    def numbers(self, at: int | None) -> list[float | None]:
        """For what only describes a holding: a cell that is no number says nothing."""
        if at is not None:
            cells = (cell.rstrip("% ") for cell in self.table.cells[:, at])
            plain = np.array([cell if looks_like_number(cell) else "" for cell in cells], object)
            with suppress(FileError):
                column = Column(self.table.name, "", plain, self.table.lines)
                values = parse_numbers(column, self.table.form.decimal, self.table.mark_elsewhere)[
                    0
                ]
                return [None if np.isnan(value) else value for value in values.tolist()]
        return [None] * len(self)

    def currencies_of(self, at: int | None) -> list[str | None]:
        """What each amount of a column says of its own currency, or its header does."""
        if at is None:
            return [None] * len(self)
        if at in self._beside:
            return list(map(currency_code, self.table.cells[:, self._beside[at]]))
        marks = (
            re.search(r"[A-Z]{3}|GBp|[€£]|(?<=\d)p$", cell) for cell in self.table.cells[:, at]
        )
        headed = currency_in(self.table.headers[at])
        codes = (mark and ("GBp" if mark[0] == "p" else currency_code(mark[0])) for mark in marks)
        return [code or headed for code in codes]

    def unknown(self) -> list[int]:
        """The columns that nothing was made of."""
        used = {at for ranked in self._found.values() for _, at in ranked}
        return [at for at, header in enumerate(self.table.headers) if header and at not in used]

    def stray_dates(self) -> list[int]:
        """Columns of several dates that aren't known as those of books, lots or trades."""
        places = [*self.unknown(), *self.all(Field.OTHER_DATE)]
        return [
            at
            for at in places
            if len(set(self._sample(at))) > 1 and self._mostly(at, looks_like_date)
        ]

    def is_told(self, at: int) -> bool:
        return (TOLD, at) in self._found.get(Field.SIDE, ())

    def quantity_columns(self) -> list[int]:
        """Shares and par value may stand side by side, and each row fills one."""
        ranked = self._found.get(Field.QUANTITY, [])
        best = [at for rank, at in ranked if rank == ranked[0][0]]
        if len(fills := [at for at in best if counts_fills(self.table.headers[at])]) == 1:
            return fills
        cells = self.table.cells[:, best]
        if any(len({one for one in row if not words.is_blank(one)}) > 1 for row in cells.tolist()):
            raise FileError(
                f"{self.table.name}: {listing([self.table.headers[at] for at in best])} could "
                f"each be the quantity; {mend(self.table.name, 'columns.quantity')}"
            )
        return (
            best
            if self.rank(Field.QUANTITY) == STATED
            else [at for rank, at in ranked if rank < VAGUE or at in best]
        )

    @cached_property
    def levels(self) -> list[str | None]:
        return list(map(words.level_of, self.texts(Field.LEVEL)))

    def _stated(self, role: Role) -> int | None:
        name = self.table.form.columns.get(role)
        is_here = isinstance(name, int) or str(name).casefold() in map(
            str.casefold, self.table.headers
        )
        # Another section of the file may be the one that has it.
        return self.table.stated_column(role) if is_here else None

    def _sample(self, at: int) -> list[str]:
        if at >= len(self.table.headers):
            return []
        if at not in self._samples:
            self._samples[at] = [cell for cell in self.table.sample(at) if not words.is_blank(cell)]
        return self._samples[at]

    def _mostly(self, at: int, test: Callable[[str], object]) -> bool:
        sample = self._sample(at)
        return 2 * sum(map(bool, map(test, sample))) > len(sample)

    def _recognised(self, at: int) -> tuple[Field, int, int] | None:
        header = self.table.headers[at]
        field, rank = field_of(header) or (None, 0)
        numeric = self._mostly(at, looks_like_number)
        if field in (Field.VALUE, Field.PRICE) and self.table.headers[at + 1 : at + 2] == [""]:
            if self._mostly(at, currency_code):
                self._beside[at + 1] = at
                return field, rank, at + 1
            if self._mostly(at + 1, currency_code):
                self._beside[at] = at + 1
        if (other := EITHER.get(normalised(header))) and numeric == (other is Field.QUANTITY):
            field, rank = other, VAGUE
        if field in (None, Field.TICKER, Field.OTHER_ID, Field.NAME) and self._mostly(
            at, words.is_isin
        ):
            return (
                (field, rank, at)
                if field is Field.TICKER and rank < VAGUE
                else (Field.ISIN, VAGUE, at)
            )
        if field is Field.TICKER and rank == VAGUE:
            if normalised(header) == "id":
                return Field.TRADE_ID, VAGUE, at
            return field if self._mostly(at, _is_symbol) else Field.NAME, rank, at
        if (
            field in (None, Field.CLASS)
            and words.LOT in map(words.level_of, self._sample(at))
            and self._mostly(at, words.level_of)
        ):
            return Field.LEVEL, rank, at
        is_prose = field is None or (field is Field.NAME and rank)
        if is_prose and not numeric and any(map(words.told_deal, self.table.cells[:, at])):
            return Field.SIDE, TOLD, at
        if field is Field.CLASS and rank and any(map(words.action_of, self._sample(at))):
            return Field.SIDE, VAGUE, at
        if (
            field in (Field.DATE, Field.TRADE_DATE)
            and len(self)
            and not any(map(_is_dated, self._sample(at)))
        ):
            return None
        if normalised(header) == "filled" and not numeric:
            return None
        if field is Field.CURRENCY and not self._mostly(at, currency_code):
            return None
        return (field, rank, at) if field else None

    def _find_names_elsewhere(self) -> None:
        """An "identifier" may hold tickers, and a "fund name" may be all that names a holding."""
        for at in () if Field.TICKER in self else self.all(Field.OTHER_ID)[:1]:
            if self._mostly(at, re.compile(r"[A-Z]{1,5}([./ ][A-Z]{1,2})?").fullmatch):
                self._found[Field.TICKER] = [(VAGUE, at)]
        if not any(field in self for field in (*IDENTIFIERS, Field.NAME)):
            for rank, at in self._found.get(Field.ACCOUNT, []):
                if names_fund(self.table.headers[at]):
                    self._found[Field.NAME] = [(rank, at)]

    def _pair_currencies(self) -> None:
        """Where each amount is followed by its own currency, the price's is the holding's."""
        ranked = self._found.get(Field.CURRENCY, [])
        vague = {at for rank, at in ranked if rank == VAGUE}
        headers = self.table.headers
        for field in (Field.VALUE, Field.PRICE):
            if (at := self.at(field)) is None or at + 1 >= len(headers):
                continue
            is_named = normalised(headers[at + 1]) == f"{normalised(headers[at])} currency"
            if is_named or (at + 1 in vague and headers.count(headers[at + 1]) > 1):
                self._beside[at] = at + 1
                if field is Field.PRICE:
                    self._found[Field.CURRENCY] = sorted([*ranked, (1, at + 1)])

    def _prefer_filled_values(self) -> None:
        """A local value may be given only for foreign lines."""
        ranked = self._found.get(Field.VALUE, [])
        if len(ranked) > 1 and ranked[0][0] == 0:
            local, other = (sum(map(bool, self.table.cells[:, at])) for _, at in ranked[:2])
            if local < other:
                del ranked[0]

    def _drop_the_funds_own(self) -> None:
        """A fund's own ticker is the same on every row."""
        # Beside an investor's tickers, which may all be one, a "code" is a note.
        is_investors = any(
            one in self for one in (Field.ACQUIRED, Field.OF_A_TRADE, Field.UNREALISED)
        )
        if is_investors and (tickers := self._found.get(Field.TICKER)) and tickers[0][0] < VAGUE:
            tickers[:] = [
                (rank, at)
                for rank, at in tickers
                if normalised(self.table.headers[at]) != "code" or rank < VAGUE
            ]
        kinds = [Field.TICKER, Field.ISIN, Field.CUSIP, Field.OTHER_ID, Field.NAME]
        varies = {
            at: len(set(self.table.cells[:, at])) > 1 for one in kinds for at in self.all(one)
        }
        identifiers = [at for one in kinds[:-1] for at in self.all(one)]
        distinct = max((len(set(self._sample(at))) for at in varies), default=0)
        for field in kinds[:-1] if any(map(varies.get, identifiers)) or distinct > 2 else ():
            kept = [one for one in self._found.get(field, ()) if varies[one[1]] or one[0] == STATED]
            if kept:
                self._found[field] = kept
            else:
                self._found.pop(field, None)


def _as_size(cell: str) -> str:
    """An S after a number marks what is short, or given up."""
    if cell.endswith("S") and cell[:-1].replace(".", "", 1).isdigit():
        return f"-{cell[:-1]}"
    return "" if words.is_blank(cell) else cell


def _is_symbol(cell: str) -> bool:
    is_coded = re.search(r"\d", cell) and (cell.isupper() or option_named(cell))
    return words.looks_like_ticker(cell) or bool(is_coded)


def _is_dated(cell: str) -> bool:
    return looks_like_date(cell) or bool(re.search(r"\d{5}|\d[-/.]\d+[-/.]\d", cell))
