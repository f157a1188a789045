"""Recomputing stored days from today's inputs, and storing what differs as revisions."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from riskbatch.batch.computing.days_owed import obstacle
from riskbatch.batch.computing.failures import failure
from riskbatch.batch.computing.one_day import DayResult, Order
from riskbatch.batch.computing.storing import computed, differences, store
from riskbatch.batch.computing.workers import Workers
from riskbatch.batch.dates import ONE_DAY
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.store.analyses import analysed_dates
from riskbatch.store.backtest import ScoreKey
from riskbatch.store.changes import Change
from riskbatch.store.days import (
    CLOSED,
    Pnl,
    first_day,
    pnl_figures,
    stored_dates,
    stored_day,
)
from riskbatch.store.ledger import Ledger
from riskbatch.store.measurements import Measurement, measurement_errors
from riskbatch.store.outdated import add_rechecks, outdated_dates, outdated_spans
from riskbatch.store.revisions import Result, result_changes
from riskbatch.words import count

_CAUSES_NAMED = 3


@dataclass(frozen=True)
class Restatement:
    changes: list[Change[Result | ScoreKey]]
    # Why some days keep their stored numbers, and whether all do.
    problems: list[str]
    failed: bool


@dataclass(frozen=True)
class Outdated:
    """The span of the days that await a re-run, and why they do."""

    first: date
    last: date
    reason: str


def find_outdated(ledger: Ledger, names: list[str], through: date | None = None) -> Outdated | None:
    if not (spans := outdated_spans(ledger, names, through)):
        return None
    causes = [row.cause for row in spans]
    others = [count(len(causes) - _CAUSES_NAMED, "more change")] * (len(causes) > _CAUSES_NAMED)
    return Outdated(
        min(row.first for row in spans),
        max(row.last for row in spans),
        "; ".join(causes[:_CAUSES_NAMED] + others),
    )


def orders_for_range(
    inputs: Inputs, ledger: Ledger, first: date, last: date
) -> dict[str, list[Order]]:
    days, orders = inputs.business_days(first, last), {}
    for desk in inputs.settings.desks:
        stored = set(stored_dates(ledger, desk.name, first, last))
        begun = (first_day(ledger, [desk.name]) or date.max) <= first
        for start, day in enumerate(days):
            if begun or day in stored or obstacle(inputs, desk, day) is None:
                orders[desk.name] = _orders(inputs, ledger, desk, days[start:], days[0])
                break
    return orders


def orders_for_outdated(inputs: Inputs, ledger: Ledger, last: date) -> dict[str, list[Order]]:
    """Only the portfolios and days concerned, with any day that late closes have put between."""
    orders = {}
    for desk in inputs.settings.desks:
        if not (dates := outdated_dates(ledger, [desk.name], None, last)):
            continue
        earned = pnl_figures(ledger, desk.name, dates[0], dates[-1])
        since = {row.date: row.as_of + ONE_DAY for row in earned}
        spans = (inputs.business_days(since.get(day, day), day) for day in dates)
        days = sorted({day for span in spans for day in span})
        orders[desk.name] = _orders(inputs, ledger, desk, days, None)
    return orders


def _orders(
    inputs: Inputs, ledger: Ledger, desk: Desk, days: list[date], reported: date | None
) -> list[Order]:
    if not days:
        return []
    name, has_rules = desk.name, inputs.settings.has_rules(desk)
    # A day that was measured is measured again, if only to say that it has no rules left.
    measured = measurement_errors(ledger, name, days[0], days[-1])
    wanted, analysed = set(days), set(analysed_dates(ledger, name, days[0], days[-1]))
    orders = []
    for day in days:
        previous = inputs.previous_day(day)
        scored = previous and (previous in wanted or stored_day(ledger, name, previous))
        with_analysis = day == reported or day in analysed
        with_rules = has_rules or day in measured
        orders.append(Order(day, tuple(inputs.models), bool(scored), with_analysis, with_rules))
    return orders


def restate(
    inputs: Inputs, ledger: Ledger, orders: Mapping[str, list[Order]], first: date, last: date
) -> Restatement:
    results = [result for results in computed(inputs, orders, Workers()) for result in results]
    kept, problems = _without_new_failures(ledger, results)
    with ledger.transaction():
        changes = differences(ledger, kept) + _closures(inputs, ledger, first, last)
        rescored = store(inputs, ledger, changes)
        _mark_rechecked(ledger, list(orders), first, last, results, kept)
    return Restatement([*changes, *rescored], problems, bool(results) and not kept)


def _without_new_failures(
    ledger: Ledger, results: list[DayResult]
) -> tuple[list[DayResult], list[str]]:
    """A stored number is never replaced by a failure: that portfolio's day stays as it is."""
    spoilt: dict[tuple[str, date], str] = {}
    for change in differences(ledger, results):
        # A new limit that can't be measured must show as unknown, and not hold the day back.
        is_kept = change.old and not isinstance(change.new, Measurement) and not failure(change.old)
        if is_kept and (why := failure(change.new)):
            spoilt.setdefault((change.new.portfolio, change.new.date), why)
    problems = {
        name: f"{name} keeps its stored numbers for {day}: {why}"
        for (name, day), why in spoilt.items()
    }
    kept = [result for result in results if (result.day.portfolio, result.day.date) not in spoilt]
    return kept, list(problems.values())


def _closures(inputs: Inputs, ledger: Ledger, first: date, last: date) -> list[Change[Result]]:
    business = set(inputs.business_days(first, last))
    closed = [
        Pnl(desk.name, row.date, row.as_of, CLOSED, note="not a business day")
        for desk in inputs.settings.desks
        for row in pnl_figures(ledger, desk.name, first, last)
        if row.date not in business
    ]
    return result_changes(ledger, closed)


def _mark_rechecked(
    ledger: Ledger,
    names: list[str],
    first: date,
    last: date,
    results: list[DayResult],
    kept: list[DayResult],
) -> None:
    def keys(some: list[DayResult]) -> set[tuple[str, date]]:
        return {(result.day.portfolio, result.day.date) for result in some}

    outdated = {
        (name, day) for name in names for day in outdated_dates(ledger, [name], first, last)
    }
    add_rechecks(ledger, sorted(outdated - (keys(results) - keys(kept))))
