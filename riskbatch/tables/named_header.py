"""The header that a source's settings were written for, where we would now guess another."""

import re

from riskbatch.tables.cells.cell_errors import is_error
from riskbatch.tables.cells.numbers import is_missing
from riskbatch.tables.format import BAR_ROLES, FileFormat
from riskbatch.tables.header import is_value
from riskbatch.tables.vocabulary import is_known, price_role

_ROWS = 12


def named_header(
    above: dict[int, list[str]],
    guess: int | None,
    key: int,
    filled: set[int],
    form: FileFormat,
    stem: str,
) -> int | None:
    """Only the row that 1.0.0 chose may overrule `guess`, or any mapped `USD` could win."""
    former = _former_header(above, filled, form)
    if former is None or former == guess or is_error(above[former][key]):
        return guess
    old, new = above[former], [] if guess is None else above[guess]
    stated = _needed_headers(form)
    if not stated <= set(map(str.casefold, old)):
        return guess
    if not stated <= set(map(str.casefold, new)):
        return former
    if "close" in form.columns and not form.wide:
        # The header then names no series, but a `Ticker` row does if it isn't the header.
        return former if any(lists_symbols(row, key) for row in (old, new) if row) else guess
    return former if _names_the_series(old, new, key, filled - {key}, form, stem) else guess


def _needed_headers(form: FileFormat) -> set[str]:
    needed = (name for role, name in form.columns.items() if role not in BAR_ROLES)
    return {name.casefold() for name in needed if isinstance(name, str)}


def _names_the_series(
    old: list[str], new: list[str], key: int, columns: set[int], form: FileFormat, stem: str
) -> bool:
    """Whether `symbols` or `wide` was written for the row `old`. With no guess, `new` is empty."""
    names = [old[at] for at in columns if old[at]]
    if len(set(names)) < len(names) or (new and any(form.renames(new[at]) for at in columns)):
        return False
    if any(map(form.renames, names)):
        return True
    if not form.wide:
        # Under a header such as `Price`, the series went by the file's name.
        return stem in form.symbols and any(price_role(name)[0] == "close" for name in names)
    return (not new and _will_do_for_wide(old[key], names)) or lists_symbols(old, key)


def _will_do_for_wide(label: str, names: list[str]) -> bool:
    """`wide` asks for a header, but a time stamp or a close with no date is none."""
    is_label = not (is_missing(label) or re.search(r"\d", label))
    return is_label and (len(names) > 1 or not any(map(is_value, names)))


def lists_symbols(row: list[str], key: int) -> bool:
    return price_role(row[key])[0] == "symbol"


def _former_header(above: dict[int, list[str]], filled: set[int], form: FileFormat) -> int | None:
    """The rule of 1.0.0: the most words that we know, then the fullest row, then the last."""
    scores = []
    for index, row in list(above.items())[-_ROWS:]:
        covered = sum(bool(row[column]) for column in filled)
        known = sum(is_known(cell) or cell in form.columns.values() for cell in row)
        wordy = known or not any(re.fullmatch(r"-?\d*[.,]\d+", cell) for cell in row)
        spans = covered * 2 >= len(filled) and (sum(map(bool, row)) > 1 or not row[0] or known)
        if wordy and (spans or known > 1):
            scores.append((known, covered, index))
    return max(scores)[-1] if scores else None
