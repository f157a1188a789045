import pytest

from riskbatch.currencies import currency_code, currency_pair


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("usd", "USD"),
        (" Eur ", "EUR"),
        ("GBp", "GBp"),
        ("gbp", "GBP"),
        ("gbx", "GBX"),
        ("ZAc", "ZAc"),
        ("€", "EUR"),
        ("$", None),
        ("PCT", None),
        ("", None),
    ],
)
def test_currency_codes(text, code):
    assert currency_code(text) == code


@pytest.mark.parametrize(
    "symbol", ["USDJPY", "USD/JPY", "USD.JPY", "USDJPY=X", "JPY=X", "USDJPY Curncy"]
)
def test_spellings_of_a_pair(symbol):
    assert currency_pair(symbol) == ("USD", "JPY")


@pytest.mark.parametrize("symbol", ["NASDAQ", "BTCUSD", "USDUSD", "USD=X", "JPY", "usdjpy"])
def test_other_symbols_are_no_pair(symbol):
    assert currency_pair(symbol) is None
