"""Numbers in any spelling. One decimal mark is chosen for a whole column."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.tables.cells.cell_errors import is_not_available
from riskbatch.tables.cells.column import Column, trimmed
from riskbatch.tables.format import mend

_MISSING = {
    *[
        "n/a",
        "na",
        "n.a.",
        "n.a",
        "nan",
        "null",
        "none",
        "nil",
        "nd",
        "n/d",
        "n.d.",
        "n.v.",
        "k.a.",
        "s/d",
        "missing",
        "holiday",
        "closed",
    ],
    *[
        ".",
        "..",
        "...",
        "-",
        "--",
        "---",
        "–",
        "—",
        "?",
        "<na>",
        "\\n",
    ],
    *("", "no data", "not available", "bank holiday"),
}
_CURRENCY_WORD = r"[A-Z]{3}|GBp|[A-Z]{0,2}\$|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|R|p|lei|руб\.?|円|元|원"
_CURRENCY = re.compile(rf"^(?:{_CURRENCY_WORD})(?![A-Za-z])|(?<![A-Za-z])(?:{_CURRENCY_WORD})$")
_NUMBER = re.compile(r"(?P<digits>[.,]?\d[\d.,' ]*)(?P<power>[eE][+-]?\d{1,3})?")
_NOT_PLAIN = re.compile(r"[^0-9.eE+\- \n]")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SHAPES = {
    point: re.compile(
        rf"(?:\d*|[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}})"
        rf"(?:[{point}]\d*)?"
    )
    for point, group in (".,", ",.")
}
_TO_PLAIN = {mark: str.maketrans(mark, ".", ".,' ".replace(mark, "")) for mark in _SHAPES}


def is_missing(cell: str) -> bool:
    text = trimmed(cell).casefold()
    return text in _MISSING or text.startswith("$$er") or is_not_available(text)


@lru_cache(maxsize=4096)
def looks_like_number(cell: str) -> bool:
    return _split(cell) is not None


def decimal_mark_of(cell: str) -> str | None:
    """The decimal mark that this one cell proves, if it proves one."""
    found = _split(cell.rstrip("%KMB "))
    if found is None:
        return None
    fitting = [point for point, shape in _SHAPES.items() if shape.fullmatch(found[1])]
    return fitting[0] if len(fitting) == 1 else None


def parse_numbers(
    column: Column, stated: str | None, mark_elsewhere: Callable[[str], str | None]
) -> tuple[Floats, str]:
    """The values, NaN where missing, and the decimal mark.

    Where no cell settles the mark, `mark_elsewhere` is asked, given the mark in doubt.
    """
    plain = plain_values(column) if stated != "," else None
    if plain is not None and (stated or any(map(decimal_mark_of, column.cells[:50]))):
        return plain, "."
    codes, texts = column.distinct()

    def refuse(index: int, problem: str) -> Exception:
        return column.error(int((codes == index).argmax()), problem)

    mark = stated or next(filter(None, map(decimal_mark_of, texts)), None)
    parts = [_split(text) for text in texts]
    doubts = (index for index, one in enumerate(parts) if one and _EITHER_WAY.fullmatch(one[1]))
    if mark is None and (doubt := next(doubts, None)) is not None:
        mark = mark_elsewhere("," if "," in texts[doubt] else ".")
        if mark is None:
            setting = mend(column.file, 'decimal = "." or ","')
            raise refuse(doubt, f"could have a decimal mark or a thousands mark; {setting}")
    mark = mark or "."
    values = np.full(len(texts), np.nan)
    for index, one in enumerate(parts):
        if one and _SHAPES[mark].fullmatch(one[1]):
            values[index] = float(one[0] + one[1].translate(_TO_PLAIN[mark]) + one[2])
        elif not is_missing(texts[index]):
            raise refuse(index, f"is not a number with {mark!r} as its decimal mark; correct it")
    if np.isinf(values).any():
        raise refuse(int(np.isinf(values).argmax()), "is too large to be a number; correct it")
    return values[codes], mark


def readings_of(cell: str) -> dict[str, float]:
    """Its value under each decimal mark that it fits."""
    if (found := _split(cell)) is None:
        return {}
    sign, digits, power = found
    return {
        mark: float(sign + digits.translate(_TO_PLAIN[mark]) + power)
        for mark, shape in _SHAPES.items()
        if shape.fullmatch(digits)
    }


def plain_values(column: Column) -> Floats | None:
    """The usual case, at C speed."""
    if not _NOT_PLAIN.search("\n".join(column.cells)):
        with suppress(ValueError):
            values = np.where(column.cells == "", "nan", column.cells).astype(float)
            return None if np.isinf(values).any() else values
    return None


def _split(cell: str) -> tuple[str, str, str] | None:
    """A number's sign, its digits and marks, and its power of ten."""
    text, negative = cell, False
    if not (found := _NUMBER.fullmatch(text)):
        text = unicodedata.normalize("NFKC", trimmed(cell)).replace("’", "'")
        text = re.sub("[−–]", "-", text).lstrip("'")
        for _ in range(2):
            text = _CURRENCY.sub("", text)
            text = "".join(char for char in text if unicodedata.category(char) != "Sc").strip()
            if not negative and (signed := re.fullmatch(r"\((.*)\)|-(.*)|(.*)-", text)):
                text, negative = "".join(filter(None, signed.groups())).strip(), True
        found = _NUMBER.fullmatch(text if negative else text.removeprefix("+"))
    if not found:
        return None
    return "-" * negative, found["digits"].strip(), found["power"] or ""
