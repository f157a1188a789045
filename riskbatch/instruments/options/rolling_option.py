"""An option that is struck at the money at every close, with the same time to run."""

from pydantic import Field

from riskbatch.instruments.options.option import OptionTerms
from riskbatch.market.keys import YearlyOrSymbol
from riskbatch.market.quotes import Held, Quotes


class RollingOption(OptionTerms):
    # It is a new contract at every close, so it has no quotes of its own.
    volatility: YearlyOrSymbol
    tenor_days: int = Field(ge=7)

    def strike_and_days(self, held: Held, spot: float, quotes: Quotes) -> tuple[float, int]:
        return spot, self.tenor_days
