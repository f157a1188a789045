"""Storing the user's own tables: instruments, actions, positions and actual P&L."""

from collections.abc import Callable
from functools import partial

from riskbatch.batch.computing.scoring import rescore
from riskbatch.batch.dates import as_date
from riskbatch.batch.inputs import load_instruments
from riskbatch.batch.loading.books import ingest_portfolio
from riskbatch.batch.loading.loaded_files import InputChange, Intake
from riskbatch.config.action_table import read_actions
from riskbatch.config.instrument_table import read_instruments
from riskbatch.config.schema import Desk
from riskbatch.config.site import check_instruments
from riskbatch.config.tables import read_actual_pnl, read_navs
from riskbatch.errors import FileError, SettingsError
from riskbatch.instruments.share import SHARE
from riskbatch.marketdata.events import DEFAULT
from riskbatch.store.books import (
    replace_actual_pnl,
    replace_instruments,
)
from riskbatch.store.events import replace_events
from riskbatch.store.measurements import FRONT_OFFICE_PNL, NAV, replace_amounts
from riskbatch.store.prices import replace_user_actions
from riskbatch.tables.locate import read_tables
from riskbatch.tables.table import Table
from riskbatch.words import listing


def ingest_instruments(intake: Intake) -> None:
    _load(
        intake,
        intake.site.settings.prices.instruments,
        "instruments",
        _store_instruments,
        dated=False,
    )


def ingest_books(intake: Intake) -> None:
    settings = intake.site.settings
    _load(intake, settings.prices.actions, "actions", _store_actions)
    for portfolio in settings.portfolios:
        ingest_portfolio(intake, portfolio)
    for desk in settings.desks:
        _load(
            intake, desk.actual_pnl, f"actual P&L of {desk.name}", partial(_store_actual_pnl, desk)
        )
        _load(intake, desk.nav, f"NAV of {desk.name}", partial(_store_amounts, desk, NAV))
        store = partial(_store_amounts, desk, FRONT_OFFICE_PNL)
        _load(intake, desk.front_office_pnl, f"front office's P&L of {desk.name}", store)


def _load(
    intake: Intake,
    setting: str | None,
    purpose: str,
    store: Callable[[Intake, list[Table]], None],
    dated: bool = True,
) -> None:
    if setting is None:
        return
    site, path = intake.site, intake.site.path(setting)
    with intake.attempt(site.label(path)):
        if incoming := intake.if_changed(path, purpose):
            limit = site.settings.prices.max_file_mb
            tables = read_tables(
                incoming.label, incoming.content, incoming.form, limit, dated=dated
            )
            store(intake, tables)
            intake.record(incoming)
            for note in (note for table in tables for note in table.notes):
                intake.remark(incoming.label, note)


def _store_instruments(intake: Intake, tables: list[Table]) -> None:
    instruments = read_instruments(tables)
    try:
        check_instruments(instruments, f"{tables[0].name}: ")
    except SettingsError as error:
        raise FileError(str(error)) from None
    for symbol in replace_instruments(intake.ledger, instruments):
        intake.changes.append(InputChange(None, None, f"the terms of {symbol} changed", symbol))


def _store_actions(intake: Intake, tables: list[Table]) -> None:
    actions, events = read_actions(tables)
    for change in replace_user_actions(intake.ledger, actions):
        row = change.new
        cause = f"the {row.kind} of {row.symbol} on {row.date} changed in the actions file"
        intake.changes.append(InputChange.of_action(change, cause))
    for event in (change.new for change in replace_events(intake.ledger, events)):
        cause = f"the {event.kind} of {event.symbol} on {event.date} changed in the actions file"
        first = event.date
        if event.kind == DEFAULT:
            known = load_instruments(intake.site.settings, intake.ledger, held=[event.symbol])
            first = min(first, known.get(event.symbol, SHARE).ends_on or first)
        for symbol in filter(None, (event.symbol, event.to_symbol)):
            intake.changes.append(InputChange(first, None, cause, symbol, is_event=True))


def _store_actual_pnl(desk: Desk, intake: Intake, tables: list[Table]) -> None:
    found = {as_date(day): pnl for day, pnl in read_actual_pnl(tables, desk.name).items()}
    if found and (changed := replace_actual_pnl(intake.ledger, desk.name, found)):
        rescore(intake.ledger, desk, min(changed))


def _store_amounts(desk: Desk, kind: str, intake: Intake, tables: list[Table]) -> None:
    read = read_navs if kind == NAV else read_actual_pnl
    found = {as_date(day): amount for day, amount in read(tables, desk.name).items()}
    if found and (revised := replace_amounts(intake.ledger, desk.name, kind, found)):
        intake.remark(tables[0].name, f"revises its figures of {listing(sorted(revised))}")
