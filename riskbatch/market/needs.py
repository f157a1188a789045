"""Which series can matter to a book, known from its terms before any is loaded."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from riskbatch.currencies import currency_pair, major_unit
from riskbatch.market.curves import Curves, curve_behind, curves_matching, loaded_as, points_of
from riskbatch.market.factors import IN_PERCENT, Role
from riskbatch.market.listing import Listing


def symbols_behind(held: Iterable[str], instruments: Mapping[str, Listing]) -> set[str]:
    """Those held, and those that their terms name."""
    needed, pending = set(), list(held)
    while pending:
        symbol = pending.pop()
        if symbol not in needed:
            needed.add(symbol)
            if terms := instruments.get(symbol):
                pending += filter(None, [terms.derived_from, *terms.side_factors, terms.proxy])
    return needed


def side_roles(instruments: Mapping[str, Listing], curves: Curves) -> dict[str, Role]:
    """The series that terms and curves name as something other than a price."""
    roles = {name: role for one in instruments.values() for name, role in one.side_factors.items()}
    points = (symbol for terms in curves.values() for symbol in terms.points.values())
    roles |= dict.fromkeys(points, Role.CURVE_POINT)
    roles |= {symbol: Role.CURVE_POINT for symbol in roles if curve_behind(symbol, curves)}
    for symbol, terms in instruments.items():
        if terms.proxy and roles.get(symbol) in IN_PERCENT:
            roles.setdefault(terms.proxy, roles[symbol])
    return roles


def series_needed(
    held: Collection[str],
    currencies: Iterable[str],
    instruments: Mapping[str, Listing],
    curves: Curves,
    stated: Mapping[str, Sequence[tuple[int, str]]],
    stored: Collection[str],
) -> set[str]:
    """For books of `held` symbols in `currencies`. Some may not be among those `stored`."""
    needed, assumed = symbols_behind(held, instruments), set(currencies)
    rated = {code for symbol in stored for code in currency_pair(symbol) or ()}
    quoted = rated.intersection(held)
    for symbol in needed:
        quoted.update(
            (currency_pair(symbol) or ())[1:], (code for _, code in stated.get(symbol, ()))
        )
        if terms := instruments.get(symbol):
            quoted.update(filter(None, [terms.own_currency(symbol, curves), terms.other_currency]))
    majors = {major_unit(currency)[0] for currency in quoted | assumed}
    wanted = {
        curve
        for symbol in (needed & instruments.keys() if curves else ())
        for own in [instruments[symbol].own_currency(symbol, curves)]
        for currency in ([own] if own else majors)
        for curve in instruments[symbol].curves_wanted(currency)
    }
    for name in {name for curve in wanted for name in curves_matching(curves, *curve)}:
        needed.update(points_of(name, curves[name], stored).values())
    needed |= {loaded_as(symbol, curves) for symbol in needed}
    rates = majors if len(majors) > 1 else set()
    return needed | {symbol for symbol in stored if rates.intersection(_currencies_in(symbol))}


def _currencies_in(symbol: str) -> tuple[str, ...]:
    return (symbol[:3], symbol[3:]) if len(symbol) == 6 else currency_pair(symbol) or ()
