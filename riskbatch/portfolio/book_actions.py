"""What splits and corporate events make of a book's holdings as time passes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Self

from riskbatch.currencies import major_unit
from riskbatch.instruments.terms import Terms
from riskbatch.marketdata.events import DEFAULT, MERGER, RENAME, Event, shared_actions
from riskbatch.marketdata.series import SPIN_OFF, Action, distinct_splits
from riskbatch.portfolio.positions import EVENTS, DatedBook, Holding, Holdings, Positions

_NEVER = 10**9


@dataclass(frozen=True)
class BookActions:
    splits: Mapping[str, Sequence[tuple[int, float]]] = field(default_factory=dict)
    # In order.
    events: Sequence[Event] = ()
    instruments: Mapping[str, Terms] = field(default_factory=dict)
    # What price files say that each series is in, as (first day, code); and the book's currency.
    stated: Mapping[str, Sequence[tuple[int, str]]] = field(default_factory=dict)
    currency: str = ""

    @classmethod
    def of(
        cls,
        actions: Mapping[str, Sequence[Action]],
        events: Sequence[Event],
        instruments: Mapping[str, Terms],
        stated: Mapping[str, Sequence[tuple[int, str]]],
        currency: str,
    ) -> Self:
        shared = shared_actions(actions, events)
        splits = {
            symbol: found for symbol, own in shared.items() if (found := distinct_splits(own))
        }
        # An option's contracts multiply as its underlying's shares do.
        splits |= {
            symbol: splits[terms.derived_from]
            for symbol, terms in instruments.items()
            if terms.derived_from in splits
        }
        changing = [one for one in events if one.kind != DEFAULT]
        return cls(splits, changing, instruments, stated, currency)

    def applied_to(self, positions: Positions) -> Positions:
        """With a further book on each day that an event changes what is held."""
        if not self.events:
            return positions
        books: list[DatedBook] = []
        days = [book.day for book in positions.books]
        for book, (start, end) in zip(positions.books, pairwise([*days, _NEVER]), strict=True):
            holdings, applied = self._carried(book.holdings, start, start)
            books.append(replace(book, holdings=holdings, events=applied) if applied else book)
            for day in sorted({one.day for one in self.events if start < one.day < end}):
                last = books[-1]
                holdings, applied = self._carried(last.holdings, last.day, day)
                if applied:
                    events = (*last.events, *applied)
                    books.append(
                        replace(book, day=day, holdings=holdings, origin=EVENTS, events=events)
                    )
        return Positions(tuple(books))

    def carried(self, holdings: Holdings, since: int, day: int) -> dict[str, Holding]:
        """Holdings of the close of `since`, as they stand at the close of `day`."""
        return self._carried(holdings, since, day)[0]

    def _carried(
        self, holdings: Holdings, since: int, day: int
    ) -> tuple[dict[str, Holding], tuple[Event, ...]]:
        """With the events that changed them.

        A book that is dated after a spin-off lists the new share itself. One that still lists a
        share that has been renamed or bought is behind the times, and is converted.
        """
        book, applied = dict(holdings), list[Event]()
        due = (one for one in self.events if one.day <= day)
        for (dated, symbol, kind), own in groupby(due, lambda one: (one.day, one.symbol, one.kind)):
            if symbol not in book or book[symbol].is_cash or (kind == SPIN_OFF and dated <= since):
                continue
            self._split(book, since, since := max(since, dated))
            held = book[symbol] if kind == SPIN_OFF else book.pop(symbol)
            parts = list(own)
            for name, part in self._given_by(parts, held, since):
                book[name] = _merged(book.get(name), part)
            applied += parts
        self._split(book, since, day)
        return book, tuple(applied)

    def _given_by(
        self, parts: list[Event], held: Holding, day: int
    ) -> Iterator[tuple[str, Holding]]:
        """An amount that is rebalanced daily stays whole: in the parent, the buyer, or cash."""
        symbol, kind = parts[0].symbol, parts[0].kind
        if kind == RENAME:
            yield parts[0].to, held
            return
        shares, quoted = held.quantity * self._multiplier(symbol), self._quoted(symbol, held)
        if kind == SPIN_OFF:
            shares /= self._ratio(symbol, day - 1, day)
        keeps_amount = max(parts, key=lambda one: bool(one.to)) if kind == MERGER else None
        for one in parts:
            amount = held.value if one is keeps_amount else 0.0
            if not one.to:
                money, size = major_unit(quoted)
                yield money, Holding(shares * one.value * size, amount, is_cash=True)
            elif shares or amount:
                units = shares * one.value * self._ratio(one.to, one.day, day)
                currency = held.currency if kind == SPIN_OFF else None
                yield (
                    one.to,
                    Holding(units / self._multiplier(one.to), amount, currency, is_cash=False),
                )

    def _split(self, book: dict[str, Holding], since: int, day: int) -> None:
        for symbol in book.keys() & self.splits.keys():
            quantity = book[symbol].quantity * self._ratio(symbol, since, day)
            book[symbol] = book[symbol]._replace(quantity=quantity)

    def _ratio(self, symbol: str, since: int, day: int) -> float:
        return math.prod(ratio for at, ratio in self.splits.get(symbol, ()) if since < at <= day)

    def _multiplier(self, symbol: str) -> float:
        return self.instruments[symbol].multiplier if symbol in self.instruments else 1.0

    def _quoted(self, symbol: str, held: Holding) -> str:
        in_file = next((code for _, code in self.stated.get(symbol, ())), None)
        listed = self.instruments[symbol].currency if symbol in self.instruments else None
        return listed or in_file or held.currency or self.currency


def _merged(held: Holding | None, more: Holding) -> Holding:
    """What a statement said of a line's worth no longer holds once more has joined it."""
    if held is None:
        return more
    quantity, value = held.quantity + more.quantity, held.value + more.value
    return Holding(
        quantity, value, held.currency or more.currency, is_cash=held.is_cash or more.is_cash
    )
