import pytest

from riskbatch.errors import FileError

DEALT = [("2024-06-17", "AAA", 100), ("2024-06-18", "AAA", -40)]
SAME_TRADES = {
    "signed": "Date,Symbol,Quantity,Commission\n2024-06-17,AAA,100,1\n2024-06-18,AAA,-40,1\n",
    "a side": "Date,Ticker,Side,Qty\n2024-06-17,AAA,B,100\n2024-06-18,AAA,S,40\n",
    "a side and a sign": "Date,Ticker,Side,Qty\n2024-06-17,AAA,BOT,100\n2024-06-18,AAA,SLD,-40\n",
    "dividends, fees and payments": """Date,Action,Symbol,Quantity,Price,Amount
06/17/2024,Buy,AAA,100,10,-1000
06/17/2024,Qualified Dividend,AAA,100,0.2,20
06/17/2024,ADR Mgmt Fee,AAA,,,-1
06/17/2024,Wire Received,,,,5000
06/20/2024 as of 06/18/2024,Sell,AAA,40,11,440
""",
    "sentences": """Run Date,Action,Symbol,Quantity,Settlement Date
06/17/2024,YOU BOUGHT ALPHA DIVIDEND FUND (AAA),AAA,100,06/18/2024
06/17/2024,DIVIDEND RECEIVED BEST BUY (BBB),BBB,0,
06/18/2024,YOU SOLD ALPHA DIVIDEND FUND (AAA),AAA,-40,06/20/2024
""",
    "settlement first": """Settle Date,Trade Date,Symbol,Buy/Sell,Shares
2024-06-19,2024-06-17,AAA,Buy,100
2024-06-20,2024-06-18,AAA,Sell Short,40
""",
    "orders": """Filled Time,Symbol,Side,Status,Quantity
2024-06-17 10:00:00,AAA,Buy,Filled,100
2024-06-17 11:00:00,AAA,Buy,Cancelled,500
2024-06-18 10:00:00,AAA,Sell,Filled,40
""",
    "sides in the description": """Date,Description,Quantity,Symbol,Commission,Amount
06/17/2024,Bought 100 AAA @ 10,100,AAA,0,-1000
06/17/2024,BEST BUY DIVIDEND,,BBB,,3
06/18/2024,Sold 40 AAA @ 11,40,AAA,0,440
""",
    "quantities in a comment": """Type,Time,Symbol,Comment,Amount
Stock purchase,2024-06-17,AAA,OPEN BUY 100 @ 10.5,-1050
Stock sale,2024-06-18,AAA,CLOSE BUY 40/100 @ 11.5,460
""",
    "a name with other words in it": """Run Date,Action,Symbol,Quantity
06/17/2024,YOU BOUGHT ALPHA SHORT TERM REVERSE FUND,AAA,100
06/18/2024,YOU SOLD ALPHA SHORT TERM REVERSE FUND,AAA,-40
06/18/2024,LONG-TERM CAP GAIN,AAA,5
06/18/2024,OEXP,AAA,2S
""",
    "a side only for orders": """Type,Timestamp,Buy / Sell,Ticker,Quantity
ORDER,2024-06-17,BUY,AAA,100
DIVIDEND,2024-06-17,,AAA,100
ORDER,2024-06-18,SELL,AAA,40
""",
    "payments with a quantity": """Date,Transaction,Symbol,Quantity
2024-06-17,Savings plan,AAA,100
2024-06-17,Debit,,1
2024-06-18,Sell,AAA,40
""",
    "an order filled in part": """Symbol,Side,Status,Filled,Quantity,Filled Time
AAA,Buy,Cancelled,100,300,2024-06-17
AAA,Buy,Cancelled,0,300,
AAA,Sell,Filled,40,40,2024-06-18
""",
    "orders, and then their fills": """Order History
Date,Side,Qty,Symbol,Status
2024-06-17,BUY,100,AAA,FILLED

Trade History
Exec Time,Side,Qty,Symbol
2024-06-17,BUY,100,AAA
2024-06-18,SELL,-40,AAA
""",
    "values and order numbers": """Date,Symbol,Quantity,Price,Local value,Order ID
2024-06-17,AAA,100,10,-1000,a1
2024-06-18,AAA,-40,11,440,a2
""",
    "withdrawn orders": """Orderart;Ausführungsdatum;Kürzel;Stück;Status
Kauf;17.06.2024;AAA;100;Ausgeführt
Kauf;17.06.2024;AAA;7;Storniert
Verkauf;18.06.2024;AAA;40;Ausgeführt
""",
    "initials": """Data operazione,Ticker,Segno,Quantità,Commissioni banca
17/06/2024,AAA,A,100,1
18/06/2024,AAA,V,40,1
""",
    "German": "Datum;Typ;Kürzel;Stück\n17.06.2024;Kauf;AAA;100\n18.06.2024;Verkauf;AAA;40\n",
}


@pytest.mark.parametrize("layout", SAME_TRADES)
def test_each_layout_gives_the_same_trades(trades, layout):
    assert trades(SAME_TRADES[layout]) == DEALT


@pytest.mark.parametrize("layout", SAME_TRADES)
def test_none_is_taken_for_a_book(books, layout):
    with pytest.raises(FileError, match="give it as trades"):
        books(SAME_TRADES[layout])


def test_a_word_that_is_no_side_is_refused_and_can_be_settled(trades):
    text = SAME_TRADES["a side"] + "2024-06-19,AAA,XQ,5\n"
    with pytest.raises(FileError, match=r"line 4: 'XQ' is not known.*actions = "):
        trades(text)
    assert trades(text, layout={"actions": {"XQ": "sell"}}) == [*DEALT, ("2024-06-19", "AAA", -5)]


def test_sales_with_no_sign_and_no_side_are_refused(trades):
    text = "Date,Symbol,Quantity,Amount,Way\n2024-06-17,AAA,100,-9,B\n2024-06-18,AAA,40,4,S\n"
    with pytest.raises(FileError, match=r"every quantity is positive.*columns\.side"):
        trades(text)
    assert trades(text, columns={"side": "Way"}) == DEALT


def test_a_column_of_buys_and_sells_is_known_by_its_cells(trades, books):
    text = "Date,Symbol,Quantity,Way\n2024-06-17,AAA,100,Buy\n2024-06-18,BBB,40,Sell\n"
    assert trades(text) == [DEALT[0], ("2024-06-18", "BBB", -40)]
    with pytest.raises(FileError, match="give it as trades"):
        books(text)


def test_trades_with_dates_of_their_own_never_take_the_files(trades):
    text = "When,Symbol,Side,Quantity\n2024-06-17,AAA,Buy,100\n2024-06-18,AAA,Sell,40\n"
    with pytest.raises(FileError, match=r'columns\.date = "When"'):
        trades(text, name="2024-06-28.csv")
    assert trades(text, columns={"date": "When"}) == DEALT


@pytest.mark.parametrize(
    "text",
    [
        "Date,Instrument,Description,Trans Code,Quantity\n6/17/2024,AAA,Alpha,Buy,100\n"
        "6/17/2024,AAA,AAA 9/20/2024 Put $12.50,STO,2\n",
        "Exec Time,Side,Qty,Symbol,Exp,Strike,Type\n6/17/2024,BUY,+100,AAA,,,STOCK\n"
        ",SELL,-2,AAA,20 SEP 24,12.5,PUT\n",
    ],
)
def test_an_option_under_its_underlyings_ticker_is_no_share(trades, text):
    assert trades(text) == [DEALT[0], ("2024-06-17", "AAA240920P00012500", -2)]


def test_an_option_with_no_sure_expiry_is_refused(trades):
    text = "Date,Side,Qty,Symbol,Exp,Strike,Type\n2024-06-17,SELL,2,AAA,09/06/2024,12.5,PUT\n"
    with pytest.raises(FileError, match=r"line 2: .* no sure day.*date_order"):
        trades(text)
    assert trades(text, date_order="mdy") == [("2024-06-17", "AAA240906P00012500", -2)]


def test_a_contract_notes_number_can_be_named_as_the_side(trades):
    text = "Date,Note,Symbol,Quantity\n2024-06-17,B71,AAA,100\n2024-06-18,S72,AAA,40\n"
    assert trades(text, columns={"side": "Note"}) == DEALT


def test_closing_a_position_is_no_purchase(trades):
    text = "Date,Type,Symbol,Units\n2024-06-17,Opened,AAA,9\n2024-06-18,Position closed,AAA,9\n"
    with pytest.raises(FileError, match="line 3: closes a position"):
        trades(text)


def test_an_isin_after_a_name(trades):
    text = "Date,Security / ISIN,Side,Quantity\n2024-06-17,Alpha / ISIN IE0000000011,Buy,3\n"
    assert trades(text) == [("2024-06-17", "IE0000000011", 3)]


def test_a_statement_is_no_trade_list(trades):
    with pytest.raises(FileError, match="give it as positions"):
        trades("Date,Symbol,Quantity,Market Value\n2024-06-17,AAA,100,1000\n")
