"""What an option is on, where that is no longer just its underlying's close."""

from typing import NamedTuple, TypeVar

from riskbatch.arrays import Floats

_Level = TypeVar("_Level", float, Floats)


class Deliverable(NamedTuple):
    # A continuous future has rolled away from the contract that the option is on by so much.
    roll_gap: float = 0.0
    # It is also on whatever the share has spun off since this day: together, so many shares.
    since: int | None = None
    shares: float = 1.0

    def price(self, close: _Level) -> _Level:
        return close * self.shares - self.roll_gap

    def close_at(self, price: float) -> float:
        return (price + self.roll_gap) / self.shares
