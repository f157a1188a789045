import json

from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.prices.price_file import read_prices
from riskbatch.tables.format import FileFormat


def price_file(content, name="X.json", limit=50, **form):
    """`content` is bytes, text, or a value to be written as JSON."""
    content = content if isinstance(content, (str, bytes)) else json.dumps(content)
    content = content.encode() if isinstance(content, str) else content
    return read_prices(name, content, FileFormat(**form), limit, lambda _: False)


def closes(content, name="X.json", **form):
    return {
        symbol: dict(zip(map(iso, one.days), one.closes.tolist(), strict=True))
        for symbol, one in price_file(content, name, **form).series.items()
    }
