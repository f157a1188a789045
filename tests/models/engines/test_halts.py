"""Thirty days on which a close repeats, put into a history, should change next to nothing."""

import numpy as np
import pandas as pd
import pytest

from riskbatch import forecast, forecast_book
from riskbatch.models.catalogue import CATALOGUE
from tests.support.data import real_returns

RETURNS = real_returns("sp500")[:"2009-06-30"][-1100:]


def with_a_halt(returns, row=-120):
    """The move that ends it is as large as 31 days' usually are."""
    values = returns.to_numpy()
    halted = np.r_[values[:row], np.zeros(30), values[row] * np.sqrt(31), values[row + 1 :]]
    return pd.Series(halted, pd.bdate_range(end=returns.index[-1], periods=len(halted)))


@pytest.mark.parametrize("model", CATALOGUE)
def test_every_model_leaves_a_halt_out(model):
    options = {"draws": 1000} if model.startswith("mc-") else {}
    found = forecast(with_a_halt(RETURNS), model, **options)
    assert found.var == pytest.approx(forecast(RETURNS, model, **options).var, rel=1e-5)
    assert "30 days of halted trading" in " ".join(found.notes)


@pytest.mark.parametrize(("model", "every"), [("hs-garch", 1), ("mc-t", 5), ("blend-x", 5)])
def test_a_small_holdings_own_fit_leaves_out_its_own(model, every):
    small = with_a_halt(RETURNS)
    large = real_returns("wti")[-len(small) :].set_axis(small.index)
    prices = (1 + pd.DataFrame({"SMALL": small, "LARGE": large})).cumprod()
    put = {"kind": "rolling-option", "underlying": "SMALL", "right": "put", "tenor_days": 30}
    book = {"instruments": {"PUT": put | {"volatility": 0.3}}, "refit_every": every}

    def sigma(prices, quantities):
        found = forecast_book(prices, model, quantities=quantities, **book).parameters
        return found.get("components", found)["factors"]["SMALL"]["sigma"]

    alone = sigma(prices[["SMALL"]], {"PUT": 1})
    assert sigma(prices, {"PUT": 1, "LARGE": 1000}) == pytest.approx(alone, rel=1e-6)


def test_a_price_that_hardly_ever_moves_is_not_halted():
    monthly = np.where(np.arange(600) % 21 == 0, RETURNS[:600], 0)
    assert "halted" not in " ".join(forecast(monthly, "normal").notes)
