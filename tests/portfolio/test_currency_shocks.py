import pytest

from tests.support.data import invented_closes

RATES = invented_closes(["EURUSD", "GBPUSD"], seed=4) / 80
SHOCKS = {
    "euro": ({"EURUSD": -0.1}, 0.0, -0.1),
    "sterling": ({"GBPUSD": -0.1}, -0.1, 0.0),
    "the other way up": ({"USDGBP": 0.25}, -0.2, 0.0),
    "a cross": ({"GBPEUR": -0.1}, -0.1, 0.0),
    "both": ({"EURUSD": -0.2, "GBPUSD": -0.1}, -0.1, -0.2),
    "one currency twice": ({"GBPEUR": -0.3, "GBPUSD": -0.1}, -0.1, 0.0),
    "a pattern": ({"*": -0.1}, 0.0, -0.1),
}


@pytest.mark.parametrize("crossed", [False, True])
def test_a_shock_moves_one_currency_however_rates_are_loaded(site, crossed):
    cross = RATES[["EURUSD"]].assign(EURGBP=RATES.EURUSD / RATES.GBPUSD)
    site.deliver(cross if crossed else RATES, "rates.csv")
    site.hold({"GBP": 1e6, "EURUSD": 3e6}, by="value")
    tests = [{"name": name, "shocks": shocks} for name, (shocks, _, _) in SHOCKS.items()]
    site.configure(stress=tests).backfill(-1)
    found = site.export("stress", kind="shock").set_index("scenario")
    expected = {name: 1e6 * pound + 3e6 * euro for name, (_, pound, euro) in SHOCKS.items()}
    assert found.pnl.to_dict() == pytest.approx(expected, abs=1e-6)
    assert found.note.dropna().to_dict() == {
        "one currency twice": "not used, as another shock moves the same currency: GBPEUR"
    }
