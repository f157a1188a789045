"""Dates in any spelling. One order of day, month and year is chosen for a whole column."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, date, datetime
from functools import cache, lru_cache
from zoneinfo import ZoneInfo

import numpy as np

from riskbatch import clock
from riskbatch.arrays import Days
from riskbatch.tables.cells.cell_errors import is_error
from riskbatch.tables.cells.column import SPREADSHEET_ERROR, Column, trimmed
from riskbatch.tables.format import FileFormat, mend
from riskbatch.tables.vocabulary import normalised

_LANGUAGES = "de fr es it pt nl sv da nb fi pl cs tr ru ro hu id el"
_ENGLISH_MONTHS = (
    "january february march april may june july august september october november december"
)
_FILLERS = {"de", "del", "of", "the", "st", "nd", "rd", "th", "er", "г", "r", "年", "月", "日"}
_FILLERS |= {normalised(word) for word in "년월일"}
_TIME = re.compile(
    r"(?:T|[ ,]+(?:at |- )?)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[AP]\.?M\.?)?"
    r"\s*(?:[A-Z]{1,5})?\s*(?:[+-]\d\d(?::?\d\d)?)?(?![\d:])|(?<=^\d{8})[T ]?\d{6}Z?$",
    re.IGNORECASE,
)
_ISO = re.compile(r"\d{4}-\d\d-\d\d")
_EXCEL_DAY_ZERO = date(1899, 12, 30).toordinal()
_YEARS = range(1800, 2200)
# Two-digit years up to this far ahead are this century's: options expire in the future.
_YEARS_AHEAD = 15

# The three numbers of a date, and the orders that its spelling leaves open.
_Parts = tuple[tuple[str, str, str], tuple[str, ...]]


@lru_cache(maxsize=4096)
def looks_like_date(cell: str) -> bool:
    parts = _parts(trimmed(cell)) if 6 <= len(cell) <= 50 else None
    return parts is not None and any(_in_order(parts, order) for order in parts[1])


def looks_like_serial(cell: str) -> bool:
    """A spreadsheet's day number, or seconds or milliseconds since 1970."""
    return bool(re.fullmatch(r"[2-7]\d{4}([.,]\d+)?|\d{9,10}(000|\d{3})?", cell))


def parse_dates(column: Column, form: FileFormat) -> tuple[Days, str]:
    """Each cell's day as written, whatever its time zone, and a description of the format."""
    codes, texts = column.distinct()

    def refuse(index: int, problem: str) -> Exception:
        return column.error(int((codes == index).argmax()), problem)

    if error := next(filter(is_error, texts), None):
        raise refuse(texts.index(error), SPREADSHEET_ERROR)
    if form.date_format:
        found, style = [_by_format(text, form.date_format) for text in texts], form.date_format
    elif all(map(looks_like_serial, texts)):
        found, style = [_from_serial(text, form.timezone) for text in texts], "serial numbers"
    else:
        local = [_localised(text, form.timezone) for text in texts] if form.timezone else texts
        found, style = _by_best_order(local, form.date_order, column.file, refuse)
    if 0 in found:
        raise refuse(
            found.index(0),
            f"is not a date like the others ({style}); correct it, "
            f"or {mend(column.file, 'date_format')}",
        )
    weekdays = {(day - 1) % 7 for day in found}
    stamped = style == "serial numbers" or ":" in texts[0]
    if stamped and not form.timezone and weekdays == {0, 1, 2, 3, 6}:
        raise refuse(
            next(index for index, day in enumerate(found) if (day - 1) % 7 == 6),
            "is a Sunday and no date is a Friday, so the times seem shifted to another zone; "
            + mend(column.file, "timezone, the exchange's,"),
        )
    return np.array(found, np.int64)[codes], style


def _by_best_order(
    texts: list[str], stated: str | None, file: str, refuse: Callable[[int, str], Exception]
) -> tuple[list[int], str]:
    with suppress(ValueError):
        if all(_ISO.fullmatch(text) and int(text[:4]) in _YEARS for text in texts):
            return [date.fromisoformat(text).toordinal() for text in texts], "ymd"
    parts = [_parts(text) for text in texts]
    orders = [stated] if stated else ["ymd", "dmy", "mdy"]
    readings = {order: [_in_order(one, order) if one else 0 for one in parts] for order in orders}
    fewest = min(days.count(0) for days in readings.values())
    best = {order: days for order, days in readings.items() if days.count(0) == fewest}
    if not fewest and "ymd" in best and len(best) > 1:
        best = _settle_two_digit_years(best)
    if not fewest:
        _refuse_rival_orders(best, file, refuse)
    order, days = next(iter(best.items()))
    return days, order


def _refuse_rival_orders(
    readings: dict[str, list[int]], file: str, refuse: Callable[[int, str], Exception]
) -> None:
    (order, days), *others = readings.items()
    for other, rival in others:
        if rival != days:
            index = next(index for index, day in enumerate(days) if day != rival[index])
            raise refuse(
                index,
                f"could be {date.fromordinal(days[index])} or {date.fromordinal(rival[index])}; "
                + mend(file, f'date_order = "{order}" or "{other}"'),
            )


def _settle_two_digit_years(readings: dict[str, list[int]]) -> dict[str, list[int]]:
    """Year first or last? The wrong way scatters days over decades, or into the future."""
    first = readings["ymd"]
    last = {order: days for order, days in readings.items() if order != "ymd"}
    span_first, span_last = (
        min(max(days) - min(days) for days in group) for group in ([first], last.values())
    )
    several = len(set(first)) >= 3
    if max(first) > clock.now().toordinal() + 366 or (several and span_first > 365 + 2 * span_last):
        return last
    return {"ymd": first} if several and span_last > 365 + 10 * span_first else readings


@lru_cache(maxsize=65_536)
def _parts(text: str) -> _Parts | None:
    text = _TIME.sub(" ", unicodedata.normalize("NFKC", text)).strip(" '")
    if re.fullmatch(r"\d{8}(\.0)?", text):
        if int(text[:4]) in _YEARS and int(text[4:6]) <= 12:
            return (text[:4], text[4:6], text[6:8]), ("ymd",)
        return (text[:2], text[2:4], text[4:8]), ("dmy", "mdy")
    # Marks that differ, as in 1,234.56, are a number's.
    if numeric := re.fullmatch(r"(\d{1,4})([-/. –])\s?(\d\d?)\2\s?(\d{1,4})\.?", text):
        return _numeric_parts(numeric[1], numeric[3], numeric[4])
    return _worded_parts(text)


def _worded_parts(text: str) -> _Parts | None:
    """A date with words in it, such as the name of its month or its weekday."""
    tokens = re.findall(r"\d+|[^\W\d]+", normalised(text))
    numbers = [token for token in tokens if token.isdigit()]
    words = [token for token in tokens if not token.isdigit()]
    if not words or len(numbers) not in (2, 3) or re.search(r"[;|\t$%]|\d[.,]\d+[.,]\d", text):
        return None
    names = [word for word in words if word not in _FILLERS]
    if len(numbers) == 3:
        return _numeric_parts(*numbers) if all(map(_is_weekday, names)) else None
    months = [_month(name) for name in names]
    if not any(months) or not all(_month(name) or _is_weekday(name) for name in names):
        return None
    # The last, since a weekday such as "mar." comes before the month.
    month = str([month for month in months if month][-1])
    year, day = numbers if len(numbers[0]) == 4 else numbers[::-1]
    return (year, month, day), ("ymd",)


def _numeric_parts(first: str, second: str, third: str) -> _Parts | None:
    if len(first) == 4:
        return (first, second, third), ("ymd",)
    if len(third) == 4:
        return (first, second, third), ("dmy", "mdy")
    padded = len(first) == len(second) == 2
    return ((first, second, third), ("dmy", "mdy", *["ymd"] * padded)) if len(third) == 2 else None


def _in_order(parts: _Parts, order: str) -> int:
    """The day, or 0. A spelling that leaves only one order open is read in that one."""
    numbers, open_orders = parts
    order = open_orders[0] if len(open_orders) == 1 else order
    if order not in open_orders:
        return 0
    written, month, day = (numbers[order.index(letter)] for letter in "ymd")
    year = int(written)
    if len(written) == 2:
        year += 2000 if 2000 + year <= clock.now().year + _YEARS_AHEAD else 1900
    try:
        return date(year, int(month), int(day)).toordinal() if year in _YEARS else 0
    except (ValueError, OverflowError):
        return 0


def _by_format(text: str, pattern: str) -> int:
    try:
        return datetime.strptime(text, pattern).toordinal()
    except (ValueError, re.error):
        return 0


def _from_serial(text: str, zone: str | None) -> int:
    number = int(re.split("[.,]", text)[0])
    if number < 100_000:
        return _EXCEL_DAY_ZERO + number
    seconds = number / 1000 if number > 1e11 else number
    return datetime.fromtimestamp(seconds, ZoneInfo(zone) if zone else UTC).toordinal()


def _localised(text: str, zone: str) -> str:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return text
    if ":" not in text:
        return text
    return str(moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(ZoneInfo(zone)).date())


@lru_cache(maxsize=4096)
def _month(word: str) -> int:
    for number, name in enumerate(_ENGLISH_MONTHS.split(), 1):
        if len(word) >= 3 and name.startswith(word):
            return number
    return _foreign_names()[0].get(word, 0)


def _is_weekday(word: str) -> bool:
    return word in _foreign_names()[1]


@cache
def _foreign_names() -> tuple[dict[str, int], set[str]]:
    """Month names that mean one month in every language that has them, and weekday names."""
    from babel import Locale

    meanings: dict[str, set[int]] = {"mrz": {3}, "sep": {9}}
    weekdays = {"tues", "thur", "thurs", *"月火水木金土日"}
    for locale in map(Locale, ["en", *_LANGUAGES.split()]):
        for context in ("format", "stand-alone"):
            for width in ("abbreviated", "wide"):
                for number, name in locale.months[context][width].items():
                    meanings.setdefault(normalised(name), set()).add(number)
                for name in locale.days[context][width].values():
                    weekdays.update(normalised(name).split())
    return {name: min(months) for name, months in meanings.items() if len(months) == 1}, weekdays
