import pytest

from tests.support.rates import bond, with_curves
from tests.support.sites import TestSite


def bonds(site, coupon):
    return with_curves(site.with_tiny_report(), {"NOTE": bond(coupon)}, {"NOTE": 1e6})


def test_a_mended_coupon_has_its_own_cause_and_is_announced_once(site, tmp_path):
    right = bonds(TestSite.standard(tmp_path / "right"), 0.04)
    right.backfill(-3, -2)
    bonds(site, 0.004).night(-3)
    bonds(site, 0.04).night(-2)
    ours, theirs = (one.export("var-changes").iloc[-1] for one in (site, right))
    assert ours.from_market == pytest.approx(theirs.from_market)
    assert ours.from_settings == pytest.approx(theirs.previous_var - ours.previous_var)
    assert ours.from_corrections == theirs.from_settings == theirs.from_corrections == 0
    (message,) = site.findings("setting-changed", site.days[-2]).message
    assert f"(instruments.NOTE) moved the VaR of main by {ours.from_settings:,.0f} USD" in message
    site.night()
    assert site.findings("setting-changed").empty


def test_it_is_announced_after_a_catch_up_and_one_that_moves_nothing_is_not(site):
    bonds(site, 0.004).night(-6)
    bonds(site, 0.04).night(-4)
    assert len(site.findings("setting-changed", site.days[-4])) == 1
    site.configure(report={"title": "Another"}, instruments={"NOTE": bond(0.04, sector="Rates")})
    site.night(-2)
    assert site.findings("setting-changed", site.days[-2]).empty


def test_corrected_data_is_not_from_the_market_either(site):
    site.with_tiny_report().deliver(
        site.closes.mul(1 - 0.1 * site.closes.index.isin(site.days[-30::9]), axis=0)[:-1]
    )
    site.night(-2)
    site.deliver(site.closes)
    site.configure(report={"title": "Another"}).night()
    split = site.export("var-changes").iloc[-1]
    assert split.from_settings == 0
    assert split.from_corrections < -10 * abs(split.from_market)
    assert split.filter(like="from_").sum() == pytest.approx(split["var"] - split.previous_var)


def test_another_official_model_is_one_line_with_what_was_sent(site):
    site.add_portfolio("other", {"AAA": 5}).night(-2)
    site.configure(risk={"official": "ewma"}).night()
    sent, now = (
        site.export("forecasts", portfolio="main", model=model, confidence=0.99)["var"]
        for model in ("hs", "ewma")
    )
    assert site.page().partition("<section")[0].count("A change in the settings") == 1
    assert (
        f"(risk.official) moved the VaR of main, which was {sent.iloc[-2]:,.0f} on {site.days[-2]} "
        f"and is now {now.iloc[-1]:,.0f} USD, other"
    ) in site.page()
