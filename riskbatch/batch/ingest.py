"""The ingest command: everything that the settings name, or the files that a user gives."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from riskbatch.batch.dates import as_dates
from riskbatch.batch.inputs import load_instruments
from riskbatch.batch.loading import inbox
from riskbatch.batch.loading.all_sources import configured, keep_notes_for_next_report
from riskbatch.batch.loading.closes import PRICES, price_reader, store_prices
from riskbatch.batch.loading.loaded_files import Incoming, Intake
from riskbatch.batch.loading.not_prices import not_prices
from riskbatch.batch.loading.outdating import mark_outdated, outdated_lines
from riskbatch.batch.loading.rulings import rule_on
from riskbatch.batch.loading.user_tables import ingest_instruments
from riskbatch.batch.outcome import Outcome
from riskbatch.batch.session import writing
from riskbatch.batch.setting_up.preview import kind_of_book, preview
from riskbatch.config.site import Site
from riskbatch.errors import FileError
from riskbatch.marketdata.prices.price_file import PriceFile
from riskbatch.words import count

log = logging.getLogger(__name__)

_SERIES_SHOWN = 30


def ingest(
    site: Site,
    files: Sequence[Path],
    overrides: Mapping[str, object],
    *,
    dry_run: bool,
    correction: bool,
) -> Outcome:
    outcome = Outcome()
    with writing(site, "ingest", dry_run=dry_run) as ledger, ledger.transaction():
        intake = Intake(site, ledger)
        for found in (
            _given(intake, files, overrides, correction, outcome if dry_run else None)
            if files
            else configured(intake)
        ):
            outcome.lines += _preview(found) if dry_run else []
        mark_outdated(intake)
        keep_notes_for_next_report(intake)
        outcome.lines += outdated_lines(site.settings, ledger)
    intake.announce()
    if dry_run:
        outcome.lines.append("Dry run: nothing was stored.")
    elif not intake.loaded and not intake.refusals:
        log.info("Nothing new")
    outcome.problems = intake.refusals
    outcome.failed = 0 < len(files) == len(intake.refusals)
    return outcome


def rule(
    site: Site, files: Sequence[Path], reason: str, *, is_accepted: bool, dry_run: bool
) -> Outcome:
    command = f"ingest --{'accept' if is_accepted else 'withdraw'}"
    with writing(site, command, reason, dry_run=dry_run) as ledger, ledger.transaction():
        intake = Intake(site, ledger)
        ingest_instruments(intake)
        for path in files:
            # A refusal gives the path from the site's folder.
            is_in_site = not path.exists() and not path.is_absolute()
            rule_on(intake, site.path(str(path)) if is_in_site else path, is_accepted=is_accepted)
        mark_outdated(intake)
        keep_notes_for_next_report(intake)
        lines = outdated_lines(site.settings, ledger)
    intake.announce()
    return Outcome([*lines, "Dry run: nothing was stored."] if dry_run else lines, intake.refusals)


def _given(
    intake: Intake,
    files: Sequence[Path],
    overrides: Mapping[str, object],
    correction: bool,
    shown: Outcome | None,
) -> Iterator[PriceFile]:
    site = intake.site
    ingest_instruments(intake)
    read = price_reader(site.settings, load_instruments(site.settings, intake.ledger))
    for path in files:
        with intake.attempt(label := site.label(path)):
            content, signature = inbox.read_settled(site, path, wait=False)
            form = site.format_of(path).model_copy(update=overrides)
            incoming = Incoming(label, PRICES, content, form, signature)
            if kind := kind_of_book(intake, path, incoming):
                if shown is None:
                    raise FileError(not_prices(label, kind))
                shown.lines += preview(intake, incoming, kind)
                continue
            found = read(incoming)
            store_prices(intake, incoming, found, by_hand=True, correction=correction)
            yield found


def _preview(found: PriceFile) -> list[str]:
    lines = list(found.readings[:_SERIES_SHOWN])
    for symbol, series in list(found.series.items())[:_SERIES_SHOWN]:
        actions = f", {count(len(series.actions), 'action')}" if series.actions else ""
        first, last = as_dates(series.days[[0, -1]])
        lines.append(
            f"  {symbol}: {count(len(series.days), 'close')}, from {series.closes[0]:.10g} on "
            f"{first} to {series.closes[-1]:.10g} on {last}{actions}"
        )
    if len(found.series) > _SERIES_SHOWN:
        lines.append(f"  and {len(found.series) - _SERIES_SHOWN:,} more symbols")
    return lines
