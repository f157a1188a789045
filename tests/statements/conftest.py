import pytest

from riskbatch.batch.dates import as_date
from riskbatch.statements.entries import Reader
from riskbatch.statements.layout import Layout
from riskbatch.statements.reading import File, read_file
from riskbatch.tables.format import FileFormat

NAME = "statement-2024-06-28.csv"


@pytest.fixture
def read():
    def statement(text, name=NAME, currency="USD", layout=None, **form):
        reader = Reader("main", currency, {})
        return read_file(
            File(name, text.encode(), FileFormat(**form), 10),
            reader,
            "positions",
            Layout(**layout or {}),
        )[0]

    return statement


@pytest.fixture
def books(read):
    def sizes(text, name=NAME, **form):
        return {
            str(as_date(day)): {key: held.quantity or held.value for key, held in own.items()}
            for day, own in read(text, name, **form).books.items()
        }

    return sizes


@pytest.fixture
def book(books):
    def only(text, **form):
        (found,) = books(text, **form).values()
        return found

    return only


@pytest.fixture
def trades():
    def listed(text, name="trades.csv", layout=None, **form):
        file = File(name, text.encode(), FileFormat(**form), 10)
        found = read_file(file, Reader("main", "USD", {}), "trades", Layout(**layout or {}))[
            0
        ].trades
        return [(str(as_date(one.day)), one.symbol, one.quantity) for one in found]

    return listed
