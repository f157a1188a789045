"""A wrong result of an earlier release, and the book against which its reach is judged."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache

from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.errors import RiskbatchError
from riskbatch.instruments.options.option import OptionTerms
from riskbatch.instruments.share import Share
from riskbatch.market.listing import Listing
from riskbatch.portfolio.positions import DatedBook
from riskbatch.portfolio.valuation import Valuation
from riskbatch.store.days import Pnl
from riskbatch.store.revisions import Result


@dataclass(frozen=True)
class Line:
    symbol: str
    terms: Listing
    by_quantity: bool
    book: DatedBook


@dataclass(eq=False)
class Held:
    """A portfolio at the close from which a stored row was made."""

    inputs: Inputs
    desk: Desk
    day: date
    # As stored, where that is to hand. It saves valuing books that are far from any bound.
    gross_value: float = 0.0

    @cached_property
    def lines(self) -> list[Line]:
        books = self.inputs.books(self.desk, self.day)
        return [
            line
            for book in books
            for line in _unusual_lines(self.inputs, book)
            if not line.terms.ends_on or line.terms.ends_on > self.day
        ]

    @cached_property
    def has_options(self) -> bool:
        return any(isinstance(line.terms, OptionTerms) for line in self.lines)

    @cached_property
    def valuation(self) -> Valuation:
        return self.inputs.value(self.desk, self.day)


@lru_cache(maxsize=256)
def _unusual_lines(inputs: Inputs, book: DatedBook) -> list[Line]:
    """Leaving out plain shares keeps a survey of years of large books short."""
    market = inputs.market
    return [
        Line(symbol, market.instrument(symbol), bool(holding.quantity), book)
        for symbol, holding in book.holdings.items()
        if holding.quantity or holding.value
        if not isinstance(market.instrument(symbol), Share)
        or market.pair(symbol)
        or symbol in market.actions
    ]


@dataclass(frozen=True)
class Correction:
    # Stored in the ledger, so it never changes.
    name: str
    last_wrong_release: str
    summary: str
    # The figures that it may move in a row.
    reaches: Callable[[Held, Result], Collection[str]]

    @property
    def cause(self) -> str:
        return f"riskbatch {self.last_wrong_release} {self.summary} (correction {self.name})"

    def applies_to(self, code_version: str) -> bool:
        return _release(code_version) <= _release(self.last_wrong_release)

    def figures(self, held: Held, row: Result) -> Collection[str]:
        # A book that can't be valued today is a real difference, and no correction's doing.
        try:
            return self.reaches(held, row)
        except RiskbatchError:
            return ()


def day_held(row: Result) -> date:
    return row.as_of if isinstance(row, Pnl) else row.date


def _release(code_version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", code_version)[:3]))
