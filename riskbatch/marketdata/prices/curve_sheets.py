"""Which sheets of a workbook, or members of an archive, hold the curve."""

import json

from riskbatch.tables.format import mend
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import normalised
from riskbatch.words import listing

_SHEET = " (sheet "
_NO_YIELDS = {"fwd", "fwds", "forward", "forwards", "factor", "factors"}
_NOT_NOMINAL = {"real", "inflation"}


def curve_tables(tables: list[Table]) -> list[Table]:
    """Those that hold yields, where others beside them say that they hold something else."""
    workbooks: dict[str, list[Table]] = {}
    for table in _nominal(tables):
        workbooks.setdefault(_workbook(table), []).append(table)
    kept = [table for sheets in workbooks.values() for table in _of_yields(sheets)]
    if len(kept) == len(tables):
        return tables
    note = f"holds more than one curve, so only {listing([one.name for one in kept])} was read"
    if any("spot" in _words(_title(table)) for table in kept):
        note += '; spot rates need quotes = "zero"'
    kept[0].notes.append(note)
    return kept


def sheet_advice(first: Table, second: Table) -> str | None:
    """What to do where two sheets disagree about a point."""
    if _workbook(first) != _workbook(second) or _title(first) == _title(second):
        return None
    one, other = (json.dumps(_title(table), ensure_ascii=False) for table in (first, second))
    return f"the sheets {one} and {other} hold different curves, so to read one only, " + mend(
        first.name, f"sheet = {one}"
    )


def _nominal(tables: list[Table]) -> list[Table]:
    # A word that they all share is in the file's own name.
    shared = set.intersection(*(_words(table.name) for table in tables))
    own = [_words(table.name) - shared for table in tables]
    nominal = [table for table, words in zip(tables, own, strict=True) if "nominal" in words]
    return nominal if nominal and any(words & _NOT_NOMINAL for words in own) else tables


def _of_yields(sheets: list[Table]) -> list[Table]:
    yields = [sheet for sheet in sheets if not _words(_title(sheet)) & _NO_YIELDS]
    if len(yields) in (0, len(sheets)):
        return sheets
    # The Bank of England repeats the first five years on a finer grid, with other rounding.
    titles = [normalised(_title(sheet)) for sheet in yields]
    if any(title.endswith("spot curve") for title in titles):
        return [one for one, title in zip(yields, titles, strict=True) if "short end" not in title]
    return yields


def _workbook(table: Table) -> str:
    return table.name.partition(_SHEET)[0]


def _title(table: Table) -> str:
    name = table.name.removesuffix(" (columns counted as lines)")
    return name.partition(_SHEET)[2].removesuffix(")")


def _words(text: str) -> set[str]:
    return set(normalised(text).split())
