"""Forecasts from pandas objects."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from riskbatch.api import arguments
from riskbatch.api.arguments import as_days, as_series, by_symbol, is_finite, warn
from riskbatch.api.bars import given_bars
from riskbatch.api.curves import doubts_about_curves, given_or_found
from riskbatch.currencies import currency_code
from riskbatch.errors import SettingsError
from riskbatch.findings.codes import Code
from riskbatch.instruments.cash import CASH
from riskbatch.instruments.kinds import read_terms
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.market.market import Market
from riskbatch.market.needs import symbols_behind
from riskbatch.marketdata.calendar import Calendar
from riskbatch.marketdata.quality import check_ranges
from riskbatch.marketdata.ranges import Ranges
from riskbatch.marketdata.series import Closes
from riskbatch.models.catalogue import define_model
from riskbatch.models.forecaster import estimate, seed_for
from riskbatch.portfolio.book import single_holding
from riskbatch.portfolio.positions import MOST_POSITIONS, DatedBook, Holding
from riskbatch.portfolio.scenarios import Scenarios
from riskbatch.portfolio.valuation import value_books
from riskbatch.words import listing, nearest

_NAMES_MATCHED = 5


@dataclass(frozen=True)
class Forecast:
    """`worst_loss` is that of the worst scenario, for a model that is made of scenarios."""

    var: float
    es: float
    worst_loss: float | None
    model: str
    confidence: float
    horizon: int
    horizon_method: str
    parameters: Mapping[str, Any]
    notes: tuple[str, ...]


def forecast(
    returns: Any,
    model: str = "blend",
    *,
    confidence: float = 0.99,
    horizon: int = 1,
    value: float = 1.0,
    **options: Any,
) -> Forecast:
    """VaR and ES of `value` held in something with these simple daily `returns`.

    `returns` is a Series or a sequence, oldest first, with no NaN. `options` are the model's.
    """
    series = as_series(returns, "returns")
    if series.isna().any():
        raise SettingsError("returns holds NaN; drop or fill those days first")
    if not is_finite(value):
        raise SettingsError(f"value is {value!r}; give a finite amount")
    if isinstance(series.index, pd.DatetimeIndex):
        days = as_days(series.index, "returns")
    else:
        arguments.require_oldest_first(series.index, "returns")
        days = Calendar().open_days(1, 2 * len(series))[: len(series)]
    doubts = warn(arguments.doubts_about_returns(series.to_numpy()))
    moves = series.to_numpy()[:, None]
    # In percent or in money, a floor at -100% would distort them.
    book = single_holding(float(value), absolute=bool(doubts or (moves <= -1).any()))
    scenarios = Scenarios(book, int(days[-1]), days, moves, lambda days_ahead: days_ahead)
    return _forecast(scenarios, model, confidence, horizon, options, doubts)


def forecast_book(
    prices: pd.DataFrame,
    model: str = "blend",
    *,
    quantities: Mapping[str, float] | None = None,
    values: Mapping[str, float] | None = None,
    instruments: Mapping[str, Mapping[str, Any]] | None = None,
    curves: Mapping[str, Mapping[str, Any]] | None = None,
    highs: pd.DataFrame | None = None,
    lows: pd.DataFrame | None = None,
    currency: str = "USD",
    as_of: date | str | None = None,
    confidence: float = 0.99,
    horizon: int = 1,
    **options: Any,
) -> Forecast:
    """VaR and ES of a book, at the close of `as_of` (default: the last row of `prices`).

    `prices` has a date index and a column for each symbol, adjusted for splits and dividends;
    NaN is a day with no close. `instruments` takes the keys of `[instruments.*]` in settings,
    and `curves` those of `[curves.*]`. A curve's points are columns such as `UST.10Y`, in percent.
    `highs` and `lows`, which `blend-x` reads, are laid out and adjusted as `prices` are.
    """
    if not isinstance(prices, pd.DataFrame) or prices.empty or not prices.columns.is_unique:
        raise SettingsError("prices should be a DataFrame with one column of closes a symbol")
    holdings = _holdings(quantities, values)
    days, closes = as_days(prices.index, "prices"), {}
    for symbol in prices:
        column = as_series(prices[symbol], f"prices[{symbol!r}]").to_numpy()
        closes[str(symbol)] = Closes(days, column, np.zeros(len(days), bool)).select(
            ~np.isnan(column)
        )
    terms = {
        symbol: read_terms(given, f"instruments[{symbol!r}]: ")
        for symbol, given in by_symbol(instruments, "instruments").items()
    }
    doubts = warn(_unused_instruments(terms, holdings, closes))
    day = int(days[-1] if as_of is None else as_days(pd.Index([as_of]), "as_of")[0])
    currency = currency_code(str(currency)) or str(currency)
    named, guesses = given_or_found(curves, closes, terms, currency)
    bars, unsound = given_bars(highs, lows, closes)
    market = Market(closes, {}, terms, SHARE, Calendar(), curves=named, money=CASH, bars=bars)
    valuation = value_books(market, [DatedBook(day, currency, holdings)], currency, day)
    doubts += warn(doubts_about_curves(valuation))
    unsound += tuple(
        finding.text
        for symbol in sorted(bars.keys() & valuation.book.factors.names)
        for finding in check_ranges(
            symbol, Ranges(market.series(symbol), bars[symbol]), day - 366, day
        )
        if finding.code is Code.BAD_BAR
    )
    notes = valuation.notes + guesses + unsound + doubts
    return _forecast(valuation.scenarios, model, confidence, horizon, options, notes)


def _holdings(quantities: Any, values: Any) -> dict[str, Holding]:
    by_quantity, by_value = by_symbol(quantities, "quantities"), by_symbol(values, "values")
    if len(symbols := by_quantity | by_value) > MOST_POSITIONS:
        raise SettingsError(f"a book may hold {MOST_POSITIONS:,} symbols; split this one")
    sizes = [*by_quantity.values(), *by_value.values()]
    if (quantities is None and values is None) or not all(map(is_finite, sizes)):
        raise SettingsError("give the book as quantities or values, each a finite number by symbol")
    return {
        symbol: Holding(float(by_quantity.get(symbol, 0)), float(by_value.get(symbol, 0)))
        for symbol in symbols
    }


def _unused_instruments(
    terms: Mapping[str, Terms], holdings: Mapping[str, Holding], closes: Mapping[str, Closes]
) -> list[str]:
    """One that has a column of its own is a true name that this book happens not to hold."""
    used = symbols_behind(holdings, terms)
    folded = {symbol.casefold() for symbol in used - terms.keys()}
    unused = [
        name
        for name in terms
        if name not in used and (name not in closes or name.casefold() in folded)
    ]
    named = [f"{name}{nearest(name, used - terms.keys())}" for name in unused[:_NAMES_MATCHED]]
    named += unused[_NAMES_MATCHED:]
    return [f"instruments: nothing held is named {listing(named, _NAMES_MATCHED)}"] * bool(unused)


def _forecast(
    scenarios: Scenarios,
    name: str,
    confidence: float,
    horizon: int,
    options: Mapping[str, Any],
    notes: tuple[str, ...],
) -> Forecast:
    arguments.check_confidence(confidence)
    arguments.check_horizon(horizon)
    seed = seed_for(scenarios.as_of, "", name)
    found = estimate(define_model(name, options), scenarios, [confidence], [int(horizon)], seed)
    (risk,) = found.risks
    return Forecast(
        risk.var,
        risk.es,
        risk.worst_loss,
        name,
        confidence,
        risk.horizon,
        risk.horizon_method,
        found.parameters,
        notes + risk.notes,
    )
