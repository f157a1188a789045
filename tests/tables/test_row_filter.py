import re
import tomllib

import pytest
from pydantic import ValidationError

from riskbatch.config.instrument_table import read_instruments
from riskbatch.errors import FileError, NoRowsError
from riskbatch.marketdata.prices.price_file import read_prices
from riskbatch.statements.entries import Reader
from riskbatch.statements.reading import File, read_file
from riskbatch.tables.format import FileFormat
from riskbatch.tables.locate import read_tables
from tests.marketdata.prices.test_price_files import zipped
from tests.support.data import shared

DAY = "2024-03-12"
SEGMENTS = f"symbol,SERIES,date,close\nA,N4,{DAY},900\nA,EQ,{DAY},5\nB,EQ,{DAY},6\nC,BE,{DAY},7\n"


def read(content, **form):
    content = content.encode() if isinstance(content, str) else content
    found = read_prices("X.csv", content, FileFormat(**form), 50, lambda _: False)
    return {symbol: one.closes.tolist() for symbol, one in found.series.items()}


def advised(text, **form):
    with pytest.raises(FileError, match="conflicts with") as refusal:
        read(text, **form)
    return tomllib.loads(re.search(r"set (rows = \{.*\}) under", str(refusal.value))[1])


CONFLICTS = {
    SEGMENTS: ({"SERIES": "EQ"}, {"A": [5], "B": [6]}),
    f"date,symbol,volume,Börse (MIC),close\n{DAY},A,1,Köln,5\n{DAY},A,2,Wien,6\n": (
        {"Börse (MIC)": "Köln"},
        {"A": [5]},
    ),
    f"date,symbol,board,close\n{DAY},A,1,5\n{DAY},A,2,6\n": ({"board": "1"}, {"A": [5]}),
    f"date,symbol,flag,close\n{DAY},A,,5\n{DAY},A,late,6\n": ({"flag": ""}, {"A": [5]}),
    f"date,exchange,currency,close\n{DAY},L,GBP,5\n{DAY},N,USD,6\n": (
        {"exchange": "L"},
        {"X": [5]},
    ),
    f"date,symbol,p,q,close\n{DAY},A,a,c,5\n{DAY},A,b,d,6\n{DAY},A,a,d,7\n{DAY},A,b,c,8\n": (
        {"p": "a", "q": "c"},
        {"A": [5]},
    ),
}


@pytest.mark.parametrize("text", CONFLICTS)
def test_the_filter_that_a_refusal_names_settles_it(text):
    rows, closes = CONFLICTS[text]
    assert advised(text) == {"rows": rows}
    assert read(text, rows=rows) == closes


def test_the_exchange_file_with_two_segments():
    text = shared("cases/misread/exchange_day.csv").read_text()
    assert read(text, **advised(text)) == {"KELV": [45.1], "NORV": [76.5], "QUIL": [54.2]}


def test_advice_keeps_the_filter_already_set():
    assert advised(SEGMENTS, rows={"SYMBOL": ["A", "B"]}) == {
        "rows": {"symbol": ["A", "B"], "SERIES": "EQ"}
    }


def test_no_filter_is_advised_that_would_not_settle_it():
    with pytest.raises(FileError, match="keep one of them"):
        read(f"{SEGMENTS}B,EQ,{DAY},8\n")


def test_a_list_of_values_and_rows_left_out_unread():
    text = f"{SEGMENTS}D,N4,{DAY},none today\n"
    assert read(text, rows={"series": ["EQ", "BE", "ZZ"]}) == {"A": [5], "B": [6], "C": [7]}


def test_a_filter_does_not_rename_a_series():
    text = f"date,currency,rate\n{DAY},USD,1.1\n{DAY},JPY,160\n"
    assert read(text, rows={"currency": "JPY"}) == {"JPY": [160]}


def test_one_member_of_an_archive_may_match_nothing():
    other = f"symbol,SERIES,date,close\nZ,N4,{DAY},9\n"
    assert read(zipped({"1.csv": other, "2.csv": SEGMENTS}), rows={"SERIES": "BE"}) == {"C": [7]}


@pytest.mark.parametrize(
    ("text", "rows", "problem"),
    [
        (SEGMENTS, {"Board": "EQ"}, "no column 'Board', which rows.*it has symbol, SERIES"),
        (SEGMENTS, {"SERIES": "eq"}, "no row matches.*SERIES holds 'N4', 'EQ', 'BE'"),
        (f"{SEGMENTS}D,#REF!,{DAY},1\n", {"SERIES": "EQ"}, "line 6.*spreadsheet error"),
        (f"{SEGMENTS}D,N4,{DAY}", {"SERIES": "EQ"}, "cut short"),
    ],
)
def test_a_filter_that_cannot_be_applied(text, rows, problem):
    with pytest.raises(FileError, match=problem) as refusal:
        read(text, rows=rows)
    assert not isinstance(refusal.value, NoRowsError)


def test_it_applies_to_ones_own_tables():
    form = FileFormat(rows={"x_desk": 7})
    text = f"date,symbol,quantity,x_desk\n{DAY},A,5,7\n{DAY},B,6,8\n"
    (book,) = read_file(File("X", text.encode(), form, 1), Reader("main", "USD", {}), None)[
        0
    ].books.values()
    terms = read_tables("X", b"symbol,multiplier,x_desk\nA,5,7\nB,6,8\n", form, 1, dated=False)
    assert list(book) == list(read_instruments(terms)) == ["A"]


@pytest.mark.parametrize("values", [[], True, 1.5, [["EQ"]]])
def test_a_filter_is_text_or_a_list_of_it(values):
    with pytest.raises(ValidationError, match="a list of them"):
        FileFormat(rows={"SERIES": values})


def test_no_filter_leaves_no_trace_in_a_stored_format():
    assert FileFormat(decimal=",").model_dump_json(exclude_defaults=True) == '{"decimal":","}'
