"""Storing trade lists, and the books that they add up to."""

from collections import Counter
from datetime import date
from itertools import groupby

from riskbatch.batch.dates import ONE_DAY, as_date
from riskbatch.batch.inputs import load_instruments
from riskbatch.batch.loading.loaded_files import Incoming, Intake
from riskbatch.batch.loading.statement_facts import store_descriptions
from riskbatch.config.schema import Portfolio
from riskbatch.marketdata.events import related
from riskbatch.portfolio.book_actions import BookActions
from riskbatch.portfolio.positions import TRADES
from riskbatch.portfolio.trading import Trade, books_from, merged, unit_values
from riskbatch.statements.statement import Statement
from riskbatch.store.books import StoredBook, book_days, replace_books, stored_books
from riskbatch.store.changes import Change
from riskbatch.store.events import load_events
from riskbatch.store.prices import load_actions, load_currencies
from riskbatch.store.statements import DaysTrades, revise_trades, stored_trades
from riskbatch.words import count

# A later download may move a numbered trade by a few days.
_AMENDED_WITHIN = 10 * ONE_DAY


def store_trades(
    intake: Intake, portfolio: Portfolio, incoming: Incoming, found: Statement, source: str | None
) -> list[date]:
    """A file is the truth for its own days. Where it has moved on, those before them stay."""
    name, source = portfolio.name, source or ""
    by_day = groupby(sorted(found.trades, key=lambda trade: trade.day), lambda trade: trade.day)
    new: dict[date, list[Trade] | None] = {as_date(day): list(own) for day, own in by_day}
    stored = stored_trades(intake.ledger, name, None, source)
    old = {row.date: row.trades or [] for row in stored}
    # What it held when last read is its own to change; what it had dropped by then stays.
    since = next((row.date for row in stored if row.is_first), None)
    if new and old and (max(new) > max(old) or (since and min(new) < since) or not since):
        since = min(new)
    kept = [day for day in old if since and day < since]
    if kept and since in old and since in new and max(new) > max(old):
        # Its first day may begin part of the way through.
        new[since] = list((Counter(new[since]) | Counter(old[since])).elements())
    rows = {day: own if day in kept else None for day, own in old.items()} | new
    first = min(new, default=since)
    changed = revise_trades(
        intake.ledger,
        [DaysTrades(name, day, source, own, day == first) for day, own in rows.items()],
    )
    intake.record(incoming)
    store_descriptions(intake, found.described, {}, date.min)
    intake.news.append(f"{incoming.label}: {count(len(found.trades), 'trade')}")
    for note in found.notes:
        intake.remark(incoming.label, note)
    if kept:
        intake.news.append(
            f"{incoming.label}: trades before {since} stay from its earlier downloads"
        )
    return changed


def rebuild_from_trades(
    intake: Intake, portfolio: Portfolio, since: date
) -> list[Change[StoredBook]]:
    """Every book that trades make from about `since` on, from the one that stood before."""
    ledger, name, since = intake.ledger, portfolio.name, since - _AMENDED_WITHIN
    stored = stored_books(ledger, name, since - ONE_DAY, None)
    opening = {
        row.date.toordinal(): row.holdings or {}
        for row in stored
        if row.date < since or row.origin != TRADES
    }
    downloads: dict[str, list[Trade]] = {}
    for row in sorted(stored_trades(ledger, name, since), key=lambda row: (row.run_id, row.source)):
        downloads[row.source] = downloads.pop(row.source, [])
        downloads[row.source] += row.trades or []
    trades = merged(downloads.values())
    if portfolio.positions is not None:
        # Before the first statement, they would make only a part of a book.
        trades = [trade for trade in trades if opening and trade.day > min(opening)]
    events = load_events(ledger)
    held = related({trade.symbol for trade in trades}.union(*opening.values()), events)
    terms = load_instruments(intake.site.settings, ledger, held=held)
    actions = BookActions.of(
        load_actions(ledger), events, terms, load_currencies(ledger), portfolio.currency
    )
    books = books_from(opening, trades, actions, unit_values(terms)).items()
    rows = [StoredBook(name, as_date(day), book, TRADES) for day, book in books]
    return replace_books(ledger, name, rows, book_days(ledger, name, since, traded=True))
