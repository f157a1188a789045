"""Whether a bond is the own-currency debt of the state whose curve prices it.

No other bond is free of credit risk. A name can show that a bond is another state's, but it shows
that one is this state's only if it says nothing else.
"""

import re
from enum import Enum, auto
from functools import lru_cache

from riskbatch.market.countries import country_code, country_in, words_of
from riskbatch.market.factors import RiskClass
from riskbatch.market.listing import Listing

_OF_A_STATE = frozenset(
    [
        "government",
        "govt",
        "sovereign",
        "treasury",
        "treasuries",
        "bund",
        "bundesrepublik",
        "tresor",
        "tesoro",
    ]
)
_TITLES = frozenset(["the", "of", "republic", "federal", "kingdom", "confederation", "america"])
_ISIN, _CUSIP = re.compile(r"[A-Z]{2}[A-Z\d]{9}\d"), re.compile(r"\d{3}[A-Z\d]{5}\d")
# The US Treasury's CUSIPs start so. Other states' dollar bonds have American ISINs too.
_TREASURY = "912"
_NO_STATE = ""


class Debtor(Enum):
    THE_STATE = auto()
    # It is said to be a government's, and nothing says whose.
    SOME_STATE = auto()
    ANOTHER = auto()


def debtor(terms: Listing, symbol: str, state: str) -> Debtor:
    """`state` is the country whose curve prices it."""
    codes = tuple(filter(None, [terms.isin, terms.cusip, symbol]))
    is_said = terms.asset_class is RiskClass.RATES or words_of(terms.sector or "") in _OF_A_STATE
    return _debtor(terms.issuer_type, terms.issuer or "", terms.country, codes, is_said, state)


@lru_cache(maxsize=2**16)
def _debtor(
    issuer_type: str | None,
    issuer: str,
    country: str | None,
    codes: tuple[str, ...],
    is_classed_as_government: bool,
    state: str,
) -> Debtor:
    if issuer_type not in (None, "government"):
        return Debtor.ANOTHER
    named, rest = country_in(issuer) if issuer else (None, "")
    by_code = {one for one in map(_country_of_code, codes) if one is not None}
    by_label = {one for one in (named, country and country_code(country)) if one}
    if (by_code | by_label) - {state}:
        return Debtor.ANOTHER
    is_a_state = bool(issuer) and set(rest.split()) <= _OF_A_STATE | _TITLES
    # A province or an agency may be called a government too.
    if issuer and not ("US" in by_code or named or is_a_state or _OF_A_STATE & set(rest.split())):
        return Debtor.ANOTHER
    if "US" in by_code or (issuer_type and by_label) or (is_a_state and named):
        return Debtor.THE_STATE
    is_said = issuer_type or is_classed_as_government or is_a_state
    return Debtor.SOME_STATE if is_said else Debtor.ANOTHER


def _country_of_code(code: str) -> str | None:
    """The state whose own debt a security with this code could be."""
    if _ISIN.fullmatch(code) and not code.startswith("US"):
        return code[:2]
    if _ISIN.fullmatch(code) or _CUSIP.fullmatch(code):
        return "US" if code.removeprefix("US").startswith(_TREASURY) else _NO_STATE
    return None
