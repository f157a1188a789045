"""As of which day an option's terms were written. Splits since then change its strike."""

from bisect import bisect_right
from dataclasses import dataclass


@dataclass(frozen=True)
class Struck:
    # The day on which any portfolio first held it.
    first_held: int
    # That day, or else the day of the last change to its strike.
    written: int
    # Those of the statements that list it, in order, where it has its terms from them.
    statements: tuple[int, ...] = ()

    def as_of(self, book_day: int) -> int:
        """The day whose share its strike is for, in a book of that date."""
        listed = bisect_right(self.statements, book_day)
        return max([self.written, *self.statements[:listed][-1:]])
