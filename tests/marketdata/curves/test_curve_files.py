import pytest

from riskbatch.errors import FileError
from riskbatch.marketdata.curves.tenors import find_tenor
from riskbatch.marketdata.prices.price_file import read_prices
from riskbatch.tables.format import FileFormat
from tests.support.data import shared
from tests.support.rates import ECB_TENORS, ecb_curve, treasury_curve

SPELLINGS = {
    "1M": ["1 Mo", "1M", "1 month", "DGS1MO", "RIFLGFCM01_N.B", "BC_1MONTH", "UST.1M"],
    "10Y": [
        "10 Yr",
        "10y",
        "DGS10",
        "GS10",
        "RIFLGFCY10",
        "SR_10Y",
        "120M",
        "10 Jahre",
        "US10Y",
        "10年",
    ],
    "18M": ["SR_1Y6M", "1.5Y", "1,5 ans"],
    "6W": ["1.5 Month", "6 WEEKS"],
    "1D": ["O/N"],
    "None": [
        "Date",
        "SOFR",
        "10",
        "T10Y2Y",
        "10Y-2Y",
        "RIFLGFCY10_XII_N.B",
        "BC_30YEARDISPLAY",
        "0Y",
    ],
}


@pytest.mark.parametrize(
    ("text", "tenor"), [(one, name) for name, own in SPELLINGS.items() for one in own]
)
def test_tenors(text, tenor):
    assert str(find_tenor(text)) == tenor


def read(content, name="curve.csv", **form):
    content = content if isinstance(content, bytes) else content.encode()
    found = read_prices(name, content, FileFormat(**{"curve": "C"} | form), 100, lambda _: False)
    return {symbol: one.closes.tolist() for symbol, one in found.series.items()}


@pytest.mark.parametrize(
    ("content", "form"),
    [
        ("Date,3 Mo,10 Yr\n2021-01-05,-0.5,1.25\n2021-01-04,0,1.5\n2021-01-01,ND,ND\n", {}),
        (
            "Datum;3 Monate;10 Jahre;EONIA\n"
            "14.01.2021;0,00 %;1,50 %;1\n15.01.2021;-0,50 %;1,25 %;2\n",
            {},
        ),
        (
            "date,tenor,yield\n2021-01-04,3M,0\n2021-01-04,10Y,1.5\n"
            "2021-01-05,3M,-0.5\n2021-01-05,10Y,1.25\n",
            {},
        ),
        ("Tenor,2021-01-01,2021-01-04,2021-01-05\n3M,,0,-0.5\n10Y,,1.5,1.25\n", {}),
        ("Date,0.25,10\n2021-01-04,0,1.5\n2021-01-05,-0.5,1.25\n", {}),
        (
            "KEY,FREQ,DATA_TYPE_FM,TIME_PERIOD,OBS_VALUE,DECIMALS\n"
            "YC.B.SR_3M,B,SR_3M,2021-01-04,0,6\nYC.B.SR_3M,B,SR_3M,2021-01-05,-0.5,6\n"
            "YC.B.SR_10Y,B,SR_10Y,2021-01-04,1.5,6\nYC.B.SR_10Y,B,SR_10Y,2021-01-05,1.25,6\n",
            {},
        ),
        (
            "Date,Bill,Note\n2021-01-04,0,1.5\n2021-01-05,-0.5,1.25\n",
            {"symbols": {"Bill": "3M", "Note": "10Y"}},
        ),
        (
            "Date,3M,PY_10Y,SR_10Y\n2021-01-04,0,9,1.5\n2021-01-05,-0.5,9,1.25\n",
            {"symbols": {"SR_10Y": "10Y"}},
        ),
    ],
)
def test_layouts(content, form):
    assert read(content, **form) == {"C.3M": [0, -0.5], "C.10Y": [1.5, 1.25]}


def test_a_single_series_takes_its_tenor_from_its_name_and_a_holiday_is_no_fault():
    assert read("Date,Open,Close\n2021-01-04,1.4,1.5\n", "bund_10Y.csv") == {"C.10Y": [1.5]}
    assert read("Date,1 Mo,10 Yr\n2021-01-01,,\n") == {}


@pytest.mark.parametrize(
    ("content", "mend"),
    [
        (
            "Date,Bill,Note\n2021-01-04,0,1.5\n",
            "can't tell the tenor of Bill, Note; .* set symbols",
        ),
        ("Date,1,3,12\n2021-01-04,0.5,1.5,2.5\n", "can't tell the tenor"),
        ("Date,12M,1Y\n2021-01-04,0,1.5\n", "12M, 1Y are each the 1Y point"),
        ("date,tenor,bid,ask\n2021-01-04,3M,1.1,1.2\n", "which column is the quote"),
        ("date,tenor,rate\n2021-01-04,3M,1.1\n2021-01-04,long,1.2\n", "the tenor of long"),
        ("Date,3M,1Y\n2021-01-04,0.5,1.5\n2021-01-05,0.5,oops\n", "line 3, column 1Y"),
    ],
)
def test_refusals(content, mend):
    with pytest.raises(FileError, match=mend):
        read(content)


def test_the_publishers_own_files():
    def loaded(name):
        return read(shared(f"data/rates/{name}.csv").read_bytes())

    treasury = treasury_curve()
    expected = {f"C.{find_tenor(name)}": one.dropna().tolist() for name, one in treasury.items()}
    assert loaded("treasury_par_1990-2024") == expected
    fed = loaded("fed_h15")
    assert len(fed) == 11
    assert fed["C.10Y"] == treasury["10 Yr"]["2000":"2022-04-28"].dropna().tolist()
    for tenor in ECB_TENORS:
        assert loaded(f"ecb_spot_{tenor}") == {
            f"C.{tenor}": pytest.approx(ecb_curve()[tenor].tolist())
        }


@pytest.mark.parametrize("name", ["treasury_par_1990-2024", "ecb_spot_10Y", "fed_h15"])
def test_unclaimed_they_say_how_to_claim_them(site, name):
    site.write(f"inbox/{name}.csv", shared(f"data/rates/{name}.csv").read_bytes())
    said = site.run("ingest", status=3).stderr
    assert f'add [curves.NAME] to the settings, with its currency and files = "{name}.csv"' in said
