"""Write a small ledger as SQL, with its exports, for the tests that later releases must pass.

    python -m scripts.dump_ledger tests/store/releases/NAME [MODULE]

It uses whichever riskbatch is importable, so an earlier release can be put on PYTHONPATH. The
site has a book for each kind of instrument, so that corrections can be tested on it. Its models
have no fit, whose last digits would differ between machines. MODULE names another site's
`write_site`, as `tests.batch.upgrading.faults_of_2_0_0` has.
"""

import os
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd

EXPORTS = ("actions", "backtest", "days", "forecasts", "pnl", "prices")
BOOKS = {
    "shares": {"AAA": 1000, "BBB": -300},
    "future": {"FUT": 3},
    "future abroad": {"FUT": 3},
    "euros": {"EURUSD": 1e5},
    "pair": {"USDJPY": 1e5},
    "split": {"ADJ": 100},
    "options": {"PUT": -500, "AAA": -100, "DAX": 20},
    "francs": {"SMI": 100},
    "wild": {"WILD": 100},
    "pence": {"PENCE": 1000},
    "holiday": {"TOKYO": 100},
    "on a future": {"CALL": 100},
    "already Black": {"BLACK": 100},
}
SETTINGS = """
[prices]
inbox = "inbox"
actions = "actions.csv"
instruments = "instruments.csv"
settle_seconds = 0
[risk]
confidence = 0.99
horizons = [1, 30]
models = ["hs", "ewma"]
[models.hs]
window = 20
[models.ewma]
window = 20
[instruments]
SMI = { currency = "CHF" }
USDCHF = { moves = "absolute" }
DAX = { currency = "EUR" }
TOKYO = { currency = "JPY" }
FUT = { kind = "future", multiplier = 50, currency = "USD" }
[instruments.PUT]
kind = "option"
underlying = "AAA"
right = "put"
strike = 100
expiry = 2021-12-17
volatility = 0.3
[instruments.CALL]
kind = "option"
underlying = "FUT"
right = "call"
strike = 80
expiry = 2021-12-17
volatility = 0.3
rate = 0.04
[instruments.BLACK]
kind = "option"
underlying = "FUT"
right = "call"
strike = 80
expiry = 2021-12-17
volatility = 0.3
rate = 0.04
dividend_yield = 0.04
[[stress]]
name = "fall"
shocks = { "*" = -0.1, "PUT*" = 0, "ADJ*" = -0.2 }
"""


def write_site(folder):
    """Invented closes, short enough for the dump to stay small."""
    days = pd.bdate_range(end="2021-06-30", periods=25).strftime("%Y-%m-%d").rename("date")
    levels = {"AAA": 100, "BBB": 50, "FUT": 80, "ADJ": 25, "WILD": 10, "PENCE": 350}
    levels |= {"DAX": 90, "EURUSD": 1.2, "USDJPY": 110, "GBPUSD": 1.4, "SMI": 60, "USDCHF": 0.9}
    sizes = [0.2 if symbol == "WILD" else 0.01 for symbol in levels]
    moves = np.random.default_rng(3).standard_normal((len(days), len(levels))) * sizes
    closes = pd.DataFrame(np.exp(moves.cumsum(axis=0)), days, list(levels)) * pd.Series(levels)
    closes["TOKYO"] = 100 * closes.AAA.drop(days[-2])
    (folder / "inbox").mkdir(parents=True, exist_ok=True)
    closes.drop(columns="PENCE").round(4).to_csv(folder / "inbox/closes.csv")
    pence = closes.PENCE.round(1).to_frame("close").assign(currency="GBp")
    pence.to_csv(folder / "inbox/PENCE.csv")
    (folder / "actions.csv").write_text(f"date,symbol,kind,value\n{days[-2]},ADJ,split,4\n")
    (folder / "instruments.csv").write_text("symbol,multiplier,rate\nBBB,2,0.01\n")
    rows = (f"{name},2021-01-04,{s},{n}\n" for name, book in BOOKS.items() for s, n in book.items())
    (folder / "books.csv").write_text("portfolio,date,symbol,quantity\n" + "".join(rows))
    portfolios = (
        f'[[portfolios]]\nname = "{name}"\npositions = "books.csv"\n'
        + 'currency = "EUR"\n' * ("abroad" in name)
        for name in BOOKS
    )
    (folder / "riskbatch.toml").write_text(SETTINGS + "".join(portfolios))


def main(target, write_site):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_site(folder)

        def run(*arguments):
            command = [sys.executable, "-m", "riskbatch", *arguments]
            environment = os.environ | {"LOGNAME": "operator"}
            return subprocess.check_output(command, cwd=folder, env=environment, text=True)

        run("backfill", "--from", "2021-06-29", "--to", "2021-06-30")
        target.mkdir(exist_ok=True)
        for table in EXPORTS:
            (target / f"{table}.csv").write_text(run("export", table, "--all-revisions"))
        with closing(sqlite3.connect(folder / "riskbatch.db")) as db:
            pragmas = [
                f"PRAGMA {pragma} = {db.execute(f'PRAGMA {pragma}').fetchone()[0]};"
                for pragma in ("application_id", "user_version")
            ]
            Path(f"{target}.sql").write_text("\n".join([*pragmas, *db.iterdump()]) + "\n")


if __name__ == "__main__":
    main(
        Path(sys.argv[1]).absolute(),
        import_module(sys.argv[2]).write_site if sys.argv[2:] else write_site,
    )
