import pytest

from riskbatch.words import amount
from tests.support.rates import day, option


@pytest.mark.parametrize(
    ("hedge", "size", "days_left", "is_told"),
    [
        ("put", 1000, 1, True),
        ("future", -900, 20, True),
        ("put", 1000, 40, False),
        ("put", 50, 1, False),
    ],
)
def test_a_hedge_that_ends_within_the_horizon_is_told_with_the_var_after_it(
    site, hedge, size, days_left, is_told
):
    expiry = day(site.days[-1], days_left)
    put = option("put", 1.02 * site.closes.AAA.iloc[-1], expiry, volatility=0.2)
    site.deliver(site.closes.assign(HEDGE=site.closes.AAA) if hedge == "future" else site.closes)
    terms = put if hedge == "put" else {"kind": "future", "expiry": expiry}
    site.configure(instruments={"HEDGE": terms}, risk={"horizons": [1, 20]})
    site.hold({"AAA": 1000, "HEDGE": size})
    site.add_portfolio("bare", {"AAA": 1000}).backfill(-1)
    found = site.findings("hedge-expires")
    assert found[["symbol", "severity"]].values.tolist() == [["HEDGE", "watch"]] * is_told
    bare = site.official("forecasts", portfolio="bare").query("horizon == 20")["var"].iloc[-1]
    assert found.message.str.contains(f"would be {amount(bare)} ").all()
