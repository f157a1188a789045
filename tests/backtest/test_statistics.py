import numpy as np
import pytest
from scipy import optimize, stats

from riskbatch.backtest import coverage, scoring
from riskbatch.backtest.battery import Record, run_tests
from riskbatch.backtest.distribution import distribution_tests


def first(hits, days):
    return np.arange(days) < hits


@pytest.mark.parametrize(
    ("tail", "least", "most"), [(0.01, 5, 16), (0.025, 16, 35), (0.05, 38, 64)]
)
def test_kupiecs_published_regions(tail, least, most):
    accepted = [
        hits for hits in range(100) if coverage.kupiec(first(hits, 1000), tail).p_value > 0.05
    ]
    assert (accepted[0], accepted[-1]) == (least, most)


@pytest.mark.parametrize(
    ("hits", "days", "tail", "statistic"), [(0, 250, 0.01, 5.025168), (216, 4016, 0.05, 1.183255)]
)
def test_kupiec_where_naive_code_fails(hits, days, tail, statistic):
    assert coverage.kupiec(first(hits, days), tail).statistic == pytest.approx(statistic, abs=1e-6)


def test_matlabs_example():
    flags = np.zeros(1043, bool)
    starts = 57 + 15 * np.arange(53)
    flags[starts] = flags[starts[1:5] + 1] = True
    found = run_tests(Record(-2.0 * flags, np.ones(1043), np.ones(1043), 0.95))
    expected = {
        "kupiec": 0.46147,
        "independence": 0.25866,
        "conditional-coverage": 0.72013,
        "first-failure": 1.7354,
    }
    assert {name: found[name].statistic for name in expected} == pytest.approx(expected, rel=5e-5)


def test_independence_matches_arch():
    from arch.univariate.backtest import christoffersen_independence

    flags = np.random.default_rng(1).random(800) < 0.08
    theirs = christoffersen_independence(-2.0 * flags, np.ones(800))
    assert vars(coverage.independence(flags)) == pytest.approx(
        {"statistic": theirs.stat, "p_value": theirs.pval}
    )


@pytest.mark.parametrize("days", [1, 3, 250, 10_000])
@pytest.mark.parametrize("rate", [0, 0.01, 1])
def test_every_figure_is_finite_at_the_extremes(days, rate):
    flags = np.random.default_rng(0).random(days) < rate
    found = run_tests(Record(-2.0 * flags, np.ones(days), np.full(days, 2.0), 0.99))
    assert all(
        np.isfinite(one.statistic) and 0 <= (one.p_value or 0) <= 1 for one in found.values()
    )
    assert found["exceptions"].statistic == flags.sum()


def test_sizes_by_hand():
    found = run_tests(
        Record(np.array([-3, 1, -5, np.nan]), np.array([2.0, 2, 1, 1]), np.full(4, 4.0), 0.9)
    )
    expected = {
        "exceptions": 3,
        "missing-days": 1,
        "quantile-loss": (0.9 + 0.3 + 3.6) / 3,
        "mean-var": 5 / 3,
    }
    expected |= {"excess-sum": 5, "excess-mean": 2.5, "es-z2": 1 - 2 / 0.3}
    assert {name: found[name].statistic for name in expected} == pytest.approx(expected)


def test_the_duration_statistic_matches_a_censored_weibull_fit():
    hits = np.array([20, 22, 23, 90, 95, 200, 203, 204, 380])
    whole, censored = np.diff(hits), [21, 499 - 380]

    def cost(shape, scale):
        return (
            -stats.weibull_min.logpdf(whole, shape, scale=scale).sum()
            - stats.weibull_min.logsf(censored, shape, scale=scale).sum()
        )

    free = optimize.minimize(lambda logs: cost(*np.exp(logs)), [0, 4]).fun
    flags = np.isin(np.arange(500), hits)
    assert coverage.duration(flags).statistic == pytest.approx(
        2 * (cost(1, 500 / 8) - free), abs=0.01
    )


def test_the_dynamic_quantile_statistic_matches_least_squares():
    random = np.random.default_rng(2)
    flags, var = random.random(500) < 0.05, random.uniform(1, 2, 500)
    hits = flags - 0.05
    design = np.column_stack(
        [np.ones(496), var[4:], *(hits[4 - lag : -lag] for lag in range(1, 5))]
    )
    fitted = design @ np.linalg.lstsq(design, hits[4:])[0]
    assert coverage.dynamic_quantile(flags, var, 0.05).statistic == pytest.approx(
        fitted @ fitted / 0.0475
    )


SIZED = {
    "duration": lambda random: coverage.duration(random.random(500) < 0.02),
    "dynamic quantile": lambda random: coverage.dynamic_quantile(
        random.random(250) < 0.025, random.uniform(1, 2, 250), 0.025
    ),
    "diebold-mariano": lambda random: scoring.diebold_mariano(*random.exponential(size=(2, 500))),
    "kolmogorov-smirnov": lambda random: distribution_tests(random.standard_normal(60))[
        "kolmogorov-smirnov"
    ],
    "chi-square": lambda random: distribution_tests(random.standard_normal(250))[
        "chi-square-normal"
    ],
}


@pytest.mark.parametrize("name", SIZED)
def test_a_true_model_is_rejected_about_one_time_in_twenty(name):
    random = np.random.default_rng(7)
    outcomes = filter(None, (SIZED[name](random) for _ in range(200)))
    assert 0.01 < np.mean([outcome.p_value < 0.05 for outcome in outcomes]) < 0.1


def test_bunched_exceptions_are_caught():
    flags = np.isin(np.arange(1000), [100, 103, 105, 108, 110, 700, 702, 705, 709, 712])
    assert coverage.independence(flags).p_value > 0.5
    assert coverage.duration(flags).p_value < 0.01
    assert coverage.dynamic_quantile(flags, np.ones(1000), 0.01).p_value < 0.01


@pytest.mark.parametrize("days", [250, 1000])
def test_z2s_amber_line_has_five_percent_below_it(days):
    var, es = np.full(days, 1.959964), np.full(days, 2.337803)
    samples = np.random.default_rng(0).standard_normal((4000, days))
    scores = np.array([scoring.acerbi_szekely(pnl, var, es, 0.025).statistic for pnl in samples])
    assert np.mean(scores < scoring.z2_amber_line(days, 0.025)) == pytest.approx(0.05, abs=0.015)


def test_the_confidence_set_drops_a_bad_model_and_survives_twins():
    good = np.random.default_rng(0).exponential(size=(500, 2))
    p_values = scoring.confidence_set(np.column_stack([good[:, 0] + good[:, 1], good, good[:, 0]]))
    assert p_values[0] < 0.01 < p_values[1:].min()
    assert p_values[1] == p_values[3]


def test_distribution_tests_match_scipy():
    sample = np.random.default_rng(0).standard_t(4, 1000)
    found = distribution_tests(sample)
    assert tuple(vars(found["jarque-bera"]).values()) == pytest.approx(
        tuple(stats.jarque_bera(sample))
    )
    theirs = stats.kstest(sample, stats.norm(sample.mean(), sample.std(ddof=1)).cdf)
    assert found["kolmogorov-smirnov"].statistic == pytest.approx(theirs.statistic)
    assert found["chi-square-normal"].p_value < 0.01 < found["chi-square-t"].p_value
