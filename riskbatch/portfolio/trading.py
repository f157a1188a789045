"""Books from trades, alone or on top of statements."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from riskbatch.market.listing import Listing
from riskbatch.marketdata.series import SPIN_OFF
from riskbatch.portfolio.book_actions import BookActions
from riskbatch.portfolio.positions import Holding, Holdings

_DUST = 1e-9
_DELIVERED_WITHIN = 10


class Trade(NamedTuple):
    day: int
    symbol: str
    # Negative for a sale.
    quantity: float
    price: float | None
    currency: str | None
    account: str
    # The broker's number for it, or else its time of day.
    reference: str
    is_numbered: bool
    # An expiry, an exercise or an assignment takes its quantity off, be that long or short.
    only_closes: bool = False


def merged(downloads: Iterable[Sequence[Trade]]) -> list[Trade]:
    """Two equal fills in one download are two trades, and the same trade in two is one.

    Downloads come oldest first, and a later one has the last word on a numbered trade.
    """
    found = Counter[Trade]()
    numbered: dict[tuple[str, str], set[Trade]] = {}
    for trades in filter(None, downloads):
        first, own = min(trade.day for trade in trades), Counter(trades)
        for trade in (trade for trade in own if trade.is_numbered):
            same = numbered.setdefault((trade.account, trade.reference), set())
            for amended in (one for one in same if one not in own and one.day >= first):
                found.pop(amended, None)
            same.add(trade)
        for trade, times in own.items():
            found[trade] = max(found[trade], times)
    # A download that names no account may be of one that another names.
    for trade in [one for one in found if one.account]:
        found[trade._replace(account="")] -= found[trade]
    return sorted(found.elements(), key=lambda trade: trade.day)


def books_from(
    opening: Mapping[int, Holdings],
    trades: Sequence[Trade],
    actions: BookActions,
    unit_values: Mapping[str, float],
) -> dict[int, Holdings]:
    """The book of each day with a trade. One of `opening` has its own day's trades in it already.

    `unit_values` turn a price into the value of one of quantity, where that isn't 1.
    """
    books: dict[int, Holdings] = {}
    starts, book, since = sorted(opening, reverse=True), dict[str, Holding](), 0
    for day, own in groupby(trades, lambda trade: trade.day):
        while starts and starts[-1] <= day:
            book = dict(opening[since := starts.pop()])
        if day == since:
            continue
        book = actions.carried(book, since, day)
        for trade in (one for one in own if not _delivers_a_spin_off(one, actions)):
            held = _after(book.pop(trade.symbol, None), trade, unit_values.get(trade.symbol, 1.0))
            if held.value or abs(held.quantity) > _DUST * abs(trade.quantity):
                book[trade.symbol] = held
        books[since := day] = dict(book)
    return books


def _delivers_a_spin_off(trade: Trade, actions: BookActions) -> bool:
    """A broker may list the new shares as bought for nothing, and the event has added them."""
    return not trade.price and any(
        (one.kind, one.to) == (SPIN_OFF, trade.symbol)
        and 0 <= trade.day - one.day <= _DELIVERED_WITHIN
        for one in actions.events
    )


def _after(held: Holding | None, trade: Trade, unit_value: float) -> Holding:
    """Its worth is kept only to say how large it is, should it have no closes."""
    held = held or Holding(is_cash=False)
    if trade.only_closes:
        closed = math.copysign(min(abs(trade.quantity), abs(held.quantity)), -held.quantity)
        trade = trade._replace(quantity=closed)
    quantity, worth, currency = round(held.quantity + trade.quantity, 10), None, held.worth_currency
    if trade.price:
        worth, currency = quantity * trade.price * unit_value, trade.currency
    elif held.worth is not None and held.quantity:
        worth = held.worth * quantity / held.quantity
    return Holding(
        quantity, held.value, held.currency or trade.currency, worth, currency, held.is_cash
    )


def unit_values(instruments: Mapping[str, Listing]) -> dict[str, float]:
    """What one of each is worth at a price of one. Debt is priced for 100 of face."""
    return {
        symbol: one.multiplier / (100 if one.unit_size else 1)
        for symbol, one in instruments.items()
    }
