"""A holding whose own quotes stop goes on moving with its series."""

import numpy as np
import pytest

from tests.support.rates import bond, option, with_curves


def test_a_bond_is_priced_as_one_whose_spread_is_that_series_all_along(site):
    with_curves(site, {"QUOTED": bond(spread="HY"), "PLAIN": bond(spread="HY")}, {"PLAIN": 1e6})
    closes = site.closes.assign(HY=np.r_[np.full(296, 3.0), 4, 6, 9, 8])
    site.deliver(closes)
    site.backfill(-6, -6)
    price = site.export("valuations").price[0]
    site.write("inbox/QUOTED.csv", f"date,close\n{site.days[-6]},{price:.12f}\n")
    site.add_portfolio("quoted", {"QUOTED": 1e6}).backfill(-5)
    assert site.pnl("quoted").tolist() == pytest.approx(site.pnl()[-5:].tolist())
    assert site.pnl("quoted").min() < -1e5
    prices = site.export("valuations", date=site.days[-1]).price
    assert prices[0] == pytest.approx(prices[1])
    assert site.findings("stale-price")[["symbol", "severity"]].values.tolist() == [
        ["QUOTED", "watch"]
    ]


def test_an_options_volatility_grows_as_its_series_has(site):
    site.deliver(site.closes.assign(VOL=np.r_[np.full(297, 20.0), 25, 30, 40]))
    site.write("inbox/PUT.csv", f"date,close\n{site.days[-5]},4\n")
    put = option("put", site.closes.AAA.iloc[-5], volatility_factor="VOL")
    site.configure(instruments={"PUT": put}).hold({"PUT": 100}, since=site.days[-5])
    site.backfill(-5, -5)
    site.backfill(-4)
    first, last = site.export("valuations").itertuples()
    assert last.volatility == pytest.approx(2 * first.volatility)
    assert site.pnl().sum() == pytest.approx(last.value - first.value)


@pytest.mark.parametrize("earlier", [0.05, 0.0])
def test_a_put_that_is_quoted_at_nothing_still_loses_in_a_crash(site, earlier):
    spot = site.closes.AAA.iloc[-1]
    site.write("inbox/PUT.csv", f"date,close\n{site.days[-2]},{earlier}\n{site.days[-1]},0.00\n")
    site.configure(
        instruments={"PUT": option("put", 0.88 * spot, "2021-07-16", multiplier=100)},
        stress=[{"name": "crash", "shocks": {"AAA": -0.15}}],
    ).hold({"PUT": -100}, since=site.days[-2])
    site.backfill(-1)
    (valued,) = site.export("valuations").itertuples()
    assert valued.value == 0
    if not earlier:
        moves = site.closes.AAA.pct_change()[-250:]
        assert valued.volatility == pytest.approx(np.sqrt(252 * (moves**2).mean()))
    loss = -site.export("stress", scenario="crash").pnl[0]
    assert 1 < loss / (1e4 * 0.03 * spot) < 1.5
    assert site.official("forecasts")["var"].iloc[-1] > 0
    assert site.pnl().iloc[-1] == pytest.approx(1e4 * earlier)
    assert site.findings("no-time-value").severity.tolist() == ["watch"]
