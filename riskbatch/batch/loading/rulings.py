"""Accepting a statement that was refused, and withdrawing one that was loaded."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from riskbatch.batch.inputs import last_open_day
from riskbatch.batch.loading import inbox
from riskbatch.batch.loading.books import ingest_portfolio, note_changes, purpose_of
from riskbatch.batch.loading.loaded_files import InputChange, Intake
from riskbatch.config.schema import Portfolio
from riskbatch.errors import SettingsError
from riskbatch.files import digest
from riskbatch.statements.layout import POSITIONS, TRADES
from riskbatch.store.books import books_before, replace_books
from riskbatch.store.files import LoadedFile, loads_of
from riskbatch.store.layouts import Ruling, add_ruling
from riskbatch.store.measurements import NAV, revise_amounts
from riskbatch.store.statements import revise_trades, stored_trades, withdraw_marks


def rule_on(intake: Intake, path: Path, *, is_accepted: bool) -> None:
    """A file can be withdrawn after it has been deleted."""
    site, label = intake.site, intake.site.label(path)
    loads = loads_of(intake.ledger, label)
    owners = [
        (portfolio, holds, inbox.is_pattern(site, setting))
        for portfolio in site.settings.portfolios
        for holds, setting in ((POSITIONS, portfolio.positions), (TRADES, portfolio.trades))
        if setting
        if label in map(site.label, inbox.files_of(site, setting))
        or any(one.purpose == purpose_of(portfolio, holds, by_pattern=True) for one in loads)
    ]
    if not owners or (is_accepted and not path.is_file()):
        raise SettingsError(
            f"{label}: no portfolio has this file; give one that positions or trades names under "
            f"[[portfolios]]"
        )
    sha256 = (
        digest(inbox.read_settled(site, path, wait=False)[0])
        if path.is_file() or not loads
        else loads[-1].sha256
    )
    add_ruling(intake.ledger, Ruling(label, sha256, is_accepted))
    for portfolio, holds, by_pattern in owners:
        # A lone file has been many statements in turn, and only the last is meant.
        own = [
            one
            for one in loads
            if one.purpose == purpose_of(portfolio, holds, by_pattern=by_pattern)
        ]
        own = [one for one in own if by_pattern or one.sha256 == sha256]
        withdraw = _withdraw_books if holds == POSITIONS else _withdraw_trades
        changed = (
            withdraw(intake, portfolio, own, label if by_pattern else None)
            if own and not is_accepted
            else []
        )
        ingest_portfolio(intake, portfolio, changed)
    intake.news.append(f"{label}: {'accepted' if is_accepted else 'withdrawn'}")


def _withdraw_books(
    intake: Intake, portfolio: Portfolio, loads: list[LoadedFile], source: str | None
) -> list[date]:
    """The book that it replaced comes back."""
    ledger, name = intake.ledger, portfolio.name
    restored = books_before(ledger, name, source, {one.run_id for one in loads})
    note_changes(intake, portfolio, replace_books(ledger, name, restored, []))
    for mark in withdraw_marks(ledger, [one.id for one in loads]):
        cause = f"the statement that gave the {mark.symbol} close of {mark.date} was withdrawn"
        intake.changes.append(InputChange(mark.date, mark.date, cause, mark.symbol))
    if not portfolio.nav:
        days = (last_open_day(intake.site.settings, book.date) for book in restored)
        revise_amounts(ledger, name, NAV, dict.fromkeys(days))
    return [book.date for book in restored]


def _withdraw_trades(
    intake: Intake, portfolio: Portfolio, loads: list[LoadedFile], source: str | None
) -> list[date]:
    rows = stored_trades(intake.ledger, portfolio.name, None, source or "")
    runs = {one.run_id for one in loads}
    return revise_trades(
        intake.ledger, [replace(row, trades=None) for row in rows if source or row.run_id in runs]
    )
