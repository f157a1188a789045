"""A portfolio's numbers for a day, as ledger rows. A pure function of the inputs."""

import logging
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache, partial

from riskbatch.batch.computing.analysis import analyse
from riskbatch.batch.computing.earnings import Valued, earned, held_into
from riskbatch.batch.computing.measuring.bank import BankMeasurer
from riskbatch.batch.computing.measuring.measurement import measure
from riskbatch.batch.dates import as_dates
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.errors import RiskbatchError, describe
from riskbatch.models.catalogue import Model
from riskbatch.models.forecaster import Estimate, estimate, seed_for
from riskbatch.models.stressed import WINDOW, worst_window
from riskbatch.portfolio.valuation import Valuation
from riskbatch.store.analyses import Analysis
from riskbatch.store.days import FAILED, NOTE_SEPARATOR, Day, Forecast, Pnl
from riskbatch.store.measurements import Measurement
from riskbatch.store.revisions import Result

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Order:
    """What is wanted of one portfolio on one day."""

    day: date
    models: tuple[str, ...]
    with_pnl: bool = True
    with_analysis: bool = False
    with_rules: bool = False


@dataclass(frozen=True)
class Job:
    desk: Desk
    orders: tuple[Order, ...]


@dataclass(frozen=True)
class DayResult:
    day: Day
    forecasts: list[Forecast]
    pnl: Pnl | None
    analysis: Analysis | None
    measurement: Measurement | None

    @property
    def rows(self) -> list[Result]:
        rows = (self.day, *self.forecasts, self.pnl, self.analysis, self.measurement)
        return [row for row in rows if row]


def run_job(inputs: Inputs, job: Job) -> list[DayResult]:
    desk = job.desk

    @lru_cache(maxsize=3)
    def valued(day: date) -> Valuation | str:
        try:
            return inputs.value(desk, day)
        except Exception as error:
            return _reason(error)

    results, bank = [], BankMeasurer(inputs, desk, valued)
    for order in job.orders:
        previous = inputs.previous_day(order.day)
        pnl = None
        if order.with_pnl and previous and inputs.books(desk, previous):
            pnl = _realised(inputs, desk, valued, Pnl(desk.name, order.day, previous, FAILED))
        today = valued(order.day)
        day = _day_row(inputs, desk, order.day, today)
        today = day.error or today
        made = {name: _estimated(inputs, desk, name, today) for name in order.models}
        forecasts = [
            row
            for name, found in made.items()
            for row in _forecasts(inputs, desk, order.day, inputs.models[name], today, found)
        ]
        analysis = None
        if order.with_analysis and isinstance(today, Valuation):
            name = inputs.official.name
            official = made.get(name) or _estimated(inputs, desk, name, today)
            risks = official.risks if isinstance(official, Estimate) else ()
            analysis = Analysis(desk.name, order.day, analyse(inputs, desk, today, valued, risks))
        measured = _measured(inputs, desk, order.day, today, bank) if order.with_rules else None
        results.append(DayResult(day, forecasts, pnl, analysis, measured))
    return results


def _reason(error: Exception) -> str:
    """A failure becomes data, so that it sinks only its own portfolio or model."""
    log.debug("Failure kept as a note", exc_info=error)
    return describe(error)


def _day_row(inputs: Inputs, desk: Desk, day: date, valuation: Valuation | str) -> Day:
    official = inputs.official.name, inputs.settings.risk.official_confidence
    row = Day(desk.name, day, desk.currency, *official, desk.var_limit, desk.limit_warning)
    if isinstance(valuation, str):
        return replace(row, error=valuation)
    try:
        scenarios = valuation.scenarios
    except RiskbatchError as error:
        return replace(row, error=str(error))
    book = valuation.book
    row = replace(row, net_value=float(book.values.sum()), gross_value=book.gross)
    if len(scenarios.days) >= WINDOW:
        var, start = worst_window(scenarios.pnl)
        var -= float(scenarios.carry_over(1).sum())
        first, last = as_dates(scenarios.days[[start, start + WINDOW - 1]])
        return replace(row, stressed_var=max(var, 0.0) + 0.0, stressed_from=first, stressed_to=last)
    return row if book.factors else replace(row, stressed_var=0.0)


def _estimated(inputs: Inputs, desk: Desk, name: str, valuation: Valuation | str) -> Estimate | str:
    """At every level and horizon; or why there is none."""
    if isinstance(valuation, str):
        return valuation
    risk, seed = inputs.settings.risk, seed_for(valuation.day, desk.name, name)
    try:
        model, scenarios = inputs.models[name], valuation.scenarios
        return estimate(model, scenarios, risk.confidence, risk.all_horizons, seed)
    except Exception as error:
        return _reason(error)


def _forecasts(
    inputs: Inputs,
    desk: Desk,
    day: date,
    model: Model,
    valuation: Valuation | str,
    found: Estimate | str,
) -> Iterable[Forecast]:
    risk, row = inputs.settings.risk, partial(Forecast, desk.name, day, model.name, model.version)
    if isinstance(found, str):
        return [
            row(confidence, horizon, note=found)
            for horizon in risk.all_horizons
            for confidence in risk.confidence
        ]
    assert isinstance(valuation, Valuation)
    # One fit serves every level and horizon, so it is stored once, on the official row.
    fitted = {(risk.official_confidence, 1): found.parameters}
    return [
        row(
            one.confidence,
            one.horizon,
            one.var,
            one.es,
            one.horizon_method,
            NOTE_SEPARATOR.join(valuation.notes + one.notes),
            fitted.get((one.confidence, one.horizon)),
        )
        for one in found.risks
    ]


def _realised(inputs: Inputs, desk: Desk, valued: Valued, failed: Pnl) -> Pnl:
    if isinstance(held := valued(failed.as_of), str):
        return replace(failed, note=held)
    try:
        return earned(inputs, valued, held_into(inputs, desk, held, failed.date), failed)
    except Exception as error:
        return replace(failed, note=_reason(error))


def _measured(
    inputs: Inputs, desk: Desk, day: date, valuation: Valuation | str, bank: BankMeasurer
) -> Measurement:
    try:
        return measure(inputs, desk, day, valuation, bank)
    except Exception as error:
        return measure(inputs, desk, day, _reason(error), bank)
