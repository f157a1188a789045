"""A desk's expected shortfalls under FRTB, from real overlapping 10-day changes."""

from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np

from riskbatch.arrays import Flags, Floats
from riskbatch.batch.computing.earnings import Valued
from riskbatch.batch.computing.measuring.horizons import classes_and_horizons
from riskbatch.batch.dates import as_date
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.market.factors import RiskClass
from riskbatch.market.listing import LIQUIDITY_HORIZONS
from riskbatch.marketdata.calendar import iso
from riskbatch.models.stressed import worst_window
from riskbatch.portfolio.risk.pnl_explain import unmodelled
from riskbatch.portfolio.valuation import Valuation
from riskbatch.rules import frtb
from riskbatch.rules.frtb import BASE_HORIZON, WINDOW, FrtbFigures
from riskbatch.words import count

# The daily moves that make a year of 10-day changes.
_ROWS = WINDOW + BASE_HORIZON - 1
_OLDEST = date(frtb.OLDEST_YEAR, 1, 31).toordinal()
_SLACK_DAYS = 31


class _Years:
    """A book's ES in any 12 months, each known by the row of daily moves that it ends before."""

    def __init__(self, valuation: Valuation) -> None:
        self.valuation, self.days = valuation, valuation.scenarios.days
        found = classes_and_horizons(valuation)
        self.classes = np.array([risk_class for risk_class, _ in found], object)
        self._horizons = np.array([horizon for _, horizon in found], int)
        self.latest = len(self.days)
        self._changes: dict[tuple[int, int], Floats] = {}
        self._es: dict[tuple[int, int, bytes], Floats] = {}

    def end_at(self, day: int) -> int:
        return min(max(int(self.days.searchsorted(day, "right")), _ROWS), self.latest)

    def by_horizon(self, first: int, last: int, only: RiskClass | None = None) -> dict[int, Floats]:
        """For each year that ends from `first` to `last`."""
        of_class = self.classes == only if only else True
        masks = {days: (self._horizons >= days) & of_class for days in LIQUIDITY_HORIZONS}
        return {days: self._of(first, last, mask) for days, mask in masks.items() if mask.any()}

    def adjusted(self, end: int, only: RiskClass | None = None) -> float:
        found = self.by_horizon(end, end, only)
        return float(frtb.liquidity_adjusted(found)[0]) if found else 0.0

    def worst(self, first: int, last: int) -> tuple[float, int]:
        """Of equals, the latest."""
        found = frtb.liquidity_adjusted(self.by_horizon(first, last))
        return float(found.max()), first + int(
            np.flatnonzero(found >= found.max() * (1 - 1e-9))[-1]
        )

    def _of(self, first: int, last: int, moving: Flags) -> Floats:
        key, book = (first, last, moving.tobytes()), self.valuation.book
        if (first, last) not in self._changes:
            moves = self.valuation.scenarios.moves[max(first - _ROWS, 0) : last]
            self._changes[first, last] = book.factors.overlapping(moves, BASE_HORIZON)
        if key not in self._es:
            changes = self._changes[first, last]
            self._es[key] = frtb.rolling_es(
                book.pnl(changes if moving.all() else changes * moving, 0)
            )
        return self._es[key]


def _reaching_back(whole: _Years) -> _Years:
    """The part of a book with the longest history, if that explains enough of it."""
    valuation, book = whole.valuation, whole.valuation.book
    starts = [valuation.first_day_of(name) for name in book.factors.names]
    if max(starts) <= (cut := max(min(starts) + _SLACK_DAYS, _OLDEST)):
        return whole
    old = [
        position
        for position in range(len(book.lots))
        if all(starts[column] <= cut for column in book.columns_of(position))
    ]
    if not (part := valuation.part(old)).book.factors:
        return whole
    reduced = _Years(part)
    now, now_of_all = reduced.adjusted(reduced.latest), whole.adjusted(whole.latest)
    return reduced if now and now >= frtb.LEAST_EXPLAINED * now_of_all else whole


@dataclass
class BankMeasurer:
    """All history is searched for the stressed period on each month's first business day.

    On other days that period competes with each since, and with the year of stressed VaR.
    """

    inputs: Inputs
    desk: Desk
    valued: Valued
    # By the day of each search: the last day of the period that it found.
    _found: dict[date, int | None] = field(default_factory=dict)

    def figures(self, valuation: Valuation | None) -> FrtbFigures:
        if valuation is None:
            return FrtbFigures()
        if not valuation.book.factors:
            return FrtbFigures(0.0, 0.0, 0.0)
        whole = _Years(valuation)
        if whole.latest < WINDOW:
            days = count(whole.latest, "day")
            return FrtbFigures(note=f"FRTB needs a year of history, and the book has {days}")
        now = {
            days: float(es[0]) for days, es in whole.by_horizon(whole.latest, whole.latest).items()
        }
        found = FrtbFigures(now[BASE_HORIZON], whole.adjusted(whole.latest), by_horizon=now)
        return replace(self._stressed(whole, found), unmodelled_pnl=self._unmodelled(valuation))

    def _stressed(self, whole: _Years, found: FrtbFigures) -> FrtbFigures:
        years = _reaching_back(whole)
        end = self._stressed_end(years)

        def stressed(only: RiskClass | None) -> float:
            if years is whole:
                return whole.adjusted(end, only)
            now, now_of_some = (
                whole.adjusted(whole.latest, only),
                years.adjusted(years.latest, only),
            )
            if not now_of_some:
                # A class that is all young is taken to be as much worse as the book was.
                return now * years.adjusted(end) / years.adjusted(years.latest)
            return frtb.scaled_to_all(years.adjusted(end, only), now, now_of_some)

        notes = []
        if years is not whole:
            left_out = len(whole.valuation.book.lots) - len(years.valuation.book.lots)
            notes.append(
                f"stressed ES is scaled up for {count(left_out, 'holding')} with less history"
            )
        if years.days[0] > _OLDEST:
            notes.append(
                f"the stressed period is sought only since {iso(years.days[0])}, where the rule "
                f"asks for {frtb.OLDEST_YEAR}"
            )
        return replace(
            found,
            stressed_es=stressed(None),
            stressed_from=as_date(int(years.days[max(end - _ROWS, 0)])),
            stressed_to=as_date(int(years.days[end - 1])),
            by_class={str(one): stressed(one) for one in sorted(set(whole.classes))},
            note="; ".join(notes),
        )

    def _stressed_end(self, years: _Years) -> int:
        day = as_date(years.valuation.day)
        searched = next(iter(self.inputs.business_days(day.replace(day=1), day)), day)
        if searched == day or (last_day := self._searched_on(searched)) is None:
            return years.worst(years.end_at(0), years.latest)[1]
        scheduled = years.end_at(last_day)
        of_var = years.end_at(
            int(years.days[worst_window(years.valuation.scenarios.pnl)[1] + WINDOW - 1])
        )
        spans = {
            (scheduled, scheduled),
            (of_var, of_var),
            (years.end_at(searched.toordinal()), years.latest),
        }
        candidates = [years.worst(*span) for span in spans]
        highest = max(es for es, _ in candidates)
        return max(end for es, end in candidates if es >= highest * (1 - 1e-9))

    def _searched_on(self, day: date) -> int | None:
        if day not in self._found:
            self._found[day] = None
            valuation = self.valued(day)
            if isinstance(valuation, Valuation) and valuation.book.factors:
                whole = _Years(valuation)
                if whole.latest >= WINDOW:
                    years = _reaching_back(whole)
                    self._found[day] = int(
                        years.days[years.worst(years.end_at(0), years.latest)[1] - 1]
                    )
        return self._found[day]

    def _unmodelled(self, valuation: Valuation) -> float:
        previous = self.inputs.previous_day(as_date(valuation.day))
        held = self.valued(previous) if previous else ""
        parts = unmodelled(held, valuation.day) if isinstance(held, Valuation) else {}
        return float(sum(parts.values()))
