"""Corporate events that the actions file lacks, to judge by the closes and the book together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from riskbatch.batch.computing.checking.data import series_findings
from riskbatch.batch.dates import as_date
from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.instruments.terms import Terms
from riskbatch.market.market import Market
from riskbatch.market.quotes import Quotes
from riskbatch.marketdata.calendar import iso
from riskbatch.portfolio.positions import DatedBook, Positions

JUMPS = (Code.PRICE_JUMP, Code.SUSPECTED_SPLIT)

# Shorter than the margin of books that is loaded, so that every run of a day sees the same.
_DAYS_BACK = 45
# A broker may take this long to deliver new shares.
_DAYS_APART = 10
_LEAST_FALL, _SAME_WORTH, _SAME_PRICE = 0.03, 0.25, 0.15
# Sound debt is all but at par in its last month.
_DISTRESSED, _LAST_MONTH = 85, 31


def suspected_events(market: Market, positions: Positions, today: int) -> list[Finding]:
    books = positions.between(today - _DAYS_BACK, today)
    found = list(_unpaid_debts(market, positions, books, today))
    for old, new in pairwise(books):
        if old.holdings.keys() != new.holdings.keys():
            found += _Change(market, old, new, today).findings()
    return [one for one in dict.fromkeys(found) if not _is_on_record(market, one)]


def _is_on_record(market: Market, found: Finding) -> bool:
    near = (one for one in market.events if abs(one.day - (found.day or 0)) <= 2 * _DAYS_APART)
    return any(found.symbol in (one.symbol, one.to) for one in near)


def _suspected(symbol: str, day: int, message: str, row: str) -> Finding:
    remedy = (
        f"if so, add to the actions file, as date,symbol,kind,value,to: {iso(day)},{symbol},{row}"
    )
    return Finding(Code.SUSPECTED_EVENT, message, symbol, remedy, day=day, doubt=iso(day))


def _unpaid_debts(
    market: Market, positions: Positions, books: Sequence[DatedBook], today: int
) -> Iterator[Finding]:
    for symbol in sorted(
        {name for book in books for name in book.holdings} & market.instruments.keys()
    ):
        if not (_is_debt(market, symbol) and (maturity := market.instrument(symbol).ends_on)):
            continue
        end = maturity.toordinal()
        if not (today - _DAYS_BACK < end and market.has_ended(symbol, today)):
            continue
        quote, dated = Quotes(market, end).own_quote(symbol) or (100, 0)
        holder = positions.on(end - 1)
        if (
            quote < _DISTRESSED
            and end - dated <= _LAST_MONTH
            and holder
            and symbol in _sizes(holder)
        ):
            message = (
                f"{symbol} was last quoted at {quote:g}, and is taken to have been repaid in full "
                f"on {iso(end)}, which looks like a default"
            )
            yield _suspected(symbol, end, message, "default,RECOVERY,")


def _is_debt(market: Market, symbol: str) -> bool:
    terms = market.instrument(symbol)
    return isinstance(terms, Terms) and terms.may_default


def _sizes(book: DatedBook) -> dict[str, tuple[float, float]]:
    return {
        symbol: (held.quantity, held.value)
        for symbol, held in book.holdings.items()
        if (held.quantity or held.value) and not held.is_cash
    }


@dataclass
class _Change:
    """From one book to the next."""

    market: Market
    old: DatedBook
    new: DatedBook
    today: int

    def findings(self) -> Iterator[Finding]:
        market, before, after = self.market, _sizes(self.old), _sizes(self.new)
        added = [name for name in sorted(after.keys() - before.keys()) if market.may_split(name)]
        for symbol in sorted(before.keys() & market.closes.keys()):
            try:
                if symbol in after and added and market.may_split(symbol):
                    yield from self._spun_off(symbol, added)
                elif symbol not in after and (market.may_split(symbol) or _is_debt(market, symbol)):
                    twins = [name for name in added if after[name] == before[symbol]]
                    yield from self._vanished(symbol, twins)
            except ValuationError:
                # The valuation reports closes that can't be used.
                continue

    def _vanished(self, symbol: str, twins: list[str]) -> Iterator[Finding]:
        """`twins` are new lines of its size. What is simply sold goes on having closes."""
        close, last = Quotes(self.market, self.today).own_quote(symbol) or (0.0, 0)
        if not self.old.day - _DAYS_APART <= last <= min(self.new.day, self.today - 1):
            return
        day = self.market.calendar.shift(last, 1)
        for name in twins:
            first = Quotes(self.market, self.new.day).own_quote(name)
            if first and abs(first[0] - close) < _SAME_PRICE * close:
                message = (
                    f"the closes of {symbol} end on {iso(last)}, and {name} has taken its place in "
                    "the book, which looks like a rename"
                )
                yield _suspected(symbol, day, message, f"rename,,{name}")
                return
        for jumped in self._jumps(symbol, last - _DAYS_APART, last)[-1:]:
            is_debt = _is_debt(self.market, symbol)
            kind, row = ("default", "RECOVERY,") if is_debt else ("merger", "SHARES OR CASH,BUYER")
            message = (
                f"{symbol} jumped on {iso(jumped)}, its closes end on {iso(last)} and it has left "
                f"the book, which looks like a {kind}"
            )
            yield _suspected(symbol, jumped if is_debt else day, message, f"{kind},{row}")

    def _spun_off(self, symbol: str, added: list[str]) -> Iterator[Finding]:
        """Two of three signs: a jump, a new share with no past, and one worth what was lost."""
        market, since = self.market, max(self.old.day, self.today - 366) - _DAYS_APART
        series, quantity = market.series(symbol), self.new.holdings[symbol].quantity
        recent = series.between(since, self.new.day)
        if len(recent.days) < 2 or series.absolute:
            return
        row = int(recent.moves[1:].argmin()) + 1
        day, fall = int(recent.days[row]), -float(recent.moves[row])
        if fall < _LEAST_FALL:
            return
        has_jumped, lost = (
            day in self._jumps(symbol, day, day),
            recent.closes[row] * fall / (1 - fall),
        )
        for name in added:
            days, shares = market.days(name), self.new.holdings[name].quantity
            is_young = not len(days) or days[0] > self.today or abs(days[0] - day) <= _DAYS_APART
            quote, _ = Quotes(market, self.new.day).own_quote(name) or (0.0, 0)
            each = shares / quantity if quantity else 0.0
            is_worth_it = abs(each * quote - lost) < _SAME_WORTH * lost
            if sum(map(bool, (has_jumped, is_young, is_worth_it))) >= 2:
                message = (
                    f"{symbol} fell {fall:.1%} on {iso(day)}, and {name} is new in the book, which "
                    "looks like a spin-off"
                )
                ratio = f"{each:.6g}" if each > 0 else "SHARES"
                yield _suspected(symbol, day, message, f"spin-off,{ratio},{name}")
                return

    def _jumps(self, symbol: str, first: int, last: int) -> list[int]:
        found = series_findings(self.market, symbol, as_date(self.today - 366), as_date(self.today))
        return sorted(
            one.day for one in found if one.code in JUMPS and one.day and first <= one.day <= last
        )
