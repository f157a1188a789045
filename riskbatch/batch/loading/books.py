"""Storing a portfolio's books: from its positions file, its statements and its trades."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

from riskbatch.batch.dates import ONE_DAY, as_date
from riskbatch.batch.inputs import load_instruments
from riskbatch.batch.loading import inbox
from riskbatch.batch.loading.layouts import Reading, declared_layout, read_for
from riskbatch.batch.loading.loaded_files import Incoming, InputChange, Intake
from riskbatch.batch.loading.sequence import require_it_follows
from riskbatch.batch.loading.statement_facts import (
    store_descriptions,
    store_marks,
    store_net_assets,
)
from riskbatch.batch.loading.trades import rebuild_from_trades, store_trades
from riskbatch.config.schema import Portfolio
from riskbatch.errors import FileError
from riskbatch.files import digest
from riskbatch.instruments.described import aliases_in
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.portfolio.positions import STATEMENT, TRADES, Holding, Holdings
from riskbatch.statements.entries import Reader
from riskbatch.statements.layout import POSITIONS
from riskbatch.statements.option_symbols import option_named
from riskbatch.statements.statement import Statement
from riskbatch.store import files
from riskbatch.store.books import (
    StoredBook,
    book_days,
    days_of_source,
    first_book_day,
    nearest_statement,
    replace_books,
    stored_book,
    stored_books,
)
from riskbatch.store.changes import Change
from riskbatch.store.layouts import Ruling, rulings
from riskbatch.store.prices import stored_symbols
from riskbatch.store.statements import described_symbols, descriptions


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


def ingest_portfolio(intake: Intake, portfolio: Portfolio, changed: Sequence[date] = ()) -> None:
    """`changed` are days whose books or trades have just been withdrawn."""
    reader, days = reader_for(intake, portfolio), list(changed)
    if portfolio.positions is not None:
        days += _Files(intake, portfolio, reader, POSITIONS, portfolio.positions).load()
    if portfolio.trades is not None:
        days += _Files(intake, portfolio, reader, TRADES, portfolio.trades).load()
        # A split or a corporate event changes what the trades before it add up to.
        days += [one.first for one in intake.changes if (one.splits or one.is_event) and one.first]
        if intake.only_known:
            # An earlier release may have added the same trades up otherwise.
            days += filter(None, [first_book_day(intake.ledger, portfolio.name)])
        if days:
            note_changes(intake, portfolio, rebuild_from_trades(intake, portfolio, min(days)))


def purpose_of(portfolio: Portfolio, holds: str, *, by_pattern: bool) -> str:
    kinds = (
        (files.POSITIONS, files.STATEMENTS)
        if holds == POSITIONS
        else (files.TRADES, files.TRADE_LISTS)
    )
    return f"{kinds[by_pattern]} of {portfolio.name}"


@dataclass
class _Files:
    """Those that one of a portfolio's settings names."""

    intake: Intake
    portfolio: Portfolio
    reader: Reader
    holds: str
    setting: str

    def load(self) -> list[date]:
        """Gives the days that changed."""
        intake, portfolio, changed = self.intake, self.portfolio, list[date]()
        paths, ruled = inbox.files_of(intake.site, self.setting), rulings(intake.ledger)
        is_its_book = self.setting == (portfolio.positions or portfolio.trades)
        if not paths and is_its_book and not first_book_day(intake.ledger, portfolio.name):
            with intake.attempt(self.setting, portfolio.name):
                raise FileError(f"{self.setting}: no file matches it; put one there, or correct it")
        for path in paths:
            label, before = intake.site.label(path), len(intake.refusals)
            if not self._is_as_loaded(path, ruled.get(label)):
                with intake.attempt(label, portfolio.name):
                    if (stored := self._load(path, ruled.get(label))) is None:
                        continue
                    changed += stored
            # A later statement replaces a bad one. No later trades make up for those that are lost.
            if len(intake.refusals) == before and self.holds == POSITIONS:
                intake.unreadable.pop(portfolio.name, None)
        return changed

    @cached_property
    def _by_pattern(self) -> bool:
        return inbox.is_pattern(self.intake.site, self.setting)

    @cached_property
    def _purpose(self) -> str:
        return purpose_of(self.portfolio, self.holds, by_pattern=self._by_pattern)

    @cached_property
    def _layouts(self) -> dict[str, str]:
        return {}

    def _context(self, path: Path, ruling: Ruling | None) -> str:
        """Whatever else its reading depends on, so that a change in that has it read again."""
        form, aliases = self.intake.site.format_of(path), self.reader.aliases
        if (named := getattr(form, "layout", None) or "") not in self._layouts:
            self._layouts[named] = (
                declared_layout(self.intake.site, form).as_toml() if named else ""
            )
        own = json.dumps(aliases, sort_keys=True) if aliases else ""
        return own + self._layouts[named] + (f"ruling {ruling.id}" if ruling else "")

    def _is_as_loaded(self, path: Path, ruling: Ruling | None) -> bool:
        with suppress(FileError):
            return self.intake.is_as_loaded(path, self._purpose, self._context(path, ruling))
        return False

    def _load(self, path: Path, ruling: Ruling | None) -> list[date] | None:
        """None for a file that has been withdrawn."""
        intake = self.intake
        if not (incoming := intake.if_changed(path, self._purpose, self._context(path, ruling))):
            return []
        if ruling and not ruling.is_accepted and ruling.sha256 == digest(incoming.content):
            return None
        reading = read_for(intake, incoming, self.reader, self.holds, ruling)
        source = incoming.label if self._by_pattern else None
        if self.holds == TRADES:
            return store_trades(intake, self.portfolio, incoming, reading.found, source)
        return _store_positions(intake, self.portfolio, self.reader, incoming, reading, source)


def _store_positions(
    intake: Intake,
    portfolio: Portfolio,
    reader: Reader,
    incoming: Incoming,
    reading: Reading,
    source: str | None,
) -> list[date]:
    """Books dated before a lone file's first stay, so it may be trimmed or replaced daily."""
    ledger, name, found, proof = intake.ledger, portfolio.name, reading.found, reading.book_proof
    origin, last = None if found.layout.hand_kept else STATEMENT, max(found.books)
    books = [
        StoredBook(
            name,
            as_date(day),
            book,
            origin,
            source,
            found.accounts or None,
            proof if day == last else None,
        )
        for day, book in sorted(found.books.items())
    ]
    if not reading.is_trusted:
        require_it_follows(
            incoming.label, nearest_statement(ledger, name, books[-1].date), books[-1]
        )
    if source:
        old_days = days_of_source(ledger, name, source)
        for old in filter(None, (stored_book(ledger, name, book.date) for book in books)):
            if (
                old.source not in (None, source)
                and old.holdings != found.books[old.date.toordinal()]
            ):
                intake.remark(source, f"replaces {old.source} as the book of {old.date}")
    else:
        old_days = book_days(ledger, name, books[0].date, traded=False)
    changes, file_id = replace_books(ledger, name, books, old_days), intake.record(incoming)
    store_descriptions(intake, _newly_described(found, reader), found.stated, as_date(last))
    store_marks(intake, found, file_id)
    store_net_assets(intake, portfolio, found)
    note_changes(intake, portfolio, changes)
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


def note_changes(intake: Intake, portfolio: Portfolio, changes: list[Change[StoredBook]]) -> None:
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
