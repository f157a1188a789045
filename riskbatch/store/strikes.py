"""What the ledger remembers of options' strikes, and of when they were held."""

import json
from collections.abc import Collection, Iterator
from datetime import date
from typing import NamedTuple

from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Between, execute, select


class Written(NamedTuple):
    """A strike as a run first saw it. None is an entry that was removed."""

    run_id: int
    symbol: str
    strike: float | None


def days_held(
    ledger: Ledger, symbols: Collection[str], run_id: int | None
) -> Iterator[tuple[str, date, str | None]]:
    """Each symbol, with the date and the origin of every book that holds it, oldest first."""
    sql = """SELECT held.key, date, origin FROM book_revisions AS this, json_each(holdings) AS held
        WHERE revision = (
            SELECT max(revision) FROM book_revisions
            WHERE portfolio = this.portfolio AND date = this.date AND run_id <= coalesce(?, run_id)
        ) AND held.key IN (SELECT value FROM json_each(?))
        AND (json_extract(held.value, '$[0]') OR json_extract(held.value, '$[1]')) ORDER BY date"""
    for symbol, day, origin in execute(ledger, sql, [run_id, json.dumps(list(symbols))]):
        yield symbol, date.fromisoformat(day), origin


def strikes_in_settings(
    ledger: Ledger, symbols: Collection[str], run_id: int | None
) -> Iterator[Written]:
    last = None
    for run, digest in select(
        ledger, "runs", "id, settings_digest", "id", id=Between(None, run_id)
    ).fetchall():
        if digest != last:
            ((content,),) = select(ledger, "settings", "content", digest=digest)
            entries, last = json.loads(content).get("instruments", {}), digest
            yield from (Written(run, one, entries.get(one, {}).get("strike")) for one in symbols)


def strikes_in_table(
    ledger: Ledger, symbols: Collection[str], run_id: int | None
) -> Iterator[Written]:
    columns = "run_id, symbol, json_extract(terms, '$.strike')"
    rows = select(ledger, "instrument_revisions", columns, "revision", run_id=Between(None, run_id))
    return (Written(*row) for row in rows if row[1] in symbols)


def strikes_in_statements(
    ledger: Ledger, symbol: str, run_id: int | None
) -> list[tuple[date, float | None]]:
    """Each with its statement's date, oldest first."""
    columns, filters = "date, json_extract(terms, '$.strike')", {"run_id": Between(None, run_id)}
    rows = select(ledger, "description_revisions", columns, "revision", symbol=symbol, **filters)
    return [(date.fromisoformat(day), strike) for day, strike in rows]


def last_day_stored_before(ledger: Ledger, run_id: int) -> date | None:
    ((day,),) = select(ledger, "day_revisions", "max(date)", run_id=Between(before=run_id))
    return date.fromisoformat(day) if day else None
