"""A table whose columns have been given their fields."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.currencies import currency_code
from riskbatch.errors import FileError
from riskbatch.statements import words
from riskbatch.statements.fields import NAMING, Field
from riskbatch.statements.layout import column_names
from riskbatch.statements.sections import Section
from riskbatch.tables.cells.column import Column
from riskbatch.tables.cells.numbers import looks_like_number, parse_numbers
from riskbatch.tables.vocabulary import USUAL_CURRENCIES

UNIT = re.compile(r"\s*[(\[]([^)\]]*)[)\]]\s*|\s+(?:in |en )?([A-Z]{3}|[$€£#])$")
_MARK = re.compile(r"[A-Z]{3}|GBp|[€£]|(?<=\d)p$")


class Columns:
    def __init__(self, section: Section, places: Mapping[str, Sequence[int]]) -> None:
        self.section, self.table, self.places = section, section.table, places
        self.names = column_names(self.table.headers)
        self._samples: dict[int, list[str]] = {}

    def __contains__(self, field: str) -> bool:
        return bool(self.all(field))

    def __len__(self) -> int:
        return len(self.table.cells)

    def all(self, field: str) -> list[int]:
        return list(self.places.get(field, ()))

    def at(self, field: str) -> int | None:
        return next(iter(self.all(field)), None)

    def header(self, field: str) -> str:
        return "" if (at := self.at(field)) is None else self.names[at]

    def unread(self) -> list[int]:
        used = {at for field in self.places for at in self.all(field)}
        places = range(2 * self.section.is_tagged, len(self.names))
        return [
            at for at in places if at not in used and (self.table.headers[at] or self.sample(at))
        ]

    def texts(self, field: str) -> list[str]:
        """From the first of its columns that each row fills."""
        found = [""] * len(self)
        for at in reversed(self.all(field)):
            pairs = zip(found, self.table.cells[:, at], strict=True)
            found = [old if words.is_blank(new) else new for old, new in pairs]
        return found

    def identities(self) -> list[str]:
        """Each row's ticker, or else its ISIN, its CUSIP, another code, or its name."""
        rows = zip(*map(self.texts, NAMING), strict=True)
        return [next(filter(None, row), "") for row in rows]

    def sizes(self, at: int, rows: list[int]) -> Floats:
        """Any cell that is no number is refused."""
        column = self.table.column(at)
        cells = np.array(list(map(_as_size, column.cells[rows])), object)
        own = replace(column, cells=cells, lines=column.lines[rows])
        return parse_numbers(own, self.table.form.decimal, self.table.mark_elsewhere)[0]

    def numbers(self, at: int | None) -> list[float | None]:
        """For what only describes a holding: a cell that is no number says nothing."""
        if at is not None:
            cells = (cell.rstrip("% ") for cell in self.table.cells[:, at])
            with suppress(FileError):
                return self.parsed([cell if looks_like_number(cell) else "" for cell in cells])
        return [None] * len(self)

    def parsed(self, texts: Sequence[str]) -> list[float | None]:
        column = Column(
            self.table.name, "", np.array(texts, object), np.zeros(len(texts), np.int64)
        )
        values = parse_numbers(column, self.table.form.decimal, self.table.mark_elsewhere)[0]
        return [None if np.isnan(value) else value for value in values.tolist()]

    def marked_currencies(self, field: str) -> list[str | None]:
        """What each amount says of its own currency, or its header does. A $ is any of several."""
        if (at := self.at(field)) is None:
            return [None] * len(self)
        unit = UNIT.search(self.table.headers[at])
        headed = _code((unit[1] or unit[2] or "").removeprefix("in ")) if unit else None
        usual = headed if headed in USUAL_CURRENCIES else None
        marks = map(_MARK.search, self.table.cells[:, at])
        return [(mark and _code(mark[0])) or usual for mark in marks]

    def sample(self, at: int) -> list[str]:
        if at not in self._samples:
            cells = self.table.sample(at) if at < len(self.names) else []
            self._samples[at] = [cell for cell in cells if not words.is_blank(cell)]
        return self._samples[at]

    def mostly(self, at: int, test: Callable[[str], object]) -> bool:
        return 2 * sum(map(bool, map(test, self.sample(at)))) > len(self.sample(at))

    @cached_property
    def levels(self) -> list[str | None]:
        return list(map(words.level_of, self.texts(Field.LEVEL)))


def _code(mark: str) -> str | None:
    return "GBp" if mark == "p" else currency_code(mark)


def _as_size(cell: str) -> str:
    """An S after a number marks what is short, or given up."""
    if cell.endswith("S") and cell[:-1].replace(".", "", 1).isdigit():
        return f"-{cell[:-1]}"
    return "" if words.is_blank(cell) else cell
