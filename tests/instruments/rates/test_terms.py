"""Terms that make no sense, and kinds that we don't price."""

import pandas as pd
import pytest

from riskbatch import RiskbatchError, forecast_book
from tests.support.data import invented_closes
from tests.support.rates import (
    ECB,
    UST,
    as_points,
    bond,
    day,
    floater,
    forward,
    invented_curve,
    option,
    swap,
    with_curves,
)

CURVE = invented_curve()
PRICES = pd.concat(
    [as_points(CURVE, "UST"), as_points(CURVE - 3, "ECB"), invented_closes()], axis=1
).assign(
    EURUSD=1.2,
    USDJPY=110.0,
    BP=313.0,
    UNIT=0.98,
    YIELD=4.5,
    LATE=lambda table: table.AAA.where(table.index > "2021-06") / 100,
)


def forecast(terms, symbol="X", **more):
    arguments = {"curves": {"UST": UST, "ECB": ECB}, "quantities": {symbol: 1e6}} | more
    return forecast_book(PRICES, "hs", instruments={symbol: terms}, **arguments)


@pytest.mark.parametrize(
    ("terms", "mend"),
    [
        (bond(4), 'coupon: 4 would be 400% a year; write 4% as 0.04 or "4%"'),
        (bond(-0.01), "coupon: should be greater than or equal to 0"),
        (bond(spread=150), 'write 150 bp as 0.015 or "1.5%"'),
        (floater(0.5), "write 0.5% as 0.005"),
        (swap(fixed_rate=3.5), "write 3.5% as 0.035"),
        (swap(start="2029-01-01"), "maturity is 2028-02-15, which is not after start"),
        (bond(issue_date=day("2031-01-01")), "not after issue_date"),
        (swap(pay="receive"), "'fixed' or 'floating'"),
        (bond(frequency=5), "use 1, 2, 3, 4, 6 or 12"),
        (bond(day_count="BUS/252"), "use one of: ACT/ACT"),
        ({"kind": "bond", "coupon": 0.04}, "needs maturity"),
        ({"coupon": 0.04}, 'coupon means nothing to kind = "share"; set kind'),
        (
            bond(currency="GBP"),
            'X needs a GBP curve, and there is none; add [curves.NAME] with currency = "GBP"',
        ),
        (bond(curve="USTT"), "did you mean UST?"),
        (bond(curve="ECB", currency="USD"), "X is in USD, and its curve ECB in EUR"),
        (bond(spread="BP"), "give it in percent, with 3.13 for 313 bp"),
        (bond(spread="NONE"), "NONE has no prices"),
        (swap(fixings="LATE"), "has accrued since 2021-02-15, and LATE starts on 2021-06-01"),
        (forward(sell="EUR"), "buy and sell are both EUR"),
        (forward(buy="USD", sell="JPY"), "needs a JPY curve"),
        (option(volatility=0.2, rate=0.02, curve="UST"), "curve stands in place of rate"),
        (option(volatility="BBB", volatility_factor="AAA"), "drop volatility_factor"),
        ({"asset_class": "equitys"}, "did you mean equity?"),
        (bond() | {"kind": "callable"}, "doesn't price callable bonds"),
        (bond() | {"kind": "inflation-linked"}, 'ignoring = "inflation-linked"'),
        (bond() | {"kind": "mortgage"}, "doesn't price mortgage-backed"),
        (bond(call_date="2025-05-15"), "doesn't price callable bonds"),
    ],
)
def test_the_error_names_the_mend(terms, mend):
    with pytest.raises(RiskbatchError) as refusal:
        forecast(terms)
    assert mend in str(refusal.value)


def test_mistakes_that_only_the_market_shows():
    with pytest.raises(RiskbatchError, match="and not a yield"):
        forecast(bond(), "YIELD")
    assert "quoted as in distress" in forecast(bond(asset_class="credit"), "YIELD").notes[0]
    typo = {"UST": UST | {"points": {"40Y": "DGS4O"}}}
    assert "no 40Y point, as DGS4O has no quotes" in forecast(bond(), curves=typo).notes[0]
    with pytest.raises(RiskbatchError, match="give a clean price per 100"):
        forecast(bond(), "UNIT")
    with pytest.raises(RiskbatchError, match=r'UST, ECB are each a USD curve.*curve = "UST"'):
        forecast(bond(), curves={"UST": UST, "ECB": UST})
    with pytest.raises(RiskbatchError, match="JPY for one USD, which is 110"):
        forecast(
            forward(1 / 110, buy="USD", sell="JPY"), curves={"UST": UST, "ECB": {"currency": "JPY"}}
        )


@pytest.mark.parametrize(
    ("terms", "note"),
    [
        (bond(0.375), "X (37.5% a year); if it is in percent, write it with a %"),
        (forward(1 / 1.18), "see that it is in USD for one EUR"),
        (bond(ignoring="callable"), "priced as plain, though callable: X"),
        (bond(spread=0.03), "the spread is held still for X"),
    ],
)
def test_what_may_be_wrong_gets_a_note(terms, note):
    assert any(note in one for one in forecast(terms).notes)


def test_rates_and_day_counts_are_read_as_people_write_them():
    plain = forecast(bond(0.0425, day_count="ACT/360", spread=0.012))
    assert forecast(bond("4.25%", day_count="Actual/360", spread="1.2 %")).var == plain.var


def test_a_value_is_a_bonds_worth_and_a_swaps_notional():
    by_value = forecast(swap(), quantities=None, values={"X": 1e6})
    assert by_value.var == pytest.approx(forecast(swap()).var)


def test_the_table_reads_a_treasurers_list(site):
    with_curves(site, {}, dict.fromkeys(["A", "B", "C"], 100)).configure(
        prices={"instruments": "bonds.csv"}
    )
    site.write(
        "bonds.csv",
        "Symbol,CUSIP,Kind,Coupon (%),Maturity Date,Day count,Name,Sector,x_Book\n"
        "A,1,Bond,0.125,11/15/30,act/act,Note,#N/A,45\n"
        "B,2,Bond,4.75,11/15/51,N/A,Non-callable long bond,Government,45\n"
        "C,3,Bond,0.25,7/15/29,,TIPS 0 1/4 07/15/29,Government,\n",
    )
    site.backfill(-1)
    assert site.export("valuations").accrued.tolist() == pytest.approx(
        [0.0625 * 46 / 184, 2.375 * 46 / 184, 0.125 * 166 / 181]
    )
    assert site.official("forecasts").note.iloc[-1] == "priced as plain, though inflation-linked: C"
    assert site.export("breakdown", by="x_book").group.tolist() == ["45", "unclassified"]
    assert site.export("breakdown", by="sector").group.tolist() == ["Government", "unclassified"]


def test_a_new_label_outdates_nothing_and_a_new_coupon_does(site):
    with_curves(site, {}, {"A": 100}).configure(prices={"instruments": "bonds.csv"})
    for row, outdated in (("4%,", False), ("4%,Banks", False), ("5%,Banks", True)):
        site.write("bonds.csv", f"symbol,kind,maturity,coupon,sector\nA,bond,2030-01-15,{row}\n")
        site.backfill(-1)
        assert site.export("outdated").empty != outdated
