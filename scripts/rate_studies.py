"""Backtest blend on bond books, through a real site, and print the tables of the manual.

    python scripts/rate_studies.py FOLDER [--from 1995-01-03] [--keep SITE] [--no-carry]

FOLDER holds treasury_par_1990-2024.csv (the Treasury's par curve), fred_BAMLH0A0HYM2.csv (a
high-yield spread) and IEF.csv (the closes of a 7-10 year Treasury fund, with its distributions).
"""

import argparse
import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from studies import table

import riskbatch

CURVE, SPREAD, FUND = "treasury_par_1990-2024.csv", "fred_BAMLH0A0HYM2.csv", "IEF.csv"
LAST_DAY = "2024-12-31"
# Each book's first day, where its data start too late for 1995.
BOOKS = {
    "Ladder": "",
    "2s10s steepener": "",
    "Swap-hedged bond": "",
    "High-yield bond": "1998-01-05",
    "7-10 year ladder": "2003-08-01",
    "IEF": "2003-08-01",
}
SETTINGS = f"""
prices = {{ instruments = "instruments.csv", settle_seconds = 0 }}
risk = {{ models = ["blend", "hs", "ewma"], confidence = 0.99, horizons = 1, carry = true }}
curves.UST = {{ currency = "USD", files = "{CURVE}" }}
"""


def read_curve(folder: Path) -> pd.DataFrame:
    curve = pd.read_csv(folder / CURVE, index_col=0).dropna(how="all")
    return curve.set_axis(pd.to_datetime(curve.index, format="%m/%d/%y")).sort_index() / 100


def quarters_books(day: pd.Timestamp, quotes: pd.Series) -> dict[str, list[tuple[float, dict]]]:
    """Face amounts and terms. Every bond is new that day, and at par unless it says otherwise."""

    def par(years: int) -> float:
        known = [2, 3, 5, 7, 10]
        return round(float(np.interp(years, known, [quotes[f"{one} Yr"] for one in known])), 5)

    def ending(years: int) -> dict:
        return {"maturity": (day + pd.DateOffset(years=years)).date()}

    def bond(years: int, more: float = 0.0, **terms: object) -> dict:
        return {"kind": "bond", "coupon": round(par(years) + more, 5), **ending(years), **terms}

    def annuity(years: int) -> float:
        return (1 - (1 + par(years) / 2) ** (-2 * years)) / par(years)

    swap = {
        "kind": "swap",
        "pay": "fixed",
        "fixed_rate": par(10),
        "start": day.date(),
        **ending(10),
    }
    return {
        "Ladder": [(2e5, bond(years)) for years in (2, 3, 5, 7, 10)],
        "2s10s steepener": [(1e6 * annuity(10) / annuity(2), bond(2)), (-1e6, bond(10))],
        "Swap-hedged bond": [(1e6, bond(10, 0.01)), (1e6, swap)],
        "High-yield bond": [(1e6, bond(7, 0.05, spread="BAMLH0A0HYM2", day_count="30/360"))],
        "7-10 year ladder": [(2.5e5, bond(years)) for years in (7, 8, 9, 10)],
    }


def write_site(site: Path, folder: Path, curve: pd.DataFrame, first: str, *, carry: bool) -> None:
    (site / "inbox").mkdir(parents=True, exist_ok=True)
    for name in (CURVE, SPREAD, FUND):
        shutil.copyfile(folder / name, site / "inbox" / name)
    days = curve[pd.Timestamp(first) - pd.Timedelta(days=10) :].index.to_series()
    terms, rows = {}, [(BOOKS["IEF"], "IEF", "IEF", None, 1e6)]
    for day in days.groupby(days.dt.to_period("Q")).min():
        for name, lines in quarters_books(day, curve.loc[day]).items():
            dated = max(str(day.date()), BOOKS[name])
            if pd.Timestamp(dated).to_period("Q") != day.to_period("Q"):
                continue
            for size, own in lines:
                terms[symbol := f"I{len(terms)}"] = own
                by_value = name == "7-10 year ladder"
                rows.append((dated, name, symbol, *((None, size) if by_value else (size, None))))
    pd.DataFrame(terms).T.rename_axis("symbol").to_csv(site / "instruments.csv")
    columns = ["date", "portfolio", "symbol", "quantity", "value"]
    pd.DataFrame(rows, columns=columns).to_csv(site / "books.csv", index=False)
    books = (f'[[portfolios]]\nname = "{name}"\npositions = "books.csv"\n' for name in BOOKS)
    settings = SETTINGS if carry else SETTINGS.replace("carry = true", "carry = false")
    (site / "riskbatch.toml").write_text(settings + "".join(books))


def command(site: Path, *arguments: str) -> str:
    return subprocess.check_output(
        [sys.executable, "-m", "riskbatch", *arguments], cwd=site, text=True
    )


def records(site: Path) -> dict[tuple[str, str], pd.DataFrame]:
    """By book and model."""
    text = io.StringIO(command(site, "export", "backtest"))
    return dict(
        iter(pd.read_csv(text, index_col=0, parse_dates=True).groupby(["portfolio", "model"]))
    )


def verdict(pnl: pd.Series, var: pd.Series) -> list[str]:
    found = riskbatch.backtest_var(pnl, var)
    counts = (-pnl > var).rolling(250).sum().dropna()
    kupiec = found.tests.p_value["kupiec"]
    return [
        f"{found.exceptions} ({kupiec:.3f})",
        f"{(counts < 5).mean():.0%}",
        f"{counts.max():.0f}",
    ]


def print_tables(found: dict[tuple[str, str], pd.DataFrame]) -> None:
    rows = []
    for name in BOOKS:
        own = found[name, "blend"]
        others = (
            verdict(found[name, model].pnl, found[name, model]["var"]) for model in ("hs", "ewma")
        )
        rows.append(
            [
                *(name, own.index[0].year, f"{len(own) / 100:.0f}"),
                *verdict(own.pnl, own["var"]),
                *(f"{one[0].split()[0]}, {one[2]}" for one in others),
            ]
        )
    header = (
        "Book, From, Expected, Exceptions (Kupiec p), Green, Most in 250 days, "
        "hs: all and most, ewma: all and most"
    )
    table("blend at 99% on bond books", header, rows)
    ours, fund = found["7-10 year ladder", "blend"].align(found["IEF", "blend"], "inner", axis=0)
    ratio = ours["var"] / fund["var"]
    figures = [
        f"{ours.pnl.corr(fund.pnl):.3f}",
        f"{ours.pnl.std() / fund.pnl.std():.2f}",
        " and ".join(f"{252 * one.pnl.mean() / 1e6:.2%}" for one in (ours, fund)),
        f"{ours['var'].corr(fund['var']):.3f}",
        f"{ratio.median():.2f} ({ratio.quantile(0.05):.2f} to {ratio.quantile(0.95):.2f})",
    ]
    header = (
        "P&L correlation, Ratio of volatility, Yearly P&L, VaR correlation, "
        "Ratio of VaR (90% of days)"
    )
    table("A 7-10 year ladder against IEF", header, [figures])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--from", dest="first", default="1995-01-03")
    parser.add_argument("--keep", type=Path, help="Build the site here, and leave it.")
    parser.add_argument("--no-carry", action="store_true", help="Leave carry out of scenarios.")
    arguments = parser.parse_args()
    curve = read_curve(arguments.folder)
    with tempfile.TemporaryDirectory() as scratch:
        site = arguments.keep or Path(scratch)
        write_site(site, arguments.folder, curve, arguments.first, carry=not arguments.no_carry)
        command(site, "backfill", "--from", arguments.first, "--to", LAST_DAY)
        print_tables(records(site))


if __name__ == "__main__":
    main()
