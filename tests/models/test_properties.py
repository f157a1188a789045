import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskbatch import forecast, forecast_book
from riskbatch.errors import ShortHistoryError
from riskbatch.instruments.options.black_scholes import black_scholes
from riskbatch.models.catalogue import CATALOGUE
from tests.support.data import invented_closes, real_returns

every_model = pytest.mark.parametrize("model", CATALOGUE)
PUT = {
    "kind": "option",
    "underlying": "AAA",
    "right": "put",
    "strike": 90,
    "expiry": "2021-12-17",
    "volatility": "historical",
}


@every_model
@settings(max_examples=4)
@given(seed=st.integers(0, 1000), size=st.floats(1e-3, 1e9), horizon=st.sampled_from([1, 10]))
def test_scaling_the_book_scales_the_risk(model, seed, size, horizon):
    prices = invented_closes(days=400, seed=seed)
    small, large = (
        forecast_book(
            prices,
            model,
            quantities={"AAA": n, "BBB": -n / 2, "P": n},
            instruments={"P": PUT},
            horizon=horizon,
        )
        for n in (1.0, size)
    )
    assert (large.var, large.es) == pytest.approx((size * small.var, size * small.es), rel=1e-6)


@every_model
@pytest.mark.parametrize(("horizon", "value"), [(1, 1), (22, -1)])
def test_var_rises_with_confidence_and_es_lies_beyond(model, horizon, value):
    returns = real_returns("wti")[:"2009-01"]
    made = [
        forecast(returns, model, confidence=level, horizon=horizon, value=value)
        for level in (0.9, 0.975, 0.99, 0.999)
    ]
    assert all(0 < one.var <= one.es for one in made)
    assert [one.var for one in made] == sorted(one.var for one in made)
    assert made[0].var < made[-1].var


def hard_series():
    random = np.random.default_rng(5)
    calm = random.normal(0, 0.01, 1000)
    return {
        "cauchy": np.clip(random.standard_cauchy(1000) / 1000, -0.95, 5),
        "stale now": np.r_[calm[:850], np.zeros(150)],
        "stale once": np.r_[calm[:400], np.zeros(400), calm[:200]],
        "one move": np.r_[np.zeros(900), -0.1, np.zeros(99)],
        "unadjusted split": np.r_[calm[:-1], -0.75],
        "only gains": np.abs(calm),
        "steady gain": np.full(1000, 0.001),
        "two values": np.resize([0.01, -0.01], 1000),
        "exploding": calm * np.exp(np.linspace(-9, 2, 1000)),
    }


@every_model
@pytest.mark.parametrize("case", hard_series())
@pytest.mark.filterwarnings("error")
def test_hard_series_give_sound_numbers(model, case):
    returns = hard_series()[case]
    for horizon in (1, 10):
        found = forecast(returns, model, horizon=horizon)
        assert 0 <= found.var <= found.es <= 25 * np.sqrt(horizon) * np.abs(returns).max()


@pytest.mark.parametrize(
    ("model", "case", "note"),
    [
        ("gpd", "cauchy", "leaves no usable ES"),
        ("gpd", "one move", "fewer than 10 losses"),
        ("student-t", "cauchy", "too heavy"),
        ("cornish-fisher", "unadjusted split", "rearranged"),
        ("ewma", "stale now", "150 days of halted trading"),
        ("hs-filtered", "stale once", "400 days of halted trading"),
        ("hs", "only gains", "shown as zero"),
    ],
)
def test_a_hard_case_leaves_a_note(model, case, note):
    assert note in " ".join(forecast(hard_series()[case], model).notes)


def test_a_hill_estimate_below_two_is_raised_with_a_note():
    found = forecast(hard_series()["cauchy"], "var-x")
    assert found.parameters["dof"] == 2.5
    assert "too heavy" in found.notes[0]


@every_model
def test_books_with_no_risk_say_so(model):
    prices = invented_closes().assign(FLAT=5.0, TWIN=lambda table: table.AAA * 3)
    for values in ({}, {"FLAT": 1e6}, {"AAA": 1e6, "TWIN": -1e6}):
        found = forecast_book(prices, model, values=values)
        assert (found.var, found.es) == (0, 0)
        assert "no risk" in found.notes[0]
    assert forecast_book(prices, model, values={"AAA": 1e6, "BBB": -1e6}).var > 1000


@pytest.mark.parametrize("model", ["mc-normal", "mc-t"])
@pytest.mark.parametrize("twins", [True, False])
def test_singular_covariance_and_more_assets_than_days(model, twins):
    prices = invented_closes([f"S{number}" for number in range(3 if twins else 300)], days=251)
    prices["S0"] = prices["S1"]
    book, options = dict.fromkeys(prices, 1.0), {"dof": 1000} if model == "mc-t" else {}
    found = forecast_book(prices, model, values=book, draws=20_000, **options)
    assert found.var == pytest.approx(forecast_book(prices, "normal", values=book).var, rel=0.06)
    assert any("singular" in note for note in found.notes)


@every_model
def test_history_may_shorten_to_250_days_and_no_further(model):
    returns = real_returns("sp500")
    assert "short history: 250 days" in forecast(returns[:250], model, window=400).notes[0]
    with pytest.raises(ShortHistoryError, match=r"has 249 days of returns and needs 250"):
        forecast(returns[:249], model)
    assert forecast(returns[:200], model, window=200).var > 0


@every_model
def test_a_bought_option_cannot_lose_more_than_it_is_worth(model):
    found = forecast_book(
        invented_closes(),
        model,
        values={"P": 1000},
        instruments={"P": PUT},
        confidence=0.999,
        horizon=22,
    )
    assert 0 < found.var <= found.es <= 1000 + 1e-9


def test_blend_knows_that_a_hedged_bought_option_can_lose_only_its_time_decay():
    prices = (1 + real_returns("sp500")[:"2008-10-14"]).cumprod().to_frame("SPX")
    straddle = {
        right: {
            "kind": "rolling-option",
            "underlying": "SPX",
            "right": right,
            "tenor_days": 60,
            "volatility": 0.3,
        }
        for right in ("call", "put")
    }
    spots = prices.SPX.iloc[-1] * np.linspace(0.9, 1.1, 2001)
    now, tomorrow = (
        sum(
            black_scholes(spot, spots[1000], days / 365, 0.3, 0, 0, right)
            for right in (True, False)
        )
        for spot, days in ((spots[1000], 60), (spots, 59))
    )
    found = forecast_book(prices, quantities={"call": 1, "put": 1}, instruments=straddle)
    assert found.var == pytest.approx(now - tomorrow.min(), rel=0.05)


def test_a_negligible_option_leaves_blend_as_it_was():
    prices, book = invented_closes(days=1200), {"AAA": 1000, "BBB": -300}
    with_option = forecast_book(prices, quantities=book | {"P": 1e-6}, instruments={"P": PUT})
    assert with_option.var == pytest.approx(forecast_book(prices, quantities=book).var, rel=1e-5)
