"""How a statement or a trade list would be read, for `ingest FILE --dry-run`."""

from dataclasses import replace
from pathlib import Path

from riskbatch.batch.loading import inbox
from riskbatch.batch.loading.books import reader_for
from riskbatch.batch.loading.layouts import declared_layout
from riskbatch.batch.loading.loaded_files import Incoming, Intake
from riskbatch.batch.loading.not_prices import what_it_lists
from riskbatch.batch.setting_up.showing import Shown
from riskbatch.statements.layout import POSITIONS, TRADES
from riskbatch.statements.reading import File, read_file


def kind_of_book(intake: Intake, path: Path, incoming: Incoming) -> str | None:
    """None for prices."""
    site = intake.site
    for portfolio in site.settings.portfolios:
        for kind, setting in ((POSITIONS, portfolio.positions), (TRADES, portfolio.trades)):
            if setting and path.resolve() in map(Path.resolve, inbox.files_of(site, setting)):
                return kind
    return what_it_lists(incoming, site.settings.prices.max_file_mb)


def preview(intake: Intake, incoming: Incoming, kind: str) -> list[str]:
    settings = intake.site.settings
    reader = replace(reader_for(intake, settings.portfolios[0]), portfolio=None)
    found, proof = read_file(
        File(incoming.label, incoming.content, incoming.form, settings.prices.max_file_mb),
        reader,
        kind,
        declared_layout(intake.site, incoming.form),
    )
    return Shown(incoming.label, found, proof).as_text()
