"""Layouts that are kept, statements that must follow from the last, and rulings on them."""

import json
import re
import shlex

import pytest

from tests.statements.test_standards import TPT
from tests.support.statements import by_statements, send_trades, stored_books

WHOLE = (
    "Account 111\nSymbol,Quantity,Last Price,Market "
    "Value\nAAA,10,5,50\nBBB,4,5,20\nCash,,,30\nTotal,,,100\n"
)


@pytest.fixture
def site(site):
    return by_statements(site).with_tiny_report()


def send(site, day, text):
    return site.write(f"statements/{site.days[day]}.csv", text)


def accept(site, refusal):
    """By the very command that the refusal gives."""
    site.run(*shlex.split(re.search(r"`riskbatch (ingest .*?)`", refusal)[1]))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (WHOLE.replace("111", "222"), "another account's: 222, and not 111"),
        (WHOLE.replace("Total,,,100\n", ""), "lacks the total"),
        (WHOLE.replace("Quantity", "Units"), "lacks Quantity and has Units"),
        (WHOLE.replace("BBB,4,5,20\n", ""), "the lines add up to 80"),
    ],
)
def test_one_that_does_not_follow_is_refused_until_it_is_accepted(site, text, said):
    send(site, -3, WHOLE)
    site.run("ingest")
    send(site, -2, text)
    refusal = site.error("ingest", status=3)
    assert said in refusal
    assert list(stored_books(site)) == [site.days[-3]]
    accept(site, refusal)
    assert list(stored_books(site)) == site.days[-3:-1]
    send(site, -1, WHOLE if "add up" in said else text + "\n")
    site.run("ingest")


def test_cash_may_go_only_where_a_total_shows_that_it_has(site):
    without_total = WHOLE.replace("Total,,,100\n", "")
    send(site, -3, without_total)
    send(site, -2, without_total.replace("Cash,,,30\n", ""))
    assert "lacks the cash" in site.error("ingest", status=3)
    send(site, -2, WHOLE.replace("Cash,,,30\n", "").replace("100", "70"))
    send(site, -1, WHOLE.replace("BBB,4,5,20\nCash,,,30", "Cash,,,50"))
    site.run("ingest")
    assert stored_books(site)[site.days[-1]] == {"AAA": 10, "USD": 50}


def test_a_withdrawn_statement_takes_its_book_and_prices_with_it(site):
    site.deliver(site.closes.assign(BBB=site.closes.BBB[:-2]))
    price = site.closes.BBB.iloc[-3]
    line = f"Symbol,Quantity,Last Price\nAAA,1,{site.closes.AAA.iloc[-2]}\nBBB,%d,%f\n"
    send(site, -2, line % (4, price))
    site.run("ingest")
    wrong = site.write(f"statements/{site.days[-2]} (1).csv", line % (900, 1.2 * price))
    site.backfill(-1)
    site.run("ingest", wrong, "--withdraw", "--reason", "It is a test account's")
    site.run("rerun", "--outdated")
    assert stored_books(site) == {site.days[-2]: {"AAA": 1, "BBB": 4}}
    assert site.export("prices", symbol="BBB").close.iloc[-1] == price
    assert site.export("days").net_value.iloc[-1] == pytest.approx(
        site.closes.AAA.iloc[-1] + 4 * price
    )
    site.run("verify")
    site.run("ingest", wrong, "--accept", "--reason", "It was right after all")
    assert stored_books(site)[site.days[-2]]["BBB"] == 900


def test_a_deleted_trade_list_can_be_withdrawn(site):
    site.configure(portfolios=[{"name": "main", "trades": "trades"}])
    send_trades(site, [(site.days[-3], "AAA", 5)], "trades/a.csv")
    wrong = send_trades(site, [(site.days[-2], "BBB", 7)], "trades/b.csv")
    site.run("ingest")
    wrong.unlink()
    site.run("ingest", wrong, "--withdraw", "--reason", "Not ours")
    assert stored_books(site) == {site.days[-3]: {"AAA": 5}}
    assert "no portfolio has" in site.error(
        "ingest", "x.csv", "--withdraw", "--reason", "?", status=2
    )
    site.run("ingest", wrong, "--withdraw", status=2)


def test_one_with_no_check_is_unproven_until_its_layout_is_saved(site):
    path = send(site, -2, "Symbol,Shares\nAAA,10\n")
    site.night()
    assert site.findings().code.tolist().count("statement-unproven") == 1
    site.run("read", path, "--save", site.folder / "own.toml")
    site.configure(sources=[{"files": "statements/*", "layout": "own.toml"}])
    site.run("rerun", "--date", site.days[-1])
    assert site.findings("statement-unproven").empty


def test_a_line_that_fails_its_arithmetic_is_a_finding(site):
    close = site.closes.iloc[-1]
    rows = f"AAA,10,{close.AAA},{10 * close.AAA}\nBBB,4,1.5,{4 * close.BBB}\n"
    send(site, -1, f"Symbol,Quantity,Last Price,Market Value\n{rows}")
    site.run("run", "--date", site.days[-1])
    assert site.findings()[["code", "symbol"]].values.tolist() == [["statement-differs", "BBB"]]


def test_what_is_not_shown_to_be_a_share_takes_no_proxy_until_it_has_closes(site):
    site.set_main(proxy="AAA", max_uncovered=0.5)
    send(site, -2, "Symbol,Quantity,Market Value\nAAA,100,9000\nCCC,10,1000\n")
    site.backfill(-1)
    assert site.export("coverage", symbol="CCC").status.tolist() == ["excluded"]
    site.deliver(site.closes.BBB[-30:].to_frame("CCC"), "new.csv")
    site.run("verify")
    site.run("rerun", "--outdated")
    assert site.export("coverage", symbol="CCC").status.tolist() == ["proxied"]


def test_a_word_is_taught_as_its_refusal_says(site):
    send(site, -1, "Symbol,L/S,Quantity\nAAA,V,10\n")
    refusal = site.error("ingest", status=3)
    site.write("own.toml", re.search(r"sides = \{.*?\}", refusal)[0])
    site.configure(
        sources=[{"files": re.search(r'files = "(.*)"', refusal)[1], "layout": "own.toml"}]
    )
    site.run("ingest")
    assert stored_books(site) == {site.days[-1]: {"AAA": -10}}


def test_status_tells_of_statements_that_have_stopped(site):
    send(site, -46, WHOLE)
    site.backfill(-1)
    assert "no statement since" in " ".join(
        json.loads(site.run("status", "--json", status=1).stdout)["problems"]
    )


def test_a_standards_net_assets_are_the_nav(site):
    site.set_main(currency="EUR", regime="ucits")
    header, fee = TPT.replace("2024-06-28", site.days[-1]).splitlines()[:2]
    send(site, -1, f"{header}\n{fee.replace('-10', '1000')}\n")
    site.run("ingest")
    site.deliver(site.closes.assign(EURUSD=1.2))
    site.add_portfolio("other", {"AAA": 1}).run(
        "backfill", "--from", site.days[-1], "--to", site.days[-1]
    )
    assert site.export("fund").nav.tolist() == [1000]


def test_a_layout_is_replaced_as_its_refusal_says_and_older_files_stay_read(site, monkeypatch):
    monkeypatch.chdir(site.folder)
    site.run("read", send(site, -3, WHOLE), "--save", "layout.toml")
    site.configure(sources=[{"files": "statements/*", "layout": "layout.toml"}])
    site.run("ingest")
    send(site, -2, WHOLE.replace("Quantity", "Units"))
    refusal = site.error("ingest", status=3)
    site.run(*shlex.split(re.search(r"`riskbatch (read .*?)`", refusal)[1]))
    site.run("ingest")
    assert list(stored_books(site).values()) == [{"AAA": 10, "BBB": 4, "USD": 30}] * 2
