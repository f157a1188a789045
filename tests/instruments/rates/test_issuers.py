import pytest

from riskbatch import forecast_book
from tests.support.rates import as_points, bond, invented_curve

CURVE = invented_curve()
GOVERNMENT = {"issuer_type": "government"}
# About what a bond with the curve's own coupon is worth, and that less two points of spread.
TIGHT, WIDE = 99.8, 85.0


def has_credit_risk(terms, quote, symbol="X", curve=None):
    prices = as_points(CURVE, "C").assign(**({symbol: quote} if quote else {}))
    curve = curve or {"currency": "USD"}
    found = forecast_book(
        prices,
        "hs",
        quantities={symbol: 1e6},
        instruments={symbol: bond(CURVE["10 Yr"].iloc[-1] / 100, "2031-06-30", **terms)},
        curves={"C": curve},
        currency=curve["currency"],
    )
    return any("credit risk is not modelled" in note for note in found.notes)


@pytest.mark.parametrize(
    ("terms", "quote", "expected"),
    [
        ({}, None, False),
        ({}, TIGHT, True),
        ({"issuer": "Acme"}, None, True),
        ({"issuer_type": "corporate", "asset_class": "rates"}, TIGHT, True),
        ({"issuer": "Places for People Treasury plc"}, TIGHT, True),
        ({"issuer": "Bank of America"}, TIGHT, True),
        ({"issuer": "U.S. Treasury"}, WIDE, False),
        ({"cusip": "91282CCB5"}, WIDE, False),
        (GOVERNMENT, TIGHT, False),
        (GOVERNMENT | {"issuer": "State of California", "country": "US"}, TIGHT, True),
        (GOVERNMENT | {"issuer": "Fannie Mae"}, None, True),
        (GOVERNMENT | {"issuer": "US Treasury N/B"}, TIGHT, False),
        ({"country": "TR"}, None, True),
        (GOVERNMENT, WIDE, True),
        ({"asset_class": "rates"}, WIDE, True),
        (GOVERNMENT | {"country": "USA"}, WIDE, False),
        (GOVERNMENT | {"country": "Turkey"}, TIGHT, True),
        (GOVERNMENT | {"issuer": "Republic of Turkey"}, None, True),
        (GOVERNMENT | {"isin": "US900123AL40"}, TIGHT, True),
    ],
)
def test_only_the_debt_of_the_curves_own_state_is_free_of_credit_risk(terms, quote, expected):
    assert has_credit_risk(terms, quote) == expected


def test_a_euro_curve_is_germanys_unless_it_says_otherwise():
    euro = {"currency": "EUR"}
    assert not has_credit_risk(GOVERNMENT, TIGHT, "DE0001102564", euro)
    assert has_credit_risk(GOVERNMENT, TIGHT, "IT0005436693", euro)
    assert not has_credit_risk(GOVERNMENT, TIGHT, "IT0005436693", euro | {"country": "Italy"})
