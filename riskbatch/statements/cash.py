"""The lines of a statement that are money."""

import re
from collections.abc import Iterator

import numpy as np

from riskbatch.currencies import currency_code, major_unit
from riskbatch.statements import words
from riskbatch.statements.describing import is_near, scale_of
from riskbatch.statements.headers import IDENTIFIERS, Field
from riskbatch.statements.lines import Line
from riskbatch.statements.sections import Layout
from riskbatch.tables.cells.column import Column
from riskbatch.tables.cells.numbers import looks_like_number, parse_numbers
from riskbatch.words import listing

_CLOSING = re.compile(r"(ending|closing) cash( balance)?", re.IGNORECASE)
_BALANCE = re.compile(r"total cash:?|cash balance:?|cash:", re.IGNORECASE)


def is_cash(line: Line) -> bool:
    """A type of "Cash" may be that of the account, and CASH and NOK are tickers too."""
    code, name, kind = (line.codes or [""])[0], line[Field.NAME], line.kind
    at_par = line.price in (None, 0, 1, 100)
    if words.is_cash_symbol(code):
        is_company = code == "CASH" and words.looks_like_company(name)
        return bool(words.currency_among(code)) or (at_par and not is_company)
    if len(code) == 3 and currency_code(code) == code:
        said = (kind == words.CASH and (at_par or not name)) or words.says_cash(name)
        return bool(said) or (
            not (kind or name) and at_par and code in (line.currency, line.row_currency)
        )
    if not line[Field.TICKER] and words.money_named(name) and (at_par or not code):
        return True
    # Collateral has its broker's code, and a fund prices it per 100 like its other cash.
    is_money = kind == words.CASH and words.says_cash(name) and words.currency_among(name)
    if is_money and is_near(scale_of(line), 0.01):
        return True
    if words.looks_like_ticker(code):
        return line.quantity is None and (
            kind in (words.CASH, words.MONEY_FUND) or words.says_cash(name)
        )
    has_names = any(field in line.columns for field in (*IDENTIFIERS, Field.NAME))
    is_said = (
        kind == words.CASH
        or words.says_cash(code)
        or words.says_cash(name)
        or currency_code(name) == name != ""
    )
    return not has_names or (is_said and at_par)


def cash_of(line: Line, usual: str) -> tuple[str, float]:
    """Its currency and its amount. `usual` is that of a line that names none."""
    named = next(filter(None, map(words.currency_among, [*line.codes[:1], line[Field.NAME]])), None)
    currency = named or line.currency
    if line.quantity is not None and (line.quantity or not line.value):
        amount, currency = line.quantity, currency or usual
    else:
        # Its value may be given only in the account's currency, and must then be taken in that.
        amount, currency = line.value or 0.0, line.value_currency or currency or usual
    major, unit = major_unit(currency)
    return major, amount * unit


def closing_balances(layout: Layout, usual: str) -> Iterator[tuple[str, float]]:
    """From a section that follows cash through the period, and lists no holdings."""
    rows = [
        cells[3:5]
        for _, cells in layout.texts
        if cells[1:2] == ["Data"] and len(cells) > 4 and _CLOSING.fullmatch(cells[2])
    ]
    rows = [row for row in rows if looks_like_number(row[1])]
    own = [row for row in rows if currency_code(row[0])]
    base = next(
        (cells[-1] for _, cells in layout.texts if cells[-2:-1] == ["Base Currency"]), usual
    )
    for code, amount in own or [[base, row[1]] for row in rows]:
        yield code, float(amount.replace(",", ""))


def stated_balance(layout: Layout, usual: str, notes: list[str]) -> Iterator[tuple[str, float]]:
    """From a line such as `Total cash:,250.00` outside the tables. Several may overlap."""
    found = [
        (line, cells)
        for line, cells in layout.texts
        if any(map(_BALANCE.fullmatch, cells)) and any(map(looks_like_number, cells))
    ]
    are_pairs = all(len(cells) == 2 and looks_like_number(cells[1]) for _, cells in found)
    if are_pairs and len({cells[1] for _, cells in found}) == 1:
        line, (label, amount) = found[0]
        column = Column(layout.name, label, np.array([amount], object), np.array([line]))
        table = layout.sections[0].table
        if number := parse_numbers(column, layout.form.decimal, table.mark_elsewhere)[0][0]:
            sign = re.search("[A-Z]{3}|[€£]", amount)
            yield (sign and currency_code(sign[0])) or usual, float(number)
    elif found:
        notes.append(
            f"left out the cash of line {listing([line for line, _ in found])}, "
            "where it has more than one reading"
        )
