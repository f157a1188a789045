import pytest

from riskbatch.batch.dates import as_date
from riskbatch.statements.book_file import read_book_file
from riskbatch.statements.sections import find_layout
from riskbatch.statements.statement import Reader
from riskbatch.statements.trade_list import read_trades
from riskbatch.tables.format import FileFormat

NAME = "statement-2024-06-28.csv"


@pytest.fixture
def read():
    def statement(text, name=NAME, currency="USD", **form):
        reader = Reader("main", currency, {})
        return read_book_file(name, text.encode(), FileFormat(**form), 10, reader)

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
    def listed(text, name="trades.csv", **form):
        layout = find_layout(name, text.encode(), FileFormat(**form), 10)
        found = read_trades(layout, Reader("main", "USD", {})).trades
        return [(str(as_date(one.day)), one.symbol, one.quantity) for one in found]

    return listed
