"""Closes in bulk, with their actions and currencies."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain
from typing import Self

import numpy as np

from riskbatch.arrays import Flags
from riskbatch.marketdata.calendar import iso_many, ordinals
from riskbatch.marketdata.series import Action, Closes
from riskbatch.store.changes import Change, Revision
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import (
    Between,
    Revised,
    Table,
    execute,
    execute_as_given,
    leading_values,
    select,
)

# Where an action came from.
USER, VENDOR = "user", "vendor"
_TABLE = "price_revisions"
_ROWS_A_STATEMENT = 400


@dataclass(frozen=True)
class StoredAction(Revision):
    origin: str
    symbol: str
    date: dt.date
    kind: str
    # None withdraws it.
    value: float | None
    evidence: str | None

    @classmethod
    def of(cls, origin: str, symbol: str, action: Action) -> Self:
        day = date.fromordinal(action.day)
        return cls(origin, symbol, day, action.kind, action.value, action.evidence or None)


@dataclass(frozen=True)
class _Close(Revision):
    symbol: str
    date: dt.date
    close: float
    adjusted: bool
    file_id: int


@dataclass(frozen=True)
class _Currency(Revision):
    symbol: str
    date: dt.date
    currency: str | None


_CLOSES = Table(_TABLE, _Close)
_ACTIONS = Table("actions", StoredAction)
_ACTION_REVISIONS = Revised("action_revisions", StoredAction, ("origin", "symbol", "date", "kind"))
_CURRENCY_REVISIONS = Revised("currency_revisions", _Currency, ("symbol", "date"))


def stored_symbols(ledger: Ledger) -> list[str]:
    return leading_values(ledger, _TABLE, "symbol")


def load_closes(
    ledger: Ledger, symbol: str, since: date | None = None, run_id: int | None = None
) -> Closes:
    """The latest revision of each close, now or when the run `run_id` ended."""
    filters = {"symbol": symbol, "date": Between(since), "run_id": Between(None, run_id)}
    cursor = select(ledger, _TABLE, "date, close, adjusted", "date, revision", **filters)
    dates, values, adjusted = list(zip(*cursor, strict=True)) or ((), (), ())
    days = ordinals(dates)
    closes = Closes(days, np.array(values, float), np.array(adjusted, bool))
    return closes.select(np.diff(days, append=-1) != 0)


def last_day_before(ledger: Ledger, symbol: str, day: date) -> date | None:
    return _CLOSES.latest(ledger, "date", symbol=symbol, date=Between(before=day))


def last_said_by(ledger: Ledger, path: str, symbol: str, day: date) -> float | None:
    """The close that the file at `path` last gave, whatever has been stored since."""
    sql = f"""SELECT close FROM {_TABLE} JOIN files ON files.id = file_id
        WHERE symbol = ? AND date = ? AND path = ? ORDER BY revision DESC LIMIT 1"""
    found = execute(ledger, sql, [symbol, day, path]).fetchone()
    return float(found[0]) if found else None


def append_closes(ledger: Ledger, symbol: str, closes: Closes, new: Flags, file_id: int) -> None:
    """Those that aren't `new` are revisions."""
    for adjusted in (False, True):
        _insert_new(
            ledger, symbol, file_id, closes.select(new & (closes.adjusted == adjusted)), adjusted
        )
    revised = []
    for day, close in zip(iso_many(closes.days[~new]), closes.values[~new].tolist(), strict=True):
        earlier = _CLOSES.first(ledger, "revision DESC", symbol=symbol, date=day)
        assert earlier
        revised.append(
            replace(earlier, close=close, file_id=file_id, revision=earlier.revision + 1)
        )
    _CLOSES.insert(ledger, revised)


def _insert_new(ledger: Ledger, symbol: str, file_id: int, closes: Closes, adjusted: bool) -> None:
    """Many rows a statement: binding every column of every row costs more than storing it."""
    pairs = list(
        chain.from_iterable(zip(iso_many(closes.days), closes.values.tolist(), strict=True))
    )
    for start in range(0, len(pairs), 2 * _ROWS_A_STATEMENT):
        some = pairs[start : start + 2 * _ROWS_A_STATEMENT]
        execute_as_given(
            ledger,
            f"""INSERT INTO {_TABLE} (symbol, file_id, run_id, adjusted, revision, date, close)
            SELECT ?, ?, ?, ?, 1, * FROM (VALUES {", ".join(["(?, ?)"] * (len(some) // 2))})""",
            [symbol, file_id, ledger.run_id, adjusted, *some],
        )


def has_closes(ledger: Ledger, symbol: str, run_id: int | None) -> bool:
    return _CLOSES.has(ledger, symbol=symbol, run_id=Between(None, run_id))


def load_actions(
    ledger: Ledger, run_id: int | None = None, symbol: str | None = None
) -> dict[str, list[Action]]:
    # Naming the origins lets SQLite find one symbol by the key.
    only = {"origin": [USER, VENDOR], "symbol": symbol} if symbol else {}
    actions: dict[str, list[Action]] = {}
    for row in _ACTION_REVISIONS.as_at(ledger, run_id, **only):
        if row.value is not None:
            day, from_vendor = row.date.toordinal(), row.origin == VENDOR
            action = Action(day, row.kind, from_vendor, row.value, row.evidence or "")
            actions.setdefault(row.symbol, []).append(action)
    return actions


def symbols_with_user_actions(ledger: Ledger) -> list[str]:
    return _ACTIONS.values(ledger, "symbol", origin=USER)


def action_changes(ledger: Ledger, actions: Sequence[StoredAction]) -> list[Change[StoredAction]]:
    """Those of `actions` that are new, or that differ from the stored revision."""
    return _ACTION_REVISIONS.differences(ledger, actions)


def append_action(ledger: Ledger, change: Change[StoredAction]) -> None:
    _ACTION_REVISIONS.append(ledger, [change])


def replace_user_actions(
    ledger: Ledger, actions: Mapping[str, Sequence[Action]]
) -> list[Change[StoredAction]]:
    rows = [StoredAction.of(USER, symbol, one) for symbol, own in actions.items() for one in own]
    return _ACTION_REVISIONS.replace(ledger, rows, origin=USER)


def load_currencies(
    ledger: Ledger, run_id: int | None = None, symbol: str | None = None
) -> dict[str, list[tuple[int, str]]]:
    """Each symbol's runs of currency, as a `Market` takes them: (first day's ordinal, code)."""
    currencies: dict[str, list[tuple[int, str]]] = {}
    for row in _CURRENCY_REVISIONS.as_at(ledger, run_id, **({"symbol": symbol} if symbol else {})):
        if row.currency:
            currencies.setdefault(row.symbol, []).append((row.date.toordinal(), row.currency))
    return currencies


def replace_currencies(ledger: Ledger, symbol: str, runs: Sequence[tuple[int, str]]) -> None:
    rows = [_Currency(symbol, date.fromordinal(day), code) for day, code in dict(runs).items()]
    _CURRENCY_REVISIONS.replace(ledger, rows, symbol=symbol)
