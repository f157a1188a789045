"""What statements and trade lists give beside books: terms, market prices, and the trades."""

import datetime as dt
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from typing import Annotated

from riskbatch.instruments.described import read_described
from riskbatch.instruments.terms import Terms
from riskbatch.portfolio.trading import Trade
from riskbatch.store.changes import Change, Revision
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import JSON, Between, Codec, Revised, execute, leading_values

_TERMS = Codec(
    lambda terms: terms.model_dump_json(exclude_none=True),
    lru_cache(maxsize=4096)(lambda text: read_described(json.loads(text))),
)
_TRADES = Codec(json.dumps, lambda text: [Trade(*one) for one in json.loads(text)])
_SYMBOLS_A_QUERY = 500


@dataclass(frozen=True)
class Description(Revision):
    symbol: str
    terms: Annotated[Terms, _TERMS]
    date: dt.date
    stated: Annotated[dict[str, str] | None, JSON] = None


@dataclass(frozen=True)
class Mark(Revision):
    symbol: str
    date: dt.date
    close: float
    currency: str | None
    file_id: int
    is_withdrawn: bool = False


@dataclass(frozen=True)
class DaysTrades(Revision):
    portfolio: str
    date: dt.date
    source: str
    trades: Annotated[list[Trade] | None, _TRADES]
    # Whether the file began with this day when it was last read.
    is_first: bool


_DESCRIPTIONS = Revised("description_revisions", Description, ("symbol",))
_MARKS = Revised("mark_revisions", Mark, ("symbol", "date"), ("file_id",))
_DAYS_TRADES = Revised("trade_revisions", DaysTrades, ("portfolio", "date", "source"))


def described_symbols(ledger: Ledger) -> list[str]:
    return leading_values(ledger, _DESCRIPTIONS.name, "symbol")


def descriptions(
    ledger: Ledger, symbols: Iterable[str], run_id: int | None = None
) -> dict[str, Description]:
    wanted = sorted(set(described_symbols(ledger)).intersection(symbols))
    batches = (wanted[at : at + _SYMBOLS_A_QUERY] for at in range(0, len(wanted), _SYMBOLS_A_QUERY))
    return {
        row.symbol: row
        for some in batches
        for row in _DESCRIPTIONS.as_at(ledger, run_id, symbol=some)
    }


def add_descriptions(
    ledger: Ledger, rows: Sequence[Description], before: Mapping[str, Description]
) -> None:
    _DESCRIPTIONS.append(ledger, [Change(before.get(row.symbol), row) for row in rows])


def marked_symbols(ledger: Ledger) -> list[str]:
    return leading_values(ledger, _MARKS.name, "symbol")


def stored_marks(ledger: Ledger, symbol: str, since: date | None, run_id: int | None) -> list[Mark]:
    rows = _MARKS.as_at(ledger, run_id, symbol=symbol, date=Between(since))
    return [row for row in rows if not row.is_withdrawn]


def withdraw_marks(ledger: Ledger, file_ids: Sequence[int]) -> list[Mark]:
    """Any that another file gave before comes back."""
    changed = []
    for symbol, day in {(row.symbol, row.date) for row in _MARKS.rows(ledger, file_id=file_ids)}:
        rows = _MARKS.rows(ledger, "revision", symbol=symbol, date=day)
        others = [row for row in rows if row.file_id not in file_ids]
        changed += _MARKS.revise(
            ledger, [others[-1] if others else replace(rows[-1], is_withdrawn=True)]
        )
    return [change.new for change in changed]


def add_marks(ledger: Ledger, marks: Sequence[Mark]) -> list[Mark]:
    """Gives those that are news. One for a day that has a close would never be used."""
    sql = "SELECT 1 FROM price_revisions WHERE symbol = ? AND date = ?"
    needed = [one for one in marks if not execute(ledger, sql, [one.symbol, one.date]).fetchall()]
    batches = (needed[at : at + _SYMBOLS_A_QUERY] for at in range(0, len(needed), _SYMBOLS_A_QUERY))
    return [change.new for some in batches for change in _MARKS.revise(ledger, some)]


def stored_trades(
    ledger: Ledger, portfolio: str, since: date | None, source: str | None = None
) -> list[DaysTrades]:
    only = {} if source is None else {"source": source}
    rows = _DAYS_TRADES.as_at(ledger, None, portfolio=portfolio, date=Between(since), **only)
    return [row for row in rows if row.trades]


def revise_trades(ledger: Ledger, rows: Sequence[DaysTrades]) -> list[date]:
    """Gives the days that changed."""
    changes = _DAYS_TRADES.revise(ledger, rows)
    return [one.new.date for one in changes if one.new.trades != (one.old and one.old.trades)]
