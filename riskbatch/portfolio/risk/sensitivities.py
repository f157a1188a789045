"""What each position gains on a small change in each thing that it depends on.

All come from revaluing it, so they hold for any kind. Amounts are in the book's currency.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.currencies import currency_pair, major_unit
from riskbatch.instruments.shift import Shift
from riskbatch.market.factors import Role
from riskbatch.portfolio.book import Book
from riskbatch.portfolio.valuation import Valuation

MEASURES = ("delta", "gamma", "vega", "theta", "dv01", "cs01", "fx")

_ONE_PERCENT, _BASIS_POINT = 0.01, 1e-4
_STEP, _SMALL_STEP = 5e-4, 1e-5
# Five-point differences, less the point in the middle, where the gain is nothing.
_STEPS = _STEP * np.array([-2, -1, 1, 2])
_SLOPE = np.array([1, -8, 8, -1]) / (12 * _STEP)
_BEND = np.array([-1, 16, 16, -1]) / (12 * _STEP**2)
_ROUNDING = 1e-13

# A position, the measure, the factor and the value.
_Found = Iterator[tuple[int, str, str, float]]


@dataclass(frozen=True)
class Sensitivity:
    symbol: str
    measure: str
    factor: str
    value: float


def sensitivities(valuation: Valuation) -> list[Sensitivity]:
    book, sources = valuation.book, (_to_prices, _to_shifts, _to_time, _to_curves, _to_currencies)
    found = sorted((one for source in sources for one in source(valuation)), key=lambda one: one[0])
    noise = (_ROUNDING * np.abs(book.notionals)).tolist()
    return [
        Sensitivity(
            book.symbols[position], measure, factor, value if abs(value) > noise[position] else 0.0
        )
        for position, measure, factor, value in found
        if measure != "fx" or abs(value) > 1e3 * noise[position]
    ]


def position_totals(valuation: Valuation, measure: str) -> Floats:
    """Each position's `dv01` or `vega`, over all its factors."""
    totals = np.zeros(len(valuation.book.lots))
    for position, own, _, value in (_to_curves if measure == "dv01" else _to_shifts)(valuation):
        totals[position] += value * (own == measure)
    return totals


def currency_exposures(valuation: Valuation) -> dict[str, float]:
    """The net open position in each foreign currency."""
    found: dict[str, float] = {}
    for _, _, code, gain in _to_currencies(valuation):
        found[code] = found.get(code, 0.0) + gain / _ONE_PERCENT
    return found


def _to_prices(valuation: Valuation) -> _Found:
    book = valuation.book
    wanted = [one.role is Role.PRICE or one.name in valuation.held for one in book.factors]
    shares = np.array([factor.move_by(1) for factor in book.factors])
    for position, column, pnl in _bumped(book, wanted, np.outer(_STEPS, shares)):
        name = book.factors[column].name
        yield position, "delta", name, float(_SLOPE @ pnl) * _ONE_PERCENT
        if not book.lots[position].pricer.is_linear:
            yield position, "gamma", name, float(_BEND @ pnl) * _ONE_PERCENT**2


def _to_curves(valuation: Valuation) -> _Found:
    book = valuation.book
    wanted = [factor.role is Role.CURVE_POINT for factor in book.factors]
    bumps = np.outer([-100 * _BASIS_POINT, 100 * _BASIS_POINT], np.ones(len(wanted)))
    for position, column, (fall, rise) in _bumped(book, wanted, bumps):
        yield position, "dv01", book.factors[column].name, float(fall - rise) / 2


def _bumped(book: Book, wanted: list[bool], bumps: Floats) -> Iterator[tuple[int, int, Floats]]:
    """Each position's P&L under the rows of `bumps`, for each wanted factor of its own alone.

    Factors that no position shares are bumped together, so a book of shares takes one pass.
    """
    owns = [[column for column in lot.columns if wanted[column]] for lot in book.lots]
    rivals: dict[int, set[int]] = {}
    for columns in {(tuple(own), book.columns_of(position)) for position, own in enumerate(owns)}:
        for column in columns[0]:
            for other in (other for other in columns[1] if other != column and wanted[other]):
                rivals.setdefault(column, set()).add(other)
                rivals.setdefault(other, set()).add(column)
    passes: dict[int, int] = {}
    for column in sorted({column for own in owns for column in own}):
        taken = {passes.get(other) for other in rivals.get(column, ())}
        passes[column] = next(number for number in range(len(taken) + 1) if number not in taken)
    pnl = [
        book.position_pnl(bumps * [passes.get(at) == number for at in range(len(wanted))], 0)
        for number in range(max(passes.values(), default=-1) + 1)
    ]
    for position, own in enumerate(owns):
        yield from ((position, column, pnl[passes[column]][:, position]) for column in own)


def _to_shifts(valuation: Valuation) -> _Found:
    book = valuation.book
    for position, (pricer, size, _) in enumerate(book.lots):
        if not pricer.is_linear:
            rise, fall = (
                pricer.shifted(pricer.still, Shift(one)) for one in (_SMALL_STEP, -_SMALL_STEP)
            )
            implied = [one.name for one in pricer.factors if one.role is Role.VOLATILITY]
            name = [*implied, *(one.name for one in pricer.factors), ""][0]
            yield position, "vega", name, size * (rise - fall) / (2 * _SMALL_STEP) * _ONE_PERCENT
        if pricer.bears_credit:
            rise, fall = (
                pricer.shifted(pricer.still, Shift(spread=one))
                for one in (_BASIS_POINT, -_BASIS_POINT)
            )
            yield (
                position,
                "cs01",
                pricer.spread_name or book.symbols[position],
                size * (fall - rise) / 2,
            )


def _to_time(valuation: Valuation) -> _Found:
    for position, (pricer, size, _) in enumerate(valuation.book.lots):
        if pricer.accrues or not pricer.is_linear:
            yield position, "theta", "", size * pricer.carry(valuation.market, 1)


def _to_currencies(valuation: Valuation) -> _Found:
    """A currency rises against all the others at once."""
    book = valuation.book
    converting = {column for legs in book.currency_legs for column, _ in legs}
    pairs = [
        currency_pair(factor.name)
        if factor.role is Role.EXCHANGE_RATE or column in converting
        else None
        for column, factor in enumerate(book.factors)
    ]
    foreign = {code for pair in pairs for code in pair or ()} - {major_unit(valuation.currency)[0]}
    for code in sorted(foreign):
        powers = np.array([(pair[0] == code) - (pair[1] == code) if pair else 0 for pair in pairs])
        shares = np.array([factor.move_by(1) for factor in book.factors])
        pnl = book.position_pnl(((1 + _STEPS[:, None]) ** powers - 1) * shares, 0)
        for position, slope in enumerate((_SLOPE @ pnl).tolist()):
            yield position, "fx", code, slope * _ONE_PERCENT
