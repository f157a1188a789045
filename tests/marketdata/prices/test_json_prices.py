import gzip
import json
from datetime import datetime
from zoneinfo import ZoneInfo

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskbatch.errors import FileError, NoRowsError
from riskbatch.marketdata.prices.reconcile import reconcile
from riskbatch.marketdata.series import NO_CLOSES, adjust
from riskbatch.tables.structured import frame
from tests.support.price_files import closes, price_file

D1, D2 = "2024-03-12", "2024-03-13"
ONE = {D1: 1.234, D2: 1.25}
TWO = {"AA": ONE, "BB": {D1: 7, D2: 8}}
ROWS = [{"date": day, "close": close} for day, close in ONE.items()]
LONG = [{"symbol": s, "date": d, "close": c} for s in TWO for d, c in TWO[s].items()]
BY_DAY = {day: {symbol: TWO[symbol][day] for symbol in TWO} for day in ONE}


def stamp(text, zone="UTC", unit=1):
    return int(datetime.fromisoformat(text).replace(tzinfo=ZoneInfo(zone)).timestamp()) * unit


def rows_of(symbol):
    return [{"date": day, "close": close} for day, close in TWO[symbol].items()]


SINGLE = {
    "records": ROWS,
    "lines": "\n".join(map(json.dumps, ROWS)),
    "nested": {"status": "ok", "error": None, "response": {"data": ROWS}, "links": [{"a": 1}]},
    "arrays": {"date": [D1, D2], "close": [1.234, 1.25], "tags": "x"},
    "by day": ONE,
    "by day, wrapped": {"prices": ONE},
    "by day, with dividends": {"prices": ONE, "dividends": {D2: 0.1}},
    "fields by day": {day: {"open": 1, "close": close} for day, close in ONE.items()},
    "rows": [["Date", "Close"], *ONE.items()],
    "pairs": {"prices": [[stamp(d, unit=1000), c] for d, c in ONE.items()], "volumes": [[D1, 5]]},
    "short keys": {"s": "ok", "t": [stamp(D1), stamp(D2)], "c": [1.234, 1.25], "v": [1, 2]},
    "nanoseconds": [{"timestamp": stamp(d, unit=10**9), "close": c} for d, c in ONE.items()],
    "inner fields": [
        {"date": d, "ohlc": {"close": c}, "bid": {"close": 9}} for d, c in ONE.items()
    ],
    "beside dividends": {"prices": ROWS, "dividends": [{"date": D1, "value": 0.1}]},
    "under a code": {"symbol": "X", "USD": ROWS},
    "a null": [*ROWS, {"date": "2024-03-14", "close": None}],
    "late date": [{f"x{at}": "y" for at in range(20)} | row for row in ROWS],
    "eodhd": [row | {"adjusted_close": row["close"] / 2, "volume": 20240101} for row in ROWS],
}
SEVERAL = {
    "records": LONG,
    "wide": [{"date": day, **row} for day, row in BY_DAY.items()],
    "by symbol": {symbol: rows_of(symbol) for symbol in TWO},
    "by symbol and day": TWO,
    "by day and symbol": {"base": "EUR", "rates": BY_DAY},
    "fields by day and symbol": {d: {s: {"close": TWO[s][d]} for s in TWO} for d in ONE},
    "lists by day": {d: [{"symbol": s, "close": TWO[s][d]} for s in TWO] for d in ONE},
    "arrays by symbol": {s: {"date": [D1, D2], "close": [*TWO[s].values()]} for s in TWO},
    "shared dates": {"dates": [D1, D2], "prices": {s: [*TWO[s].values()] for s in TWO}},
    "envelopes": [{"ticker": s, "price": 99, "date": D2, "history": rows_of(s)} for s in TWO],
    "with metadata": {s: {"meta": {"symbol": s}, "values": rows_of(s)} for s in TWO},
    "observations": {"observations": [{"d": d} | {s: {"v": TWO[s][d]} for s in TWO} for d in ONE]},
    "eodhd bulk": [
        {"code": row["symbol"], "exchange_short_name": "US", "prev_close": 3}
        | {"date": row["date"], "close": row["close"], "adjusted_close": row["close"]}
        for row in LONG
    ],
}


@pytest.mark.parametrize("shape", SINGLE)
def test_shapes_of_one_series(shape):
    assert closes(SINGLE[shape]) == {"X": ONE}


@pytest.mark.parametrize("shape", SEVERAL)
def test_shapes_of_several_series(shape):
    assert closes(SEVERAL[shape]) == TWO


@pytest.mark.parametrize("orient", ["records", "columns", "index", "split", "table"])
@pytest.mark.parametrize("dates", ["iso", "epoch"])
@pytest.mark.filterwarnings("ignore:.*epoch")
def test_what_pandas_writes(orient, dates):
    wide = pd.DataFrame(TWO).set_axis(pd.to_datetime([D1, D2]))
    fields = pd.concat({"Close": wide, "Open": wide * 2}, axis=1)
    frames = [pd.DataFrame(LONG).astype({"date": "datetime64[ns]"})]
    frames += [wide.reset_index(names="index" if orient != "table" else "Date")] + [wide] * (
        orient != "records"
    )
    frames += [fields] * (orient not in ("records", "table"))
    for one in frames:
        text = one.to_json(orient=orient, date_format="iso" if orient == "table" else dates)
        assert closes(text) == TWO, text


def test_one_days_record_or_rates():
    assert closes(LONG[0]) == {"AA": {D1: 1.234}}
    one_day = {symbol: {D1: TWO[symbol][D1]} for symbol in TWO}
    assert closes({"amount": 1, "date": D1, "rates": BY_DAY[D1]}) == one_day
    assert closes({"date": D1, "quotes": {s: {"close": TWO[s][D1]} for s in TWO}}) == one_day


def test_packed_and_in_utf16():
    assert closes(gzip.compress(json.dumps(ROWS).encode("utf-16")), "AA.json.gz") == {"AA": ONE}


def test_metadata_names_the_series_and_its_currency():
    found = price_file({"code": 200, "meta": {"ticker": "0700", "currency": "HKD"}, "data": ROWS})
    assert [code for _, code in found.series["0700"].currencies] == ["HKD"]


def test_half_a_character_is_replaced():
    assert list(closes({"symbol": "A\ud800\U0001f600", "data": ROWS})) == ["A\ufffd\U0001f600"]


def test_settings_apply():
    rows = [{"when": "01/02/2024", "a": 1, "b": 2, "venue": venue} for venue in "PQ"]
    form = {"date_order": "dmy", "columns": {"close": "b"}, "rows": {"venue": "P"}, "symbol": "S"}
    assert closes(rows, **form) == {"S": {"2024-02-01": 2}}


def test_a_stated_zone_moves_even_a_midnight():
    rows = [{"date": f"{D2}T00:00:00Z", "close": 1}]
    assert closes(rows) == {"X": {D2: 1}}
    assert closes(rows, timezone="America/New_York") == {"X": {D1: 1}}


def test_several_tables_are_settled_by_sheet_or_symbols():
    both = {"aa": rows_of("AA"), "bb": rows_of("BB")}
    with pytest.raises(FileError, match=r"which table to read \(aa, bb\); set sheet"):
        closes(both)
    assert closes(both, sheet="aa") == {"X": ONE}
    assert closes(both, symbols={"aa": "AA", "bb": "BB"}) == TWO


def test_an_eastern_midnight_in_utc_needs_its_zone():
    rows = [{"date": stamp(d, "Asia/Tokyo", 1000), "close": c} for d, c in ONE.items()]
    with pytest.raises(FileError, match="set timezone"):
        closes(rows)
    assert closes(rows, timezone="Asia/Tokyo") == {"X": ONE}
    assert closes({"meta": {"timezone": "Asia/Tokyo"}, "data": rows}) == {"X": ONE}


def alpha_vantage(title, meta, **fields):
    days = {day: {"1. open": "9", "4. close": str(close)} | fields for day, close in ONE.items()}
    return {
        "Meta Data": {"1. Information": "Prices", "5. Time Zone": "US/Eastern"} | meta,
        title: days,
    }


def test_alpha_vantage():
    pair = {"2. From Symbol": "EUR", "3. To Symbol": "USD"}
    assert closes(alpha_vantage("Time Series FX (Daily)", pair)) == {"EURUSD": ONE}
    events = {"5. adjusted close": "1", "7. dividend amount": "0.0", "8. split coefficient": "1.0"}
    answer = alpha_vantage("Time Series (Daily)", {"2. Symbol": "AA"}, **events)
    answer["Time Series (Daily)"][D2]["7. dividend amount"] = "0.02"
    series = price_file(answer).series["AA"]
    assert series.closes.tolist() == [1.234, 1.25]
    assert [(one.kind, one.value) for one in series.actions] == [("dividend", 0.02)]


def yahoo(times, prices, events=None, zone="Pacific/Auckland", **meta):
    meta = {"symbol": "AA", "exchangeTimezoneName": zone, "dataGranularity": "1d"} | meta
    chart = {"meta": meta, "indicators": {"quote": [{"close": prices} if times else {}]}}
    chart |= {"timestamp": [stamp(one, zone) for one in times]} if times else {}
    return {"chart": {"result": [chart | {"events": events}], "error": None}}


def test_yahoo_dates_are_the_exchanges_and_nulls_are_skipped():
    times = [f"{day}T10:00" for day in (D1, D2, "2024-03-14")]
    assert closes(yahoo(times, [1.234, 1.25, None])) == {"AA": ONE}


def test_yahoos_latest_price_replaces_its_days_bar():
    assert closes(yahoo([D1, D2, f"{D2}T22:00"], [1.234, 1.24, 1.25])) == {"AA": ONE}


@pytest.mark.parametrize(("latest", "days"), [("12:00", [D1]), ("15:59", [D1, D2])])
def test_a_session_that_has_not_ended_gives_no_close(latest, days):
    start, end, now = (stamp(f"{D2}T{time}") for time in ("10:00", "16:00", latest))
    meta = {"currentTradingPeriod": {"regular": {"start": start, "end": end}}}
    answer = yahoo([D1, D2], [1, 2], zone="UTC", regularMarketTime=now, **meta)
    assert list(closes(answer)["AA"]) == days


@pytest.mark.parametrize("ratio", [(4, 1), (21, 20), (1, 10)])
def test_yahoos_closes_allow_for_splits_but_not_dividends(ratio):
    days = [D1, D2, "2024-03-14"]
    events = {
        "splits": {"a": {"date": stamp(D2), "numerator": ratio[0], "denominator": ratio[1]}},
        "dividends": {"b": {"date": stamp(days[2]), "amount": 2}},
    }
    vendor = price_file(yahoo(days, [100, 101, 99], events)).series["AA"]
    changes = reconcile(NO_CLOSES, vendor, [], may_rebase=True)
    series = adjust(changes.closes, changes.actions)
    assert series.moves == pytest.approx([0, 0.01, 0])
    assert [(s.ratio, s.in_earlier_closes) for s in series.splits] == [(ratio[0] / ratio[1], True)]


def polygon(prices, ticker="AA", zone="America/New_York"):
    bars = [{"vw": 9, "c": c, "h": 9, "l": 1, "t": stamp(d, zone, 1000)} for d, c in prices.items()]
    return {"ticker": ticker, "adjusted": True, "status": "OK", "results": bars}


def test_polygon():
    assert closes(polygon(ONE)) == {"AA": ONE}
    assert closes(polygon(ONE, "C:EURUSD", "UTC")) == {"C:EURUSD": ONE}
    # Its `adjusted` leaves dividends in the closes.
    assert not price_file(polygon(ONE)).series["AA"].adjusted
    assert "one page" in price_file(polygon(ONE) | {"next_url": "https://x"}).notes[0]
    end = stamp(f"{D1}T16:00", "America/New_York", 1000)
    grouped = [{"T": symbol, "c": 5, "n": 3, "t": end} for symbol in ("AA", "NA")]
    assert closes({"adjusted": False, "results": grouped}) == {"AA": {D1: 5}, "NA": {D1: 5}}


WEEKS = ["2024-02-05", "2024-02-12", "2024-02-20", "2024-02-26"]
REFUSED = [
    (yahoo([D1], [1], dataGranularity="1wk"), "1wk bars"),
    (yahoo([D1], [1], dataGranularity="5m"), "5m bars"),
    (yahoo([D1, D2], [1]), "can't be paired"),
    (alpha_vantage("Weekly Adjusted Time Series", {}), "weekly bars"),
    (alpha_vantage("Time Series (60min)", {}), "60min bars"),
    (polygon({f"{D1}T15:00": 1}), "record 1: .*intraday"),
    (polygon({"2024-03-10": 1}), "weekly"),
    ([{"date": day, "high": 2, "low": 1, "close": 1} for day in WEEKS], "weekly bars"),
    ([{"date": f"{D1} {hour}:30", "close": 1} for hour in (10, 11)], "line 2.*intraday"),
    ({"Note": "Our limit is 5 calls per minute."}, '"Our limit is 5 calls per minute."'),
    ({"Error Message": "Invalid API call."}, "Invalid API call"),
    ({"status": "NOT_AUTHORIZED", "results": [], "message": "Upgrade"}, "Upgrade"),
    ({"chart": {"result": None, "error": {"code": "Not Found"}}}, "Not Found"),
    ({"AA": ROWS, "BB": {"status": "error", "message": "Unknown"}}, "Unknown"),
    ([{"message": "Slow down"}], "Slow down"),
    ([*ROWS, {"error": "Slow down"}], "Slow down"),
    ({"dividends": [{"date": D1, "value": 1}]}, "set sheet"),
    ({"a": 1}, "no table"),
    (json.dumps(ROWS)[:-3], "line 1, character .*cut short"),
    ('[{"date": "2024-03-12",\n"close": 1,,}]', "line 2, .*not valid JSON"),
    ('{"2024-03-12": 1, "2024-03-12": 2}', "two values for '2024-03-12'"),
    ("[" * 100_000, "too deeply"),
    ('{"a":' * 50 + "1" + "}" * 50, "too deeply"),
    ([*ROWS, {"date": "2024-03-14", "close": [1]}], "line 3, column close"),
    ([*ROWS, {"close": 5}], "line 3, column date"),
    ([{"close": 5}, *ROWS], "line 1, column date"),
    ([{"date": D1, "AA": 1, "BB": 2}, {"BB": 3}], "line 2, column date"),
    ({"AA": ROWS, "BB": [{"date": D1, "price": 1}]}, "record 3: has 'price'"),
    ([{"date": D1, "interval": "1mo", "close": 1}], "1mo bars"),
    ([[D1, 1], [D2]], "record 2"),
]


@pytest.mark.parametrize(("content", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_refusals(content, cause):
    with pytest.raises(FileError, match=cause) as refusal:
        closes(content)
    assert not isinstance(refusal.value, NoRowsError)


def test_a_lone_price_each_week_is_no_bar():
    assert list(closes([{"date": day, "nav": 1} for day in WEEKS])["X"]) == WEEKS


@pytest.mark.parametrize(
    "said",
    ["We saw your API key as secret.", "Bad: SECRET1X", "See http://a/?k=secret", "token=secret"],
)
def test_a_message_is_quoted_without_its_token(said):
    with pytest.raises(FileError, match=r"\*\*\*") as refusal:
        closes({"Information": said})
    assert "secret" not in str(refusal.value).lower()


@pytest.mark.parametrize(
    "content",
    [
        [],
        {"message": "success", "data": []},
        {"ticker": "AA", "resultsCount": 0, "status": "OK"},
        {"s": "no_data"},
        {"date": [], "close": []},
        {"columns": ["date", "close"], "data": []},
        {"Meta Data": {"1. Information": "Prices"}, "Time Series (Daily)": {}},
        {"prices": [], "dividends": [{"date": D1, "value": 1}]},
        yahoo([], []),
        yahoo([D1], [None]),
    ],
)
def test_an_empty_result_is_a_holiday(content):
    with pytest.raises(NoRowsError):
        closes(content)


def test_too_many_values(monkeypatch):
    monkeypatch.setattr(frame, "MOST_CELLS", 50)
    with pytest.raises(FileError, match="more than 50 values"):
        closes([{"date": D1, f"S{at}": 1} for at in range(10)])


KEYS = ["date", "close", "data", "AA", D1, "meta", "columns", "index", "t", "c", "results", "0", ""]
ANY_JSON = st.recursive(
    st.sampled_from([None, True, 0, 1.5, 1710201600000, D1, "AA", "date", ""]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(KEYS), inner),
    max_leaves=12,
)


@settings(max_examples=60)
@given(ANY_JSON)
def test_any_json_is_read_or_refused(value):
    try:
        assert closes(json.dumps(value))
    except FileError as refusal:
        assert str(refusal).startswith("X.json")
