"""The user's table of instruments: a row for each symbol, and a column for each key."""

import re
from collections.abc import Sequence
from datetime import date
from typing import Literal

import numpy as np

from riskbatch import clock
from riskbatch.config.tables import filled_tables, symbol_column, symbols_of
from riskbatch.errors import FileError, SettingsError
from riskbatch.instruments.kinds import KINDS, every_key, read_terms, unpriced_feature
from riskbatch.instruments.terms import Terms
from riskbatch.market.listing import CODES, LABELS, OWN_LABEL
from riskbatch.tables.cells.cell_errors import is_error
from riskbatch.tables.cells.column import Column, trimmed
from riskbatch.tables.cells.numbers import is_missing, parse_numbers
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import normalised
from riskbatch.words import suggestion

_DESCRIPTIONS = ("name", "description", "comment", "comments", "note", "notes", "remarks")
_IGNORED = (*_DESCRIPTIONS, "")
_OTHER_NAMES = {"maturity_date": "maturity", "coupon_rate": "coupon", "start_date": "start"}
# A maturity written with two digits is at most so many years ahead.
_LONGEST_YEARS = 50


def read_instruments(tables: Sequence[Table]) -> dict[str, Terms]:
    instruments: dict[str, Terms] = {}
    for table in filled_tables(tables):
        columns, described = _columns(table)
        for row, symbol in enumerate(symbols_of(table)):
            given = {key: values[row] for key, values in columns.items() if row in values}
            kind = KINDS.get(str(given.get("kind")))
            if kind and "ignoring" in kind.model_fields and "ignoring" not in given:
                given["ignoring"] = unpriced_feature(" ".join(table.cells[row, described]))
            try:
                instrument = read_terms(given, f"{table.name} line {table.lines[row]}: ")
            except SettingsError as error:
                raise FileError(str(error)) from None
            if instruments.setdefault(symbol, instrument) != instrument:
                raise table.column(table.key).error(row, "is described twice; keep one row")
    return instruments


def _columns(table: Table) -> tuple[dict[str, dict[int, object]], list[int]]:
    """Each key's filled cells by row, and the columns that describe an instrument in words."""
    keys, columns, described = every_key(), dict[str, dict[int, object]](), [symbol_column(table)]
    for at, header in enumerate(table.headers):
        key = normalised(header).replace(" ", "_")
        key = _OTHER_NAMES.get(key, key)
        if at == described[0]:
            continue
        if key in keys and key not in (*LABELS, *CODES):
            columns[key] = _values(table, at, key, keys[key])
        elif key in (*LABELS, *CODES) or key.startswith(OWN_LABEL):
            # A label never costs the file: a failed look-up leaves a holding without one.
            texts = enumerate(map(trimmed, table.cells[:, at]))
            columns[key] = {
                row: text for row, text in texts if text.strip("-") and not is_error(text)
            }
            described += [at] * (key.removeprefix(OWN_LABEL) in _DESCRIPTIONS)
        elif key in _DESCRIPTIONS:
            described.append(at)
        elif key not in _IGNORED:
            feature = unpriced_feature(header)
            advice = suggestion(key, keys)
            if feature:
                advice = (
                    f'riskbatch doesn\'t price {feature} bonds, so say "{feature}" under ignoring'
                )
            raise FileError(
                f"{table.name}: unknown column {header!r}; {advice} (a column named "
                f"{OWN_LABEL}... is your own label)"
            )
    return columns, described


def _values(table: Table, at: int, key: str, takes: set[object]) -> dict[int, object]:
    """A column's filled cells by row, as the type that the key takes."""
    column = table.column(at)
    typed, is_keyword = bool(takes & {float, int, date}), key == "kind" or Literal in takes
    texts = {
        row: text
        for row, text in enumerate(column.texts())
        if text and not ((typed or Literal in takes) and is_missing(text))
    }
    values: dict[int, object] = {
        row: text.lower() if is_keyword else text for row, text in texts.items()
    }
    rows = [
        row
        for row, text in texts.items()
        if str not in takes or re.fullmatch(r"[\d.,% eE-]+", text)
    ]
    if typed and rows:
        cells = np.array([texts[row].rstrip("% ") for row in rows], object)
        filled = Column(column.file, column.header, cells, column.lines[rows])
        if date in takes:
            days = zip(rows, map(date.fromordinal, table.dates(filled).tolist()), strict=True)
            return {
                row: _maturity(day, texts[row]) if key == "maturity" else day for row, day in days
            }
        numbers, _ = parse_numbers(filled, table.form.decimal, table.mark_elsewhere)
        in_percent = "%" in column.header and key in ("coupon", "fixed_rate", "margin", "spread")
        for row, number in zip(rows, numbers.tolist(), strict=True):
            values[row] = number / 100 if in_percent or texts[row].endswith("%") else number
    return values


def _maturity(day: date, written: str) -> date:
    """11/15/53 is in 2053, though a close so dated is of 1953."""
    lies_ahead = day.year + 100 <= clock.now().year + _LONGEST_YEARS
    return day.replace(year=day.year + 100) if lies_ahead and str(day.year) not in written else day
