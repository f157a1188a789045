"""Leaving out the few small lines that can't be modelled, so that they don't sink the book."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from riskbatch.errors import StalePriceError, ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.market.curves import curve_behind, whole_curve
from riskbatch.market.market import Market
from riskbatch.market.quotes import Quotes
from riskbatch.marketdata.calendar import weekday_number
from riskbatch.portfolio.positions import DatedBook, Holding
from riskbatch.portfolio.valuation import EXCLUDED, BookBuilder, Gap, Valuation, value_books
from riskbatch.words import amount, count, listing, percent

# Weekdays for each trading day, with room to spare.
_WEEKDAYS_A_DAY = 1.1


@dataclass(frozen=True)
class Fault:
    symbol: str
    error: ValuationError
    # In its book's currency, where it can be known.
    size: float | None
    # Whether it has a value, and lacks only history.
    is_young: bool = False


def value_covered(market: Market, books: Sequence[DatedBook], currency: str, day: int) -> Valuation:
    """As `value_books`, less whatever each book's `max_uncovered` lets it leave out."""
    if not any(book.max_uncovered for book in books):
        return value_books(market, books, currency, day)
    with suppress(ValuationError):
        whole = value_books(market, books, currency, day)
        if not _too_young(whole):
            return whole
    covered, gaps, quotes = [], [], Quotes(market, day)
    for book in books:
        faults = _affordable(*faults_in(market, book, day), book) if book.max_uncovered else []
        left_out = {fault.symbol for fault in faults}
        kept = {symbol: held for symbol, held in book.holdings.items() if symbol not in left_out}
        covered.append(replace(book, holdings=kept))
        for fault in faults:
            size = (fault.size or 0.0) * quotes.rate(book.currency, currency)[0]
            gaps.append(Gap(fault.symbol, EXCLUDED, size, str(fault.error)))
    valuation = value_books(market, covered, currency, day)
    if not gaps:
        return valuation
    gaps.sort(key=lambda gap: -abs(gap.value or 0))
    total = sum(abs(gap.value or 0) for gap in gaps)
    share = total / ((total + valuation.book.gross) or 1)
    message = f"left out of every figure, {percent(share)} of gross value:"
    findings = [
        Finding(
            Code.HOLDING_NOT_MODELLED,
            message,
            gap.symbol,
            item=f"{gap.symbol} ({amount(size)})",
            value=abs(size),
        )
        for gap in gaps
        for size in [gap.value or 0.0]
    ]
    return replace(valuation, left_out=tuple(gaps), findings=(*findings, *valuation.findings))


def faults_in(market: Market, book: DatedBook, day: int) -> tuple[list[Fault], float]:
    """The lines that can't be modelled, and the gross value of the rest."""
    quotes, faults, sound = Quotes(market, day), [], {}
    trial = BookBuilder(quotes, book.currency, several=False)
    for symbol, held in book.holdings.items():
        try:
            if held.quantity or held.value:
                trial.add(symbol, held, book)
            sound[symbol] = held
        except ValuationError as error:
            faults.append(Fault(symbol, error, _size(quotes, symbol, held, book)))
    valuation = value_books(market, [replace(book, holdings=sound)], book.currency, day)
    valued, young, gross = valuation.book, _too_young(valuation), valuation.book.gross
    for position, symbol in enumerate(valued.symbols if young else ()):
        names = (valued.factors[column].name for column in valued.columns_of(position))
        if reason := next((young[name] for name in names if name in young), None):
            size = float(valued.notionals[position])
            faults.append(Fault(symbol, ValuationError(reason), size, is_young=True))
            gross -= abs(size)
    return faults, gross


def _affordable(faults: list[Fault], gross: float, book: DatedBook) -> list[Fault]:
    """Young lines stay in where they are too large to leave out; the models then refuse."""
    gross += sum(abs(fault.size or 0) for fault in faults)
    unpriced = [fault for fault in faults if not fault.is_young]
    for tried in (faults, unpriced):
        sizes = [abs(fault.size) for fault in tried if fault.size is not None]
        if len(sizes) == len(tried) and sum(sizes) <= book.max_uncovered * gross:
            return tried
    worst = max(unpriced, key=lambda fault: float("inf") if fault.size is None else abs(fault.size))
    if worst.size is None:
        why = f"its size isn't known, so max_uncovered can't leave {worst.symbol} out"
    else:
        named = listing([fault.symbol for fault in unpriced])
        share = percent(sum(sizes) / gross)
        why = (
            f"{named} would be {share} of gross value, and max_uncovered is "
            f"{percent(book.max_uncovered)}"
        )
    kind = StalePriceError if isinstance(worst.error, StalePriceError) else ValuationError
    raise kind(f"{worst.error} ({why})")


def _too_young(valuation: Valuation) -> dict[str, str]:
    """The factors that would leave the book too short a history for its models, and why."""
    market, day, found = valuation.market, valuation.day, {}
    for factor in valuation.book.factors.names:
        curve = curve_behind(factor, market.curves)
        series = market.series(name := whole_curve(curve) if curve else factor)
        if (moves := series.row(day)) < market.least_history:
            weekdays = weekday_number(day) - weekday_number(series.first_day)
            has_proxy = factor in valuation.borrowed or market.instrument(factor).proxy
            if weekdays < _WEEKDAYS_A_DAY * market.least_history and not has_proxy:
                proxy = (
                    ", or name a proxy under [[portfolios]]" * market.may_split(name) * (not curve)
                )
                found[factor] = (
                    f"{name} has {count(moves + 1, 'close')}, and the models need "
                    f"{market.least_history + 1}; put earlier ones in the inbox{proxy}"
                )
    return found


def _size(quotes: Quotes, symbol: str, held: Holding, book: DatedBook) -> float | None:
    if not held.quantity:
        return held.value
    for amount_, currency in _amounts(quotes, symbol, held, book):
        with suppress(ValuationError):
            return amount_ * _last_rate(quotes, currency, book.currency) + held.value
    return None


def _amounts(
    quotes: Quotes, symbol: str, held: Holding, book: DatedBook
) -> Iterator[tuple[float, str]]:
    """What it may be sized by: its statement, its last close however old, or its face amount."""
    market = quotes.market
    terms = market.held_as(symbol, book.currency, quotes.day, held.is_cash)
    quoted = (
        symbol if terms is market.money else market.currency(symbol, held.currency or book.currency)
    )
    if held.worth:
        yield held.worth, held.worth_currency or book.currency
    if terms.unit_size is not None:
        yield held.quantity * terms.unit_size * terms.multiplier, terms.other_currency or quoted
    elif close := quotes.own_quote(symbol):
        yield held.quantity * close[0] * terms.multiplier, quoted
    if held.worth == 0 and terms.may_split:
        yield 0.0, book.currency


def _last_rate(quotes: Quotes, source: str, target: str) -> float:
    """A rate that is too old to value by will do for a size."""
    try:
        return quotes.rate(source, target)[0]
    except StalePriceError:
        route = next(quotes.market.routes(source, target), ())
        if not (found := [quotes.own_quote(name) for name, _ in route]) or None in found:
            raise
        return Quotes(quotes.market, min(one[1] for one in found if one)).rate(source, target)[0]
