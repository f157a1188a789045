import io
import json

import pandas as pd
import pytest

from riskbatch.report.exports import EXPORTS
from tests.support.sites import TestSite, pdf_pages

PROMISED = {
    "prices": "date,symbol,close",
    "forecasts": "as_of,portfolio,model,confidence,horizon,var,es,revision,note",
    "backtest": (
        "date,portfolio,model,confidence,var,es,pnl,exception,exceptions_250,observations,zone,"
        "multiplier"
    ),
    "tests": "portfolio,model,confidence,test,statistic,p_value",
}


def test_every_table_exports_alike_as_csv_and_json(site):
    assert all(
        site.run("export", table).stdout.startswith(columns) for table, columns in PROMISED.items()
    )
    site.backfill(-40)
    for table in EXPORTS:
        rows, records = (
            site.export(table),
            json.loads(site.run("export", table, "--format", "json").stdout),
        )
        assert len(rows) == len(records)
        assert all(list(record) == list(rows) for record in records[:1])
    assert "did you mean backtest" in site.error("export", "backtests", status=2)


def test_ranges_are_inclusive_and_tests_cover_just_the_range(site):
    site.backfill(-40)
    dates = ("--from", site.days[-30], "--to", site.days[-11])
    assert list(site.official("backtest", *dates).index) == site.days[-30:-10]
    tests = site.export("tests", *dates, model="hs", confidence=0.99).set_index("test").statistic
    assert tests["observations"] == 20
    assert {"kupiec", "independence", "conditional-coverage", "quantile-loss"} <= set(tests.index)


@pytest.mark.parametrize("symbol", ["=1+1", "+X", "-X", "@X"])
def test_text_cannot_become_a_formula(site, symbol):
    site.run("ingest", site.write("one.csv", "date,close\n2021-06-30,5\n"), f"--symbol={symbol}")
    assert site.export("prices").symbol[0] == f"'{symbol}"
    assert (
        json.loads(site.run("export", "prices", "--format", "json").stdout)[0]["symbol"] == symbol
    )


def test_compare_ranks_models_by_period(tmp_path):
    models = {"timid": {"base": "ewma", "decay": 0.3}}
    site = TestSite.standard(
        tmp_path, days=800, risk={"models": ["normal", "hs", "timid"]}, models=models
    )
    site.backfill(-500)
    dates = [
        "--from",
        site.days[-500],
        "--to",
        site.days[-1],
        "--period",
        f"<late>={site.days[-100]}:{site.days[-1]}",
    ]
    shown = site.run(
        "compare", *dates, "--pdf", tmp_path / "v.pdf", "--csv", tmp_path / "v.csv"
    ).stdout
    table = pd.read_csv(tmp_path / "v.csv")
    whole = table.query("period == 'all'").set_index("model")
    losses = (
        site.export("tests", confidence=0.99, test="quantile-loss").set_index("model").statistic
    )
    assert whole.quantile_loss.to_dict() == pytest.approx(losses.to_dict())
    assert (whole["rank"]["timid"], whole.verdict["timid"]) == (3, "significantly worse")
    assert whole.mean_capital["hs"] == pytest.approx(
        site.export("capital", *dates[:4], model="hs").capital.mean()
    )
    assert set(table.query("period == '<late>'").observations) == {100}
    assert all(
        "<late>" in text and "timid" in text
        for text in (shown, " ".join(pdf_pages(tmp_path / "v.pdf")))
    )
    assert pd.read_csv(io.StringIO(site.run("compare", *dates, "--csv", "-").stdout)).equals(table)
    assert "riskbatch backfill" in site.error(
        "compare", "--from", "2001-01-01", "--to", "2001-02-01"
    )
