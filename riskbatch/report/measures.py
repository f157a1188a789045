"""Figures that follow from stored rows. Reports, mail and exports all get them here."""

import math
from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.backtest import basel
from riskbatch.backtest.battery import Record
from riskbatch.store.codes import OK
from riskbatch.store.ledger import Between, Ledger, Row

SeriesKey = tuple[str, float]
_AVERAGE_REACH = timedelta(200)


def column(rows: Sequence[Row], name: str) -> Floats:
    """With NaN for a missing number."""
    return np.array([row[name] for row in rows], float)


def scored_series(ledger: Ledger, portfolio: str, dates: Between) -> dict[SeriesKey, list[Row]]:
    """Backtest rows by model and confidence, oldest first."""
    series: dict[SeriesKey, list[Row]] = {}
    for row in ledger.rows("backtest", order="date", portfolio=portfolio, date=dates):
        series.setdefault((row["model"], row["confidence"]), []).append(row)
    return series


def as_record(rows: Sequence[Row]) -> Record:
    return Record(
        column(rows, "pnl"), column(rows, "var"), column(rows, "es"), rows[0]["confidence"]
    )


def returns(ledger: Ledger, portfolio: str, dates: Between) -> Floats:
    """Each day's hypothetical P&L, in percent of the gross value that earned it."""
    earned = ledger.rows("pnl", "as_of, pnl", "date", portfolio=portfolio, date=dates, status=OK)
    if not earned:
        return np.empty(0)
    held = Between(earned[0]["as_of"], earned[-1]["as_of"])
    gross = dict(ledger.stream("days", "date, gross_value", portfolio=portfolio, date=held)[1])
    return np.array(
        [100 * row["pnl"] / gross[row["as_of"]] for row in earned if gross.get(row["as_of"])]
    )


def capital(ledger: Ledger, portfolio: str, model: str, dates: Between) -> list[Row]:
    """The indicative charge for each day that has a 99% forecast.

    Stressed VaR, and VaR where no 10-day forecast is stored, are one day's times the root of 10.
    """
    reach = Between(
        dates.first and str(date.fromisoformat(str(dates.first)) - _AVERAGE_REACH), dates.last
    )
    series = {"portfolio": portfolio, "model": model, "confidence": basel.CONFIDENCE}
    horizons, root = [1, basel.CAPITAL_HORIZON], math.sqrt(basel.CAPITAL_HORIZON)
    _, forecasts = ledger.stream(
        "forecasts",
        "as_of, horizon, var",
        "as_of, horizon",
        -1,
        as_of=reach,
        horizon=horizons,
        **series,
    )
    ten_day = {day: var * root if horizon == 1 and var else var for day, horizon, var in forecasts}
    if not ten_day:
        return []
    stressed = dict(ledger.stream("days", "date, stressed_var", portfolio=portfolio, date=reach)[1])
    scored = dict(ledger.stream("backtest", "date, multiplier", "", -1, date=reach, **series)[1])
    multipliers = [basel.traffic_light(0, 1, basel.CONFIDENCE).multiplier]
    for day in ten_day:
        multipliers.append(scored.get(day, multipliers[-1]))
    figures = {
        "multiplier": np.array(multipliers[1:]),
        "var_10": np.array(list(ten_day.values()), float),
    }
    figures["mean_var_10"], figures["var_charge"] = basel.capital_charge(
        figures["var_10"], figures["multiplier"]
    )
    figures["stressed_var_10"] = np.array([stressed.get(day) for day in ten_day], float) * root
    figures["mean_stressed_var_10"], figures["stressed_charge"] = basel.capital_charge(
        figures["stressed_var_10"], figures["multiplier"]
    )
    figures["capital"] = figures["var_charge"] + figures["stressed_charge"]
    unknown = np.isnan(figures["stressed_var_10"])
    figures["mean_stressed_var_10"][unknown] = np.nan
    return [
        {"date": day, "portfolio": portfolio, "model": model}
        | {
            name: None if math.isnan(value) else value
            for name, value in zip(figures, values, strict=True)
        }
        for day, values in zip(
            ten_day, np.column_stack(list(figures.values())).tolist(), strict=True
        )
        if day >= str(dates.first or "")
    ]


def desk_test(ledger: Ledger, portfolio: str, dates: Between) -> list[Row]:
    """The FRTB desk test. `passed` is empty until it fails, or both levels have 250 days."""
    counts: dict[tuple[str, str], dict[float, Row]] = {}
    for row in ledger.rows(
        "backtest", order="date", portfolio=portfolio, date=dates, confidence=[*basel.DESK_LIMITS]
    ):
        counts.setdefault((row["date"], row["model"]), {})[row["confidence"]] = row
    results = []
    for (day, model), by_level in counts.items():
        found = {level: row["exceptions_250"] for level, row in by_level.items()}
        observations = min(row["observations"] for row in by_level.values())
        failed = any(found.get(level, 0) > most for level, most in basel.DESK_LIMITS.items())
        complete = len(found) == len(basel.DESK_LIMITS) and observations == basel.WINDOW
        results.append(
            {
                "date": day,
                "portfolio": portfolio,
                "model": model,
                "exceptions_99": found.get(0.99),
                "exceptions_975": found.get(0.975),
                "observations": observations,
                "passed": 0 if failed else 1 if complete else None,
            }
        )
    return results
