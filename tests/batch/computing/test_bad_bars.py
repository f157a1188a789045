import pytest
from arch.data import sp500

from tests.support.sites import TestSite


def test_one_bad_low_is_left_out_and_told(tmp_path):
    found = {}
    for name, factor in (("true", 1), ("bad", 0.9)):
        bars = sp500.load()[["High", "Low", "Close"]]["2015":"2017-06-30"].copy()
        bars.loc["2017-06-30", "Low"] *= factor
        site = TestSite(tmp_path / name).configure(risk={"models": ["blend-x"]})
        site.days = ["2017-06-30"]
        site.deliver(bars, "SPX.csv")
        site.hold({"SPX": 100})
        site.backfill(-1)
        told = site.findings("bad-bar").severity.tolist()
        found[name] = site.official("forecasts")["var"].iloc[-1], told
    assert found["bad"] == (pytest.approx(found["true"][0], rel=0.05), ["watch"])
    assert found["true"][1] == []
