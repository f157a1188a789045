"""The base of every kind of instrument: a listing that can price itself."""

from abc import abstractmethod

from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.instruments.pricer import Pricer
from riskbatch.market.listing import Listing
from riskbatch.market.quotes import Held, Quotes


class Terms(Listing):
    """A kind adds its own keys as fields, and `pricer`."""

    @abstractmethod
    def pricer(self, held: Held, quotes: Quotes) -> Pricer:
        """One unit of it at the close that `quotes` are of."""

    @property
    def may_default(self) -> bool:
        return False

    def defaulted(self, held: Held, quotes: Quotes) -> Pricer:
        """As `pricer`, once the actions file says that it is in default."""
        raise ValuationError(
            f"the actions file has a default of {held.symbol}, which is not a bond or a floater; "
            "remove that row, or for a share that has been cancelled, write a merger for cash"
        )

    def note_end(self, symbol: str, quotes: Quotes) -> None:
        message = f"{symbol} expired on {self.ends_on} and has left the book"
        quotes.add(Finding(Code.POSITION_ENDED, message, symbol))
