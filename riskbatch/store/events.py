"""Corporate events: renames, spin-offs, mergers and defaults."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import dataclass

from riskbatch.marketdata.events import Event, in_order
from riskbatch.store.changes import Change, Revision
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Revised


@dataclass(frozen=True)
class StoredEvent(Revision):
    symbol: str
    date: dt.date
    kind: str
    to_symbol: str
    # None withdraws it.
    value: float | None


_REVISIONS = Revised("event_revisions", StoredEvent, ("symbol", "date", "kind", "to_symbol"))


def load_events(ledger: Ledger, run_id: int | None = None) -> list[Event]:
    return in_order(
        Event(row.date.toordinal(), row.symbol, row.kind, row.to_symbol, row.value)
        for row in _REVISIONS.as_at(ledger, run_id)
        if row.value is not None
    )


def replace_events(ledger: Ledger, events: Iterable[Event]) -> list[Change[StoredEvent]]:
    rows = [
        StoredEvent(one.symbol, dt.date.fromordinal(one.day), one.kind, one.to, one.value)
        for one in events
    ]
    return _REVISIONS.replace(ledger, rows)
