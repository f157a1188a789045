"""Shocks to exchange rates. Each moves one currency against all others, however they are loaded."""

from collections.abc import Mapping

from riskbatch.currencies import METALS, currency_pair

Pair = tuple[str, str]

LEAST_GROWTH = 1e-2


def as_exchange_rate(name: str) -> Pair | None:
    """A metal is priced in a currency, as a share is."""
    pair = currency_pair(name)
    return pair if pair and pair[0] not in METALS else None


def moved_by(pair: Pair, home: str) -> str:
    """The currency that a shock to the pair moves: its first, unless that is the book's own."""
    return pair[1] if pair[0] == home else pair[0]


def currency_growth(
    named: Mapping[Pair, float], held: Mapping[Pair, float], home: str
) -> dict[str, float]:
    """Each currency's value after the shocks, over its value before.

    Of two `named` pairs that move one currency, one against `home` wins, and else the first.
    `held` are pairs that a pattern covers, and each then changes by its shock as any price would.
    """
    growth: dict[str, float] = {}
    for shocks in (named, held):
        for pair in sorted(shocks, key=lambda pair: home not in pair):
            own = 1 + shocks[pair]
            own = 1 / max(own, LEAST_GROWTH) if pair[0] == home else own
            against = growth.get(pair[1], 1.0) if shocks is held and home not in pair else 1.0
            growth.setdefault(moved_by(pair, home), own * against)
    return growth


def rate_change(pair: Pair, growth: Mapping[str, float]) -> float:
    return growth.get(pair[0], 1.0) / max(growth.get(pair[1], 1.0), LEAST_GROWTH) - 1
