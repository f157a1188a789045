import pytest

from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.prices.price_file import read_prices
from riskbatch.tables.format import FileFormat
from riskbatch.tables.vocabulary import book_role
from tests.support.data import shared


def read(text, **form):
    return read_prices("X.csv", text.encode(), FileFormat(**form), 50, lambda _: False)


def codes(text, **form):
    series = read(text, **form).series
    return {symbol: " ".join(code for _, code in one.currencies) for symbol, one in series.items()}


DAY = "2024-03-12"
STATED = {
    f"date,close\n{DAY},5\n": {"X": ""},
    f"date,close,currency\n{DAY},5,usd\n": {"X": "USD"},
    f"date,close,currency\n{DAY},5,\n": {"X": ""},
    f"Datum;Währung;Kurs\n{DAY};€;5,5\n": {"X": "EUR"},
    f"日付,終値,通貨\n{DAY},5,JPY\n": {"X": "JPY"},
    f"date,ticker,close,ccy\n{DAY},A,5,GBp\n{DAY},B,5,GBP\n": {"A": "GBp", "B": "GBP"},
    f"date,paper,close,ccy\n{DAY},A,5,EUR\n{DAY},B,5,SEK\n": {"A": "EUR", "B": "SEK"},
    f"date,currency,close,price currency\n{DAY},EUR,5,USD\n": {"X": "USD"},
    f"date,turnover,currency,close,currency\n{DAY},9,GBP,5,GBX\n": {"X": "GBX"},
    f"{DAY},5,EUR\n": {"X": "EUR"},
    f"A,{DAY},5,EUR\nB,{DAY},6,SEK\n": {"A": "EUR", "B": "SEK"},
    f"date,A.Close,A.Currency,B.Close,B.Currency\n{DAY},5,EUR,6,SEK\n": {"A": "EUR", "B": "SEK"},
    f"Date,Close (GBp)\n{DAY},5\n": {"X": "GBp"},
    f"Date,Close [pence],Turnover (GBP)\n{DAY},5,9\n": {"X": "GBp"},
    f"Datum,Schlusskurs in EUR\n{DAY},5\n": {"X": "EUR"},
    f"Date,Close (all)\n{DAY},5\n": {"X": ""},
    f"Date,Close ($)\n{DAY},5\n": {"X": ""},
    f"Date,A,B,C\n,USD,EUR,%\n{DAY},5,6,7\n": {"A": "USD", "B": "EUR", "C": ""},
    f"Date;A;B\nEinheit;USD;Prozent\n{DAY};5;6\n": {"A": "USD", "B": ""},
    f"Currency,CHF\n\nDate,Open,Close\n{DAY},5,6\n": {"X": "CHF"},
    f"A,B,Date\nUSD,GBp,Currency\n5,6,{DAY}\n": {"A": "USD", "B": "GBp"},
    f"# Currency: CHF\nDate,Open,Close\n{DAY},5,6\n": {"X": "CHF"},
    # Currencies that name the series.
    f"date,currency,rate\n{DAY},USD,1.1\n{DAY},JPY,160\n": {"USD": "", "JPY": ""},
    f"date,base,currency,close\n{DAY},EUR,USD,1.1\n{DAY},EUR,JPY,160\n": {"USD": "", "JPY": ""},
    f"date,code,currency,close\n{DAY},USD,USD,1.1\n": {"USD": ""},
    f"date,currency,rate\n{DAY},USD,1.1\n": {"X": ""},
    f"{DAY},USD,1.1\n": {"USD": ""},
    f"Date,Euro (EUR),Yen (JPY)\n{DAY},5,6\n": {"Euro (EUR)": "", "Yen (JPY)": ""},
    f"Date,US dollar,Yen\n,USD,JPY\n{DAY},5,6\n": {"US dollar": "", "Yen": ""},
    f",USD,,JPY,\nDate,Open,Close,Open,Close\n{DAY},1,5,1,7\n": {"USD": "", "JPY": ""},
    f"date,MENA,Gold\n{DAY},5,6\n": {"MENA": "", "Gold": ""},
}


@pytest.mark.parametrize("text", STATED)
def test_the_currency_is_what_the_file_plainly_states(text):
    assert codes(text) == STATED[text]


def test_runs_are_oldest_first_and_blanks_break_none():
    rows = ["15,5,EUR", "14,5,", "13,5,EUR", "12,38,HRK", "11,38,", "10,,USD"]
    found = read("date,close,currency\n" + "".join(f"2024-03-{row}\n" for row in rows))
    runs = [(iso(day), code) for day, code in found.series["X"].currencies]
    assert runs == [("2024-03-12", "HRK"), ("2024-03-13", "EUR")]
    assert "currency: EUR, HRK" in found.readings[0]
    assert found.notes == ()


@pytest.mark.parametrize(
    "text", [f"date,close,currency\n{DAY},5,Points\n", f"Currency,Points\ndate,close\n{DAY},5\n"]
)
def test_text_that_is_no_currency_is_noted(text):
    found = read(text)
    assert found.series["X"].currencies == ()
    assert "'Points'" in found.notes[0]


def test_the_header_of_the_close_wins_unless_a_column_is_named():
    text = f"date,Close (USD),currency\n{DAY},5,EUR\n"
    assert codes(text) == {"X": "USD"}
    assert "currency has EUR" in read(text).notes[0]
    assert codes(text, columns={"currency": 3}) == {"X": "EUR"}


def test_a_vendor_file_in_three_currencies():
    text = shared("cases/prices/long_with_currency.csv").read_text()
    assert codes(text) == {"WEXL.L": "GBp", "GILT.L": "GBP", "KELV.HE": "EUR"}


def test_books_know_the_word_too():
    assert {book_role(header)[0] for header in ("Currency", "CCY", "Währung")} == {"currency"}


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (f"Date,A\nÜhik,USD\n{DAY},5\n", "USD"),
        (f",A,B\nÜhik,GBp,EUR\nAllikas,Pank,Pank\n{DAY},5,6\n", "GBp"),
        (f"Ühik,CHF\nDate,Open,Close\n{DAY},5,6\n", "CHF"),
    ],
)
def test_a_currency_under_a_label_that_we_do_not_know_is_noted(text, code):
    (note,) = read(text).notes
    assert f'set currency = "{code}" under [instruments.' in note
    assert not any(codes(text).values())
    mended = text.replace("Ühik", "Currency")
    assert code in codes(mended).values()
    assert not read(mended).notes


@pytest.mark.parametrize(
    "above",
    [
        "Date,A\nAllikas,Pank",
        "Date,A\nTurg,ALL",
        "Ticker,USD\nDate,Close",
        "Ühik,USD\nDate,Close (EUR)",
        "Date,Japanese yen\nKood,JPY",
    ],
)
def test_other_rows_bring_no_note_about_currency(above):
    assert not read(f"{above}\n{DAY},5\n").notes
