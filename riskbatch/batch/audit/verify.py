"""Checking that every stored number still comes out of the inputs as they stood."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

from riskbatch.batch.computing.failures import failure
from riskbatch.batch.computing.one_day import Order
from riskbatch.batch.computing.scoring import scored_rows
from riskbatch.batch.computing.storing import computed
from riskbatch.batch.computing.workers import Workers
from riskbatch.batch.inputs import BOOK_MARGIN, Inputs, inputs_of_run
from riskbatch.batch.outcome import Outcome
from riskbatch.batch.provenance import code_version
from riskbatch.batch.session import reading
from riskbatch.batch.upgrading.correction import Correction, Held, day_held
from riskbatch.batch.upgrading.corrections import CORRECTIONS
from riskbatch.config.site import Site
from riskbatch.errors import RiskbatchError
from riskbatch.store.backtest import Score, stored_scores
from riskbatch.store.days import CLOSED, Forecast, Pnl, stored_portfolios
from riskbatch.store.ledger import Ledger
from riskbatch.store.measurements import Measurement
from riskbatch.store.outdated import outdated_dates
from riskbatch.store.revisions import (
    WHOLE_ROW,
    Result,
    discrepancies,
    results_of_runs,
    row_label,
    runs_of_days,
    spans_by_run,
)
from riskbatch.store.runs import settings_of_run, stored_run, stored_runs
from riskbatch.words import count

_TOLERANCE = 1e-9
_MOST_LINES = 100


def verify(site: Site, first: date | None, last: date | None) -> Outcome:
    """Recompute each stored row from the inputs and settings of the run that stored it."""
    found: list[str] = []
    corrected: dict[Correction, list[str]] = {}
    checked = 0
    with reading(site) as ledger:
        names = stored_portfolios(ledger)
        spans = spans_by_run(ledger, names, first, last)
        for run_id, (begins, ends) in spans.items():
            inputs = inputs_of_run(ledger, run_id, begins - BOOK_MARGIN)
            results = results_of_runs(ledger, names, [run_id], begins, ends)
            stored = [row for row in results if _has_figures(inputs, row)]
            excuse = _Excuses(ledger, inputs, run_id)
            for difference in _recomputed(inputs, stored):
                if correction := excuse.find(difference):
                    corrected.setdefault(correction, []).append(difference.text)
                else:
                    found.append(difference.text)
            checked += len(stored)
        for name in names if spans else []:
            rows = stored_scores(ledger, name, first, last)
            found += _rescored(ledger, name, rows, first, last)
            checked += len(rows)
        runs = stored_runs(ledger, min(spans), max(spans)) if spans else []
        versions = {run.code_version for run in runs}
        outdated = outdated_dates(ledger, names, first, last)
    if not checked:
        raise RiskbatchError("no stored days to verify in that range; see `riskbatch status`")
    lines = [
        f"Recomputed {count(checked, 'stored row')}: {count(len(found), 'difference')}.",
        *found[:_MOST_LINES],
    ]
    if found and versions - {code_version()}:
        lines.append(
            f"This is riskbatch {code_version()}; the rows were stored by "
            f"{', '.join(sorted(versions))}."
        )
    for correction, texts in corrected.items():
        lines.append(f"Since corrected, {count(len(texts), 'figure')}: {correction.cause}.")
        lines += [f"  {text}" for text in texts[:_MOST_LINES]]
        lines += [f"  and {len(rest):,} more"] if (rest := texts[_MOST_LINES:]) else []
    if outdated:
        lines.append(
            f"Out of date: {count(len(outdated), 'stored day')}. `riskbatch export outdated` says "
            "why, and `riskbatch rerun --outdated` restates them."
        )
    return Outcome(lines, failed=bool(found))


@dataclass(frozen=True)
class _Difference:
    stored: Result | Score
    figure: str
    text: str


class _Excuses:
    """The corrections made since the release that stored a run's rows."""

    def __init__(self, ledger: Ledger, inputs: Inputs, run_id: int) -> None:
        version = stored_run(ledger, run_id).code_version
        self._corrections = [one for one in CORRECTIONS if one.applies_to(version)]
        desks = {desk.name: desk for desk in inputs.settings.desks}
        self._held = lru_cache(maxsize=8)(lambda name, day: Held(inputs, desks[name], day))

    def find(self, difference: _Difference) -> Correction | None:
        if not isinstance(row := difference.stored, Score):
            held = self._held(row.portfolio, day_held(row))
            for correction in self._corrections:
                if difference.figure in correction.figures(held, row):
                    return correction
        return None


def _has_figures(inputs: Inputs, row: Result) -> bool:
    """A stored day that the calendar has since closed has none."""
    is_closed = isinstance(row, Pnl) and row.status == CLOSED
    return not failure(row) and not (is_closed and not inputs.business_days(row.date, row.date))


def _recomputed(inputs: Inputs, stored: list[Result]) -> Iterator[_Difference]:
    models: dict[tuple[str, date], set[str]] = {}
    for row in stored:
        wanted = models.setdefault((row.portfolio, row.date), set())
        if isinstance(row, Forecast) and row.model in inputs.models:
            wanted.add(row.model)
    orders: dict[str, list[Order]] = {}
    measured = {(row.portfolio, row.date) for row in stored if isinstance(row, Measurement)}
    for (name, day), wanted in sorted(models.items()):
        order = Order(day, tuple(sorted(wanted)), with_rules=(name, day) in measured)
        orders.setdefault(name, []).append(order)
    results = (result for results in computed(inputs, orders, Workers()) for result in results)
    return _compared(stored, [row for result in results for row in result.rows])


def _rescored(
    ledger: Ledger, name: str, stored: list[Score], first: date | None, last: date | None
) -> Iterator[str]:
    latest_run = max(runs_of_days(ledger, name) + [row.run_id for row in stored])
    desks = [desk for desk in settings_of_run(ledger, latest_run).desks if desk.name == name]
    fresh = [row for desk in desks for row in scored_rows(ledger, desk, first)]
    fresh = [row for row in fresh if not last or row.date <= last]
    yield from (difference.text for difference in _compared(stored, fresh))
    labels = set(map(row_label, stored))
    yield from (f"{label}: not stored" for label in map(row_label, fresh) if label not in labels)


def _compared(
    stored: Sequence[Result | Score], fresh: Sequence[Result | Score]
) -> Iterator[_Difference]:
    by_label = {row_label(row): row for row in fresh}
    for old in stored:
        if (new := by_label.get(label := row_label(old))) is None:
            yield _Difference(old, WHOLE_ROW[0], f"{label}: stored, and not reproduced")
            continue
        for figure, was, now in discrepancies(old, new, _TOLERANCE):
            text = f"{label}: {figure} is stored as {was!r} and comes out as {now!r}"
            yield _Difference(old, figure, text)
