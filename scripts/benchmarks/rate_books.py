"""Large books of bonds, swaps and American options, on invented markets."""

import time
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pandas as pd
from harness import LAST_DAY, invented_closes

from riskbatch.instruments.kinds import read_terms
from riskbatch.instruments.share import SHARE
from riskbatch.market.curve import CurveTerms
from riskbatch.market.market import Market
from riskbatch.marketdata.calendar import Calendar, ordinals
from riskbatch.marketdata.series import Closes
from riskbatch.portfolio.positions import DatedBook, Holding
from riskbatch.portfolio.valuation import value_books
from tests.support.rates import as_points, bond, invented_curve, option, swap

TODAY = date.fromisoformat(LAST_DAY)


def bonds_and_swaps(bonds: int, swaps: int) -> dict[str, dict]:
    """Maturities on any day of 30 years, so that few flows share a date."""
    random, terms = np.random.default_rng(bonds), {}

    def ahead(first: int, last: int) -> date:
        return TODAY + timedelta(int(random.integers(first, last)))

    for number in range(bonds):
        terms[f"B{number}"] = bond(
            int(random.integers(0, 64)) / 800,
            ahead(30, 10_950),
            day_count=str(random.choice(["ACT/ACT", "30/360"])),
            issuer=f"Issuer {number % 100}",
        )
    for number in range(swaps):
        side = str(random.choice(["fixed", "floating"]))
        terms[f"S{number}"] = swap(
            side, round(random.uniform(0.02, 0.05), 4), ahead(0, 300), ahead(700, 10_950)
        )
    return terms


def american_options(count: int, closes: pd.DataFrame, *, with_factor: bool) -> dict[str, dict]:
    """Each has a volatility and a rate of its own, so that none shares another's table."""
    random, terms = np.random.default_rng(count), {}
    for number in range(count):
        underlying = closes.columns[1 + number % (len(closes.columns) - 1)]
        strike = closes[underlying].iloc[-1] * random.uniform(0.85, 1.15)
        expiry = TODAY + timedelta(int(random.integers(10, 500)))
        terms[f"O{number}"] = option(["put", "call"][number % 2], strike, expiry, underlying) | {
            "exercise": "american",
            "volatility": random.uniform(0.15, 0.5),
            "rate": random.uniform(0.02, 0.05),
            "dividend_yield": 0.02,
            "volatility_factor": closes.columns[0] if with_factor else None,
        }
    return terms


def site_of(folder: Path, terms: dict[str, dict], size: float, since: str, days: int) -> Path:
    (folder / "inbox").mkdir(parents=True)
    invented_curve(days, end=LAST_DAY).to_csv(folder / "inbox/curve.csv")
    invented_closes(21, 2600).to_csv(folder / "inbox/closes.csv")
    pd.DataFrame(terms).T.rename_axis("symbol").to_csv(folder / "terms.csv")
    rows = (f"{since},{symbol},{size * (-1) ** (at % 5 == 0)}\n" for at, symbol in enumerate(terms))
    (folder / "book.csv").write_text("date,symbol,quantity\n" + "".join(rows))
    (folder / "riskbatch.toml").write_text(
        'prices = { instruments = "terms.csv", settle_seconds = 0 }\n'
        'curves.UST = { currency = "USD", files = "curve.csv" }\n'
        'portfolios = [{ name = "book", positions = "book.csv" }]\n'
        'stress = [{ preset = "irrbb" }, { name = "up", rates = { UST = 100 } }]\n'
    )
    return folder


def race_quantlib(terms: dict[str, dict], scenarios: int) -> tuple[float, float, float]:
    """Each side's seconds, from terms to every position's P&L; and the largest gap, per unit."""
    import QuantLib as ql

    from tests.support import quantlib

    quotes = as_points(invented_curve(scenarios + 1, end=LAST_DAY), "UST")
    moves, days = quotes.diff().to_numpy()[1:], ordinals(quotes.index)

    start = time.perf_counter()
    closes = {name: Closes(days, one.to_numpy(), days < 0) for name, one in quotes.items()}
    named = {symbol: read_terms(one) for symbol, one in terms.items()}
    market = Market(
        closes, {}, named, SHARE, Calendar(), curves={"UST": CurveTerms(currency="USD")}
    )
    held = DatedBook(int(days[-1]), "USD", dict.fromkeys(terms, Holding(1)))
    ours = value_books(market, [held], "USD", held.day).book.position_pnl(moves, 0)

    middle = time.perf_counter()
    today, curve = quantlib.set_today(TODAY), ql.RelinkableYieldTermStructureHandle()
    index, levels = quantlib.overnight_index(curve), quotes.iloc[-1].rename(lambda name: name[4:])
    deals = [
        quantlib.bond(one, curve, today)
        if one["kind"] == "bond"
        else quantlib.swap(one, curve, index, today)
        for one in terms.values()
    ]
    values = []
    for move in (0, *moves):
        curve.linkTo(quantlib.par_curve(today, levels + move))
        values.append([deal.NPV() for deal in deals])
    theirs = np.array(values[1:]) - values[0]
    return middle - start, time.perf_counter() - middle, float(np.abs(ours - theirs).max())
