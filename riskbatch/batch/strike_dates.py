"""As of which day each option's strike is, from what the ledger remembers."""

import math
import sys
from collections.abc import Collection, Mapping, Sequence
from itertools import groupby, pairwise

from riskbatch.config.schema import Settings
from riskbatch.instruments.options.option import Option
from riskbatch.instruments.terms import Terms
from riskbatch.market.struck import Struck
from riskbatch.marketdata.series import DIVIDEND, Action, distinct_splits
from riskbatch.portfolio.positions import STATEMENT
from riskbatch.store import strikes
from riskbatch.store.books import first_book_day
from riskbatch.store.ledger import Ledger
from riskbatch.store.strikes import Written

# Today's settings may not be any run's yet.
_THIS_RUN = sys.maxsize


def strike_dates(
    settings: Settings,
    ledger: Ledger,
    run_id: int | None,
    held: Mapping[str, Terms],
    actions: Mapping[str, Sequence[Action]],
) -> dict[str, Struck]:
    """For those of the options `held` that any action on their underlying may have changed."""
    if not (options := _exposed(settings, ledger, held, actions)):
        return {}
    books: dict[str, list[tuple[int, str | None]]] = {}
    for symbol, day, origin in strikes.days_held(ledger, options, run_id):
        books.setdefault(symbol, []).append((day.toordinal(), origin))
    entries, found = _entries(settings, ledger, options, run_id), {}
    for symbol, own in books.items():
        first_held = own[0][0]
        if written := entries.get(symbol):
            splits = distinct_splits(actions[options[symbol].underlying])
            found[symbol] = Struck(first_held, _last_change(ledger, written, first_held, splits))
        else:
            described = pairwise(strikes.strikes_in_statements(ledger, symbol, run_id))
            changes = (day.toordinal() for (_, old), (day, new) in described if old and old != new)
            statements = tuple(day for day, origin in own if origin == STATEMENT)
            found[symbol] = Struck(first_held, max([first_held, *changes]), statements)
    return found


def _exposed(
    settings: Settings,
    ledger: Ledger,
    held: Mapping[str, Terms],
    actions: Mapping[str, Sequence[Action]],
) -> dict[str, Option]:
    """Reading every book is slow, and most actions are far older than the first."""
    options = {symbol: terms for symbol, terms in held.items() if isinstance(terms, Option)}
    starts = [first_book_day(ledger, one.name) for one in settings.portfolios if options]
    first = min((day.toordinal() for day in starts if day), default=0)
    return {
        symbol: terms
        for symbol, terms in options.items()
        if any(
            one.kind != DIVIDEND and one.day > first for one in actions.get(terms.underlying, ())
        )
    }


def _entries(
    settings: Settings, ledger: Ledger, symbols: Collection[str], run_id: int | None
) -> dict[str, list[Written]]:
    """The strikes that each has had in turn, where it now has an entry of the user's."""
    today = (
        Written(_THIS_RUN, symbol, getattr(settings.instruments.get(symbol), "strike", None))
        for symbol in symbols
    )
    said = [(one, True) for one in (*strikes.strikes_in_settings(ledger, symbols, run_id), *today)]
    said += [(one, False) for one in strikes.strikes_in_table(ledger, symbols, run_id)]
    said.sort(key=lambda pair: (pair[0].symbol, pair[0].run_id))
    found = {}
    for symbol, own in groupby(said, lambda pair: pair[0].symbol):
        standing, history, strike = dict[bool, float | None](), list[Written](), None
        for run, of_run in groupby(own, lambda pair: pair[0].run_id):
            standing |= {in_settings: one.strike for one, in_settings in of_run}
            # The settings win over the table.
            strike = standing.get(True) or standing.get(False)
            if strike and not (history and history[-1].strike == strike):
                history.append(Written(run, symbol, strike))
        if strike:
            found[symbol] = history
    return found


def _last_change(
    ledger: Ledger, history: list[Written], first_held: int, splits: list[tuple[int, float]]
) -> int:
    """A change is as of the last day then stored, or of any later split that it allows for."""
    as_of = first_held
    for old, new in pairwise(history):
        assert old.strike and new.strike
        stored = strikes.last_day_stored_before(ledger, new.run_id)
        # How far the new strike is from the old one, as of each day that it might be for.
        gap = math.log(new.strike / old.strike)
        earliest, gaps = max(as_of, stored.toordinal() if stored else 0), dict[int, float]()
        gaps[earliest] = gap
        for day, ratio in (split for split in splits if split[0] > as_of):
            gaps[max(day, earliest)] = gap = gap + math.log(ratio)
        as_of = min(gaps, key=lambda day: abs(gaps[day]))
    return as_of
