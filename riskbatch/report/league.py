"""The models of one portfolio ranked over a period."""

from dataclasses import dataclass

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.backtest import scoring
from riskbatch.backtest.battery import SIGNIFICANCE, run_tests
from riskbatch.report import measures
from riskbatch.store.ledger import Between, Ledger, Row

_P_VALUES = ("kupiec", "independence", "conditional-coverage", "duration", "dynamic-quantile")
COLUMNS = (
    *("period", "from", "to", "portfolio", "currency", "confidence", "rank", "model"),
    *("observations", "exceptions", "expected"),
    *(f"{test.replace('-', '_')}_p" for test in _P_VALUES),
    *(
        "es_z2",
        "quantile_loss",
        "mean_var",
        "mean_capital",
        "dm_p",
        "mcs_p",
        "verdict",
        "model_versions",
    ),
)
# A model with fewer of the period's days than this share isn't ranked: it would shorten everyone's.
_LEAST_SHARE_OF_DAYS = 0.9
# With fewer exceptions to expect there may be none, and then the lowest VaR always wins.
_LEAST_EXPECTED = 2


@dataclass(frozen=True)
class Period:
    name: str
    first: str
    last: str


def league(ledger: Ledger, portfolio: str, confidence: float, period: Period) -> list[Row]:
    """Best first, by quantile loss on the days that the ranked models have in common."""
    dates = Between(period.first, period.last)
    series = {
        model: rows
        for (model, level), rows in measures.scored_series(ledger, portfolio, dates).items()
        if level == confidence
    }
    if not series:
        return []
    (currency, *_) = ledger.values("days", "currency", portfolio=portfolio, date=dates)
    heading: Row = {"period": period.name, "from": period.first, "to": period.last}
    heading |= {"portfolio": portfolio, "currency": currency}
    table = {model: heading | _own_figures(ledger, rows, dates) for model, rows in series.items()}
    losses = _common_losses(series)
    ranked = sorted(losses, key=lambda model: (losses[model].mean(), model))
    telling = bool(ranked) and len(losses[ranked[0]]) * (1 - confidence) >= _LEAST_EXPECTED
    in_set = (
        scoring.confidence_set(np.column_stack([losses[m] for m in ranked])) if telling else None
    )
    for index, model in enumerate(ranked):
        gap = scoring.diebold_mariano(losses[model], losses[ranked[0]]) if telling else None
        p_value = None if in_set is None else float(in_set[index])
        if index == 0 or p_value is None:
            verdict = "too few days to tell" if index else "lowest loss"
        else:
            verdict = "significantly worse" if p_value < SIGNIFICANCE else "not significantly worse"
        table[model] |= {
            "rank": index + 1,
            "quantile_loss": float(losses[model].mean()),
            "verdict": verdict,
        }
        table[model] |= {"dm_p": gap.p_value if gap else None, "mcs_p": p_value}
    return [table[model] for model in (*ranked, *sorted(table.keys() - losses.keys()))]


def _own_figures(ledger: Ledger, rows: list[Row], dates: Between) -> Row:
    record, model = measures.as_record(rows), rows[0]["model"]
    tests = run_tests(record)
    charges = [
        row["capital"] for row in measures.capital(ledger, rows[0]["portfolio"], model, dates)
    ]
    known = [charge for charge in charges if charge is not None]
    return {
        "confidence": record.confidence,
        "model": model,
        "observations": len(rows),
        "exceptions": tests["exceptions"].statistic,
        "expected": round(len(rows) * record.tail, 6),
        **{
            f"{name.replace('-', '_')}_p": tests[name].p_value if name in tests else None
            for name in _P_VALUES
        },
        **{
            name.replace("-", "_"): tests[name].statistic if name in tests else None
            for name in ("es-z2", "quantile-loss", "mean-var")
        },
        "mean_capital": float(np.mean(known)) if known else None,
        "model_versions": len({row["model_version"] for row in rows}),
        "verdict": "not ranked: too many days missing",
    } | dict.fromkeys(["rank", "dm_p", "mcs_p"])


def _common_losses(series: dict[str, list[Row]]) -> dict[str, Floats]:
    days = {
        model: {row["date"] for row in rows if None not in (row["var"], row["pnl"])}
        for model, rows in series.items()
    }
    most = max(map(len, days.values()))
    ranked = [model for model in series if len(days[model]) >= _LEAST_SHARE_OF_DAYS * most]
    common = set.intersection(*(days[model] for model in ranked))
    losses = {}
    for model in ranked if common else []:
        record = measures.as_record([row for row in series[model] if row["date"] in common])
        losses[model] = scoring.quantile_losses(record.pnl, record.var, record.tail)
    return losses
