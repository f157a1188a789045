"""What holds blend-x high after volatility has fallen, on series whose true VaR is known."""

import math

import numpy as np
import pytest

import riskbatch

DAYS, JUDGED, DOF = 3780, 1260, 6
UNIT = math.sqrt((DOF - 2) / DOF)
QUANTILE = 3.142668 * UNIT  # Student's t at 99%, with 6 degrees of freedom.
FALLING = 0.01 * 0.4 ** (np.arange(DAYS) / DAYS)
STEADY = np.full(DAYS, 0.01)


def returns(seed, sigma, flaw):
    """Fifteen years of Student's t. Any flaw lies four years or more before the first forecast."""
    random = np.random.default_rng(seed)
    series = sigma * UNIT * random.standard_t(DOF, DAYS)
    if flaw == "wild days":
        days = random.choice(1500, 60, replace=False)
        series[days] = random.choice([-1, 1], 60) * 15 * sigma[days]
    elif flaw == "misprint":
        series[900] = 200 * sigma[900]
    elif flaw == "standstill":
        series[900:925] = 0
        series[1000] = -12 * sigma[1000]
    return series


def judged(sigma, flaw=None, model="blend-x", **options):
    """Mean VaR over the true VaR, mean `components` σ over the true σ, and the filters used."""
    var, sigmas, filters = [], [], set()
    for seed, day in enumerate(range(DAYS - JUDGED, DAYS, 420)):
        made = riskbatch.forecast(returns(seed, sigma, flaw)[:day], model, **options)
        var.append(made.var / (QUANTILE * sigma[day]))
        part = made.parameters["components" if model == "blend-x" else "gjr"]
        sigmas.append(part["sigma"] / sigma[day])
        filters.add(part["filter"])
    return np.mean(var), np.mean(sigmas), filters


def test_a_fall_alone_is_followed():
    var, sigma, filters = judged(FALLING)
    assert 0.95 < var < 1.15
    assert sigma == pytest.approx(1, abs=0.15)
    assert filters == {"components"}


@pytest.mark.parametrize("truth", [FALLING, STEADY], ids=["falling", "steady"])
def test_old_wild_days_widen_the_tail_and_leave_sigma_right(truth):
    var, sigma, filters = judged(truth, "wild days")
    assert var > 1.25
    assert sigma == pytest.approx(1, abs=0.15)
    assert filters == {"components"}


def test_blend_has_forgotten_those_days():
    assert judged(FALLING, "wild days", "blend")[0] == pytest.approx(1, abs=0.12)


def test_an_old_standstill_does_no_harm():
    var, sigma, filters = judged(FALLING, "standstill")
    assert 0.95 < var < 1.15
    assert sigma == pytest.approx(1, abs=0.15)
    assert filters == {"components"}


def test_an_old_misprint_brings_in_a_filter_with_over_twice_the_sigma_of_gjr():
    day = DAYS - 420
    made = riskbatch.forecast(returns(2, FALLING, "misprint")[:day], "blend-x")
    assert made.var > 1.2 * QUANTILE * FALLING[day]
    assert made.parameters["components"]["sigma"] > 2 * made.parameters["gjr"]["sigma"]
    assert any(note.startswith("components left a residual beyond 100") for note in made.notes)


@pytest.mark.parametrize("flaw", ["wild days", "misprint"])
def test_a_fit_window_that_leaves_the_old_days_out_cures_it(flaw):
    var, sigma, filters = judged(FALLING, flaw, fit_window=1000)
    assert var == pytest.approx(1, abs=0.12)
    assert sigma == pytest.approx(1, abs=0.15)
    assert filters == {"components"}
