"""Tenors, and the many ways in which publishers write them."""

import re
from calendar import monthrange
from datetime import date
from functools import lru_cache
from typing import NamedTuple

_LONGEST_MONTHS = 1200
_UNITS = {
    "Y": "y yr yrs year years j jahr jahre an ans año años anno anni 年",
    "M": "m mo mos mth mths month months monat monate mois mes meses mese mesi",
    "W": "w wk wks week weeks woche wochen",
    "D": "d day days",
}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_UNIT = "|".join(sorted(_UNIT_OF, key=len, reverse=True))
_PART = rf"(\d+(?:[.,]\d+)?)[ -]*({_UNIT})"
_WORDED = re.compile(
    rf"(?<!\d)(?<!\d[.,a-z])(?<![a-z]{{5}}){_PART}(?: ?(\d+) ?m)?(?![^\W_])", re.IGNORECASE
)
# `1YTO3Y` or `1-3 years`, but not the end of a date, nor `Table 1 - 10Y`.
_BETWEEN = re.compile(
    rf"(?:(?<![^\W_])(?<!\d[-.,])(\d\d?)(?: ?(?:{_UNIT}))?(?:[ _]?(?:to|bis)[ _]?|[-–])"
    rf"|^(\d\d?) [-–] ){_PART}(?![^\W_])",
    re.IGNORECASE,
)
_OPEN_ENDED = re.compile(
    rf"(?:\b(?:over|under|up to) |[<>] ?){_PART}(?![^\W_])|{_PART}\+$", re.IGNORECASE
)
# The Federal Reserve's and FRED's. Each gives a number, and a mark if that is of months.
_CODES = [
    re.compile(r"RIFLGFC(?:(?P<months>M)|Y)(?P<number>\d\d)(?:_N\.[A-Z]+)?$"),
    re.compile(r"^D?GS(?P<number>\d+)(?P<months>MO?)?$"),
    re.compile(r"^SVEN(?:P?Y)(?P<number>\d\d)$"),
    # The Reserve Bank of Australia and the Bank of Canada count in hundredths of a year.
    re.compile(r"^FZCY(?P<hundredths>\d+)D$"),
    re.compile(r"^ZC(?P<hundredths>\d{3,4})YR$"),
    # The Swiss National Bank's ten years. Its 10J1 is another issuer's bond.
    re.compile(r"^(?P<number>10)J0$"),
]
_ECB_CODE = re.compile(r"\b(?:SR|PY)_\d+[YM]")
_OVERNIGHT = ("on", "o/n", "overnight")
# Yields of inflation-linked bonds stand beside the nominal ones in the Federal Reserve's files.
_REAL = re.compile(r"_XII_|inflation|\bTIPS\b", re.IGNORECASE)


class Tenor(NamedTuple):
    """So many months, or else so many days."""

    months: int
    days: int = 0

    def __str__(self) -> str:
        if self.days:
            return f"{self.days}D" if self.days % 7 else f"{self.days // 7}W"
        return f"{self.months}M" if self.months % 12 else f"{self.months // 12}Y"

    @property
    def years(self) -> float:
        """Roughly."""
        return self.months / 12 + self.days / 365

    def after(self, day: int) -> int:
        return months_after(day, self.months) + self.days


def months_after(day: int, months: int) -> int:
    """The same day of the month, or the last of a month that is too short."""
    start = date.fromordinal(day)
    year, month = divmod(start.year * 12 + start.month - 1 + months, 12)
    return date(year, month + 1, min(start.day, monthrange(year, month + 1)[1])).toordinal()


def tenor_of(number: float, unit: str) -> Tenor | None:
    if unit in "DW":
        days = number * (7 if unit == "W" else 1)
        return Tenor(0, int(days)) if days == int(days) and 0 < days < 365 else None
    months = number * (12 if unit == "Y" else 1)
    if months == 1.5:
        # The Treasury's name for its six-week bill.
        return Tenor(0, 42)
    whole = abs(months - round(months)) < 0.05 and 0 < round(months) <= _LONGEST_MONTHS
    return Tenor(round(months)) if whole else None


@lru_cache(maxsize=4096)
def find_tenor(text: str) -> Tenor | None:
    """The one tenor that a header or a cell names, such as `1 Mo`, `DGS10` or `SR_10Y`."""
    if _REAL.search(text) or is_range(text):
        return None
    if text.lower() in _OVERNIGHT:
        return Tenor(0, 1)
    if code := _code_in(text):
        if hundredths := code.groupdict().get("hundredths"):
            return tenor_of(int(hundredths) / 100, "Y")
        return tenor_of(int(code["number"]), "M" if code.groupdict().get("months") else "Y")
    found = set(map(_worded, _WORDED.finditer(text)))
    return found.pop() if len(found) == 1 else None


def is_range(text: str) -> bool:
    """Whether it names a band of maturities, whose average yield is no point of a curve."""
    if between := _BETWEEN.search(text):
        return int(between[1] or between[2]) < float(between[3].replace(",", "."))
    return bool(_OPEN_ENDED.search(text))


def is_publishers_code(text: str) -> bool:
    """Whether it can only be a point of a curve, as `3M` needn't be."""
    return bool(_code_in(text) or _ECB_CODE.search(text))


def is_only_a_tenor(text: str) -> bool:
    return bool(_WORDED.fullmatch(text))


def without_tenor(text: str) -> str:
    """What the names of one curve's points have in common, as `SVENY` or `SR_`."""
    return re.sub(r"\d+", "", _WORDED.sub("", text))


def point_name(curve: str, tenor: Tenor) -> str:
    return f"{curve}.{tenor}"


def split_point(symbol: str) -> tuple[str, Tenor] | None:
    """The curve and the tenor of a name such as `UST.10Y`."""
    curve, _, written = symbol.rpartition(".")
    tenor = find_tenor(written) if curve and written[:1].isdigit() else None
    return (curve, tenor) if tenor and str(tenor) == written else None


def _code_in(text: str) -> re.Match[str] | None:
    return next(filter(None, (code.search(text) for code in _CODES)), None)


def _worded(found: re.Match[str]) -> Tenor | None:
    number, unit = float(found[1].replace(",", ".")), _UNIT_OF.get(found[2].lower(), "")
    if found[3]:
        return tenor_of(12 * number + int(found[3]), "M") if unit == "Y" else None
    return tenor_of(number, unit) if unit else None
