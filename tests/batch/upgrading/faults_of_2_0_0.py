"""A site with a book for each fault of release 2.0.0, and some with none."""

import numpy as np
import pandas as pd

BOOKS = {
    "shares": {"AAA": 1000},
    "split": {"CUT": 100, "PUT": 100},
    "roll": {"CALL": 100},
    "old quote": {"JUNK": 1e6},
    "tenor": {"BUND": 1e6},
    "no time value": {"DUST": -100},
    "dollars": {"EITHER": 1e6},
    "euros": {"EITHER": 1e6},
    "sterling": {"FTSE": 100},
    "swap": {"PAYER": 1e6},
    "tight": {"ACME": 1e6},
    "treasury": {"NOTE": 1e6},
    "halt": {"HALT": 100},
}
BOND = 'kind = "bond", coupon = 0.04, maturity = 2028-05-15'
OPTION = 'kind = "option", expiry = 2021-12-17'
SETTINGS = f"""
[prices]
inbox = "inbox"
actions = "actions.csv"
settle_seconds = 0
[risk]
confidence = 0.99
horizons = [1]
models = ["hs"]
[models.hs]
window = 30
[curves]
UST = {{ currency = "USD", files = "ust.csv" }}
ECB = {{ currency = "EUR", quotes = "zero", files = "ecb.csv" }}
[instruments]
PUT = {{ {OPTION}, underlying = "CUT", right = "put", strike = 100, volatility = 0.3 }}
CALL = {{ {OPTION}, underlying = "FUT", right = "call", strike = 100, volatility = 0.3 }}
DUST = {{ {OPTION}, underlying = "AAA", right = "put", strike = 70 }}
FUT = {{ kind = "future", currency = "USD" }}
FTSE = {{ currency = "GBP" }}
JUNK = {{ {BOND}, currency = "USD", spread = "OAS" }}
BUND = {{ {BOND}, currency = "EUR" }}
EITHER = {{ {BOND} }}
ACME = {{ {BOND}, currency = "USD", issuer = "Acme" }}
NOTE = {{ {BOND}, currency = "USD" }}
[instruments.PAYER]
kind = "swap"
pay = "fixed"
fixed_rate = 0.04
start = 2021-08-16
maturity = 2026-08-16
currency = "USD"
[[stress]]
name = "sterling"
shocks = {{ GBPUSD = -0.1 }}
[[portfolios]]
name = "traded"
trades = "trades.csv"
"""


def write_site(folder):
    days = pd.bdate_range(end="2021-06-30", periods=50).strftime("%Y-%m-%d").rename("date")
    random = np.random.default_rng(5)
    levels = dict.fromkeys(["AAA", "CUT", "FUT", "FTSE", "HALT"], 100)
    levels |= {"OAS": 3, "EURUSD": 1.2, "EURGBP": 0.85}
    moves = 0.01 * random.standard_normal((len(days), len(levels)))
    closes = pd.DataFrame(np.exp(moves.cumsum(axis=0)), days, list(levels)) * pd.Series(levels)
    closes.loc[days[-6] :, "CUT"] /= 4
    closes.loc[days[-2] :, "FUT"] += 3
    closes.loc[days[25] : days[37], "HALT"] = closes.HALT[days[25]]
    closes.loc[days[38] :, "HALT"] *= 0.93
    closes["JUNK"] = pd.Series(88.0, days[-5:-1])
    closes["DUST"] = pd.Series([0.1, 0.1, 0.0], days[-3:])
    (folder / "inbox").mkdir(parents=True, exist_ok=True)
    closes.round(4).to_csv(folder / "inbox/closes.csv")
    for name, level in (("ust", 4), ("ecb", 1)):
        changes = 0.03 * random.standard_normal((len(days), 1)).cumsum(axis=0)
        curve = pd.DataFrame(level + changes + [0, 0.3, 0.4, 0.9], days, ["1Y", "5Y", "7Y", "10Y"])
        if name == "ecb":
            curve.loc[days[-1], "7Y"] = np.nan
        curve.round(2).to_csv(folder / f"inbox/{name}.csv")
    actions = f"{days[-6]},CUT,split,4\n{days[-2]},FUT,roll,3\n"
    (folder / "actions.csv").write_text(f"date,symbol,kind,value\n{actions}")
    trades = f"{days[-9]},PUT,100,5\n{days[-9]},CUT,10,100\n{days[-2]},CUT,10,25\n"
    (folder / "trades.csv").write_text(f"date,symbol,quantity,price\n{trades}")
    rows = [f"{name},{days[-9]},{s},{n}\n" for name, book in BOOKS.items() for s, n in book.items()]
    rows += [f"split,{days[-2]},{symbol},400\n" for symbol in BOOKS["split"]]
    (folder / "books.csv").write_text("portfolio,date,symbol,quantity\n" + "".join(rows))
    portfolios = (
        f'[[portfolios]]\nname = "{name}"\npositions = "books.csv"\n'
        + 'currency = "EUR"\n' * (name == "euros")
        for name in BOOKS
    )
    (folder / "riskbatch.toml").write_text(SETTINGS + "".join(portfolios))
