"""Run five published studies through riskbatch, and print their figures beside ours.

    python scripts/studies.py FOLDER            # Studies 1 to 5
    python scripts/studies.py FOLDER --league   # blend against every other model, and other books

FOLDER holds SPX.csv, DAX.csv, FTSE.csv and TOP40.csv, each with the columns date and close.
"""

import argparse
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pandas as pd

import riskbatch
from riskbatch.backtest.basel import WINDOW, zone_starts
from riskbatch.models.catalogue import CATALOGUE

INDICES = ("SPX", "DAX", "FTSE", "TOP40")
Closes = dict[str, pd.Series]

# Katajisto (2008): exception rate and quantile loss in percent, then the exception count and
# quantile loss of a separate plain implementation. By period, at 95% then 99%.
STUDY_1_PERIODS = (("1997", "1998"), ("2000", "2001"), ("2003", "2004"))
STUDY_1 = {
    "ewma": "4.79 .148 25 .148, 2.49 .054 13 .053, 6.67 .154 30 .152, "
    "1.96 .050 8 .049, 4.16 .093 21 .092, 0.79 .022 3 .022",
    "normal": "6.32 .143 33 .143, 2.30 .054 11 .053, 5.29 .150 26 .148, "
    "1.57 .048 8 .046, 2.18 .103 10 .103, 0.00 .027 0 .028",
    "hs": "7.85 .147 36 .146, 2.11 .053 9 .050, 5.49 .150 27 .149, "
    "1.76 .049 6 .048, 2.77 .100 12 .100, 0.59 .026 1 .027",
    "normal-garch": "5.36 .145 25 .148, 2.87 .054 15 .054, 6.27 .153 29 .150, "
    "1.76 .050 7 .047, 2.38 .095 13 .095, 0.20 .024 1 .024",
    "hs-filtered": "6.13 .149 30 .152, 1.53 .050 6 .051, 5.10 .156 26 .152, "
    "1.57 .051 6 .053, 4.55 .094 20 .094, 0.59 .023 3 .023",
}
# By confidence and window, for each model: published and recomputed exceptions.
STUDY_2 = {
    (0.99, 500): {"hs": (73, 81), "normal": (194, 133), "mc-t": (53, 101)},
    (0.95, 250): {"hs": (309, 317), "normal": (458, 328), "mc-t": (221, 369)},
}
HILL_WINDOWS = (2500, 1000)
STUDY_3_RATIOS = {0.999: 1.43, 0.99: 1.12, 0.95: 0.96}


def table(title: str, header: str, rows: list[list[object]]) -> None:
    lines = [header.split(", "), ["---"] * len(header.split(", ")), *rows]
    print(f"\n### {title}\n", *(f"| {' | '.join(map(str, line))} |" for line in lines), sep="\n")
    sys.stdout.flush()


def returns_of(closes: pd.Series) -> pd.Series:
    return closes.pct_change().dropna()


def rolling_var(
    returns: pd.Series, days: pd.Index, model: str, confidence: float, **options: object
) -> pd.Series:
    """For each of `days`, the VaR made the evening before."""
    ends = returns.index.get_indexer(days)
    made = (
        riskbatch.forecast(
            returns.iloc[max(end - 2000, 0) : end], model, confidence=confidence, **options
        )
        for end in ends
    )
    return pd.Series([forecast.var for forecast in made], days)


def judged(pnl: pd.Series, var: pd.Series, confidence: float) -> pd.Series:
    """Each test's statistic, and Kupiec's p-value."""
    tests = riskbatch.backtest_var(pnl, var, confidence=confidence).tests
    return pd.concat([tests.statistic, pd.Series({"kupiec-p": tests.p_value["kupiec"]})])


def study_1(closes: Closes, pool: ProcessPoolExecutor) -> None:
    rows = pool.map(partial(study_1_rows, returns_of(closes["SPX"])), STUDY_1)
    header = (
        "Model, Years, Level, Published rate %, Our rate %, Separate count, Our count, "
        "Published loss, Separate loss, Our loss"
    )
    table("Study 1: S&P 500", header, [row for own in rows for row in own])


def study_1_rows(returns: pd.Series, model: str) -> list[list[object]]:
    rows, cells = [], iter(STUDY_1[model].split(", "))
    for first, last in STUDY_1_PERIODS:
        for confidence in (0.95, 0.99):
            rate, loss, count, separate = next(cells).split()
            pnl = returns[first:last]
            ours = judged(pnl, rolling_var(returns, pnl.index, model, confidence), confidence)
            rows.append(
                [
                    model,
                    f"{first}–{last[2:]}",
                    f"{confidence:.0%}",
                    rate,
                    f"{100 * ours.exceptions / len(pnl):.2f}",
                    count,
                    int(ours.exceptions),
                    f"0{loss}",
                    f"0{separate}",
                    f"{100 * ours['quantile-loss']:.3f}",
                ]
            )
    return rows


def study_2(closes: Closes, pool: ProcessPoolExecutor) -> None:
    weekdays = pd.bdate_range("1993-01-01", "2015-03-31")
    prices = pd.DataFrame(
        {name: closes[name].reindex(weekdays, method="ffill") for name in ("SPX", "DAX")}
    )
    cases = [
        (level, window, model) for (level, window), models in STUDY_2.items() for model in models
    ]
    counts = pool.map(partial(study_2_count, prices), cases)
    rows: list[list[object]] = [
        [
            f"{level:.0%}",
            window,
            model,
            round((len(prices) - 1 - window) * (1 - level)),
            *STUDY_2[level, window][model],
            ours,
        ]
        for (level, window, model), ours in zip(cases, counts, strict=True)
    ]
    table(
        "Study 2: half S&P 500, half DAX",
        "Level, Window, Model, Expected, Published, Recomputed, Ours",
        rows,
    )
    rows = [
        [correlation, exact, f"{simulated_var(correlation):.4f}"]
        for correlation, exact in ((0.4, 1.9464), (0.8, 2.2070))
    ]
    table("Study 2: 99% VaR of two unit normal factors", "Correlation, Exact, Our mc-normal", rows)


def study_2_count(prices: pd.DataFrame, case: tuple[float, int, str]) -> int:
    confidence, window, model = case
    pnl, book = prices.pct_change().mean(axis=1), {"SPX": 0.5, "DAX": 0.5}
    var = [
        riskbatch.forecast_book(
            prices.iloc[end - window - 1 : end],
            model,
            values=book,
            confidence=confidence,
            window=window,
        ).var
        for end in range(window + 1, len(prices))
    ]
    return int((-pnl.iloc[window + 1 :] > var).sum())


def simulated_var(correlation: float) -> float:
    """On a history built to have exactly unit variances and this correlation."""
    unit = np.linalg.qr(np.random.default_rng(0).standard_normal((250, 2)))[0] * np.sqrt(250)
    moves = unit @ np.linalg.cholesky([[1, correlation], [correlation, 1]]).T
    prices = pd.DataFrame(
        np.vstack([[0, 0], moves]).cumsum(axis=0),
        pd.bdate_range("2020-01-01", periods=251),
        ["A", "B"],
    )
    terms = {name: {"moves": "absolute"} for name in prices}
    return riskbatch.forecast_book(
        prices, "mc-normal", quantities={"A": 0.5, "B": 0.5}, instruments=terms
    ).var


def study_3(closes: Closes, pool: ProcessPoolExecutor) -> None:
    prices = closes["TOP40"][:"2008-09-19"].to_frame("TOP40")
    cases = [(book, hill) for hill in HILL_WINDOWS for book in ("long", "short", "call", "put")]
    rows = list(pool.map(partial(study_3_row, prices), *zip(*cases, strict=True)))
    header = (
        "Book, Hill window, Exceptions: normal, Exceptions: t, Total excess: normal, "
        "Total excess: t, The VaRs cross at"
    )
    table("Study 3: Top 40 at 99%", header, rows)
    rows = [
        [
            f"{level:.1%}",
            ratio,
            *(f"{study_3_ratio(prices, 'long', level, hill=hill):.2f}" for hill in HILL_WINDOWS),
        ]
        for level, ratio in STUDY_3_RATIOS.items()
    ]
    table(
        "Study 3: VaR by t over VaR by normal, long, mean of the 250 days",
        "Level, Published, " + ", ".join(f"Ours: {hill} days" for hill in HILL_WINDOWS),
        rows,
    )


def study_3_var(
    prices: pd.DataFrame, book: str, confidence: float, step: int = 1, hill: int = 2500
) -> pd.DataFrame:
    rolling = {
        "kind": "rolling-option",
        "underlying": "TOP40",
        "tenor_days": 91,
        "volatility": "historical",
    }
    holding = (
        {"TOP40": 1e6 if book == "long" else -1e6} if book in ("long", "short") else {book: 1e6}
    )
    common = {"values": holding, "confidence": confidence, "window": 250}
    common["instruments"] = {
        right: rolling | {"right": right} for right in ("call", "put") if right == book
    }
    models = {"mc-normal": {}, "mc-t": {"dof": "hill", "fit_window": hill, "refit_every": 65}}
    ends = range(len(prices) - 250, len(prices), step)
    return pd.DataFrame(
        {
            model: [
                riskbatch.forecast_book(prices.iloc[:end], model, **common, **own).var
                for end in ends
            ]
            for model, own in models.items()
        }
    )


def study_3_ratio(
    prices: pd.DataFrame, book: str, confidence: float, step: int = 1, hill: int = 2500
) -> float:
    var = study_3_var(prices, book, confidence, step, hill)
    return float((var["mc-t"] / var["mc-normal"]).mean())


def study_3_row(prices: pd.DataFrame, book: str, hill: int) -> list[object]:
    from riskbatch.instruments.options.black_scholes import black_scholes

    returns = returns_of(prices["TOP40"])
    pnl = 1e6 * returns.iloc[-250:].to_numpy() * (-1 if book == "short" else 1)
    if book in ("call", "put"):
        volatility = np.sqrt(252 * (returns**2).rolling(250).mean()).iloc[-251:-1]
        days = np.diff(prices.index[-251:]) / np.timedelta64(1, "D")
        pnl = 1e6 * np.array(
            [
                black_scholes(1 + move, 1, (91 - elapsed) / 365, sigma, 0, 0, book == "call")
                / black_scholes(1.0, 1, 91 / 365, sigma, 0, 0, book == "call")
                - 1
                for move, elapsed, sigma in zip(returns.iloc[-250:], days, volatility, strict=True)
            ]
        )
    excess = (-study_3_var(prices, book, 0.99, hill=hill)).sub(pnl, axis=0).clip(lower=0)
    levels = np.arange(0.95, 0.9901, 0.005)
    ratios = [study_3_ratio(prices, book, round(level, 3), 10, hill) for level in levels]
    return [
        book,
        hill,
        *(excess > 0).sum(),
        *(f"{total:,.0f}" for total in excess.sum()),
        f"{np.interp(1, ratios, levels):.1%}",
    ]


def study_4(closes: Closes, pool: ProcessPoolExecutor) -> None:
    baskets = {"SPX, DAX, FTSE": INDICES[:3], "All four": INDICES}
    cases = [
        (name, model) for name in baskets for model in ("normal", "cornish-fisher", "fhs-egarch")
    ]
    returns = [
        pd.DataFrame({one: closes[one] for one in baskets[name]})["2000":"2015"]
        .dropna()
        .pct_change()
        .dropna()
        .mean(axis=1)
        for name, _ in cases
    ]
    rows = pool.map(study_4_row, returns, [model for _, model in cases])
    header = (
        "Basket, Model, Windows, 90%, 95%, 99%, Mean worst simulated loss, Windows with a fallback"
    )
    table(
        "Study 4: 22-day VaR as mean VaR (exceptions)",
        header,
        [[name, *row] for (name, _), row in zip(cases, rows, strict=True)],
    )


def study_4_row(returns: pd.Series, model: str) -> list[object]:
    ends = range(200, len(returns) - 22, 22)
    losses = np.array([1 - (1 + returns.iloc[end : end + 22]).prod() for end in ends])
    cells = []
    for confidence in (0.9, 0.95, 0.99):
        made = [
            riskbatch.forecast(
                returns.iloc[:end], model, confidence=confidence, horizon=22, window=200
            )
            for end in ends
        ]
        var = np.array([forecast.var for forecast in made])
        cells.append(f"{var.mean():.1%} ({(losses > var).sum()})")
    worst = [forecast.worst_loss for forecast in made if forecast.worst_loss]
    wanted = CATALOGUE[model].engine.filter
    fallbacks = sum(forecast.parameters["filter"] != wanted for forecast in made)
    return [model, len(made), *cells, f"{np.mean(worst):.1%}" if worst else "", fallbacks]


def study_5(closes: Closes, pool: ProcessPoolExecutor) -> None:
    cases = [(name, level) for name in INDICES for level in (0.95, 0.99)]
    rows = pool.map(
        study_5_row, [returns_of(closes[name]) for name, _ in cases], [level for _, level in cases]
    )
    header = "Index, Level, Expected, normal, student-t, hs, hs-ewma"
    table(
        "Study 5: exceptions (Kupiec p), 2000–2015",
        header,
        [[name, *row] for (name, _), row in zip(cases, rows, strict=True)],
    )


def study_5_row(returns: pd.Series, confidence: float) -> list[object]:
    pnl, cells = returns["2000":"2015"], []
    for model in ("normal", "student-t", "hs", "hs-ewma"):
        ours = judged(
            pnl, rolling_var(returns, pnl.index, model, confidence, window=1000), confidence
        )
        cells.append(f"{ours.exceptions:.0f} ({ours['kupiec-p']:.3f})")
    return [f"{confidence:.0%}", round(len(pnl) * (1 - confidence)), *cells]


def record(returns: pd.Series, model: str) -> pd.Series:
    """A model's figures at 99%, from 2000 or as soon after as there are 500 days of history."""
    pnl = returns.iloc[500:]["2000":]
    var = rolling_var(returns, pnl.index, model, 0.99)
    losses, counts = (
        (0.01 - (-pnl > var)) * (pnl + var),
        (-pnl > var).rolling(WINDOW).sum().dropna(),
    )
    amber, red = zone_starts(WINDOW, 0.99)
    extra = {"early": losses[:"2007"].mean(), "late": losses["2008":].mean()}
    extra |= {"green": (counts < amber).mean(), "red": (counts >= red).mean()}
    return pd.concat([judged(pnl, var, 0.99), pd.Series(extra)])


def league(closes: Closes, pool: ProcessPoolExecutor) -> None:
    from arch.data import nasdaq, wti

    books = {name: returns_of(closes[name][:"2015"]) for name in INDICES}
    # blend-x was designed on these books, and has a study of its own on others.
    cases = [(name, model) for name in INDICES for model in CATALOGUE if model != "blend-x"]
    pairs = pd.DataFrame(closes | {"Nasdaq": nasdaq.load()["Close"]}).dropna().pct_change().dropna()
    oil = returns_of(wti.load().iloc[:, 0].dropna())
    others = {f"Short {name}": -books[name] for name in INDICES} | {"WTI": oil, "Short WTI": -oil}
    others |= {"SPX less Nasdaq": pairs.SPX - pairs.Nasdaq, "DAX less FTSE": pairs.DAX - pairs.FTSE}
    cases += [(name, model) for name in others for model in ("blend", "ewma")]
    found = pool.map(
        record, [(books | others)[name] for name, _ in cases], [model for _, model in cases]
    )
    results = pd.DataFrame(list(found), pd.MultiIndex.from_tuples(cases, names=["book", "model"]))
    losses = ["quantile-loss", "early", "late"]
    results[losses] = results[losses].div(results.xs("ewma", level="model")[losses], level="book")

    def ratios(figures: pd.Series) -> list[str]:
        return [f"{figures[loss]:.3f}" for loss in losses]

    rows: list[list[object]] = [
        [
            name,
            f"{row.exceptions:.0f} / {row.observations / 100:.0f}",
            f"{row['kupiec-p']:.2f}",
            f"{row.green:.1%}",
            f"{row.red:.1%}",
            *ratios(row),
        ]
        for name, row in results.xs("blend", level="model").iterrows()
    ]
    table(
        "blend at 99%, book by book",
        "Book, Exceptions / expected, Kupiec p, Green, Red, Loss / ewma's, Before 2008, From 2008",
        rows,
    )
    groups = sorted(
        results.loc[list(INDICES)].groupby("model"),
        key=lambda group: group[1]["quantile-loss"].mean(),
    )
    rows = [
        [
            model,
            *ratios(own.mean()),
            f"{(own['kupiec-p'] >= 0.05).sum()} of 4",
            f"{own.green.min():.1%}",
            f"{own.red.max():.1%}",
        ]
        for model, own in groups
    ]
    table(
        "Every model at 99% on the four indices",
        "Model, Loss / ewma's, Before 2008, From 2008, Kupiec passes, Least green, Most red",
        rows,
    )


def main() -> None:
    studies = {"1": study_1, "2": study_2, "3": study_3, "4": study_4, "5": study_5}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", choices=studies, nargs="+", default=list(studies))
    parser.add_argument("--league", action="store_true")
    arguments = parser.parse_args()
    paths = {name: arguments.folder / f"{name}.csv" for name in INDICES}
    if missing := [str(path) for path in paths.values() if not path.is_file()]:
        parser.error(f"missing {', '.join(missing)}")
    closes = {
        name: pd.read_csv(path, index_col="date", parse_dates=True)["close"]
        for name, path in paths.items()
    }
    with ProcessPoolExecutor() as pool:
        for study in (
            [league] if arguments.league else [studies[number] for number in arguments.only]
        ):
            study(closes, pool)


if __name__ == "__main__":
    main()
