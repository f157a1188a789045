import subprocess
import sys

import numpy as np
import pytest

from riskbatch import backtest_var, forecast
from riskbatch.marketdata.calendar import ordinals
from riskbatch.models.catalogue import define_model
from riskbatch.models.forecaster import estimate
from riskbatch.portfolio.book import single_holding
from riskbatch.portfolio.scenarios import Scenarios
from tests.support.data import ROOT, index_closes, shared


@pytest.mark.long(seconds=15)
def test_study_1_matches_the_separate_implementation():
    command = [
        sys.executable,
        ROOT / "scripts" / "studies.py",
        shared("data/indices"),
        "--only",
        "1",
    ]
    rows = [
        line.split("|")
        for line in subprocess.check_output(command, encoding="utf-8").splitlines()
        if "% |" in line
    ][1:]
    assert len(rows) == 30
    for *_, separate_count, our_count, _, separate_loss, our_loss, _ in rows:
        assert int(our_count) == pytest.approx(int(separate_count), abs=1)
        assert float(our_loss) == pytest.approx(float(separate_loss), abs=0.002)


def daily_var(returns, ends, name):
    """As `forecast` gives it, without checking the same arguments thousands of times."""
    model, book = define_model(name, {}), single_holding(1.0, absolute=False)
    days, moves = ordinals(returns.index), returns.to_numpy()[:, None]
    spans, var = [slice(max(end - 2000, 0), end) for end in ends], []
    for span in spans:
        past = Scenarios(book, int(days[span][-1]), days[span], moves[span], lambda ahead: ahead)
        var.append(estimate(model, past, [0.99], [1], seed=0).risks[0].var)
    assert var[::50] == [forecast(returns[span], name).var for span in spans[::50]]
    return np.array(var)


@pytest.mark.skipif("not config.option.studies", reason="It takes minutes; add --studies.")
@pytest.mark.long(seconds=130)
def test_blends_headline_record():
    ratios = []
    for index in ("SPX", "DAX", "FTSE", "TOP40"):
        returns = index_closes(index).pct_change().dropna()[:"2015"]
        ends = range(len(returns[:"1999"]), len(returns))
        pnl = returns[ends[0] :].to_numpy()
        var = [daily_var(returns, ends, model) for model in ("blend", "ewma")]
        blend, ewma = (backtest_var(pnl, own).tests for own in var)
        counts = np.convolve(-pnl > var[0], np.ones(250), "valid")
        assert blend.p_value["kupiec"] > 0.05
        assert (counts < 5).mean() >= 0.88
        assert counts.max() < 10
        ratios.append(blend.statistic["quantile-loss"] / ewma.statistic["quantile-loss"])
    assert np.mean(ratios) < 0.93
