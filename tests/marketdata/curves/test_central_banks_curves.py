"""Small files in the shapes that central banks publish, with invented numbers."""

import pytest

from riskbatch.errors import FileError
from riskbatch.marketdata.curves.tenors import find_tenor
from tests.support.data import shared
from tests.support.price_files import price_file


def read(content, name="curve.csv", **form):
    found = price_file(content, name, curve="C", **form)
    return {symbol[2:]: one.closes.tolist() for symbol, one in found.series.items()}


def notes(content, name="curve.csv", **form):
    return " | ".join(price_file(content, name, curve="C", **form).notes)


def case(name):
    return read(shared(f"cases/curves/{name}").read_bytes(), name)


@pytest.mark.parametrize(
    "text",
    ["CDN.AVG.1YTO3Y.AVG", "1 to 3 year", "3-5Y", "3 - 5 years", "Over 10 years", ">10Y", "10Y+"],
)
def test_a_range_of_maturities_is_no_tenor(text):
    assert find_tenor(text) is None


@pytest.mark.parametrize(
    "text",
    ["10-year", "Table 1 - 10Y", "bund_2024-01-04-10Y", "H15-10Y", "2024-10Y", "Hannover 10Y"],
)
def test_a_number_before_a_tenor_need_not_make_a_range(text):
    assert str(find_tenor(text)) == "10Y"


def test_averages_over_ranges_are_skipped_with_a_note():
    content = (
        '"SERIES"\n"id","label"\n"CDN.AVG.1YTO3Y.AVG","1 to 3 year"\n\n"OBSERVATIONS"\n'
        "date,CDN.AVG.1YTO3Y.AVG,CDN.AVG.5YTO10Y.AVG,BD.CDN.2YR.DQ.YLD,BD.CDN.3YR.DQ.YLD\n"
        "2024-03-26,9,9,4.2,3.9\n"
    )
    assert read(content) == {"2Y": [4.2], "3Y": [3.9]}
    assert "CDN.AVG.1YTO3Y.AVG, CDN.AVG.5YTO10Y.AVG" in notes(content)
    assert read(content, symbols={"CDN.AVG.5YTO10Y.AVG": "7Y"})["7Y"] == [9]


def test_the_case_of_ranges():
    assert list(case("ranges_beside_tenors.csv")) == ["2Y", "3Y", "5Y", "10Y"]


def titled(code, title="Zero-coupon yield"):
    return (
        f"Title,{title} – 0.25 yrs,{title} – 1 yrs,{title} – 10 yrs\n"
        f"Units,Per cent,Per cent,Per cent\n\nSeries ID,{code}25D,{code}100D,{code}1000D\n"
        "25-Mar-2024,3.1,3.2,3.3\n"
    )


@pytest.mark.parametrize(
    "content",
    [
        titled("FZCY"),
        titled("ABC"),
        "Date,FZCY0D,FZCY25D,FZCY100D,FZCY1000D\n2024-03-25,3,3.1,3.2,3.3\n",
        "Date, ZC025YR, ZC100YR, ZC1000YR, \n2024-03-25, 3.1, 3.2, 3.3, \n",
    ],
)
def test_hundredths_of_a_year(content):
    assert read(content) == {"3M": [3.1], "1Y": [3.2], "10Y": [3.3]}


def test_a_frequency_does_not_overrule_the_codes():
    content = "Frequency,1 day,1 day\nDate,US3M,US10Y\n2024-03-25,3.1,3.3\n"
    assert read(content) == {"3M": [3.1], "10Y": [3.3]}


def test_the_case_of_hundredths():
    found = case("hundredths_of_years.xlsx")
    assert list(found) == ["3M", "6M", "1Y", "2Y", "3Y", "5Y", "10Y"]
    assert found["1Y"] == [3.2, 3.21, 3.22]


def test_the_bank_of_canadas_fractions_become_percent():
    content = (
        "Date, ZC025YR, ZC1000YR, ZC3000YR, \n2024-01-01, na, na, na, \n"
        "2024-01-02, 0.0501230000, 0.0310000000, na, \n"
    )
    assert read(content) == {"3M": [5.0123], "10Y": [3.1]}
    assert "put in percent" in notes(content)


def test_other_low_yields_stay_as_written():
    assert read("Date,3M,10Y\n2020-01-02,0.01,0.05\n") == {"3M": [0.01], "10Y": [0.05]}
    assert read("Date,ZC025YR,ZC1000YR\n2020-08-04,0.15,0.5\n") == {"3M": [0.15], "10Y": [0.5]}


@pytest.mark.parametrize("title", ["Forward rate", "Discount factor"])
def test_what_is_no_yield_is_refused(title):
    with pytest.raises(FileError, match=f"holds {title.lower()}s, .* file of yields"):
        read(titled("ABC", title))
