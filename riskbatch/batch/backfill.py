"""Filling the ledger over a range of past days."""

from riskbatch.batch.filling import failures, fill
from riskbatch.batch.ingest import ingest_all, keep_notes_for_next_report
from riskbatch.batch.inputs import Inputs, load_inputs
from riskbatch.batch.intake import Intake
from riskbatch.batch.planning import plan_range, refuse_hopeless
from riskbatch.batch.session import Outcome, writing
from riskbatch.batch.target import last_priced_day
from riskbatch.batch.workers import Workers
from riskbatch.config.site import Site
from riskbatch.errors import RiskbatchError
from riskbatch.marketdata.calendar import iso
from riskbatch.store.ledger import Ledger
from riskbatch.words import span

# Books from this long before a range are loaded, to reach the business day before it.
BOOK_MARGIN_DAYS = 60


def backfill(site: Site, first: int, last: int, workers: Workers) -> Outcome:
    with writing(site, f"backfill --from {iso(first)} --to {iso(last)}") as ledger:
        with ledger.transaction():
            intake, inputs, end = prepare_range(site, ledger, first, last)
            plan = plan_range(inputs, ledger, first, end)
        intake.announce()
        fill(inputs, ledger, plan.orders, workers)
        problems = (
            intake.refusals
            + plan.problems
            + failures(ledger, list(plan.orders), iso(first), iso(end))
        )
        if (expected := inputs.business_days(end + 1, last)).size:
            problems.append(
                f"no closes from {iso(expected[0])} on, so the backfill ends on {iso(end)}"
            )
    return Outcome(problems=problems)


def prepare_range(site: Site, ledger: Ledger, first: int, last: int) -> tuple[Intake, Inputs, int]:
    """Ingest, and find the last day of the range that has closes. Call inside a transaction."""
    intake = ingest_all(site, ledger)
    keep_notes_for_next_report(intake)
    inputs = load_inputs(site.settings, ledger, books_since=max(first - BOOK_MARGIN_DAYS, 1))
    inputs.unreadable = intake.unreadable
    end = last_priced_day(inputs, intake, last)
    if end < first:
        raise RiskbatchError(
            f"no business day with closes in {span(iso(first), iso(last))} (the last before is "
            f"{iso(end)}); choose other dates, or load the closes"
        )
    refuse_hopeless(inputs, end, intake.refusals)
    return intake, inputs, end
