"""A portfolio's dated books, as its positions file gives them."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple


class Holding(NamedTuple):
    """A quantity that is held, plus an amount that is rebalanced daily."""

    quantity: float = 0.0
    value: float = 0.0


Holdings = Mapping[str, Holding]


@dataclass(frozen=True, eq=False)
class DatedBook:
    day: int
    currency: str
    holdings: Holdings


@dataclass(frozen=True)
class Positions:
    books: tuple[DatedBook, ...]

    def on(self, day: int) -> DatedBook | None:
        """The book that stands at the close of `day`."""
        index = bisect_right(self.books, day, key=lambda book: book.day)
        return self.books[index - 1] if index else None
