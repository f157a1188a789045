"""A market with its corporate events worked into its series.

A renamed security has one series under all its names. A spin-off is a payment in kind on the
parent, whose history the new share borrows. A merger is the last close of the company bought.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from riskbatch.arrays import Days, Flags
from riskbatch.errors import ValuationError
from riskbatch.market.market import Market
from riskbatch.market.quotes import Quotes
from riskbatch.marketdata.bars import Bars
from riskbatch.marketdata.events import MERGER, Event, Names, renamed, shared_actions
from riskbatch.marketdata.series import (
    DIVIDEND,
    NO_CLOSES,
    SAME_EVENT_DAYS,
    SPIN_OFF,
    Action,
    Closes,
)

# Closes under two names that differ by more than this are of two securities, or on two scales.
_SAME_CLOSES = 0.02


def with_events(market: Market, events: Sequence[Event]) -> Market:
    if not events:
        return market
    market = replace(market, events=events, actions=shared_actions(market.actions, events))
    for names in renamed(events):
        market = _with_one_series(market, names)
    for event in (one for one in events if one.kind in (SPIN_OFF, MERGER) and one.to):
        market = _with_borrowed_history(market, event)
    # The latest first, since a vendor's adjustment for it sets the scale of all earlier closes.
    for (_, _, kind), own in groupby(events[::-1], lambda one: (one.day, one.symbol, one.kind)):
        if kind == MERGER:
            market = _with_merger(market, list(own))
        elif kind == SPIN_OFF:
            for event in own:
                market = _with_spin_off(market, event)
    return market


def with_spin_offs(market: Market, symbol: str, start: int, day: int) -> float:
    """One share of `start` and all that it has spun off, at `day`, over the share alone."""
    total = 1.0
    for event in market.events:
        if (
            event.kind == SPIN_OFF
            and start < event.day <= day
            and symbol in _names_of(market, event.symbol)
        ):
            parent = market.close(symbol, day)[0] * market.series(symbol).shares_for_one(
                event.day - 1, day
            )
            total += _worth_on(market, event, day) / parent
    return total


def _with_one_series(market: Market, names: Names) -> Market:
    symbols = [name for _, name in names]

    def is_its_time(place: int, days: Days) -> Flags:
        return np.asarray(
            np.searchsorted([since for since, _ in names], days, "right") - 1 == place
        )

    own = [market.closes.get(symbol, NO_CLOSES) for symbol in symbols]
    joined = NO_CLOSES
    for place, closes in enumerate(own):
        standing = closes.select(is_its_time(place, closes.days))
        # A vendor may give all the history under the new name, or go on under the old.
        for other in (one.select(is_its_time(place, one.days)) for one in own):
            standing = other.updated(standing) if _agree(other, standing) else standing
        joined = joined.updated(standing)
    bars = [
        market.bars[symbol].select(is_its_time(place, market.bars[symbol].days))
        for place, symbol in enumerate(symbols)
        if symbol in market.bars
    ]
    fields = zip(*(vars(one).values() for one in bars), strict=True)
    all_bars = dict.fromkeys(symbols, Bars(*map(np.concatenate, fields))) if bars else {}
    market = replace(
        market,
        closes={**market.closes, **dict.fromkeys(symbols, joined)},
        bars={**market.bars, **all_bars},
    )
    pairs = list(pairwise(symbols))
    for source, heir in [*pairs, *(pair[::-1] for pair in reversed(pairs))]:
        if source in market.instruments and heir not in market.instruments:
            market = replace(
                market, instruments={**market.instruments, heir: market.instruments[source]}
            )
        market = _with_currency_of(market, source, heir)
    return market


def _agree(one: Closes, other: Closes) -> bool:
    _, ours, theirs = np.intersect1d(one.days, other.days, return_indices=True)
    return not len(ours) or bool(
        np.isclose(one.values[ours], other.values[theirs], rtol=_SAME_CLOSES, atol=0).mean() > 0.9
    )


def _with_currency_of(market: Market, source: str, heir: str) -> Market:
    if market.currency(heir, "") or not (currency := market.currency(source, "")):
        return market
    terms = market.instrument(heir).model_copy(update={"currency": currency})
    return replace(market, instruments={**market.instruments, heir: terms})


def _with_borrowed_history(market: Market, event: Event) -> Market:
    """A spun-off share has none of its own, and nor has a company that a merger creates."""
    if event.kind == SPIN_OFF:
        market = _with_currency_of(market, event.symbol, event.to)
    parent, child = market.days(event.symbol), market.days(event.to)
    if (
        len(parent)
        and len(child)
        and parent[0] < child[0]
        and (event.kind == SPIN_OFF or child[0] >= event.day - SAME_EVENT_DAYS)
        and not market.instrument(event.to).proxy
    ):
        borrowing = {
            one: market.instrument(one).model_copy(update={"proxy": event.symbol})
            for one in _names_of(market, event.to)
        }
        market = replace(market, instruments={**market.instruments, **borrowing})
    return market


def _with_spin_off(market: Market, event: Event) -> Market:
    if (worth := _worth_of(market, event)) is None:
        return _unpriced(market, event)
    with suppress(ValuationError):
        # From a share as it was held on the day before, to the share that the close is of.
        worth /= market.series(event.symbol).shares_for_one(
            event.day - 1, _next_open(market, event.day)
        )

    def is_the_same(action: Action) -> bool:
        """A vendor may give it as a dividend."""
        is_near = action.from_vendor and abs(action.day - event.day) <= SAME_EVENT_DAYS
        return is_near and action.kind == DIVIDEND and action.value > worth / 2

    own = [one for one in market.actions.get(event.symbol, ()) if not is_the_same(one)]
    own.append(Action(event.day, SPIN_OFF, False, worth))
    return replace(
        market, actions={**market.actions, **dict.fromkeys(_names_of(market, event.symbol), own)}
    )


def _with_merger(market: Market, parts: list[Event]) -> Market:
    """`parts` are the shares and the cash that one merger pays."""
    symbol, day = parts[0].symbol, _next_open(market, parts[0].day)
    closes = market.closes.get(symbol, NO_CLOSES)
    closes, paid = closes.select(closes.days < parts[0].day), 0.0
    for part in parts:
        if (worth := _worth_of(market, part) if part.to else part.value) is None:
            return _unpriced(market, part)
        paid += worth
    # Its close must not make a business day of one that has yet to come.
    others = [
        one.days[-1] for name, one in market.closes.items() if name != symbol and len(one.days)
    ]
    if max(others, default=day) >= day:
        closes = closes.updated(Closes(np.array([day]), np.array([paid]), np.zeros(1, bool)))
    earlier = [one for one in market.actions.get(symbol, ()) if one.day < parts[0].day]
    names = _names_of(market, symbol)
    return replace(
        market,
        closes={**market.closes, **dict.fromkeys(names, closes)},
        actions={**market.actions, **dict.fromkeys(names, earlier)},
    )


def _worth_of(market: Market, event: Event) -> float | None:
    try:
        return _worth_on(market, event, _next_open(market, event.day))
    except ValuationError:
        return None


def _worth_on(market: Market, event: Event, day: int) -> float:
    """That of the shares that it gives for each one held, in the unit of that one's closes."""
    shares = market.series(event.to).shares_for_one(_next_open(market, event.day), day)
    theirs, ours = market.currency(event.to, ""), market.currency(event.symbol, "")
    rate = Quotes(market, day).rate(theirs, ours)[0] if theirs and ours else 1.0
    return event.value * shares * market.close(event.to, day)[0] * rate


def _unpriced(market: Market, event: Event) -> Market:
    own = [*market.unpriced_events.get(event.symbol, ()), event]
    names = _names_of(market, event.symbol)
    return replace(market, unpriced_events={**market.unpriced_events, **dict.fromkeys(names, own)})


def _names_of(market: Market, symbol: str) -> list[str]:
    every = ([name for _, name in names] for names in renamed(market.events))
    return next((names for names in every if symbol in names), [symbol])


def _next_open(market: Market, day: int) -> int:
    return market.calendar.shift(day - 1, 1)
