"""A line as it is understood: what it is, how much of it, and what it is worth."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from riskbatch.currencies import MINOR_UNITS, currency_code, major_unit
from riskbatch.instruments.described import UNKNOWN
from riskbatch.instruments.terms import Terms
from riskbatch.portfolio.positions import Holding
from riskbatch.statements import words
from riskbatch.statements.cash import cash_of, is_cash
from riskbatch.statements.describing import described, is_near
from riskbatch.statements.fields import Field
from riskbatch.statements.lines import Line
from riskbatch.statements.option_symbols import option_named
from riskbatch.statements.symbols import own_symbol, require_a_code
from riskbatch.tables.format import mend, teach


@dataclass(frozen=True)
class Reader:
    """Whose book is wanted, and what the user's own tables add."""

    # None takes every row.
    portfolio: str | None
    currency: str
    aliases: Mapping[str, str]
    # Symbols that have closes or an entry, or that have been held as shares.
    known: frozenset[str] = frozenset()
    # The symbol under which each option is held, by its standard one. Reading adds to it.
    spellings: dict[str, str] = field(default_factory=dict)

    def symbol(self, line: Line) -> str:
        require_a_code(line, self.aliases)
        symbol = own_symbol(line, self.aliases)
        if symbol not in self.known and (named := option_named(symbol)):
            return self.spellings.setdefault(named.symbol, symbol)
        return symbol


@dataclass(eq=False)
class Entry:
    line: Line
    symbol: str
    held: Holding
    terms: Terms | None = None
    # Its market price and that price's currency, where it can serve as a close.
    mark: tuple[float, str | None] | None = None
    # What one of quantity is worth at a price of one, in that price's major currency.
    unit: float = 1.0

    @property
    def kind(self) -> str:
        return "cash" if self.held.is_cash else self.terms.kind if self.terms else "share"

    def value_in(self, base: str | None) -> float | None:
        """In the statement's currency, with any accrued interest that the file gives."""
        line, held = self.line, self.held
        value, code = line.numbers.get(Field.VALUE), line.value_currency
        # Cash is given a currency where the file names none.
        own = held.worth_currency if line.currency or not held.is_cash else None
        if value is None:
            value, code = (held.worth, own) if line.value is None else (line.value, line.valued_in)
        elif Field.LOCAL_VALUE not in line.numbers and (held.worth == value or not held.is_cash):
            code = code or own
        if value is None:
            return None
        is_dirty = not is_near(line.scale, self.unit, 0.0005) and line.valued_in in (
            None,
            line.currency,
        )
        value += 0 if is_dirty and line.scale else line.numbers.get(Field.ACCRUED, 0)
        major, size = major_unit(code or base or "")
        rate = 1.0 if major == (base or "") else line.numbers.get(Field.FX_RATE)
        return None if rate is None else value * size * rate


def apply_side(line: Line) -> None:
    """A short may be marked only by its side, or only by its value's sign."""
    text = line[Field.SIDE]
    side = line.layout.sides.get(text) or words.side_of(text)
    if text and not side and line.quantity:
        setting = f'sides = {{ "{text}" = "short" }}, or "long",'
        raise line.error(
            f"{text!r} is not known as long or short; {teach(line.columns.table.name, setting)}"
        )
    if not side and any(map(words.labels_shorts, [*line.cells(Field.KIND), line.heading])):
        side = None if is_cash(line) else words.SHORT
    is_owed = (line.value or 0) < 0 < min(line.quantity or 0, line.price or 0) and not side
    if side == words.SHORT or (
        is_owed and line.kind not in (words.FUTURE, words.UNKNOWN) and is_near(line.scale, 1, 0.99)
    ):
        for one in line.numbers.keys() & {
            Field.QUANTITY,
            Field.VALUE,
            Field.LOCAL_VALUE,
            Field.NOTIONAL,
        }:
            if one is Field.QUANTITY or line.kind != words.FUTURE or one is Field.NOTIONAL:
                line.numbers[one] = -abs(line.numbers[one])


def cash_entry(line: Line, usual: str) -> Entry:
    currency, amount = cash_of(line, usual)
    return Entry(line, currency, Holding(amount, 0.0, currency, amount, currency, True))


def security_entry(line: Line, reader: Reader, rate: float) -> Entry:
    """`rate` takes its own currency to that of its value."""
    symbol = reader.symbol(line)
    # Of a bare currency code, the statement doesn't say that it is a security.
    is_bare = not (line[Field.NAME] or line.kind or line.price) and currency_code(symbol) == symbol
    terms = described(line, reader.aliases, is_known=is_bare or symbol in reader.known, rate=rate)
    kind = terms.kind if terms else "share"
    unit = 0.01 if kind == "bond" else terms.multiplier if terms else 1.0
    priced_in = _price_currency(line, kind, unit)
    is_its_own = not line.currency or major_unit(priced_in or "")[0] == major_unit(line.currency)[0]
    currency = priced_in if line.currency and is_its_own else line.currency
    if line.quantity is None:
        held = Holding(0.0, _in_portfolios_currency(line, reader), currency)
    else:
        held = Holding(line.quantity, 0.0, currency, *_worth(line, terms, unit, priced_in))
    is_listed = not is_bare and (not line.layout.hand_kept or terms or held.worth is not None)
    entry = Entry(line, symbol, held._replace(is_cash=False if is_listed else None), terms)
    entry.unit = unit * major_unit(priced_in or "")[1]
    return _with_mark(entry, priced_in) if is_its_own else entry


def _price_currency(line: Line, kind: str, unit: float) -> str | None:
    """A price that gives the value as it stands is in the value's currency, or in its pence."""
    code = line.price_currency or line.currency
    if (
        not line.price_currency
        and line.valued_in
        and is_near(line.scale, unit, 0.12 if kind == "bond" else 0.005)
    ):
        is_converted = line.numbers.get(Field.FX_RATE, 1) != 1 or code != line.valued_in
        return (
            line.valued_in
            if (is_converted and (kind != "bond" or not code))
            or (kind == "bond" and is_near(line.scale, unit, 0.03))
            else code
        )
    minor = next((one for one, major in MINOR_UNITS.items() if major == code != "USD"), None)
    return minor if minor and kind == "share" and is_near(line.scale, 0.01) else code


def _worth(
    line: Line, terms: Terms | None, unit: float, priced_in: str | None
) -> tuple[float | None, str | None]:
    """With a currency of None where that is the portfolio's, or isn't known."""
    kind, notional = terms.kind if terms else "share", line.numbers.get(Field.NOTIONAL)
    amount = notional if kind == "future" or (kind == UNKNOWN and notional) else line.value
    if amount is None:
        is_priced = line.price and line.quantity and kind != UNKNOWN
        return (
            ((line.quantity or 0) * (line.price or 0) * unit, priced_in)
            if is_priced
            else (None, None)
        )
    major, size = major_unit(priced_in or "")
    is_as_priced = is_near(line.scale, unit, 0.12 if kind == "bond" else 0.005)
    shown = (
        priced_in
        if is_as_priced
        else major
        if size < 1 and is_near(line.scale, unit * size)
        else None
    )
    return math.copysign(amount, line.quantity or amount), (
        None if is_as_priced and size < 1 else line.valued_in
    ) or shown


def _with_mark(entry: Entry, currency: str | None) -> Entry:
    line, terms, price = entry.line, entry.terms, entry.line.price
    is_option = bool(terms and terms.derived_from)
    if price is None or not line.quantity or (price <= 0 and not is_option):
        return entry
    if terms and is_option and is_near(line.scale, 1):
        price, entry.unit = price / terms.multiplier, 1.0
    # A price in a currency that nothing names would be taken as the value's.
    is_abroad = (
        not currency
        and line.scale
        and not any(is_near(line.scale, one) for one in (0.01, 1, 100, entry.unit))
    )
    entry.mark = None if is_abroad else (price, currency)
    return entry


def _in_portfolios_currency(line: Line, reader: Reader) -> float:
    said, layout = line.valued_in or line.currency, line.layout
    is_said = (
        "value" in line.columns.table.form.columns or layout.hand_kept or reader.portfolio is None
    )
    if said and said != reader.currency and not is_said:
        setting = f'columns.value = "{line.columns.header(Field.VALUE)}"'
        raise line.error(
            f"has a value and no quantity, and seems to be in {said}; give a quantity, or if the "
            f"values are in {reader.currency}, {mend(line.columns.table.name, setting)}"
        )
    return line.numbers.get(Field.VALUE, line.value or 0.0)
