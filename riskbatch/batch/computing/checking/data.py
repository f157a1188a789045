"""What a person should look at in the data behind a book."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import lru_cache

from riskbatch.batch.inputs import Inputs
from riskbatch.currencies import major_unit
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.market.curves import curve_behind, whole_curve
from riskbatch.market.factors import IN_PERCENT, Role
from riskbatch.market.market import Market
from riskbatch.marketdata.curves.checks import check_curve, check_fractions, check_rate_jumps
from riskbatch.marketdata.quality import check_closed_days, check_jumps, check_ranges, check_series
from riskbatch.marketdata.ranges import Ranges
from riskbatch.portfolio.positions import DatedBook


@lru_cache(maxsize=4096)
def series_findings(market: Market, symbol: str, since: date, until: date) -> list[Finding]:
    """Those of `since` to `until`, and any earlier doubt: a wrong unit doesn't heal with age."""
    first, last = since.toordinal(), until.toordinal()
    if (curve := curve_behind(symbol, market.curves)) and symbol == whole_curve(curve):
        history = market.history(curve)
        return check_curve(curve, history, first, last, market.calendar_of(symbol), market.calendar)
    if market.role(symbol) in IN_PERCENT:
        return _of_a_rate(market, symbol, first, last)
    if (terms := market.instrument(symbol)).price_series(symbol) != symbol:
        # Its own quotes may be rare or stand still, and an option's may well double.
        quotes = [] if terms.derived_from else [market.series(symbol).between(first, last)]
        return [one for own in quotes for one in check_jumps(symbol, own, may_split=False)]
    series, may_split = market.series(symbol), market.may_split(symbol)
    earlier = check_jumps(symbol, series.between(1, first), may_split=may_split)
    recent = series.between(first, last)
    return [
        *(finding for finding in earlier if finding.doubt),
        *check_series(symbol, recent, market.calendar_of(symbol), market.calendar),
        *check_jumps(symbol, recent, may_split=may_split),
        *check_closed_days(symbol, market.closes[symbol], market.calendar, first, last),
    ]


@lru_cache(maxsize=4096)
def range_findings(market: Market, symbol: str, since: date, until: date) -> list[Finding]:
    if symbol not in market.bars:
        return []
    ranges = Ranges(market.series(symbol), market.bars[symbol])
    return list(check_ranges(symbol, ranges, since.toordinal(), until.toordinal()))


def _of_a_rate(market: Market, symbol: str, first: int, last: int) -> list[Finding]:
    series, role = market.series(symbol), market.role(symbol)
    earlier, recent = (
        check_rate_jumps(symbol, series.between(1, first)),
        series.between(first, last),
    )
    found = [*(finding for finding in earlier if finding.doubt), *check_rate_jumps(symbol, recent)]
    if role is not Role.CURVE_POINT:
        found += check_fractions(symbol, symbol, recent.days, recent.closes[:, None])
    if role is Role.SPREAD:
        found += check_series(symbol, recent, market.calendar_of(symbol), market.calendar)
    return found


def currency_findings(inputs: Inputs, books: Sequence[DatedBook], day: date) -> list[Finding]:
    found = list(dict.fromkeys(_disagreements(inputs.market, books, day.toordinal())))
    for clash in (one for one in inputs.currency_clashes(books, day) if not one.picks_a_curve):
        one = Finding(Code.CURRENCY_CONFLICT, clash.message, clash.symbol, clash.remedy)
        found.append(replace(one, day=day.toordinal(), doubt=f"{clash.currency} or {clash.other}"))
    return found


def _disagreements(market: Market, books: Sequence[DatedBook], day: int) -> Iterator[Finding]:
    for book in books:
        for symbol, holding in book.holdings.items():
            priced_by = market.priced_by(symbol)
            if holding.is_cash or not (holding.quantity or holding.value):
                continue
            stated = [code for since, code in market.stated(priced_by) if since <= day]
            quoted = market.currency(priced_by, book.currency)
            if stated and major_unit(quoted) not in map(major_unit, stated):
                yield _disagreement(day, priced_by, quoted, stated[-1], "its price file", True)
            said, used = holding.currency, market.currency(symbol, holding.currency or "")
            if said and major_unit(said) != major_unit(used) and not market.pair(priced_by):
                # Brokers give a holding's value in pounds where its closes are in pence.
                usual = major_unit(used)[0] == said
                yield _disagreement(day, symbol, used, said, "the positions file", not usual)


def _disagreement(day: int, symbol: str, used: str, said: str, by: str, grave: bool) -> Finding:
    message = f"{symbol} is valued in {used}, but {by} says {said}"
    found = Finding(Code.CURRENCY_CONFLICT, message, symbol, "correct whichever is wrong", day=day)
    return replace(found, doubt=f"{used} for {said}") if grave else found.as_note()
