"""One symbol's closes, with splits, dividends and rolls taken out of its daily moves."""

import math
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from riskbatch.arrays import Days, Flags, Floats, Ints

SPLIT, DIVIDEND, ROLL = "split", "dividend", "roll"
# As an action on the parent, its value is what the new shares for one of the parent's are worth.
SPIN_OFF = "spin-off"
# What a vendor's action rests on: a column for it, adjusted closes, or a re-based history.
STATED, ADJUSTED, REBASED = "stated", "adjusted", "rebased"

# Two records of an action this close together, from different places, are one action.
SAME_EVENT_DAYS = 5
# A smaller split than this can't be told from a market move by looking at the closes.
_VISIBLE_SPLIT = math.log(1.2)


@dataclass(frozen=True, order=True)
class Action:
    day: int
    kind: str
    from_vendor: bool
    value: float
    evidence: str = ""


@dataclass(frozen=True)
class Closes:
    days: Days
    values: Floats
    # Whether the move into each close already has splits and dividends taken out.
    adjusted: Flags

    def select(self, rows: Flags | slice) -> "Closes":
        return Closes(self.days[rows], self.values[rows], self.adjusted[rows])

    def updated(self, news: "Closes") -> "Closes":
        days, rows = np.unique(np.r_[news.days, self.days], return_index=True)
        values, adjusted = np.r_[news.values, self.values], np.r_[news.adjusted, self.adjusted]
        return Closes(days, values[rows], adjusted[rows])


NO_CLOSES = Closes(np.empty(0, np.int64), np.empty(0), np.empty(0, bool))


@dataclass(frozen=True)
class Split:
    day: int
    ratio: float
    shown_by_closes: bool
    # Whether the vendor had divided the earlier closes by it. With neither, it is misdated.
    in_earlier_closes: bool
    # A spin-off that the vendor has adjusted for. It leaves the number of shares as it was.
    is_spin_off: bool = False


@dataclass(frozen=True)
class Series:
    days: Days
    closes: Floats
    # From the close before, for one unit held then: a return, or a difference if `absolute`.
    moves: Floats
    absolute: bool = False
    splits: tuple[Split, ...] = ()
    # Each day on which a continuous future changed contract, and the gap that this made.
    rolls: tuple[tuple[int, float], ...] = ()

    def row(self, day: int) -> int:
        """The last close on or before `day`, or -1."""
        first, rows = self._rows_by_day
        if day < first:
            return -1
        return rows[day - first] if day - first < len(rows) else len(self.days) - 1

    @property
    def first_day(self) -> int:
        return self._rows_by_day[0]

    @cached_property
    def _rows_by_day(self) -> tuple[int, Sequence[int]]:
        """A table and not a search, as each position asks several times on each day."""
        first, last = self.days[[0, -1]].tolist() if len(self.days) else (0, 0)
        rows = self.days.searchsorted(np.arange(first, last), "right") - 1
        return first, array("i", rows.astype(np.intc).tobytes())

    def moves_between(self, rows: Ints) -> Floats:
        """The move from each of `rows` to the next: none where a close is carried."""
        steps = np.diff(rows)
        moves = np.where(steps == 1, self.moves[rows[1:]], 0.0)
        for gap in np.flatnonzero(steps > 1):
            inside = self.moves[rows[gap] + 1 : rows[gap + 1] + 1]
            moves[gap] = inside.sum() if self.absolute else np.prod(1 + inside) - 1
        return moves

    def move_over(self, start: int, end: int) -> float:
        first, last = self.row(start), self.row(end)
        if last - first == 1:
            return self.moves.item(last)
        return float(self.moves_between(np.array([first, last]))[0])

    def between(self, first: int, last: int) -> "Series":
        """The closes that stand from `first` to `last`."""
        rows = slice(max(self.row(first), 0), self.row(last) + 1)
        return Series(self.days[rows], self.closes[rows], self.moves[rows], self.absolute)

    def splits_between(self, traded: int, day: int) -> list[Split]:
        """Those that part a share as it traded on one day from the share that `day`'s close is of.

        A later split is among them where the vendor has adjusted that close for it.
        """
        later = (split for split in self.splits if split.day > traded)
        return [
            one
            for one in later
            if (one.in_earlier_closes if one.day > day else not one.is_spin_off)
        ]

    def shares_for_one(self, traded: int, day: int) -> float:
        """The shares that the close of `day` is of, for one as it traded on any other day."""
        since = math.prod(split.ratio for split in self.splits_between(traded, day))
        to_come = (split for split in self.splits if day < split.day <= traded)
        return since / math.prod(split.ratio for split in to_come if not split.in_earlier_closes)

    def gaps_between(self, start: int, day: int) -> float:
        """What rolls have added to the close of `day` since `start`, which may be later."""
        return sum(gap * ((rolled <= day) - (rolled <= start)) for rolled, gap in self.rolls)

    def price_since(self, start: int, day: int) -> float:
        """The close of `day`, on the scale and in the contract of the close of `start`."""
        shown = (split for split in self.splits if split.shown_by_closes)
        ratio = math.prod(split.ratio for split in shown if start < split.day <= day)
        spun = (split for split in self.splits if split.is_spin_off)
        ratio /= math.prod(split.ratio for split in spun if start < split.day <= day)
        return float(self.closes[self.row(day)] * ratio - self.gaps_between(start, day))


def adjust(closes: Closes, actions: Iterable[Action], absolute: bool = False) -> Series:
    """Apply each action once, on the first close on or after its date."""
    days, values = closes.days, closes.values
    units, cash = np.ones(len(days)), np.zeros(len(days))
    splits: list[Split] = []
    rolls: list[tuple[int, float]] = []
    latest: dict[str, Action] = {}
    # A spin-off's worth is for each share that is left after any split of the same day.
    for action in sorted(actions, key=lambda one: (one.day, one.kind == SPIN_OFF, one)):
        row = int(days.searchsorted(action.day))
        if row == len(days):
            continue
        before = latest.get(action.kind)
        repeated = before is not None and _same_event(before, action)
        applies = bool(row > 0 and not closes.adjusted[row])
        if not repeated:
            latest[action.kind] = action
        if action.kind == DIVIDEND:
            cash[row] += action.value if applies and not repeated else 0
            continue
        if action.kind == SPIN_OFF:
            ratio = 1 + action.value / values[row] if values[row] > 0 else 1.0
            if applies and math.log(ratio) >= _VISIBLE_SPLIT:
                applies = shows_split(values[row - 1], values[row] * units[row], ratio)
            cash[row] += action.value if applies else 0
            if row > 0 and not applies and not _jumps_near(values, row, ratio):
                splits.append(Split(int(days[row]), ratio, False, True, is_spin_off=True))
            continue
        if action.kind == ROLL:
            cash[row] -= action.value if applies else 0
            rolls += [(int(days[row]), action.value)] * applies
            continue
        if applies and abs(math.log(action.value)) >= _VISIBLE_SPLIT:
            applies = shows_split(values[row - 1], values[row] * units[row], action.value)
        elif repeated:
            applies = False
        units[row] *= action.value if applies else 1
        shown = applies or row == 0
        adjusted_for = not shown and not _jumps_near(values, row, action.value)
        if not repeated:
            splits.append(Split(int(days[row]), action.value, shown, adjusted_for))
    worth = (values[1:] + cash[1:]) * units[1:]
    moves = np.zeros(len(days))
    moves[1:] = worth - values[:-1] if absolute else worth / values[:-1] - 1
    return Series(days, values, moves, absolute, tuple(splits), tuple(rolls))


def distinct_splits(actions: Iterable[Action]) -> list[tuple[int, float]]:
    """Each one's day and ratio, once though it is recorded twice."""
    found: list[Action] = []
    for action in sorted(one for one in actions if one.kind == SPLIT):
        found += [] if found and _same_event(found[-1], action) else [action]
    return [(action.day, action.value) for action in found]


def _same_event(first: Action, second: Action) -> bool:
    twins = first.from_vendor != second.from_vendor or (first.kind, first.value) == (
        SPLIT,
        second.value,
    )
    return twins and second.day - first.day <= SAME_EVENT_DAYS


def _jumps_near(values: Floats, row: int, ratio: float) -> bool:
    if abs(math.log(ratio)) < _VISIBLE_SPLIT:
        return False
    near = values[max(row - SAME_EVENT_DAYS - 1, 0) : row + SAME_EVENT_DAYS + 1].tolist()
    return any(
        min(pair) > 0 and abs(math.log(pair[1] * ratio / pair[0])) < abs(math.log(ratio)) / 4
        for pair in pairwise(near)
    )


def shows_split(before: float, after: float, ratio: float) -> bool:
    """Closes that don't jump on the day were adjusted by the vendor already."""
    if before <= 0 or after <= 0:
        return True
    return abs(math.log(after * ratio / before)) < abs(math.log(after / before))
