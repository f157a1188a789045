from collections import Counter
from datetime import date

import pytest

from riskbatch.errors import FileError
from riskbatch.statements.entries import Reader
from riskbatch.statements.reading import File, read_file
from riskbatch.tables.format import FileFormat
from tests.support.data import shared

DAY = date(2024, 6, 28).toordinal()


def read(content, wanted=None, **form):
    content = content.encode() if isinstance(content, str) else content
    return read_file(
        File("report", content, FileFormat(**form), 10), Reader(None, "USD", {}), wanted
    )


def holding(title, balance, units, value, more, currency="<curCd>USD</curCd>"):
    return (
        f"<invstOrSec><name>Alpha</name><title>{title}</title><cusip>000000000</cusip>"
        f"<balance>{balance}</balance><units>{units}</units>{currency}<valUSD>{value}</valUSD>"
        f"<pctVal>{value / 100}</pctVal>{more}</invstOrSec>"
    )


DEBT = (
    "<debtSec><maturityDt>2030-05-15</maturityDt><couponKind>Fixed</couponKind>"
    "<annualizedRt>0.1</annualizedRt></debtSec>"
)
FORWARD = (
    "<derivativeInfo><fwdDeriv><amtCurSold>110</amtCurSold><curSold>USD</curSold><amtCurPur>100"
    "</amtCurPur><curPur>EUR</curPur><settlementDt>2024-09-18</settlementDt></fwdDeriv></derivativeInfo>"
)
N_PORT = "".join(
    [
        '\n<?xml version="1.0"?><edgarSubmission xmlns="http://www.sec.gov/edgar/nport"><formData>',
        "<genInfo><repPdEnd>2024-12-31</repPdEnd><repPdDate>2024-06-28</repPdDate></genInfo>",
        "<fundInfo><totAssets>10500</totAssets><totLiabs>500</totLiabs><netAssets>10000</netAssets>",
        "</fundInfo><invstOrSecs>",
        holding(
            "SHORT", -10, "NS", -500, "<payoffProfile>Short</payoffProfile><assetCat>EC</assetCat>"
        ),
        holding(
            "YEN",
            1e6,
            "PA",
            6000,
            f"<assetCat>DBT</assetCat>{DEBT}",
            '<currencyConditional curCd="JPY" exchangeRt="160"/>',
        ),
        holding("POOL", 4000, "PA", 3800, f"<assetCat>ABS-MBS</assetCat>{DEBT}"),
        holding("FX", 1, "NC", 2, FORWARD) * 2,
        "</invstOrSecs></formData></edgarSubmission>",
    ]
)


def test_n_port():
    found, proof = read(N_PORT)
    assert proof.is_proven
    assert {key: held.quantity for key, held in found.books[DAY].items()} == {
        "SHORT": -10, "YEN": 1e6, "POOL": 4000, "FX": 100, "FX (2)": 100
    }  # fmt: skip
    assert found.marks["YEN", DAY] == (96, "JPY")
    terms = found.described
    assert (terms["YEN"].coupon, terms["POOL"].ignoring, terms["FX"].strike) == (
        0.001,
        "mortgage-backed",
        1.1,
    )
    assert found.net_assets == {DAY: 10_000}
    assert "696 USD of its net assets, or 7.0%, is in no line" in " ".join(found.notes).replace(
        ".00", ""
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (N_PORT[:-30], "damaged or cut short"),
        (N_PORT.replace("?><", '?><!DOCTYPE a [<!ENTITY b "c">]><'), "DOCTYPE"),
        (N_PORT.replace("?><", '?><!DOCTYPE a [<!ENTITY b "c">]><').encode("utf-16"), "DOCTYPE"),
        (N_PORT.replace("10500", "20500"), "assets less liabilities"),
        (N_PORT.replace("<balance>-10<", "<balance>ten<"), "balance of holding 1"),
    ],
)
def test_a_bad_filing_is_refused(text, said):
    with pytest.raises(FileError, match=said):
        read(text)


TPT = """1_Fund,4_Ccy,5_NAV,6_Date,7_Date,12_CIC,14_Code,15_Type,16_Group,18_Q,19_Face,21_Ccy,22_V,23_V,24_V,33_Rate,38_Freq,39_End,42_Call,43_Date,45_Strike,91_Dur
F,EUR,1000,2024-06-28,2024-07-05,XT79,FEE,99,,,-10,EUR,-10,-10,-10,,,,,,,
F,EUR,1000,2024-06-28,2024-07-05,US21,US0000000011,1,,,1000,USD,990,980,900,0.15,2,2030-05-15,Cal,2029-05-15,101,4.2
F,EUR,1000,2024-06-28,2024-07-05,DE25,XS0000000009,1,,,100,EUR,105,104,105,6,1,9999-12-31,,,,3
F,EUR,1000,2024-06-28,2024-07-05,XLE2,FWD1,99,G,,-990,USD,-990,-990,-900,,,2024-09-18,,,,
F,EUR,1000,2024-06-28,2024-07-05,XLE2,FWD2,99,G,,905,EUR,990,990,905,,,2024-09-18,,,,
"""  # noqa: E501


def test_tpt():
    found, proof = read(TPT)
    assert (proof.is_proven, found.currency, found.net_assets) == (True, "EUR", {DAY: 1000})
    assert [held.quantity for held in found.books[DAY].values()] == [-10, 1000, 100, 905]
    bond, perpetual, hedge = found.described.values()
    assert (bond.coupon, bond.ignoring, perpetual.kind) == (0.0015, "callable", "unknown")
    assert (hedge.buy, hedge.sell, hedge.strike) == ("EUR", "USD", 990 / 905)
    assert found.marks["US0000000011", DAY] == (98, "USD")
    kept = found.stated["US0000000011"]
    assert (kept["duration"], kept["call_date"], kept["call_price"]) == (
        "4.2",
        "2029-05-15",
        "101.0",
    )


def test_a_tpt_must_reach_its_net_assets_and_be_of_one_fund():
    with pytest.raises(FileError, match="add up to 895"):
        read(TPT.replace(TPT.splitlines()[3] + "\n", ""))
    two = TPT + TPT.partition("\n")[2].replace("F,EUR", "G,EUR")
    with pytest.raises(FileError, match=r'rows = { "1_Fund" = "F" }'):
        read(two)
    assert read(two, rows={"1_Fund": "F"})[1].is_proven


POSITION = 'currency="EUR" fxRateToBase="1.1" assetCategory="STK" symbol="AAA" markPrice="5"'
FLEX = f"""<FlexQueryResponse><FlexStatements count="1">
<FlexStatement accountId="U1" toDate="20240628" whenGenerated="20240702;0101">
<AccountInformation currency="USD"/>
<EquitySummaryByReportDateInBase reportDate="20240627" stock="9" cash="1" total="10"/>
<EquitySummaryByReportDateInBase reportDate="20240628" stock="-550" cash="900" dividendAccruals="7" total="357"/>
<CashReportCurrency currency="BASE_SUMMARY" endingCash="900"/>
<OpenPosition {POSITION} position="-100" positionValue="-500" levelOfDetail="SUMMARY"/>
<OpenPosition {POSITION} position="-100" positionValue="-500" levelOfDetail="LOT"/>
<Trade symbol="AAA" assetCategory="STK" tradeDate="20240627" quantity="-130" tradePrice="5"/>
<Trade symbol="EUR.USD" assetCategory="CASH" tradeDate="20240627" quantity="400"/>
<Transfer symbol="AAA" assetCategory="STK" date="20240628" quantity="30"/>
</FlexStatement></FlexStatements></FlexQueryResponse>"""  # noqa: E501


def test_flex():
    found, proof = read(FLEX)
    assert {key: held.quantity for key, held in found.books[DAY].items()} == {
        "AAA": -100,
        "USD": 907,
    }
    assert (proof.is_proven, found.currency, found.net_assets) == (True, "USD", {DAY: 357})
    assert [(one.day, one.quantity) for one in read(FLEX, "trades")[0].trades] == [
        (DAY - 1, -130),
        (DAY, 30),
    ]
    with pytest.raises(FileError, match="add up to -550"):
        read(FLEX.replace('stock="-550"', 'stock="-950"'))


def test_a_flex_csv_that_has_lost_a_row_is_refused():
    text = "BOF,U1,Q,1,20240628,20240628\nBOS,POST,P\nSymbol,Quantity\nAAA,3\nEOS,POST,1,9\n"
    assert read(text)[0].books[DAY]["AAA"].quantity == 3
    with pytest.raises(FileError, match="counts 2 rows"):
        read(text.replace("POST,1", "POST,2"))


@pytest.mark.parametrize(
    ("name", "kinds", "net_assets"),
    [
        ("data/markets/nport/dupree.xml", {"bond": 55}, 41_349_926.01),
        (
            "data/holdings/tripartite_usd_corporates_2020-12-31.csv",
            {"bond": 149, "cash": 7},
            5_172_213.97,
        ),
        (
            "providers/replies/ibkr/statement.xml",
            {"share": 11, "option": 2, "cash": 2},
            7_678.155297533,
        ),
    ],
)
def test_real_reports(name, kinds, net_assets):
    found, proof = read(shared(name).read_bytes())
    (entries,) = found.entries.values()
    assert (proof.is_proven, list(found.net_assets.values())) == (True, [net_assets])
    assert Counter(one.kind for one in entries) == kinds
