"""Each position's part in a book's leverage, in the book's currency, with no netting."""

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.currencies import major_unit
from riskbatch.portfolio.risk.groups import is_money
from riskbatch.portfolio.valuation import Valuation


def notionals(valuation: Valuation) -> Floats:
    home, book = major_unit(valuation.currency)[0], valuation.book
    return np.abs(book.sizes * [lot.pricer.underlying(home) for lot in book.lots])


def commitments(valuation: Valuation) -> Floats:
    home, book = major_unit(valuation.currency)[0], valuation.book
    return np.abs(book.sizes * [lot.pricer.commitment(home) for lot in book.lots])


def short_sales(valuation: Valuation) -> float:
    values = valuation.book.values
    shorts = np.flatnonzero((values < 0) & (notionals(valuation) == 0)).tolist()
    return float(sum(-values[at] for at in shorts if not is_money(valuation, at)))
