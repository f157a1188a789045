import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from riskbatch.market.factors import RiskClass
from riskbatch.models.tails.distributions import Empirical
from riskbatch.rules import frtb, limits, liquidity, sec_18f4, ucits
from riskbatch.rules.funds import FundFigures, var_test
from riskbatch.rules.regimes import fund_rule


@pytest.mark.parametrize(
    ("regime", "closed_end", "reference", "var", "use", "status"),
    [
        ("ucits", False, None, 10, 0.5, "ok"),
        ("ucits", False, None, 20, 1.0, "warning"),
        ("ucits", False, None, 21, 1.05, "breach"),
        ("ucits", False, 0.15, 27, 0.9, "warning"),
        ("18f-4", False, None, 22, 1.1, "breach"),
        ("18f-4", True, None, 22, 0.88, "warning"),
        ("18f-4", False, 0.1, 22, 1.1, "breach"),
        ("18f-4", True, 0.1, 22, 0.88, "warning"),
    ],
)
def test_a_funds_var_against_its_limit(regime, closed_end, reference, var, use, status):
    figures = FundFigures(regime, closed_end, 0.8, reference and "IDX", var, reference)
    found = var_test(fund_rule(regime, closed_end=closed_end), figures, 100)
    assert (found.limit_use, found.status) == (pytest.approx(use), status)


@pytest.mark.parametrize(("notionals", "shorts", "limited"), [(6, 4, True), (6, 4.1, False)])
def test_a_limited_user(notionals, shorts, limited):
    figures = FundFigures("18f-4", False, 0.8, None, notionals=notionals, short_sales=shorts)
    assert sec_18f4.is_limited_user(sec_18f4.derivatives_exposure(figures, 100)) is limited


def test_five_ten_forty():
    ordinary = dict(zip("ABCDEFG", [10, 9, 8, 7, 6, 5, 11], strict=True))
    issuers = ucits.Issuers("", 1, {"ordinary": ordinary, "government": {"State": 30}})
    found = {one.group: one for one in ucits.five_ten_forty(issuers, 100)}
    assert found[ucits.LARGE_ISSUERS].value == 51
    assert {key for key, one in found.items() if one.status == "breach"} == {
        "G",
        ucits.LARGE_ISSUERS,
    }
    assert {one.status for one in ucits.five_ten_forty(issuers, None)} == {"unknown"}


def test_an_unknown_day_does_not_end_a_breach():
    days = [0]
    for status in ("unknown", "breach", "unknown", "breach", "warning", "breach"):
        days.append(limits.days_in_breach(days[-1], status))
    assert days[1:] == [0, 1, 2, 3, 0, 1]


def test_the_liquidity_adjustment():
    es = np.array([14.683560, 12.600302, 12.600302, 7.110150, 2.337803])
    by_horizon = dict(zip((10, 20, 40, 60, 120), es, strict=True))
    assert frtb.liquidity_adjusted(by_horizon) == pytest.approx(28.736912, abs=2e-6)


@pytest.mark.parametrize(
    ("risk_class", "currencies", "days"),
    [
        ("rates", ("SEK",), 10),
        ("rates", ("PLN",), 10),
        ("rates", ("CHF",), 20),
        ("fx", ("CHF", "BRL"), 10),
        ("fx", ("USD", "PLN"), 20),
        ("credit", (), 20),
        ("commodity", (), 20),
        ("equity", (), 10),
    ],
)
def test_usual_horizons_for_a_bank_in_zloty(risk_class, currencies, days):
    assert frtb.usual_horizon(RiskClass(risk_class), currencies, "PLN") == days


@pytest.mark.parametrize(
    ("spearman", "ks", "zone"),
    [
        *((0.81, 0.089, "green"), (0.80, 0.05, "amber"), (0.9, 0.09, "amber")),
        *((0.70, 0.12, "amber"), (0.699, 0.01, "red"), (0.99, 0.121, "red")),
    ],
)
def test_attribution_zones(spearman, ks, zone):
    assert frtb.zone_of(spearman, ks) == zone


@given(st.integers(0, 10**6), st.integers(0, 3))
def test_attribution_agrees_with_scipy_ties_and_all(seed, digits):
    ours, noise = np.random.default_rng(seed).standard_normal((2, 250))
    ours, theirs = ours.round(digits), (ours + noise / 2).round(digits)
    found = frtb.attribution_test(ours, theirs)
    assert found.spearman == pytest.approx(stats.spearmanr(ours, theirs).statistic)
    assert found.ks == pytest.approx(stats.ks_2samp(ours, theirs, method="asymp").statistic)


def test_rolling_es_is_each_windows_own():
    pnl = np.random.default_rng(1).standard_t(4, 300)
    each = [Empirical(pnl[at : at + 250]).risk(0.975)[1] for at in range(51)]
    assert frtb.rolling_es(pnl) == pytest.approx(each)


def test_the_share_that_can_be_sold():
    days = [0, 0.5, 10, None]
    book = [
        liquidity.Selling("", 1, value, 1, own)
        for value, own in zip([10, -20, 40, 30], days, strict=True)
    ]
    assert [liquidity.share_sold(book, within) for within in (1, 5, 20)] == pytest.approx(
        [0.34, 0.5, 0.7]
    )
    assert liquidity.share_unknown(book) == 0.3
