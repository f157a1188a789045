import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskbatch.backtest import basel


def test_the_published_table():
    lights = [basel.traffic_light(count, 250, 0.99) for count in range(11)]
    probabilities = [8.11, 28.58, 54.32, 75.81, 89.22, 95.88, 98.63, 99.60, 99.89, 99.97, 99.99]
    assert [round(100 * light.probability, 2) for light in lights] == probabilities
    assert [light.zone for light in lights] == ["green"] * 5 + ["amber"] * 5 + ["red"]
    assert [light.multiplier for light in lights] == [3] * 5 + [3.4, 3.5, 3.65, 3.75, 3.85, 4]
    assert [light.frtb_multiplier for light in lights] == [1.5] * 5 + [
        1.7,
        1.76,
        1.83,
        1.88,
        1.92,
        2,
    ]


@pytest.mark.parametrize(("days", "confidence"), [(60, 0.99), (250, 0.975), (1000, 0.95)])
def test_other_sizes_and_levels_match_arch(days, confidence):
    from arch.univariate.backtest import traffic_light

    amber, red = basel.zone_starts(days, confidence)
    for count, zone in ((amber - 1, "green"), (amber, "amber"), (red - 1, "amber"), (red, "red")):
        theirs = traffic_light(
            -2.0 * (np.arange(days) < count), np.ones(days), 1 - confidence, days
        )
        assert (
            basel.traffic_light(count, days, confidence).zone
            == theirs.zone.replace("yellow", "amber")
            == zone
        )


def test_no_exceptions_is_green_even_on_the_first_day():
    assert basel.traffic_light(0, 1, 0.99).zone == "green"


def test_an_exception_is_strict_and_a_missing_number_is_one():
    flags = basel.is_exception(
        np.array([-1, -1.0001, 5, np.nan, 0]), np.array([1, 1, 1, 1, np.nan])
    )
    assert flags.tolist() == [False, True, False, True, True]


@given(st.integers(0, 99), st.integers(1, 700))
def test_the_running_count_is_a_rolling_sum(seed, days):
    flags = np.random.default_rng(seed).random(days) < 0.1
    assert (
        basel.running_count(flags, np.arange(days)).tolist()
        == pd.Series(flags).rolling(250, 1).sum().tolist()
    )


def test_capital_is_the_larger_of_today_and_the_multiplied_mean():
    var = np.r_[np.random.default_rng(0).uniform(1, 2, 99), 50]
    _, charge = basel.capital_charge(var, np.full(100, 3.4))
    assert charge[-2] == pytest.approx(3.4 * var[39:99].mean())
    assert charge[-1] == 50
