"""Each risk factor's class and liquidity horizon under FRTB."""

from riskbatch.currencies import currency_pair, major_unit
from riskbatch.market.curves import curve_behind
from riskbatch.market.factors import RiskClass, RiskFactor, Role
from riskbatch.portfolio.valuation import Valuation
from riskbatch.rules.frtb import usual_horizon, volatility_horizon


def classes_and_horizons(valuation: Valuation) -> list[tuple[RiskClass, int]]:
    """A series' own entry comes first, then the longest that a holding gives it, then its class.

    A volatility is in its underlying's class.
    """
    book, market = valuation.book, valuation.market
    found = [_usual(valuation, factor) for factor in book.factors]
    own = [market.instrument(factor.name).liquidity_horizon for factor in book.factors]
    given: dict[int, int] = {}
    for lot, line in zip(book.lots, valuation.lines, strict=True):
        for column in lot.columns[1:]:
            role, first = book.factors[column].role, lot.columns[0]
            if role is Role.VOLATILITY:
                risk_class = found[first][0]
                horizon = volatility_horizon(risk_class, own[first] or found[first][1])
                found[column] = risk_class, max(horizon, found[column][1])
            if role in (Role.VOLATILITY, Role.SPREAD) and line.terms.liquidity_horizon:
                given[column] = max(given.get(column, 0), line.terms.liquidity_horizon)
    return [
        (risk_class, own[column] or given.get(column, horizon))
        for column, (risk_class, horizon) in enumerate(found)
    ]


def _usual(valuation: Valuation, factor: RiskFactor) -> tuple[RiskClass, int]:
    market, currencies = valuation.market, tuple[str, ...]()
    if curve := curve_behind(factor.name, market.curves):
        currencies = (market.curves[curve].currency,)
    elif factor.risk_class is RiskClass.FX:
        currencies = currency_pair(factor.name) or ()
    horizon = usual_horizon(factor.risk_class, currencies, major_unit(valuation.currency)[0])
    is_volatility = factor.risk_class is RiskClass.VOLATILITY
    return RiskClass.EQUITY if is_volatility else factor.risk_class, horizon
