"""Curves among a caller's columns."""

from collections.abc import Iterable, Mapping
from typing import Any

from riskbatch.api.arguments import by_symbol
from riskbatch.currencies import currency_code, major_unit
from riskbatch.instruments.terms import Terms
from riskbatch.market.curve import CurveTerms
from riskbatch.marketdata.curves.checks import check_curve
from riskbatch.marketdata.curves.tenors import split_point
from riskbatch.portfolio.valuation import Valuation
from riskbatch.validation import validated


def given_or_found(
    given: Any, columns: Iterable[str], instruments: Mapping[str, Terms], currency: str
) -> tuple[dict[str, CurveTerms], tuple[str, ...]]:
    """And a note for each that had to be guessed from columns such as `UST.10Y`."""
    if given is not None:
        return {
            name: validated(CurveTerms, keys, f"curves[{name!r}]: ")
            for name, keys in by_symbol(given, "curves").items()
        }, ()
    if not any(terms.curves_wanted(currency) for terms in instruments.values()):
        return {}, ()
    names = sorted({point[0] for point in map(split_point, columns) if point})
    own = major_unit(currency)[0]
    found = {name: CurveTerms(currency=currency_code(name) or own) for name in names}
    return found, tuple(
        f"{name} is taken for a par curve in {terms.currency}; `curves` can say otherwise"
        for name, terms in found.items()
    )


def doubts_about_curves(valuation: Valuation) -> list[str]:
    market, day = valuation.market, valuation.day
    return [
        finding.text
        for name in market.points_among(valuation.book.factors.names)
        for finding in check_curve(
            name, market.history(name), 1, day, market.calendar, market.calendar
        )
        if finding.doubt
    ]
