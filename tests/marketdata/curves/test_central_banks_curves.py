"""Small files in the shapes that central banks publish, with invented numbers."""

import io
import re
import tomllib
import zipfile
from datetime import date

import openpyxl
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


def remedy(content, name="curve.csv", **form):
    """The setting that the refusal prints."""
    with pytest.raises(FileError) as refusal:
        read(content, name, **form)
    found = re.search(r"set (\w+ = .*?) under \[\[sources\]\] with files", str(refusal.value))
    return tomllib.loads(found[1])


FITTED = (
    '"Note: a staff research product."\n\nSeries,Compounding Convention,Mnemonic(s)\n'
    "Zero-coupon yield,Continuously Compounded,SVENYXX\nPar yield,Coupon-Equivalent,SVENPYXX\n\n"
    "Date,BETA0,SVEN1F01,SVENF01,SVENPY01,SVENPY10,SVENY01,SVENY10,TAU2\n"
    "2024-01-01,NA,NA,NA,NA,NA,NA,NA,NA\n2024-01-02,9,9,9,4.1,4.2,3.1,3.2,-999.99\n"
)
ISSUERS = (
    "Title,Government 2 year bond,Government 10 year bond,Government indexed 10 year bond,"
    "State Treasury 7 year bond,State Treasury 10 year bond\n"
    "Series ID,FCMYGBAG2D,FCMYGBAG10D,FCMYGBAGID,FCMYGBNT7D,FCMYGBNT10D\n"
    "25-Mar-2024,3.1,3.2,1.5,4.1,4.2\n"
)


def test_zero_rates_are_read_before_par_yields_unless_symbols_names_one():
    assert read(FITTED) == {"1Y": [3.1], "10Y": [3.2]}
    assert "the zero rates were read" in notes(FITTED)
    assert read(FITTED, symbols={"SVENPY01": "1Y"}) == {"1Y": [4.1], "10Y": [4.2]}


@pytest.mark.parametrize("quotes", ["par", "zero"])
def test_a_par_curve_is_warned_that_it_was_given_the_zero_rates(site, quotes):
    site.write("inbox/fitted.csv", FITTED.encode())
    site.configure(curves={"C": {"currency": "USD", "files": "fitted.csv", "quotes": quotes}})
    assert ('set quotes = "zero"' in site.run("ingest").stderr) == (quotes == "par")
    assert len(site.export("prices", symbol="C.10Y")) == 1


def test_the_governments_nominal_bonds_are_read_before_others():
    assert read(ISSUERS) == {"2Y": [3.1], "10Y": [3.2]}
    symbols = {"FCMYGBNT7D": "7Y", "FCMYGBNT10D": "10Y"}
    assert read(ISSUERS, symbols=symbols) == {"7Y": [4.1], "10Y": [4.2]}


def test_indexed_bonds_alone_are_still_a_curve():
    assert read("Date,Indexed 5Y,Indexed 10Y\n2024-01-02,1,2\n") == {"5Y": [1], "10Y": [2]}


@pytest.mark.parametrize(
    ("header", "symbols"),
    [
        ("Bid 1Y,Bid 2Y,Ask 1Y,Ask 2Y", {}),
        ("12M,24M,1Y,2Y", {}),
        ("Bid 1Y,Bid (new) 2Y,Ask 1Y,Ask (new) 2Y", {}),
        ("Bill,Bid 2Y,Other,Ask 2Y", {"Bill": "1Y"}),
        ("Bill,2Y,Note,Other", {"Bill": "1Y", "Note": "1Y"}),
        ("Government A 1Y,Government A 2Y,Government B 1Y,Government B 2Y", {}),
    ],
)
def test_the_remedy_for_rivals_settles_every_tenor(header, symbols):
    content = f"Date,{header}\n2024-01-02,1.1,1.2,2.1,2.2\n"
    assert read(content, **remedy(content, symbols=symbols)) == {"1Y": [1.1], "2Y": [1.2]}


def cube(dimensions, rows, empty_days=1):
    """Each row is its codes and its value. The first days have no values."""
    lines = ['"CubeId";"yields"', '"PublishingDate";"2024-09-02 14:30"', ""]
    lines.append(f"Date;{dimensions};Value")
    for day in range(1, empty_days + 1):
        lines += [f"2024-01-{day:02};{row.rpartition(';')[0]};" for row in rows]
    return "\n".join([*lines, *(f"2024-02-01;{row}" for row in rows), ""])


@pytest.mark.parametrize("empty_days", [1, 30])
def test_a_cube_with_other_series_among_its_tenors(empty_days):
    content = cube("D0", ["1J;-0.1", "10J0;0.4", "10J1;2.7", "E;0.3", "AAA;0.7"], empty_days)
    assert read(content) == {"1Y": [-0.1], "10Y": [0.4]}
    assert "with D0 10J1, AAA, E" in notes(content)
    assert read(content.rstrip()) == read(content)


@pytest.mark.parametrize("empty_days", [1, 30])
def test_a_cube_of_issuers_gives_the_confederations_curve(empty_days):
    rows = ["CHF;1J;0.2", "CHF;10J;0.6", "EUR;1J;3.1", "EUR;10J;4.1", "KTA;5J;0.9"]
    content = cube("D0;D1", rows, empty_days)
    assert read(content) == {"1Y": [0.2], "10Y": [0.6]}
    assert read(content, rows={"D0": "EUR"}) == {"1Y": [3.1], "10Y": [4.1]}


def test_a_file_cut_short_in_a_skipped_row_is_still_refused():
    content = cube("D0", ["1J;-0.1", "10J0;0.4", "AAA;0.7"]).removesuffix(";0.7\n")
    with pytest.raises(FileError, match="cut short"):
        read(content)


def test_rivals_and_ranges_in_a_column_of_tenors():
    rows = ["Bid 1Y,1.1", "Ask 1Y,2.1", "1-3Y,9.5"]
    content = "date,tenor,yield\n" + "".join(f"2024-01-02,{row}\n" for row in rows)
    assert read(content, **remedy(content)) == {"1Y": [1.1]}


def test_the_remedies_for_an_unknown_tenor_and_an_unknown_quote():
    content = "date,tenor,bid,ask\n2024-01-02,3M,1.1,1.2\n2024-01-02,long,2.1,2.2\n"
    with pytest.raises(FileError, match=re.escape('symbols, such as { "long" = "10Y" }')):
        read(content)
    with pytest.raises(FileError, match=r"set columns\.close"):
        read(content, symbols={"long": "10Y"})
    found = read(content, symbols={"long": "10Y"}, columns={"close": "bid"})
    assert found == {"3M": [1.1], "10Y": [2.1]}


def workbook(sheets, filler=None):
    """`sheets` has each sheet's quotes by years to maturity."""
    book = openpyxl.Workbook()
    book.active.append(["About these curves"])
    for title, quotes in sheets.items():
        sheet = book.create_sheet(title)
        for row in ([None, "A curve"], ["Maturity"], ["years:", *quotes]):
            sheet.append(row)
        sheet.append([filler] * (len(quotes) + 1))
        sheet.append([date(2024, 1, 1)])
        sheet.append([date(2024, 1, 2), *quotes.values()])
    book.save(content := io.BytesIO())
    return content.getvalue()


def four_sheets(level, filler=None):
    sheets = {
        "1. fwds, short end": {0.08333333: 9.1, 0.49999998: 9.2},
        "2. fwd curve": {0.5: 9.3, 10: 9.4},
        "3. spot, short end": {0.08333333: 1.5, 0.49999998: level + 1e-9},
        "4. spot curve": {0.5: level, 10: level + 1},
    }
    return workbook(sheets, filler)


@pytest.mark.parametrize("filler", [None, "Refresh"])
def test_the_spot_curve_is_read_from_among_forwards(filler):
    content = four_sheets(4.5, filler)
    assert read(content, "glc.xlsx") == {"6M": [4.5], "10Y": [5.5]}
    assert "only glc.xlsx (sheet 4. spot curve) was read" in notes(content, "glc.xlsx")
    assert read(content, "glc.xlsx", sheet="3. spot, short end")["1M"] == [1.5]


def test_the_nominal_workbook_is_read_from_an_archive():
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for level, kind in enumerate(["GLC Inflation", "GLC Nominal", "GLC Real", "OIS"]):
            archive.writestr(f"{kind} daily data.xlsx", four_sheets(level + 0.5))
    assert read(content.getvalue(), "latest.zip") == {"6M": [1.5], "10Y": [2.5]}


def test_sheets_that_make_one_curve_are_all_read():
    content = workbook({"short end": {0.25: 1.1, 0.5: 1.2}, "long end": {5: 1.3, 10: 1.4}})
    assert list(read(content, "c.xlsx")) == ["3M", "6M", "5Y", "10Y"]


def test_sheets_that_disagree_are_refused_with_a_remedy():
    content = workbook({"Gilts (old)": {0.5: 1.1, 10: 1.2}, "Swaps": {0.5: 2.1, 10: 2.2}})
    assert read(content, "c.xlsx", **remedy(content, "c.xlsx")) == {"6M": [1.1], "10Y": [1.2]}


def test_the_case_of_forward_and_spot_sheets():
    found = case("forward_and_spot_sheets.xlsx")
    assert found == {"6M": [4.1, 4.11, 4.12], "1Y": [4.15, 4.16, 4.17], "5Y": [4.2, 4.21, 4.22]}
