import pytest

from riskbatch.errors import FileError
from riskbatch.statements.entries import Reader
from riskbatch.statements.layout import Layout
from riskbatch.statements.reading import File, read_file
from riskbatch.tables.format import FileFormat

HEADER = "Symbol,Quantity,Last Price,Market Value"
THREE = f"{HEADER}\nAAA,100,10,1000\nBBB,50,20.5,1025\nCCC,-10,3,-30\n"
ABROAD = f"{HEADER},Currency\nAAA,100,10,1000,USD\nBBB,50,20,1083,EUR\nCCC,7,100,758.1,EUR\n"


def proof_of(text, **layout):
    file = File("2024-06-28.csv", text.encode(), FileFormat(), 1)
    return read_file(file, Reader(None, "USD", {}), "positions", Layout(**layout))[1]


PROVEN = {
    "lines with no currency": THREE,
    "a total": f"{THREE}Total,,,1995\n",
    "a total alone": "Symbol,Quantity,Market Value\nAAA,1,9\nBBB,2,8\nTotal,,17\n",
    "subtotals": f"{HEADER}\nAAA,1,9,9\nSubtotal,,,9\nBBB,2,4,8\nSubtotal,,,8\nTotal,,,17\n",
    "net assets": f'Net Assets,"2,000.00"\n\n{THREE}',
    "weights": "Ticker,Shares,Weight\nAAA,1,33.3\nBBB,2,66.6\n",
    "a rounded price": f"{HEADER}\nAAA,100000,0.12,12449\n",
    "a rate that two lines share": ABROAD,
    "a stated rate": f"{HEADER},Currency,FX Rate\nAAA,1,9,9,USD,1\nBBB,100,3000,1875,JPY,160\n",
    "pence": f"{HEADER},Currency\nAAA,100,250,250,GBP\n",
    "accrued interest": "ISIN,Nominal,Price,Market Value,Coupon,Maturity\n"
    "XS0000000009,1000,98,1010,5,2030-09-20\n",
    "an option": f"{HEADER}\nAAA240920C00100000,-2,3.5,-700\n",
}


@pytest.mark.parametrize("case", PROVEN)
def test_what_adds_up_is_proven(case):
    assert proof_of(PROVEN[case]).is_proven


UNPROVEN = {
    "no check": ("Symbol,Quantity\nAAA,1\n", ""),
    "some of the weights": ("Ticker,Shares,Weight\nAAA,1,33.3\nBBB,2,40\n", "add up to 73.3%"),
    "a line in no total": (
        f"{HEADER}\nAAA,1,9,9\nTotal,,,9\nBBB,2,4,8\n",
        "no total counts line 4",
    ),
    "long or short beside lots": (
        f"{HEADER},Cost,Flag\nAAA,1,9,9,5,Long\nBBB,2,4,8,5,Short\n",
        "the column Flag may be a side",
    ),
    "a second date": (
        f"Date,Cut,{HEADER}\n2024-06-28,2024-06-27,AAA,1,9,9\n2024-06-28,2024-06-27,BBB,2,4,8\n",
        "the column Cut may be",
    ),
    "a skipped table": (f"{THREE}\nLoan,Owed\nBank,5000\n", "was skipped"),
    "prices in another currency": (
        f"{HEADER}\nAAA,100,10,1083\nBBB,7,100,758.1\n",
        "another currency",
    ),
}


@pytest.mark.parametrize("case", UNPROVEN)
def test_what_may_matter_is_never_passed_over_in_silence(case):
    text, why = UNPROVEN[case]
    proof = proof_of(text)
    assert not proof.is_proven
    assert why in proof.why_not


def test_one_line_that_fails_is_told_and_not_refused():
    proof = proof_of(THREE.replace("1025", "1500"))
    assert (proof.is_proven, list(proof.failing), proof.why_not) == (False, ["BBB"], "")


@pytest.mark.parametrize(
    ("text", "said", "remedy"),
    [
        (f"{THREE}Total,,,2995\n", "total on line 5 is 2,995.*totals = false", {"totals": False}),
        (f"Net Assets,9000\n\n{THREE}", "add up to 1,995.*totals = false", {"totals": False}),
        (
            f"{HEADER}\nAAA,100,10,10000\nBBB,5,20,1000\n",
            '0 of 2 lines.*ignored = "Last Price"',
            {"ignored": "Last Price"},
        ),
        (f"{HEADER}\nAAA,100,10,1700\nBBB,5,20,30\n", "0 of 2 lines", {"ignored": "Last Price"}),
    ],
)
def test_a_file_that_does_not_add_up_is_refused_with_a_remedy_that_works(text, said, remedy):
    with pytest.raises(FileError, match=said):
        proof_of(text)
    assert proof_of(text, **remedy).refusal is None


def test_a_layout_gives_units():
    text = "ISIN,Face,Price,Market Value,Coupon,Maturity\nXS0000000009,500,98,490000,5,2030-09-20\n"
    assert proof_of(text, units={"quantity": "thousands"}).is_proven


def test_the_arithmetic_chooses_between_columns(book, read):
    text = "Symbol,Shares,Units,Price,Px,Market Value\nAAA,7,100,3,10,1000\nBBB,8,50,4,20,1000\n"
    assert book(text) == {"AAA": 100, "BBB": 50}
    assert read(text).layout.columns["price"] == ["Px"]


def test_a_bad_check_digit_is_only_a_note(read):
    text = "ISIN,Quantity,Price,Market Value\nUS0378331005,1,9,9\nUS0378331006,2,4,8\n"
    assert read(text).notes == ["the check digit is wrong in US0378331006"]
    assert proof_of(text).is_proven


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER},Short?\nAAA,1,9,9,N\nBBB,2,4,8,Y\n",
        f"{HEADER},Dr/Cr\nAAA,1,9,9,DR\nBBB,2,4,8,CR\n",
        f"{HEADER}\nAAA,1,9,9\nShort positions,,,\nCommon stocks,,,\nBBB,2,4,8\n",
        f"{HEADER},Currency\nAAA,1,9,9,USD\nBBB,2,4,8,Kronor\n",
        f"{THREE}DDD,1\n",
    ],
)
def test_what_no_sum_can_show_leaves_it_unproven(text):
    proof = proof_of(text)
    assert [one.holds for one in proof.checks] == [True]
    assert not proof.is_proven


def test_a_flag_for_shorts_can_be_taught():
    text = f"{HEADER},Short?\nAAA,1,9,9,N\nBBB,2,4,8,Y\n"
    assert proof_of(text, columns={"side": "Short?"}, sides={"Y": "short", "N": "long"}).is_proven


def test_quantities_in_thousands_get_the_remedy_that_proves_them():
    text = f"{HEADER}\nAAA,1,9,9000\nBBB,2,4,8000\n"
    with pytest.raises(FileError, match='quantity = "thousands"'):
        proof_of(text)
    assert proof_of(text, units={"quantity": "thousands"}).is_proven
