"""Money, in any currency. It earns no interest; its only risk is the exchange rate."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.currencies import currency_code, major_unit
from riskbatch.findings.codes import Code
from riskbatch.instruments.pricer import Pricer
from riskbatch.instruments.terms import Terms
from riskbatch.market.curve import CurveTerms
from riskbatch.market.quotes import Held, Quotes


@dataclass(frozen=True)
class CashPricer(Pricer):
    is_linear: ClassVar[bool] = True

    def gain(self, moves: Floats, elapsed: int) -> Floats:
        return np.zeros(len(moves))

    @property
    def extremes(self) -> tuple[float, float]:
        return 0.0, 0.0


class Cash(Terms):
    unit_size: ClassVar[float | None] = 1.0

    kind: str = "cash"

    def price_series(self, symbol: str) -> None:
        return None

    def own_currency(self, symbol: str, curves: Mapping[str, CurveTerms]) -> str | None:
        return self.currency or (symbol if currency_code(symbol) == symbol else None)

    def pricer(self, held: Held, quotes: Quotes) -> Pricer:
        # NOK, COP and AMD are tickers too.
        if (
            not held.is_stated
            and held.symbol not in quotes.market.instruments
            and held.symbol != major_unit(held.book_currency)[0]
        ):
            quotes.note(
                Code.ASSUMED_TERMS, "read as cash, having no closes and no entry:", held.symbol
            )
        return CashPricer(1.0, ())


# What a currency's code with no entry is.
CASH = Cash()
