"""A table found in a grid: headers above, and columns that parse themselves."""

import re
import unicodedata
from dataclasses import dataclass, field

import numpy as np

from riskbatch.arrays import Cells, Days, Floats, Ints
from riskbatch.errors import FileError
from riskbatch.tables.cells.cell_errors import is_error
from riskbatch.tables.cells.column import SPREADSHEET_ERROR, Column, trimmed
from riskbatch.tables.cells.dates import looks_like_date, parse_dates
from riskbatch.tables.cells.numbers import decimal_mark_of, parse_numbers
from riskbatch.tables.format import FileFormat, Role, mend
from riskbatch.tables.grid import Grid
from riskbatch.tables.vocabulary import book_role
from riskbatch.words import listing

_SAMPLE_ROWS = 200


@dataclass
class Table:
    grid: Grid
    form: FileFormat
    headers: list[str]
    # The other rows above the data, nearest first; one may hold a symbol for each column.
    labels: list[list[str]]
    cells: Cells
    lines: Ints
    # The column that told data rows from the rest: the date, or else the symbol.
    key: int
    # The lines whose key is a spreadsheet error.
    error_lines: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # How it was read, for `ingest --dry-run`.
    choices: dict[str, str] = field(default_factory=dict)
    # The table before the `rows` setting left any out.
    unfiltered: "Table | None" = None

    @property
    def name(self) -> str:
        return self.grid.name

    def column(self, index: int) -> Column:
        return Column(self.name, self.headers[index], self.cells[:, index], self.lines)

    def header_of(self, index: int) -> str:
        return self.headers[index] or f"column {index + 1}"

    def sample(self, index: int) -> list[str]:
        """Filled cells from all along a column."""
        cells = self.cells[:: max(len(self.cells) // _SAMPLE_ROWS, 1), index]
        return [text for cell in cells if (text := cell.strip())]

    def stated_column(self, role: Role) -> int | None:
        return stated_column(self.name, self.headers, self.form, role)

    def dates(self, column: Column) -> Days:
        days, self.choices["dates"] = parse_dates(column, self.form)
        return days

    def numbers(self, index: int) -> Floats:
        values, self.choices["decimal mark"] = parse_numbers(
            self.column(index), self.form.decimal, self.mark_elsewhere
        )
        return values

    def symbol(self, written: str) -> str:
        """The user's name for a symbol as this file writes it."""
        if is_error(written) and written not in self.form.symbols:
            raise self._error_for_symbol(written)
        text = unicodedata.normalize("NFKC", written)
        if any(unicodedata.category(char) == "Cc" for char in text):
            raise FileError(
                f"{self.name}: the symbol {text!r} holds a control character; remove it"
            )
        if self.grid.encoding_guessed and not text.isascii():
            doubt = f"{text!r} may not be {self.grid.encoding} text; save the file as UTF-8, or "
            doubt += mend(self.name, "encoding")
            # A word in a Western alphabet has the odd accent; a misread one has little else.
            if re.search(r"[^\0-\x7f]{3}|[^\0-\x7f\w]", written):
                raise FileError(f"{self.name}: {doubt}")
            self.notes += [doubt] * (doubt not in self.notes)
        return self.form.symbols.get(text, text)

    def _error_for_symbol(self, written: str) -> FileError:
        for at, header in enumerate(self.headers):
            if book_role(header)[0] == "symbol" or at == self.stated_column("symbol"):
                rows = np.flatnonzero([trimmed(cell) == written for cell in self.cells[:, at]])
                if len(rows):
                    return self.column(at).error(int(rows[0]), SPREADSHEET_ERROR)
        return FileError(f"{self.place_of(written)}: {written!r} {SPREADSHEET_ERROR}")

    def place_of(self, text: str) -> str:
        """The file, and the first line with such a cell."""
        rows = zip(self.grid.lines, self.grid.cells, strict=True)
        line = next((line for line, row in rows if text in map(trimmed, row)), None)
        return f"{self.name} line {line}" if line else self.name

    def mark_elsewhere(self, in_doubt: str) -> str | None:
        samples = (self.sample(index) for index in range(min(len(self.headers), 30)))
        cells = [cell for sample in samples for cell in sample]
        marks = {decimal_mark_of(cell) for cell in cells if not looks_like_date(cell)} - {None}
        if len(marks) == 1:
            return marks.pop()
        # 1.234 is a thousand only where a file shows other signs of a decimal-comma country.
        continental = self.grid.separator == ";" or self.cells[0, self.key].count(".") == 2
        return "." if in_doubt == "." and not marks and not continental else None


def stated_column(name: str, headers: list[str], form: FileFormat, role: Role) -> int | None:
    stated = form.columns.get(role)
    if stated is None:
        return None
    if isinstance(stated, int) and 1 <= stated <= len(headers):
        return stated - 1
    folded = [header.casefold() for header in headers]
    if str(stated).casefold() in folded:
        return folded.index(str(stated).casefold())
    raise FileError(
        f"{name}: no column {stated!r}, which columns.{role} names; it has {listing(headers, 12)}"
    )
