"""Terms that come from a statement, for an instrument that has no entry of its own."""

from collections.abc import Mapping

from riskbatch.errors import ValuationError
from riskbatch.instruments.kinds import read_terms
from riskbatch.instruments.options.option import HISTORICAL, Option
from riskbatch.instruments.options.option_pricer import OptionPricer
from riskbatch.instruments.pricer import Pricer
from riskbatch.instruments.share import SHARE, Share
from riskbatch.instruments.terms import Terms
from riskbatch.market.listing import CODES
from riskbatch.market.quotes import Held, Quotes
from riskbatch.validation import validated

UNKNOWN = "unknown"
_ADDED = (*CODES, "issuer_type", "liquidity_horizon")


class ListedOption(Option):
    """Priced from its own quotes, and until it has any, on its underlying's past volatility."""

    def pricer(self, held: Held, quotes: Quotes) -> OptionPricer:
        if self.volatility is None and not quotes.own_quote(held.symbol):
            return self.model_copy(update={"volatility": HISTORICAL}).pricer(held, quotes)
        return super().pricer(held, quotes)


class Unpriced(Terms):
    """Something that is no share, and whose terms the statement doesn't give."""

    kind: str = UNKNOWN
    what: str
    # The kind that it would be, with its terms.
    seems: str | None = None
    # Whether all that it lacks is evidence, which closes of its own would be.
    is_a_share_with_closes: bool = False

    def price_series(self, symbol: str) -> None:
        return None

    def pricer(self, held: Held, quotes: Quotes) -> Pricer:
        if self.is_a_share_with_closes:
            raise ValuationError(
                f"{held.symbol} is {self.what}; if it is a share, put its closes in the inbox, and "
                "otherwise give its terms in the instruments table"
            )
        raise ValuationError(
            f"{held.symbol} is {self.what}; give its terms in the instruments table, or under "
            "[instruments]"
        )


def is_undecided(terms: object) -> bool:
    return isinstance(terms, Unpriced) and terms.is_a_share_with_closes


def as_a_share(terms: Terms) -> Terms:
    return Share.model_validate(
        terms.model_dump(include=Share.model_fields.keys() - {"kind"}, exclude_defaults=True)
    )


def read_described(given: Mapping[str, object]) -> Terms:
    if given.get("kind") == UNKNOWN:
        return validated(Unpriced, given, "")
    return (
        validated(ListedOption, given, "") if given.get("kind") == "option" else read_terms(given)
    )


def with_entries(described: Mapping[str, Terms], entries: Mapping[str, Terms]) -> dict[str, Terms]:
    """An entry wins, unless it has only codes, labels, an issuer's type or a horizon to add."""
    merged = {**described, **entries}
    for symbol in described.keys() & entries.keys():
        entry = entries[symbol]
        adds = entry.labels or any(getattr(entry, one) for one in _ADDED)
        if adds and entry.model_copy(update={"liquidity_horizon": None}).prices_as(SHARE):
            merged[symbol] = described[symbol].model_copy(
                update=entry.model_dump(exclude_defaults=True)
            )
    return merged


def aliases_in(entries: Mapping[str, Terms]) -> dict[str, str]:
    """Each entry's symbol, by each of its codes. A symbol with an entry of its own is itself."""
    codes = ((getattr(terms, key), symbol) for symbol, terms in entries.items() for key in CODES)
    return {code: symbol for code, symbol in codes if code and code not in entries}
