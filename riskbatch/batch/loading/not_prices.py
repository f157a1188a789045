"""Telling a statement or a trade list from a price file, which may have a quantity too."""

import re
from contextlib import suppress

from riskbatch.batch.loading.loaded_files import Incoming
from riskbatch.errors import FileError
from riskbatch.statements.fields import Field
from riskbatch.statements.layout import POSITIONS, TRADES, Layout
from riskbatch.statements.proposal.guess import Guess
from riskbatch.statements.proposal.headers import LOOSE, VAGUE, Sign, field_of
from riskbatch.statements.proposal.trades_or_holdings import has_market_values, sorted_tables
from riskbatch.statements.reading import File, contents_of
from riskbatch.statements.sections import Contents
from riskbatch.tables.format import DOWNLOAD
from riskbatch.tables.vocabulary import normalised

_OF_A_MARKET = {"open", "high", "low", "volume", "turnover", "vwap"}
_LARGEST = 2**23


def what_it_lists(incoming: Incoming, limit_mb: int) -> str | None:
    """Positions or trades; or None for prices, and for what can't be told."""
    form = incoming.form
    if form.holds or form.symbol or "close" in form.columns or len(incoming.content) > _LARGEST:
        return form.holds
    with suppress(FileError):
        contents = contents_of(File(incoming.label, incoming.content, form, limit_mb), Layout())
        if not isinstance(contents, Contents):
            return contents.holds
        holdings, trades = sorted_tables(contents.sections)
        if any(map(_is_of_holdings, holdings)):
            return POSITIONS
        if any(map(_is_of_trades, trades)):
            return TRADES
    return None


def _is_of_holdings(guess: Guess) -> bool:
    is_sized = guess.rank(Field.QUANTITY) in (0, 1, LOOSE) or Field.COST in guess
    is_a_markets = _OF_A_MARKET.intersection(normalised(" ".join(guess.names)).split())
    is_dated_closes = guess.rank(Field.PRICE) < VAGUE and len(set(guess.texts(Field.DATE))) > 1
    return is_sized and not is_a_markets and (has_market_values(guess) or not is_dated_closes)


def _is_of_trades(guess: Guess) -> bool:
    signs = Field.SIDE, Field.NARRATIVE, Sign.FEE, Sign.TRADE_PRICE
    return any(sign in guess for sign in signs) or (
        guess.rank(Field.QUANTITY) == 0 and Field.PRICE not in guess
    )


def may_list_holdings(incoming: Incoming) -> bool:
    """A quick look for a header of sizes, which spares most price files a second reading."""
    if incoming.label.startswith(DOWNLOAD) or incoming.form.curve:
        return False
    start = incoming.content[:20_000].replace(b"\0", b"").decode("latin-1")
    cells = {
        cell.strip('" ') for cell in re.split(r"[,;\t|\r\n]", start) if not cell[-1:].isdigit()
    }
    found = filter(None, map(field_of, cells))
    return (
        any(field == Field.QUANTITY and rank != VAGUE for field, rank in found) or "<" in start[:50]
    )


def not_prices(label: str, holds: str) -> str:
    return (
        f"{label}: it lists {holds}, not prices; name it as {holds} under [[portfolios]], and run "
        "`riskbatch ingest` with no file. `riskbatch read` shows how it would be read"
    )
