import io
import re
import struct

import openpyxl
import pytest
import xlwt

from riskbatch.config import tables
from riskbatch.config.action_table import read_actions
from riskbatch.config.instrument_table import read_instruments
from riskbatch.errors import FileError, NoRowsError
from riskbatch.marketdata.prices.price_file import read_prices
from riskbatch.statements.entries import Reader
from riskbatch.statements.reading import File, read_file
from riskbatch.tables.format import FileFormat
from riskbatch.tables.locate import read_tables
from tests.support.data import shared

ERRORS = ["#NAME?", "#REF!", "#VALUE!", "#NOME?", "#¿NOMBRE?", "#ИМЯ?", "#NOM ?", "Err:502", "####"]


def cells_of(text):
    return [line.split(",") for line in text.splitlines()]


def xlsx(text):
    workbook = openpyxl.Workbook()
    for row in cells_of(text):
        workbook.active.append(row)
    workbook.save(out := io.BytesIO())
    return out.getvalue()


def xls(text):
    workbook = xlwt.Workbook()
    workbook.add_sheet("Empty")
    sheet = workbook.add_sheet("Data")
    for line, row in enumerate(cells_of(text)):
        for column, cell in enumerate(row):
            if cell.startswith("#"):
                sheet.row(line).set_cell_error(column, {"#N/A": 42}.get(cell, cell))
            elif cell.startswith("="):
                sheet.write(line, column, xlwt.Formula(cell[1:]))
            else:
                sheet.write(line, column, cell)
    workbook.save(out := io.BytesIO())
    return out.getvalue()


any_container = pytest.mark.parametrize("save", [str.encode, xlsx, xls])


def read(content, name="X.csv", **form):
    found = read_prices(name, content, FileFormat(**form), 50, lambda _: False)
    return {symbol: one.closes.tolist() for symbol, one in found.series.items()}, found.notes


def refusal(line, error):
    return pytest.raises(FileError, match=f"line {line}\\b.*'{re.escape(error)}' is a spreadsheet")


@pytest.mark.parametrize("error", [*ERRORS, "#N/A"])
@pytest.mark.parametrize(("header", "first"), [("", "21.37"), ("", "2137"), ("Date,Last\n", "21")])
def test_an_error_for_the_first_date_costs_that_line_only(error, header, first):
    closes, (note,) = read(f"{header}{error},{first}\n2024-03-12,21.5\n2024-03-13,22\n".encode())
    assert closes == {"X": [21.5, 22]}
    assert f"line {1 + bool(header)} ({error})" in note


def test_the_terminal_export_with_no_header():
    closes, (note,) = read(shared("cases/misread/IDX.csv").read_bytes(), "IDX.csv")
    assert closes == {"IDX": [21.52, 21.18, 21.40, 21.66, 21.71]}
    assert "line 1 (#NOME?)" in note


BROKEN_PRICES = {
    "date,close\n2024-03-12,5\n#NAME?,6\n2024-03-14,7\n": 3,
    "date,close\n2024-03-12,5\n#NAME?,6\n": 3,
    "date,close\n45363,5\n#NAME?,6\n": 3,
    "date,close\n" + "#NAME?,6\n" * 20 + "2024-03-12,5\n": 3,
    "date,close\n#NAME?\n": 2,
    "date,close\n2024-03-12,#NAME?\n": 2,
    "date,SPX\n2024-03-12,#NAME?\n": 2,
    "symbol,date,close\n#NAME?,2024-03-12,5\nA,2024-03-12,6\n": 2,
    "date,symbol,close\n2024-03-12,A,5\n2024-03-12,#NAME?,6\n": 3,
    "date,A,#NAME?\n2024-03-12,5,6\n": 1,
    "date,close,split\n2024-03-12,5,#NAME?\n": 2,
}


@any_container
@pytest.mark.parametrize("text", BROKEN_PRICES)
def test_an_error_in_a_price_file_is_called_by_its_name(save, text):
    with refusal(BROKEN_PRICES[text], "#NAME?") as raised:
        read(save(text))
    assert not isinstance(raised.value, NoRowsError)


@pytest.mark.parametrize("save", [xlsx, xls])
def test_a_failed_close_in_a_workbook_is_a_noted_gap(save):
    closes, (note,) = read(save("date,A,B,C,D\n2024-03-12,#DIV/0!,6,1,1\n2024-03-13,5,#N/A,1,1\n"))
    assert closes == {"A": [5], "B": [6], "C": [1, 1], "D": [1, 1]}
    assert "line 2 of A (#DIV/0!)" in note


def test_the_stored_result_of_a_formula_in_an_old_workbook():
    no_result, failed = (struct.pack("<BxBxxxH", *cell, 0xFFFF) for cell in ((3, 0), (2, 0x17)))
    content = xls("date,close\n2024-03-12,5\n=A1,6\n").replace(no_result, failed)
    with refusal(3, "#REF!"):
        read(content)


def test_a_column_of_errors_does_not_make_its_neighbour_the_close():
    with pytest.raises(FileError, match="can't tell which column"):
        read(b"2024-03-12,#REF!,9000\n2024-03-13,#REF!,9100\n")


@any_container
@pytest.mark.parametrize(
    "text",
    [
        "date,close,change\n2024-03-12,5,#DIV/0!\n",
        "#NAME?,close\n2024-03-12,5\n",
        "date,close\n2024-03-12,5\n#N/A,#N/A\n#REF!,#REF!\n",
    ],
)
def test_errors_that_touch_no_close_do_no_harm(save, text):
    assert read(save(text))[0] == {"X": [5]}


@any_container
def test_a_series_beside_a_longer_one_may_run_out(save):
    text = "A,,,B,\nDate,Last,,Date,Last\n2024-03-12,5,,2024-03-12,7\n#N/A,#N/A,,2024-03-13,8\n"
    assert read(save(text))[0] == {"A": [5], "B": [7, 8]}


def test_a_stated_symbol_overrules_an_error_in_the_header():
    assert read(b"date,#REF!\n2024-03-12,5\n", symbol="A")[0] == {"A": [5]}


def test_comments_are_still_comments():
    text = b"######\n# Why?\ndate,close\n#2024-03-11,4\n2024-03-12,5\n######\n# Done!\n"
    assert read(text) == ({"X": [5]}, ())


OWN_TABLES = {
    "positions": ("date,symbol,quantity,portfolio", "2024-03-12,{},5,main"),
    "symbols first": ("symbol,date,quantity", "{},2024-03-12,5"),
    "actions": ("date,symbol,kind,value", "2024-03-12,{},split,2"),
    "pnl": ("date,pnl", "2024-03-12,5"),
    "instruments": ("symbol,currency,multiplier", "{},EUR,5"),
}


def read_own(kind, content):
    if kind in ("positions", "symbols first"):
        return read_file(
            File("X.csv", content, FileFormat(), 50), Reader("main", "USD", {}), "positions"
        )
    found = read_tables("X.csv", content, FileFormat(), 50, dated=kind != "instruments")
    if kind == "instruments":
        return read_instruments(found)
    if kind == "actions":
        return read_actions(found)
    return tables.read_actual_pnl(found, "main")


@any_container
@pytest.mark.parametrize("kind", OWN_TABLES)
@pytest.mark.parametrize("line", [2, 3, 4])
def test_no_row_of_ones_own_table_is_lost_to_an_error(save, kind, line):
    header, pattern = OWN_TABLES[kind]
    width = header.count(",") + 1
    for columns in [*([at] for at in range(width)), range(width)]:
        rows = [pattern.format(symbol).split(",") for symbol in "ABC"]
        for at in columns:
            rows[line - 2][at] = "#NAME?"
        with refusal(line, "#NAME?"):
            read_own(kind, save("\n".join([header, *map(",".join, rows), ""])))


@pytest.mark.parametrize("row", ["#N/A,B,5,main", "2024-03-12,#N/A,5,main", "2024-03-12,B,5,#N/A"])
def test_a_position_whose_lookup_failed_is_refused(row):
    with refusal(3, "#N/A"):
        read_own("positions", xlsx(f"date,symbol,quantity,portfolio\n2024-03-12,A,5,main\n{row}\n"))
