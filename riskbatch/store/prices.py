"""Closes, in bulk."""

from itertools import repeat

import numpy as np

from riskbatch.marketdata.calendar import iso, iso_many, ordinals
from riskbatch.marketdata.reconcile import Changes
from riskbatch.marketdata.series import Closes
from riskbatch.store.ledger import Between, Ledger
from riskbatch.store.queries import leading_values

_TABLE = "price_revisions"
_COLUMNS = ("symbol", "date", "revision", "close", "adjusted", "file_id", "run_id")


def stored_symbols(ledger: Ledger) -> list[str]:
    return leading_values(ledger, _TABLE, "symbol")


def load_closes(ledger: Ledger, symbol: str, since: int = 1, run_id: int | None = None) -> Closes:
    """The latest revision of each close, now or when the run `run_id` ended."""
    _, cursor = ledger.stream(
        _TABLE,
        "date, close, adjusted",
        "date, revision",
        symbol=symbol,
        date=Between(iso(since)),
        run_id=Between(None, run_id),
    )
    dates, values, adjusted = list(zip(*cursor, strict=True)) or ((), (), ())
    days = ordinals(dates)
    closes = Closes(days, np.array(values, float), np.array(adjusted, bool))
    return closes.select(np.diff(days, append=-1) != 0)


def last_day_before(ledger: Ledger, symbol: str, day: int) -> int | None:
    row = ledger.latest(_TABLE, "date", symbol=symbol, date=Between(None, iso(day - 1)))
    return int(ordinals(row["date"])) if row else None


def last_said_by(ledger: Ledger, path: str, symbol: str, day: int) -> float | None:
    """The close that the file at `path` last gave, whatever has been stored since."""
    found = ledger.db.execute(
        f"""SELECT close FROM {_TABLE} JOIN files ON files.id = file_id
        WHERE symbol = ? AND date = ? AND path = ? ORDER BY revision DESC LIMIT 1""",
        [symbol, iso(day), path],
    ).fetchone()
    return float(found[0]) if found else None


def append_closes(ledger: Ledger, symbol: str, changes: Changes, file_id: int) -> None:
    closes = changes.closes
    dates, adjusted = iso_many(closes.days), closes.adjusted.astype(int).tolist()
    revisions = [1] * len(dates)
    for row in np.flatnonzero(~np.isnan(changes.replaced)):
        earlier = ledger.latest(_TABLE, "revision", symbol=symbol, date=dates[row])
        assert earlier
        revisions[row], adjusted[row] = earlier["revision"] + 1, earlier["adjusted"]
    rows = zip(
        repeat(symbol),
        dates,
        revisions,
        closes.values.tolist(),
        adjusted,
        repeat(file_id),
        repeat(ledger.run_id),
    )
    ledger.insert_tuples(_TABLE, _COLUMNS, rows)
