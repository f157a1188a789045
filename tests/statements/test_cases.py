"""Files in the layouts of real brokers and funds, with the truth beside them."""

import pandas as pd
import pytest

from riskbatch.batch.dates import as_date
from riskbatch.instruments.share import SHARE
from riskbatch.statements.entries import Reader
from riskbatch.statements.reading import File, read_file
from riskbatch.tables.format import FileFormat
from tests.support.data import shared

STATEMENTS = [
    *("ark_holdings.csv", "cash_by_currency.csv", "degiro_portfolio.csv", "fidelity_positions.csv"),
    *("ib_activity_statement.csv", "ib_flex_positions.csv", "ishares_bonds.csv"),
    *("ishares_equity.csv", "schwab_positions.csv", "spdr_holdings.xlsx"),
]
TRADES = [
    "ib_activity_trades.csv",
    "ib_flex_trades.csv",
    "saxo_transactions.csv",
    "trading212_trades.csv",
]


@pytest.mark.parametrize("name", STATEMENTS + TRADES)
def test_each_is_read_rightly(site, name):
    truth = pd.read_csv(shared("cases/holdings/expected.csv")).query("file == @name")
    site.write(name, shared(f"cases/holdings/{name}").read_bytes())
    site.configure(portfolios=[{"name": "main", "trades" if name in TRADES else "positions": name}])
    if truth.date.isna().all():
        assert "date = 2024-06-28" in site.error("ingest", status=3)
        site.configure(sources=[{"files": name, "date": "2024-03-28"}])
    site.run("ingest")
    found = site.export("positions")
    found = found[found.date == found.date.max()]
    assert set(found.date) == set(truth.date.fillna("2024-03-28"))
    # An export keeps a spreadsheet from taking a leading dash for a formula.
    assert dict(zip(found.symbol.str.lstrip("'"), found.quantity, strict=True)) == dict(
        zip(truth.symbol, truth.quantity, strict=True)
    )


@pytest.mark.parametrize("name", TRADES)
def test_a_trade_list_is_no_book(site, name):
    site.write("main.csv", shared(f"cases/holdings/{name}").read_bytes())
    assert "give it as trades under [[portfolios]]" in site.error("ingest", status=3)


LAYOUTS = [
    *("accounting_appraisal_2024-03-28.csv", "bond_unknown_headers.csv", "custodian_subtotals.csv"),
    *("bonds_without_codes_2024-03-28.csv", "custodian_currencies_20240402.csv", "line_dates.csv"),
    *("fund_collateral.csv", "fund_empty_line.csv", "fund_prices_in_dollars.csv", "money_fund.csv"),
    *("fund_with_future.json", "low_coupons.csv", "mortgages_2024-03-28.csv", "prime_broker.csv"),
    *("side_column.csv", "flex.xml", "flex_sections.csv", "tripartite.xlsx"),
]


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_line_has_its_kind_size_and_terms(name):
    truth = pd.read_csv(shared("cases/statements/expected.csv"), keep_default_na=False).query(
        "file == @name"
    )
    file = File(name, shared(f"cases/statements/{name}").read_bytes(), FileFormat(), 10)
    found, _ = read_file(file, Reader(None, "USD", {}), None)
    ((day, book),) = found.books.items()
    assert {str(as_date(day))} == set(truth.date)
    for (symbol, held), true in zip(book.items(), truth.itertuples(), strict=True):
        terms = found.described.get(symbol, SHARE)
        kind = "cash" if held.is_cash else getattr(terms, "seems", None) or terms.kind
        currency = held.currency or "USD" * (kind == "cash")
        assert (held.quantity, currency) == (true.quantity, true.currency)
        assert kind == true.kind or (true.kind == "any" and (kind == "unknown" or terms.ignoring))
        if true.kind == "bond":
            assert (terms.coupon, str(terms.maturity), terms.ignoring) == (
                float(true.coupon),
                true.maturity,
                None,
            )
