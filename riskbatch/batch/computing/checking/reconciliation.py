"""Our value of each line against its statement's: the best guard against a wrong set-up."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date
from itertools import pairwise

from riskbatch.batch.dates import as_date
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Portfolio
from riskbatch.currencies import currency_pair, major_unit
from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.market.quotes import Quotes
from riskbatch.marketdata.calendar import iso
from riskbatch.portfolio.positions import STATEMENT, DatedBook
from riskbatch.portfolio.valuation import Valuation
from riskbatch.words import amount, count

# Every way of running a day has the books of so many days before it.
_DAYS_BACK = 45
_IMMATERIAL = 1e-4
_SPLITS = (1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50)
_CLOSE = 0.03
# In days, for a statement that has none before it to set a pace.
LONGEST_WAIT = 45
# A statement may give a future's gain, or nothing, in place of its notional.
_NO_NOTIONAL = 0.004


def statement_findings(inputs: Inputs, portfolio: Portfolio, day: date) -> list[Finding]:
    today = day.toordinal()
    if not (books := inputs.positions[portfolio.name].stated(today - _DAYS_BACK, today)):
        return []
    found, latest = list(_lateness(inputs, portfolio, books, today)), books[-1]
    if any(held.worth is not None for held in latest.holdings.values()):
        with suppress(ValuationError):
            valuation = inputs.value_of([latest], portfolio.currency, as_date(latest.day))
            found += _differences(valuation, latest, portfolio.reconcile_tolerance)
    told = {one.symbol for one in found}
    return found + [
        one
        for one in _of_its_proof(portfolio, latest)
        if one.code is Code.STATEMENT_UNPROVEN or one.symbol not in told
    ]


def _of_its_proof(portfolio: Portfolio, book: DatedBook) -> Iterator[Finding]:
    if not book.proof:
        return
    if book.proof.doubt:
        message = f"the statement of {iso(book.day)} is not proven: {book.proof.doubt}"
        yield Finding(Code.STATEMENT_UNPROVEN, message, portfolio.name)
    for symbol, failure in book.proof.failing.items():
        message, remedy = f"in the statement of {iso(book.day)}, {failure}", "see which is right"
        yield Finding(
            Code.STATEMENT_DIFFERS, message, symbol, remedy, day=book.day, doubt="arithmetic"
        )


def awaiting_a_statement(inputs: Inputs, findings: Iterable[Finding], day: int) -> set[str]:
    """The symbols whose last price came from the last statement of a portfolio that is late."""
    found = set[str]()
    for name in (one.symbol for one in findings if one.code is Code.STATEMENT_LATE):
        (last,) = inputs.positions[name].stated(day - _DAYS_BACK, day)[-1:]
        for symbol in inputs.marked.intersection(last.holdings):
            days = inputs.market.days(symbol)
            if not ((days > last.day) & (days <= day)).any():
                found.add(symbol)
    return found


def stated_lines(inputs: Inputs, portfolio: Portfolio, day: date) -> int:
    """How many lines of the latest statement have a value to be held against ours."""
    today = day.toordinal()
    latest = inputs.positions[portfolio.name].stated(today - _DAYS_BACK, today)[-1:]
    held = (one for book in latest for one in book.holdings.values())
    return sum(one.worth is not None and not (one.is_cash or one.value) for one in held)


def _lateness(
    inputs: Inputs, portfolio: Portfolio, books: list[DatedBook], day: int
) -> Iterator[Finding]:
    """By the pace at which they have been coming; daily, for a folder that has only one so far."""
    if not (books[-1].origin == STATEMENT or books[-1].source):
        return
    calendar = inputs.market.calendar
    gaps = [len(calendar.open_days(old.day + 1, new.day)) for old, new in pairwise(books[-4:])]
    is_alone = portfolio.trades or not (books[-1].source or day - books[-1].day > LONGEST_WAIT)
    if not gaps and is_alone:
        return
    usual, missed = max(min(gaps, default=1), 1), len(calendar.open_days(books[-1].day + 1, day))
    # Months differ in length.
    if missed >= usual + usual // 5:
        message = (
            f"the statement of {portfolio.name} is late: the last is of {iso(books[-1].day)}, "
            f"{count(missed, 'business day')} ago, and its positions are carried"
        )
        yield Finding(Code.STATEMENT_LATE, message, portfolio.name, day=day)


def _differences(valuation: Valuation, stated: DatedBook, tolerance: float) -> Iterator[Finding]:
    book, quotes = valuation.book, Quotes(valuation.market, valuation.day)
    gross = sum(
        abs(held.worth or 0)
        for held in stated.holdings.values()
        if held.worth_currency in (None, stated.currency)
    )
    for position, (symbol, line) in enumerate(zip(book.symbols, valuation.lines, strict=True)):
        held, pricer = stated.holdings[symbol], book.lots[position].pricer
        if held.worth is None or held.is_cash or held.value:
            continue
        ours = float(book.values[position] if pricer.owned else book.notionals[position])
        # With no currency it may be in either, unless the statement has no currencies at all.
        said = (
            [held.worth_currency]
            if held.worth_currency
            else [stated.currency, *filter(None, [held.currency and major_unit(held.currency)[0]])]
        )
        try:
            readings = [held.worth * quotes.rate(code, stated.currency)[0] for code in said]
        except ValuationError:
            continue
        # A bond's value may be given with its accrued interest or without.
        interest = book.sizes[position] * (pricer.display.accrued or 0) / 100
        gap, theirs = min(
            (abs(ours - less - one), one) for one in readings for less in (0, interest)
        )
        size = max(abs(theirs), abs(book.notionals[position]) if pricer.accrues else 0)
        is_gain = not pricer.owned and abs(theirs) < _NO_NOTIONAL * abs(ours)
        if (
            gap > max(tolerance * size, _IMMATERIAL * min(gross or book.gross, book.gross))
            and not is_gain
        ):
            cause, advice = _cause(
                quotes,
                symbol,
                line.currency,
                ours / theirs if theirs else math.inf,
                is_share=line.terms.may_split,
            )
            message = (
                f"{symbol} is worth {amount(ours)} {stated.currency} here, and {amount(theirs)} in "
                f"the statement of {iso(stated.day)}"
            )
            doubt = cause or iso(stated.day)
            yield Finding(
                Code.STATEMENT_DIFFERS, message, symbol, advice, day=stated.day, doubt=doubt
            )


def _cause(
    quotes: Quotes, symbol: str, currency: str, ratio: float, *, is_share: bool
) -> tuple[str, str]:
    """A word for the likely cause of our value's being `ratio` times theirs, and what to do."""

    def near(wanted: float, within: float = _CLOSE) -> bool:
        return (
            ratio > 0 and min(abs(math.log(ratio * one)) for one in (wanted, 1 / wanted)) < within
        )

    place, major = f"under [instruments.{symbol}]", major_unit(currency)[0]
    if is_share and major == "GBP" and near(100, 3 * _CLOSE):
        return (
            "pence",
            f'pence for pounds is likely: set currency = "{"GBp" if ratio > 1 else "GBP"}" {place}',
        )
    # Taken for another currency, pence are out by an exchange rate too.
    if is_share and near(100, 0.45):
        return (
            "pence",
            f"pence, or a multiplier of 100, is likely: set currency or multiplier {place}",
        )
    market, causes = quotes.market, dict[str, str]()
    for pair in (name for name in market.closes if currency_pair(name)):
        if (rate := quotes.own_quote(pair)) and rate[0] > 0 and near(rate[0]):
            causes["currency"] = (
                f"the wrong currency is likely, as {pair} would account for it: set currency "
                f"{place}"
            )
    if is_share and any(map(near, _SPLITS)):
        causes["split"] = (
            f"a split of {max(ratio, 1 / ratio):.2g} is likely: add it to the actions file"
        )
        causes["split"] += ", unless it is a contract with that multiplier" * (1 / ratio > 9)
    if (
        not causes
        and (not is_share or near(1000) or near(250))
        and 0 < ratio < math.inf
        and not 0.6 < ratio < 1.7
    ):
        causes["multiplier"] = (
            f"a multiplier that is {ratio:.3g} times the right one is likely: set multiplier "
            f"{place}"
        )
    otherwise = "its closes may be in another currency, or of another security or day"
    return next(iter(causes), ""), ", or ".join(causes.values()) or otherwise
