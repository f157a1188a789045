import pandas as pd
import pytest

from riskbatch.errors import FileError
from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.prices.price_file import read_prices
from riskbatch.tables.format import FileFormat
from tests.support.data import shared

ONE = "2024-03-12,21.5\n2024-03-13,22.5\n"
TWO = "2024-03-12,21.5,7\n2024-03-13,22.5,8\n"
BARS = "Date,Open,Close,Open,Close\n2024-03-12,1,21.5,1,7\n2024-03-13,1,22.5,1,8\n"


def read(text, name="X.csv", **form):
    found = read_prices(name, text.encode(), FileFormat(**form), 50, lambda _: False)
    return {symbol: one.closes.tolist() for symbol, one in found.series.items()}


ABOVE_ONE = {
    ",AB.C\n,A rate / 1 EUR\nDezimalstellen,4\nEinheit,USD\nStand vom,22.03.2024 16:02 Uhr": "AB.C",
    ",AB.C\n,A rate\nunit,USD\nTime format code,P1D\nlast update,2024-03-22 16:02:10": "AB.C",
    ",ab.c\n,A rate\nunit,USD": "ab.c",
    "#NAME?,inf": "X",
    "#NAME?,about 21.37": "X",
    ",AB.C\nSagedus,Päev\nAllikas,Pank": "AB.C",
    ",AB.C\n" + "".join(f"Remark {letter},Text\n" for letter in "abcdefghijklmnopqrst"): "AB.C",
    "Title,A rate\nUnits,USD\nSource,Bank\nPublication date,22-Mar-2024\nSeries ID,FXR": "FXR",
    "Ticker,A\nCurrency,USD": "A",
    "Date,A\nSource,Bank": "A",
    "Publication date,A": "A",
    "Report,Q1\nLast update,Close": "X",
    "ISIN,US0000000001\nIndex,A": "A",
    "ISIN,US0000000001\nPublication date,SPX": "SPX",
    "Name,An index\nISIN,US0000000001\nPublication date,S&P 500": "S&P 500",
    "ISIN,US0000000001\nDate of publication,SPX": "SPX",
    "Ticker,A\nPublication date,22-Mar-2024": "A",
    "Ticker,A\nPublication date,N/A": "A",
    "Ticker,A\nPublication date,Monthly": "A",
    "Period,D\n\npäev,A": "A",
    "Report,Q1\npäev,A": "A",
    "päev,A\nUnit,USD": "A",
    "Date,The overnight index average rate [a]      ABCDEF": "ABCDEF",
    "Date,7203": "7203",
    ",7203": "7203",
    "päev,0700": "0700",
    "Date,SPX500": "SPX500",
    "Date,0700.HK": "0700.HK",
    "Einheit,USD": "X",
    "Decimals,4": "X",
    "Kümnendkohti,4": "X",
    "Rows,1250": "X",
    "Exported by,Ann": "X",
    "Seisuga,22.03.2024 16:02": "X",
    "Kell,16:02": "X",
    "Date,2024-03-22": "X",
    "Name,21.37": "X",
    "Sagedus,Päev\nAllikas,Pank\nUnit,USD": "X",
}


@pytest.mark.parametrize("above", ABOVE_ONE)
def test_the_symbol_of_one_series_under_other_rows(above):
    assert read(f"{above}\n{ONE}") == {ABOVE_ONE[above]: [21.5, 22.5]}


ABOVE_TWO = {
    f"Date,A,B\nCurrency,USD,EUR\n{TWO}": "A B",
    f"Date,A,B\nName,Ash,Beech\n{TWO}": "A B",
    f"Name,Ash,Beech\nCode,A,B\nCurrency,U$,E\n{TWO}": "A B",
    f",A,B\n,USD,EUR\n{TWO}": "A B",
    f",Equities,Bonds\npäev,A,B\n{TWO}": "A B",
    f"ISIN,US0000000001,US0000000002\nPublication date,A,B\n{TWO}": "A B",
    f"Currency,USD,JPY\n{TWO}": "USD JPY",
    f",US dollar,Yen\n,USD,JPY\n{TWO}": "USD JPY",
    f",7203,6758\n{TWO}": "7203 6758",
    f",A,,B,\n,USD,USD,EUR,EUR\n{BARS}": "A B",
    f",A,,B,\nSince,2020-01-02,,2021-01-04,\n{BARS}": "A B",
    f",A,,B,\nDecimals,2,2,4,4\n{BARS}": "A B",
    f",7203,,6758,\n{BARS}": "7203 6758",
    "Date,D0,Value\n" + "2024-03-12,EUR1,21.5\n2024-03-12,USD1,7\n"
    "2024-03-13,EUR1,22.5\n2024-03-13,USD1,8\n": "EUR1 USD1",
}


@pytest.mark.parametrize("text", ABOVE_TWO)
def test_the_symbols_of_two_series(text):
    first, second = ABOVE_TWO[text].split()
    assert read(text) == {first: [21.5, 22.5], second: [7, 8]}


@pytest.mark.parametrize(
    ("beside", "symbol"), [("16:00", "X"), ("0.5%", "X"), ("1.2M", "X"), ("AMD", "AMD")]
)
def test_a_column_beside_the_closes_with_no_header(beside, symbol):
    assert read(ONE.replace("\n", f",{beside}\n")) == {symbol: [21.5, 22.5]}


@pytest.mark.parametrize("first", [",21", ",21.37", "n/a,21", "2024-13-45,21"])
def test_a_first_row_with_no_date_is_no_header(first):
    with pytest.raises(FileError, match=r"line 1\b.*not a date"):
        read(f"{first}\n{ONE}")


def test_a_first_row_with_a_word_for_its_date_is_never_lost_in_silence():
    text = f"Date,Close\ntoday,21.37\n{ONE}".encode()
    found = read_prices("X.csv", text, FileFormat(), 50, lambda _: False)
    assert found.notes == ("skipped 1 line with no date: 2",)
    with pytest.raises(FileError, match=r"line 2\b.*not a date"):
        read("date,symbol,close\ntoday,A,5\n2024-03-12,B,6\n")


@pytest.mark.parametrize("names", ["0.25,0.5", "2024-06-21,2024-09-20"])
def test_amounts_and_dates_are_symbols_only_on_request(names):
    with pytest.raises(FileError, match=r"line 1: .* is a number or a date.*wide = true"):
        read(f"Date,{names}\n{TWO}")
    assert list(read(f"Date,{names}\n{TWO}", wide=True)) == names.split(",")


def test_a_series_that_has_lost_its_header_is_noted():
    found = read_prices("X.csv", f"Date,,B\n{TWO}".encode(), FileFormat(), 50, lambda _: False)
    assert found.notes == ("skipped columns with numbers and no header: 2",)


def test_numbers_that_the_user_gives_are_symbols():
    assert list(read(ONE, "7203.csv")) == list(read(ONE, symbol="7203")) == ["7203"]


@pytest.mark.parametrize("pattern", ["BBEX3", "IUDSOIA", "snb_cube"])
def test_central_bank_downloads(pattern):
    expected = pd.read_csv(shared("cases/prices/expected.csv"), keep_default_na=False)
    expected = expected[expected.file.str.startswith(pattern)]
    content = shared(f"cases/prices/{expected.file.iloc[0]}").read_bytes()
    found = read_prices("X.csv", content, FileFormat(), 50, lambda _: False).series
    assert [
        [
            symbol,
            len(one.days),
            *(iso(one.days[0]), one.closes[0], iso(one.days[-1]), one.closes[-1]),
            "".join(code for _, code in one.currencies),
        ]
        for symbol, one in found.items()
    ] == expected.iloc[:, 1:].to_numpy().tolist()


DESCRIBED = "The official overnight lending rate [a]      ABCDEF"
BANK = ",AB.C\nUnit,USD\nTime format code,P1D"
SLOTS = "2024-03-12,2.5%,21.5\n2024-03-12,3%,7\n2024-03-13,2.5%,22.5\n2024-03-13,3%,8\n"
# Each gave these series on 1.0.0.
SETTINGS_OF_OLD = [
    (f"Date,{DESCRIBED}\n{ONE}", {"symbols": {DESCRIBED: "M"}}, "M"),
    (f"Date,{DESCRIBED.replace('  ', chr(0xA0) * 2)}\n{ONE}", {"symbols": {DESCRIBED: "M"}}, "M"),
    (f"Date,{DESCRIBED}\n{ONE}", {"symbols": {DESCRIBED: "M"}, "wide": True}, "M"),
    (f"Date,{DESCRIBED}\n{ONE}", {"columns": {"close": DESCRIBED}}, "X"),
    (f"Date,{DESCRIBED}\n{ONE}", {"symbol": "M"}, "M"),
    (f"{BANK}\n{ONE}", {"symbols": {"P1D": "M"}}, "M"),
    (f"{BANK}\n{ONE}", {"symbols": {"P1D": "M"}, "wide": True}, "M"),
    (f"{BANK}\n{ONE}", {"columns": {"close": "p1d"}}, "X"),
    (f",AB.C\nUnit,USD\n{ONE}", {"columns": {"close": "USD"}, "symbol": "M"}, "M"),
    (f"Einheit,USD\n{ONE}", {"symbols": {"USD": "M"}}, "M"),
    (f"Ticker,A\nCurrency,USD\n{ONE}", {"columns": {"close": 2}}, "A"),
    (f"Date,A\nUnit,Price\n{ONE}", {"symbols": {"X": "M"}}, "M"),
    (f"Date,Close\nTicker,1.5\n{ONE}", {"symbols": {"1.5": "M"}}, "M"),
    (ONE.replace("\n", ",EUR\n"), {"symbols": {"EUR": "M"}}, "M"),
    (f"Date,A,B\nCurrency,USD,EUR\n{TWO}", {"symbols": {"USD": "M", "EUR": "N"}}, "M N"),
    (f"Date,A,B\nName,Ash,Beech\n{TWO}", {"wide": True}, "Ash Beech"),
    (f"Expiry,2024-06-21,2024-09-20\n{TWO}", {"wide": True}, "2024-06-21 2024-09-20"),
    (f"Exchange,NYSE,,LSE,\n{BARS}", {"symbols": {"NYSE": "M", "LSE": "N"}}, "M N"),
    (f",A,,B,\n,USD,USD,EUR,EUR\n{BARS}", {"symbols": {"USD": "M", "EUR": "N"}}, "M N"),
    (f"Date,Coupon,Close\n{SLOTS}", {"symbols": {"2.5%": "M", "3%": "N"}}, "M N"),
]


@pytest.mark.parametrize(("text", "form", "symbols"), SETTINGS_OF_OLD)
def test_settings_written_for_an_earlier_guess(text, form, symbols):
    assert read(text, **form) == dict(zip(symbols.split(), ([21.5, 22.5], [7, 8]), strict=False))


def test_a_described_series_may_be_mapped_by_its_whole_header_or_its_code():
    whole = "The overnight index average rate [a]      GHIJKL"
    assert list(read(f"Date,{whole}\n{ONE}", symbols={whole: "M"})) == ["M"]
    text = f"Date,{whole},{DESCRIBED}\n{TWO}"
    assert list(read(text, symbols={whole: "M", "ABCDEF": "N"})) == ["M", "N"]


def test_a_mapped_unit_does_not_otherwise_become_the_header():
    rates = {"USD": "EURUSD"}
    assert list(read(f"Currency,USD\nDate,A\n{ONE}", symbols=rates)) == ["A"]
    assert list(read(f"Date,A\nCurrency,USD\n{ONE}", symbols={**rates, "A": "M"})) == ["M"]
    assert list(read(f"Date,A,B\nCurrency,USD,USD\n{TWO}", symbols=rates)) == ["A", "B"]


def test_a_header_chosen_by_the_settings_is_noted_and_still_states_its_unit():
    text = f"Ticker,A\nCurrency,GBp\n{ONE}".encode()
    found = read_prices("X.csv", text, FileFormat(columns={"close": 2}), 50, lambda _: False)
    assert found.notes[0].startswith("line 2 is taken for the header")
    assert found.series["A"].currencies[0][1] == "GBp"
