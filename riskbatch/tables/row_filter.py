"""The `rows` setting: applying it, and working out one that would settle a conflict."""

import json
import re
from dataclasses import replace

import numpy as np
import pandas as pd

from riskbatch.arrays import Flags, Floats
from riskbatch.errors import FileError
from riskbatch.tables.cells.cell_errors import is_error
from riskbatch.tables.cells.column import SPREADSHEET_ERROR, trimmed
from riskbatch.tables.format import mend
from riskbatch.tables.header import is_value
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import price_role
from riskbatch.words import listing


def filtered(name: str, tables: list[Table]) -> list[Table]:
    """One sheet or member may be left with no rows, but not the whole file."""
    kept = [_filtered(table) for table in tables]
    filled = [table for table in tables if len(table.cells)]
    if filled and not any(len(table.cells) for table in kept):
        table = filled[0]
        held = "; ".join(
            f"{header} holds {listing(list(map(repr, _values(table, header))), 8)}"
            for header in table.form.rows
        )
        raise FileError(
            f"{name}: no row matches {_setting(table.form.rows)} ({held}); "
            "correct that setting under [[sources]]"
        )
    return kept


def advice(table: Table, rows: tuple[int, int], keys: list[int], values: Floats) -> str | None:
    """What tells two rows apart, and a filter that leaves one value for each of the `keys`."""
    wanted: dict[int, str] = {}
    differences = {}
    for at, header in enumerate(table.headers):
        pair = [trimmed(table.cells[row, at]) for row in rows]
        if at not in keys and pair[0] != pair[1] and _holds_kinds(table, at):
            texts = pd.Series(table.column(at).cells).map(trimmed)
            wanted[at] = max(pair, key=lambda text: (texts == text).sum())
            differences[at] = f"{header} ({pair[0]!r} and {pair[1]!r})"
    frame = pd.DataFrame({at: table.column(at).distinct()[0] for at in keys}).assign(value=values)
    for columns in [*([at] for at in wanted), list(wanted)] if wanted else []:
        keep = np.all([_matching(table, at, [wanted[at]]) for at in columns], axis=0)
        left = frame[keep].dropna().drop_duplicates()
        if len(left) and not left.duplicated(keys).any():
            stated = {table.headers[_column(table, h)]: v for h, v in table.form.rows.items()}
            setting = _setting(stated | {table.headers[at]: [wanted[at]] for at in columns})
            return (
                f"they differ in {listing([differences[at] for at in columns])}, so to read one "
                f"kind only, {mend(table.name, setting)}"
            )
    return None


def _holds_kinds(table: Table, at: int) -> bool:
    """Words or small codes, such as market segments, under a header of their own."""
    header, sample = table.headers[at], table.sample(at)
    if not header or [one.casefold() for one in table.headers].count(header.casefold()) > 1:
        return False
    if all(cell.isdigit() for cell in sample):
        return not price_role(header)[0] and max(map(len, sample), default=0) <= 3
    return not any(is_value(cell) or is_error(cell) for cell in sample)


def _filtered(table: Table) -> Table:
    if not len(table.cells):
        return table
    keep = np.ones(len(table.cells), bool)
    doubts = {}
    for header, values in table.form.rows.items():
        at = _column(table, header)
        errors = [text for text in _values(table, header) if is_error(text) and text not in values]
        keep &= _matching(table, at, values + errors)
        if errors:
            doubts[at] = _matching(table, at, errors)
    # Such a row might have been one of those wanted.
    for at, doubtful in doubts.items():
        if (keep & doubtful).any():
            raise table.column(at).error(int((keep & doubtful).argmax()), SPREADSHEET_ERROR)
    table.choices["rows"] = f"{keep.sum():,} of {len(keep):,} match the filter"
    return replace(table, cells=table.cells[keep], lines=table.lines[keep], unfiltered=table)


def _column(table: Table, header: str) -> int:
    found = [at for at, one in enumerate(table.headers) if one.casefold() == header.casefold()]
    if len(found) != 1:
        named = listing(list(filter(None, table.headers)), 12) or "no header row"
        raise FileError(
            f"{table.name}: {'more than one' if found else 'no'} column {header!r}, which rows "
            f"under [[sources]] names; it has {named}"
        )
    return found[0]


def _values(table: Table, header: str) -> list[str]:
    return table.column(_column(table, header)).distinct()[1]


def _matching(table: Table, at: int, values: list[str]) -> Flags:
    codes, texts = table.column(at).distinct()
    wanted = set(values)
    return np.array([text in wanted for text in texts], bool)[codes]


def _setting(rows: dict[str, list[str]]) -> str:
    """As TOML."""

    def quoted(value: object) -> str:
        return json.dumps(value, ensure_ascii=False)

    pairs = (
        f"{key if re.fullmatch(r'[A-Za-z0-9_-]+', key) else quoted(key)} = "
        + quoted(values if len(values) > 1 else values[0])
        for key, values in rows.items()
    )
    return f"rows = {{ {', '.join(pairs)} }}"
