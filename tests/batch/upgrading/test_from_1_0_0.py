"""A ledger that release 1.0.0 wrote, with a book for each of its faults and some with none."""

import re
import sqlite3
from contextlib import closing
from datetime import date

import pandas as pd
import pytest

from riskbatch.batch.inputs import load_inputs
from riskbatch.batch.session import reading
from riskbatch.batch.upgrading.correction import Held
from riskbatch.batch.upgrading.of_1_0_0 import CORRECTIONS
from riskbatch.config.site import load_site
from riskbatch.models.catalogue import CATALOGUE
from riskbatch.store.days import Forecast
from scripts.dump_ledger import write_site
from tests.support.data import ROOT
from tests.support.sites import TestSite, assert_same_ledger

DAYS = ["2021-06-28", "2021-06-29", "2021-06-30"]
REACHED = {
    ("future", "futures"): DAYS,
    ("future abroad", "futures"): DAYS,
    ("pair", "currency-pairs"): DAYS,
    ("pair", "exposure-signs"): DAYS[2:],
    ("split", "adjusted-splits"): DAYS[:2],
    ("split", "stress-shocks"): DAYS[2:],
    ("francs", "absolute-rates"): DAYS,
    ("options", "option-gamma"): DAYS,
    ("on a future", "black-76"): DAYS,
    ("on a future", "loss-cap"): DAYS,
    ("holiday", "holidays"): DAYS[2:],
    ("wild", "loss-cap"): DAYS,
    ("pence", "is in GBp"): DAYS,
}


def laid_out(folder):
    site = TestSite(folder)
    write_site(folder)
    site.write("own/report.html.j2", "<p>{{ report.subject }}</p>")
    site.write("riskbatch.toml", site.config.read_text() + '[report]\ntemplates = "own"\n')
    return site


def execute(site, script):
    with closing(sqlite3.connect(site.database)) as db:
        db.executescript(script)


@pytest.fixture
def old(tmp_path):
    site = laid_out(tmp_path / "old")
    execute(site, (ROOT / "tests/store/releases/1.0.0-books.sql").read_text())
    return site


def test_only_the_books_that_a_correction_touches_are_out_of_date(old):
    found = old.export("outdated")
    found["why"] = [re.search(r"(?<=correction )[\w-]+|is in GBp", text)[0] for text in found.cause]
    assert found.groupby(["portfolio", "why"]).date.apply(list).to_dict() == REACHED


def test_verify_lists_corrected_rows_apart_and_passes(old):
    said = old.run("verify").stdout
    assert ": 0 differences" in said
    named = set(re.findall(r"\(correction ([\w-]+)\)", said))
    assert named == {one.name for one in CORRECTIONS} - {"stress-shocks"}
    assert re.search(r"\n  pnl pair 2021-06-29: pnl is stored as", said)


@pytest.mark.parametrize(
    "rows",
    ["portfolio = 'shares'", "portfolio = 'future'", "portfolio = 'options' AND horizon = 1"],
)
def test_a_correction_excuses_nothing_beyond_its_reach(old, rows):
    execute(
        old,
        "DROP TRIGGER forecast_revisions_no_update;"
        f"UPDATE forecast_revisions SET var = 0.99 * var WHERE as_of = '{DAYS[2]}' AND {rows}",
    )
    assert "var is stored as" in old.run("verify", status=1).stdout.partition("Since corrected")[0]


def test_restating_gives_what_a_new_site_has_and_keeps_the_old_rows(old, tmp_path):
    before = old.export("forecasts", "--all-revisions")
    old.run("rerun", "--outdated")
    fresh = laid_out(tmp_path / "fresh")
    fresh.run("backfill", "--from", DAYS[1], "--to", DAYS[2])
    assert_same_ledger(old, fresh, ["pnl", "backtest", "days"])
    # A book that needed no correction keeps the notes that it was stored with.
    ours, theirs = (one.export("forecasts").drop(columns="revision") for one in (old, fresh))
    ours.loc[ours.portfolio == "already Black", "note"] = theirs.note
    pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9, atol=0)
    assert old.export("stress").pnl.tolist() == pytest.approx(fresh.export("stress").pnl.tolist())
    assert old.export("forecasts", "--all-revisions", revision=1).equals(before)
    assert old.export("outdated").empty
    assert fresh.export("outdated").empty
    assert "corrected" not in old.run("verify").stdout


def test_the_gamma_correction_reaches_only_the_models_that_changed(site):
    put = {"kind": "rolling-option", "underlying": "AAA", "right": "put", "tenor_days": 30}
    site.configure(risk={"models": list(CATALOGUE)}, instruments={"P": put | {"volatility": 0.2}})
    site.hold({"P": 1})
    site.run("ingest")
    loaded = load_site(site.config)
    with reading(loaded) as ledger:
        inputs = load_inputs(loaded.settings, ledger)
    held = Held(inputs, loaded.settings.desks[0], date.fromisoformat(site.days[-1]))
    (gamma,) = (one for one in CORRECTIONS if one.name == "option-gamma")
    one_day, ten_days = (
        {
            name
            for name in CATALOGUE
            if gamma.figures(held, Forecast("main", held.day, name, "", 0.99, days))
        }
        for days in (1, 10)
    )
    assert one_day == {"blend", "hs-filtered", "fhs-egarch", "gpd-filtered"}
    assert ten_days - one_day == {"normal-garch", "garch-t", "normal-filtered"}
