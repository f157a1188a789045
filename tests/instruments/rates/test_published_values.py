"""Every file of reference values, against what the exports give on the real curves."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

from riskbatch import forecast_book
from riskbatch.portfolio.risk import irrbb
from tests.support.data import shared
from tests.support.rates import (
    ECB,
    UST,
    as_points,
    bond,
    day,
    ecb_curve,
    forward,
    option,
    swap,
    treasury_curve,
)
from tests.support.sites import TestSite

DAYS = ("2008-09-29", "2020-03-09", "2023-03-13")
CURVE = {"treasury": "UST", "ecb": "ECB"}
treasury_curve, ecb_curve = cache(treasury_curve), cache(ecb_curve)


def close_to(expected, size=1):
    return pytest.approx(np.asarray(expected).tolist(), rel=1e-6, abs=1e-9 * size)


def reference(name, as_of=None):
    rows = pd.read_csv(shared(f"reference/rates/{name}.csv"))
    return rows if as_of is None else rows[rows.as_of == as_of].reset_index(drop=True)


def valued(folder, as_of, books, instruments, closes=None, last=None, **settings):
    """A site that has stored `as_of`, with a month of curves and a euro at par before it."""
    site, last = TestSite(folder), last or as_of
    curve = treasury_curve()[str(day(as_of, -45)) : last]
    site.deliver(curve, "treasury.csv")
    site.deliver(ecb_curve().reindex(curve.index).ffill(), "ecb.csv")
    site.deliver(pd.DataFrame({"EURUSD": 1.0} | (closes or {}), curve.index))
    site.configure(
        curves={"UST": UST, "ECB": ECB},
        instruments=instruments,
        risk={"models": ["hs"]},
        models={"hs": {"window": 20}},
        portfolios=[],
        **settings,
    )
    for name, book in books.items():
        site.add_portfolio(name, book)
    site.run("backfill", "--from", last, "--to", last)
    return site


def each_alone(folder, as_of, terms, sizes, **more):
    """The site, and its valuations in the order of `terms`."""
    named = {f"I{number:02}": one for number, one in enumerate(terms)}
    book = dict(zip(named, np.broadcast_to(sizes, len(named)), strict=True))
    site = valued(folder, as_of, {"main": book}, named, **more)
    return site, site.export("valuations")


def bond_of(row):
    keys = {"frequency": row.frequency, "day_count": row.day_count, "spread": row.spread}
    return bond(row.coupon, row.maturity, curve=CURVE[row.curve], **keys)


def parallel_dv01(folder, as_of, terms, sizes):
    tests = [{"name": name, "rates": {"*": size}} for name, size in (("fall", -1), ("rise", 1))]
    named = {f"I{number:02}": one for number, one in enumerate(terms)}
    books = {name: {name: size} for name, size in zip(named, sizes, strict=True)}
    site = valued(folder, as_of, books, named, stress=tests)
    pnl = site.export("stress", kind="shock").pivot(index="portfolio", columns="scenario").pnl
    return site.export("valuations"), ((pnl.fall - pnl.rise) / 2).tolist()


@pytest.mark.parametrize("as_of", DAYS)
class TestOnRealCurves:
    def test_discount_factors(self, tmp_path, as_of):
        rows = reference("discount_factors", as_of)
        zeros = [bond(0, row.date, curve=CURVE[row.curve]) for row in rows.itertuples()]
        found = each_alone(tmp_path, as_of, zeros, 1)[1].value
        assert found.tolist() == close_to(rows.discount_factor)
        assert (-np.log(found) / rows.t).tolist() == close_to(rows.zero_rate)

    def test_bonds(self, tmp_path, as_of):
        rows = reference("bonds", as_of)
        terms = list(map(bond_of, rows.itertuples()))
        found, dv01 = parallel_dv01(tmp_path / "model", as_of, terms, [100] * len(rows))
        assert dv01 == close_to(rows.dv01)
        for ours, theirs in (("price", "clean"), ("value", "dirty")):
            assert found[ours].tolist() == close_to(rows[theirs])
        for name in ("accrued", "yield", "modified_duration"):
            assert found[name].tolist() == close_to(rows[name])
        quotes = dict.fromkeys(found.symbol, 95)
        quoted = each_alone(tmp_path / "quoted", as_of, terms, 100, closes=quotes)[1]
        assert quoted.price.tolist() == pytest.approx([95] * len(rows), rel=1e-12)
        assert quoted.spread.tolist() == close_to(rows.spread_at_clean_95)

    def test_key_rates(self, tmp_path, as_of):
        rows = reference("key_rate_dv01", as_of)
        terms = list(map(bond_of, rows.drop_duplicates("case").itertuples()))
        found = each_alone(tmp_path, as_of, terms, 100)[0].export("sensitivities", measure="dv01")
        months = [int(name[4:-1]) * (12 if name[-1] == "Y" else 1) for name in found.factor]
        assert months == rows.tenor_months.tolist()
        assert found.value.tolist() == close_to(rows.dv01)

    def test_swaps(self, tmp_path, as_of):
        rows = reference("swaps", as_of)
        terms = [
            swap(
                "fixed" if row.payer_notional > 0 else "floating",
                row.fixed,
                row.start,
                row.maturity,
            )
            | {"frequency": row.frequency, "day_count": row.day_count, "curve": CURVE[row.curve]}
            for row in rows.itertuples()
        ]
        found, dv01 = parallel_dv01(tmp_path, as_of, terms, rows.payer_notional.abs())
        assert found.value.tolist() == close_to(rows.value)
        assert found["yield"].tolist() == close_to(rows.par_rate)
        assert dv01 == close_to(rows.dv01)

    def test_forwards(self, tmp_path, as_of):
        rows = reference("fx_forwards", as_of)
        terms = [forward(row.strike, row.delivery) for row in rows.itertuples()]
        spot = {"EURUSD": rows.spot[0]}
        found = each_alone(tmp_path, as_of, terms, rows.eur_bought, closes=spot)[1]
        assert found.value.tolist() == close_to(rows.value_usd)
        assert found.price.tolist() == close_to(rows.forward)

    def test_pnl_across_coupons_and_maturity(self, tmp_path, as_of):
        rows = reference("bond_pnl", as_of)
        terms = {row.case: bond(row.coupon, row.maturity) for row in rows.itertuples()}
        books = {row.case: {row.case: row.face} for row in rows.itertuples()}
        site = valued(tmp_path, as_of, books, terms, last=rows.next_day[0])
        assert site.export("pnl").set_index("portfolio").pnl[rows.case].tolist() == close_to(
            rows.pnl
        )

    def test_basels_six_shocks(self, tmp_path, as_of):
        rows, books, terms = reference("irrbb_eve", as_of), {}, {}
        for row in rows.itertuples():
            books[row.book], own = book_of(row, f"{row.book} ")
            euro = {"curve": "ECB", "frequency": 1} if row.curve == "ecb" else {}
            terms |= {name: one | euro for name, one in own.items()}
        site = valued(tmp_path, as_of, books, terms, stress=[{"preset": "irrbb"}])
        found = site.export("stress", kind="shock").pivot(index="portfolio", columns="scenario").pnl
        for scenario in irrbb.SCENARIOS:
            ours = found[f"IRRBB: {scenario}"][rows.book].tolist()
            assert ours == close_to(rows[scenario.replace(" ", "_")])

    def test_historical_var(self, as_of):
        prices = as_points(treasury_curve(), "UST")
        for row in reference("hs_var", as_of).itertuples():
            book, terms = book_of(row)
            found = forecast_book(
                prices,
                "hs",
                quantities=book,
                instruments=terms,
                as_of=as_of,
                confidence=row.confidence,
            )
            assert [found.var, found.es, -found.worst_loss] == close_to(
                [row.var, row.es, row.worst_pnl]
            )


def book_of(row, prefix=""):
    book, terms = {}, {}
    if row.bond_face > 0:
        book[f"{prefix}B"], terms[f"{prefix}B"] = (
            row.bond_face,
            bond(row.bond_coupon, row.bond_maturity),
        )
    if row.payer_notional > 0:
        book[f"{prefix}S"] = row.payer_notional
        terms[f"{prefix}S"] = swap("fixed", row.swap_fixed, row.swap_start, row.swap_maturity)
    return book, terms


def test_historical_var_of_a_forward():
    spot = pd.read_csv(shared("data/vendor/fred_DEXUSEU.csv"), index_col=0, na_values=".")
    needed = pd.concat([ecb_curve().add_prefix("ECB."), spot.iloc[:, 0].rename("EURUSD")], axis=1)
    prices = as_points(treasury_curve(), "UST").dropna(how="all").join(needed.dropna(), how="inner")
    for row in reference("hs_var_fx_forward").itertuples():
        found = forecast_book(
            prices.sort_index(),
            "hs",
            quantities={"F": row.eur_bought},
            instruments={"F": forward(row.strike, row.delivery)},
            curves={"UST": UST, "ECB": ECB},
            as_of=row.as_of,
            confidence=row.confidence,
        )
        assert [found.var, found.es, -found.worst_loss] == close_to(
            [row.var, row.es, row.worst_pnl]
        )


def test_the_sizes_and_shapes_of_basels_shocks():
    for row in reference("irrbb_shocks").itertuples():
        assert irrbb.SIZES[row.currency] == (row.parallel_bp, row.short_bp, row.long_bp)
        for scenario in irrbb.SCENARIOS:
            found = 1e4 * irrbb.zero_rate_shock(
                scenario, irrbb.SIZES, row.currency, np.array(row.t)
            )
            assert found == close_to(getattr(row, f"{scenario.replace(' ', '_')}_bp"))


def test_accrued_interest_is_crsps_and_a_quoted_bond_is_worth_its_quote(tmp_path):
    rows = pd.read_csv(shared("data/rates/crsp_treasury_2023-11-30.csv"))
    terms = [
        bond(f"{one.tcouprt}%", one.tmatdt, issue_date=day(one.tdatdt)) for one in rows.itertuples()
    ]
    quotes = {f"I{number:02}": price for number, price in enumerate(rows.tdnomprc)}
    found = each_alone(tmp_path, "2023-11-30", terms, 100, closes=quotes)[1]
    assert len(found) == 39
    assert found.accrued.tolist() == pytest.approx(rows.tdaccint.tolist(), abs=1e-12)
    assert found.value.tolist() == pytest.approx(
        (rows.tdnomprc + rows.tdaccint).tolist(), rel=1e-12
    )


def greeks(folder, rows, spots, terms, underlying):
    """Per unit of the underlying and per 1.00 of volatility, as the files have them."""
    names = [f"U{number:02}" for number in rows.index]
    named = {
        f"I{name}": option(row.kind, row.strike, day(DAYS[0], row.days), name)
        | {"volatility": row.vol, "rate": row.rate}
        | own
        for name, row, own in zip(names, rows.itertuples(), terms, strict=True)
    }
    closes, listed = dict(zip(names, spots, strict=True)), dict.fromkeys(names, underlying)
    site = valued(folder, DAYS[0], {"main": dict.fromkeys(named, 1)}, named | listed, closes)
    found = site.export("sensitivities").pivot(index="symbol", columns="measure").value
    step = spots.to_numpy() / 100
    return (
        site.export("valuations").price,
        found.delta / step,
        found.gamma / step**2,
        found.vega * 100,
    )


def test_options_on_futures(tmp_path):
    rows = reference("black76")
    found = greeks(tmp_path, rows, rows.forward, [{}] * len(rows), {"kind": "future"})
    for ours, name in zip(found, ("price", "delta", "gamma", "vega"), strict=True):
        assert ours.tolist() == close_to(rows[name])


def test_american_options(tmp_path):
    rows = reference("american")
    terms = [{"exercise": "american", "dividend_yield": one} for one in rows.dividend]
    found = greeks(tmp_path, rows, rows.spot, terms, {"kind": "share"})
    tolerances = {"price": 2e-4, "delta": 1e-4, "gamma": 1e-4, "vega": 3e-3}
    for ours, (name, tolerance) in zip(found, tolerances.items(), strict=True):
        assert ours.tolist() == pytest.approx(rows[name].tolist(), abs=tolerance), name
