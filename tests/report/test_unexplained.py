import numpy as np
import pytest

from tests.support.rates import bond, option, with_curves

WALK = np.random.default_rng(5).normal(size=300).cumsum()


@pytest.mark.parametrize(("noise", "causes"), [(0.01, []), (1.0, ["WILD"])])
def test_a_bond_whose_quotes_leave_its_curve_is_named(site, noise, causes):
    state = {"issuer": "US Treasury"}
    with_curves(
        site, {"WILD": bond(0, "2031-06-30", **state), "CALM": bond(0, "2031-06-30", **state)}, {}
    )
    years = 10 + np.arange(300)[::-1] / 261
    fair = 100 * (1 + site.curve["10 Yr"] / 200) ** (-2 * years)
    site.deliver(site.closes.assign(WILD=fair + noise * WALK, CALM=fair))
    site.hold({"WILD": 1e6, "CALM": 1e6})
    site.configure(risk={"models": ["hs"]}).backfill(-25)
    found = site.findings("pnl-unexplained")
    assert found.symbol.tolist() == causes
    assert (found.severity == "watch").all()
    site.run("verify", "--from", site.days[-3])


def test_so_is_a_hedged_option_whose_volatility_moves_on_its_own(site):
    site.deliver(site.closes.assign(AAA=100 + WALK[::-1] / 50, CALL=12 + WALK / 5))
    call = option("call", 100, "2022-06-17")
    site.configure(instruments={"CALL": call}, risk={"models": ["hs"]})
    site.hold({"CALL": -1000, "AAA": 550})
    site.backfill(-19)
    assert site.findings("pnl-unexplained").empty
    site.backfill(-20)
    assert site.findings("pnl-unexplained").symbol.tolist() == ["CALL"]
