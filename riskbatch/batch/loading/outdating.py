"""Which stored days a changed input has left out of date."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta

from riskbatch.batch.dates import ONE_DAY
from riskbatch.batch.inputs import held_with_terms, load_inputs, load_instruments, load_positions
from riskbatch.batch.loading.loaded_files import InputChange, Intake
from riskbatch.config.schema import Portfolio, Settings
from riskbatch.currencies import currency_pair
from riskbatch.errors import ValuationError
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.market.factors import Role
from riskbatch.market.needs import series_needed, side_roles
from riskbatch.marketdata.series import SPLIT, Action, adjust
from riskbatch.portfolio.positions import quoted_in, symbols_in
from riskbatch.rules.regimes import FRTB
from riskbatch.store.days import last_days
from riskbatch.store.ledger import Ledger
from riskbatch.store.outdated import outdate, outdated_spans
from riskbatch.store.prices import load_closes, load_currencies, stored_symbols
from riskbatch.words import count, listing, span

# Beyond this many, causes are told as one, so that a whole re-delivered history stays readable.
_MOST_CAUSES = 10
_SPLIT_MARGIN = timedelta(366)
_BOOK_MARGIN = timedelta(10)


def mark_outdated(intake: Intake) -> None:
    settings, ledger = intake.site.settings, intake.ledger
    stored = last_days(ledger, [desk.name for desk in settings.desks])
    if not (stored and (found := intake.changes + _bar_changes(intake))):
        return
    instruments, symbols = load_instruments(settings, ledger), stored_symbols(ledger)
    roles = side_roles(instruments, settings.curves)
    found = _with_earlier_closes(settings, ledger, found)
    reaching = [_first_felt(_reaching_back(ledger, change), roles) for change in found]
    for desk in settings.desks:
        if not (last := stored.get(desk.name)):
            continue
        changes = [change for change in reaching if not change.first or change.first <= last]
        if not changes:
            continue
        reference = settings.reference_of(desk)
        members = [
            *settings.members(desk),
            *([reference] if isinstance(reference, Portfolio) else []),
        ]
        first = _earliest(changes).first
        since = first - _BOOK_MARGIN if first else None
        books = [
            book
            for one in members
            for book in load_positions(settings, ledger, one, since).books
            if book.day <= last.toordinal()
        ]
        held = symbols_in(books) | ({reference} if isinstance(reference, str) else set())
        held, instruments = held_with_terms(settings, ledger, held)
        assumed = {member.currency for member in members} | quoted_in(books)
        used = series_needed(
            held,
            {desk.currency, *assumed},
            instruments,
            settings.curves,
            load_currencies(ledger),
            symbols,
        )
        used |= settings.model_series
        names = [member.name for member in members]
        own = [
            change
            for change in changes
            if change.symbol in used or change.portfolio in names
            if not _only_confirms(change, instruments, assumed)
        ]
        # The book of a month's first day chooses that month's stressed period.
        lasting = timedelta(31 * (desk.regime == FRTB))
        # A close stays in the models' windows; stressed VaR looks at all history, so to the end.
        for change in _condensed(own):
            end = min(change.last + lasting, last) if change.last and not change.symbol else last
            outdate(ledger, desk.name, change.first, end, change.cause)


def outdated_lines(settings: Settings, ledger: Ledger) -> list[str]:
    spans = outdated_spans(ledger, [desk.name for desk in settings.desks])
    lines = [
        f"Out of date: {span(row.first, row.last)} ({count(row.days, 'day')}), because {row.cause}."
        for row in spans
    ]
    if spans:
        lines.append("Restate them with: riskbatch rerun --outdated")
    return lines


def _bar_changes(intake: Intake) -> list[InputChange]:
    """Those that a model reads, and that no change in the same closes already reaches."""
    if not (intake.bar_changes and intake.site.settings.reads_extra_data):
        return []
    closes = {(one.symbol, one.first) for one in intake.changes if not one.first_currency}
    return [one for one in intake.bar_changes if (one.symbol, one.first) not in closes]


def _first_felt(change: InputChange, roles: Mapping[str, Role]) -> InputChange:
    """A day's fixing is published on the next, and no figure of its own day needs it."""
    if change.first and roles.get(change.symbol or "") is Role.OVERNIGHT_RATE:
        return replace(change, first=change.first + ONE_DAY)
    return change


def _reaching_back(ledger: Ledger, change: InputChange) -> InputChange:
    """A split that the earlier closes allow for changes what a quantity was worth before it."""
    if change.symbol and change.first and change.splits:
        closes = load_closes(ledger, change.symbol, change.first - _SPLIT_MARGIN)
        for ratio in change.splits:
            action = Action(change.first.toordinal(), SPLIT, False, ratio)
            found = adjust(closes, [action], absolute=True)
            if any(split.in_earlier_closes for split in found.splits):
                return replace(change, first=None)
    return change


def _with_earlier_closes(
    settings: Settings, ledger: Ledger, changes: list[InputChange]
) -> list[InputChange]:
    """So does a spin-off that they allow for."""
    if not any(change.is_event for change in changes):
        return changes
    market = load_inputs(settings, ledger).market

    def is_adjusted_for(change: InputChange) -> bool:
        with suppress(ValuationError):
            return any(one.is_spin_off for one in market.series(change.symbol or "").splits)
        return False

    return [
        replace(one, first=None) if one.is_event and is_adjusted_for(one) else one
        for one in changes
    ]


def _only_confirms(
    change: InputChange, instruments: Mapping[str, Terms], assumed: set[str]
) -> bool:
    if not (change.symbol and change.first_currency):
        return False
    overruled = instruments.get(change.symbol, SHARE).currency or currency_pair(change.symbol)
    return bool(overruled) or assumed == {change.first_currency}


def _condensed(changes: list[InputChange]) -> list[InputChange]:
    if len(changes) <= _MOST_CAUSES:
        return changes
    first = _earliest(changes)
    symbols = sorted({change.symbol for change in changes if change.symbol})
    cause = f"{first.cause}, among {len(changes):,} changes" + (
        f" to {listing(symbols)}" if symbols else ""
    )
    ends = [change.last for change in changes if change.last]
    last = max(ends) if len(ends) == len(changes) else None
    return [InputChange(first.first, last, cause, next(iter(symbols), None))]


def _earliest(changes: list[InputChange]) -> InputChange:
    return min(changes, key=lambda change: change.first or date.min)
