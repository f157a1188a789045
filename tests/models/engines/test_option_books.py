import numpy as np
import pytest
from scipy import stats

from riskbatch import forecast, forecast_book
from riskbatch.instruments.options.black_scholes import black_scholes
from riskbatch.models.catalogue import CATALOGUE
from tests.support.data import invented_closes, real_closes, real_returns
from tests.support.rates import option

ROLLING = {"kind": "rolling-option", "underlying": "SPX", "tenor_days": 30, "volatility": 0.2}
STRADDLE = {right: ROLLING | {"right": right} for right in ("call", "put")}
SHORT = {"call": -100, "put": -100}
# The delta of 100 straddles with 29 days left.
HEDGE = 100 * (2 * stats.norm.cdf(0.1 * np.sqrt(29 / 365)) - 1)
RESCALING = ["blend", "hs-filtered", "fhs-egarch", "gpd-filtered"]


def prices():
    closes = real_closes("sp500").to_frame("SPX")
    calm = np.random.default_rng(1).normal(0, 0.002, len(closes))
    return closes.assign(CALM=100 * np.cumprod(1 + calm))


def in_the_crash(model, quantities, values=None, **options):
    return forecast_book(
        prices(),
        model,
        quantities=quantities,
        values=values,
        instruments={name: STRADDLE[name] for name in quantities if name in STRADDLE},
        as_of="2008-10-15",
        **options,
    )


@pytest.mark.parametrize("model", RESCALING)
@pytest.mark.parametrize(("horizon", "within"), [(1, 0.005), (10, 0.04)])
def test_a_delta_hedge_hides_no_gamma(model, horizon, within):
    found = [
        in_the_crash(model, SHORT | {"SPX": hedge}, other, horizon=horizon).var
        for hedge in (2.287, HEDGE)
        for other in ({}, {"CALM": 1000})
    ]
    assert found == pytest.approx([found[0]] * 4, rel=within)
    hull_white = in_the_crash("hs-ewma", SHORT | {"SPX": HEDGE}, horizon=horizon).var
    assert found[0] == pytest.approx(hull_white, rel=0.1 if horizon == 1 else 0.35)


def test_with_one_underlying_an_option_loses_what_its_underlyings_var_would_cost():
    rule = {"quantile": "lower"}
    spot = prices().SPX["2008-10-15"]
    fall = in_the_crash("hs-filtered", {"SPX": 1}, **rule).var
    now, then = (
        black_scholes(price, spot, days / 365, 0.2, 0, 0, False)
        for price, days in ((spot, 30), (spot - fall, 29))
    )
    assert in_the_crash("hs-filtered", {"put": -1}, **rule).var == pytest.approx(then - now, 1e-5)


@pytest.mark.long(seconds=15)
def test_blend_passes_kupiec_on_hedged_straddles_through_the_crisis(site):
    site.set_closes(prices()[:"2009"].rename(index=lambda day: f"{day:%Y-%m-%d}"))
    site.configure(risk={"models": ["blend"]}, instruments=STRADDLE, calendar={"name": "XNYS"})
    book = SHORT | {"SPX": 2.287, "CALM": 10}
    site.hold(book)
    site.add_portfolio("long", {symbol: -size for symbol, size in book.items() if symbol != "CALM"})
    site.run("backfill", "--from", "2007-01-01", "--to", "2009-12-31")
    scored = site.export("backtest", confidence=0.99).groupby("portfolio").exception
    assert scored.size().tolist() == [756, 756]
    # Kupiec's test at 5% accepts 3 to 13 exceptions in 756 days.
    assert scored.sum().between(3, 13).all()


@pytest.mark.parametrize("model", CATALOGUE)
def test_a_model_that_treats_options_as_linear_says_so(model):
    curves = "normal ewma student-t var-x cornish-fisher normal-garch garch-t normal-filtered"
    said = "treated as linear" in " ".join(in_the_crash(model, SHORT).notes)
    assert said == (model in curves.split())


def test_a_long_holding_cannot_lose_more_than_its_value():
    far = {"confidence": 0.999, "horizon": 10}
    held = in_the_crash("blend", {}, {"SPX": 1e6}, **far)
    assert 0.5e6 < held.var < held.es == pytest.approx(1e6)
    assert "capped" in held.notes[-1]
    assert in_the_crash("blend", {}, {"SPX": 1e6, "CALM": -1}, **far).es < 1.001e6
    alone = forecast(real_returns("sp500")[:"2008-10-15"], "hs-filtered", **far)
    assert alone.es <= alone.worst_loss == 1


def test_a_short_can_lose_more_than_its_value():
    assert in_the_crash("ewma", {}, {"SPX": -1}, confidence=0.999, horizon=250).var > 2


@pytest.mark.parametrize("model", ["normal", "garch-t", "blend"])
def test_a_spread_and_a_protected_holding_lose_no_more_than_their_premium(model):
    closes = invented_closes()
    spot, terms = closes.AAA.iloc[-1], {"kind": "option", "underlying": "AAA", "volatility": 0.1}
    strikes = {"put": ("put", spot), "low": ("call", spot), "high": ("call", 1.1 * spot)}
    options = {
        name: terms | {"right": right, "strike": strike, "expiry": "2021-07-30"}
        for name, (right, strike) in strikes.items()
    }
    worth = {
        name: black_scholes(spot, strike, 30 / 365, 0.1, 0, 0, right == "call")
        for name, (right, strike) in strikes.items()
    }
    for book, premium in [
        ({"AAA": 1, "put": 1}, worth["put"]),
        ({"low": 1, "high": -1}, worth["low"] - worth["high"]),
    ]:
        held = {name: options[name] for name in book if name in options}
        found = forecast_book(
            closes, model, quantities=book, instruments=held, confidence=0.999, horizon=10
        )
        assert found.es == pytest.approx(premium, rel=1e-3)


def test_a_short_put_far_out_of_the_money_has_a_forecast_over_twenty_days(site):
    put = option(strike=0.85 * site.closes.AAA.iloc[-1], expiry="2021-08-10", volatility=0.08)
    site.configure(instruments={"PUT": put}, risk={"horizons": [1, 20], "models": ["hs"]})
    site.hold({"PUT": -100})
    site.backfill(-1)
    day, month = site.export("forecasts", as_of=site.days[-1], confidence=0.99)["var"]
    assert month > 1e4 * day > 0
