import pytest

from tests.support.books import CLOSES
from tests.support.rates import ECB, bond, forward, swap, with_curves

INSTRUMENTS = {
    "BUND": bond(0.005, "2031-02-15", frequency=1, curve="ECB"),
    "BUY EUR": forward(1.25),
    "BUY USD": forward(0.8, buy="USD", sell="EUR"),
    "PAYER": swap("fixed"),
    "RECEIVER": swap("floating"),
}


@pytest.fixture
def site(site):
    site.deliver(CLOSES[["EURUSD"]].assign(USDJPY=CLOSES.VOL * 5), "fx.csv")
    limit = {"measure": "exposure", "by": "risk-class", "max": 2e6}
    return site.configure(limits=[limit])


def exposures(site, book, instruments=INSTRUMENTS):
    with_curves(site, instruments, book, ECB=ECB).backfill(-1)
    limits = site.export("limit-checks", date=site.days[-1]).set_index("group").value
    return site.export("breakdown").set_index("group").exposure, limits.to_dict()


@pytest.mark.parametrize("hedge", [{"BUY EUR": -1e6}, {"BUY USD": 1.25e6}])
def test_a_hedge_is_the_same_whichever_way_up_it_is_written(site, hedge):
    groups, limits = exposures(site, {"BUND": 1e6} | hedge)
    bund, forward_sale = site.export("valuations").exposure
    assert forward_sale == pytest.approx(-1.2e6)
    unhedged = bund - 1.2e6
    assert groups.to_dict() == pytest.approx({"rates": bund, "fx": unhedged, "EUR": unhedged})
    assert limits == pytest.approx({"rates": bund, "fx": abs(unhedged)})


def test_a_payer_and_an_equal_receiver_cancel(site):
    groups, limits = exposures(site, {"PAYER": 11e6, "RECEIVER": 11e6})
    assert site.export("valuations").exposure.tolist() == [-11e6, 11e6]
    assert groups["rates"] == limits["rates"] == 0


def test_a_pair_that_starts_with_the_books_currency_is_short_the_other(site):
    groups, limits = exposures(site, {"USDJPY": 1e6, "JPY": 1e8}, {})
    assert (groups["JPY"], groups["fx"], limits["fx"]) == pytest.approx((0, 0, 0), abs=1e-6)


def test_an_open_cross_is_an_exposure(site):
    site.deliver((CLOSES.VOL * 6).to_frame("EURJPY"), "cross.csv")
    groups, limits = exposures(site, {"EURJPY": 1e6}, {})
    assert (groups["fx"], limits["fx"]) == pytest.approx((groups["EUR"], groups["EUR"]))
    assert groups["EUR"] > 1e6
