"""Invented statements, each with one thing that could be misread."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskbatch.errors import FileError
from riskbatch.statements.entries import Reader
from riskbatch.statements.reading import File, read_file
from riskbatch.tables.format import FileFormat

TWO = {"AAA": 100, "BBB": 50}
SAME_TWO = {
    "titles, a total and small print": """Holdings report
Account,12345

Symbol,Description,Quantity,Price,Market Value
AAA,Alpha Inc,100,10.00,"$1,000.00"
BBB,Beta Corp,50,20.00,"$1,000.00"
Total,,150,,"$2,000.00"

"Prices are delayed by 15 minutes, and past returns say nothing of those to come."
""",
    "sections with subtotals": """Symbol,Name,Shares,Value
Equities
AAA,Alpha Inc,100,1000
,Total Equities,100,1000
Funds
BBB,Beta Total Market ETF,50,1000
,Total Funds,50,1000
,Grand Total,150,2000
""",
    "a header for each section": """Stocks
Symbol,Quantity,Last Price,Market Value
AAA,100,10,1000
Stocks Total,,,1000

ETFs
Symbol,Description,Quantity,Market Value
BBB,Beta ETF,50,1000
""",
    "lots with their dates": """Symbol,Date Acquired,Quantity,Cost Basis
AAA,01/15/2020,60,500
AAA,03/20/2021,40,450
BBB,07/14/2022,50,900
""",
    "lots with a plain date and a cost": """Date,Symbol,Quantity,Cost Basis,Market Value
2020-01-15,AAA,60,500,600
2021-03-20,AAA,40,450,400
2022-07-14,BBB,50,900,1000
""",
    "two equal lots": """Symbol,Purchase Date,Shares,Price Paid
AAA,2020-01-15,50,5
AAA,2020-01-15,50,5
BBB,2022-07-14,50,9
""",
    "summaries above their lots": """Symbol,Level,Quantity,Market Value
AAA,Summary,100,1000
AAA,Lot,60,600
AAA,Lot,40,400
BBB,Summary,50,1000
BBB,Lot,50,1000
""",
    "summaries with no date": """Symbol,Open Date,Quantity,Market Value
AAA,Various,100,1000
AAA,2020-01-15,60,600
AAA,2021-03-20,40,400
BBB,2022-07-14,50,1000
""",
    "nameless lots": """Symbol,Acquired,Quantity,Market Value
AAA,,100,1000
,2020-01-15,60,600
,2021-03-20,40,400
BBB,,50,1000
""",
    "lots with a date for a symbol": """Symbol,Last Price,Quantity,Price Paid,Value
AAA,10,100,5,1000
  01/15/2020,10,60,5,600
  03/20/2021,10,40,5,400
BBB,20,50,9,1000
""",
    "the symbol on the first lot only": """Symbol,Acquired,Quantity,Market Value
AAA,2020-01-15,60,600
,2021-03-20,40,400
BBB,2022-07-14,50,1000
""",
    "a total under each holding's lots": """Symbol,Acquired,Quantity,Market Value
AAA,2020-01-15,60,600
AAA,2021-03-20,40,400
AAA Total,,100,1000
BBB,2022-07-14,50,1000
BBB Total,,50,1000
""",
    "accounts": """Account Number,Symbol,Quantity,Current Value
X1,AAA,50,500
X2,AAA,50,500
X2,BBB,50,1000
""",
    "accounts and their sum": """Account,Symbol,Quantity,Market Value
X1,AAA,70,700
X2,AAA,30,300
X2,BBB,50,1000
All Accounts,AAA,100,1000
All Accounts,BBB,50,1000
""",
    "a table for each account": """Account 111
Symbol,Quantity,Market Value
AAA,50,500

Account 222
Symbol,Quantity,Market Value
AAA,50,500
BBB,50,1000
""",
    "a summary table and a table of lots": """Symbol,Quantity,Market Value
AAA,100,1000
BBB,50,1000

Tax lots
Symbol,Acquired,Quantity,Cost
AAA,2020-01-15,60,300
AAA,2021-03-20,40,200
BBB,2022-07-14,50,900
""",
    "holdings and then trades": """Symbol,Shares,Share Price,Total Value
AAA,100,10,1000
BBB,50,20,1000

Trade Date,Transaction Type,Symbol,Shares,Share Price,Commissions
2024-06-03,Buy,AAA,10,9,0
2024-06-04,Sell,BBB,-5,21,0
""",
    "the fund's ticker first": """Fund Ticker,Ticker,Name,Shares,Weight
FUND,AAA,Alpha Inc,100,50%
FUND,BBB,Beta Corp,50,50%
""",
    "the fund's ticker under the plainer name": """Ticker,Holding Ticker,Shares Held
FUND,AAA,100
FUND,BBB,50
""",
    "a name under a header that could be a ticker's": """Security,Code,Units,Market Value
Alpha Inc,AAA,100,1000
Beta Corp,BBB,50,1000
""",
    "German": """Depotbestand
Bezeichnung;Kürzel;Stück;Kurs;Kurswert;Währung
Alpha AG;AAA;100;10,00;1.000,00;EUR
Beta SE;BBB;50;20,00;1.000,00;EUR
Summe;;;;2.000,00;EUR
""",
    "percentages beside amounts": """Ticker,% of Shares,Shares,Market Value (%),Market Value
AAA,0.1,100,50,1000
BBB,0.2,50,50,1000
""",
    "a summary of classes first": """Asset Class,Value,Weight
Equity,2000,100

Symbol,Quantity,Value
AAA,100,1000
BBB,50,1000
""",
}


@pytest.mark.parametrize("layout", SAME_TWO)
def test_each_layout_gives_the_same_book(books, layout):
    assert books(SAME_TWO[layout]) == {"2024-06-28": TWO}


def test_a_ticker_is_preferred_to_an_isin_and_that_to_a_cusip(book):
    text = """Name,CUSIP,ISIN,Ticker,Quantity
Alpha Inc,000000AA1,US000000AA11,AAA,1
Beta Corp,000000BB2,US000000BB22,-,2
Gamma Ltd,000000CC3,,,3
"""
    assert book(text) == {"AAA": 1, "US000000BB22": 2, "000000CC3": 3}


def test_tickers_that_look_like_other_things(book):
    text = """Symbol,Description,Quantity,Price,Market Value
NA,National Alpha,1,90,90
CASH,Cashmere Financial Inc,2,50,100
NOK,Nokorp Oyj,3,4,12
TOTAL,Total SE,4,60,240
TRUE,True Motors,5,3,15
0005,Harbour Bank,6,60,360
"""
    assert book(text) == {"NA": 1, "CASH": 2, "NOK": 3, "TOTAL": 4, "TRUE": 5, "0005": 6}


@pytest.mark.parametrize(
    "line",
    ["AAA,-100,,-1000", "AAA,(100),,(1000)", "AAA,100-,,1000-", "AAA,100,Short,1000"],
)
def test_a_short(read, line):
    (book,) = read(f"Symbol,Quantity,Side,Market Value\n{line}\nBBB,5,Long,50\n").books.values()
    assert (book["AAA"].quantity, book["AAA"].worth, book["BBB"].quantity) == (-100, -1000, 5)


@pytest.mark.parametrize(
    ("line", "cash"),
    [
        ("Cash & Cash Investments,--,--,--,250,", {"USD": 250}),
        ("XMMXX**,HELD IN MONEY MARKET,,,250,", {"USD": 250}),
        ("CASH_EUR,Euro,250,1.07,267.5,", {"EUR": 250}),
        ("EUR,EUR CASH,250,107,267.5,EUR", {"EUR": 250}),
        ("NOK,Cash,250,1,250,NOK", {"NOK": 250}),
        (",Cash (GBP),,,250,GBP", {"GBP": 250}),
        (",Cash,,,-250,\n,Pending Activity,,,50,", {"USD": -200}),
    ],
)
def test_cash(read, line, cash):
    text = f"Symbol,Description,Quantity,Price,Market Value,Currency\nAAA,Alpha,1,9,9,USD\n{line}\n"
    (book,) = read(text).books.values()
    assert {code: held.quantity for code, held in book.items() if held.is_cash} == cash
    assert len(book) == 2


def test_each_line_keeps_its_currency(read):
    text = "Symbol,Quantity,Market Value,Currency\nAAA,1,9,USD\nBBB,2,8,CAD\nCash,,5,CAD\n"
    (book,) = read(text).books.values()
    assert {key: held.currency for key, held in book.items()} == {
        "AAA": "USD",
        "BBB": "CAD",
        "CAD": "CAD",
    }


REFUSALS = {
    "names alone": (
        "Company,Shares\nAlpha Inc,100\nBeta Corp,50\n",
        "line 2: 'Alpha Inc' is a name.*symbols",
        {"symbols": {"Alpha Inc": "AAA", "Beta Corp": "BBB"}},
    ),
    "unknown headers": (
        "Thing,How many\nAAA,100\nBBB,50\n",
        "line 1: no header.*columns.symbol and columns.quantity",
        {"columns": {"symbol": "Thing", "quantity": "How many"}},
    ),
    "two quantities": (
        "Symbol,Shares,Units\nAAA,100,7\nBBB,50,8\n",
        "could each be the quantity.*columns.quantity",
        {"columns": {"quantity": "Shares"}},
    ),
    "one ticker on two exchanges": (
        "Ticker,Name,Shares,Currency\nAAA,Alpha,100,USD\nAAA,Beta,50,CAD\n",
        "line 3: CAD is a second currency for AAA.*symbols",
        {"symbols": {"Beta": "BBB"}},
    ),
    "values in another currency": (
        "Ticker,Market Value,Currency\nAAA,100,USD\nBBB,50,CAD\n",
        "line 3: has a value and no quantity.*columns.value",
        {"columns": {"value": "Market Value"}},
    ),
    "what looks like trades": (
        "Symbol,Quantity,Commission\nAAA,100,1\nBBB,50,1\n",
        'list of trades.*holds = "positions"',
        {"holds": "positions"},
    ),
}


@pytest.mark.parametrize("case", REFUSALS)
def test_a_refusal_names_a_setting_that_settles_it(book, case):
    text, message, settings = REFUSALS[case]
    with pytest.raises(FileError, match=message):
        book(text)
    assert book(text, **settings) == TWO


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("AAA,100,9\nBBB,#REF!,8\n", "line 3"),
        ("AAA,100,9\nBBB,fifty,8\n", "line 3"),
        ("AAA,100,9\n,7,8\n", "line 3: has a quantity and no symbol"),
        ("AAA,100,9\nAAA,100,9\n", "line 3: repeats AAA from line 2"),
        ("AAA,1,000,9\n", "line 2.*beyond the last header"),
        ("AAA,100,9\nBBB,50,8\nCCC,2", "line 4: the file seems cut short"),
        ("", "holds no positions"),
    ],
)
def test_a_damaged_line_is_refused(book, lines, message):
    with pytest.raises(FileError, match=message):
        book(f"Symbol,Quantity,Market Value\n{lines}")


def test_a_row_filter_picks_one_account(book):
    assert book(SAME_TWO["accounts"], rows={"Account Number": "X1"}) == {"AAA": 50}


LOTS = st.lists(st.integers(1, 5000), min_size=1, max_size=4)


@given(
    st.dictionaries(st.from_regex(r"Q[A-Z]{3}", fullmatch=True), LOTS, min_size=1, max_size=5),
    st.permutations(range(5)),
    st.booleans(),
    st.sampled_from(",;\t"),
)
def test_lots_add_up_in_any_order_of_columns(lots, order, with_summaries, separator):
    rows = [["Symbol", "Date Acquired", "Quantity", "Market Value", "Cost Basis"]]
    for symbol, sizes in lots.items():
        rows += [[symbol, "", sum(sizes), 3 * sum(sizes), 1]] * with_summaries
        rows += [[symbol, f"2020-01-1{at}", size, 3 * size, 1] for at, size in enumerate(sizes)]
    text = "".join(separator.join(str(row[at]) for at in order) + "\n" for row in rows)
    found, _ = read_file(
        File("2024-06-28.csv", text.encode(), FileFormat(), 1), Reader("", "USD", {}), None
    )
    (book,) = found.books.values()
    assert {key: held.quantity for key, held in book.items()} == {
        key: sum(sizes) for key, sizes in lots.items()
    }
