"""Curves as they really come: late, holed, corrected, and on their own holidays."""

import numpy as np
import pandas as pd
import pytest

from riskbatch import forecast_book
from tests.support.data import hs_var
from tests.support.rates import UST, as_points, bond, invented_curve, swap, with_curves
from tests.support.sites import TestSite, assert_same_ledger


@pytest.fixture
def bonds(site):
    (site.folder / "inbox/closes.csv").unlink()
    return with_curves(site, {"B": bond()}, {"B": 1e6}).with_tiny_report()


def test_a_file_is_read_again_once_a_curve_claims_it(site):
    site.deliver(invented_curve(), "treasury.csv")
    assert 'files = "treasury.csv"' in site.run("check").stdout
    assert "no curve claims it" in site.run("ingest").stderr
    site.configure(curves={"UST": UST}).run("ingest")
    assert len(site.export("prices", symbol="UST.10Y")) == 300


def test_yields_that_were_loaded_as_instruments_stay_so(site):
    site.deliver(invented_curve()[["2 Yr", "10 Yr"]] - 4, "yields.csv")
    site.configure(instruments={name: {"moves": "absolute"} for name in ("2 Yr", "10 Yr")})
    assert "curve" not in site.run("ingest").stderr


def test_separate_series_make_the_same_curve(bonds, tmp_path):
    curve = (bonds.curve - 3.5).round(2)
    bonds.deliver(curve, "treasury.csv")
    other = TestSite(tmp_path / "other")
    other.days = bonds.days
    points = {name: f"Y{number}" for number, name in enumerate(curve)}
    for name, symbol in points.items():
        other.deliver(curve[name].rename(symbol), f"{symbol}.csv")
    other.configure(
        curves={"UST": {"currency": "USD", "points": points}}, instruments={"B": bond()}
    )
    other.hold({"B": 1e6})
    for site in (bonds, other):
        site.backfill(-3)
        site.write("inbox/fix.csv", f"date,symbol,close\n{site.days[-2]},UST.10Y,-0.25\n")
        assert "was revised from" in site.run("ingest").stdout
        site.with_tiny_report().run("rerun", "--outdated")
    assert curve.min().min() < 0
    assert_same_ledger(bonds, other, ["forecasts", "pnl", "sensitivities"])
    assert "Y8.csv" in other.run("explain", "--date", other.days[-1]).stdout


def test_a_tenor_that_starts_late_takes_its_neighbours_changes():
    curve = as_points(invented_curve(), "UST")[["UST.1Y", "UST.2Y", "UST.5Y"]]
    holed = curve.assign(**{"UST.2Y": curve["UST.2Y"][-1:]})
    days = pd.to_datetime(["2022-06-30", "2023-06-30", "2026-06-30"]) - pd.Timestamp("2021-06-30")
    changes = [
        np.interp(days[1].days, days.days[::2], row) for row in curve.diff().to_numpy()[:, ::2]
    ]
    bill = {"quantities": {"B": 1}, "instruments": {"B": bond(0, "2023-06-30")}}
    found = forecast_book(holed, "hs", curves={"UST": UST | {"quotes": "zero"}}, **bill)
    assert found.var == pytest.approx(
        hs_var(np.exp(-curve["UST.2Y"].iloc[-1] / 50) * np.expm1(-np.array(changes) / 50))
    )
    assert found.notes == ()


def test_a_tenor_that_drops_out_is_noted_once_and_a_fragment_is_no_curve(bonds):
    curve = bonds.curve.copy()
    curve.iloc[-20:, -1] = np.nan
    curve.iloc[-5, 2:] = np.nan
    bonds.deliver(curve, "treasury.csv")
    bonds.backfill(-22)
    notes = bonds.official("forecasts").note
    assert notes.dropna().to_dict() == {
        bonds.days[-20]: "no quote came, so its neighbours' change carries UST.30Y"
    }
    assert bonds.days[-5] not in notes


def test_a_curve_that_stops_fails_its_book_and_names_itself(site):
    with_curves(site, {"B": bond()}, {"B": 1e6, "AAA": 10})
    site.deliver(site.curve[:-7], "treasury.csv")
    assert f"curve UST has no close since {site.days[-8]}" in site.backfill(-4, status=3).stderr
    assert (
        f"close carried: curve UST from {site.days[-8]}" in site.official("forecasts").note.iloc[-1]
    )


def test_a_bond_market_holiday_is_neither_late_nor_an_exception(bonds):
    curve = invented_curve(300, end="2020-10-14")
    curve.loc["2020-10-12"] = np.nan
    bonds.configure(
        calendar={"name": "XNYS"}, models={"hs": {"window": 20}, "ewma": {"window": 20}}
    )
    bonds.hold({"B": 1e6}, since="2020-10-07")
    for today in ("2020-10-09", "2020-10-12", "2020-10-13"):
        bonds.deliver(curve[:today], "treasury.csv")
        bonds.run("run", "--date", today)
    assert bonds.export("pnl").status.tolist() == ["ok", "ok", "closed", "ok"]
    values = bonds.export("days").set_index("date").net_value
    assert bonds.pnl()["2020-10-13"] == pytest.approx(values["2020-10-13"] - values["2020-10-09"])
    assert bonds.export("pnl-explain", date="2020-10-13").pnl.sum() == pytest.approx(
        bonds.pnl()["2020-10-13"]
    )
    assert bonds.export("checks", kind="gap").empty
    assert "no close for UST.10Y" in bonds.error("run", "--date", "2020-10-14")


def test_a_fixing_that_comes_a_day_later_outdates_nothing(bonds):
    bonds.configure(instruments={"B": swap(fixings="ON")})
    for last in (-2, -1):
        bonds.deliver(bonds.curve["1 Mo"][:last].rename("ON"), "ON.csv")
        bonds.backfill(last, last)
    assert bonds.export("outdated").empty
    assert "ON.csv" in bonds.run("explain", "--date", bonds.days[-1]).stdout
    assert "Nothing changed" in bonds.run("rerun", "--date", bonds.days[-2]).stdout


def test_a_download_may_be_a_curves(bonds, web):
    (bonds.folder / "inbox/treasury.csv").unlink()
    web.answers = [(200, {}, bonds.curve.to_csv())]
    bonds.configure(sources=[{"url": f"{web.url}/yields", "curve": "UST"}]).backfill(-1)
    assert len(bonds.pnl()) == 1


def findings(site, curve):
    site.deliver(curve, "treasury.csv")
    site.backfill(-1)
    return site.export("checks").message.tolist()


def test_points_that_sit_near_zero_are_neither_stale_nor_splits(bonds):
    curve = bonds.curve.assign(**{"1 Mo": np.resize([0, 0, 0, 0, 0, 0, 0.01, 0.06], 300)})
    assert findings(bonds, curve) == []


def test_jumps_are_told_in_basis_points(bonds):
    curve = bonds.curve.copy()
    curve.iloc[-9:, 0] += 1.06 - curve["1 Mo"].diff().iloc[-9]
    curve.iloc[-1, 1] = curve.iloc[-2, 1] + 30
    assert findings(bonds, curve) == [
        f"UST.1M moved +106 bp on {bonds.days[-9]}, a large jump; kept as a true move",
        f"UST.3M moved +3,000 bp on {bonds.days[-1]}, like a misplaced decimal point; "
        "correct the quote",
    ]


def test_a_curve_that_stands_still_is_stale(bonds):
    curve = bonds.curve.copy()
    curve.iloc[-6:] = curve.iloc[-6]
    assert findings(bonds, curve) == [
        f"curve UST looks stale: no quote moved in 6 days to {bonds.days[-1]}"
    ]


def test_fractions_are_caught_until_they_are_mended(bonds):
    bonds.deliver(bonds.curve / 100, "treasury.csv")
    assert "curve UST looks like fractions" in bonds.run("check").stdout
    bonds.hold({"B": 1e6}, since=bonds.days[-2])
    bonds.run("run")
    assert "SUSPECT DATA" in bonds.page()
    bonds.deliver(bonds.curve, "treasury.csv")
    bonds.run("rerun", "--outdated")
    assert "SUSPECT DATA" not in bonds.page()
    with pytest.warns(UserWarning, match="looks like fractions"):
        forecast_book(
            as_points(bonds.curve / 100, "UST"),
            "hs",
            quantities={"B": 1},
            instruments={"B": bond()},
        )


def test_a_day_in_fractions_is_caught_and_basis_points_are_refused(bonds):
    curve = bonds.curve.copy()
    curve.iloc[-1] /= 100
    assert any("changed in scale" in one for one in findings(bonds, curve))
    bonds.deliver(100 * bonds.curve, "treasury.csv")
    assert "give it in percent" in bonds.error("run")


def test_one_tenor_in_fractions_is_caught(bonds):
    (found,) = findings(bonds, bonds.curve.assign(**{"10 Yr": bonds.curve["10 Yr"] / 100}))
    assert found.startswith("UST.10Y looks like fractions")


def test_spot_rates_in_a_par_curve_are_told(bonds):
    bonds.deliver(
        bonds.curve[["1 Yr", "10 Yr"]].set_axis(["SR_1Y", "SR_10Y"], axis=1), "treasury.csv"
    )
    assert 'set quotes = "zero" under [curves.UST]' in bonds.run("check").stdout
