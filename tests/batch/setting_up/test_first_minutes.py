"""From a statement to a report, as a new user goes."""

import pytest
from click.testing import CliRunner

from riskbatch.cli import riskbatch
from tests.support.data import invented_closes
from tests.support.rates import invented_curve
from tests.support.sites import TestSite
from tests.support.statements import send_statement, send_trades, stored_books

CLOSES = invented_closes(("AAA", "BBB"))
STATEMENT = f"""Holdings as of 06/30/2021

Symbol,ISIN,Description,Quantity,Last Price,Market Value,Currency
AAA,,Alpha Inc,100,{CLOSES.AAA.iloc[-1]},{100 * CLOSES.AAA.iloc[-1]:.2f},USD
,DE000000BB22,Beta AG,50,{CLOSES.BBB.iloc[-1]},,EUR
912828ZZ1,,US TREASURY NOTE 4% 06/30/2028,10000,99,9900,USD
Cash,,,,,500,USD
"""


def init(folder, text, *options, name="Positions [1].csv", status=0):
    (folder / name).write_text(text)
    arguments = ["init", str(folder / "risk"), "--positions", str(folder / name), *options]
    result = CliRunner().invoke(riskbatch, arguments, catch_exceptions=False)
    assert result.exit_code == status, result.output
    site = TestSite.__new__(TestSite)
    site.folder, site.config = folder / "risk", folder / "risk/riskbatch.toml"
    site.write(
        "riskbatch.toml",
        site.config.read_text().replace("[prices]", "[prices]\nsettle_seconds = 0"),
    )
    return site, result.output


def row_of(symbol, output):
    (row,) = (line for line in output.splitlines() if line.startswith(f"{symbol} "))
    return " ".join(row.split())


def test_doing_what_check_says_leads_to_a_report(tmp_path):
    site, said = init(tmp_path, STATEMENT, "--currency", "usd")
    assert "Read 4 holdings of 2021-06-30" in said
    assert "max_uncovered = 0.05" in site.config.read_text()
    table = site.run("check", status=1).stdout
    assert "100 share in USD AAA has 1 close" in row_of("AAA", table)
    assert "or anything else; no rate converts EUR" in row_of("DE000000BB22", table)
    assert "give that entry this isin" in row_of("DE000000BB22", table)
    assert "to 2028-06-30, coupon 4% curve UST has no quotes" in row_of("912828ZZ1", table)
    assert row_of("USD", table) == "USD 500 cash in USD nothing"

    site.deliver(CLOSES.assign(EURUSD=1.2))
    site.deliver(invented_curve(), "daily-treasury-rates.csv")
    site.write(
        "riskbatch.toml", site.config.read_text() + '[instruments.BBB]\nisin = "DE000000BB22"\n'
    )
    assert row_of("BBB", site.run("check").stdout) == "BBB 50 share in EUR nothing"
    site.run("run", "--date", "2021-06-30")
    worth = CLOSES.iloc[-1] @ [100, 50 * 1.2] + 9900 + 500
    assert site.export("days").net_value.iloc[-1] == pytest.approx(worth)


def test_a_statement_with_no_date_is_given_one(tmp_path):
    site, _ = init(tmp_path, "Symbol,Shares\nAAA,1\n", "--date", "2021-06-30")
    site.run("ingest")
    assert stored_books(site) == {"2021-06-30": {"AAA": 1}}


def test_a_trade_list_becomes_trades(tmp_path):
    site, _ = init(tmp_path, "Date,Symbol,Side,Qty\n2021-06-29,AAA,Buy,5\n2021-06-30,AAA,Sell,2\n")
    site.run("ingest")
    assert stored_books(site)["2021-06-30"] == {"AAA": 3}


def test_a_refused_statement_gets_a_site_for_its_setting(tmp_path):
    site, said = init(tmp_path, "Thing,How many\nAAA,5\n", name="2021-06-30.csv", status=3)
    assert "columns.symbol and columns.quantity" in said
    mend = (
        '[[sources]]\nfiles = "2021-06-30.csv"\ncolumns = { symbol = "Thing", '
        'quantity = "How many" }\n'
    )
    site.write("riskbatch.toml", site.config.read_text() + mend)
    site.run("ingest")
    assert stored_books(site) == {"2021-06-30": {"AAA": 5}}


def test_a_dry_run_shows_how_a_file_would_be_read(site):
    statement = send_statement(site, site.days[-1], {"AAA": 10}, {"AAA": 7})
    assert (
        row_of("    AAA", site.run("ingest", statement, "--dry-run").stdout)
        == "AAA 10 7 70.00 share"
    )
    trades = send_trades(site, [(site.days[-2], "AAA", 5), (site.days[-1], "AAA", -2)])
    shown = site.run("ingest", trades, "--dry-run").stdout
    assert "2 trades" in shown
    assert row_of("    AAA", shown) == "AAA 3 unknown"
    assert "it lists positions, not prices" in site.error("ingest", statement)
    assert site.export("prices").empty
