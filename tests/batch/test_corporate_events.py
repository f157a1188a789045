"""Each event against a twin that needs none: the same money in a share that never changed."""

import numpy as np
import pytest

from tests.support.data import invented_closes
from tests.support.rates import option
from tests.support.sites import TestSite

EX = -4
HEADER = "date,symbol,kind,value,to\n"


@pytest.fixture
def site(tmp_path):
    site = TestSite(tmp_path).configure(prices={"actions": "actions.csv"}, risk={"models": ["hs"]})
    site.set_closes(invented_closes(["TWIN", "BUYER", "EURUSD"]))
    return site


def act(site, *rows):
    site.write("actions.csv", HEADER + "".join(f"{site.days[EX]},{row}\n" for row in rows))


def deliver(site, **columns):
    site.configure(sources=[{"files": "closes.csv", "wide": True}])
    site.deliver(site.closes.assign(**columns))


def before(closes):
    return closes.iloc[:EX]


def after(closes):
    return closes.iloc[EX:]


def held(site, portfolio="main"):
    rows = site.export("contributions", portfolio=portfolio, date=site.days[-1])
    return dict(zip(rows.symbol, rows.quantity, strict=True))


def assert_twins(site):
    np.testing.assert_allclose(site.pnl(), site.pnl("twin"), rtol=1e-9)
    ours, twins = (site.official("forecasts", portfolio=name)["var"] for name in ("main", "twin"))
    np.testing.assert_allclose(ours, twins, rtol=1e-9)


@pytest.mark.parametrize("by", ["quantity", "value"])
@pytest.mark.parametrize("vendor", ["cuts over", "moves all history", "keeps the old name"])
def test_a_rename_keeps_the_days_move_and_the_history(site, vendor, by):
    whole = site.closes.TWIN
    files = {
        "cuts over": {"OLD": before(whole), "NEW": after(whole)},
        "moves all history": {"NEW": whole},
        "keeps the old name": {"OLD": whole},
    }
    deliver(site, **files[vendor])
    site.hold({"OLD": -700}, by)
    act(site, "OLD,rename,,NEW")
    site.add_portfolio("twin", {"TWIN": -700}, by).backfill(-7)
    assert_twins(site)
    assert list(held(site)) == ["NEW"]
    assert site.findings().empty


def test_options_and_a_later_split_follow_a_rename(site):
    whole = site.closes.TWIN
    deliver(site, OLD=before(whole), NEW=after(whole) / [1, 1, 2, 2])
    terms = {"strike": round(whole.iloc[EX]), "volatility": 0.3}
    options = {"PUT": option(underlying="OLD", **terms), "ITS": option(underlying="TWIN", **terms)}
    site.configure(instruments=options).hold({"OLD": 100, "PUT": 70})
    site.write(
        "actions.csv", f"{HEADER}{site.days[EX]},OLD,rename,,NEW\n{site.days[-2]},NEW,split,2,\n"
    )
    site.add_portfolio("twin", {"TWIN": 100, "ITS": 70}).backfill(-7)
    assert_twins(site)
    assert held(site) == {"NEW": 200, "PUT": 140}


def spin_off(site, **more):
    """A fifth of the parent leaves it, as one new share for two held."""
    whole = site.closes.TWIN
    parent = whole.where(whole.index < site.days[EX], 0.8 * whole)
    deliver(site, PARENT=parent, CHILD=0.4 * after(whole), **more)


@pytest.mark.parametrize("quantity", [1000, -1000])
def test_a_spin_off_is_no_loss_and_the_new_share_borrows_history(site, quantity):
    spin_off(site)
    euro = {"currency": "EUR"}
    site.configure(instruments={"PARENT": euro, "TWIN": euro}).hold({"PARENT": quantity})
    act(site, "PARENT,spin-off,0.5,CHILD")
    site.add_portfolio("twin", {"TWIN": quantity}).backfill(-7)
    assert_twins(site)
    assert held(site) == {"PARENT": quantity, "CHILD": quantity / 2}
    assert site.findings("price-jump").empty
    site.run("verify")


def test_an_option_is_on_both_shares_after_a_spin_off(site):
    spin_off(site)
    terms = {"strike": round(site.closes.TWIN.iloc[EX]), "volatility": 0.3}
    options = {
        "PUT": option(underlying="PARENT", **terms),
        "ITS": option(underlying="TWIN", **terms),
    }
    site.configure(instruments=options).hold({"PUT": 70})
    act(site, "PARENT,spin-off,0.5,CHILD")
    site.add_portfolio("twin", {"ITS": 70}).backfill(-7)
    assert_twins(site)


def test_a_book_dated_after_a_spin_off_is_not_given_the_shares_again(site):
    spin_off(site)
    rows = f"1990-01-01,PARENT,1000\n{site.days[-2]},PARENT,1000\n{site.days[-2]},CHILD,500\n"
    site.write("main.csv", f"date,symbol,quantity\n{rows}")
    act(site, "PARENT,spin-off,0.5,CHILD")
    site.backfill(-7)
    assert held(site) == {"PARENT": 1000, "CHILD": 500}


def test_a_spin_off_with_no_close_of_the_new_share_is_refused(site):
    site.hold({"TWIN": 1000})
    act(site, "TWIN,spin-off,0.5,CHILD")
    assert "CHILD" in site.backfill(-7, status=1).output
    assert np.isnan(site.pnl().get(site.days[EX], np.nan))


@pytest.mark.parametrize(
    ("rows", "shares", "cash"),
    [
        (["GONE,merger,1.5,BUYER"], 1.5, 0),
        (["GONE,merger,120,"], 0, 120),
        (["GONE,merger,0.5,BUYER", "GONE,merger,60,"], 0.5, 60),
    ],
)
def test_a_merger_pays_shares_or_cash(site, rows, shares, cash):
    whole, buyer = site.closes.TWIN, site.closes.BUYER
    deliver(site, GONE=before(whole))
    site.hold({"GONE": 100, "BUYER": 10})
    act(site, *rows)
    site.backfill(-7)
    worth = 100 * (shares * buyer + cash).where(whole.index >= site.days[EX], whole) + 10 * buyer
    np.testing.assert_allclose(site.pnl().iloc[-6:], worth.diff().iloc[-6:], rtol=1e-9)
    assert held(site) == {"BUYER": 10 + 100 * shares} | ({"USD": 100 * cash} if cash else {})
    assert site.findings().empty


def test_an_option_on_a_share_that_was_bought_is_refused(site):
    site.configure(instruments={"PUT": option(underlying="TWIN", volatility=0.3)}).hold(
        {"PUT": 5, "BUYER": 1}
    )
    act(site, "TWIN,merger,120,")
    assert "the merger of TWIN" in site.backfill(-7, status=1).output


def test_trades_go_on_from_what_an_event_left(site):
    spin_off(site)
    trades = [(-9, "PARENT", 1000, 90), (EX, "CHILD", 500, 0), (-2, "CHILD", -200, 40)]
    rows = "".join(
        f"{site.days[day]},{symbol},{size},{price}\n" for day, symbol, size, price in trades
    )
    site.write("trades.csv", f"date,symbol,quantity,price\n{rows}")
    site.configure(portfolios=[{"name": "main", "trades": "trades.csv"}])
    act(site, "PARENT,spin-off,0.5,CHILD")
    site.backfill(-7)
    assert held(site) == {"PARENT": 1000, "CHILD": 300}


def test_an_event_that_comes_late_outdates_and_mends_the_days_since(site):
    spin_off(site)
    site.hold({"PARENT": 1000})
    act(site)
    site.add_portfolio("twin", {"TWIN": 1000}).backfill(-7)
    act(site, "PARENT,Spin Off,0.5,CHILD")
    site.run("ingest")
    assert set(site.export("outdated").date) == set(site.days[EX:])
    site.run("rerun", "--outdated")
    assert_twins(site)
    assert site.export("actions").iloc[0].tolist()[1:] == [
        "PARENT",
        "spin-off",
        "user",
        0.5,
        "CHILD",
    ]
    assert list(site.export("actions", "--all-revisions"))[-2:] == ["run_id", "to"]
    assert '"to": "CHILD"' in site.run("explain", "--date", site.days[-1], "--json").stdout


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (["A,rename,,"], "line 2: the rename of A needs another symbol"),
        (["A,rename,2,B"], "add a split"),
        (["A,spin-off,,B"], "new shares for each one held"),
        (["A,default,140,"], "from 0 to 100"),
        (["A,rename,,B", "A,merger,5,"], "can't follow"),
        (["A,rename,,C", "B,rename,,C"], "make one a merger"),
        (["A,takeover,1,B"], "merger or default"),
    ],
)
def test_a_bad_row_is_refused(site, rows, said):
    site.hold({"TWIN": 1})
    act(site, *rows)
    assert said in site.error("ingest", status=3)


@pytest.mark.parametrize("ratio", [2, 0.125])
def test_a_spin_off_is_on_the_scale_of_closes_adjusted_for_a_later_split(site, ratio):
    whole = site.closes.TWIN
    parent = whole.where(whole.index < site.days[EX], 0.8 * whole)
    deliver(site, PARENT=parent / ratio, CHILD=0.4 * after(whole))
    site.hold({"PARENT": 1000})
    rows = f"{site.days[EX]},PARENT,spin-off,0.5,CHILD\n{site.days[-2]},PARENT,split,{ratio},\n"
    site.write("actions.csv", HEADER + rows)
    site.add_portfolio("twin", {"TWIN": 1000}).backfill(-7)
    assert_twins(site)


def test_closes_adjusted_for_a_spin_off_keep_the_earlier_holding_whole(site):
    deliver(site, PARENT=0.8 * site.closes.TWIN, CHILD=0.4 * after(site.closes.TWIN))
    terms = {"strike": round(site.closes.TWIN.iloc[EX]), "volatility": 0.3}
    options = {
        "PUT": option(underlying="PARENT", **terms),
        "ITS": option(underlying="TWIN", **terms),
    }
    site.configure(instruments=options).hold({"PARENT": 1000, "PUT": 700})
    act(site)
    site.add_portfolio("twin", {"TWIN": 1000, "ITS": 700}).backfill(-7)
    act(site, "PARENT,spin-off,0.5,CHILD")
    site.run("rerun", "--outdated")
    assert_twins(site)


def test_a_spin_off_counts_the_shares_held_before_a_split_of_its_day(site):
    whole = site.closes.TWIN
    deliver(
        site, PARENT=whole.where(whole.index < site.days[EX], 3.2 * whole), CHILD=0.4 * after(whole)
    )
    site.hold({"PARENT": 1000})
    act(site, "PARENT,spin-off,0.5,CHILD", "PARENT,split,0.25,")
    site.add_portfolio("twin", {"TWIN": 1000}).backfill(-7)
    assert_twins(site)
    assert held(site) == {"PARENT": 250, "CHILD": 500}


def test_an_option_follows_the_new_shares_own_closes(site):
    whole = site.closes.TWIN
    parent, child = (
        whole.where(whole.index < site.days[EX], 0.8 * whole),
        after(whole) * [0.4, 0.4, 0.2, 0.3],
    )
    deliver(site, PARENT=parent, CHILD=child, SUMM=parent.add(child / 2, fill_value=0))
    terms = {"strike": round(whole.iloc[EX]), "volatility": 0.3}
    options = {
        "PUT": option(underlying="PARENT", **terms),
        "ITS": option(underlying="SUMM", **terms),
    }
    site.configure(instruments=options).hold({"PUT": 70})
    act(site, "PARENT,spin-off,0.5,CHILD")
    site.add_portfolio("twin", {"ITS": 70}).backfill(-7)
    np.testing.assert_allclose(site.pnl(), site.pnl("twin"), rtol=1e-9)


def test_a_parent_may_merge_into_a_new_company_on_the_day_of_its_spin_off(site):
    whole = site.closes.TWIN
    deliver(site, GONE=before(whole), CHILD=0.4 * after(whole), NEWCO=0.2 * after(whole))
    site.hold({"GONE": 1000})
    act(site, "GONE,merger,4,NEWCO", "GONE,spin-off,0.5,CHILD")
    site.add_portfolio("twin", {"TWIN": 1000}).backfill(-7)
    assert_twins(site)
    assert held(site) == {"NEWCO": 4000, "CHILD": 500}


def test_limits_and_stress_tests_follow_a_rename(site):
    deliver(site, NEW=site.closes.TWIN)
    site.hold({"OLD": 100})
    act(site, "OLD,rename,,NEW")
    limit = {"name": "one", "measure": "exposure", "by": "symbol", "only": ["OLD"], "max": 10}
    site.configure(stress=[{"name": "fall", "shocks": {"OLD": -0.1}}], limits=[limit]).night()
    worth = 100 * site.closes.TWIN.iloc[-1]
    assert site.export("stress", scenario="fall").pnl.iloc[-1] == pytest.approx(-0.1 * worth)
    assert site.findings().code.tolist() == ["limit-breach"]
    assert site.findings("unmatched-name").empty
