import gzip
import io
import zipfile
from datetime import date, datetime

import openpyxl
import pandas as pd
import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st

from riskbatch.errors import FileError, NoRowsError
from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.prices.price_file import read_prices
from riskbatch.tables.format import FileFormat
from tests.support.data import shared

ONE = {"2024-03-12": 1234.5, "2024-03-13": 1240.25}
TWO = {"A": ONE, "B": {"2024-03-12": 7, "2024-03-13": 8}}


def read(content, name="X.csv", limit=50, **form):
    content = content.encode() if isinstance(content, str) else content
    found = read_prices(name, content, FileFormat(**form), limit, lambda _: False).series
    return {
        symbol: dict(zip(map(iso, one.days), one.closes, strict=True))
        for symbol, one in found.items()
    }


def zipped(members):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return out.getvalue()


def test_every_vendor_sample():
    expected = pd.read_csv(shared("data/vendor/expected.csv"), keep_default_na=False)
    for row in expected.itertuples():
        found = read(
            shared(f"data/vendor/{row.file}").read_bytes(),
            row.file,
            symbol=row.symbol if row.single_series else None,
        )
        closes = list(found[row.symbol].items())
        assert (len(closes), *closes[0], *closes[-1]) == tuple(row[4:]), row.file


SINGLE = {
    "plain": "date,close\n2024-03-12,1234.5\n2024-03-13,1240.25\n",
    "no last line end": "date,close\r2024-03-12,1234.5\r2024-03-13,1240.25",
    "no header": "2024-03-12,1234.5\n2024-03-13,1240.25\n",
    "trailing commas": "date,close\n2024-03-12,1234.5,\n2024-03-13,1240.25,\n",
    "spaces": "Date        Close\n2024-03-12  1234.5\n2024-03-13  1240.25\n",
    "german": (
        "Kurse\nStand: 14.03.2024\n\nDatum;Erster;Schlusskurs;Vortag\n13.03.2024;1;1.240,25 €;2\n"
        "12.03.2024;1;1.234,50 €;2\n\nQuelle: Börse\n"
    ),
    "french": (
        "Date\tOuverture\tClôture\n12 mars 2024\t1\t1\u202f234,5\n13 mars 2024\t1\t1 240,25\n"
    ),
    "swiss": "Datum|Kurs (CHF)\n12. März 2024|1'234.50\n13. März 2024|1’240.25\n",
    "japanese": "日付,始値,終値\n2024年3月12日,1,1234.5\n2024年3月13日,1,1240.25\n",
    "long dates": (
        'Date,Close*\n"Tuesday, March 12, 2024","$1,234.50"\n"Wed, Mar 13th, 2024","$1,240.25"\n'
    ),
    "time zones": (
        "Datetime,Close\n2024-03-12T00:00:00+09:00,1234.5\n2024-03-13T23:30:00-05:00,1240.25\n"
    ),
    "clock times": "Date,Close\n3/12/2024 4:00:00 PM,1234.5\n3/13/2024 4:00:00 PM,1240.25\n",
    "serial days": "Date,Close\n45363,1234.5\n45364,1240.25\n",
    "epoch": "timestamp,close\n1710250200,1234.5\n1710336600,1240.25\n",
    "previous and last": (
        "DATE,PREV CLOSE,LAST,CLOSE,PREVCLOSE\n12-MAR-2024,1,2,1234.5,3\n"
        "13-MAR-2024,1,2,1240.25,3\n"
    ),
    "dashes for units": (
        "Date,Open,High,Close\n,-,-,-\n2024-03-12,1,1,1234.5\n2024-03-13,1,1,1240.25\n"
    ),
    "numbered": "date,1. open,4. close\n2024-03-12,1,1234.5\n2024-03-13,1,1240.25\n",
    "unadjusted": "Date,Adj Close,Close\n2024-03-12,1234.5,1234.5\n2024-03-13,1240.25,1240.25\n",
    "terminal": (
        "Security,X\nStart Date,3/1/2024\nEnd Date,3/14/2024\n\nDate,PX_LAST,PX_VOLUME\n"
        "3/14/2024,#N/A N/A,0\n3/13/2024,1240.25,5\n3/12/2024,1234.5,5\n"
    ),
    "missing words": (
        "date,close\n2024-03-08,null\n2024-03-11,.\n2024-03-12,1234.5\n2024-03-13,1240.25\n"
        "2024-03-14,N/A\n2024-03-15,-\n"
    ),
    "joined files": (
        "date,close\n2024-03-12,1234.5\n\n,\n\ufeffdate,close\n2024-03-12,1234.50\n"
        "2024-03-13,1240.25\nTotal,2474.75\n"
    ),
    "row names": '"date","close"\n"1",2024-03-12,1234.5\n"2",2024-03-13,1240.25\n',
    "pandas index": ",date,close\n0,2024-03-12,1234.5\n1,2024-03-13,1240.25\n",
    "comments": (
        "# from the desk, 2024-03-14, 2\ndate,close\n2024-03-12,1234.5\n# checked\n"
        "2024-03-13,1240.25\n"
    ),
    "other dates": (
        "Expiry,Trade Date,Settle\n2024-06-21,2024-03-12,1234.5\n2024-06-21,2024-03-13,1240.25\n"
    ),
}
SEVERAL = {
    "wide": "date,A,B\n2024-03-12,1234.5,7\n2024-03-13,1240.25,8\n",
    "long": (
        "ticker,date,close\nA,20240312,1234.5\nB,20240312,7\nB,20240313,8\nA,20240313,1240.25\n"
    ),
    "long, unknown words": (
        "päev,väärtpaber,sulgemishind\n2024-03-12,A,1234.5\n2024-03-12,B,7\n2024-03-13,B,8\n"
        "2024-03-13,A,1240.25\n"
    ),
    "fields over symbols": (
        "Price,Close,Close,Open,Open\nTicker,A,B,A,B\nDate,,,,\n2024-03-12,1234.5,7,1,1\n"
        "2024-03-13,1240.25,8,1,1\n"
    ),
    "merged symbols": (
        ",A,,B,\nDate,Open,Close,Open,Close\n2024-03-12,1,1234.5,1,7\n2024-03-13,1,1240.25,1,8\n"
    ),
    "side by side": (
        "A,,,B,\nDate,PX_LAST,,Date,PX_LAST\n2024-03-12,1234.5,,2024-03-13,8\n"
        "2024-03-13,1240.25,,2024-03-12,7\n"
    ),
    "compound": (
        "Index,A.Open,A.Close,B.Open,B.Close\n2024-03-12,1,1234.5,1,7\n2024-03-13,1,1240.25,1,8\n"
    ),
    "dates across": "symbol,2024-03-11,2024-03-12,2024-03-13\nA,,1234.5,1240.25\nB,,7,8\n",
    "units row": "Date,A,B\n,USD,EUR\n2024-03-12,1234.5,7\n2024-03-13,1240.25,8\n",
}


@pytest.mark.parametrize("case", SINGLE)
def test_a_single_series(case):
    assert read(SINGLE[case]) == {"X": ONE}


@pytest.mark.parametrize("case", SEVERAL)
def test_several_series(case):
    assert read(SEVERAL[case]) == TWO


@pytest.mark.parametrize(
    ("header", "encoding"),
    [
        *(
            ("Date,Open,Clôture", codec)
            for codec in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
        ),
        ("Data,Otwarcie,Zamknięcie", "cp1250"),
        ("Дата,Открытие,Закрытие", "cp1251"),
        ("日付,始値,終値", "cp932"),
        ("日期,开盘价,收盘价", "gbk"),
    ],
)
def test_encodings(header, encoding):
    assert read(f"{header}\n2024-03-12,1,1234.5\n2024-03-13,1,1240.25\n".encode(encoding)) == {
        "X": ONE
    }


def test_a_symbol_in_an_unknown_code_page_is_never_garbled_in_silence():
    text = "date,symbol,close\n2024-03-12,{},5\n"
    with pytest.raises(FileError, match="set encoding"):
        read(text.format("Сбербанк").encode("cp1251"))
    assert list(read(text.format("Сбербанк").encode("cp1251"), encoding="cp1251")) == ["Сбербанк"]
    assert list(read(text.format("Nestlé").encode("cp1252"))) == ["Nestlé"]
    assert list(read(text.format("ＡＡＰＬ"))) == ["AAPL"]
    with pytest.raises(FileError, match="line 2: not valid UTF-8"):
        read(text.format("Société Générale ?").encode().replace(b"?", b"\xeb"))


def test_archives():
    plain = SINGLE["plain"]
    assert read(gzip.compress(plain.encode()), "X.csv.gz") == {"X": ONE}
    assert read(
        zipped(
            {"data/P.csv": plain, "Q.txt": plain, "README.txt": "Hello", "__MACOSX/._P.csv": "\0"}
        )
    ) == {"P": ONE, "Q": ONE}


def test_workbooks():
    rows = [
        ["Closes"],
        [],
        ["Date", "Code", "Close"],
        [datetime(2024, 3, 12), "0700", 1.234],
        [date(2024, 3, 12), 7203, 2.345],
    ]
    new, old = openpyxl.Workbook(), xlwt.Workbook()
    new.active.append(["Terms of use"])
    new_sheet, old_sheet = new.create_sheet("Data"), old.add_sheet("Data")
    for line, row in enumerate(rows):
        new_sheet.append(row)
        for column, cell in enumerate(row):
            old_sheet.write(
                line,
                column,
                cell,
                xlwt.easyxf(num_format_str="DD/MM/YY" if column == 0 else "General"),
            )
    for workbook in (new, old):
        workbook.save(out := io.BytesIO())
        assert read(out.getvalue()) == {
            "0700": {"2024-03-12": 1.234},
            "7203": {"2024-03-12": 2.345},
        }
    new_sheet["XFD1000000"] = "stray"
    new.save(out := io.BytesIO())
    with pytest.raises(FileError, match="stray cells"):
        read(out.getvalue())


def test_symbols_stay_text():
    symbols = ["NA", "NAN", "0700", "NULL", "1E5", "TRUE"]
    assert (
        list(
            read("date,symbol,close\n" + "".join(f"2024-03-12,{symbol},5\n" for symbol in symbols))
        )
        == symbols
    )
    wide = ["NA", "0700", "LOW", "NAV", "AAPL", "MSFT"]
    assert list(read(f"date,{','.join(wide)}\n2024-03-12,1,2,3,4,5,6\n")) == wide


REFUSED = {
    "date,close\n01/02/2024,5\n02/02/2024,6\n": (
        'line 2.*could be 2024-02-01 or 2024-01-02; set date_order = "dmy" or "mdy"'
    ),
    'date,close\n2024-03-12,"1,234"\n': "line 2.*thousands mark; set decimal",
    "date;close\n2024-03-12;1.234\n": "thousands mark",
    "date,close\n13/02/2024,5\n14/02/2024,5\n02/15/2024,6\n": "line 4.*not a date like the others",
    "date,close\n2024-02-30,5\n2024-03-01,6\n": "line 2.*not a date",
    "date,close\n2024-03-12,5\n,6\n": "line 3.*not a date",
    "date,close\n2024-03-12,5\nyesterday,6\n2024-03-14,5\n": "line 3.*not a date",
    "date,close\n2024-03-12,5\n2024-03-13,5O\n": "line 3, column close: '5O' is not a number",
    "date,close\n2024-03-12,inf\n": "not a number",
    "date,close\n2024-03-12,1e999\n": "too large",
    "date;close\n2024-03-12;5,5\n2024-03-13;5.5\n": "line 3.*decimal mark",
    "date,close\n2024-03-12,1,234.5\n": "beyond the last header",
    "date,close\n2024-03-12,5\n2024-03-12,6\n": "line 3.*conflicts with 5 on line 2",
    "date,close\n2024-03-12,0\n": "not a positive price",
    "date,symbol,close\n2024-03-12,A,5\n2024-03-12,,5\n": "line 3.*should be a symbol",
    "date,Previous Close,Last Trade\n2024-03-12,5,6\n": "can't tell which column is the close",
    "date,Prev. Close\n2024-03-12,5\n": "can't tell which column is the close",
    "date,Gold,Rate,Oil\n2024-03-12,5,6,7\n": "columns.close",
    "date,PX_BID\n2024-03-12,5\n": "columns.close",
    "date,A,B\n2024-03-12,#DIV/0!,6\n2024-03-13,5,6\n": "line 2, column A",
    "date,close\n" + "".join(f"2024-03-{day},5.{day}\n" for day in range(10, 25))[:-2]: "cut short",
    "date,bid,ask\n2024-03-12,5,6\n": "columns.close",
    (
        "päev,ava,kõrg,madal,sulg\n2024-03-12,5,5.4,4.8,5.1\n2024-03-13,5.2,5.4,4.8,4.9\n"
    ): "columns.close",
    "date,close,volume\n2024-03-12,1234.5,9\n2024-03-13,12": "line 3.*cut short",
    "date,close\n2024-03-12,1234.5\n2024-03-13,12": "cut short",
    "date,close\n2024-03-12,1234.5\n2024-03-13,1234.5\n202": "line 4",
    'date,close,note\n2024-03-12,5,"a\n2024-03-13,5,b\n': "line 2.*never closed",
    "date,close\n"
    + "".join(f"2024-03-{day}T23:00:00Z,5\n" for day in range(10, 15)): "Sunday.*timezone",
    "<!DOCTYPE html><p>2024-03-12,5</p>": "web page",
    '{"error": "limit"}': "a message in place of data",
    "Thank you for using our service": "no table",
    "date,close\n": "no rows",
    " \n": "empty",
    "\x89PNG\0\0\x01": "binary",
}


@pytest.mark.parametrize("content", REFUSED)
def test_refusals_name_the_file_the_place_and_the_mend(content):
    with pytest.raises(FileError, match=f"^X.csv.*{REFUSED[content]}"):
        read(content)


def test_settings_settle_what_the_file_does_not():
    text = "when;USD;x\n12/03/24;1.234;9\n"
    expected = {"EURUSD": {"2024-03-12": 1234}, "x": {"2024-03-12": 9}}
    assert read(text, date_order="dmy", decimal=",", symbols={"USD": "EURUSD"}) == expected
    assert read(text, date_format="%m/%d/%y", columns={"close": 3}) == {"X": {"2024-12-03": 9}}
    assert read("date,close\n2024-03-10T23:00:00Z,5\n", timezone="Europe/Berlin") == {
        "X": {"2024-03-11": 5}
    }
    assert list(read("date,High Yield,Rate\n2024-03-12,5,6\n", wide=True)) == ["High Yield", "Rate"]
    with pytest.raises(FileError, match="holds 2 series"):
        read(SEVERAL["wide"], symbol="A")


def test_two_digit_years_go_the_way_that_keeps_days_together():
    assert list(read("date,close\n24/01/15,5\n24/01/16,5\n24/01/17,5\n")["X"]) == [
        "2024-01-15",
        "2024-01-16",
        "2024-01-17",
    ]
    assert list(read("date,close\n15/01/24,5\n16/01/24,5\n17/01/24,5\n")["X"]) == [
        "2024-01-15",
        "2024-01-16",
        "2024-01-17",
    ]


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"X.csv": content})])
def test_size_limits_hold_after_unpacking(pack):
    with pytest.raises(FileError, match="larger than 1 MB"):
        read(pack(b"0" * 3_000_000), limit=1)
    with pytest.raises(FileError, match="cut short"):
        read(pack(SINGLE["plain"].encode())[:-12])


@given(
    st.lists(st.integers(1, 10**9), min_size=15, max_size=30),
    st.sampled_from(
        ["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%Y%m%d", "%d-%b-%y", "%B %d, %Y"]
    ),
    st.sampled_from([",", ";", "\t", "|"]),
    st.sampled_from([",.", ".,", " ,", "'."]),
)
def test_any_spelling_reads_back(cents, pattern, separator, marks):
    days = pd.bdate_range("2023-05-08", periods=len(cents))
    numbers = [f"{amount / 100:,.2f}".translate(str.maketrans(",.", marks)) for amount in cents]
    text = pd.DataFrame({"Date": days.strftime(pattern), "Close": numbers}).to_csv(
        sep=separator, index=False
    )
    assert read(text) == {
        "X": {str(day.date()): amount / 100 for day, amount in zip(days, cents, strict=True)}
    }


@given(st.sampled_from([*SINGLE.values(), *SEVERAL.values()]), st.data())
def test_a_mangled_file_is_read_or_refused_and_never_crashes(text, data):
    at = data.draw(st.integers(0, len(text)))
    mangled = (
        text[:at]
        + data.draw(st.text(',;"\n 0-./#x', max_size=3))
        + text[at + data.draw(st.integers(0, 12)) :]
    )
    try:
        assert all(close > 0 for closes in read(mangled).values() for close in closes.values())
    except FileError as error:
        assert str(error).startswith("X.csv")


@pytest.mark.parametrize(
    "content",
    [
        "",
        "\ufeff\r\n,,\r\n",
        "date,close\n",
        "date,symbol,close\n2024-03-12,A,\n",
        "date,A,B\n2024-03-12,N/A,.\n",
        "SYMBOL, SERIES, DATE1, CLOSE_PRICE\n",
        zipped({"A.csv": "", "B.csv": "date,close\n"}),
    ],
    ids=range(7),
)
def test_a_file_with_no_closes_is_told_from_a_bad_one(content):
    with pytest.raises(NoRowsError):
        read(content)


@pytest.mark.parametrize("member", ["", "date,close\n"])
def test_one_empty_member_does_not_make_an_archive_empty(member):
    with pytest.raises(FileError, match=r"A\.csv") as refusal:
        read(zipped({"A.csv": member, "B.csv": SINGLE["plain"]}))
    assert not isinstance(refusal.value, NoRowsError)


@pytest.mark.parametrize(
    "content",
    [SEVERAL["long"], SEVERAL["wide"], zipped(dict.fromkeys("AB", SINGLE["plain"]))],
    ids=["long", "wide", "archive"],
)
def test_too_many_symbols_are_refused(content, monkeypatch):
    monkeypatch.setattr("riskbatch.marketdata.prices.price_file._MOST_SYMBOLS", 2)
    assert len(read(content)) == 2
    monkeypatch.setattr("riskbatch.marketdata.prices.price_file._MOST_SYMBOLS", 1)
    with pytest.raises(FileError, match="more than 1 symbols"):
        read(content)


@pytest.mark.parametrize(
    "text",
    [
        "Date;Close;Volume;Turnover;\n2024-03-13;1240,25;1;;\n2024-03-12;1234,5;1;",
        "Date;Close;Volume;\n2024-03-13;1240,25;1;\n2024-03-12;1234,5;1",
        "Date;Close;\n2024-03-13;1240,25;\n2024-03-12;1234,50",
        "Date;Close;Currency;\n2024-03-13;1240,25;EUR;\n2024-03-12;1234,5;EUR",
    ],
)
def test_a_last_line_may_lack_its_final_separator(text):
    assert read(text) == {"X": ONE}


@pytest.mark.parametrize("last", ["", "1234", "1234,", "1234,5"])
def test_a_close_that_no_separator_ends_must_look_whole(last):
    with pytest.raises(FileError, match=r"line 3.*cut short"):
        read(f"Date;Close;\n2024-03-13;1240,25;\n2024-03-12;{last}")


def test_the_index_download_that_lacks_its_final_separator():
    found = read(shared("cases/misread/NORD30.csv").read_bytes(), "NORD30.csv")
    assert found == {"NORD30": {"2024-03-18": 2486.55, "2024-03-19": 2495.1, "2024-03-20": 2504.8}}
