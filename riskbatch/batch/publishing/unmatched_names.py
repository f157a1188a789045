"""Symbols that the user has named, and that reach nothing."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date
from fnmatch import fnmatchcase
from itertools import islice

from riskbatch.batch.inputs import held_with_terms, load_instruments, load_positions
from riskbatch.config.schema import Settings
from riskbatch.currencies import currency_pair
from riskbatch.findings.codes import Code, Severity
from riskbatch.findings.finding import Finding
from riskbatch.market.needs import symbols_behind
from riskbatch.marketdata.curves.tenors import is_only_a_tenor
from riskbatch.marketdata.events import RENAME
from riskbatch.portfolio.positions import symbols_in
from riskbatch.portfolio.risk.stress import Reach
from riskbatch.store.analyses import analyses_on
from riskbatch.store.events import load_events
from riskbatch.store.ledger import Ledger
from riskbatch.store.prices import stored_symbols, symbols_with_user_actions
from riskbatch.words import nearest

# Looking for the nearest name is slow, and a security master may list thousands that aren't held.
_MOST_A_PLACE = 200


def unmatched_names(
    settings: Settings, ledger: Ledger, day: date, reaches: Sequence[Reach]
) -> list[Finding]:
    """The likely mistakes first. `reaches` has the factors of each portfolio that was valued."""
    instruments, priced = load_instruments(settings, ledger), set(stored_symbols(ledger))
    books = (
        book
        for one in settings.portfolios
        for book in load_positions(settings, ledger, one, day).books
    )
    held = symbols_in(books) | settings.reference_symbols
    used = symbols_behind(*held_with_terms(settings, ledger, held))
    renamed = {one.symbol for one in load_events(ledger) if one.kind == RENAME} & used
    found = [one for one in _shocks(settings, reaches, used, priced) if one.symbol not in renamed]
    for name in sorted(settings.model_series - priced):
        text = f"models: {name} has no closes, so it isn't used{nearest(name, priced)}"
        found.append(_unmatched(text, name, likely_mistake=True))
    used |= settings.model_series

    idle = (name for name in instruments if name not in used and not currency_pair(name))
    live = (name for name in idle if (instruments[name].ends_on or date.max) >= day)
    for name in islice(sorted(live, key=priced.__contains__), _MOST_A_PLACE):
        place = "instruments" if name in settings.instruments else settings.prices.instruments
        found.append(
            _named(f"{place}: {name} is not held", name, used - instruments.keys(), priced)
        )

    acted_on = symbols_with_user_actions(ledger)
    for name in islice((name for name in acted_on if name not in priced), _MOST_A_PLACE):
        found.append(_named(f"{settings.prices.actions}: {name} has no closes", name, used, priced))

    for event in load_events(ledger)[-_MOST_A_PLACE:]:
        if not {event.symbol, event.to} & (priced | used):
            text = f"{settings.prices.actions}: {event.symbol} has no closes and is not held"
            found.append(_named(text, event.symbol, used, priced))

    for source in settings.sources:
        # In a curve's file, a name is mapped to its tenor.
        mapped = (pair for pair in source.symbols.items() if not is_only_a_tenor(pair[1]))
        lost = (pair for pair in mapped if pair[1] not in priced | used)
        for theirs, ours in islice(lost, _MOST_A_PLACE):
            text = f"sources.symbols: no file has given {theirs}, to be called {ours}"
            found.append(_unmatched(text + nearest(theirs, priced), theirs, likely_mistake=False))
    return sorted(found, key=lambda one: one.at_most is Severity.NOTE)


def stored_reaches(settings: Settings, ledger: Ledger, day: date) -> list[Reach]:
    names = [desk.name for desk in settings.desks]
    return [row.content.reach for row in analyses_on(ledger, names, day) if row.content.reach]


def _shocks(
    settings: Settings, reaches: Sequence[Reach], used: set[str], priced: set[str]
) -> Iterator[Finding]:
    if len(reaches) < len(settings.desks):
        # A portfolio that wasn't valued may need anything that is held, and any rate.
        reaches = [*reaches, Reach([*used, *filter(currency_pair, priced)], [*used])]
    factors = {factor for reach in reaches for factor in reach.factors}
    for test in settings.stress:
        for name in test.shocks:
            if not any(reach.includes(name) for reach in reaches):
                loaded = name in priced or any(fnmatchcase(symbol, name) for symbol in priced)
                text = f'the stress test "{test.name}" shocks {name}, which moves no holding'
                yield _unmatched(text + nearest(name, factors), name, likely_mistake=not loaded)


def _named(text: str, name: str, meant: Collection[str], priced: set[str]) -> Finding:
    hint = nearest(name, meant)
    other_case = name.casefold() in {symbol.casefold() for symbol in meant}
    return _unmatched(
        text + hint, name, likely_mistake=other_case or (bool(hint) and name not in priced)
    )


def _unmatched(text: str, name: str, *, likely_mistake: bool) -> Finding:
    found = Finding(Code.UNMATCHED_NAME, f"A name reaches nothing: {text}", name)
    return found if likely_mistake else found.as_note()
