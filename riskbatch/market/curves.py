"""A site's curves by name: which series are their points, and which curve an instrument takes."""

from collections.abc import Iterable, Mapping

from riskbatch.errors import ValuationError
from riskbatch.market.curve import CurveTerms
from riskbatch.marketdata.curves.tenors import Tenor, find_tenor, split_point
from riskbatch.words import listing, suggestion

Curves = Mapping[str, CurveTerms]
_WHOLE = "curve "


def whole_curve(name: str) -> str:
    """What stands for a curve's days where a symbol would. A curve may share a ticker's name."""
    return _WHOLE + name


def curve_behind(symbol: str, curves: Curves) -> str | None:
    """The curve that `symbol` is a point of, or the whole of."""
    if not curves:
        return None
    point = split_point(symbol)
    name = point[0] if point else symbol.removeprefix(_WHOLE) if symbol.startswith(_WHOLE) else None
    return name if name in curves else None


def loaded_as(symbol: str, curves: Curves) -> str:
    """A curve's point may be a series of another name."""
    if (point := curves and split_point(symbol)) and point[0] in curves:
        return curves[point[0]].points.get(str(point[1]), symbol)
    return symbol


def points_of(name: str, terms: CurveTerms, loaded: Iterable[str]) -> dict[Tenor, str]:
    """The symbol under which each point's quotes are loaded."""
    symbols = set(loaded)
    own = {
        point[1]: symbol
        for symbol in symbols
        if symbol.startswith(name) and (point := split_point(symbol)) and point[0] == name
    }
    named = ((find_tenor(tenor), symbol) for tenor, symbol in terms.points.items())
    return own | {tenor: symbol for tenor, symbol in named if tenor and symbol in symbols}


def curves_matching(curves: Curves, name: str | None, currency: str) -> list[str]:
    if name:
        return [name] * (name in curves)
    return [one for one, terms in curves.items() if terms.currency == currency]


def the_curve(curves: Curves, name: str | None, currency: str, symbol: str, key: str) -> str:
    """`key` is the one with which `symbol` can name it."""
    found = curves_matching(curves, name, currency)
    if name and not found:
        advice = suggestion(name, curves) if curves else f"add [curves.{name}] to the settings"
        raise ValuationError(f"{symbol} names the curve {name}, and there is none; {advice}")
    if not found:
        raise ValuationError(
            f"{symbol} needs a {currency} curve, and there is none; add [curves.NAME] with "
            f'currency = "{currency}" and its files, or correct the currency of {symbol}'
        )
    if len(found) > 1:
        raise ValuationError(
            f"{listing(found)} are each a {currency} curve; say which {symbol} takes, with "
            f'{key} = "{found[0]}"'
        )
    if (own := curves[found[0]].currency) != currency:
        raise ValuationError(
            f"{symbol} is in {currency}, and its curve {name} in {own}; correct one of them"
        )
    return found[0]
