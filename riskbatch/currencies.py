"""Currency codes as files write them, and symbols that are exchange rates."""

import re
from functools import cache, lru_cache

# Quoted in hundredths of the currency beside them.
MINOR_UNITS = {"GBp": "GBP", "GBX": "GBP", "ZAc": "ZAR", "ZAC": "ZAR", "ILA": "ILS", "USc": "USD"}
# These have currency codes, but are owned like any commodity.
METALS = ("XAU", "XAG", "XPT", "XPD")

_OTHER_SPELLINGS = {
    "pence": "GBp",
    "gbx": "GBX",
    "usx": "USc",
    "rmb": "CNY",
    "€": "EUR",
    "£": "GBP",
}
_PAIR = re.compile(r"([A-Z]{3})[/._ -]?([A-Z]{3})(?:=X| Curncy| CURNCY)?")
# Yahoo leaves the dollar out.
_PER_DOLLAR = re.compile(r"([A-Z]{3})=X")


def major_unit(currency: str) -> tuple[str, float]:
    """The currency proper, and how much of it one quoted unit is."""
    return (MINOR_UNITS[currency], 0.01) if currency in MINOR_UNITS else (currency, 1.0)


def currency_code(text: str) -> str | None:
    """The code that `text` stands for, in any case; but `GBp` is pence and `gbp` pounds."""
    text = text.strip()
    if text in MINOR_UNITS:
        return text
    code = _OTHER_SPELLINGS.get(text.lower(), text.upper())
    return code if code in MINOR_UNITS or code in _codes() else None


@lru_cache(maxsize=2**16)
def currency_pair(symbol: str) -> tuple[str, str] | None:
    """For an exchange rate: the currency that it prices, and the one that it is quoted in."""
    if found := _PAIR.fullmatch(symbol):
        first, second = found.groups()
    elif found := _PER_DOLLAR.fullmatch(symbol):
        first, second = "USD", found[1]
    else:
        return None
    return (first, second) if first != second and {first, second} <= _codes() else None


@cache
def _codes() -> frozenset[str]:
    from babel.numbers import list_currencies

    return frozenset(list_currencies())
