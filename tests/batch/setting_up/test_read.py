import json

import pytest

from tests.support.data import shared

STATEMENT = """Holdings as of 06/28/2024
Symbol,Name,Quantity,Last Price,Market Value,Accrued Interest,Currency,Rating
AAA,Alpha Inc,-100,10,-1000,,USD,A
XS0000000009,BETA 4.5% 09/20/2030,5000,98,4900,60,USD,B
Cash,,,,250,,USD,
Total,,,,4150,,,
"""


def read(site, text, *options, status=0, name="a (1).csv"):
    site.config.unlink(missing_ok=True)
    return site.run("read", site.write(name, text), *options, status=status)


def test_the_json_has_each_line_and_the_proof(site):
    found = json.loads(read(site, STATEMENT, "--json").stdout)
    assert (found["date"], found["currency"], found["proven"]) == ("2024-06-28", "USD", True)
    assert [(one["name"], one["holds"]) for one in found["checks"]] == [
        ("lines", True),
        ("totals", True),
    ]
    bond = {"coupon": 0.045, "maturity": "2030-09-20"}
    assert found["lines"] == [
        {"symbol": "AAA", "kind": "share", "quantity": -100, "currency": "USD", "value": -1000},
        {
            "symbol": "XS0000000009",
            "kind": "bond",
            "quantity": 5000,
            "currency": "USD",
            "value": 4960,
        }
        | bond,
        {"symbol": "USD", "kind": "cash", "quantity": 250, "currency": "USD", "value": 250},
    ]


def test_a_saved_layout_reads_the_same_and_refuses_what_no_longer_fits(site):
    saved = site.folder / "own.toml"
    shown = read(site, STATEMENT, "--save", saved).stdout
    assert all(
        text in shown for text in ('quantity = "Quantity"', "Ignored columns: Rating", "is proven")
    )
    assert (
        read(site, STATEMENT, "--json", "--layout", saved).stdout
        == read(site, STATEMENT, "--json").stdout
    )
    changes = {
        "lacks Quantity and has Units": STATEMENT.replace("Quantity", "Units"),
        "no date stands after 'as of'": STATEMENT.replace("Holdings as of", "Printed"),
        "says nothing of Way": STATEMENT.replace("Rating", "Way")
        .replace(",A\n", ",Long\n")
        .replace(",B\n", ",Short\n"),
    }
    for said, text in changes.items():
        assert said in read(site, text, "--layout", saved, status=3).stderr


def test_a_refused_file_still_gives_a_layout_to_correct(site):
    saved, text = site.folder / "own.toml", STATEMENT.replace("4150", "9150")
    assert 'files = "a (1).csv"' in read(site, text, "--save", saved, status=3).stderr
    saved.write_text("totals = false\n" + saved.read_text())
    read(site, text, "--layout", saved)


def test_a_file_with_no_date_or_check_is_shown_as_such(site):
    found = json.loads(read(site, "Symbol,Quantity\nAAA,5\n", "--json").stdout)
    assert (found["date"], found["proven"], found["lines"][0]["kind"]) == (None, False, "unknown")


def test_a_trade_list_gives_its_last_book(site):
    text = shared("cases/statements/trades_bill_and_option.csv").read_text()
    assert json.loads(read(site, text, "--json").stdout)["lines"][0]["maturity"] == "2024-06-20"
    assert all(worth in read(site, text).stdout for worth in ("9,875", "-200"))


@pytest.mark.parametrize("folder", ["holdings", "statements"])
def test_every_case_is_read_the_same_by_its_saved_layout(site, folder):
    saved = site.folder / "own.toml"
    for path in (one for one in shared(f"cases/{folder}").iterdir() if one.name != "expected.csv"):
        first = site.run("read", path, "--json", "--save", saved).stdout
        assert site.run("read", path, "--json", "--layout", saved).stdout == first
