"""Each holding, how it was understood, and what it still lacks."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date

from riskbatch.batch.dates import as_date
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Portfolio
from riskbatch.currencies import major_unit
from riskbatch.errors import ValuationError, cause_and_remedy
from riskbatch.instruments.described import UNKNOWN, is_undecided
from riskbatch.market.listing import CODES, Listing
from riskbatch.market.market import Market
from riskbatch.market.quotes import Quotes
from riskbatch.portfolio.coverage import faults_in
from riskbatch.portfolio.positions import DatedBook, Holding
from riskbatch.statements.words import is_cusip, is_isin
from riskbatch.words import aligned

_SOUND_SHOWN = 200
_RATES = ("coupon", "margin", "fixed_rate", "spread", "volatility", "rate", "dividend_yield")
_PHRASES = {
    **dict.fromkeys(("right", "exercise", "day_count"), "{}"),
    **dict.fromkeys(("expiry", "maturity"), "to {}"),
    "underlying": "on {}",
}
_HEADER = ["Portfolio", "Holding", "Size", "Understood as", "Lacks", "What to do"]


def holdings_table(inputs: Inputs, day: date) -> list[str]:
    """Those that lack something come first."""
    rows = [row for one in inputs.settings.portfolios for row in _rows(inputs, one, day)]
    lacking, sound = [row for row in rows if row[-1]], [row for row in rows if not row[-1]]
    shown = [_HEADER, *lacking, *sound[:_SOUND_SHOWN]]
    lines = aligned(shown if len(inputs.settings.portfolios) > 1 else [row[1:] for row in shown])
    more = [f"and {len(sound) - _SOUND_SHOWN:,} more that lack nothing"] * (
        len(sound) > _SOUND_SHOWN
    )
    return ["", *lines, *more, ""] if rows else []


def size_of(held: Holding) -> str:
    return (
        f"{held.quantity:,.10g}" if held.quantity or not held.value else f"value {held.value:,.0f}"
    )


def understood(terms: Listing, currency: str | None) -> str:
    keys = terms.model_dump(
        mode="json",
        exclude_defaults=True,
        exclude={"kind", "currency", "asset_class", "issuer_type", *CODES, *terms.labels},
    )
    told = (_term(key, one) for key, one in keys.items() if terms.kind != UNKNOWN)
    return ", ".join([terms.kind + (f" in {currency}" if currency else ""), *told])


def _term(key: str, value: object) -> str:
    if isinstance(value, float):
        return f"{key} {100 * value:g}%" if key in _RATES else f"{key} {value:g}"
    return _PHRASES.get(key, key + " {}").format(value)


def _rows(inputs: Inputs, portfolio: Portfolio, day: date) -> Iterator[list[str]]:
    positions, market = inputs.positions[portfolio.name], inputs.market
    if not positions.books or portfolio.name in inputs.unreadable:
        return
    book = positions.on(day.toordinal()) or positions.books[0]
    today = max(book.day, day.toordinal())
    faults = {fault.symbol: fault.error for fault in faults_in(market, book, today)[0]}
    proxied = {}
    with suppress(ValuationError):
        gaps = inputs.value_of([book], portfolio.currency, as_date(today)).gaps
        proxied = {gap.symbol: f"history, so {gap.note}" for gap in gaps}
    for symbol, held in book.holdings.items():
        terms = market.held_as(symbol, book.currency, today, held.is_cash)
        assumed = held.currency or book.currency
        currency = symbol if terms is market.money else market.currency(symbol, assumed)
        problems = [faults[symbol]] if symbol in faults else []
        if problems:
            problems = _every_lack(market, book, symbol, currency, today) or problems
        parts = list(map(cause_and_remedy, problems))
        advice = [remedy for _, remedy in parts]
        may_have_closes = terms.price_series(symbol) == symbol or is_undecided(terms)
        if problems and may_have_closes and (code := _code_of(symbol)):
            advice.append(f"if its closes go by a ticker, give that entry this {code}")
        has_ended = market.has_ended(symbol, today)
        state = "nothing; it has ended" if has_ended else proxied.get(symbol, "nothing")
        yield [
            *(portfolio.name, symbol, size_of(held), understood(terms, currency)),
            "; ".join(cause for cause, _ in parts) or state,
            "; ".join(filter(None, advice)),
        ]


def _every_lack(
    market: Market, book: DatedBook, symbol: str, currency: str, day: int
) -> list[ValuationError]:
    """Where it lacks an exchange rate, that hides whatever else it lacks."""
    try:
        Quotes(market, day).rate(currency, book.currency)
    except ValuationError as error:
        held = book.holdings[symbol]._replace(currency=currency)
        at_home = replace(book, currency=major_unit(currency)[0], holdings={symbol: held})
        return [*(fault.error for fault in faults_in(market, at_home, day)[0]), error]
    return []


def _code_of(symbol: str) -> str | None:
    return "isin" if is_isin(symbol) else "cusip" if is_cusip(symbol) else None
