"""The ways in which JSON spells a table, each turned into records."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import Any

from riskbatch.errors import FileError
from riskbatch.tables.cells.dates import looks_like_date
from riskbatch.tables.structured.frame import INDEX, cell_text, refuse_vast
from riskbatch.tables.structured.json_text import too_deep
from riskbatch.tables.vocabulary import book_role, is_known, normalised, price_role

Record = dict[str, Any]

DEEPEST = 20
# Starts the key of a column that has no header.
UNNAMED = "\0column "
_SAMPLE = 50
_COLUMN_LISTS = ("columns", "column_names", "columnNames", "fields", "headers", "header")
_ROW_LISTS = ("data", "rows", "values")
_WRAPPED_VALUES = ("v", "raw", "value", "amount")
# Keys that only wrap what is under them, and so name neither a series nor a field.
_WRAPPERS = (
    "data, result, results, rows, records, items, values, value, series, history, historical,"
    " observations, price, prices, rate, rates, quote, quotes, closes, bar, bars, candles, ohlc,"
    " ohlcv, eod, daily, fields, attributes, instrument, security, contract, response, payload"
)
_WRAPPER_WORDS = set(_WRAPPERS.split(", "))


def is_wrapper(key: str) -> bool:
    return normalised(key) in _WRAPPER_WORDS


def is_code(key: str) -> bool:
    is_word = is_wrapper(key) and len(key) > 3
    return re.fullmatch(r"[A-Z\d^][A-Z\d^=._/:& -]{0,30}", key) is not None and not is_word


def is_day(key: object) -> bool:
    text = cell_text(key)
    return re.fullmatch(r"-?\d{9,19}", text) is not None or looks_like_date(text)


def is_nested(value: object) -> bool:
    return isinstance(value, (dict, list))


def are_days(keys: Iterable[object]) -> bool:
    """Most are enough: a spoilt one is then refused as a date."""
    sample = list(islice(keys, _SAMPLE))
    return 2 * sum(map(is_day, sample)) > len(sample)


def _are_counters(keys: Iterable[str]) -> bool:
    return all(re.fullmatch(r"0|[1-9]\d{0,6}", key) for key in islice(keys, _SAMPLE))


def _is_flat(value: object, kind: type) -> bool:
    if not (value and isinstance(value, (dict, list)) and isinstance(value, kind)):
        return False
    cells = value.values() if isinstance(value, dict) else value
    return not any(map(is_nested, islice(cells, _SAMPLE)))


def flattened(name: str, record: Record, depth: int = 0) -> Record:
    """The fields of nested objects, under their own names where the outer one adds nothing."""
    if dict not in map(type, record.values()):
        return record
    if depth > DEEPEST:
        raise too_deep(name)
    flat: Record = {}
    for key, value in record.items():
        if not isinstance(value, dict):
            flat[key] = value
            continue
        inner = dict(flattened(name, value, depth + 1))
        own = next((leaf for leaf in _WRAPPED_VALUES if leaf in inner), None)
        if own and (len(inner) == 1 or (is_known(key) and "close" not in inner)):
            flat[key] = inner.pop(own)
        for leaf, cell in inner.items():
            is_free = leaf not in record and leaf not in flat
            stands_alone = is_wrapper(key) or (price_role(key)[0] == "close" and leaf == "currency")
            flat[leaf if is_free and stands_alone else f"{key}.{leaf}"] = cell
    return flat


def from_rows(name: str, rows: list[Any], headers: list[str] | None = None) -> list[Record]:
    """Rows as lists. With no `headers`, a first row of words is the header."""
    if headers is None and all(isinstance(cell, str) and not is_day(cell) for cell in rows[0]):
        headers, rows = rows[0], rows[1:]
    headers = headers or [f"{UNNAMED}{at}" for at in range(len(rows[0]) if rows else 0)]
    if len(set(headers)) < len(headers):
        raise FileError(f"{name}: two columns have one name; rename one of them")
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or len(row) != len(headers):
            raise FileError(
                f"{name} record {number}: is not a list of {len(headers)} values, one for each "
                "column; mend it"
            )
    return [dict(zip(headers, row, strict=True)) for row in rows]


def from_object(name: str, node: Record, key: str) -> list[Record] | None:
    """The table that this object spells, if it is one. `key` is what it stands under."""
    for reading in (_from_split, _from_arrays, _from_labelled_columns):
        if (records := reading(name, node)) is not None:
            return records
    if are_days(node):
        if not any(map(is_nested, node.values())):
            header = key if is_known(key) else "close"
            return [{"date": day, header: value} for day, value in node.items()]
        if all(isinstance(value, dict) or value is None for value in node.values()):
            return _labelled_rows(name, node)
    elif node and all(_is_flat(value, dict) for value in node.values()):
        has_fields = any(map(is_known, next(iter(node.values()))))
        if has_fields and (_are_counters(node) or all(map(is_code, node))):
            return _labelled_rows(name, node)
    return None


def _labelled_rows(name: str, node: Record) -> list[Record]:
    return [{INDEX: label, **flattened(name, row or {})} for label, row in node.items()]


def _from_split(name: str, node: Record) -> list[Record] | None:
    """Headers in one list and rows in another, as in pandas' `split`."""
    rows = next((node[key] for key in _ROW_LISTS if isinstance(node.get(key), list)), None)
    named = next((node[key] for key in _COLUMN_LISTS if isinstance(node.get(key), list)), None)
    index = node.get("index")
    if rows is None or (rows and isinstance(rows[0], dict)):
        return None
    if named is not None:
        records = from_rows(name, rows, list(map(_header, named)))
    elif isinstance(index, list) and "name" in node:
        records = [{cell_text(node["name"]) or "close": value} for value in rows]
    else:
        return None
    if not isinstance(index, list):
        return records
    _refuse_uneven(name, {"index": index, "data": records})
    return [_index_fields(label) | record for label, record in zip(index, records, strict=True)]


def _header(column: object) -> str:
    if isinstance(column, dict):
        return cell_text(column.get("name"))
    return str(tuple(column)) if isinstance(column, list) else cell_text(column)


def _index_fields(label: object) -> Record:
    levels = label if isinstance(label, list) else [label]
    return {f"{INDEX}{at}": level for at, level in enumerate(levels)}


def _from_arrays(name: str, node: Record) -> list[Record] | None:
    """Columns as parallel arrays, one of which says whose or which day's each row is."""
    if not any(_is_flat(value, list) for value in node.values()):
        return None
    arrays = {key: value for key, value in flattened(name, node).items() if _is_flat(value, list)}
    keys = [
        key for key in arrays if book_role(key)[0] in ("date", "symbol") or are_days(arrays[key])
    ]
    if len(arrays) < 2 or not keys:
        return None
    _refuse_uneven(name, arrays)
    return [dict(zip(arrays, row, strict=True)) for row in zip(*arrays.values(), strict=True)]


def _refuse_uneven(name: str, arrays: dict[str, list[Any]]) -> None:
    (first, values), *others = arrays.items()
    for key, other in others:
        if len(other) != len(values):
            raise FileError(
                f"{name}: {first!r} has {len(values):,} values and {key!r} has {len(other):,}, so "
                "they can't be paired; fetch it again"
            )


def _from_labelled_columns(name: str, node: Record) -> list[Record] | None:
    """An object for each column, keyed by day, number or symbol, as in pandas' `columns`."""
    columns = {key: value for key, value in node.items() if _is_flat(value, dict)}
    if not columns or are_days(node):
        return None
    dated = {key: value for key, value in columns.items() if are_days(value)}
    unnamed = [key for key in dated if is_wrapper(key) and not is_known(key)]
    if len(unnamed) == 1 and "close" not in dated:
        columns = {"close" if key in unnamed else key: value for key, value in dated.items()}
    elif dated:
        columns = dated
    elif not (len(columns) == len(node) and _share_row_labels(columns)):
        return None
    rows: dict[str, Record] = {}
    for header, column in columns.items():
        for label, value in column.items():
            rows.setdefault(label, {INDEX: label})[header] = value
    refuse_vast(name, len(rows) * len(columns))
    return list(rows.values())


def _share_row_labels(columns: dict[str, Record]) -> bool:
    """Whether every column has the same keys, and those are row numbers or symbols."""
    labels = next(iter(columns.values()))
    is_square = all(column.keys() == labels.keys() for column in columns.values())
    by_symbol = all(map(is_code, labels)) and not all(map(is_code, columns))
    return is_square and (_are_counters(labels) or by_symbol)
