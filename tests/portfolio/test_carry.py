import numpy as np
import pytest

from riskbatch.backtest.basel import is_exception
from tests.support.books import real_book
from tests.support.rates import bond, with_curves
from tests.support.sites import TestSite


@pytest.fixture
def short_bill(site):
    with_curves(site, {"BILL": bond(0, "2021-07-20")}, {"BILL": -1e7})
    # Rates of about 5% that hardly move.
    site.deliver(5 + (site.curve - site.curve.iloc[-1]) / 50, "treasury.csv")
    return site


def test_a_short_bill_has_an_exception_every_day_without_it_and_is_told_so(short_bill):
    short_bill.backfill(-10)
    assert short_bill.official().exception.all()
    assert short_bill.findings("carry-not-modelled").severity.tolist() == ["watch"]


@pytest.mark.parametrize("calendar", ["data", "XNYS"])
def test_with_it_a_days_var_is_that_days_interest_over_weekends_and_holidays(short_bill, calendar):
    curve = short_bill.curve.drop(["2021-05-31", "2021-06-18"]) * 0 + 5
    short_bill.deliver(curve, "treasury.csv")
    short_bill.configure(risk={"carry": True}, calendar={"name": calendar}).backfill(-26)
    scored = short_bill.official()
    assert scored["var"].tolist() == pytest.approx((-scored.pnl).tolist(), rel=3e-3)
    assert scored["var"]["2021-06-01"] == pytest.approx(4 * 1e7 * 0.05 / 365, rel=0.02)
    assert short_bill.findings("carry-not-modelled").empty


def test_a_book_of_every_kind_moves_by_the_carry_and_the_parts_add_up(tmp_path):
    sites = [real_book(tmp_path / name) for name in ("off", "on")]
    cheap = {"mc-normal": {"draws": 1000}}
    for site, carry in zip(sites, (False, True), strict=True):
        site.configure(
            risk={"models": ["hs", "blend", "ewma", "mc-normal"], "carry": carry}, models=cheap
        )
        site.backfill(-1)
    off, on = (site.export("forecasts", as_of=site.days[-1]) for site in sites)
    theta = sites[0].export("sensitivities", measure="theta").set_index("symbol").value
    carry = theta.drop(["PUT", "CALL"])
    for figure in ("var", "es"):
        assert (off[figure] - on[figure]).tolist() == pytest.approx([carry.sum()] * len(on))
    before, after = (site.export("contributions").set_index("symbol")["var"] for site in sites)
    assert (before - after)[carry.index].tolist() == pytest.approx(carry.tolist())
    assert sites[1].export("breakdown", by="risk-class")["var"].sum() == pytest.approx(after.sum())


def test_a_bond_fund_is_said_to_have_no_dv01(tmp_path):
    site = TestSite.standard(tmp_path / "site", instruments={"AAA": {"asset_class": "rates"}})
    site.backfill(-1)
    assert site.findings()[["code", "symbol"]].values.tolist() == [["rates-not-modelled", "AAA"]]


def test_a_distressed_bonds_pull_to_par_is_no_carry(site):
    with_curves(site, {"ACME": bond(0.08, "2021-09-30", asset_class="credit")}, {"ACME": 1e6})
    site.write("inbox/acme.csv", f"date,ACME\n{site.days[-2]},50\n{site.days[-1]},50\n")
    site.backfill(-1)
    carry = site.export("pnl-explain").set_index("source").pnl["carry"]
    assert carry == pytest.approx(520_000 * (site.curve.iloc[-1, 0] / 100 + 0.10) / 365, rel=0.1)


def test_a_loss_that_equals_var_but_for_rounding_is_no_exception():
    pnl, var = np.array([-1557.79885840701, -1557.80]), np.full(2, 1557.79885839369)
    assert is_exception(pnl, var).tolist() == [False, True]
