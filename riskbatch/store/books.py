"""What the user's tables say: books, instruments and actual P&L. None withdraws a row."""

import datetime as dt
import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Annotated

from riskbatch.instruments.kinds import read_terms
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.portfolio.positions import STATEMENT, TRADES, BookProof, Holding, Holdings
from riskbatch.store.changes import Change, Revision
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Between, Codec, Revised, Table, execute, only_date


def _as_json(book: Holdings) -> str:
    short = {symbol: list(held) for symbol, held in book.items()}
    for held in short.values():
        while held[-1] is None:
            held.pop()
    return json.dumps(short, sort_keys=True)


def _from_json(text: str) -> Holdings:
    return {symbol: Holding(*sizes) for symbol, sizes in json.loads(text).items()}


_PROOF = Codec(
    lambda proof: json.dumps(proof._asdict()), lambda text: BookProof(**json.loads(text))
)


@dataclass(frozen=True)
class StoredBook(Revision):
    portfolio: str
    date: dt.date
    holdings: Annotated[Holdings | None, Codec(_as_json, _from_json)]
    origin: str | None = None
    source: str | None = None
    accounts: str | None = None
    proof: Annotated[BookProof | None, _PROOF] = None


@dataclass(frozen=True)
class _Listing(Revision):
    symbol: str
    terms: str | None


@dataclass(frozen=True)
class _ActualPnl(Revision):
    portfolio: str
    date: dt.date
    pnl: float | None


_BOOKS = Table("books", StoredBook)
_BOOK_REVISIONS = Revised("book_revisions", StoredBook, ("portfolio", "date"))
_INSTRUMENT_REVISIONS = Revised("instrument_revisions", _Listing, ("symbol",))
_ACTUAL_PNL = Table("actual_pnl", _ActualPnl)
_ACTUAL_PNL_REVISIONS = Revised("actual_pnl_revisions", _ActualPnl, ("portfolio", "date"))


def stored_books(
    ledger: Ledger, portfolio: str, since: date | None, run_id: int | None
) -> list[StoredBook]:
    """The book that stood at `since` and every later one, now or when the run `run_id` ended."""
    sql = """SELECT date FROM book_revisions AS this
        WHERE portfolio = ? AND date <= ? AND holdings IS NOT NULL AND revision = (
            SELECT max(revision) FROM book_revisions
            WHERE portfolio = this.portfolio AND date = this.date AND run_id <= coalesce(?, run_id)
        ) ORDER BY date DESC LIMIT 1"""
    first = since and only_date(execute(ledger, sql, [portfolio, since, run_id]))
    rows = _BOOK_REVISIONS.as_at(ledger, run_id, portfolio=portfolio, date=Between(first))
    return [row for row in rows if row.holdings is not None]


def first_book_day(ledger: Ledger, portfolio: str, since: date | None = None) -> date | None:
    return _BOOKS.earliest(ledger, "date", portfolio=portfolio, date=Between(since))


def stored_book(ledger: Ledger, portfolio: str, day: date) -> StoredBook | None:
    return _BOOKS.first(ledger, portfolio=portfolio, date=day)


def nearest_statement(ledger: Ledger, portfolio: str, day: date) -> StoredBook | None:
    """The last on or before `day`, or else the first after it."""
    scope = {"portfolio": portfolio, "origin": STATEMENT}
    return _BOOKS.first(ledger, "date DESC", date=Between(None, day), **scope) or _BOOKS.first(
        ledger, "date", **scope
    )


def statement_days(ledger: Ledger, portfolio: str) -> list[date]:
    return sorted(_BOOKS.values(ledger, "date", portfolio=portfolio, origin=STATEMENT))


def books_before(
    ledger: Ledger, portfolio: str, source: str | None, runs: Collection[int]
) -> list[StoredBook]:
    """What would stand on each day that a file has changed in these runs, had it never come."""
    scope = {"portfolio": portfolio, "run_id": sorted(runs)}
    found = []
    for day in _BOOK_REVISIONS.values(ledger, "date", **scope):
        rows = _BOOK_REVISIONS.rows(ledger, "revision", portfolio=portfolio, date=day)
        others = [one for one in rows if one.run_id not in runs or one.source != source]
        if rows[-1] not in others and rows[-1].origin != TRADES:
            found.append(others[-1] if others else StoredBook(portfolio, day, None))
    return found


def days_of_source(ledger: Ledger, portfolio: str, source: str) -> list[date]:
    return _BOOKS.values(ledger, "date", portfolio=portfolio, source=source)


def book_days(ledger: Ledger, portfolio: str, since: date | None, *, traded: bool) -> list[date]:
    """Those of the books that trades made, or of the others."""
    scope = {"portfolio": portfolio, "date": Between(since)}
    made = _BOOKS.values(ledger, "date", origin=TRADES, **scope)
    return made if traded else sorted(set(_BOOKS.values(ledger, "date", **scope)) - set(made))


def replace_books(
    ledger: Ledger, portfolio: str, books: Iterable[StoredBook], old_days: Iterable[date]
) -> list[Change[StoredBook]]:
    """Any of `old_days` that has no book among these is withdrawn."""
    rows = {day: StoredBook(portfolio, day, None) for day in old_days}
    rows |= {book.date: book for book in books}
    return _BOOK_REVISIONS.revise(ledger, [rows[day] for day in sorted(rows)])


def stored_instruments(ledger: Ledger, run_id: int | None) -> dict[str, Terms]:
    rows = _INSTRUMENT_REVISIONS.as_at(ledger, run_id)
    return {row.symbol: read_terms(json.loads(row.terms)) for row in rows if row.terms}


def replace_instruments(ledger: Ledger, instruments: Mapping[str, Terms]) -> list[str]:
    """Gives the symbols whose terms changed in more than their labels."""
    stored = [row for row in _INSTRUMENT_REVISIONS.as_at(ledger, None) if row.terms]
    before = {row.symbol: read_terms(json.loads(row.terms or "")) for row in stored}
    # Releases spell the same terms differently, and that is no change.
    same = {row.symbol: row for row in stored if before[row.symbol] == instruments.get(row.symbol)}
    rows = [
        same.get(symbol) or _Listing(symbol, terms.model_dump_json())
        for symbol, terms in instruments.items()
    ]
    changed = (change.new.symbol for change in _INSTRUMENT_REVISIONS.replace(ledger, rows))
    return [
        one for one in changed if not before.get(one, SHARE).prices_as(instruments.get(one, SHARE))
    ]


def instruments_revised(ledger: Ledger, after_run: int, through_run: int) -> list[str]:
    """The symbols whose row of the instruments table changed between two runs."""
    return _INSTRUMENT_REVISIONS.values(
        ledger, "symbol", run_id=Between(after_run + 1, through_run)
    )


def actual_pnl_since(ledger: Ledger, portfolio: str, since: date) -> dict[date, float]:
    return _ACTUAL_PNL.by_date(ledger, "pnl", portfolio=portfolio, date=Between(since))


def first_actual_pnl_day(ledger: Ledger, portfolio: str) -> date | None:
    return _ACTUAL_PNL.earliest(ledger, "date", portfolio=portfolio)


def replace_actual_pnl(ledger: Ledger, portfolio: str, pnl: Mapping[date, float]) -> list[date]:
    """Days before the first of these stay. Gives those that changed."""
    rows = [_ActualPnl(portfolio, day, amount) for day, amount in pnl.items()]
    scope = {"portfolio": portfolio, "date": Between(min(pnl))}
    return [change.new.date for change in _ACTUAL_PNL_REVISIONS.replace(ledger, rows, **scope)]
