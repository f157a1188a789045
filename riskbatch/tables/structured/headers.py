"""A frame's headers and dates, put as a spreadsheet would have them."""

import re
from dataclasses import replace

import numpy as np

from riskbatch.arrays import Cells
from riskbatch.errors import FileError
from riskbatch.tables.format import LEFT_COLUMNS, FileFormat
from riskbatch.tables.structured.frame import INDEX, Frame, refuse_vast
from riskbatch.tables.structured.records import are_days
from riskbatch.tables.structured.stamps import readable_stamps
from riskbatch.tables.vocabulary import book_role, is_known, price_role

_SHORT_KEYS = {
    "t": "date",
    "T": "ticker",
    "S": "symbol",
    "o": "open",
    "h": "high",
    "l": "low",
    "c": "close",
    "v": "volume",
}
_LEVELS = re.compile(r"\('.*'\)")
_COUNTERS = ("index", "level_0")


def tidied(name: str, frame: Frame, form: FileFormat) -> Frame:
    frame = _stacked(name, _with_named_index(frame))
    headers, columns = list(frame.headers), list(frame.columns)
    if {"t", "c"} <= set(headers):
        stated = form.columns.values()
        headers = [key if key in stated else _SHORT_KEYS.get(key, key) for key in headers]
    dated = [at for at in range(len(headers)) if _heads_dates(headers, at, form)]
    for at in dated:
        columns[at] = readable_stamps(columns[at], frame.zone, stay_in_utc=bool(form.timezone))
    if dated and dated[0] >= LEFT_COLUMNS and int not in map(type, form.columns.values()):
        headers.insert(0, headers.pop(dated[0]))
        columns.insert(0, columns.pop(dated[0]))
    return replace(frame, headers=headers, columns=columns)


def _heads_dates(headers: list[str], at: int, form: FileFormat) -> bool:
    if (stated := form.columns.get("date")) is not None:
        return not form.date_format and str(stated).casefold() in (
            headers[at].casefold(),
            f"{at + 1}",
        )
    is_first_unnamed = at == 0 and not any(headers)
    is_named = book_role(headers[at])[0] == "date" or headers[at] in ("t", "ts")
    return not form.date_format and (is_named or is_first_unnamed)


def _with_named_index(frame: Frame) -> Frame:
    """Row labels are days, symbols, or a count that means nothing."""
    roles = {role for role, rank in map(book_role, frame.headers) if rank < 2}
    headers, columns = [], []
    for header, column in zip(frame.headers, frame.columns, strict=True):
        if header.startswith(INDEX) or header in _COUNTERS:
            if are_days(column):
                header = "date"
            elif "symbol" in roles or _is_count(column, is_dated="date" in roles):
                continue
            elif header.startswith(INDEX):
                header = "symbol"
        headers.append(header)
        columns.append(column)
    return replace(frame, headers=headers, columns=columns)


def _is_count(labels: Cells, *, is_dated: bool) -> bool:
    """Tickers may be numbers too, but then they are long, and few."""
    if not all(re.fullmatch(r"0|[1-9]\d*", label) for label in labels[:1000]):
        return False
    numbers = sorted(set(map(int, labels[:1000])))
    is_dense = len(numbers) > 1 and numbers[-1] - numbers[0] < 3 * len(numbers)
    return numbers[0] < 100 or (is_dated and is_dense)


def _stacked(name: str, frame: Frame) -> Frame:
    """Headers such as ('Close', 'AAPL') become a column of symbols and one for each field."""
    levels = [re.findall(r"'([^']*)'", h) if _LEVELS.fullmatch(h) else [h] for h in frame.headers]
    shared = {at: parts[0] for at, parts in enumerate(levels) if not any(parts[1:])}
    own = {at: parts for at, parts in enumerate(levels) if at not in shared}
    if not own:
        return replace(frame, headers=list(shared.values()))
    symbol_level, field_level = _symbol_and_field_levels(name, frame, own)
    places = {(parts[symbol_level], parts[field_level]): at for at, parts in own.items()}
    if len(places) < len(own):
        raise FileError(f"{name}: two columns have one name; rename one of them")
    symbols, fields = (list(dict.fromkeys(side)) for side in zip(*places, strict=True))
    rows = len(frame.numbers)
    refuse_vast(name, rows * len(symbols) * len(fields))
    blank = np.full(rows, "", object)
    columns = [np.tile(frame.columns[at], len(symbols)) for at in shared]
    columns.append(np.repeat(np.array(symbols, object), rows))
    for one in fields:
        found = (places.get((symbol, one)) for symbol in symbols)
        columns.append(np.concatenate([blank if at is None else frame.columns[at] for at in found]))
    headers = [*shared.values(), "symbol", *fields]
    return replace(
        frame, headers=headers, columns=columns, numbers=np.tile(frame.numbers, len(symbols))
    )


def _symbol_and_field_levels(name: str, frame: Frame, own: dict[int, list[str]]) -> tuple[int, int]:
    """`own` has the levels of each header that has several, by column."""
    depth = min(map(len, own.values()))
    names = [{parts[level] for parts in own.values()} for level in range(depth)]
    field = max(range(depth), key=lambda level: _like_fields(names[level]))
    others = [level for level in range(depth) if level != field]
    varying = [level for level in others if len(names[level]) > 1] or others[-1:]
    if len(varying) > 1 or not any(map(is_known, names[field])):
        raise FileError(
            f"{name}: can't tell symbols from fields in headers such as {frame.headers[min(own)]}; "
            "save it with one level for each"
        )
    return varying[0], field


def _like_fields(names: set[str]) -> tuple[float, bool]:
    """LOW and NAV are tickers too, so it takes a level that is mostly fields."""
    roles = [price_role(name) for name in names]
    return sum(bool(role) for role, _ in roles) / len(roles), ("close", 0) in roles
