"""Holdings that take their holder's currency, where two holders' currencies differ."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from riskbatch.currencies import major_unit
from riskbatch.market.market import Market
from riskbatch.portfolio.positions import DatedBook


class Clash(NamedTuple):
    symbol: str
    currency: str
    other: str
    # Whether the currency also chooses its curve, and so its very price.
    picks_a_curve: bool

    @property
    def message(self) -> str:
        return (
            f"{self.symbol} has no currency of its own, so it would be in {self.currency} in one "
            f"portfolio and in {self.other} in another"
        )

    @property
    def remedy(self) -> str:
        return f"set currency under [instruments.{self.symbol}], or in the instruments table"


def clashes(
    market: Market, books: Sequence[DatedBook], every_book: Sequence[DatedBook]
) -> Iterator[Clash]:
    """Those of `books`, against `every_book` that stands on the same day."""
    for book in books:
        for other in (one for one in every_book if one.currency != book.currency):
            for symbol in sorted(book.holdings.keys() & other.holdings.keys()):
                ours, theirs = book.holdings[symbol], other.holdings[symbol]
                if (
                    ours.currency
                    or market.currency(symbol, "")
                    or not (any(ours[:2]) and any(theirs[:2]))
                ):
                    continue
                terms = market.held_as(symbol, book.currency, book.day, ours.is_cash)
                assumed, elsewhere = (
                    major_unit(one)[0] for one in (book.currency, theirs.currency or other.currency)
                )
                if terms is not market.money and assumed != elsewhere:
                    is_on_a_curve = terms.price_series(symbol) is None and terms.curves_wanted(
                        assumed
                    )
                    yield Clash(
                        symbol,
                        min(assumed, elsewhere),
                        max(assumed, elsewhere),
                        bool(is_on_a_curve),
                    )
