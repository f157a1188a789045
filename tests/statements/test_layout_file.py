import pytest

from riskbatch.errors import FileError
from riskbatch.statements.layout import Layout, column_names, load_layout

LAYOUT = Layout(
    holds="positions",
    columns={"symbol": 'Code "A"', "quantity": ["Shares", "Par\\Face"]},
    ignored=["Cost", "Währung#2"],
    units={"coupon": "percent"},
    sides={"L/V": "short"},
    tables=[{"columns": {"currency": "Ccy", "value": "Cash"}}],
)


def test_it_is_read_back_as_it_was_written(tmp_path):
    (path := tmp_path / "own.toml").write_text(LAYOUT.as_toml(), encoding="utf-8")
    assert load_layout("own.toml", path).model_dump() == LAYOUT.model_dump()
    assert LAYOUT.is_whole


def test_a_correction_takes_a_header_from_its_field():
    mended = LAYOUT.under(Layout(columns={"name": 'code "a"', "cost": "Cost"}, ignored="Shares"))
    assert mended.columns == {"quantity": ["Par\\Face"], "name": ['code "a"'], "cost": ["Cost"]}
    assert (mended.ignored, mended.sides) == (["Währung#2", "Shares"], LAYOUT.sides)


def test_repeated_and_blank_headers_have_names():
    headers = ["", "Ccy", "Value", "", "ccy", "Two\nlines"]
    assert column_names(headers) == ["column 1", "Ccy", "Value", "Value+1", "ccy#2", "Two lines"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('[columns]\ncupon = "C"', "unknown key columns.cupon; did you mean coupon"),
        ('[sides]\nX = "sold"', "sides.X: should be 'long' or 'short'"),
        ("columns = ", "not valid TOML"),
    ],
)
def test_a_bad_one_names_the_key(tmp_path, text, said):
    (path := tmp_path / "own.toml").write_text(text)
    with pytest.raises(FileError, match=said):
        load_layout("own.toml", path)
