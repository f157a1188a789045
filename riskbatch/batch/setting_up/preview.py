"""How a statement or a trade list would be read, for `ingest FILE --dry-run`."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from riskbatch.batch.loading import inbox
from riskbatch.batch.loading.books import reader_for
from riskbatch.batch.loading.layouts import declared_layout
from riskbatch.batch.loading.loaded_files import Incoming, Intake
from riskbatch.batch.setting_up.showing import Shown
from riskbatch.errors import FileError
from riskbatch.statements.fields import Field
from riskbatch.statements.layout import Layout
from riskbatch.statements.proposal.headers import VAGUE, Sign
from riskbatch.statements.proposal.trades_or_holdings import has_market_values, sorted_tables
from riskbatch.statements.reading import File, contents_of, read_file
from riskbatch.statements.sections import Contents

POSITIONS, TRADES = "positions", "trades"


def what_it_lists(intake: Intake, path: Path, incoming: Incoming) -> str | None:
    """None for prices. They may have a quantity too, but beside a close or a traded volume."""
    site, limit = intake.site, intake.site.settings.prices.max_file_mb
    for portfolio in site.settings.portfolios:
        for kind, setting in ((POSITIONS, portfolio.positions), (TRADES, portfolio.trades)):
            if setting and path.resolve() in map(Path.resolve, inbox.files_of(site, setting)):
                return kind
    if incoming.form.holds or incoming.form.symbol or len(incoming.content) > 2**25:
        return incoming.form.holds
    with suppress(FileError):
        contents = contents_of(
            File(incoming.label, incoming.content, incoming.form, limit), Layout()
        )
        if not isinstance(contents, Contents):
            return contents.holds
        holdings, trades = sorted_tables(contents.sections)
        sized = [one for one in holdings if one.rank(Field.QUANTITY) < VAGUE or Field.COST in one]
        if any(
            has_market_values(one) or one.rank(Field.PRICE) >= VAGUE or Field.DATE not in one
            for one in sized
        ):
            return POSITIONS
        signs = Field.SIDE, Field.NARRATIVE, Sign.FEE, Sign.TRADE_PRICE
        if any(
            any(sign in one for sign in signs)
            or (one.rank(Field.QUANTITY) == 0 and Field.PRICE not in one)
            for one in trades
        ):
            return TRADES
    return None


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
