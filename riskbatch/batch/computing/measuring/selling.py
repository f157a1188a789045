"""How many days each holding would take to sell."""

from riskbatch.market.market import Market
from riskbatch.portfolio.risk.groups import is_money
from riskbatch.portfolio.valuation import Valuation
from riskbatch.rules.liquidity import VOLUME_DAYS, Selling, days_to_sell, usual_volume


def selling_times(valuation: Valuation, participation: float) -> list[Selling]:
    """Empty where no holding has a volume. Cash takes no time, and what was left out is unknown."""
    book, found = valuation.book, []
    for position, symbol in enumerate(book.symbols):
        quantity, value = float(book.quantities[position]), float(book.notionals[position])
        if is_money(valuation, position):
            found.append(Selling(symbol, quantity, value, None, 0.0))
        else:
            volume = _volume(valuation.market, symbol, valuation.day)
            days = days_to_sell(quantity, volume, participation)
            found.append(Selling(symbol, quantity, value, volume, days))
    found += [Selling(gap.symbol, None, gap.value or 0.0, None, None) for gap in valuation.left_out]
    return found if any(one.volume for one in found) else []


def _volume(market: Market, symbol: str, day: int) -> float | None:
    """In today's shares."""
    if not (bars := market.bars.get(symbol)):
        return None
    recent = (bars.days > day - VOLUME_DAYS) & (bars.days <= day)
    days, volumes = bars.days[recent], bars.volume[recent]
    for split in market.series(symbol).splits:
        if split.shown_by_closes and split.day <= day:
            volumes[days < split.day] *= split.ratio
    return usual_volume(volumes)
