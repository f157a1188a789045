from datetime import date

import pytest

from riskbatch.statements.option_symbols import option_named

DAY = date(2024, 6, 28).toordinal()


@pytest.mark.parametrize(
    "symbol",
    [
        *("AAA   240920P00187500", "AAA240920P00187500", "O:AAA240920P00187500"),
        *(" -AAA240920P187.5", ".AAA240920P187.5", "AAA_092024P187.5", "AAA 20SEP24 187.5 P"),
        *("AAA 09/20/2024 187.50 P", "AAA US 09/20/24 P187.5 Equity", "AAA Sep 20 '24 $187.50 Put"),
    ],
)
def test_an_options_symbol_gives_its_terms(symbol):
    assert option_named(symbol) == ("AAA", date(2024, 9, 20), 187.5, False)


@pytest.mark.parametrize("text", ["AAA", "US0378331005", "AAA241320C00100000", "AAA 4.5 09/20/24"])
def test_other_symbols_give_none(text):
    assert option_named(text) is None


def described(read, line, header="Symbol,Description,Asset Class,Quantity,Price,Market Value"):
    (terms,) = read(f"{header}\n{line}\n").described.values()
    return terms


def test_options_on_shares_are_american_and_on_indices_european(read):
    share = described(read, "AAA240920C00100000,,Option,2,3.5,700")
    index = described(read, "SPXW240920P05000000,,Option,-1,40,-4000")
    assert (share.exercise, share.multiplier, share.right) == ("american", 100, "call")
    assert (index.exercise, index.underlying, index.strike) == ("european", "SPX", 5000)


@pytest.mark.parametrize(
    ("name", "coupon", "day_count"),
    [
        ("US TREASURY NOTE 4.25% 05/15/2030", 0.0425, "ACT/ACT"),
        ("ALPHA CORP 4 3/8 05/15/30", 0.04375, "30/360"),
        ("US TREASURY BILL DUE 05/15/2030", 0, "ACT/ACT"),
    ],
)
def test_a_bonds_name_gives_its_terms(read, name, coupon, day_count):
    bond = described(read, f"000000AA1,{name},Fixed Income,10000,98.5,9850")
    assert (bond.kind, bond.maturity, bond.day_count) == ("bond", date(2030, 5, 15), day_count)
    assert bond.coupon == pytest.approx(coupon)


def test_columns_give_terms_and_labels(read):
    header = "ISIN,Issuer,Sector,Par Value,Coupon (%),Maturity,Currency"
    bond = described(read, "DE000000AA11,Alpha AG,Banks,5000,0.1,2031-02-15,EUR", header)
    assert (bond.coupon, bond.frequency, bond.issuer, bond.sector) == (
        0.001,
        1,
        "Alpha AG",
        "Banks",
    )
    header = "Symbol,Asset Class,Quantity,Multiplier,Expiry"
    future = described(read, "ESU4,FUT,-2,50,2024-09-20", header)
    assert (future.kind, future.multiplier, future.expiry) == ("future", 50, date(2024, 9, 20))


@pytest.mark.parametrize("kind", ["Warrant", "Swap", "Futures", "Option", "Corporate Bond"])
def test_what_is_no_share_and_has_no_terms_is_never_priced_as_a_share(read, kind):
    assert described(read, f"000000AA1,Alpha,{kind},10,98.5,9.85").kind == "unknown"


def test_a_bond_fund_is_a_share(read):
    assert described(read, "BNDQ,Alpha Bond ETF,Fixed Income,10,72,720").kind == "share"


@pytest.mark.parametrize(
    ("text", "close"),
    [
        ("Symbol,Quantity,Last Price\nAAA,10,12\n", 12),
        ("Symbol,Quantity,Average Cost,Market Price\nAAA,10,7,12\n", 12),
        ("Symbol,Quantity,Price,Market Value\nAAA,10,12,120\n", 12),
        ("Symbol,Quantity,Cost Price\nAAA,10,7\n", None),
        ("Symbol,Quantity,Price,Date Acquired\nAAA,10,7,2020-01-15\n", None),
        ("date,symbol,quantity,price\n2024-06-28,AAA,10,7\n", None),
    ],
)
def test_a_market_price_is_a_close_and_a_cost_never(read, text, close):
    assert read(text).marks.get(("AAA", DAY), [None])[0] == close


def test_a_price_in_pence_is_told_by_its_value(read):
    found = read("Symbol,Quantity,Price,Market Value,Currency\nAAA,100,250,250,GBP\n")
    assert found.marks["AAA", DAY] == (250, "GBp")


def test_a_name_alone_shows_a_bond_or_a_bond_fund(read):
    header = "Symbol,Description,Quantity,Price"
    assert (
        described(read, "US0000000011,ALPHA 6.125% 10/24/2028,1000000,96.5", header).kind == "bond"
    )
    assert (
        described(read, "LONG,ALPHA 20+ YEAR TREASURY BOND ETF,10,96", header).asset_class
        == "rates"
    )
