"""The actions file: splits, dividends and rolls, and the corporate events."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from riskbatch.config.tables import filled_tables, required_column, symbols_of
from riskbatch.errors import FileError
from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.events import DEFAULT, EVENT_KINDS, MERGER, RENAME, Event, in_order
from riskbatch.marketdata.series import DIVIDEND, ROLL, SPIN_OFF, SPLIT, Action
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import normalised

_KINDS = (SPLIT, DIVIDEND, ROLL, *EVENT_KINDS)
_BY_LETTERS = {kind.replace("-", ""): kind for kind in _KINDS}
_FULL_RECOVERY = 100
_VALUES = {
    ROLL: "should be the new contract's price less the old one's; fill it in",
    RENAME: "should be empty for a rename; if the number of shares changed too, add a split",
    SPIN_OFF: "should be the number of new shares for each one held; correct it",
    MERGER: "should be the buyer's shares, or the cash, for each share held; correct it",
    DEFAULT: "should be the recovery for 100 of face, from 0 to 100; correct it",
}


@dataclass(frozen=True)
class _Row:
    table: Table
    at: int
    event: Event

    def error(self, problem: str) -> FileError:
        return FileError(f"{self.table.name} line {self.table.lines[self.at]}: {problem}")


def read_actions(tables: Sequence[Table]) -> tuple[dict[str, list[Action]], list[Event]]:
    rows: dict[tuple[str, int, str, str], _Row] = {}
    for table in filled_tables(tables):
        for row in _rows(table):
            one = row.event
            if rows.setdefault((one.symbol, one.day, one.kind, one.to), row).event != one:
                raise table.column(required_column(table, "value")).error(
                    row.at,
                    f"conflicts with another {one.kind} of {one.symbol} on {iso(one.day)}; "
                    "keep one row",
                )
    actions: dict[str, list[Action]] = {}
    for one in (row.event for row in rows.values() if row.event.kind not in EVENT_KINDS):
        actions.setdefault(one.symbol, []).append(Action(one.day, one.kind, False, one.value))
    events = {row.event: row for row in rows.values() if row.event.kind in EVENT_KINDS}
    _require_one_life([events[one] for one in in_order(events)])
    return actions, in_order(events)


def _rows(table: Table) -> Iterator[_Row]:
    kinds, value_at = table.column(required_column(table, "kind")), required_column(table, "value")
    named = [at for at, header in enumerate(table.headers) if normalised(header) == "to"]
    cells = zip(
        symbols_of(table),
        table.dates(table.column(table.key)).tolist(),
        kinds.texts(),
        table.column(named[0]).texts() if named else [""] * len(table.cells),
        table.numbers(value_at).tolist(),
        strict=True,
    )
    for at, (symbol, day, text, to, value) in enumerate(cells):
        if not (kind := _BY_LETTERS.get(normalised(text).replace(" ", ""))):
            raise kinds.error(
                at, f"is not an action; write {', '.join(_KINDS[:-1])} or {_KINDS[-1]}"
            )
        value = 1.0 if kind == RENAME and math.isnan(value) else value
        if not _is_a_value(kind, value):
            raise table.column(value_at).error(
                at, _VALUES.get(kind, "should be above zero; correct it")
            )
        to = table.symbol(to) if to and kind in (RENAME, SPIN_OFF, MERGER) else ""
        row = _Row(table, at, Event(day, symbol, kind, to, value))
        if to == symbol or (not to and kind in (RENAME, SPIN_OFF)):
            raise row.error(
                f"the {kind} of {symbol} needs another symbol; give it in a column named to"
            )
        yield row


def _is_a_value(kind: str, value: float) -> bool:
    if kind == DEFAULT:
        return 0 <= value <= _FULL_RECOVERY
    return value == 1 if kind == RENAME else not math.isnan(value) if kind == ROLL else value > 0


def _require_one_life(rows: list[_Row]) -> None:
    """A symbol names one security, for good: its closes couldn't be told apart otherwise."""
    ended: dict[str, Event] = {}
    given: dict[str, Event] = {}
    for row in rows:
        one = row.event
        for end in filter(None, (ended.get(one.symbol), ended.get(one.to))):
            if (one.kind, one.day, one.symbol) != (
                MERGER,
                end.day,
                end.symbol,
            ) or end.kind != MERGER:
                raise row.error(
                    f"{one} can't follow {end}; remove one, or if a symbol has been used twice, "
                    "give each security a symbol of its own"
                )
        if one.kind == RENAME and given.setdefault(one.to, one) is not one:
            raise row.error(f"{one} gives the same symbol as {given[one.to]}; make one a merger")
        if one.kind != SPIN_OFF:
            ended[one.symbol] = one
