import numpy as np
import pandas as pd
import pytest
from scipy import stats

from riskbatch import forecast
from tests.support.data import index_closes, real_returns, shared
from tests.support.sites import TestSite

UNFITTED = ("normal", "ewma", "hs", "var-x")


@pytest.mark.parametrize("day", ["2005-03-15", "2008-10-14", "2011-08-08", "2015-03-31"])
def test_stored_forecasts_match_a_separate_implementation(tmp_path, day):
    expected = pd.read_csv(shared("reference/spx-forecasts.csv")).query("as_of == @day")
    site = TestSite(tmp_path).configure(
        risk={"models": [*expected.model.unique()], "confidence": [0.95, 0.975, 0.99]}
    )
    site.deliver(index_closes("SPX"), "SPX.csv")
    site.hold({"SPX": 1_000_000}, "value")
    site.run("backfill", "--from", day, "--to", day)
    both = expected.merge(site.export("forecasts"), on=["as_of", "model", "confidence"])
    assert len(both) == 27
    for row in both.itertuples():
        tolerance = 1e-6 if row.model in UNFITTED else 2e-4
        assert (row.var_y, row.es_y) == pytest.approx((row.var_x, row.es_x), rel=tolerance)


def test_garch_matches_the_published_benchmark():
    returns = pd.read_csv(shared("reference/dem2gbp.csv")).iloc[:, 0]
    found = forecast(returns, "normal-garch", mean=True, window=len(returns)).parameters
    published = {"mu": -0.00619041, "omega": 0.0107613, "alpha": 0.153134, "beta": 0.805974}
    assert {name: found[name] for name in published} == pytest.approx(published, rel=2e-4)


@pytest.mark.parametrize(
    ("fund", "var"), [("Convertible Arbitrage", 0.03247395), ("CTA Global", 0.03380228)]
)
def test_modified_var_matches_performance_analytics(fund, var):
    returns = pd.read_csv(shared("reference/edhec.csv"))[fund]
    assert forecast(
        returns, "cornish-fisher", confidence=0.95, window=len(returns)
    ).var == pytest.approx(var, abs=1e-8)


@pytest.mark.parametrize("confidence", [0.9, 0.975, 0.99])
@pytest.mark.parametrize("rule", ["interpolated_inverted_cdf", "hazen", "linear"])
def test_historical_simulation_is_numpys_quantile(confidence, rule):
    returns = real_returns("sp500")
    expected = -np.quantile(returns[-500:], 1 - confidence, method=rule)
    assert forecast(
        returns, "hs", confidence=confidence, window=500, quantile=rule
    ).var == pytest.approx(expected)


def test_historical_es_takes_exactly_the_worst_days():
    worst = -np.sort(real_returns("sp500")[-500:])
    assert forecast(real_returns("sp500"), "hs", window=500).es == pytest.approx(worst[:5].mean())
    worst = -np.sort(real_returns("sp500")[-250:])
    assert forecast(real_returns("sp500"), "hs").es == pytest.approx(
        (worst[0] + worst[1] + worst[2] / 2) / 2.5
    )


def test_age_weights_by_hand():
    returns = np.r_[np.full(246, 0.001), -0.05, 0.001, -0.02, 0.001]
    weights = 0.02 * 0.98 ** np.array([3, 1]) / (1 - 0.98**250)
    found = forecast(returns, "hs-age", confidence=0.975)
    assert found.var == pytest.approx(0.05 - 0.03 * (0.025 - weights[0]) / weights[1])
    assert found.es == pytest.approx((0.05 * weights[0] + 0.02 * (0.025 - weights[0])) / 0.025)


def test_ewma_and_hull_white_match_pandas():
    returns = real_returns("wti")[-250:].to_numpy()
    sigmas = np.sqrt(
        pd.Series([np.mean(returns**2), *returns**2])
        .ewm(alpha=0.03, adjust=False)
        .mean()
        .to_numpy()
    )
    assert forecast(returns, "ewma", decay=0.97).var == pytest.approx(
        stats.norm.ppf(0.99) * sigmas[-1]
    )
    rescaled = returns * sigmas[-1] / sigmas[:-1]
    expected = -np.quantile(rescaled, 0.01, method="interpolated_inverted_cdf")
    assert forecast(returns, "hs-ewma", **{"lambda": 0.97}).var == pytest.approx(expected)


def test_normal_with_a_mean():
    returns = real_returns("sp500")[-250:]
    expected = -stats.norm.ppf(0.01, returns.mean(), returns.std())
    assert forecast(returns, "normal", mean=True).var == pytest.approx(expected)


def test_degrees_of_freedom_by_each_method():
    returns = real_returns("sp500")[-500:].to_numpy()
    sigma = np.sqrt(np.mean(returns**2))

    def dof(method):
        return forecast(returns, "student-t", dof=method).parameters["dof"]

    grid = np.arange(2.5, 10, 0.005)[:, None]
    likelihoods = stats.t.logpdf(returns, grid, scale=sigma * np.sqrt((grid - 2) / grid)).sum(
        axis=1
    )
    assert dof("likelihood") == pytest.approx(grid[likelihoods.argmax(), 0], abs=0.005)
    assert dof("kurtosis") == pytest.approx(4 + 6 / stats.kurtosis(returns))
    beyond = np.abs(returns[np.abs(returns) > 3 * sigma])
    assert dof("hill") == pytest.approx(stats.pareto.fit(beyond, floc=0, fscale=3 * sigma)[0])
    assert forecast(returns, "student-t", dof=5).var == pytest.approx(
        sigma * stats.t.ppf(0.99, 5) * np.sqrt(0.6)
    )


@pytest.mark.parametrize("end", [1500, 2500, 4000])
def test_pareto_fit_matches_scipy(end):
    returns = real_returns("wti")[end - 1000 : end].to_numpy()
    found = forecast(returns, "gpd").parameters
    losses = -returns / found["sigma"]
    shape, _, scale = stats.genpareto.fit(
        losses[losses > found["threshold"] + 1e-9] - found["threshold"], floc=0
    )
    assert (found["shape"], found["scale"]) == pytest.approx((shape, scale), abs=2e-4)
