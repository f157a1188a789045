"""Finding the table in a JSON document, among whatever wraps it."""

from collections import defaultdict
from itertools import chain
from typing import Any

import numpy as np

from riskbatch.errors import FileError, NoRowsError
from riskbatch.tables.format import FileFormat, mend
from riskbatch.tables.structured.frame import Frame, as_cells, refuse_vast
from riskbatch.tables.structured.json_text import parse_json, too_deep
from riskbatch.tables.structured.messages import refuse_error, refuse_remark
from riskbatch.tables.structured.metadata import (
    Facts,
    facts_in,
    holds_metadata,
    label_of,
    refuse_other_intervals,
    with_facts,
)
from riskbatch.tables.structured.polygon import aggregate_records, is_aggregates
from riskbatch.tables.structured.records import (
    DEEPEST,
    UNNAMED,
    Record,
    flattened,
    from_object,
    from_rows,
    is_code,
    is_day,
    is_nested,
    is_wrapper,
)
from riskbatch.tables.structured.yahoo import chart_records, is_chart
from riskbatch.tables.vocabulary import book_role, normalised, price_role
from riskbatch.words import listing

# The keys on the way to a table, less those that are symbols or days.
_Path = tuple[str, ...]

_NO_DATA = {"schema", "links", "pagination", "errors", "warnings", "columns", "series detail"}
# Dated amounts that would pass for closes.
_EVENTS = {"dividends", "splits", "events", "earnings", "market caps", "total volumes", "volumes"}
_COUNTS = {"results count", "count", "total", "total count"}
_NEXT_PAGES = {"next url", "next page token", "next page", "next cursor"}


def json_frame(name: str, text: str, form: FileFormat) -> Frame:
    search = _Search(name, form)
    search.visit(parse_json(name, text), (), {}, 0)
    records = search.chosen()
    keys = list(dict.fromkeys(chain.from_iterable(records)))
    refuse_vast(name, len(keys) * len(records))
    if "close" not in form.columns and not form.wide:
        _refuse_mixed_closes(name, records, keys)
    return Frame(
        ["" if key.startswith(UNNAMED) else key for key in keys],
        [as_cells([record.get(key) for record in records]) for key in keys],
        np.arange(1, len(records) + 1),
        list(dict.fromkeys(search.notes)),
        search.zones.pop() if len(search.zones) == 1 else None,
        search.split_adjusted,
    )


def _refuse_mixed_closes(name: str, records: list[Record], keys: list[str]) -> None:
    """One column is read, so records that call their close something else would be lost."""
    named = [key for key in keys if price_role(key)[0] == "close"]
    if len(named) < 2 or any(book_role(key)[0] == "quantity" for key in keys):
        return
    best = min(named, key=lambda key: price_role(key)[1])
    for number, record in enumerate(records, 1):
        if best not in record and (other := next(filter(record.get, named), None)):
            raise FileError(
                f"{name} record {number}: has {other!r} where others have {best!r}; give them one "
                f"name, or to read only one, {mend(name, 'columns.close')}"
            )


class _Search:
    def __init__(self, name: str, form: FileFormat) -> None:
        self._name, self._form = name, form
        self._tables: dict[_Path, list[Record]] = defaultdict(list)
        self._envelopes: list[Record] = []
        self._saw_empty = False
        self.notes: list[str] = []
        self.zones: set[str] = set()
        self.split_adjusted = False

    def visit(self, node: Any, path: _Path, facts: Facts, depth: int) -> None:
        if depth > DEEPEST:
            raise too_deep(self._name)
        if not node:
            self._add([], path, facts)
        elif isinstance(node, dict):
            self._visit_object(node, path, facts, depth)
        elif isinstance(node[0], list) and not any(map(is_nested, node[0])):
            self._add(from_rows(self._name, node) if node[0] else [], path, facts)
        elif any(map(is_nested, node)):
            self._visit_list(node, path, facts, depth)

    def _visit_list(self, items: list[Any], path: _Path, facts: Facts, depth: int) -> None:
        for number, item in enumerate(items, 1):
            if not is_nested(item) and item is not None:
                raise FileError(f"{self._name} record {number}: is not an object; mend it")
        items = list(filter(None, items))
        if any(isinstance(item, list) or _wraps_a_table(item) for item in items):
            for item in items:
                self.visit(item, path, facts, depth + 1)
            return
        for item in items:
            # An error among the records would pass for a row with nothing in it.
            if len(items) == 1 or item.keys() != items[0].keys() or item is items[0]:
                self._check_record(item)
        self._add([flattened(self._name, item) for item in items], path, facts)

    def _check_record(self, record: Record) -> None:
        if not any(map(is_day, record.values())) and not _has_role(record, "quantity"):
            self._envelopes.append(record)
            refuse_error(self._name, {key: record[key] for key in record.keys() - {"code"}})

    def _visit_object(self, node: Record, path: _Path, facts: Facts, depth: int) -> None:
        name, outer = self._name, facts
        refuse_error(name, node)
        self._envelopes.append(node)
        facts = facts | facts_in(node)
        labels = {normalised(key): value for key, value in node.items()}
        if any(map(labels.get, _NEXT_PAGES)):
            self.notes.append("this is one page of a longer answer; ask for fewer days at a time")
        if is_chart(node):
            refuse_other_intervals(name, facts.get("interval"))
            self.split_adjusted = True
            self._add(chart_records(name, node, self._form, self.notes), path, facts)
        elif is_aggregates(node):
            self.split_adjusted = node.get("adjusted") is True
            self._add(aggregate_records(name, node), path, facts)
        elif not _holds_rows(node) and (record := _as_one_record(name, node)):
            self._add([record], path, outer)
        elif (records := from_object(name, node, path[-1] if path else "")) is not None:
            self._add(records, path, facts)
        else:
            self._saw_empty |= 0 in map(labels.get, _COUNTS) or labels.get("s") == "no_data"
            self._visit_children(node, path, facts, depth)

    def _visit_children(self, node: Record, path: _Path, facts: Facts, depth: int) -> None:
        for key, child in node.items():
            self._saw_empty |= child is None and is_wrapper(key)
            is_about = holds_metadata(key) and isinstance(child, dict) and not _holds_rows(child)
            if not is_nested(child) or is_about or normalised(key) in _NO_DATA:
                continue
            if is_day(key):
                self.visit(child, path, facts | {"date": key}, depth + 1)
            elif (is_code(key) and "symbol" not in facts) or self._form.renames(key):
                self.visit(child, path, facts | {"symbol": key}, depth + 1)
            else:
                self.visit(child, (*path, key), facts, depth + 1)

    def _add(self, records: list[Record], path: _Path, facts: Facts) -> None:
        if not records:
            self._saw_empty |= not _is_events(path)
            return
        if not _is_events(path):
            refuse_other_intervals(self._name, records[0].get("interval", facts.get("interval")))
        self.zones |= {str(facts["zone"])} if "zone" in facts else set()
        self._tables[path] += with_facts(records, facts, self._form)

    def chosen(self) -> list[Record]:
        name, wanted = self._name, self._form.sheet
        titles = {".".join(path): path for path, rows in self._tables.items() if _is_table(rows)}
        if wanted and any(titles):
            if wanted not in titles:
                raise FileError(f"{name}: no table {wanted!r}; it has {listing(list(titles))}")
            return self._tables[titles[wanted]]
        likely = self._likely(titles)
        if len(likely) == 1:
            refuse_other_intervals(name, normalised(likely[0]))
            if others := [title for title in titles if title not in likely]:
                self.notes.append(f"read {likely[0]} and skipped {listing(others)}")
            return self._tables[titles[likely[0]]]
        if likely or (titles and not self._saw_empty):
            raise FileError(
                f"{name}: can't tell which table to read ({listing(list(titles))}); "
                + mend(name, 'sheet = "...", or list them in symbols if each is a series,')
            )
        return self._last_resort()

    def _likely(self, titles: dict[str, _Path]) -> list[str]:
        """The titles of the tables that may be the one meant."""
        likely = [title for title, path in titles.items() if not _is_events(path)]
        # Beside an empty list, a table with no amounts only describes it.
        priced = [title for title in likely if _has_amounts(self._tables[titles[title]][0])]
        likely = priced if priced or self._saw_empty else likely
        return [title for title in likely if "daily" in normalised(title).split()] or likely

    def _last_resort(self) -> list[Record]:
        """Where nothing looks like a table: the only records that there are, or a refusal."""
        name = self._name
        for envelope in self._envelopes:
            refuse_remark(name, envelope)
        if self._saw_empty:
            raise NoRowsError(f"{name}: the JSON holds no rows; fetch it again or remove it")
        if len(self._tables) == 1:
            return next(iter(self._tables.values()))
        raise FileError(f"{name}: no table found in this JSON; supply a list of records")


def _is_events(path: _Path) -> bool:
    return not _EVENTS.isdisjoint(map(normalised, path))


def _has_role(record: Record, *roles: str) -> bool:
    """Among its own plain fields."""
    keys = [label_of(key) for key, value in record.items() if not is_nested(value)]
    return any(price_role(key)[0] in roles or book_role(key)[0] in roles for key in keys)


def _has_amounts(record: Record) -> bool:
    texts = (value for value in record.values() if isinstance(value, str))
    return (
        _has_role(record, "close", "adjusted", "quantity", "value")
        or any(type(value) in (int, float) for value in record.values())
        or any(text.replace(".", "", 1).isdigit() for text in texts)
    )


def _is_table(records: list[Record]) -> bool:
    return _has_role(records[0], "date", "symbol") or any(map(is_day, records[0].values()))


def _holds_rows(node: Record, depth: int = 0) -> bool:
    for value in node.values():
        if isinstance(value, list) and (not value or is_nested(value[0]) or is_day(value[0])):
            return True
        is_object = isinstance(value, dict) and value and depth < DEEPEST
        if is_object and (is_day(next(iter(value))) or _holds_rows(value, depth + 1)):
            return True
    return False


def _wraps_a_table(item: Record) -> bool:
    """A holding with its lots, or a day's close with its events, is still one record."""
    if not any(map(is_nested, item.values())):
        return False
    if is_chart(item):
        return True
    filled = {key: value for key, value in item.items() if value or is_wrapper(key)}
    is_close = _has_role(item, "date") and _has_role(item, "close") and not _has_history(item)
    return _holds_rows(filled) and not (is_close or _has_role(item, "quantity"))


def _has_history(item: Record) -> bool:
    return any(is_wrapper(key) and isinstance(value, list) for key, value in item.items())


def _rates_by_code(node: Record) -> Record | None:
    """The first wrapped object that has a plain value for each code, as `rates` may."""
    for key, value in node.items():
        is_keyed = isinstance(value, dict) and value and all(map(is_code, value))
        if is_keyed and is_wrapper(key) and not any(map(is_nested, value.values())):
            return dict(value)
    return None


def _as_one_record(name: str, node: Record) -> Record | None:
    """An object that is a row: a day's close, a holding, or one day's table of rates."""
    dates = {key: node[key] for key in node if price_role(key)[0] == "date" and is_day(node[key])}
    if dates and (rates := _rates_by_code(node)):
        return dates | rates
    if any(isinstance(value, list) or is_day(key) for key, value in node.items()):
        return None
    is_dated = bool(dates) or any(isinstance(v, str) and is_day(v) for v in node.values())
    is_quote = is_dated and _has_role(node, "close", "adjusted", "quantity", "value", "pnl")
    is_wide = bool(dates) and any(is_code(key) and not is_nested(node[key]) for key in node)
    return flattened(name, node) if is_quote or is_wide or _is_plain_entry(node) else None


def _is_plain_entry(node: Record) -> bool:
    """A holding, or an instrument's terms, with nothing nested in it."""
    is_entry = _has_role(node, "symbol") and _has_role(node, "quantity", "kind")
    return is_entry and not any(map(is_nested, node.values()))
