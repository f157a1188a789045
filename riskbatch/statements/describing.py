"""What a line says that an instrument is, and what it is worth."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from riskbatch import clock
from riskbatch.currencies import MINOR_UNITS, major_unit
from riskbatch.errors import FileError, SettingsError
from riskbatch.instruments.described import UNKNOWN, read_described
from riskbatch.instruments.kinds import unpriced_feature
from riskbatch.instruments.terms import Terms
from riskbatch.statements import words
from riskbatch.statements.dating import later_day
from riskbatch.statements.headers import Field
from riskbatch.statements.lines import Line, symbol_of
from riskbatch.statements.option_symbols import Named, option_named
from riskbatch.tables.format import mend

_Keys = dict[str, object]
# Accrued interest, and a price rounded to the cent, part a value from quantity times price.
_NEAR = 0.12
_GOVERNMENT = re.compile(
    r"\b(treasur\w*|t bill|t note|ust|gilt|bund\w*|oat|btp|government|govt)\b", re.IGNORECASE
)
_BOND_FUND = re.compile(r"(?i)\b(bonds?|treasury|gilts?|fixed income)\b.*\b(etf|fund|ucits)\b")
_HALF_YEARLY = ("USD", "GBP", "CAD", "JPY", "AUD")
_COUPON = re.compile(
    r"(?<![\d./])(\d\d?(?:\.\d+)?) ?%|(?<![\d./])(\d\d?) ([1-7])/([248])\b"
    r"|(?<![\d./])(\d\d?\.\d+)(?= +\d\d?/\d)"
)
_DUE = re.compile(r"\b\d\d?[/.]\d\d?[/.](?:\d{4}|\d\d)\b|\b\d{4}-\d\d-\d\d\b")


class Worth(NamedTuple):
    """A currency of None is the portfolio's, or else not known."""

    amount: float | None
    currency: str | None
    price_currency: str | None


def scale_of(line: Line) -> float | None:
    """Its value over its quantity times its price."""
    size = line.value or line.numbers.get(Field.NOTIONAL)
    return (
        abs(size / (line.quantity * line.price)) if size and line.quantity and line.price else None
    )


def shown_multiplier(line: Line) -> float | None:
    """A price for the whole contract would make it 1, which says nothing."""
    scale = scale_of(line)
    return _round_number(scale) if scale and scale > 2 else None


def is_near(scale: float | None, wanted: float) -> bool:
    return scale is not None and abs(scale / wanted - 1) < _NEAR


def worth_of(line: Line, terms: Terms | None) -> Worth:
    """Quantity times price shows whether a value is in the price's currency, or the account's."""
    kind, scale = terms.kind if terms else "share", scale_of(line)
    amount = line.numbers.get(Field.NOTIONAL) if kind == "future" else line.value
    if amount is None and kind == UNKNOWN:
        amount = line.numbers.get(Field.NOTIONAL)
    unit = 0.01 if kind == "bond" else terms.multiplier if terms else 1.0
    priced_in, valued_in = line.price_currency or line.row_currency, line.value_currency
    if kind == "share" and is_near(scale, 0.01) and priced_in and priced_in not in MINOR_UNITS:
        minor = next((code for code, major in MINOR_UNITS.items() if major == priced_in), None)
        priced_in = minor if minor and priced_in != "USD" else priced_in
    if scale and abs(scale / unit - 1) < (_NEAR if kind == "bond" else 0.005):
        valued_in = valued_in or priced_in
    elif priced_in in MINOR_UNITS and is_near(scale, unit / 100):
        valued_in = valued_in or major_unit(priced_in)[0]
    elif line.row_currency != line.currency:
        priced_in, valued_in = line.price_currency or line.currency, valued_in or line.row_currency
    if amount is None and line.price and line.quantity and kind != UNKNOWN:
        return Worth(line.quantity * line.price * unit, priced_in, priced_in)
    if amount is not None and line.quantity:
        amount = math.copysign(amount, line.quantity)
    return Worth(amount, valued_in, priced_in)


def own_symbol(line: Line, aliases: Mapping[str, str]) -> str:
    """An option that is listed under its underlying's ticker mustn't add to the shares."""
    ticker, may_be_one = line[Field.TICKER], line.numbers.get(Field.STRIKE) or line[Field.NAME]
    if may_be_one and (named := _option(line)) and ticker == named.underlying:
        return aliases.get(named.symbol) or line.columns.table.symbol(named.symbol)
    expiry = line[Field.MATURITY]
    if line.numbers.get(Field.STRIKE) and ticker.isalpha() and expiry and not _day(line, expiry):
        raise line.error(
            f"{expiry!r} gives no sure day for this option on {ticker}; write it like 2024-09-20, "
            f"or {mend(line.columns.table.name, 'date_order')}"
        )
    return symbol_of(line, aliases)


def described(line: Line, symbol: str, aliases: Mapping[str, str]) -> Terms | None:
    """None for a share of which nothing more is said."""
    labels = {"sector": Field.SECTOR, "issuer": Field.ISSUER, "country": Field.COUNTRY}
    keys: _Keys = {key: line[field] for key, field in labels.items() if line[field]}
    try:
        own = _keys_of(line, symbol, aliases)
        return read_described(keys | own) if keys or own else None
    except SettingsError as error:
        return read_described(keys | _unknown(f"described in a way that makes no sense ({error})"))


def _keys_of(line: Line, symbol: str, aliases: Mapping[str, str]) -> _Keys:
    kind, scale, multiplier = line.kind, scale_of(line), line.numbers.get(Field.MULTIPLIER)
    if kind is None:
        return _unknown(
            f"of the class {line[Field.CLASS] or 'above it'!r}, which isn't priced from a statement"
        )
    if not kind and _is_named_a_derivative(line):
        return _unknown("a swap or a future, by its name")
    if named := _option(line):
        return _option_keys(line, named, aliases)
    if kind == words.OPTION:
        return _unknown("an option whose terms the statement doesn't give")
    if kind == words.FUTURE:
        notional = line.numbers.get(Field.NOTIONAL)
        if notional and line.quantity and line.price and not multiplier:
            multiplier = _round_number(abs(notional / (line.quantity * line.price)))
        if not multiplier:
            return _unknown("a future whose multiplier the statement doesn't give")
        return {
            "kind": "future",
            "multiplier": multiplier,
            "expiry": _day(line, line[Field.MATURITY]),
        }
    has_terms = line[Field.MATURITY] and line.numbers.get(Field.COUPON) is not None
    text = f"{line[Field.NAME]} {line[Field.TICKER]}"
    by_face = is_near(scale, 0.01) and words.is_cusip(line.codes[0] if line.codes else "")
    by_face = by_face or bool(_COUPON.search(text) and _DUE.search(text) and (scale or 0) < 0.2)
    if kind != words.SHARE and _is_a_money_fund(line):
        return {"kind": "cash"}
    is_fund = kind == words.BOND and not has_terms and _is_a_fund(line, scale)
    if (kind == words.BOND and not is_fund) or (kind != words.SHARE and (has_terms or by_face)):
        return _bond_keys(line)
    is_fund = is_fund or bool(_BOND_FUND.search(line[Field.NAME]))
    keys: _Keys = {"asset_class": "rates"} if is_fund else {}
    return keys | ({"multiplier": multiplier} if multiplier and multiplier != 1 else {})


def _is_named_a_derivative(line: Line) -> bool:
    """A fund may have "swap" in its name too, but then it has a ticker or an ISIN."""
    is_listed = words.looks_like_ticker(line[Field.TICKER]) or line[Field.ISIN]
    return bool(re.search(r"(?i)\b(swap|trs|e-mini)\b", line[Field.NAME])) and not is_listed


def _is_a_money_fund(line: Line) -> bool:
    at_one = line.price == 1 or (line.price is None and line.quantity == line.value)
    classed = line[Field.CLASS] if line.kind in (words.MONEY_FUND, words.CASH) else ""
    return at_one and words.says_cash(f"{classed} {line[Field.NAME]}")


def _is_a_fund(line: Line, scale: float | None) -> bool:
    """A bond fund's units are listed under fixed income too."""
    if scale is not None:
        return scale > 0.2
    return bool(re.fullmatch(r"[A-Z]{2,5}([.:]\w+)?", line[Field.TICKER])) and not _DUE.search(
        line[Field.NAME]
    )


def _unknown(what: str) -> _Keys:
    return {"kind": UNKNOWN, "what": what}


def _round_number(number: float) -> float | None:
    """A multiplier is one; a ratio that has an exchange rate in it is not."""
    rounded = float(f"{number:.3g}")
    is_round = rounded == float(f"{number:.2g}") or f"{rounded:e}".startswith(
        ("1.25", "6.25", "3.75")
    )
    return rounded if is_round and abs(rounded / number - 1) < 0.002 else None


def _option(line: Line) -> Named | None:
    named = next(filter(None, map(option_named, [*line.codes[:1], line[Field.NAME]])), None)
    classed = line[Field.CLASS] if line[Field.CLASS].upper() in ("CALL", "PUT") else ""
    right, strike = (line[Field.RIGHT] or classed)[:1].upper(), line.numbers.get(Field.STRIKE)
    if (
        not named
        and right in ("C", "P")
        and strike
        and (expiry := _day(line, line[Field.MATURITY]))
    ):
        underlying = line[Field.UNDERLYING] or (line[Field.TICKER].split() or [""])[0]
        named = Named(underlying, expiry, strike, right == "C") if underlying else None
    return named._replace(underlying=line[Field.UNDERLYING] or named.underlying) if named else None


def _option_keys(line: Line, named: Named, aliases: Mapping[str, str]) -> _Keys:
    keys, shown = named.terms(aliases), shown_multiplier(line)
    if renamed := line.columns.table.form.symbols.get(named.underlying):
        keys["underlying"] = renamed
    if multiplier := line.numbers.get(Field.MULTIPLIER):
        keys["multiplier"] = multiplier
    elif shown in (10, 50, 500, 1000):
        keys["multiplier"] = shown
    return keys


def _bond_keys(line: Line) -> _Keys:
    text = " ".join([line[Field.NAME], line[Field.TICKER], line[Field.CLASS]])
    due = _DUE.findall(text)
    maturity, coupon = (
        _day(line, line[Field.MATURITY] or (due[-1] if due else "")),
        _coupon(line, text),
    )
    if not maturity or coupon is None:
        return _unknown("a bond whose coupon and maturity the statement doesn't give")
    currency = line.currency or "USD"
    is_government = bool(_GOVERNMENT.search(f"{text} {line[Field.SECTOR]}")) or any(
        code.startswith(("912", "US912")) for code in line.codes
    )
    floats = re.search(r"\b(FRN|FLT|FLOAT\w*|VAR)\b", text, re.IGNORECASE)
    return {
        "kind": "bond",
        "coupon": coupon,
        "maturity": maturity,
        "frequency": 2 if currency in _HALF_YEARLY else 1,
        "day_count": "30/360" if currency == "USD" and not is_government else "ACT/ACT",
        "asset_class": "rates" if is_government else "credit",
        "ignoring": "floating" if floats else unpriced_feature(f"{text} {line[Field.SECTOR]}"),
    }


def _coupon(line: Line, text: str) -> float | None:
    if (number := line.numbers.get(Field.COUPON)) is not None:
        columns = line.columns
        at = columns.all(Field.COUPON)[0]
        in_percent = "%" in columns.header(Field.COUPON) + columns.table.cells[line.row, at]
        # 0.125 is a Treasury's coupon in percent, and 0.045 is anyone's as a fraction.
        return round(number / 100, 12) if in_percent or number >= 0.12 else number
    if found := _COUPON.search(text):
        whole = found[1] or found[5]
        return (float(whole) if whole else int(found[2]) + int(found[3]) / int(found[4])) / 100
    return 0.0 if re.search(r"\b(BILLS?|ZERO|STRIPS?)\b", text, re.IGNORECASE) else None


def _day(line: Line, written: str) -> date | None:
    if not written:
        return None
    with suppress(FileError):
        day = date.fromordinal(later_day(line.columns, written))
        # Two digits may mean a year further ahead than any close is.
        lies_ahead = str(day.year) not in written and day.year + 50 <= clock.now().year
        return day.replace(year=day.year + 100) if lies_ahead else day
    return None
