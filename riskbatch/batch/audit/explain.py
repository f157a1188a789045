"""Everything behind a day's numbers, for an auditor."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from datetime import date
from typing import Any

from riskbatch.batch.inputs import Inputs, inputs_of_run
from riskbatch.batch.session import reading
from riskbatch.config.site import Site
from riskbatch.errors import RiskbatchError
from riskbatch.market.curves import loaded_as
from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.events import related
from riskbatch.models.forecaster import seed_for
from riskbatch.portfolio.positions import Holding
from riskbatch.store.days import Forecast, forecasts_on, model_definition, stored_portfolios
from riskbatch.store.files import BOOK_FILES, files_behind
from riskbatch.store.ledger import Ledger
from riskbatch.store.measurements import figures_record, measurements
from riskbatch.store.outdated import outdating_causes
from riskbatch.store.revisions import forecast_revisions, pnl_revisions, score_revisions
from riskbatch.store.runs import settings_record, stored_run

# Part of the answer, ready to be written as JSON.
_Record = dict[str, Any]
_STAMP = ("revision", "recorded_at", "reason", "operator", "run_id")


def explain(site: Site, day: date, portfolio: str | None, model: str | None) -> _Record:
    with reading(site) as ledger:
        stored = {
            name: own
            for name in ([portfolio] if portfolio else stored_portfolios(ledger))
            if (
                own := [
                    one for one in forecasts_on(ledger, name, day) if model in (None, one.model)
                ]
            )
        }
        if not stored:
            raise RiskbatchError(
                f"no such forecast is stored as of {day}; `riskbatch export forecasts` lists "
                "those that are"
            )
        runs = sorted({row.run_id for own in stored.values() for row in own})
        inputs = {run_id: inputs_of_run(ledger, run_id, day) for run_id in runs}
        portfolios = {}
        for name, own in stored.items():
            own.sort(key=lambda row: (row.run_id, row.model))
            portfolios[name] = {
                "models": {
                    one: _model(ledger, [row for row in own if row.model == one])
                    for one in dict.fromkeys(row.model for row in own)
                },
                "pnl": _records(pnl_revisions(ledger, name, day)),
                "inputs": [
                    _inputs(ledger, inputs[run_id], name, day, run_id)
                    for run_id in sorted({row.run_id for row in own})
                ],
                "rules": [figures_record(one) for one in measurements(ledger, name, day, day)],
                "out_of_date_because": outdating_causes(ledger, name, day),
            }
        return {
            "date": str(day),
            "portfolios": portfolios,
            "runs": [_run(ledger, run_id) for run_id in runs],
        }


def _records(revisions: Iterable[object]) -> list[_Record]:
    """Each one's figures, and then its stamp."""
    return [
        {
            name: str(value) if isinstance(value, date) else value
            for name, value in sorted(vars(row).items(), key=lambda item: item[0] in _STAMP)
        }
        for row in revisions
    ]


def _model(ledger: Ledger, forecasts: list[Forecast]) -> _Record:
    """`forecasts` has the latest run's last."""
    last, fits = forecasts[-1], [row.parameters for row in forecasts if row.parameters is not None]
    series = ledger, last.portfolio, last.as_of, last.model
    return {
        "settings": model_definition(ledger, last.model_version),
        "fitted_parameters": fits[-1] if fits else None,
        "random_seed": seed_for(last.as_of.toordinal(), last.portfolio, last.model),
        "forecasts": _records(forecast_revisions(*series)),
        "backtest": _records(score_revisions(*series)),
    }


def _inputs(ledger: Ledger, inputs: Inputs, name: str, day: date, run_id: int) -> _Record:
    market = inputs.market
    (desk,) = (desk for desk in inputs.settings.desks if desk.name == name)
    books = inputs.books(desk, day)
    found: _Record = {
        "as_they_stood_in_run": run_id,
        "positions": [
            {"dated": iso(book.day), "symbol": symbol, **_said_of(holding)}
            for book in books
            for symbol, holding in book.holdings.items()
        ],
    }
    try:
        valuation = inputs.value(desk, day)
        days = valuation.scenarios.days
    except RiskbatchError as error:
        return found | {"error": str(error)}
    factors = valuation.book.factors.names
    closes = {factor: market.close(factor, valuation.day) for factor in valuation.quoted_factors}
    closes |= valuation.consulted
    purposes = [
        "actions",
        "instruments",
        f"NAV of {name}",
        *(f"{what} of {one.name}" for one in inputs.settings.members(desk) for what in BOOK_FILES),
    ]
    sources = [book.source for book in books if book.source]
    return found | {
        "coverage": list(map(asdict, valuation.gaps)),
        "instruments": {
            symbol: market.instrument(symbol).model_dump(mode="json", exclude_defaults=True)
            for symbol in (*valuation.book.symbols, *factors)
            if symbol in market.instruments
        },
        "curves": {
            name: market.curves[name].model_dump(mode="json")
            for name in market.points_among(factors)
        },
        "closes": [
            {"symbol": symbol, "close": close, "dated": iso(dated)}
            for symbol, (close, dated) in closes.items()
        ],
        "carried_points": {
            factor.name: factor.level
            for factor in valuation.book.factors
            if factor.name in valuation.carried_points
        },
        "actions": [
            {"symbol": symbol, "date": iso(action.day), "kind": action.kind, "value": action.value}
            for symbol in factors
            for action in market.actions.get(symbol, ())
            if action.day <= valuation.day
        ],
        "events": [
            {
                "symbol": one.symbol,
                "date": iso(one.day),
                "kind": one.kind,
                "to": one.to,
                "value": one.value,
            }
            for one in market.events
            if one.day <= valuation.day
            and one.symbol in related({*valuation.book.symbols, *factors}, market.events)
        ],
        "history": f"{len(days)} daily moves"
        + (f", {iso(days[0])} to {iso(days[-1])}" if len(days) else ""),
        "files": [
            {"path": one.path, "purpose": one.purpose, "sha256": one.sha256, "run_id": one.run_id}
            for one in files_behind(
                ledger,
                [loaded_as(one, market.curves) for one in closes],
                purposes,
                sources,
                day,
                run_id,
            )
        ],
    }


def _said_of(holding: Holding) -> _Record:
    said = holding._asdict().items()
    return {key: one for key, one in said if one is not None or key == "currency"}


def _run(ledger: Ledger, run_id: int) -> _Record:
    settings = json.loads(settings_record(ledger, run_id))
    return asdict(stored_run(ledger, run_id)) | {"settings": settings}
