import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskbatch.portfolio.trading import Trade, merged
from tests.support.statements import by_statements, send_statement, send_trades, stored_books


def by_trades(site, trades="trades.csv"):
    return site.with_tiny_report().configure(portfolios=[{"name": "main", "trades": trades}])


def test_trades_alone_build_the_book(site):
    first, second, third = site.days[-4:-1]
    trades = [(first, "AAA", 50), (first, "AAA", 50), (second, "BBB", -7), (third, "AAA", -100)]
    send_trades(by_trades(site), trades)
    site.backfill(-4)
    assert stored_books(site) == {
        first: {"AAA": 100},
        second: {"AAA": 100, "BBB": -7},
        third: {"BBB": -7},
    }
    assert site.pnl()[third] == pytest.approx(site.closes.diff().loc[third] @ [100, -7])


def test_overlapping_downloads_count_a_trade_once(site):
    first, second, third = site.days[-3:]
    twice = [(second, "AAA", 10)] * 2
    send_trades(by_trades(site, "trades/*.csv"), [(first, "AAA", 1), *twice], "trades/a.csv")
    site.run("ingest")
    send_trades(site, [*twice, (third, "AAA", 100)], "trades/b.csv")
    site.run("ingest")
    assert [book["AAA"] for book in stored_books(site).values()] == [1, 21, 121]


def test_one_file_that_moves_on_keeps_its_earlier_trades(site):
    first, second, third = site.days[-3:]
    send_trades(by_trades(site), [(first, "AAA", 1), (second, "AAA", 10)])
    site.run("ingest")
    send_trades(site, [(second, "AAA", 10), (third, "AAA", 100)])
    site.run("ingest")
    assert stored_books(site)[third] == {"AAA": 111}


def test_a_trade_that_is_struck_out_is_withdrawn(site):
    first, second, third = site.days[-3:]
    send_trades(by_trades(site), [(first, "AAA", 1), (second, "AAA", 10), (third, "AAA", 100)])
    site.run("ingest")
    send_trades(site, [(second, "AAA", 10), (third, "AAA", 100)])
    site.run("ingest")
    assert stored_books(site) == {second: {"AAA": 10}, third: {"AAA": 110}}


def test_trades_stand_on_the_latest_statement(site):
    days = site.days[-5:]
    by_statements(site, trades="trades.csv")
    send_statement(site, days[1], {"AAA": 1000})
    send_trades(site, [(day, "AAA", 1) for day in days])
    site.run("ingest")
    assert [book["AAA"] for book in stored_books(site).values()] == [1000, 1001, 1002, 1003]
    send_statement(site, days[3], {"AAA": 2000})
    site.run("ingest")
    assert [book["AAA"] for book in stored_books(site).values()] == [1000, 1001, 2000, 2001]


def test_a_back_dated_trade_is_a_correction(site):
    trades = [(site.days[-30], "AAA", 100), (site.days[-3], "AAA", 1)]
    send_trades(by_trades(site).configure(risk={"restate": True}), trades)
    site.backfill(-6, -2)
    send_trades(site, [*trades, (site.days[-5], "AAA", 50)])
    assert "trades changed the positions" in site.run("ingest").output
    site.run("run", "--date", site.days[-1])
    held = [100, 150, 150, 151, 151]
    assert list(site.pnl()[-5:]) == pytest.approx(list(site.closes.AAA.diff()[-5:] * held))
    site.run("verify")


def test_a_split_between_trades(site):
    first, split, last = site.days[-5::2]
    send_trades(by_trades(site), [(first, "AAA", 100), (last, "AAA", -150)])
    site.run("ingest")
    site.write("actions.csv", f"date,symbol,kind,value\n{split},AAA,split,2\n")
    site.configure(prices={"actions": "actions.csv"}).run("ingest")
    assert stored_books(site)[last] == {"AAA": 50}


def test_a_bad_list_stops_the_book(site):
    send_trades(by_trades(site, "trades/*"), [(site.days[-3], "AAA", 100)], "trades/b.csv")
    site.write("trades/a.csv", f"Date,Symbol,Side,Quantity\n{site.days[-4]},AAA,Buy,many\n")
    assert "trades/a.csv line 2" in site.error("run", "--date", site.days[-1])


@given(
    st.lists(st.tuples(st.integers(1, 9), st.integers(1, 2))), st.integers(1, 9), st.integers(0, 9)
)
def test_any_two_overlapping_downloads_merge_to_the_whole(fills, end, overlap):
    whole = [Trade(day, "AAA", size, None, None, "", "", False) for day, size in fills]
    early = [one for one in whole if one.day <= end]
    late = [one for one in whole if one.day > end - overlap]
    assert sorted(merged([early, late])) == sorted(whole)


def test_a_later_download_amends_a_numbered_trade():
    wrong = Trade(5, "AAA", 100, 9.0, None, "", "T1", True)
    assert merged([[wrong], [wrong._replace(quantity=10)]]) == [wrong._replace(quantity=10)]


def listed(site, rows, name="trades.csv", title=""):
    lines = (f"{site.days[day]},{row}\n" for day, row in rows)
    site.write(name, f"{title}Date,Action,Symbol,Quantity,Price\n" + "".join(lines))


def test_transfers_assignments_and_mergers_are_applied(site):
    site.configure(portfolios=[{"name": "main", "trades": "trades.csv"}])
    rows = [
        *[(-5, "Security Transfer,AAA,300,"), (-5, "Buy,OLD,10,5"), (-4, "Transfer Out,AAA,50,")],
        *[(-4, "Sell to Open,AAA 07/16/2021 90.00 C,2,3"), (-3, "Assigned,AAA210716C00090000,2,")],
        *[(-3, "Sell,AAA,200,90"), (-2, "Stock Merger,OLD,-10,"), (-2, "Stock Merger,BBB,4,")],
    ]
    listed(site, rows)
    site.run("ingest")
    books = stored_books(site)
    assert books[site.days[-4]] == {"AAA": 250, "OLD": 10, "AAA 07/16/2021 90.00 C": -2}
    assert books[site.days[-2]] == {"AAA": 50, "BBB": 4}


def test_an_option_keeps_its_spelling_from_one_file_to_the_next(site):
    site.configure(portfolios=[{"name": "main", "trades": "trades"}])
    listed(site, [(-3, "Sell Short,AAA 07/16/2021 90.00 C,5,3")], "trades/a.csv")
    site.run("ingest")
    listed(site, [(-2, "Short Cover,AAA210716C00090000,2,3")], "trades/b.csv")
    site.run("ingest")
    assert stored_books(site)[site.days[-2]] == {"AAA 07/16/2021 90.00 C": -3}


def test_equal_trades_in_two_accounts_are_two(site):
    site.configure(portfolios=[{"name": "main", "trades": "trades"}])
    for name, title in (
        ("a", ""),
        ("b", "Account 111\n"),
        ("c", "Account 222\n"),
        ("d_XXX333", ""),
    ):
        listed(site, [(-2, "Buy,AAA,5,3")], f"trades/{name}.csv", title)
    site.run("ingest")
    assert stored_books(site) == {site.days[-2]: {"AAA": 15}}
