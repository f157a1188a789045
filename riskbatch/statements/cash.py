"""The lines of a statement that are money."""

import re
from collections.abc import Iterator

from riskbatch.currencies import currency_code, major_unit
from riskbatch.statements import words
from riskbatch.statements.columns import Columns
from riskbatch.statements.describing import is_near
from riskbatch.statements.fields import NAMING, Field
from riskbatch.statements.lines import Line
from riskbatch.statements.sections import Contents
from riskbatch.tables.cells.numbers import looks_like_number
from riskbatch.words import listing

_CLOSING = re.compile(r"(ending|closing) cash( balance)?", re.IGNORECASE)
_BALANCE = re.compile(r"total cash:?|cash balance:?|cash:", re.IGNORECASE)


def is_cash(line: Line) -> bool:
    """A type of "Cash" may be that of the account, and CASH and NOK are tickers too."""
    code, name, is_typed = (line.codes or [""])[0], line[Field.NAME], line.kind == words.CASH
    at_par = line.price in (None, 0, 1, 100)
    if line.layout.standard or "cash" in map(line.layout.kinds.get, line.cells(Field.KIND)):
        return (is_typed and line.price != 1) or (is_typed and not line.codes)
    if words.is_cash_symbol(code):
        is_company = code == "CASH" and words.looks_like_company(name)
        return bool(words.currency_among(code)) or (at_par and not is_company)
    if len(code) == 3 and currency_code(code) == code:
        is_bare = not (line.kind or name) and code in (line.currency, line.value_currency)
        return (
            words.says_cash(name) or (is_typed and not name) or (at_par and (is_typed or is_bare))
        )
    return _is_cash_by_name(line, code, at_par=at_par)


def _is_cash_by_name(line: Line, code: str, *, at_par: bool) -> bool:
    name, is_typed = line[Field.NAME], line.kind == words.CASH
    if not line[Field.TICKER] and words.money_named(name) and (at_par or not code):
        return True
    # Collateral has its broker's code, and a fund prices it per 100 like its other cash.
    if (
        is_typed
        and words.says_cash(name)
        and words.currency_among(name)
        and is_near(line.scale, 0.01)
    ):
        return True
    if words.looks_like_ticker(code):
        return line.quantity is None and (is_typed or words.says_cash(name))
    is_said = is_typed or words.says_cash(f"{code} {name}") or currency_code(name) == name != ""
    return (is_said and at_par) or not any(field in line.columns for field in NAMING)


def cash_of(line: Line, usual: str) -> tuple[str, float]:
    """Its currency and its amount. `usual` is that of a line that names none."""
    texts = () if line.layout.standard else (*line.codes[:1], line[Field.NAME])
    currency = next(filter(None, map(words.currency_among, texts)), line.currency)
    if line.quantity is not None and (line.quantity or not line.value):
        amount = line.quantity
    else:
        # Its value may be given only in the account's currency, and must then be taken in that.
        amount, currency = line.value or 0.0, line.valued_in or currency
    major, unit = major_unit(currency or usual)
    return major, amount * unit


def balances(contents: Contents, columns: Columns, usual: str) -> list[tuple[str, float]]:
    """The cash that stands outside the tables."""
    closing = list(_closing_balances(contents, usual))
    return closing or (
        [] if contents.form.rows else list(_stated_balance(contents, columns, usual))
    )


def _closing_balances(contents: Contents, usual: str) -> Iterator[tuple[str, float]]:
    """From a section that follows cash through the period, and lists no holdings."""
    data = [cells[2:] for _, cells in contents.texts if cells[1:2] == ["Data"] and len(cells) > 3]
    rows = [
        row[1:3]
        for row in data
        if _CLOSING.fullmatch(row[0]) and any(map(looks_like_number, row[2:3]))
    ]
    base = next((row[1] for row in data if row[0] == "Base Currency"), usual)
    for code, amount in [row for row in rows if currency_code(row[0])] or [
        [base, row[1]] for row in rows
    ]:
        yield code, float(amount.replace(",", ""))


def _stated_balance(
    contents: Contents, columns: Columns, usual: str
) -> Iterator[tuple[str, float]]:
    """From a line such as `Total cash:,250.00`. Several may overlap."""
    found = {
        line: cells
        for line, cells in contents.texts
        if any(map(_BALANCE.fullmatch, cells)) and any(map(looks_like_number, cells))
    }
    amounts = {cells[1] if len(cells) == 2 else "" for cells in found.values()}
    if len(amounts) == 1 and looks_like_number(amount := amounts.pop()):
        sign = re.search("[A-Z]{3}|[€£]", amount)
        if number := columns.parsed([amount])[0]:
            yield (sign and currency_code(sign[0])) or usual, number
    elif found:
        contents.doubts.append(
            f"the cash of line {listing(list(found))} was left out, since it has more than one "
            f"reading"
        )
