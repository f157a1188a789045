"""The layouts that portfolios have kept, and people's rulings on their files."""

from dataclasses import dataclass, field

from riskbatch.store.changes import Stored
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Table


@dataclass(frozen=True)
class KeptLayout(Stored):
    portfolio: str
    holds: str
    settings_digest: str
    layout: str


@dataclass(frozen=True)
class Ruling(Stored):
    """It holds for the file only as it then was."""

    path: str
    sha256: str
    # Or else withdrawn.
    is_accepted: bool
    id: int = field(default=0, kw_only=True)


_LAYOUTS = Table("kept_layouts", KeptLayout)
_RULINGS = Table("statement_rulings", Ruling)


def kept_layouts(
    ledger: Ledger, portfolio: str, holds: str, settings_digest: str
) -> list[KeptLayout]:
    """The latest first."""
    return _LAYOUTS.rows(
        ledger, "id DESC", portfolio=portfolio, holds=holds, settings_digest=settings_digest
    )


def keep_layout(ledger: Ledger, row: KeptLayout) -> None:
    _LAYOUTS.add(ledger, row)


def rulings(ledger: Ledger) -> dict[str, Ruling]:
    """The latest for each path."""
    return {row.path: row for row in _RULINGS.rows(ledger, "id")}


def add_ruling(ledger: Ledger, row: Ruling) -> None:
    _RULINGS.add(ledger, row)
