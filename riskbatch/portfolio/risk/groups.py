"""A book's positions in groups: by symbol, currency, risk class or any label."""

from collections.abc import Sequence

from riskbatch.currencies import METALS, major_unit
from riskbatch.market.factors import RiskClass
from riskbatch.portfolio.valuation import Valuation

RISK_CLASS, CURRENCY, UNLABELLED = "risk-class", "currency", "unclassified"


def members(names: Sequence[str | None]) -> dict[str, list[int]]:
    """The positions that have each name."""
    found: dict[str, list[int]] = {}
    for position, name in enumerate(names):
        if name is not None:
            found.setdefault(name, []).append(position)
    return dict(sorted(found.items()))


def group_names(valuation: Valuation, by: str) -> Sequence[str | None]:
    """None for a position that is in no group, as cash is in no sector."""
    book = valuation.book
    if by == "symbol":
        return [None if is_money(valuation, at) else one for at, one in enumerate(book.symbols)]
    if by == CURRENCY:
        return currencies(valuation)
    if by == RISK_CLASS:
        firsts = (lot.pricer.factors[:1] for lot in book.lots)
        return [str(first[0].risk_class if first else RiskClass.FX) for first in firsts]
    return [_label(valuation, position, by) for position in range(len(book.lots))]


def currencies(valuation: Valuation) -> list[str]:
    """What is quoted in the book's own currency, and is a claim on another, is in that one."""
    found = []
    for symbol, (terms, quoted) in zip(valuation.book.symbols, valuation.lines, strict=True):
        pair = valuation.market.pair(terms.price_series(symbol) or "")
        other, quoted = terms.other_currency or (pair and pair[0]), major_unit(quoted)[0]
        found.append(other if other and quoted == major_unit(valuation.currency)[0] else quoted)
    return found


def is_money(valuation: Valuation, position: int) -> bool:
    pricer = valuation.book.lots[position].pricer
    pair = valuation.market.pair(valuation.book.symbols[position])
    return not pricer.factors or bool(pair and pricer.owned and pair[0] not in METALS)


def _label(valuation: Valuation, position: int, key: str) -> str | None:
    """An option has its underlying's. A security with no issuer is its own."""
    terms, symbol = valuation.lines[position].terms, valuation.book.symbols[position]
    underlying = valuation.market.instrument(terms.derived_from) if terms.derived_from else terms
    if label := terms.labels.get(key) or underlying.labels.get(key):
        return label
    if is_money(valuation, position):
        return None
    if key != "issuer":
        return UNLABELLED
    if terms.derived_from:
        is_security = underlying.is_funded and not valuation.market.pair(terms.derived_from)
        return terms.derived_from if is_security else None
    return None if valuation.book.lots[position].pricer.underlying("") else symbol
