"""Which series make a book's trading days, known without valuing it."""

from riskbatch.currencies import major_unit
from riskbatch.market.market import Market
from riskbatch.portfolio.positions import DatedBook


def paced_by(market: Market, book: DatedBook) -> set[str]:
    """Its prices and its curves; or for cash alone, its exchange rates."""
    assumed = {symbol: held.currency or book.currency for symbol, held in book.holdings.items()}
    found = {
        one
        for symbol, code in assumed.items()
        for one in market.paced_by(symbol, code, book.holdings[symbol].is_cash)
    }
    for symbol, code in () if found else assumed.items():
        own = market.currency(symbol, code) if symbol in market.instruments else symbol
        ends = major_unit(own)[0], major_unit(book.currency)[0]
        if ends[0] != ends[1]:
            found.update(rate for rate, _ in next(market.routes(*ends), ()))
    return found
