"""A curve that moves in parallel, so that a missing point can be carried exactly."""

import numpy as np
import pytest

from tests.support.rates import UST, bond, treasury_curve, with_curves
from tests.support.sites import TestSite


def pnl_with(site, rows, tenor):
    with_curves(site, {"TEN": bond(0.04, "2031-06-30"), "LONG": bond(0.04, "2050-06-30")}, {})
    site.hold({"TEN": 1e6, "LONG": 1e6})
    curve = (
        site.curve.apply(lambda _: site.curve["5 Yr"])
        + site.curve.iloc[-1]
        - site.curve["5 Yr"].iloc[-1]
    )
    # A hump that no interpolation would guess.
    curve[tenor] += 0.3
    curve.iloc[rows, curve.columns.get_loc(tenor)] = np.nan
    site.deliver(curve.round(6), "treasury.csv")
    site.backfill(-10)
    return site.pnl().to_numpy()


@pytest.mark.parametrize(
    ("rows", "tenor"), [([-3], "10 Yr"), (slice(-8, None), "30 Yr"), (slice(-9, -2), "30 Yr")]
)
def test_a_tenor_that_is_blank_or_ends_makes_no_false_pnl(site, tmp_path, rows, tenor):
    whole = pnl_with(TestSite.standard(tmp_path / "whole"), [], tenor)
    assert pnl_with(site, rows, tenor) == pytest.approx(whole, abs=0.01)
    site.run("explain", "--date", site.days[-1])


def test_a_new_tenor_makes_no_false_pnl(site, tmp_path):
    without = pnl_with(TestSite.standard(tmp_path / "without"), slice(None), "20 Yr")
    assert pnl_with(site, slice(-1), "20 Yr") == pytest.approx(without, abs=0.01)


def test_the_treasurys_ten_year_point_is_blank_for_a_day(site):
    curve = treasury_curve()["2022-06":"2023-12"]
    site.configure(curves={"UST": UST}, instruments={"T": bond(0.045, "2033-11-15")}).hold(
        {"T": 1e7}
    )
    site.deliver(curve, "treasury.csv")
    site.run("backfill", "--from", "2023-11-29", "--to", "2023-11-30")
    true = site.pnl()
    (site.folder / "riskbatch.db").unlink()
    curve.loc["2023-11-29", "10 Yr"] = np.nan
    site.deliver(curve, "treasury.csv")
    site.run("backfill", "--from", "2023-11-29", "--to", "2023-11-30")
    # Its neighbours fell by about a basis point more than it did, which is 8,000.
    assert site.pnl().iloc[0] == pytest.approx(true.iloc[0], abs=9000)
    assert site.pnl().sum() == pytest.approx(true.sum())
