"""Storing a portfolio's books: from its positions file, its statements and its trades."""

import json
from collections.abc import Callable, Mapping
from datetime import date
from functools import partial

from riskbatch.batch.dates import ONE_DAY, as_date
from riskbatch.batch.inputs import load_instruments
from riskbatch.batch.loading import inbox
from riskbatch.batch.loading.loaded_files import Incoming, InputChange, Intake
from riskbatch.batch.loading.statement_facts import store_descriptions, store_marks
from riskbatch.batch.loading.trades import rebuild_from_trades, store_trades
from riskbatch.config.schema import Portfolio
from riskbatch.errors import FileError
from riskbatch.findings.codes import Code
from riskbatch.instruments.described import aliases_in
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.portfolio.positions import STATEMENT, TRADES, Holding, Holdings
from riskbatch.statements.entries import Reader
from riskbatch.statements.option_symbols import option_named
from riskbatch.statements.reading import File, read_file
from riskbatch.statements.statement import Statement
from riskbatch.store import files
from riskbatch.store.books import (
    StoredBook,
    book_days,
    days_of_source,
    first_book_day,
    replace_books,
    stored_book,
    stored_books,
)
from riskbatch.store.changes import Change
from riskbatch.store.prices import stored_symbols
from riskbatch.store.statements import described_symbols, descriptions

# Stores a file, given its label if a pattern found it, and gives the days that changed.
_Store = Callable[[Incoming, str | None], list[date]]


def reader_for(intake: Intake, portfolio: Portfolio) -> Reader:
    entries = load_instruments(intake.site.settings, intake.ledger)
    books = stored_books(intake.ledger, portfolio.name, date.max, None)
    held = {symbol for book in books for symbol in book.holdings or ()}
    described = descriptions(intake.ledger, held)
    shares = {
        one for one in held if one not in described or described[one].terms.kind == SHARE.kind
    }
    known = frozenset([*entries, *stored_symbols(intake.ledger), *shares])
    options = ((option_named(one), one) for one in (*described_symbols(intake.ledger), *entries))
    spellings = {named.symbol: symbol for named, symbol in options if named}
    return Reader(portfolio.name, portfolio.currency, aliases_in(entries), known, spellings)


def ingest_portfolio(intake: Intake, portfolio: Portfolio) -> None:
    reader, changed = reader_for(intake, portfolio), list[date]()
    if portfolio.positions is not None:
        store = partial(_store_positions, intake, portfolio, reader)
        changed += _load(
            intake,
            portfolio,
            portfolio.positions,
            (files.POSITIONS, files.STATEMENTS),
            reader,
            store,
        )
    if portfolio.trades is not None:
        store = partial(store_trades, intake, portfolio, reader)
        changed += _load(
            intake, portfolio, portfolio.trades, (files.TRADES, files.TRADE_LISTS), reader, store
        )
        # A split or a corporate event changes what the trades before it add up to.
        changed += [
            one.first for one in intake.changes if (one.splits or one.is_event) and one.first
        ]
        if intake.only_known:
            # An earlier release may have added the same trades up otherwise.
            changed += filter(None, [first_book_day(intake.ledger, portfolio.name)])
        if changed:
            _note_changes(intake, portfolio, rebuild_from_trades(intake, portfolio, min(changed)))


def _load(
    intake: Intake,
    portfolio: Portfolio,
    setting: str,
    purposes: tuple[str, str],
    reader: Reader,
    store: _Store,
) -> list[date]:
    site, changed = intake.site, []
    paths, by_pattern = inbox.files_of(site, setting), inbox.is_pattern(site, setting)
    purpose = f"{purposes[by_pattern]} of {portfolio.name}"
    context = json.dumps(reader.aliases, sort_keys=True) if reader.aliases else ""
    if (
        not paths
        and not first_book_day(intake.ledger, portfolio.name)
        and setting == (portfolio.positions or portfolio.trades)
    ):
        with intake.attempt(setting, portfolio.name):
            raise FileError(f"{setting}: no file matches it; put one there, or correct it")
    for path in paths:
        label = site.label(path)
        before = len(intake.findings)
        if not intake.is_as_loaded(path, purpose, context):
            with intake.attempt(label, portfolio.name):
                if incoming := intake.if_changed(path, purpose, context):
                    changed += store(incoming, label if by_pattern else None)
        refused = any(one.code is Code.FILE_REFUSED for one in intake.findings[before:])
        # A later statement replaces a bad one. No later trades make up for those that are lost.
        if not refused and purposes[1] == files.STATEMENTS:
            intake.unreadable.pop(portfolio.name, None)
    return changed


def _store_positions(
    intake: Intake, portfolio: Portfolio, reader: Reader, incoming: Incoming, source: str | None
) -> list[date]:
    """Books dated before a lone file's first stay, so it may be trimmed or replaced daily."""
    ledger, name, limit = intake.ledger, portfolio.name, intake.site.settings.prices.max_file_mb
    found, _ = read_file(
        File(incoming.label, incoming.content, incoming.form, limit), reader, "positions"
    )
    origin, accounts = (
        None if found.layout.hand_kept else STATEMENT,
        (found.accounts or None) if source else None,
    )
    books = [
        StoredBook(name, as_date(day), book, origin, source, accounts)
        for day, book in found.books.items()
    ]
    if source:
        old_days = days_of_source(ledger, name, source)
        for book in books:
            _require_same_account(intake, stored_book(ledger, name, book.date), book)
    else:
        old_days = book_days(ledger, name, min(book.date for book in books), traded=False)
    changes, file_id = replace_books(ledger, name, books, old_days), intake.record(incoming)
    store_descriptions(intake, _newly_described(found, reader), as_date(max(found.books)))
    store_marks(intake, found, file_id)
    _note_changes(intake, portfolio, changes)
    for note in found.notes:
        intake.remark(incoming.label, note)
    return [change.new.date for change in changes]


def _newly_described(found: Statement, reader: Reader) -> dict[str, Terms]:
    """In a book kept by hand, an option with closes and no underlying stays a share."""
    return {
        symbol: terms
        for symbol, terms in found.described.items()
        if not (
            found.layout.hand_kept
            and symbol in reader.known
            and terms.kind != "share"
            and terms.derived_from not in reader.known
        )
    }


def _require_same_account(intake: Intake, old: StoredBook | None, new: StoredBook) -> None:
    """A second download of a day replaces the first. Another account's would lose half the book."""
    if not (old and old.source and new.source) or old.source == new.source:
        return
    before, now = set(old.holdings or ()), set(new.holdings or ())
    named = old.accounts and new.accounts
    differ = (
        not set(str(old.accounts).split(", ")) <= set(str(new.accounts).split(", "))
        if named
        else 2 * len(before & now) < min(len(before), len(now))
    )
    if differ and intake.site.path(old.source).exists():
        raise FileError(
            f"{new.source}: {old.source} is a statement of {new.date} too, "
            "and seems to be another account's; remove one, or give each account a portfolio, "
            "and add [firm] for their total"
        )
    if old.holdings != new.holdings:
        intake.remark(new.source, f"replaces {old.source} as the book of {new.date}")


def _note_changes(intake: Intake, portfolio: Portfolio, changes: list[Change[StoredBook]]) -> None:
    listed = (
        load_instruments(intake.site.settings, intake.ledger)
        if any(one.old for one in changes)
        else {}
    )
    for change in changes:
        day = change.new.date
        old, new = (_in_effect(one, portfolio, listed) for one in (change.old, change.new))
        if old == new:
            continue
        # The last P&L that a book earns is that of the day on which the next takes over.
        last = first_book_day(intake.ledger, portfolio.name, since=day + ONE_DAY)
        resized = not (old and new) or any(
            old.get(key, ())[:2] != new.get(key, ())[:2] for key in {*old, *new}
        )
        cause = f"the {'positions' if resized else 'currencies in the positions'} of {day} changed"
        if TRADES in (change.new.origin, change.old and change.old.origin):
            cause = f"trades changed the positions from {changes[0].new.date}"
        intake.changes.append(InputChange(day, last, cause, portfolio=portfolio.name))


def _in_effect(
    book: StoredBook | None, portfolio: Portfolio, listed: Mapping[str, Terms]
) -> Holdings | None:
    """A stored book's sizes, and those currencies that aren't assumed anyway or overruled."""
    if book is None or book.holdings is None:
        return None
    return {
        symbol: Holding(
            held.quantity,
            held.value,
            None
            if held.currency == portfolio.currency or listed.get(symbol, SHARE).currency
            else held.currency,
        )
        for symbol, held in book.holdings.items()
    }
