"""A table's rows as records, whatever its columns are called."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskbatch.currencies import major_unit
from riskbatch.errors import FileError
from riskbatch.portfolio.positions import LARGEST_SIZE
from riskbatch.statements import words
from riskbatch.statements.columns import Columns
from riskbatch.statements.fields import IDENTIFIERS, NUMBERS, Field
from riskbatch.statements.layout import Layout
from riskbatch.tables.cells.cell_errors import is_error
from riskbatch.tables.cells.column import SPREADSHEET_ERROR
from riskbatch.tables.cells.dates import looks_like_date

_AMOUNTS = (Field.VALUE, Field.LOCAL_VALUE, Field.NOTIONAL, Field.ACCRUED)


@dataclass(eq=False)
class Line:
    columns: Columns
    layout: Layout
    row: int
    texts: dict[Field, str]
    # Without those that it lacks.
    numbers: dict[Field, float]
    # What it is listed in, and what its price and its value are said to be in.
    currency: str | None
    price_currency: str | None
    value_currency: str | None

    def __getitem__(self, field: Field) -> str:
        return self.texts.get(field, "")

    @property
    def number(self) -> int:
        return int(self.columns.table.lines[self.row])

    @property
    def codes(self) -> list[str]:
        """Its ticker, ISIN, CUSIP and any other, as far as it has them. A lot may have its date."""
        found = (self[field] for field in IDENTIFIERS)
        return [code for code in found if code and (code.isalnum() or not looks_like_date(code))]

    @property
    def quantity(self) -> float | None:
        return self.numbers.get(Field.QUANTITY)

    @property
    def price(self) -> float | None:
        return self.numbers.get(Field.PRICE)

    @property
    def value(self) -> float | None:
        """In its own currency, where the file gives both."""
        return self.numbers.get(Field.LOCAL_VALUE, self.numbers.get(Field.VALUE))

    @property
    def valued_in(self) -> str | None:
        is_local = Field.LOCAL_VALUE in self.numbers
        return self.currency and major_unit(self.currency)[0] if is_local else self.value_currency

    @property
    def scale(self) -> float | None:
        """Its value over its quantity times its price."""
        size = self.value or self.numbers.get(Field.NOTIONAL)
        return (
            abs(size / (self.quantity * self.price))
            if size and self.quantity and self.price
            else None
        )

    @property
    def heading(self) -> str:
        return self.columns.section.headings.get(self.number) or self.columns.section.title

    @cached_property
    def kind(self) -> str:
        """By its own words, or else by the heading that it stands under. It may be empty."""
        heading = self.heading
        is_label = len(heading) < 30 and not re.search(r": ?\d", heading)
        said = [*self.cells(Field.KIND), heading if is_label else ""]
        return next(
            filter(None, (self.layout.kinds.get(one) or words.kind_of(one) for one in said)), ""
        )

    def cells(self, field: Field) -> list[str]:
        return [self.columns.table.cells[self.row, at] for at in self.columns.all(field)]

    def error(self, problem: str) -> FileError:
        return FileError(f"{self.columns.table.name} line {self.number}: {problem}")


def read_lines(
    columns: Columns, layout: Layout, portfolio: str | None
) -> tuple[list[Line], list[Line]]:
    """Its lines, and its totals. Other portfolios' rows are left out."""
    fields = [Field(one) for one in columns.places if one in columns]
    texts = {one: columns.texts(one) for one in fields if one not in (*NUMBERS, Field.QUANTITY)}
    if layout.hand_kept and (at := columns.at(Field.TICKER)) is not None:
        # Whoever types NONE or NULL for a symbol means it.
        pairs = zip(texts[Field.TICKER], columns.table.cells[:, at], strict=True)
        texts[Field.TICKER] = [text or cell * cell.isalpha() for text, cell in pairs]
    if Field.ISIN in texts:
        texts[Field.ISIN] = list(map(words.without_name, texts[Field.ISIN]))
    numbers = {one: _numbers(columns, one, layout) for one in fields if one in NUMBERS}
    currencies, lines, totals = _currencies(columns, layout), list[Line](), list[Line]()
    for row in _rows_of(columns, portfolio, is_strict=layout.hand_kept):
        own = {
            field: found for field, column in numbers.items() if (found := column[row]) is not None
        }
        line = Line(
            columns,
            layout,
            row,
            {field: one[row] for field, one in texts.items()},
            own,
            *currencies[row],
        )
        (totals if _is_total(line) else lines).append(line)
    _add_quantities(columns, lines, 1000 if layout.units.quantity else 1)
    return lines, totals


def _numbers(columns: Columns, field: Field, layout: Layout) -> list[float | None]:
    unit = 1000 if field in _AMOUNTS and layout.units.value else 1
    unit = 100 if field is Field.PRICE and layout.units.price == "fraction of face" else unit
    rows = zip(*map(columns.numbers, columns.all(field)), strict=True)
    return [next((unit * one for one in row if one is not None), None) for row in rows]


def _currencies(
    columns: Columns, layout: Layout
) -> list[tuple[str | None, str | None, str | None]]:
    def said(field: Field, amount: Field) -> list[str | None]:
        marks = columns.marked_currencies(amount)
        return [
            words.currency_of(text) or mark
            for text, mark in zip(columns.texts(field), marks, strict=True)
        ]

    found = []
    for listed, priced, valued in zip(
        said(Field.CURRENCY, Field.LOCAL_VALUE),
        said(Field.PRICE_CURRENCY, Field.PRICE),
        said(Field.VALUE_CURRENCY, Field.VALUE),
        strict=True,
    ):
        priced = "GBp" if layout.units.price == "pence" and listed in (None, "GBP") else priced
        is_its_unit = priced and listed in (None, major_unit(priced)[0])
        found.append((priced if is_its_unit else listed, priced, valued or layout.currency))
    return found


def _add_quantities(columns: Columns, lines: list[Line], unit: float) -> None:
    rows, found = [line.row for line in lines], np.full(len(lines), np.nan)
    for at in columns.all(Field.QUANTITY):
        own = columns.sizes(at, rows)
        found = np.where(np.isnan(found) | ((found == 0) & ~np.isnan(own)), own, found)
    for at in columns.all(Field.PLEDGED):
        found += np.nan_to_num(columns.sizes(at, rows))
    for at in columns.all(Field.SHORT_QUANTITY):
        own = columns.sizes(at, rows)
        found = np.where(np.isnan(own), found, np.nan_to_num(found) - np.abs(own))
    # The value of a line with no quantity is its size, so it must be a number.
    for at in [*columns.all(Field.VALUE), *columns.all(Field.LOCAL_VALUE)][:1]:
        columns.sizes(at, [row for row, one in zip(rows, np.isnan(found), strict=True) if one])
    for line, quantity in zip(lines, found.tolist(), strict=True):
        if not np.isnan(quantity):
            line.numbers[Field.QUANTITY] = unit * quantity
        for field in (Field.QUANTITY, Field.VALUE, Field.LOCAL_VALUE):
            if abs(line.numbers.get(field, 0)) > LARGEST_SIZE and field in columns:
                column = columns.table.column(columns.all(field)[0])
                raise column.error(line.row, f"is beyond {LARGEST_SIZE:g}; correct it")


def symbol_of(line: Line, aliases: Mapping[str, str]) -> str:
    """The user's name for it: by `symbols`, or by any of its codes in the instruments table."""
    table, names = line.columns.table, [*line.codes, line[Field.NAME]]
    if renamed := next(filter(table.form.renames, names), None):
        return table.symbol(renamed)
    return next((aliases[name] for name in names if name in aliases), None) or table.symbol(
        names[0]
    )


def _is_total(line: Line) -> bool:
    """Total is also a company, and the first word of many a fund's name."""
    codes, name = [line[field] for field in IDENTIFIERS if line[field]], line[Field.NAME]
    cells = line.columns.table.cells[line.row]
    if line.layout.standard or (line.layout.hand_kept and looks_like_date(line[Field.DATE])):
        return False
    if not codes:
        return not (line.price and name and not words.is_only_total(name)) and any(
            map(words.is_total, cells)
        )
    # A row of totals may add up the prices too.
    is_listed = (line.price and (name or "TOTAL" not in codes)) or words.looks_like_company(name)
    if any(
        words.is_total(code) and not (is_listed and words.looks_like_ticker(code)) for code in codes
    ):
        return True
    return _is_labelled_a_total(line, codes)


def _is_labelled_a_total(line: Line, codes: list[str]) -> bool:
    first = line.columns.table.cells[line.row, 0]
    is_wanted = line.columns.header(Field.LEVEL) in line.columns.table.form.rows
    labels = (line[field] for field in (Field.ACCOUNT, Field.ACQUIRED))
    is_labelled = any(map(words.labels_total, labels)) or (
        words.is_total(line[Field.LEVEL]) and not is_wanted
    )
    return is_labelled or (not is_wanted and first not in codes and words.is_only_total(first))


def _rows_of(columns: Columns, portfolio: str | None, *, is_strict: bool) -> list[int]:
    """Where a column names portfolios, and not a broker's own accounts."""
    if (at := columns.at(Field.PORTFOLIO)) is None or portfolio is None:
        return list(range(len(columns)))
    names = [name.casefold() for name in columns.table.column(at).texts()]
    for row in (
        row for row, name in enumerate(names) if is_error(name) or (is_strict and not name)
    ):
        problem = SPREADSHEET_ERROR if names[row] else "should name a portfolio; fill it in"
        raise columns.table.column(at).error(row, problem)
    if not is_strict and portfolio.casefold() not in names and len(set(names) - {""}) < 2:
        return list(range(len(columns)))
    return [row for row, name in enumerate(names) if name == portfolio.casefold()]
