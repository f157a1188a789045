"""Standing findings that someone has accepted."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Annotated

from riskbatch.findings.finding import Finding
from riskbatch.findings.severity import MATERIAL_SHARE
from riskbatch.store.changes import Stored
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import JSON, Between, Table


@dataclass(frozen=True)
class Acceptance(Stored):
    portfolio: str
    code: str
    # None for all that the portfolio holds, now or later.
    symbols: Annotated[list[str] | None, JSON]
    since: date
    is_withdrawal: bool
    # What the finding said at the time.
    finding: str
    author: str
    comment: str
    # Of gross value, when it was accepted.
    share: float | None = None

    def is_outgrown_by(self, share: float | None) -> bool:
        """What has doubled, and by more than is material, is no longer what was accepted."""
        if share is None or self.share is None:
            return False
        return share > max(2 * self.share, self.share + MATERIAL_SHARE)

    def covers(self, finding: Finding) -> bool:
        return finding.code == self.code and (
            self.symbols is None or finding.symbol in self.symbols
        )


_ACCEPTANCES = Table("acceptances", Acceptance)


def add_acceptances(ledger: Ledger, rows: Iterable[Acceptance]) -> None:
    _ACCEPTANCES.insert(ledger, rows)


def acceptances_on(ledger: Ledger, portfolio: str, day: date) -> list[Acceptance]:
    """Those in force, the latest first."""
    in_force: list[Acceptance] = []
    for row in _ACCEPTANCES.rows(ledger, "id", portfolio=portfolio, since=Between(None, day)):
        if row.is_withdrawal:
            in_force = [one for one in in_force if one.code != row.code]
        else:
            in_force.insert(0, row)
    return in_force


def last_accepting_run(ledger: Ledger, portfolios: list[str], day: date) -> int:
    """Zero if nothing that bears on that day was ever accepted."""
    runs = _ACCEPTANCES.values(ledger, "run_id", portfolio=portfolios, since=Between(None, day))
    return int(max(runs, default=0))
