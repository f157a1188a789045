"""How a statement or a trade list would be read, for `ingest FILE --dry-run`."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from riskbatch.batch.dates import as_date
from riskbatch.batch.loading import inbox
from riskbatch.batch.loading.books import reader_for
from riskbatch.batch.loading.loaded_files import Incoming, Intake
from riskbatch.batch.setting_up.holdings_table import size_of, understood
from riskbatch.errors import FileError
from riskbatch.instruments.cash import CASH
from riskbatch.instruments.share import SHARE
from riskbatch.portfolio.book_actions import BookActions
from riskbatch.portfolio.trading import books_from, merged
from riskbatch.statements.fields import Field
from riskbatch.statements.layout import Layout
from riskbatch.statements.proposal.headers import VAGUE, Sign
from riskbatch.statements.proposal.trades_or_holdings import has_market_values, sorted_tables
from riskbatch.statements.reading import File, contents_of, read_file
from riskbatch.statements.sections import Contents
from riskbatch.statements.statement import Statement
from riskbatch.words import aligned, amount, count

POSITIONS, TRADES = "positions", "trades"
_LINES_SHOWN = 60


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
    found, _ = read_file(
        File(incoming.label, incoming.content, incoming.form, settings.prices.max_file_mb),
        reader,
        kind,
    )
    if kind == POSITIONS:
        return [f"{incoming.label}: a statement of holdings", *_described(found)]
    rows = [[str(as_date(one.day)), one.symbol, f"{one.quantity:+,.10g}"] for one in found.trades]
    found.books = {
        day: dict(book)
        for day, book in books_from({}, merged([found.trades]), BookActions(), {}).items()
    }
    title = f"{incoming.label}: {count(len(rows), 'trade')}"
    return [title, *_table(["Date", "Holding", "Traded"], rows), *_described(found)]


def _described(found: Statement) -> list[str]:
    lines = [f"  {field} column: {own[0]}" for field, own in found.layout.columns.items()]
    lines += [f"  note: {note}" for note in found.notes]
    if not found.books:
        return lines
    day, rows = max(found.books), []
    for symbol, held in found.books[day].items():
        terms = CASH if held.is_cash else found.described.get(symbol, SHARE)
        price = found.marks.get((symbol, day))
        worth = "" if held.worth is None else f"{amount(held.worth)} {held.worth_currency or ''}"
        rows.append(
            [
                symbol,
                size_of(held),
                f"{price[0]:.10g}" if price else "",
                worth,
                understood(terms, held.currency),
            ]
        )
    title = (
        f"  {count(len(rows), 'holding')} on {as_date(day)}"
        + f", the last of {len(found.books):,} books" * (len(found.books) > 1)
    )
    return [*lines, title, *_table(["Holding", "Size", "Close", "Worth", "Understood as"], rows)]


def _table(header: list[str], rows: list[list[str]]) -> list[str]:
    more = [f"and {len(rows) - _LINES_SHOWN:,} more"] * (len(rows) > _LINES_SHOWN)
    return [f"    {line}" for line in [*aligned([header, *rows[:_LINES_SHOWN]]), *more]]
