"""What a header suggests that its column holds."""

import re
import tomllib
from enum import StrEnum, auto
from functools import cache, lru_cache

from riskbatch.files import bundled
from riskbatch.statements import words
from riskbatch.statements.columns import UNIT
from riskbatch.statements.fields import NAMING, SIZING, Field
from riskbatch.tables.format import FileFormat
from riskbatch.tables.vocabulary import book_role, normalised


class Sign(StrEnum):
    """Columns that are never read, and that show what kind of table it is."""

    UNREALISED = auto()
    FEE = auto()
    TRADE_PRICE = auto()
    TRADE_DATE = auto()
    OTHER_DATE = auto()


# Ranks beyond the two sure ones: set by the user; a name that may well mean something else, as a
# plain "price" may be a cost; and a header that only has a telling word in it.
STATED, VAGUE, LOOSE = -1, 2, 4

_SIGNS = {
    Sign.FEE: r"^commissions? (and )?fees|^commissioni|^transaction (and or|costs)"
    r"|^transactiekosten|^transaktionsgeb",
    Field.ACQUIRED: r"acquir|acquisition date|purchased|purchase date|date of purchase|buy date"
    r"|open(ed| date)|(?<!p l )open$|entry date|lot date|holding period|kaufdatum|aankoopdatum"
    r"|date d achat",
    Field.PLEDGED: r"(quantity|qty|units) (pledged|discrepant)|pledged (quantity|qty|units)",
    Sign.UNREALISED: r"unreali[sz]ed|p l open|open p l|total gain|day gain|today s gain|gain loss",
    Field.COST: r"\bcost|\bavg\b|average|purchase price|price paid|\bbasis|book value"
    r"|open price|entry price|buy price|einstand|kaufkurs|kaufpreis|\bga[kv]\b|\bpru\b|anskaff",
    Sign.OTHER_DATE: r"inception|dividend date|ex date|ex div|accrual|issue date|settle|value date"
    r"|pay date|reset date|earnings date|generat|download|creat|export|print|updated|file date",
}
_VALUE = r"\b(m(ar)?ke?t ?val(ue)?|mv|valuation|fair value)\b"
_LOOSE = {
    Field.ACCRUED: r"\baccrued (int|income)",
    Field.LOCAL_VALUE: rf"{_VALUE}.*\b(local|lcl)\b|\b(local|lcl)\b.*{_VALUE}",
    Field.VALUE: _VALUE,
    Field.BASE_CURRENCY: r"\b(base|fund|portfolio|reporting|account) (ccy|currency)",
    Field.CURRENCY: r"\b(ccy|currency|curr|wahrung|devise)\b",
    Field.FX_RATE: r"\b(fx|exchange|exch) rate",
    Field.ISIN: r"\bisin\b",
    Field.CUSIP: r"\bcusip\b",
    Field.TICKER: r"ticker\b|\bsymbol\b|\bbloomberg code",
    Field.OTHER_ID: r"^(invest|secur|instrument|asset)\w* ?(id|identifier|code|number)$|\bsedol\b",
    Field.NAME: r"^(secur|instrument|holding|asset|invest|constituent)\w* .*\b(name|desc\w*)$",
    Field.SIDE: r"\blong short\b",
    Field.QUANTITY: r"\b(quantity|qty|shares|nominal|par value|face (value|amount))\b",
    Field.COUPON: r"\b(coupon|cpn)\b",
    Field.MATURITY: r"\bmaturity( date)?$",
    Field.PRICE: r"\b(price|px)\b",
    Field.WEIGHT: r"\bweight",
}
_NOT_LOOSE = re.compile(
    r"\b(change|chg|prev\w*|prior|percent\w*|pct|underlying|outstanding|target|type|source|yield"
    r"|high|low|bid|ask|per share|lent|borrowed|total net)\b|(?<!maturity) date\b"
)
_CASH_TITLE = re.compile(r"(?i)cash( balances| (&|and) (cash )?equivalents)?")


@cache
def _known() -> dict[str, tuple[str, int]]:
    text = (bundled("config") / "statement_headers.toml").read_text(encoding="utf-8")
    return {
        _squeezed(name): (field, rank)
        for field, ranks in tomllib.loads(text).items()
        for rank, names in enumerate(ranks)
        for name in names
    }


def _squeezed(text: str) -> str:
    return normalised(text).replace(" ", "")


@lru_cache(maxsize=4096)
def field_of(header: str) -> tuple[str, int] | None:
    """A field or a sign, and its rank: 0 is surest."""
    if not 0 < len(header) < 60:
        return None
    found = _by_name(header) or _by_words(header)
    if found and found[0] in (Field.QUANTITY, Field.VALUE, Field.LOCAL_VALUE) and "%" in header:
        return None
    is_a_number = found == (Field.TICKER, VAGUE) and header.endswith("#")
    return (Field.OTHER_ID, 1) if is_a_number else found


def _by_name(header: str) -> tuple[str, int] | None:
    return _known().get(_squeezed(header)) or _known().get(_squeezed(UNIT.sub("", header)))


def _by_words(header: str) -> tuple[str, int] | None:
    plain, unit, role = normalised(header), UNIT.search(header), book_role(header)[0]
    for field, signs in _SIGNS.items():
        if re.search(signs, plain):
            return field, 0
    # "Price (Local CCY)" is a price, in that currency.
    if unit and re.search(r"(?i) (ccy|currency)$", unit[1] or "") and not role:
        plain, unit = plain.rsplit(" ", 1)[0], None
    if unit and len(unit[1] or "") > 4 and (bracketed := _known().get(_squeezed(unit[1]))):
        return bracketed
    if role in ("currency", "date", "quantity", "value", "symbol"):
        return (Field.TICKER, LOOSE) if role == "symbol" else (Field(role), VAGUE)
    loose = () if _NOT_LOOSE.search(plain) else _LOOSE.items()
    return next(((field, LOOSE) for field, signs in loose if re.search(signs, plain)), None)


def header_fields(row: list[str], above: list[list[str]], form: FileFormat) -> list[str] | None:
    """Each cell's field, if the row looks like the header of holdings, trades or cash."""
    fields = [found[0] if (found := field_of(cell)) else "" for cell in row]
    folded = [cell.casefold() for cell in row]
    for role, name in form.columns.items():
        # A column's number says nothing of which row is the header.
        if isinstance(name, int) and any(fields) and name <= len(row):
            fields[name - 1] = Field.TICKER if role == "symbol" else role
        elif str(name).casefold() in folded:
            fields[folded.index(str(name).casefold())] = Field.TICKER if role == "symbol" else role
    seen = set(fields)
    if {Field.QUANTITY, Field.VALUE} <= seen and any(map(names_fund, row)):
        seen.add(Field.NAME)
    is_of_lines = seen & {*NAMING} and seen & {*SIZING} and sum(map(bool, row)) > 1
    return fields if is_of_lines or _is_of_cash(seen, row, above) else None


def _is_of_cash(seen: set[str], row: list[str], above: list[list[str]]) -> bool:
    title = " ".join(filter(None, above[-1])) if above else ""
    if {Field.ACCOUNT, Field.VALUE} <= seen and _CASH_TITLE.fullmatch(title):
        return True
    has_amounts = Field.CURRENCY in seen and seen & {Field.VALUE, Field.QUANTITY}
    return bool(has_amounts) and any(words.says_cash(" ".join(one)) for one in (*above, row))


def names_fund(header: str) -> bool:
    """Beside a holding's own name it is the owner's, and otherwise the holding's."""
    return normalised(header) == "fund name"
