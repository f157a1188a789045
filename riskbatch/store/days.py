"""Each portfolio's days as they now stand, with their forecasts, P&L and limits."""

import datetime as dt
import json
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Any

from riskbatch.store.changes import Revision
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import (
    JSON,
    NOT_NULL,
    Between,
    Codec,
    Table,
    execute,
    leading_values,
    only_date,
    select,
)

# `Pnl.status`; the schema says what each means. Stored words never change.
OK, CLOSED, MISSING, FAILED = "ok", "closed", "missing", "failed"
# Between the parts of `Forecast.note`.
NOTE_SEPARATOR = " | "


@dataclass(frozen=True)
class Day(Revision):
    """A portfolio at one close. `error` says why it could not be valued."""

    portfolio: str
    date: dt.date
    currency: str
    official_model: str
    official_confidence: float
    var_limit: float | None
    limit_warning: float
    net_value: float | None = None
    gross_value: float | None = None
    stressed_var: float | None = None
    stressed_from: dt.date | None = None
    stressed_to: dt.date | None = None
    error: str | None = None
    backfilled: bool = True


@dataclass(frozen=True)
class Forecast(Revision):
    """With no `var` it is a refusal, and `note` says why."""

    portfolio: str
    as_of: dt.date
    model: str
    model_version: str
    confidence: float
    horizon: int
    var: float | None = None
    es: float | None = None
    horizon_method: str = ""
    note: str = ""
    parameters: Annotated[Mapping[str, object] | None, JSON] = None

    @property
    def date(self) -> dt.date:
        return self.as_of


@dataclass(frozen=True)
class ForecastFigures:
    """Enough of a forecast for reading years of them."""

    as_of: dt.date
    model: str
    model_version: str
    confidence: float
    horizon: int
    var: float | None
    es: float | None


_LOSSES = Codec(json.dumps, lambda text: list(map(tuple, json.loads(text))))


@dataclass(frozen=True)
class Pnl(Revision):
    """What the book of `as_of` had made by `date`."""

    portfolio: str
    date: dt.date
    as_of: dt.date
    status: str
    pnl: float | None = None
    # By symbol, worst first.
    largest_losses: Annotated[list[tuple[str, float]] | None, _LOSSES] = None
    note: str = ""
    # What no risk factor accounts for, where some holding has quotes of its own; and its largest
    # parts, by symbol.
    unexplained: float | None = None
    unexplained_by: Annotated[list[tuple[str, float]] | None, _LOSSES] = None


@dataclass(frozen=True)
class PnlFigures:
    """Enough of a day's P&L for reading years of them."""

    date: dt.date
    as_of: dt.date
    status: str
    pnl: float | None


@dataclass(frozen=True)
class Limit:
    portfolio: str
    date: dt.date
    currency: str
    model: str
    confidence: float
    var: float | None
    var_limit: float
    limit_use: float | None
    status: str


@dataclass(frozen=True)
class ModelVersion:
    version: str
    definition: Annotated[Mapping[str, Any], JSON]


_DAYS = Table("days", Day)
_FORECASTS = Table("forecasts", Forecast)
_FORECAST_FIGURES = Table("forecasts", ForecastFigures)
_PNL = Table("pnl", Pnl)
_PNL_FIGURES = Table("pnl", PnlFigures)
_LIMITS = Table("limits", Limit)
_MODEL_VERSIONS = Table("model_versions", ModelVersion)


def stored_portfolios(ledger: Ledger) -> list[str]:
    """Including those that the settings no longer name."""
    return leading_values(ledger, "day_revisions", "portfolio")


def first_day(ledger: Ledger, portfolios: list[str], since: date | None = None) -> date | None:
    return _DAYS.earliest(ledger, "date", portfolio=portfolios, date=Between(since))


def last_days(
    ledger: Ledger, portfolios: list[str], through: date | None = None
) -> dict[str, date]:
    """Each portfolio's latest stored day; portfolios with none are absent."""
    dates = Between(None, through)
    found = {name: _DAYS.latest(ledger, "date", portfolio=name, date=dates) for name in portfolios}
    return {name: day for name, day in found.items() if day}


def stored_day(ledger: Ledger, portfolio: str, day: date) -> Day | None:
    return _DAYS.first(ledger, portfolio=portfolio, date=day)


def days_on(ledger: Ledger, portfolios: list[str], day: date) -> list[Day]:
    return _DAYS.rows(ledger, portfolio=portfolios, date=day)


def stored_days(ledger: Ledger, portfolio: str, first: date | None, last: date | None) -> list[Day]:
    return _DAYS.rows(ledger, "date", portfolio=portfolio, date=Between(first, last))


def stored_dates(
    ledger: Ledger, portfolio: str, first: date | None = None, last: date | None = None
) -> list[date]:
    return _DAYS.values(ledger, "date", portfolio=portfolio, date=Between(first, last))


def backfilled_dates(ledger: Ledger, portfolio: str, first: date | None, last: date) -> set[date]:
    dates = Between(first, last)
    return set(_DAYS.values(ledger, "date", portfolio=portfolio, date=dates, backfilled=1))


def day_errors(ledger: Ledger, portfolio: str, first: date | None, last: date) -> dict[date, str]:
    dates = Between(first, last)
    return _DAYS.by_date(ledger, "error", portfolio=portfolio, date=dates, error=NOT_NULL)


def gross_values(
    ledger: Ledger, portfolio: str, first: date | None = None, last: date | None = None
) -> dict[date, float | None]:
    return _DAYS.by_date(ledger, "gross_value", portfolio=portfolio, date=Between(first, last))


def stressed_vars(
    ledger: Ledger, portfolio: str, first: date | None, last: date | None
) -> dict[date, float | None]:
    return _DAYS.by_date(ledger, "stressed_var", portfolio=portfolio, date=Between(first, last))


def limit_on(ledger: Ledger, portfolio: str, day: date) -> Limit | None:
    return _LIMITS.first(ledger, portfolio=portfolio, date=day)


def forecasts_on(ledger: Ledger, portfolio: str, day: date) -> list[Forecast]:
    return _FORECASTS.rows(ledger, "horizon, confidence, model", portfolio=portfolio, as_of=day)


def one_day_forecast(
    ledger: Ledger, portfolio: str, day: date, model: str, confidence: float
) -> Forecast | None:
    return _FORECASTS.first(
        ledger, portfolio=portfolio, as_of=day, model=model, confidence=confidence, horizon=1
    )


def one_day_forecasts(ledger: Ledger, portfolio: str, since: date) -> list[ForecastFigures]:
    """Oldest first."""
    return _FORECAST_FIGURES.rows(
        ledger, "as_of", portfolio=portfolio, as_of=Between(since), horizon=1
    )


def var_by_day(
    ledger: Ledger,
    portfolio: str,
    model: str,
    confidence: float,
    horizons: list[int],
    first: date | None,
    last: date | None,
) -> dict[date, tuple[int, float | None]]:
    """Each day's longest stored horizon among `horizons`, and its VaR. Oldest first."""
    series = {"portfolio": portfolio, "model": model, "confidence": confidence, "horizon": horizons}
    dates = Between(first, last)
    found = select(
        ledger, "forecasts", "as_of, horizon, var", "as_of, horizon", as_of=dates, **series
    )
    return {date.fromisoformat(day): (horizon, var) for day, horizon, var in found}


def forecast_counts(
    ledger: Ledger,
    portfolio: str,
    first: date,
    last: date,
    confidences: list[float],
    horizons: list[int],
) -> Counter[tuple[date, str]]:
    """How many of these levels and horizons have a number, by day and model."""
    wanted = {"confidence": confidences, "horizon": horizons, "var": NOT_NULL}
    dates = Between(first, last)
    found = Counter(
        select(ledger, "forecasts", "as_of, model", portfolio=portfolio, as_of=dates, **wanted)
    )
    return Counter({(date.fromisoformat(day), model): n for (day, model), n in found.items()})


def first_forecast_day(
    ledger: Ledger, portfolio: str, model: str, confidence: float
) -> date | None:
    """When the model first gave a number."""
    return _FORECASTS.earliest(
        ledger, "as_of", portfolio=portfolio, model=model, confidence=confidence, var=NOT_NULL
    )


def refused_forecasts(
    ledger: Ledger, portfolio: str, first: date | None, last: date
) -> list[Forecast]:
    """Oldest first."""
    return _FORECASTS.rows(
        ledger, "as_of", portfolio=portfolio, as_of=Between(first, last), var=None
    )


def stored_models(
    ledger: Ledger, portfolio: str, first: date | None, last: date | None
) -> list[str]:
    return _FORECASTS.values(ledger, "model", portfolio=portfolio, as_of=Between(first, last))


def model_definition(ledger: Ledger, version: str) -> Mapping[str, Any]:
    (row,) = _MODEL_VERSIONS.rows(ledger, version=version)
    return row.definition


def add_model_versions(ledger: Ledger, versions: Iterable[ModelVersion]) -> None:
    _MODEL_VERSIONS.insert(ledger, versions, once=True)


def recent_pnl(ledger: Ledger, portfolio: str, last: date, days: int) -> list[Pnl]:
    """The latest that have a figure, newest first."""
    return _PNL.rows(
        ledger, "date DESC", days, portfolio=portfolio, status=OK, date=Between(None, last)
    )


def pnl_on(ledger: Ledger, portfolio: str, day: date) -> Pnl | None:
    return _PNL.first(ledger, portfolio=portfolio, date=day)


def pnl_figures(
    ledger: Ledger, portfolio: str, first: date | None, last: date | None
) -> list[PnlFigures]:
    """Oldest first."""
    return _PNL_FIGURES.rows(ledger, "date", portfolio=portfolio, date=Between(first, last))


def absent_pnl(ledger: Ledger, portfolios: list[str], first: date | None, last: date) -> list[Pnl]:
    """Days that should have P&L and have none, oldest first."""
    dates = Between(first, last)
    return _PNL.rows(ledger, "date", portfolio=portfolios, date=dates, status=[MISSING, FAILED])


def next_pnl_day(ledger: Ledger, portfolios: list[str], as_of: date) -> date | None:
    """The first day whose P&L comes from a book of `as_of`."""
    return _PNL.earliest(ledger, "date", portfolio=portfolios, as_of=as_of)


def window_start(ledger: Ledger, portfolio: str, before: date, observations: int) -> date | None:
    """The date of the P&L that lies `observations` before a date; None if there are fewer."""
    sql = """SELECT date FROM pnl WHERE portfolio = ? AND date < ? AND status != ?
        ORDER BY date DESC LIMIT 1 OFFSET ?"""
    return only_date(execute(ledger, sql, [portfolio, before, CLOSED, observations - 1]))
