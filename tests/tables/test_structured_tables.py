"""JSON and Parquet serve wherever a table does."""

import json

import pandas as pd
import pytest

from riskbatch.tables.format import FileFormat
from riskbatch.tables.locate import read_tables
from tests.support.price_files import closes

DAY = "2024-03-12"
HOLDINGS = [{"symbol": "7203", "quantity": 100}, {"symbol": "NA", "quantity": -5}]
DATED = [{"date": DAY} | one for one in HOLDINGS]
TERMS = pd.DataFrame({"multiplier": [50, 1000], "currency": ["USD", "EUR"]}, ["ES", "CL"])


def records(content, dated=True):
    (table,) = read_tables("X", content, FileFormat(), 1, dated=dated)
    return [dict(zip(table.headers, row, strict=True)) for row in table.cells]


@pytest.mark.parametrize(
    "book",
    [
        DATED,
        {"as_of": DAY, "currency": "USD", "positions": HOLDINGS},
        [{"date": DAY, "positions": HOLDINGS}],
        {DAY: HOLDINGS},
        {"date": DAY, "positions": {"7203": {"quantity": 100}, "NA": {"quantity": -5}}},
    ],
)
def test_positions(book):
    expected = [{key: str(value) for key, value in one.items()} for one in DATED]
    assert records(json.dumps(book).encode()) == expected


@pytest.mark.parametrize("orient", ["index", "columns", "split", "parquet"])
def test_instruments_by_symbol(orient):
    if orient == "parquet":
        pytest.importorskip("pyarrow")
    content = TERMS.to_parquet() if orient == "parquet" else TERMS.to_json(orient=orient).encode()
    assert records(content, dated=False) == [
        {"symbol": "ES", "multiplier": "50", "currency": "USD"},
        {"symbol": "CL", "multiplier": "1000", "currency": "EUR"},
    ]


def test_a_curve():
    found = closes([{"date": DAY, "3M": 5.125, "10Y": -0.2}], curve="UST")
    assert found == {"UST.3M": {DAY: 5.125}, "UST.10Y": {DAY: -0.2}}
