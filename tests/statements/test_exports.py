"""Habits of brokers' and funds' exports that make a wrong book look right."""

import pytest

from riskbatch.errors import FileError

DAY = "2024-06-28"
BOOKS = {
    "a type of account that is short": (
        "Symbol,Type,Quantity,Price,Value\nAAA,Margin,3,2,6\nBBB,Short,4,2,8\n",
        {"AAA": 3, "BBB": -4},
    ),
    "shorts under a heading, and cash below them": (
        "Symbol,Quantity,Price,Value\nAAA,3,2,6\nShort Positions,,,\nBBB,4,2,8\nCASH,9,1,9\n",
        {"AAA": 3, "BBB": -4, "USD": 9},
    ),
    "a table of shorts with a total that has no sign": (
        "Long positions\nSymbol,Quantity,Price,Value\nAAA,3,2,6\nTotal long,,,6\n\n"
        "Securities sold short\nSymbol,Quantity,Price,Value\nBBB,4,2,8\nTotal short,,,8\n",
        {"AAA": 3, "BBB": -4},
    ),
    "short-term holdings": (
        "Symbol,Quantity,Price,Value\nAAA,3,2,6\nShort Term Investments,,,\nBBB,4,2,8\n",
        {"AAA": 3, "BBB": 4},
    ),
    "longs and shorts in columns of their own": (
        "Symbol,Long Qty,Short Qty,Price,Market Value\nAAA,3,,2,6\nBBB,,4,2,8\nCCC,3,1,2,4\n",
        {"AAA": 3, "BBB": -4, "CCC": 2},
    ),
    "holdings that are valued only in their subtotals, and again for all accounts": (
        "Record Type,Custody Account Name,Symbol,Quantity,Price,Market Value\n"
        + "".join(
            f"Holding Details,{account},AAA,3,,\nSub-Total,{account},AAA,3,2,6\n"
            f"Available Balance,{account},AAA,3,,\n"
            for account in ("Orchard Fund", "All")
        ),
        {"AAA": 3},
    ),
    "longs, and interest that was purchased": (
        "LongShortDescription,InvestID,Quantity,Market Value\nInvestments Long,AAA,3,9\n"
        "Investments Long,BBB,4,8\nInvestments Long,CCC,1,8\nInvestments Long,DDD,2,8\n"
        "Investments Long,EEE,2,8\nPurchasedAI,,,\n",
        {"AAA": 3, "BBB": 4, "CCC": 1, "DDD": 2, "EEE": 2},
    ),
    "one ticker on two exchanges, and one share under two SEDOLs": (
        "SEDOL,Holdings,Ticker,Shares\nB000001,Alpha Mining Co,1211,3\nB000002,Beta Motors "
        "Co,1211,4\n"
        "B000003,Gamma Co,600001,5\nB000004,Gamma Co,600001,6\n",
        {"B000001": 3, "B000002": 4, "600001": 11},
    ),
    "an account named like a total": (
        "Account Name,Ticker,Quantity\nTotal Orchard Fund,AAA,3\nGrowth Fund,BBB,4\n",
        {"AAA": 3, "BBB": 4},
    ),
    "a ticker that is a word for a total": (
        "Symbol,Quantity,Price\nSUM,3,20\nBBB,4,9\n",
        {"SUM": 3, "BBB": 4},
    ),
    "a total with a price": ("Symbol,Last Price,Quantity\nAAA,7,3\nTOTAL,7,3\n", {"AAA": 3}),
    "an account that happens to equal the others": (
        "".join(
            f"Account ...{number}\nSymbol,Quantity,Market Value\nAAA,{size},9\n\n"
            for number, size in ((111, 10), (222, 4), (333, 6))
        ),
        {"AAA": 20},
    ),
    "a label that is worth nothing": (
        "Symbol,Quantity,Market Value\nAAA,3,9\nOther Positions Value,--,0\n",
        {"AAA": 3},
    ),
    "lots of one holding, with notes": (
        "Symbol,Acquired,Quantity,Code\nAAA,2020-01-15,3,LT\nAAA,2024-01-15,4,ST\n",
        {"AAA": 7},
    ),
    "the broker's own number": (
        "Security #,Symbol,CUSIP #,Quantity\n7X1,AAA,000000AA1,3\n7X2,--,000000BB2,4\n",
        {"AAA": 3, "000000BB2": 4},
    ),
    "tickers called identifiers": (
        "Name,Identifier,CUSIP,Shares\nAlpha,AAA,000000AA1,3\nBeta,BBB,000000BB2,4\n",
        {"AAA": 3, "BBB": 4},
    ),
    "one ticker for two companies": (
        "Ticker,ISIN,Shares\nAAA,ES0000000011,3\nAAA,FR0000000022,4\nBBB,FR0000000033,5\n",
        {"ES0000000011": 3, "FR0000000022": 4, "BBB": 5},
    ),
    "a bond under its issuer's ticker": (
        "Ticker,ISIN,Par Value,Coupon,Maturity\nAAA,US0000000011,900,4.5,2031-05-15\n",
        {"US0000000011": 900},
    ),
    "a name for a ticker": (
        "Name,Ticker,ISIN,Shares\nOrchard Global,Orchard Global,SE0000000011,3\n",
        {"SE0000000011": 3},
    ),
    "a ticker's line repeated under its name": (
        "Instrument,Qty,Trade Price,Mark,P/L Open\nAAA,+3,5,7,6\nALPHA CORP COM,+3,5,7,6\n"
        "BBB,+4,5,8,12\n",
        {"AAA": 3, "BBB": 4},
    ),
    "pledged shares": (
        "Symbol,Quantity Available,Quantity Long Term,Quantity Pledged (Loan)\nAAA,3,3,2\n",
        {"AAA": 5},
    ),
    "a direction": ("Symbol,Quantity,Position Direction\nAAA,3,SHORT\n", {"AAA": -3}),
    "cash above the table": (
        'Total cash:,"1,250.50"\n\nCode,Units held,Value (£)\nAAA,3,9\n',
        {"AAA": 3, "GBP": 1250.5},
    ),
    "cash by currency": (
        "Currency,Cash,Investments,Total\nCAD,70,9,79\n\nSymbol,Quantity\nAAA,3\n",
        {"AAA": 3, "CAD": 70},
    ),
    "cash by account": (
        "Cash & Equivalents\nAccount,Market Value\nMain,70\n\nSymbol,Quantity\nAAA,3\n",
        {"AAA": 3, "USD": 70},
    ),
    "cash by its name": (
        "Ticker,Name,CUSIP,Shares,Price\nAAA,Alpha,000000AA1,3,7\n,SWEDISH KRONA,,80,0.1\n"
        ",US DOLLAR,000USD001,20,1\n,Net Other Assets,,5,1\n",
        {"AAA": 3, "SEK": 80, "USD": 25},
    ),
    "collateral": (
        "Ticker,Name,Asset Class,Market Value,Shares,Price\nAAA,Alpha,Equity,21,3,7\n"
        "QQFT,CASH COLLATERAL EUR QQFT,Cash Collateral,60,60,100\n",
        {"AAA": 3, "EUR": 60},
    ),
    "lots beside their quotes": (
        "Symbol,Current Price,Date,Trade Date,Purchase Price,Quantity,Commission\n"
        "AAA,7,2024/06/27,20200115,5,3,1\nBBB,8,2024/06/28,20210115,5,4,1\nCCC,9,2024/06/28,,,,\n",
        {"AAA": 3, "BBB": 4},
    ),
    "each price's own day": (
        "Symbol,Last,As of,Quantity,Total Cost\nAAA,7,2024-06-28,3,5\nBBB,8,2024-03-01,4,5\n",
        {"AAA": 3, "BBB": 4},
    ),
    "old prices under a title": (
        "As of 06/28/2024\nSymbol,Name,Last,Quantity,As of\n,Alpha Partners,7,3,6/1/2024\n",
        {"Alpha Partners": 3},
    ),
    "trade-date and settled quantities": (
        "Symbol,SD Quantity,TD Quantity\nAAA,0,3\nBBB,4,4\n",
        {"AAA": 3, "BBB": 4},
    ),
    "a quantity called an amount": (
        "ISIN,Amount,Closing,Value in CHF\nCH0000000011,3,7,21\n",
        {"CH0000000011": 3},
    ),
    "names called holdings": (
        "Holdings,Ticker,Shares\nAlpha Inc,AAA,3\nBeta Dummy,---,4\n",
        {"AAA": 3, "Beta Dummy": 4},
    ),
    "a period among a report's parameters": (
        "Symbol,Quantity\nAAA,3\n\nPeriodStartDate 1950-01-01\nPeriodEndDate 2024-06-28\n"
        "ReportPeriodEndDate 2097-01-01\n",
        {"AAA": 3},
    ),
    "balances of the day before": (
        '"Holdings as of Jun 28, 2024"\n"Balances as of Jun 27, 2024"\nSymbol,Quantity\nAAA,3\n',
        {"AAA": 3},
    ),
}


@pytest.mark.parametrize("habit", BOOKS)
def test_the_book_is_whole(books, habit):
    text, book = BOOKS[habit]
    assert books(text) == {DAY: book}


def test_cash_balances_that_may_overlap_are_noted(read):
    found = read("Total cash:,70\nCash balance:,50\n\nSymbol,Quantity\nAAA,3\n")
    assert "the cash of line 1, 2 was left out" in found.notes[0]


def test_a_funds_trade_date_is_its_day(books):
    text = "TradeDate,Ticker,Cusip,Shares\n6/27/2024,AAA,000000AA1,3\n6/27/2024,,000000BB2,4\n"
    assert books(text) == {"2024-06-27": {"AAA": 3, "000000BB2": 4}}


def test_a_date_with_dots_has_its_day_first(books):
    assert list(books("Bestand vom 03.06.2024\nKürzel;Stück\nAAA;3\n")) == ["2024-06-03"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "Ticker,Name,Shares,Price\nAAA,Alpha,3,5\nAAA,Beta,4,90\n",
            "line 3: AAA is 'Beta' here.*symbols",
        ),
        (
            "Symbol,Shares\nAAA,3\n\nPlan,Fund Name,Shares,Total Value\nP,Beta,4,360\n",
            "line 5: 'Beta' is a name.*symbols",
        ),
    ],
)
def test_a_holding_with_no_code_of_its_own_needs_a_symbol(book, text, message):
    with pytest.raises(FileError, match=message):
        book(text)
    assert book(text, symbols={"Beta": "BBB"}) == {"AAA": 3, "BBB": 4}


@pytest.mark.parametrize(
    ("line", "kind"),
    [
        ("ORCHARD BANK CD 3.5% 08/24/2026,,1000,99,990", "bond"),
        ("AAAXX,Orchard Money Market Fund,50,1,50", "cash"),
        (",ALPHA INDEX SWAP,10,20,200", "unknown"),
        ("AAA.R,ALPHA RIGHTS,10,20,200", "unknown"),
        ("DMM4,ALPHA MINI JUN 24,2,200,2000", "future"),
        ("AAAXX,Orchard Prime,50,1,50", "cash"),
        ("ZZZ,Orchard,50,1,50", "unknown"),
    ],
)
def test_a_name_says_that_it_is_no_share(read, line, kind):
    found = read(f"Symbol,Name,Quantity,Price,Market Value\n{line}\n")
    assert [terms.kind for terms in found.described.values()] == [kind]


def test_stocks_and_options_are_not_all_options(read):
    assert not read(
        "Symbol,Product Type,Quantity,Price,Value\nAAA,Stocks / Options,3,2,6\n"
    ).described


@pytest.mark.parametrize(
    ("text", "worth", "mark"),
    [
        (
            "ISIN;Stück;Einstandskurs;Währung;Bewertungskurs;Währung;Kurswert;Währung\n"
            "US0000000011;10;5,00;EUR;7,00;USD;64,00;EUR\n",
            (64, "EUR"),
            (7, "USD"),
        ),
        (
            "Symbol,Quantity,Market Price,Market Price Currency,Market Value\nAAA,10,7,CAD,70\n",
            (70, "CAD"),
            (7, "CAD"),
        ),
        ("Symbol,Qty,Price,Market Value £\nAAA,10,700p,£70\n", (70, "GBP"), (700, "GBp")),
        ("Symbol,Quantity,Price,Value,Local Value\nAAA,10,7,70,\n", (70, None), (7, None)),
        (
            "Ticker,Shares,Price,Market Value\nAAA JP,10,4300,270\nBBB,1,5,5\n",
            (270, None),
            None,
        ),
        (
            "Ticker,Name,Market Value,Weight (%),Shares,Price,Market Currency\n"
            "AAA,Alpha,70,70,10,7,GBP\nEUR,EUR CASH,30,30,30,100,EUR\n",
            (70, "EUR"),
            None,
        ),
        (
            "Ticker,Market Value,Weight (%),Shares,Price,Market Currency\n"
            "AAA,70,70,10,7,GBP\nBBB,30,30,3,10,EUR\n",
            (70, "USD"),
            None,
        ),
        (
            "Symbol,Shares,Share Price,Total Value\nAAA,10,7,70\n\n"
            "Trade Date,Transaction Type,Symbol,Shares,Commissions\n2024-06-03,Buy,AAA,2,0\n",
            (70, None),
            (7, None),
        ),
    ],
)
def test_a_value_and_a_price_are_in_their_own_currencies(read, text, worth, mark):
    found = read(text)
    ((day, book),) = found.books.items()
    symbol, held = next(iter(book.items()))
    assert ((held.worth, held.worth_currency), found.marks.get((symbol, day))) == (worth, mark)


def test_a_funds_list_with_weights_is_not_kept_by_hand(read):
    found = read(
        "As-Of-Date,Symbol,Quantity,Percent of Assets\n2024-06-28,AAA,3,60\n2024-06-28,BBB,3,40\n"
    )
    assert not found.layout.hand_kept


def test_a_currency_in_a_headers_brackets_is_the_unit_of_its_amount(read):
    found = read(
        "Security ID,Description,Curr,Shares/Par,Accounting Price (Local CCY),"
        "Market Value (Local CCY),Market Value (Fund CCY)\n"
        "XS0000000001,ACME 4.75 09/16/77,EUR,1000,99,990,1089\n"
        "XS0000000002,BETA 5 02/03/30,USD,2000,101,2020,2020\n"
    )
    (book,) = found.books.values()
    assert [(held.currency, held.worth) for held in book.values()] == [("EUR", 990), ("USD", 2020)]
    assert [str(one.maturity) for one in found.described.values()] == ["2077-09-16", "2030-02-03"]


def test_a_layout_that_names_one_column_settles_a_doubt_about_it(read):
    text = "Symbol,Opening Qty,Closing Qty\nAAA,3,5\n"
    with pytest.raises(FileError):
        read(text)
    (book,) = read(text, layout={"columns": {"quantity": "Closing Qty"}}).books.values()
    assert book["AAA"].quantity == 5


def test_a_transfer_that_could_go_either_way_is_refused_until_it_is_taught(trades):
    text = "Trade Date,Action,Symbol,Quantity\n2024-06-03,Buy,AAA,5\n2024-06-04,Transfer,AAA,5\n"
    with pytest.raises(FileError, match="line 3"):
        trades(text)
    assert [one[2] for one in trades(text, layout={"actions": {"Transfer": "sell"}})] == [5, -5]
