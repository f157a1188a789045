"""What a portfolio holds and how it responds, cut down to what fits on a page."""

from dataclasses import dataclass
from functools import cached_property

from riskbatch.marketdata.curves.tenors import Tenor, point_name, split_point
from riskbatch.portfolio.risk.pnl_explain import CARRY, RESIDUAL
from riskbatch.portfolio.risk.sensitivities import MEASURES
from riskbatch.rules import liquidity
from riskbatch.store.analyses import AnalysisContent, Group, PositionValue

_POSITIONS_SHOWN, _FACTORS_SHOWN, _POINTS_SHOWN, _GROUPS_SHOWN = 10, 4, 30, 6


@dataclass(frozen=True)
class Measure:
    name: str
    total: float
    # The largest by factor; every point, for a curve.
    parts: list[tuple[str, float]]
    more: int


@dataclass(frozen=True)
class Grouping:
    by: str
    groups: list[Group]


@dataclass(frozen=True)
class Ladder:
    curve: str
    tenors: list[str]
    dv01: list[float]
    # In basis points.
    moves: list[float | None]


@dataclass(frozen=True)
class Holdings:
    content: AnalysisContent

    @cached_property
    def largest(self) -> list[PositionValue]:
        rows = sorted(
            self.content.valuations, key=lambda row: -max(abs(row.value), abs(row.exposure))
        )
        return rows[:_POSITIONS_SHOWN]

    @property
    def others(self) -> int:
        return len(self.content.valuations) - len(self.largest)

    @property
    def value(self) -> float:
        return sum(row.value for row in self.content.valuations)

    @cached_property
    def measures(self) -> list[Measure]:
        totals: dict[str, dict[str, float]] = {}
        for row in self.content.sensitivities:
            own = totals.setdefault(row.measure, {})
            own[row.factor] = own.get(row.factor, 0.0) + row.value
        return [_measure(name, totals[name]) for name in MEASURES if name in totals]

    @cached_property
    def groupings(self) -> list[Grouping]:
        """A label that every holding shares says nothing."""
        groups: dict[str, list[Group]] = {}
        for row in self.content.breakdown:
            groups.setdefault(row.by, []).append(row)
        found = [Grouping(by, _largest_groups(own)) for by, own in groups.items()]
        return [one for one in found if len(one.groups) > 1]

    @cached_property
    def is_plain(self) -> bool:
        """Whether it holds only what is worth its quantity times its price."""
        return all(row.kind in ("share", "cash") for row in self.content.valuations)

    @cached_property
    def ladders(self) -> list[Ladder]:
        """For each curve that matters. One that only discounts an option has no ladder."""
        if not any(
            row.accrued is not None or row.kind == "fx-forward" for row in self.content.valuations
        ):
            return []
        curves: dict[str, dict[Tenor, float]] = {}
        for row in self.content.sensitivities:
            if row.measure == "dv01" and (point := split_point(row.factor)):
                own = curves.setdefault(point[0], {})
                own[point[1]] = own.get(point[1], 0.0) + row.value
        found = []
        for curve, own in sorted(curves.items()):
            tenors = sorted(own, key=lambda tenor: tenor.years)
            moves = [self.content.curve_moves.get(point_name(curve, tenor)) for tenor in tenors]
            found.append(Ladder(curve, list(map(str, tenors)), [own[one] for one in tenors], moves))
        return found

    @property
    def slowest_to_sell(self) -> list[liquidity.Selling]:
        known = (one for one in self.content.liquidity if one.days)
        return sorted(known, key=lambda one: -(one.days or 0))[:_FACTORS_SHOWN]

    @property
    def without_volume(self) -> list[str]:
        unknown = (one for one in self.content.liquidity if one.days is None)
        return [one.symbol for one in sorted(unknown, key=lambda one: -abs(one.value))]

    @property
    def sold_within(self) -> dict[int, float]:
        rows = self.content.liquidity
        return {days: liquidity.share_sold(rows, days) for days in liquidity.HORIZONS}

    @property
    def unknown_liquidity(self) -> float:
        return liquidity.share_unknown(self.content.liquidity)

    @property
    def pnl_sources(self) -> list[tuple[str, float]]:
        last = ("", CARRY, RESIDUAL)
        sources = self.content.pnl_sources.items()
        return sorted(sources, key=lambda one: last.index(one[0]) if one[0] in last else 0)


def _measure(name: str, by_factor: dict[str, float]) -> Measure:
    parts = [(factor, value) for factor, value in by_factor.items() if factor and value]
    parts.sort(key=lambda part: -abs(part[1]))
    shown = parts[: _POINTS_SHOWN if name == "dv01" else _FACTORS_SHOWN]
    if name == "dv01":
        shown.sort(
            key=lambda part: (one[0], one[1].years) if (one := split_point(part[0])) else ("", 0)
        )
    return Measure(name, sum(by_factor.values()), shown, len(parts) - len(shown))


def _largest_groups(groups: list[Group]) -> list[Group]:
    groups = sorted(groups, key=lambda group: -abs(group.var))
    if len(rest := groups[_GROUPS_SHOWN:]) < 2:
        return groups
    figures = zip(
        *((one.var, one.es, one.standalone_var, one.exposure) for one in rest), strict=True
    )
    return [*groups[:_GROUPS_SHOWN], Group(rest[0].by, f"{len(rest):,} others", *map(sum, figures))]
