"""Wrong results that an earlier release stored, and just which rows each one reaches.

A correction adds an entry to its release's list, a row to the manual's upgrade table, and a case to
that release's test ledger. `verify` forgives a difference only in the figures that an entry claims.
"""

from collections.abc import Sequence

from riskbatch.batch.upgrading import of_1_0_0, of_2_0_0
from riskbatch.batch.upgrading.correction import Correction
from riskbatch.store.ledger import Ledger
from riskbatch.store.runs import applied_corrections, first_run

CORRECTIONS: Sequence[Correction] = (*of_1_0_0.CORRECTIONS, *of_2_0_0.CORRECTIONS)


def pending_corrections(ledger: Ledger) -> list[Correction]:
    """Those that may reach this ledger, and whose days haven't been marked."""
    first, done = first_run(ledger), applied_corrections(ledger)
    return [
        one
        for one in CORRECTIONS
        if first and one.applies_to(first.code_version) and one.name not in done
    ]
