"""A kind that riskbatch has never heard of gets all that the built-in ones do."""

from dataclasses import dataclass

import numpy as np
import pytest

from riskbatch import forecast_book
from riskbatch.instruments.kinds import KINDS
from riskbatch.instruments.pricer import Pricer
from riskbatch.instruments.terms import Terms
from riskbatch.market.factors import Role
from riskbatch.models.catalogue import CATALOGUE
from tests.support.data import hs_var, invented_closes


class WorstOf(Terms):
    """A note worth the lower of two prices, which pays a daily coupon."""

    underlying: str
    second: str
    coupon: float = 0.0

    @property
    def derived_from(self):
        return self.underlying

    @property
    def side_factors(self):
        return {self.second: Role.PRICE}

    def pricer(self, held, quotes):
        factors = quotes.factor(self.underlying), quotes.factor(self.second)
        return WorstOfPricer(min(factor.level for factor in factors), factors, self.coupon)


@dataclass(frozen=True)
class WorstOfPricer(Pricer):
    coupon: float

    def gain(self, moves, elapsed):
        first, second = (
            factor.after(own) for factor, own in zip(self.factors, moves.T, strict=True)
        )
        return np.minimum(first, second) - self.price

    def realised(self, market, start, end):
        return super().realised(market, start, end) + self.coupon * (end - start)


@pytest.fixture
def closes(monkeypatch):
    """Two prices that end close together, so that either may be the lower."""
    monkeypatch.setitem(KINDS, "worst-of", WorstOf)
    closes = invented_closes(["AAA", "BBB", "EURUSD"])
    return closes / closes.iloc[-1] * [100, 100.5, 1.2]


def test_it_gets_var_pnl_contributions_and_stress_abroad_and_through_verify(site, closes):
    site.set_closes(closes)
    site.write(
        "kinds.csv", "symbol,kind,underlying,second,coupon,currency\nW,Worst-of,AAA,BBB,2%,EUR\n"
    )
    site.configure(
        prices={"instruments": "kinds.csv"}, stress=[{"name": "fall", "shocks": {"BBB": -0.2}}]
    ).hold({"W": -500, "AAA": 300})
    site.backfill(-2)

    def worth(prices):
        return -500 * np.minimum(prices.AAA, prices.BBB) * prices.EURUSD + 300 * prices.AAA

    today = closes.iloc[-1]
    earned = worth(closes).diff() - 500 * 0.02 * closes.EURUSD
    assert site.pnl().tolist() == pytest.approx(earned[-2:].tolist())
    forecast = site.official("forecasts").iloc[-1]
    assert forecast["var"] == pytest.approx(
        hs_var(worth(today * (1 + closes.pct_change())) - worth(today))
    )
    parts = site.export("contributions").set_index("symbol")
    assert parts["var"].sum() == pytest.approx(forecast["var"])
    assert parts.es["W"] > forecast.es > 0 > parts.es["AAA"]
    assert site.export("stress", scenario="fall").pnl[0] == pytest.approx(
        worth(today * [1, 0.8, 1]) - worth(today)
    )
    assert ": 0 differences" in site.run("verify").stdout


@pytest.mark.parametrize("model", CATALOGUE)
def test_every_model_sees_that_it_is_its_first_price_while_the_second_is_far_above(closes, model):
    prices, terms = closes * [1, 10, 1], {"kind": "worst-of", "underlying": "AAA", "second": "BBB"}
    note, share = (
        forecast_book(prices, model, quantities={symbol: 1}, instruments=own, horizon=10)
        for symbol, own in (("W", {"W": terms}), ("AAA", {}))
    )
    assert note.var == pytest.approx(share.var, rel=0.03)
