import numpy as np
import pandas as pd
import pytest

import riskbatch
from tests.support.data import invented_closes

PRICES = invented_closes()
RETURNS = PRICES.AAA.pct_change().dropna()


def test_the_api_and_the_batch_agree(site):
    site.configure(risk={"models": ["blend"]}).backfill(-3)
    day = site.days[-2]
    found = riskbatch.forecast_book(site.closes, quantities={"AAA": 1000, "BBB": -300}, as_of=day)
    assert (found.var, found.es) == pytest.approx(
        tuple(site.official("forecasts").loc[day, ["var", "es"]]), rel=1e-9
    )


def test_a_series_is_a_book_of_one():
    assert riskbatch.forecast(RETURNS, value=-50).var == pytest.approx(
        riskbatch.forecast_book(PRICES, values={"AAA": -50}).var
    )


def test_a_backtest_matches_series_by_date_and_counts_holes():
    days = pd.bdate_range("2020-01-01", periods=300)
    pnl, var = pd.Series(0.0, days), pd.Series(1.0, days)[20:].drop(days[100])
    pnl.iloc[[5, 30, 200, 201, 202, 203]] = -2
    found = riskbatch.backtest_var(pnl, var)
    assert (
        found.observations,
        found.exceptions,
        found.exceptions_250,
        found.zone,
        found.multiplier,
    ) == (280, 6, 5, "amber", 3.4)


@pytest.mark.parametrize(
    ("call", "mend"),
    [
        (lambda: riskbatch.forecast(PRICES.AAA.pct_change()), "NaN"),
        (lambda: riskbatch.forecast(RETURNS, confidence=99), "fraction"),
        (lambda: riskbatch.forecast(RETURNS, horizon=0), "whole number"),
        (lambda: riskbatch.forecast(RETURNS, "hs", windows=5), "did you mean window"),
        (
            lambda: riskbatch.forecast(RETURNS.set_axis(pd.to_datetime(RETURNS.index))[::-1]),
            "oldest first",
        ),
        (lambda: riskbatch.forecast(PRICES), "one series"),
        (lambda: riskbatch.forecast_book(PRICES), "quantities or values"),
        (lambda: riskbatch.forecast_book(PRICES, values={"ZZZ": 1}), "ZZZ has no prices"),
        (lambda: riskbatch.backtest_var(np.zeros(5), np.ones(4)), "differ in length"),
        (lambda: riskbatch.backtest_var(np.zeros(5), -np.ones(5)), "positive loss"),
    ],
)
def test_mistakes_are_explained(call, mend):
    with pytest.raises(riskbatch.RiskbatchError, match=mend):
        call()
