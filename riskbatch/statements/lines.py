"""A table's rows as records, whatever its columns are called."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from riskbatch.currencies import currency_code, major_unit
from riskbatch.errors import FileError
from riskbatch.portfolio.positions import LARGEST_SIZE
from riskbatch.statements import words
from riskbatch.statements.columns import STATED, Columns
from riskbatch.statements.headers import IDENTIFIERS, Field
from riskbatch.tables.cells.dates import looks_like_date
from riskbatch.tables.format import mend

_NUMBERS = (
    Field.PRICE,
    Field.NOTIONAL,
    Field.MULTIPLIER,
    Field.COUPON,
    Field.STRIKE,
    Field.FX_RATE,
    Field.WEIGHT,
)
_TEXTS = (
    *(*IDENTIFIERS, Field.NAME, Field.ACCOUNT, Field.ACQUIRED, Field.TRADE_DATE, Field.SIDE),
    *(Field.STATUS, Field.TRADE_ID, Field.CLASS, Field.SECTOR, Field.ISSUER, Field.COUNTRY),
    *(Field.MATURITY, Field.UNDERLYING, Field.RIGHT, Field.DATE),
)


@dataclass
class Line:
    columns: Columns
    row: int
    texts: Mapping[Field, str]
    numbers: Mapping[Field, float | None]
    # What it is listed in, and what its row's amounts are said to be in.
    currency: str | None
    row_currency: str | None
    price_currency: str | None
    quantity: float | None
    value: float | None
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
    def price(self) -> float | None:
        return self.numbers.get(Field.PRICE)

    @property
    def kind(self) -> str | None:
        """By its own class, or else by the heading that it stands under."""
        if (own := words.class_of(self[Field.CLASS])) != "":
            return own
        heading = self.columns.section.headings.get(self.number) or self.columns.section.title
        is_label = len(heading) < 30 and not re.search(r": ?\d", heading)
        return words.class_of(heading) if is_label else ""

    def error(self, problem: str) -> FileError:
        return FileError(f"{self.columns.table.name} line {self.number}: {problem}")


def read_lines(columns: Columns, portfolio: str | None) -> list[Line]:
    """Without totals, and other portfolios' rows."""
    texts = {field: columns.texts(field) for field in _TEXTS if field in columns}
    if Field.ISIN in texts:
        texts[Field.ISIN] = list(map(words.without_name, texts[Field.ISIN]))
    numbers = {field: columns.numbers(columns.at(field)) for field in _NUMBERS if field in columns}
    prices, owners = numbers.get(Field.PRICE), _rows_of(columns, portfolio)
    rows = [
        row for row in owners if not _is_total(columns, texts, row, bool(prices and prices[row]))
    ]
    quantities = np.full(len(rows), np.nan)
    for at in columns.quantity_columns():
        own = columns.sizes(at, rows)
        quantities = np.where(
            np.isnan(quantities) | ((quantities == 0) & (own == own)), own, quantities
        )
    # What is "available" leaves out what is pledged, which is held all the same.
    if "avail" in columns.header(Field.QUANTITY).casefold():
        for at in columns.all(Field.PLEDGED):
            quantities += np.nan_to_num(columns.sizes(at, rows))
    value_at = columns.at(Field.VALUE)
    values, value_currencies = columns.numbers(value_at), columns.currencies_of(value_at)
    if value_at is not None and (
        sized := [row for row, one in zip(rows, np.isnan(quantities), strict=True) if one]
    ):
        columns.sizes(value_at, sized)
    currencies = [
        list(map(currency_code, columns.table.cells[:, at])) for at in columns.all(Field.CURRENCY)
    ]
    if columns.rank(Field.CURRENCY) == STATED:
        del currencies[1:]
    of_row = currencies[1] if len(currencies) > 1 and columns.rank(Field.CURRENCY) == 0 else None
    price_currencies, lines = columns.currencies_of(columns.at(Field.PRICE)), []
    is_local = columns.rank(Field.VALUE) == 0
    for row, quantity in zip(rows, quantities.tolist(), strict=True):
        listed = currencies[0][row] if currencies else None
        listed = listed or price_currencies[row] or (value_currencies[row] if is_local else None)
        if listed and (own_unit := price_currencies[row]) and major_unit(own_unit)[0] == listed:
            listed = own_unit
        line = Line(
            columns,
            row,
            {field: own[row] for field, own in texts.items()},
            {field: own[row] for field, own in numbers.items()},
            listed,
            of_row[row] if of_row else listed,
            price_currencies[row],
            None if np.isnan(quantity) else quantity,
            values[row],
            value_currencies[row],
        )
        if max(abs(line.quantity or 0), abs(line.value or 0)) > LARGEST_SIZE:
            raise line.error(f"a size is beyond {LARGEST_SIZE:g}; correct it")
        lines.append(line)
    return lines


def symbol_of(line: Line, aliases: Mapping[str, str]) -> str:
    """The user's name for it: by `symbols`, or by any of its codes in the instruments table."""
    table, names = line.columns.table, [*line.codes, line[Field.NAME]]
    if renamed := next(filter(table.form.renames, names), None):
        return table.symbol(renamed)
    known = (aliases[name] for name in names if name in aliases)
    return next(known, None) or table.symbol(names[0])


def require_codes(lines: list[Line], aliases: Mapping[str, str]) -> None:
    """Names will do for symbols only where the user says so, or they are plainly tickers."""
    if lines and not any(field in lines[0].columns for field in IDENTIFIERS):
        table = lines[0].columns.table
        for line in lines:
            name = line[Field.NAME]
            is_ticker = words.looks_like_ticker(name) and not words.looks_like_company(name)
            if not (is_ticker or name in aliases or table.form.renames(name)):
                setting = (
                    f'symbols = {{ "{name}" = "..." }}, or columns.symbol = '
                    f'"{line.columns.header(Field.NAME)}",'
                )
                raise line.error(
                    f"{name!r} is a name, and no column has a ticker, ISIN or CUSIP; "
                    f"{mend(table.name, setting)}"
                )


def _is_total(
    columns: Columns, texts: Mapping[Field, list[str]], row: int, has_price: bool
) -> bool:
    """Total is also a company, and the first word of many a fund's name."""
    codes = [code for field in IDENTIFIERS if field in texts and (code := texts[field][row])]
    name = texts[Field.NAME][row] if Field.NAME in texts else ""
    # A row of totals may add up the prices too.
    is_listed = (has_price and (name or "TOTAL" not in codes)) or words.looks_like_company(name)
    if any(
        words.is_total(code) and not (is_listed and words.looks_like_ticker(code)) for code in codes
    ):
        return True
    cells = columns.table.cells[row]
    if codes:
        labels = [
            *columns.all(Field.ACCOUNT),
            *columns.all(Field.LEVEL),
            *columns.all(Field.ACQUIRED),
        ]
        return any(words.labels_total(cells[at]) for at in labels) or (
            cells[0] not in codes and words.is_only_total(cells[0])
        )
    return not has_price and any(map(words.is_total, cells))


def _rows_of(columns: Columns, portfolio: str | None) -> list[int]:
    """Where a column names portfolios, and not the broker's own accounts."""
    names = [name.casefold() for name in columns.texts(Field.PORTFOLIO)]
    if portfolio is None or (portfolio.casefold() not in names and len(set(names) - {""}) < 2):
        return list(range(len(columns)))
    return [row for row, name in enumerate(names) if name == portfolio.casefold()]
