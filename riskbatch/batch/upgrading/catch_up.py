"""What a new release does once, to a ledger that an earlier one wrote."""

import logging
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from itertools import groupby

from riskbatch.batch.computing.failures import failure
from riskbatch.batch.inputs import Inputs, inputs_of_run
from riskbatch.batch.loading.all_sources import ingest_all, keep_notes_for_next_report
from riskbatch.batch.loading.loaded_files import Intake
from riskbatch.batch.upgrading.correction import Correction, Held, day_held
from riskbatch.batch.upgrading.corrections import pending_corrections
from riskbatch.config.schema import Desk
from riskbatch.config.site import Site
from riskbatch.store.analyses import analyses_of_runs
from riskbatch.store.days import OK, Pnl, gross_values, stored_dates
from riskbatch.store.ledger import Ledger
from riskbatch.store.outdated import anything_outdated, outdate
from riskbatch.store.revisions import results_of_runs
from riskbatch.store.runs import add_corrections, stored_runs

log = logging.getLogger(__name__)


def catch_up(site: Site, ledger: Ledger) -> None:
    """Mark the stored days that a correction reaches as out of date. No stored figure changes."""
    if not (pending := pending_corrections(ledger)):
        return
    with ledger.apart("upgrade", ""), ledger.transaction():
        keep_notes_for_next_report(ingest_all(Intake(site, ledger, only_known=True)))
        _outdate(ledger, _reached(ledger, pending))
        add_corrections(ledger, [one.name for one in pending])
    if anything_outdated(ledger):
        log.warning("Some stored days are out of date; see `riskbatch export outdated`")


def _reached(ledger: Ledger, pending: Sequence[Correction]) -> dict[tuple[str, str], set[date]]:
    """Days by portfolio and cause. Runs with the same settings share their last one's inputs."""
    groups: dict[tuple[str, tuple[Correction, ...]], set[int]] = {}
    for run in stored_runs(ledger):
        if applying := tuple(one for one in pending if one.applies_to(run.code_version)):
            groups.setdefault((run.settings_digest, applying), set()).add(run.id)
    reached: dict[tuple[str, str], set[date]] = {}
    for (_, corrections), runs in groups.items():
        inputs = inputs_of_run(ledger, max(runs), None)
        for desk in inputs.settings.desks:
            for correction, day in _of_desk(ledger, inputs, desk, runs, corrections):
                reached.setdefault((desk.name, correction.cause), set()).add(day)
    return reached


def _of_desk(
    ledger: Ledger, inputs: Inputs, desk: Desk, runs: set[int], corrections: Sequence[Correction]
) -> set[tuple[Correction, date]]:
    gross = gross_values(ledger, desk.name)
    analyses = analyses_of_runs(ledger, desk.name, min(runs), max(runs))
    stored = [*results_of_runs(ledger, [desk.name], runs), *analyses]
    held = lru_cache(maxsize=1)(lambda day: Held(inputs, desk, day, gross.get(day) or 0.0))
    found = set[tuple[Correction, date]]()
    for row in sorted(stored, key=day_held):
        if row.run_id not in runs or failure(row) or (isinstance(row, Pnl) and row.status != OK):
            continue
        for correction in corrections:
            key = correction, row.date
            if key not in found and correction.figures(held(day_held(row)), row):
                found.add(key)
    return found


def _outdate(ledger: Ledger, reached: dict[tuple[str, str], set[date]]) -> None:
    for (name, cause), days in sorted(reached.items()):
        for is_reached, group in groupby(stored_dates(ledger, name), days.__contains__):
            if is_reached:
                run = list(group)
                outdate(ledger, name, run[0], run[-1], cause)
