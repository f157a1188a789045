"""Statements that land in a folder, night by night."""

import pytest

from tests.support.data import hs_var
from tests.support.rates import with_curves
from tests.support.statements import by_statements, send_statement, stored_books

BOOK = {"AAA": 1000, "BBB": -300}


@pytest.fixture
def site(site):
    return by_statements(site)


def test_each_statement_is_the_book_of_its_date(site):
    first, second, last = site.days[-3:]
    send_statement(site, first, BOOK)
    send_statement(site, second, {"AAA": 10})
    send_statement(site, last, {"BBB": 7})
    site.backfill(-3)
    assert stored_books(site) == {first: BOOK, second: {"AAA": 10}, last: {"BBB": 7}}
    moves = site.closes.diff()
    assert site.pnl()[second] == pytest.approx(moves.loc[second] @ [1000, -300])
    assert site.pnl()[last] == pytest.approx(10 * moves.AAA[last])
    pnl = 7 * site.closes.BBB[last] * site.closes.BBB.pct_change()
    assert site.official("forecasts")["var"][last] == pytest.approx(hs_var(pnl))
    traced = site.run("explain", "--date", last).stdout
    assert f"statements/{last}.csv" in traced
    assert f"statements/{first}.csv" not in traced


def test_statements_that_are_cleared_away_keep_their_books(site):
    send_statement(site, site.days[-2], BOOK)
    site.run("ingest")
    (site.folder / f"statements/{site.days[-2]}.csv").unlink()
    send_statement(site, site.days[-1], {"AAA": 5})
    site.run("ingest")
    assert list(stored_books(site)) == site.days[-2:]


def test_an_unchanged_folder_changes_nothing(site):
    for day in site.days[-3:]:
        send_statement(site, day, BOOK)
    site.backfill(-3)
    before = site.export("positions")
    assert "statements/" not in site.run("ingest").output
    assert site.export("positions").equals(before)


def test_a_second_download_replaces_the_first_and_another_account_is_refused(site):
    day = site.days[-1]
    send_statement(site, day, BOOK, name="a")
    site.run("ingest")
    send_statement(site, day, {"AAA": 5}, name="a (1)")
    site.run("ingest")
    site.run("ingest")
    assert stored_books(site) == {day: {"AAA": 5}}
    send_statement(site, day, {"BBB": 9}, name="b", account="X2")
    assert "another account's" in site.error("ingest", status=3)
    assert stored_books(site) == {day: {"AAA": 5}}


def test_a_corrected_statement_is_restated(site):
    site.with_tiny_report().configure(risk={"restate": True})
    send_statement(site, site.days[-4], BOOK)
    site.backfill(-4, -2)
    send_statement(site, site.days[-4], {"AAA": 1})
    site.run("run", "--date", site.days[-1])
    assert list(site.pnl()) == pytest.approx(list(site.closes.AAA.diff()[-3:]))
    site.run("verify")


def test_a_bad_statement_stops_the_book_until_a_later_one_comes(site):
    site.with_tiny_report()
    send_statement(site, site.days[-3], BOOK)
    site.run("run", "--date", site.days[-3])
    send_statement(site, site.days[-2], {"AAA": "#REF!"}, {"AAA": None})
    assert "line 3" in site.error("run", "--date", site.days[-2])
    send_statement(site, site.days[-1], BOOK)
    site.run("run", "--date", site.days[-1], status=3)
    assert site.official("forecasts")["var"][site.days[-1]] > 0


def test_no_statement_at_all(site):
    assert "no file matches it" in site.error("ingest", status=3)


def test_a_late_statement_is_said_to_be(site):
    for day in site.days[-4:-1]:
        send_statement(site, day, BOOK)
    site.run("run", "--date", site.days[-2])
    assert "is late" not in site.page(site.days[-2])
    site.run("run", "--date", site.days[-1])
    assert f"is late: the last is of {site.days[-2]}, 1 business day ago" in site.page()


def test_a_weekly_statement_is_late_only_after_a_week(site):
    for day in site.days[-18:-7:5]:
        send_statement(site, day, BOOK)
    site.with_tiny_report().run("run", "--date", site.days[-4])
    assert site.export("checks", kind="late-statement").empty
    site.run("run", "--date", site.days[-1])
    assert len(site.export("checks", kind="late-statement"))


def test_the_instruments_table_gives_codes_their_symbols(site):
    text = "Name,ISIN,CUSIP,Shares\nAlpha,US000000AA11,,4\nBeta,,000000BB2,5\n"
    site.write(f"statements/{site.days[-1]}.csv", text)
    site.run("ingest")
    assert stored_books(site) == {site.days[-1]: {"US000000AA11": 4, "000000BB2": 5}}
    site.write("terms.csv", "symbol,isin,cusip\nAAA,US000000AA11,\nBBB,,000000BB2\n")
    site.configure(prices={"instruments": "terms.csv"}).run("ingest")
    assert stored_books(site) == {site.days[-1]: {"AAA": 4, "BBB": 5}}


def test_its_price_is_the_close_until_there_is_another(site):
    day = site.days[-1]
    site.with_tiny_report().configure(risk={"restate": True}).deliver(site.closes[:-1])
    send_statement(site, site.days[-2], {"AAA": 10})
    send_statement(site, day, {"AAA": 10}, {"AAA": site.closes.AAA.iloc[-2] + 1})
    site.backfill(-2)
    assert site.pnl()[day] == pytest.approx(10)
    site.deliver(site.closes)
    site.run("run", "--date", day)
    assert site.pnl()[day] == pytest.approx(10 * site.closes.AAA.diff()[day])
    site.run("verify")


def test_options_and_bonds_are_worth_what_it_says_with_no_entry(site):
    day, spot = site.days[-1], site.closes.AAA.iloc[-1]
    with_curves(site, {}, {})
    option = f"AAA211217C{round(spot) * 1000:08d}"
    site.write(
        f"statements/{day}.csv",
        "Symbol,Description,Sector,Quantity,Price,Market Value\n"
        f"AAA,Alpha,Tech,100,{spot},{100 * spot}\n{option},,,-2,6.5,-1300\n"
        "912828ZZ1,US TREASURY NOTE 4% 06/30/2028,,50000,99,49500\nCash,,,,,700\n",
    )
    site.run("run", "--date", day)
    values = site.export("valuations").set_index("symbol")["value"].to_dict()
    assert values == pytest.approx(
        {"AAA": 100 * spot, option: -1300, "912828ZZ1": 49500, "USD": 700}
    )
    assert site.export("checks", kind="reconciliation").empty
    assert "Tech" in set(site.export("breakdown")["group"])
    site.run("verify")


def test_a_bare_currency_code_is_cash(site):
    site.write(f"statements/{site.days[-2]}.csv", "Ticker,Shares\nAAA,1\nUSD,500\n")
    site.backfill(-1)
    assert site.export("valuations", kind="cash").value.tolist() == [500]


def test_a_label_in_the_table_keeps_the_statements_terms(site):
    site.write(
        f"statements/{site.days[-2]}.csv", "Symbol,Asset Class,Quantity,Multiplier\nAAA,FUT,2,50\n"
    )
    site.configure(instruments={"AAA": {"sector": "Index"}}).backfill(-1)
    assert site.export("valuations").kind.tolist() == ["future"]


def test_an_entry_wins_over_the_statement(site):
    day = site.days[-1]
    site.write(f"statements/{day}.csv", "Symbol,Asset Class,Quantity,Multiplier\nAAA,FUT,2,50\n")
    site.with_tiny_report().configure(instruments={"AAA": {"multiplier": 3}}).run(
        "run", "--date", day
    )
    assert site.export("valuations")["value"][0] == pytest.approx(6 * site.closes.AAA[day])


def test_yesterdays_price_in_todays_statement_is_not_todays_close(site):
    site.deliver(site.closes.assign(BBB=site.closes.BBB[:-2]))
    rows = (
        f"{symbol},1,{price},{price},{day}\n"
        for symbol, day in (("AAA", site.days[-1]), ("BBB", site.days[-2]))
        for price in [site.closes[symbol][day]]
    )
    site.write(
        "statements/a.csv", "Symbol,Quantity,Last Price,Market Value,As Of\n" + "".join(rows)
    )
    site.backfill(-1)
    assert list(stored_books(site)) == site.days[-1:]
    assert site.export("prices", symbol="BBB").date.iloc[-1] == site.days[-2]
    assert site.findings("stale-price").symbol.tolist() == ["BBB"]


def test_one_in_the_inbox_is_no_price_file(site):
    send_statement(site, site.days[-1], BOOK)
    site.write(
        "inbox/b.csv", f"As Of,ISIN,Nominal,Market Price\n{site.days[-1]},XS0000000009,900,97\n"
    )
    assert "it lists positions, not prices" in site.error("ingest", status=3)
    site.configure(sources=[{"files": "b.csv", "columns": {"close": "Market Price"}}]).run("ingest")
    assert site.export("prices", symbol="XS0000000009").close.tolist() == [97]
