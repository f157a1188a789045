"""An option through a split of four for one, and through a roll."""

import json

import pytest

from tests.support.rates import option
from tests.support.statements import by_statements, send_statement, send_trades

PUT = option("put", 120, volatility=0.3, multiplier=100)
SPLIT_ROW = -4


@pytest.fixture
def site(site):
    site.unsplit = site.closes.copy()
    site.closes.iloc[SPLIT_ROW:, 0] /= 4
    site.set_closes(site.closes)
    site.write("actions.csv", f"date,symbol,kind,value\n{site.days[SPLIT_ROW]},AAA,split,4\n")
    site.write("inbox/WHOLE.csv", site.unsplit.AAA.rename("close").to_csv())
    twin = PUT | {"underlying": "WHOLE"}
    site.configure(prices={"actions": "actions.csv"}, instruments={"PUT": PUT, "TWIN": twin})
    return site.add_portfolio("never split", {"WHOLE": 1000, "TWIN": 10})


def dated_again(site):
    rows = [(-9, "AAA", 1000), (-9, "PUT", 10), (-2, "AAA", 4000), (-2, "PUT", 40)]
    lines = (f"{site.days[row]},{symbol},{size}\n" for row, symbol, size in rows)
    site.write("main.csv", "date,symbol,quantity\n" + "".join(lines))


def assert_as_if_never_split(site):
    for figures in (site.pnl, lambda name: site.official("forecasts", portfolio=name)["var"]):
        assert figures("main").tolist() == pytest.approx(figures("never split").tolist(), rel=1e-6)


def test_the_strike_stays_divided_once_the_positions_are_dated_again(site):
    dated_again(site)
    site.backfill(-7)
    assert_as_if_never_split(site)
    trades = "--trade", "PUT=-40", "--trade", "AAA=-4000"
    closed = json.loads(site.run("what-if", "--portfolio", "main", *trades, "--json").stdout)
    assert closed["after"]["var"] == 0


@pytest.mark.parametrize("stored_through", [-7, -5, -3])
def test_a_strike_that_was_corrected_by_hand_is_not_divided_again(site, stored_through):
    dated_again(site)
    site.backfill(-7, stored_through)
    site.configure(instruments={"PUT": PUT | {"strike": 30}}).backfill(-7)
    assert_as_if_never_split(site)
    site.run("verify")
    assert "->" not in site.run("rerun", "--date", site.days[-7], "--dry-run").stdout


def test_a_slip_that_is_mended_before_the_split_is_divided_by_it(site):
    dated_again(site)
    site.configure(instruments={"PUT": PUT | {"strike": 102}}).backfill(-8, -8)
    site.configure(instruments={"PUT": PUT}).backfill(-6)
    values = site.export("valuations", date=site.days[-1]).set_index("symbol").value
    assert values["PUT"] == pytest.approx(values["TWIN"])


def test_an_unrelated_trade_changes_neither_the_strike_nor_the_contracts(site):
    site.hold({"AAA": 1000, "PUT": 10}, since=site.days[-9])
    send_trades(site, [(site.days[-2], "BBB", 5), (site.days[-2], "BBB", -5)])
    site.set_main(trades="trades.csv").backfill(-7)
    assert_as_if_never_split(site)


def test_a_strike_from_a_statement_is_as_of_that_statement(site):
    before, after = "AAA211217P00120000", "AAA211217P00030000"
    by_statements(site, trades="trades.csv")
    send_statement(site, site.days[-6], {before: 10}, {before: None})
    send_trades(site, [(site.days[-3], "BBB", 5)])
    send_statement(site, site.days[-1], {after: 40, before: 1}, {after: None, before: None})
    site.backfill(-2, -2)
    site.backfill(-1)
    carried, *listed = site.export("valuations", kind="option").itertuples()
    assert (carried.quantity, carried.price) == (40, pytest.approx(listed[0].price, rel=0.3))
    assert listed[1].price == pytest.approx(120 - site.closes.AAA.iloc[-1])


def test_an_option_on_a_continuous_future_gains_nothing_by_a_roll(site):
    rolled = site.unsplit.AAA + 5 * (site.unsplit.index >= site.days[-3])
    site.write("inbox/CL1.csv", rolled.rename("close").to_csv())
    site.write("actions.csv", f"date,symbol,kind,value\n{site.days[-3]},CL1,roll,5\n")
    future = {"kind": "future"}
    site.configure(instruments={"CL1": future, "WHOLE": future, "PUT": PUT | {"underlying": "CL1"}})
    site.hold({"PUT": 10}, since=site.days[-6])
    site.hold({"TWIN": 10}, file="book1.csv")
    site.backfill(-5)
    assert site.pnl().tolist() == pytest.approx(site.pnl("never split").tolist())
    ours, twins = site.export("valuations").value
    assert ours == pytest.approx(twins)
