"""A ledger that release 2.0.0 wrote, with a book for each of its faults and some with none."""

import re
import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import date

import pandas as pd
import pytest

from riskbatch.batch.inputs import load_inputs
from riskbatch.batch.session import reading
from riskbatch.batch.upgrading.correction import Held
from riskbatch.batch.upgrading.of_2_0_0 import CORRECTIONS
from riskbatch.config.site import load_site
from riskbatch.store.days import Forecast
from tests.batch.upgrading.faults_of_2_0_0 import write_site
from tests.support.data import ROOT
from tests.support.sites import TestSite, assert_same_ledger

DAYS = ["2021-06-28", "2021-06-29", "2021-06-30"]
REACHED = {
    ("split", "option-strikes"): DAYS[1:],
    ("traded", "option-strikes"): DAYS[1:],
    ("traded", "trades changed"): DAYS[1:],
    ("roll", "option-strikes"): DAYS[1:],
    ("old quote", "old-quotes"): DAYS[2:],
    ("tenor", "missing-tenors"): DAYS[2:],
    ("euros", "missing-tenors"): DAYS[2:],
    ("no time value", "no-time-value"): DAYS[2:],
    ("dollars", "bond-currency"): DAYS,
    ("euros", "bond-currency"): DAYS,
    ("sterling", "currency-shocks"): DAYS[2:],
    ("swap", "exposure-signs"): DAYS[2:],
    ("tight", "tight-spreads"): DAYS[2:],
    ("halt", "trading-halts"): DAYS,
}


def laid_out(folder):
    site = TestSite(folder)
    write_site(folder)
    site.write("own/report.html.j2", "<p>{{ report.subject }}</p>")
    site.write("riskbatch.toml", site.config.read_text() + '[report]\ntemplates = "own"\n')
    return site


def with_currency(site):
    site.write(
        "riskbatch.toml",
        site.config.read_text().replace("EITHER = {", 'EITHER = { currency = "USD",'),
    )
    return site


@pytest.fixture
def old(tmp_path):
    site = laid_out(tmp_path / "old")
    with closing(sqlite3.connect(site.database)) as db:
        db.executescript((ROOT / "tests/store/releases/2.0.0-books.sql").read_text())
    return site


def test_only_the_books_that_a_correction_touches_are_out_of_date(old):
    found = old.export("outdated")
    found["why"] = [
        re.search(r"(?<=correction )[\w-]+|trades changed", text)[0] for text in found.cause
    ]
    assert found.groupby(["portfolio", "why"]).date.apply(list).to_dict() == REACHED

    said = old.run("verify").stdout
    assert ": 0 differences" in said
    assert set(re.findall(r"\(correction ([\w-]+)\)", said)) == {
        *("option-strikes", "old-quotes", "missing-tenors", "no-time-value"),
        *("bond-currency", "trading-halts"),
    }


def test_restating_gives_what_a_new_site_has_and_keeps_the_old_rows(old, tmp_path):
    before = old.export("forecasts", "--all-revisions")
    with_currency(old).run("rerun", "--outdated")
    fresh = with_currency(laid_out(tmp_path / "fresh"))
    fresh.run("backfill", "--from", DAYS[1], "--to", DAYS[2])
    assert_same_ledger(old, fresh, ["backtest", "days"])
    for table in ("pnl", "forecasts", "stress", "valuations", "sensitivities", "breakdown"):
        ours, theirs = (
            one.export(table).drop(columns=["note", "revision"], errors="ignore")
            for one in (old, fresh)
        )
        pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9, obj=table)
    assert old.export("forecasts", "--all-revisions", revision=1).equals(before)
    assert old.export("outdated").empty
    # A row that was right by luck stands, with the settings that are now refused.
    assert set(re.findall(r"\(correction ([\w-]+)\)", old.run("verify").stdout)) == {
        "bond-currency"
    }


def test_a_bad_bar_reaches_only_the_model_that_reads_it_and_only_from_its_day(site):
    close = site.closes.pop("AAA")
    bars = pd.DataFrame({"high": 1.004 * close, "low": 0.996 * close, "close": close})
    bars.loc[site.days[-2], "low"] *= 0.7
    site.deliver(site.closes)
    site.deliver(bars, "AAA.csv")
    site.configure(risk={"models": ["hs", "blend-x"]}).run("ingest")
    loaded = load_site(site.config)
    with reading(loaded) as ledger:
        inputs = load_inputs(loaded.settings, ledger)
    (correction,) = (one for one in CORRECTIONS if one.name == "bad-bars")
    before, on = (
        Held(inputs, loaded.settings.desks[0], date.fromisoformat(day)) for day in site.days[-3:-1]
    )
    row = Forecast("main", on.day, "blend-x", "", 0.99, 1)
    assert correction.figures(on, row)
    assert not correction.figures(on, replace(row, model="hs"))
    assert not correction.figures(before, replace(row, as_of=before.day))
