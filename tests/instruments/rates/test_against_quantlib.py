"""Seeded random terms on invented curves, so that these need no data."""

from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql

from riskbatch.instruments.kinds import read_terms
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.shift import Shift
from riskbatch.market.curve import CurveTerms
from riskbatch.market.market import Market
from riskbatch.marketdata.calendar import Calendar, ordinals
from riskbatch.marketdata.series import Closes
from riskbatch.portfolio.positions import DatedBook, Holding
from riskbatch.portfolio.valuation import value_books
from tests.support import quantlib
from tests.support.rates import as_points, bond, day, floater, invented_curve, swap

# Month ends, a leap day and its neighbours, and an ordinary day; at high, usual and negative rates.
MARKETS = [("2020-08-31", 0), ("2016-02-29", -4.6), ("2021-05-28", 9), ("2019-10-16", 0)]


def some_day(random, today, first, last):
    """A month end one time in three."""
    found = day(today, random.integers(first, last))
    month_end = date(found.year + found.month // 12, found.month % 12 + 1, 1) - timedelta(1)
    return month_end if random.random() < 1 / 3 else found


def conventions(random):
    return {
        "frequency": int(random.choice([1, 2, 4, 12])),
        "day_count": str(random.choice(quantlib.DAY_COUNTS)),
    }


class Both:
    """One market, as each library has it."""

    def __init__(self, today, level):
        self.day, self.today = today, quantlib.set_today(today)
        self.quotes = as_points(invented_curve(5, end=today) + level, "UST")
        days = pd.date_range(end=today, periods=800).strftime("%Y-%m-%d")
        self.fixings = pd.Series(3 + level + np.sin(np.arange(800) / 9), days)
        self.curve = ql.RelinkableYieldTermStructureHandle()
        self.index = quantlib.overnight_index(self.curve, self.fixings[:-1])
        self.move(0)

    def move(self, changes):
        quotes = (self.quotes.iloc[-1] + changes).rename(lambda name: name[4:])
        self.curve.linkTo(quantlib.par_curve(self.today, quotes))

    def book(self, terms, **more):
        closes = {
            name: Closes(ordinals(one.index), one.to_numpy(), np.zeros(len(one), bool))
            for name, one in (dict(self.quotes.items()) | {"ON": self.fixings} | more).items()
        }
        named = {f"I{number}": read_terms(one) for number, one in enumerate(terms)}
        market = Market(
            closes, {}, named, SHARE, Calendar(), curves={"UST": CurveTerms(currency="USD")}
        )
        today, held = day(self.day).toordinal(), dict.fromkeys(named, Holding(1))
        return value_books(market, [DatedBook(today, "USD", held)], "USD", today).book

    def assert_same(self, book, theirs, random):
        """Today, and under a small and a very large twist of the curve."""
        base = np.array(theirs())
        assert book.values == pytest.approx(base, abs=1e-10)
        moves = random.normal(0, 0.05, (2, len(book.factors))) + np.array([[0.05], [3.0]])
        for own, pnl in zip(moves, book.position_pnl(moves, 0), strict=True):
            self.move(own)
            assert pnl == pytest.approx(theirs() - base, abs=1e-10)
        assert book.pnl(moves, 0) == pytest.approx(book.position_pnl(moves, 0).sum(axis=1))


@pytest.mark.parametrize(("today", "level"), MARKETS)
class TestRandomTerms:
    def test_bonds(self, today, level):
        both, random = Both(today, level), np.random.default_rng(day(today).toordinal())
        terms = [
            bond(
                random.integers(0, 80) / 800,
                some_day(random, today, 1, 15_000),
                **conventions(random),
            )
            | {"spread": random.choice([0, 0.031])}
            | ({"issue_date": some_day(random, today, -300, -31)} if number % 2 else {})
            for number in range(40)
        ]
        book, papers = (
            both.book(terms),
            [quantlib.bond(one, both.curve, both.today) for one in terms],
        )
        accrued = [lot.pricer.display.accrued for lot in book.lots]
        assert accrued == pytest.approx([one.accruedAmount() for one in papers], abs=1e-10)
        both.assert_same(book, lambda: [one.NPV() for one in papers], random)

    def test_swaps_new_and_seasoned(self, today, level):
        both, random = Both(today, level), np.random.default_rng(day(today).toordinal())
        terms = [
            swap(str(random.choice(["fixed", "floating"])), random.uniform(-0.01, 0.08))
            | {"start": some_day(random, today, -700, 300), "fixings": "ON"}
            | {"maturity": some_day(random, today, 400, 6000), **conventions(random)}
            for _ in range(20)
        ]
        deals = [quantlib.swap(one, both.curve, both.index, both.today) for one in terms]
        both.assert_same(both.book(terms), lambda: [one.NPV() for one in deals], random)

    def test_floaters(self, today, level):
        both, random = Both(today, level), np.random.default_rng(day(today).toordinal())
        terms = [
            floater(
                random.uniform(0, 0.02), some_day(random, today, 1, 3000), **conventions(random)
            )
            | {"spread": random.choice([0, 0.02]), "fixings": "ON"}
            for _ in range(8)
        ]
        market = both.curve, both.index, both.today
        both.assert_same(
            both.book(terms),
            lambda: [quantlib.floater_value(one, *market) for one in terms],
            random,
        )


@pytest.mark.parametrize(
    "terms", [bond(0.07, "2049-03-15"), floater(maturity="2031-03-15", fixings="ON")]
)
def test_a_move_in_a_spread_series_is_the_same_as_that_much_more_spread(terms):
    both = Both("2021-05-28", 0)
    moved = both.book([terms | {"spread": "HY"}], HY=pd.Series(4.0, both.quotes.index))
    narrow, wide = (both.book([terms | {"spread": one}]).values[0] for one in (0.04, 0.11))
    moves = np.array([[7.0 * (name == "HY") for name in moved.factors.names]])
    assert moved.values[0] == pytest.approx(narrow, abs=1e-14)
    assert moved.pnl(moves, 0)[0] == pytest.approx(wide - narrow, abs=1e-11)
    assert moved.shifted_pnl(moves[0] * 3 / 7, {0: Shift(spread=0.04)})[0] == pytest.approx(
        wide - narrow
    )
