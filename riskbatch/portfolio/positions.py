"""A portfolio's dated books, as its positions file gives them."""

from bisect import bisect_right
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from riskbatch.marketdata.events import Event

MOST_POSITIONS, LARGEST_SIZE = 50_000, 1e18
# Where a book came from, unless it is kept by hand. Stored words never change.
STATEMENT, TRADES = "statement", "trades"
# Such a book is never stored: it is the one before, after a corporate event.
EVENTS = "events"


class Holding(NamedTuple):
    """A quantity that is held, plus an amount that is rebalanced daily."""

    quantity: float = 0.0
    value: float = 0.0
    # What the positions file says that it is quoted in.
    currency: str | None = None
    # What a statement says that it is worth. With no currency, that is the portfolio's or its own.
    worth: float | None = None
    worth_currency: str | None = None
    # A statement knows whether NOK is money or a share. None leaves it to be guessed.
    is_cash: bool | None = None


Holdings = Mapping[str, Holding]


class BookProof(NamedTuple):
    """What the proof of a statement found."""

    # Whether its lines reached a total, and whether that or their weights show that none is
    # missing.
    has_total: bool
    is_whole: bool
    # Why it is unproven, where its reader should be told.
    doubt: str
    # By symbol: how a line fails its own arithmetic.
    failing: Mapping[str, str]


@dataclass(frozen=True, eq=False)
class DatedBook:
    day: int
    currency: str
    holdings: Holdings
    origin: str | None = None
    # The share of its gross value that may be left out, and the history for its young shares.
    max_uncovered: float = 0.0
    proxy: str | None = None
    # Its file, where a pattern found that.
    source: str | None = None
    proof: BookProof | None = None
    # Those that have changed its holdings from what was stored.
    events: tuple[Event, ...] = ()


@dataclass(frozen=True)
class Positions:
    books: tuple[DatedBook, ...]

    def on(self, day: int) -> DatedBook | None:
        """The book that stands at the close of `day`."""
        index = bisect_right(self.books, day, key=lambda book: book.day)
        return self.books[index - 1] if index else None

    def between(self, first: int, last: int) -> tuple[DatedBook, ...]:
        """Those that stand on any day from one to the other."""
        start, end = (
            bisect_right(self.books, day, key=lambda book: book.day) for day in (first, last)
        )
        return self.books[max(start - 1, 0) : end]

    def stated(self, first: int, last: int) -> list[DatedBook]:
        """As `between`, less any that trades or events made."""
        stored = Positions(tuple(book for book in self.books if book.origin != EVENTS))
        return [book for book in stored.between(first, last) if book.origin != TRADES]


def quoted_in(books: Iterable[DatedBook]) -> set[str]:
    """Every currency that the books' positions files name."""
    held = (one for book in books for one in book.holdings.values())
    return {code for one in held for code in (one.currency, one.worth_currency) if code}


def symbols_in(books: Iterable[DatedBook]) -> set[str]:
    """Those held, and the books' proxies."""
    found = set[str]()
    for book in books:
        found.update(book.holdings, filter(None, [book.proxy]))
    return found
