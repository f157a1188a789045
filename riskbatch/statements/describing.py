"""What a line says that an instrument is. It is a share only on evidence."""

import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import date

from riskbatch import clock
from riskbatch.errors import FileError, SettingsError
from riskbatch.instruments.described import UNKNOWN, read_described
from riskbatch.instruments.kinds import unpriced_feature
from riskbatch.instruments.terms import Terms
from riskbatch.statements import words
from riskbatch.statements.dating import later_day
from riskbatch.statements.fields import Field
from riskbatch.statements.lines import Line
from riskbatch.statements.option_symbols import Named, option_named

Keys = dict[str, object]
_LABELS = (Field.SECTOR, Field.ISSUER, Field.COUNTRY, Field.ISSUER_TYPE)
_STATED = (
    *(Field.COUPON, Field.COUPON_TYPE, Field.MATURITY, Field.DURATION, Field.CALL_DATE),
    *(Field.CALL_PRICE, Field.UNDERLYING, Field.STRIKE, Field.RIGHT),
)
_GOVERNMENT = re.compile(
    r"(?i)\b(treasur\w*|t bill|t note|ust|gilt|bund\w*|oat|btp|government|govt)\b"
)
_BOND_FUND = re.compile(r"(?i)\b(bonds?|treasury|gilts?|fixed income)\b.*\b(etf|fund|ucits)\b")
_MONEY_FUND = re.compile(
    r"(?i)\b(money|mmk?f?t?|liquidity|reserves?|csh|deposit|sweep|govt?|government|treasury)\b"
)
_FUTURE = re.compile(r"(?i)\b(e-?mini|fut|futr?s)\b|\b(futures?|mini)\b.*\b[a-z]{3} ?\d\d\b")
_NO_SHARE = re.compile(
    r"(?i)\b(swap|trs|forward contract|fx fwd|repo|repurchase agreement|term loan|warrants?)\b"
)
_RIGHTS = re.compile(r"(?i)\b(rights|rts|warrants?|wts)\b")
_FLOATING = re.compile(r"(?i)\b(frn|flt|float\w*|var|variable|sofr|euribor|libor)\b|^\S+ [VF] ?\d")
# The agencies' pools and their structures.
_MORTGAGE = re.compile(
    r"(?i)^(fn|fnr|fhr|fg|fr|gn|gnr|g2|umbs|fncl|fnci)\b|\b(pool|tba|remic|pass ?thro?u\w*|clo)\b"
)
_HALF_YEARLY = ("USD", "GBP", "CAD", "JPY", "AUD")
_COUPON = re.compile(
    r"(?<![\d./])(\d\d?(?:[.,]\d+)?) ?%|(?<![\d./])(\d\d?) ([1-7])/([248])\b"
    r"|(?<![\d./])[VF]?(\d\d?(?:\.\d+)?)(?= +(?:\d\d?/\d\d?/|PERP))"
)
_DUE = re.compile(r"\b\d\d?[/.]\d\d?[/.](?:\d{4}|\d\d)\b|\b\d{4}-\d\d-\d\d\b")
_PERPETUAL = 2200


def is_near(scale: float | None, wanted: float, within: float = 0.12) -> bool:
    """Accrued interest, and a price rounded to the cent, part a value from quantity times price."""
    return scale is not None and abs(scale / wanted - 1) < within


def described(
    line: Line, aliases: Mapping[str, str], *, is_known: bool, rate: float = 1
) -> Terms | None:
    """None for a share of which nothing more is said.

    `is_known` says that it has closes or an entry. `rate` takes its currency to its value's.
    """
    keys: Keys = {str(field): line[field] for field in _LABELS if line[field]}
    scale = line.scale and line.scale / rate
    try:
        own = (
            line.columns.section.terms.get(line.row)
            or _derivative(line, aliases)
            or _security(line, scale, is_known=is_known)
        )
        return read_described(keys | own) if keys or own else None
    except SettingsError as error:
        return read_described(unknown(f"described in a way that makes no sense ({error})"))


def stated_terms(line: Line) -> dict[str, str]:
    """As they are written, for those that nothing may price yet."""
    own = {
        str(field): cell
        for field in _STATED
        for cell in line.cells(field)[:1]
        if not words.is_blank(cell)
    }
    return line.columns.section.stated.get(line.row, {}) | own


def unknown(what: str, **more: object) -> Keys:
    return {"kind": UNKNOWN, "what": what, **more}


def _derivative(line: Line, aliases: Mapping[str, str]) -> Keys:
    kind, name = line.kind, line[Field.NAME]
    if kind == words.UNKNOWN:
        return unknown(
            f"of the kind {line[Field.KIND] or 'above it'!r}, which isn't priced from a statement"
        )
    if named := option_of(line):
        return _option_keys(line, named, aliases)
    if kind == words.OPTION:
        return unknown("an option whose terms the statement doesn't give")
    # A fund may have "futures" or "swap" in its name too.
    is_a_fund = kind == words.SHARE or re.search(r"(?i)\b(etf|fund|ucits|inc|ltd|plc)\b", name)
    if kind == words.FUTURE or (_FUTURE.search(name) and not is_a_fund):
        return _future_keys(line)
    is_listed = is_a_fund or words.looks_like_ticker(line[Field.TICKER]) or line[Field.ISIN]
    return (
        unknown("a derivative or a loan, by its name")
        if _NO_SHARE.search(name) and not is_listed
        else {}
    )


def _future_keys(line: Line) -> Keys:
    multiplier = line.numbers.get(Field.MULTIPLIER)
    # Its value may be its notional, or only its gain.
    size = line.numbers.get(Field.NOTIONAL) or (line.value if (line.scale or 0) > 2 else None)
    if size and line.quantity and line.price and not multiplier:
        multiplier = _round_number(abs(size / (line.quantity * line.price)))
    if not multiplier:
        return unknown("a future whose multiplier the statement doesn't give", seems="future")
    return {
        "kind": "future",
        "multiplier": multiplier,
        "expiry": day_of(line, line[Field.MATURITY]),
    }


def _security(line: Line, scale: float | None, *, is_known: bool) -> Keys:
    if line.kind != words.SHARE and _is_a_money_fund(line):
        return {"kind": "cash"}
    has_terms = line[Field.MATURITY] and Field.COUPON in line.numbers
    is_a_fund = line.kind == words.BOND and not has_terms and _is_a_fund(line, scale)
    if (
        not is_a_fund
        and line.kind != words.SHARE
        and (line.kind == words.BOND or has_terms or _looks_like_a_bond(line, scale))
    ):
        return _bond_keys(line)
    keys: Keys = (
        {"asset_class": "rates"} if is_a_fund or _BOND_FUND.search(line[Field.NAME]) else {}
    )
    if (multiplier := line.numbers.get(Field.MULTIPLIER)) not in (None, 0, 1):
        keys["multiplier"] = multiplier
    if is_known or is_a_fund or _is_shown_to_be_a_share(line, scale):
        return keys
    return keys | unknown("not shown to be a share, or anything else", is_a_share_with_closes=True)


def _is_shown_to_be_a_share(line: Line, scale: float | None) -> bool:
    layout = line.layout
    if layout.hand_kept or _RIGHTS.search(line[Field.NAME]):
        return layout.hand_kept
    if line.kind == words.SHARE:
        return True
    is_by_face = (
        re.search(r"(?i)nominal|\bpar\b|face|principal", line.columns.header(Field.QUANTITY))
        and not line[Field.TICKER]
    )
    if line.price == 1 or (is_by_face and line.price and line.price < 2):
        return False
    # Without a ticker, a price near one may be a bond's, as a fraction of its face.
    is_named = line[Field.TICKER] or not 0.3 < (line.price or 0) < 1.5
    adds_up = is_near(scale, line.numbers.get(Field.MULTIPLIER) or 1, 0.02) or _is_in_pence(
        line, scale
    )
    return bool(layout.default_kind or (is_named and adds_up))


def _is_in_pence(line: Line, scale: float | None) -> bool:
    return (
        is_near(scale, 0.01, 0.02)
        and bool(line[Field.TICKER])
        and (line.currency or line.value_currency) in ("GBP", "GBp", "GBX", "ZAR", "ZAc", "ILS")
    )


def _looks_like_a_bond(line: Line, scale: float | None) -> bool:
    text = f"{line[Field.NAME]} {line[Field.TICKER]}"
    is_due = _DUE.search(text) or re.search(r"\bPERP\b", text)
    has_terms = is_due and (_COUPON.search(text) or re.search(r"(?i)\b(bills?|due)\b", text))
    is_per_hundred = (
        is_near(scale, 0.01) and not _is_in_pence(line, scale) and line.currency != "GBp"
    )
    is_coded = not words.looks_like_ticker(line[Field.TICKER]) or len(line[Field.TICKER]) > 8
    return bool(has_terms and (scale or 0) < 0.2) or (is_per_hundred and is_coded)


def _is_a_money_fund(line: Line) -> bool:
    at_one = line.price == 1 or (line.price is None and line.quantity == line.value)
    is_said = line.kind == words.CASH and Field.COST not in line.columns
    is_named = words.says_cash(line[Field.NAME]) or _MONEY_FUND.search(line[Field.NAME])
    return (
        at_one
        and bool(is_said or is_named or re.fullmatch("[A-Z]{3}XX", line[Field.TICKER]))
        and not line[Field.MATURITY]
    )


def _is_a_fund(line: Line, scale: float | None) -> bool:
    """A bond fund's units are listed under fixed income too."""
    if _DUE.search(line[Field.NAME]) or day_of(line, line[Field.MATURITY]):
        return False
    is_listed = re.fullmatch(r"[A-Z]{2,5}([.:]\w+)?", line[Field.TICKER])
    return (
        bool(is_listed)
        if scale is None
        else is_near(scale, 1, 0.8) and bool(is_listed or (line.price or 0) > 2)
    )


def _round_number(number: float) -> float | None:
    """A multiplier is one; a ratio that has an exchange rate in it is not."""
    rounded = float(f"{number:.3g}")
    is_round = rounded == float(f"{number:.2g}") or f"{rounded:e}".startswith(
        ("1.25", "6.25", "3.75")
    )
    return rounded if is_round and abs(rounded / number - 1) < 0.002 else None


def option_of(line: Line) -> Named | None:
    named = next(filter(None, map(option_named, [*line.codes[:1], line[Field.NAME]])), None)
    classed = line[Field.KIND] if line[Field.KIND].upper() in ("CALL", "PUT") else ""
    right, strike = (line[Field.RIGHT] or classed)[:1].upper(), line.numbers.get(Field.STRIKE)
    if (
        not named
        and right in ("C", "P")
        and strike
        and (expiry := day_of(line, line[Field.MATURITY]))
    ):
        underlying = line[Field.UNDERLYING] or (line[Field.TICKER].split() or [""])[0]
        named = Named(underlying, expiry, strike, right == "C") if underlying else None
    return named._replace(underlying=line[Field.UNDERLYING] or named.underlying) if named else None


def _option_keys(line: Line, named: Named, aliases: Mapping[str, str]) -> Keys:
    keys, shown = named.terms(aliases), line.scale and _round_number(line.scale)
    if renamed := line.columns.table.form.symbols.get(named.underlying):
        keys["underlying"] = renamed
    # A price for the whole contract shows a multiplier of 1, which says nothing.
    if multiplier := line.numbers.get(Field.MULTIPLIER) or (shown in (10, 50, 500, 1000) and shown):
        keys["multiplier"] = multiplier
    return keys


def bond_terms(line: Line) -> tuple[float, date] | None:
    """Its coupon and its maturity."""
    text = f"{line[Field.NAME]} {line[Field.TICKER]}"
    maturity = day_of(line, line[Field.MATURITY] or "")
    # Of two dates in a name, the earlier is that from which interest runs.
    due = re.sub(r"(?i)\b(dtd|dated|call\w*) +\S+", "", text)
    maturity = maturity or max(
        filter(None, (day_of(line, one) for one in _DUE.findall(due))), default=None
    )
    coupon = _coupon(line, f"{text} {line[Field.KIND]}")
    return (
        (coupon, maturity)
        if maturity and maturity.year < _PERPETUAL and coupon is not None
        else None
    )


def _bond_keys(line: Line) -> Keys:
    text = " ".join(
        [line[Field.NAME], line[Field.TICKER], *line.cells(Field.KIND), line[Field.SECTOR]]
    )
    if not (terms := bond_terms(line)):
        return unknown("a bond whose coupon and maturity the statement doesn't give")
    currency = line.currency or "USD"
    is_government = bool(_GOVERNMENT.search(text)) or any(
        code.startswith(("912", "US912")) for code in line.codes
    )
    is_government = (
        line[Field.ISSUER_TYPE] == "government" if line[Field.ISSUER_TYPE] else is_government
    )
    return {
        "kind": "bond",
        "coupon": terms[0],
        "maturity": terms[1],
        "frequency": int(
            line.numbers.get(Field.FREQUENCY) or (2 if currency in _HALF_YEARLY else 1)
        ),
        "day_count": "30/360" if currency == "USD" and not is_government else "ACT/ACT",
        "asset_class": "rates" if is_government else "credit",
        "ignoring": _feature(line, text),
    }


def _feature(line: Line, text: str) -> str | None:
    if _MORTGAGE.search(line[Field.NAME]) or re.search(
        r"(?i)mortgage|securiti[sz]ed", line[Field.KIND] + line[Field.SECTOR]
    ):
        return "mortgage-backed"
    if feature := unpriced_feature(f"{text} {line[Field.COUPON_TYPE]}"):
        return feature
    if _FLOATING.search(text) or _FLOATING.search(line[Field.COUPON_TYPE]):
        return "floating"
    return "callable" if line[Field.CALL_DATE] else None


def _coupon(line: Line, text: str) -> float | None:
    if (number := line.numbers.get(Field.COUPON)) is not None:
        return number if line.layout.units.coupon == "fraction" else round(number / 100, 12)
    if found := _COUPON.search(text):
        whole = (found[1] or found[5] or "").replace(",", ".")
        return round(
            (float(whole) if whole else int(found[2]) + int(found[3]) / int(found[4])) / 100, 12
        )
    return 0.0 if re.search(r"(?i)\b(bills?|zero|strips?)\b", text) else None


def day_of(line: Line, written: str) -> date | None:
    with suppress(FileError):
        if written:
            day = date.fromordinal(later_day(line.columns, written))
            # Two digits may mean a year further ahead than any close is.
            lies_ahead = str(day.year) not in written and day.year + 30 <= clock.now().year
            return day.replace(year=day.year + 100) if lies_ahead else day
    return None
