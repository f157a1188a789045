import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from riskbatch import forecast, forecast_book
from riskbatch.errors import SettingsError
from riskbatch.instruments.share import SHARE
from riskbatch.market.market import Market
from riskbatch.marketdata.bars import Bars
from riskbatch.marketdata.calendar import Calendar
from riskbatch.marketdata.series import SPLIT, Action, Closes
from riskbatch.models.catalogue import define_model
from riskbatch.portfolio.extra_data import surprises
from scripts.benchmarks import plain
from tests.support.data import invented_bars, invented_closes, real_returns

BARS = invented_bars()
PRICES = invented_closes(["BBB", "IDX"], days=len(BARS)).assign(AAA=BARS.close, VIX=BARS.implied)
HIGHS, LOWS = BARS.high.to_frame("AAA"), BARS.low.to_frame("AAA")
EXTRA = {"highs": HIGHS, "lows": LOWS, "implied": "VIX", "market": "IDX"}


def made(prices=PRICES, **given):
    return forecast_book(prices, "blend-x", **({"values": {"AAA": 1e6}} | given))


def test_blend_keeps_its_version():
    assert define_model("blend", {}).version == "529407395b"


@pytest.mark.parametrize("days", [300, 3000])
def test_the_fit_is_that_of_a_plain_script_and_scipys_optimiser(monkeypatch, days):
    for name, module in {"optimize": optimize, "stats": stats}.items():
        monkeypatch.setattr(plain, name, module, raising=False)
    returns = real_returns("sp500")[:days]
    residuals, scale = plain.components(returns.to_numpy())
    found = forecast(returns, "blend-x")
    assert found.parameters["components"]["sigma"] == pytest.approx(
        scale * (np.pi / 2) ** 0.5, 1e-5
    )
    gjr = forecast(returns, "blend").parameters["gjr"]
    depth = (gjr["mass"] / 0.01) ** gjr["shape"] - 1
    rest = gjr["sigma"] * (gjr["threshold"] + gjr["scale"] / gjr["shape"] * depth)
    assert found.var == pytest.approx((rest + 2 * scale * plain.gpd(residuals)) / 3, rel=1e-3)


def test_a_range_is_measured_from_the_last_close_net_of_a_split():
    days, closes = 737_794 + np.arange(4), np.array([100, 51, 50, 52.0])
    # The vendor's bars are on a scale of their own, and the third day has none.
    bars = Bars(days[[1, 3]], *np.array([[530, 520], [505, 490], [510, 520], [0, 0.0]]))
    split = {"A": [Action(int(days[1]), SPLIT, False, 2)]}
    prices = {"A": Closes(days, closes, np.zeros(4, bool))}
    market = Market(prices, split, {}, SHARE, Calendar(), bars={"A": bars})
    first, last = 0.06 - 0.01, 0.06 - 0.02
    ratios = (0.02 / first + 14) / 21, (2 * 0.06 / (first + last) + 14) / 22
    expected = [0, ratios[0] * first - 0.02, 0, ratios[1] * last - 0.04]
    assert surprises(market, "A") == pytest.approx(expected)


def test_each_kind_of_extra_data_brings_it_nearer_the_true_volatility():
    def error(**extra):
        days = BARS.index[400::10]
        sigmas = [made(as_of=day, **extra).parameters["components"]["sigma"] for day in days]
        return np.log(sigmas / BARS.implied[days]).std()

    assert error(implied="VIX") < error(highs=HIGHS, lows=LOWS) * 1.2
    assert max(error(implied="VIX"), error(highs=HIGHS, lows=LOWS)) < 0.9 * error()


@pytest.mark.parametrize("refit_every", [1, 20])
def test_nothing_after_the_day_is_read(refit_every):
    day, book = BARS.index[503], {"values": {"AAA": 1e6, "BBB": -4e5}, "refit_every": refit_every}
    cut = EXTRA | {"highs": HIGHS[:day], "lows": LOWS[:day]}
    whole = made(as_of=day, horizon=10, **EXTRA, **book)
    assert whole == made(PRICES[:day], horizon=10, **cut, **book)
    assert whole.notes[-1] == "extra data used: highs and lows, IDX, VIX"
    assert whole.horizon_method == "path simulation"


def test_weights_stand_between_refits():
    fits = (made(as_of=day, refit_every=10) for day in BARS.index[500:510])
    assert len({round(one.parameters["components"]["trend"], 3) for one in fits}) <= 2


@pytest.mark.parametrize(
    ("rows", "value", "note"),
    [
        (slice(-1, None), np.nan, f"VIX to {BARS.index[-2]}"),
        (slice(300), np.nan, "VIX"),
        (slice(-9, None), np.nan, f"none (not VIX, which has no close since {BARS.index[-10]})"),
        (slice(-9), np.nan, "none (not VIX, which covers under 60 days)"),
        (slice(None), np.nan, "none (not VIX, which has no closes)"),
        (slice(5, 6), 0, "none (not VIX, which has a close of zero or less)"),
    ],
)
def test_a_faulty_series_is_done_without(rows, value, note):
    prices = PRICES.copy()
    prices.loc[prices.index[rows], "VIX"] = value
    found = made(prices, implied="VIX")
    assert found.notes[-1] == f"extra data used: {note}"
    assert (found.var == made().var) == ("none" in note)


def test_a_misprinted_high_is_left_out():
    def with_last_high(times):
        highs = HIGHS.copy()
        highs.iloc[-1] *= times
        return made(highs=highs, lows=LOWS)

    assert "left out the high and low" in with_last_high(0.5).notes[0]
    assert with_last_high(4).var == with_last_high(1.2).var == with_last_high(np.nan).var
    assert "usual ranges beyond its closes, so it was left out" in with_last_high(1.2).notes[0]


def test_a_negligible_holding_or_option_changes_nothing():
    put = {"kind": "rolling-option", "underlying": "AAA", "right": "put", "tenor_days": 30}
    more = {"values": {"AAA": 1e6, "BBB": 1e-3, "P": 1e-5}}
    found = made(instruments={"P": put | {"volatility": 0.2}}, **more, **EXTRA)
    assert found.var == pytest.approx(made(**EXTRA).var, rel=1e-5)
    assert found.parameters["components"]["factors"]["AAA"]["range_week"] != 0.3


@pytest.mark.parametrize("lows", [None, LOWS.add_prefix("X"), pd.Series(1.0, BARS.index)])
def test_highs_need_lows_of_the_same_symbols(lows):
    with pytest.raises(SettingsError, match="lows"):
        made(highs=HIGHS, lows=lows)
