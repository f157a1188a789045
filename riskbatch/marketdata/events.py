"""Corporate events: actions that turn one holding into another, or end what it pays."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.series import SAME_EVENT_DAYS, SPIN_OFF, SPLIT, Action

RENAME, MERGER, DEFAULT = "rename", "merger", "default"
EVENT_KINDS = (RENAME, SPIN_OFF, MERGER, DEFAULT)

# Each name that one security has had, with the first day that it had it.
Names = list[tuple[int, str]]


@dataclass(frozen=True, order=True)
class Event:
    # The ex-date: the first day on which it shows in the closes.
    day: int
    symbol: str
    kind: str
    # The new symbol, the new share or the buyer's. Empty for cash, and for a default.
    to: str
    # Shares or cash for each one held; or for a default, the recovery for 100 of face.
    value: float

    def __str__(self) -> str:
        into = f" into {self.to}" if self.to else ""
        return f"the {self.kind} of {self.symbol}{into} on {iso(self.day)}"


def in_order(events: Iterable[Event]) -> list[Event]:
    """On the day of a rename, another event may go by the old symbol or by the new."""
    events = sorted(events)
    new_names = {(one.day, one.to) for one in events if one.kind == RENAME}
    return sorted(
        events, key=lambda one: (one.day, (one.day, one.symbol) in new_names, one.kind != SPIN_OFF)
    )


def related(symbols: Collection[str], events: Sequence[Event]) -> set[str]:
    """With all that they come from or turn into."""
    found, links = set(symbols), [{one.symbol, one.to} for one in events if one.to]
    while more := {name for link in links if link & found for name in link} - found:
        found |= more
    return found


def renamed(events: Iterable[Event]) -> list[Names]:
    """For each security that has had more than one."""
    by_last_name: dict[str, Names] = {}
    for one in sorted(one for one in events if one.kind == RENAME):
        by_last_name[one.to] = [*by_last_name.pop(one.symbol, [(0, one.symbol)]), (one.day, one.to)]
    return list(by_last_name.values())


def name_on(names: Names, day: int) -> str:
    return next(name for since, name in reversed(names) if since <= day)


def shared_actions(
    actions: Mapping[str, Sequence[Action]], events: Sequence[Event]
) -> dict[str, list[Action]]:
    """Each symbol's, with those listed under its other names, and less any that a spin-off is.

    A vendor often allows for a spin-off with a split of an odd ratio.
    """
    found = {symbol: list(own) for symbol, own in actions.items()}
    for one in (one for one in events if one.kind == SPIN_OFF and one.symbol in found):
        found[one.symbol] = [own for own in found[one.symbol] if not _is_an_odd_split(own, one.day)]
    for names in renamed(events):
        listed = [
            (name_on(names, one.day) == name, one)
            for _, name in names
            for one in found.get(name, ())
        ]
        once = {(one.day, one.kind, one.from_vendor): one for _, one in sorted(listed)}
        found |= {name: sorted(once.values()) for _, name in names}
    return found


def _is_an_odd_split(action: Action, near: int) -> bool:
    if not (
        action.kind == SPLIT and action.from_vendor and abs(action.day - near) <= SAME_EVENT_DAYS
    ):
        return False
    ratio = max(action.value, 1 / action.value)
    return abs(ratio - round(ratio)) > 0.01
