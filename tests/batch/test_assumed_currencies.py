import pytest

from tests.support.books import CLOSES
from tests.support.rates import ECB, bond, with_curves


@pytest.fixture
def site(site):
    site.deliver(CLOSES[["EURUSD"]], "fx.csv")
    return with_curves(site, {"T": bond()}, {"T": 1e6, "AAA": 10, "USD": 5}, ECB=ECB)


def test_a_bond_with_no_currency_is_refused_where_its_holders_differ(site):
    site.add_portfolio("euros", {"T": 1e6}, currency="EUR")
    assert "set currency under [instruments.T]" in site.error(
        "backfill", "--from", site.days[-1], "--to", site.days[-1]
    )
    site.configure(instruments={"T": bond(currency="USD")}).backfill(-1)
    assert site.export("valuations", symbol="T").price.nunique() == 1


def test_a_share_is_in_doubt_and_cash_is_not(site):
    site.add_portfolio("euros", {"AAA": 10, "USD": 5}, currency="EUR").backfill(-1)
    found = site.findings("currency-conflict")
    assert found[["symbol", "severity"]].values.tolist() == [["AAA", "act"]] * 2


def test_so_is_one_that_moves_to_a_portfolio_in_another_currency(site):
    site.add_portfolio("euros", {}, currency="EUR")
    site.write("main.csv", f"date,symbol,quantity\n2021-01-04,T,9\n{site.days[-1]},BBB,9\n")
    site.write("book1.csv", f"date,symbol,quantity\n2021-01-04,EUR,9\n{site.days[-1]},T,9\n")
    assert "set currency under [instruments.T]" in site.backfill(-1, status=3).output
