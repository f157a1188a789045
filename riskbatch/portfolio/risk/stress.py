"""The book revalued under chosen moves. Shocks are instant, so options lose no time value."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from typing import Self

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.currencies import currency_pair, major_unit
from riskbatch.instruments.shift import Shift
from riskbatch.market.curves import curve_behind, whole_curve
from riskbatch.market.factors import Role
from riskbatch.marketdata.calendar import iso
from riskbatch.portfolio.risk.currency_shocks import (
    LEAST_GROWTH,
    Pair,
    as_exchange_rate,
    currency_growth,
    moved_by,
    rate_change,
)
from riskbatch.portfolio.valuation import Valuation
from riskbatch.words import listing, nearest

_WORST_DAYS = 5
# A period's ends may fall in a long weekend, but not in a hole in the data.
_NEAR_DAYS = 10
_WILDCARDS = re.compile(r"[*?]|(?<=\[)[^]]*\]")


@dataclass(frozen=True)
class StressResult:
    kind: str
    scenario: str
    pnl: float | None
    note: str = ""


@dataclass(frozen=True)
class Shocks:
    # Relative changes, by symbol or pattern.
    prices: Mapping[str, float] = field(default_factory=dict)
    # In basis points: by curve, point or pattern; and by spread series, bond or pattern.
    rates: Mapping[str, float] = field(default_factory=dict)
    spreads: Mapping[str, float] = field(default_factory=dict)
    volatility: float = 0.0


@dataclass(frozen=True)
class Reach:
    """What shocks can move in a book. A pattern covers only the factors that are `held`."""

    factors: list[str]
    held: list[str]
    # Those of the factors that are exchange rates, and the book's own currency.
    exchange_rates: list[str] = field(default_factory=list)
    home: str = ""

    @classmethod
    def of(cls, valuation: Valuation) -> Self:
        book = valuation.book
        converting = {column for legs in book.currency_legs for column, _ in legs}
        rates = [
            factor.name
            for column, factor in enumerate(book.factors)
            if (factor.role is Role.EXCHANGE_RATE or column in converting)
            and as_exchange_rate(factor.name)
        ]
        home = major_unit(valuation.currency)[0]
        return cls(list(book.factors.names), sorted(valuation.held), rates, home)

    def includes(self, name: str) -> bool:
        if (pair := self._pair(name)) and self.exchange_rates:
            return any(moved_by(pair, self.home) in own for own in self._pairs.values())
        named = any(name == factor or _power(name, factor) for factor in self.factors)
        return named or any(fnmatchcase(factor, name) for factor in self.held)

    def changes(self, shocks: Mapping[str, float]) -> Floats:
        """Each factor's relative change."""
        changes, growth = self.changes_by_name(shocks), self._growth(shocks)
        for name, pair in self._pairs.items():
            changes[self.factors.index(name)] = rate_change(pair, growth)
        return changes

    def overruled(self, shocks: Mapping[str, float]) -> list[str]:
        """The pairs whose currency another shock moves otherwise."""
        growth = self._growth(shocks)
        return [
            name
            for name, size in shocks.items()
            if (pair := self._pair(name)) and self.includes(name)
            for code, own in currency_growth({pair: size}, {}, self.home).items()
            if not math.isclose(own, growth[code])
        ]

    def _growth(self, shocks: Mapping[str, float]) -> dict[str, float]:
        named: dict[Pair, float] = {}
        for name, size in shocks.items():
            if pair := self._pair(name):
                named.setdefault(pair, size)
        patterns = _most_specific_first(name for name in shocks if not self._pair(name))
        held = {
            pair: shocks[pattern]
            for name, pair in self._pairs.items()
            if name in self.held
            for pattern in reversed(patterns)
            if fnmatchcase(name, pattern)
        }
        return currency_growth(named, held, self.home)

    @property
    def _pairs(self) -> dict[str, Pair]:
        return {name: pair for name in self.exchange_rates if (pair := as_exchange_rate(name))}

    def _pair(self, name: str) -> Pair | None:
        """A share's ticker may only look like one."""
        is_a_price = name in self.factors and name not in self.exchange_rates
        return None if is_a_price else as_exchange_rate(name)

    def changes_by_name(self, shocks: Mapping[str, float]) -> Floats:
        """A factor's own name comes first, then its other spellings, then the patterns."""
        patterns, held, changes = _most_specific_first(shocks), set(self.held), []
        for factor in self.factors:
            found = [shocks[factor]] if factor in shocks else []
            found += [
                max(1 + shocks[name], LEAST_GROWTH) ** power - 1
                for name in shocks
                if (power := _power(name, factor))
            ]
            found += [
                shocks[name] for name in patterns if factor in held and fnmatchcase(factor, name)
            ]
            changes.append(found[0] if found else 0.0)
        return np.array(changes, float)


def _power(name: str, factor: str) -> int:
    """1 where both name one exchange rate, -1 where each is the other's inverse, else 0."""
    named, own = currency_pair(name), currency_pair(factor)
    return (named == own) - (named == own[::-1]) if named and own else 0


def _most_specific_first(names: Iterable[str]) -> list[str]:
    return sorted(names, key=lambda name: (-len(_WILDCARDS.sub("", name)), name.count("*")))


def shock(valuation: Valuation, name: str, shocks: Shocks) -> StressResult:
    book, reach, used = valuation.book, Reach.of(valuation), set[str]()
    shocks = _under_todays_names(valuation, shocks)
    changes = zip(book.factors, reach.changes(shocks.prices).tolist(), strict=True)
    moves = np.array([factor.move_by(change) for factor, change in changes], float)
    rate_of, spread_of = (
        _in_basis_points(shocks.rates, used),
        _in_basis_points(shocks.spreads, used),
    )
    for curve, points in valuation.market.points_among(book.factors.names).items():
        for point in points:
            moves[book.factors.names.index(point)] += rate_of([point, curve], True) / 100
    shifts = {}
    for position, (symbol, lot) in enumerate(zip(book.symbols, book.lots, strict=True)):
        series, volatility = (
            lot.pricer.spread_name,
            0.0 if lot.pricer.is_linear else shocks.volatility,
        )
        spread = 0.0 if series is None else spread_of([symbol, series], lot.pricer.bears_credit)
        if spread or volatility:
            shifts[position] = Shift(volatility, spread / 1e4)
    missed = [one + nearest(one, reach.factors) for one in shocks.prices if not reach.includes(one)]
    missed += [one for one in (*shocks.rates, *shocks.spreads) if one not in used]
    notes = ["moves nothing in this book"] * (not (moves.any() or shifts))
    notes += [f"not in this book: {listing(missed)}"] * bool(missed)
    if overruled := reach.overruled(shocks.prices):
        notes.append(f"not used, as another shock moves the same currency: {listing(overruled)}")
    pnl = float(book.shifted_pnl(moves, shifts).sum()) if shifts else _instant_pnl(valuation, moves)
    return StressResult("shock", name, pnl, "; ".join(notes))


def _under_todays_names(valuation: Valuation, shocks: Shocks) -> Shocks:
    def renamed(sizes: Mapping[str, float]) -> dict[str, float]:
        market, day = valuation.market, valuation.day
        later = {market.name_on(name, day): size for name, size in sizes.items()}
        return later | {name: sizes[name] for name in later if name in sizes}

    return replace(shocks, prices=renamed(shocks.prices), spreads=renamed(shocks.spreads))


def _in_basis_points(
    sizes: Mapping[str, float], used: set[str]
) -> Callable[[list[str], bool], float]:
    """Finds a thing's size: by each of its names in turn, then by pattern if it is open to one."""
    patterns = _most_specific_first(sizes)

    def size_of(names: list[str], by_pattern: bool) -> float:
        found = [name for name in names if name in sizes]
        found += [
            one
            for one in patterns
            if by_pattern
            for name in names
            if name and fnmatchcase(name, one)
        ]
        used.update(found)
        return sizes[found[0]] if found else 0.0

    return size_of


def period(valuation: Valuation, name: str, start: int, end: int) -> StressResult:
    """The moves from the close of `start` to the close of `end`."""
    if end > valuation.day:
        return StressResult("period", name, None, f"ends after {iso(valuation.day)}")
    market, sources, scales, missing, proxied = valuation.market, [], [], [], []
    for factor in valuation.book.factors.names:
        curve = curve_behind(factor, market.curves)
        borrowed = valuation.borrowed.get(factor)
        for source in filter(None, [factor, valuation.proxy_of(factor)]):
            series = market.series(whole_curve(curve) if curve else source)
            rows = [series.row(start), series.row(end)]
            if min(rows) >= 0 and ((start, end) - series.days[rows]).max() <= _NEAR_DAYS:
                sources.append(source)
                scales.append(borrowed.scale if borrowed and source != factor else 1.0)
                proxied += [f"{source} for {factor}"] * (source != factor)
                break
        else:
            missing.append(whole_curve(curve) if curve else factor)
    if missing:
        return StressResult(
            "period", name, None, f"no prices then for {listing(list(dict.fromkeys(missing)))}"
        )
    note = f"{iso(start)} to {iso(end)}" + (f", with {listing(proxied)}" if proxied else "")
    moves = np.multiply(market.moves_over(sources, start, end, valuation.day), scales)
    return StressResult(
        "period", name, _instant_pnl(valuation, valuation.book.factors.floored(moves)), note
    )


def worst_days(valuation: Valuation) -> list[StressResult]:
    scenarios = valuation.scenarios
    pnl = valuation.book.pnl(scenarios.moves, 0)
    return [
        StressResult("worst-day", iso(scenarios.days[row]), float(pnl[row]))
        for row in np.argsort(pnl, kind="stable")[:_WORST_DAYS]
        if pnl[row] < 0
    ]


def _instant_pnl(valuation: Valuation, moves: Floats) -> float:
    return float(valuation.book.pnl(moves[None, :], 0)[0])
