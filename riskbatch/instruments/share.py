"""Anything owned at its close: a share, a fund, a metal or foreign money. Or a currency pair."""

from dataclasses import dataclass
from typing import ClassVar

from riskbatch.currencies import METALS, major_unit
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.instruments.linear import Linear
from riskbatch.instruments.pricer import Pricer
from riskbatch.instruments.terms import Terms
from riskbatch.market.quotes import Held, Quotes
from riskbatch.tables.vocabulary import USUAL_CURRENCIES


@dataclass(frozen=True)
class PairPricer(Linear):
    """Long the first currency and short the second, at today's rate."""

    owned: ClassVar[bool] = False

    pair: tuple[str, str]

    def underlying(self, home: str) -> float:
        return self.price * sum(code != home for code in self.pair)


def is_a_bet(pair: tuple[str, str], book_currency: str) -> bool:
    """A pair quoted in the book's currency is money held; any other is a bet on the rate."""
    return pair[0] not in METALS and pair[1] != major_unit(book_currency)[0]


class Share(Terms):
    may_split: ClassVar[bool] = True

    kind: str = "share"

    def pricer(self, held: Held, quotes: Quotes) -> Pricer:
        close, pair = quotes.factor(held.symbol), quotes.market.pair(held.symbol)
        if held.symbol in USUAL_CURRENCIES and not (
            held.is_stated or held.symbol in quotes.market.instruments
        ):
            remedy = 'say which it is with kind = "cash" or "share"'
            quotes.note(Code.DOUBTFUL_TERMS, "read as a share, having closes:", held.symbol, remedy)
        if not (pair and is_a_bet(pair, held.book_currency)):
            return Linear(close.level, (close,))
        message = f"{held.symbol} is held as a currency pair: {pair[0]} against {pair[1]}"
        quotes.add(Finding(Code.ASSUMED_TERMS, message, held.symbol))
        return PairPricer(close.level, (close,), pair)


# What a symbol with no entry is.
SHARE = Share()
