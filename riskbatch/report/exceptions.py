"""The exception log, and the count as it was first recorded."""

import json
from collections.abc import Sequence

from riskbatch.store.ledger import BACKTEST, Between, Ledger, Row

_SIDES = (("exception", "pnl"), ("actual_exception", "actual_pnl"))


def exception_log(ledger: Ledger, scored: Sequence[Row]) -> list[Row]:
    """The exceptions among one portfolio's backtest rows, with causes and comments."""
    log = []
    for row in scored:
        if not (row["exception"] or row["actual_exception"]):
            continue
        day = {"portfolio": row["portfolio"], "date": row["date"]}
        earned = ledger.first("pnl", "", **day) or {}
        losses = [-row[pnl] for flag, pnl in _SIDES if row[flag] and row[pnl] is not None]
        missing = [name for name, absent in _missing_numbers(row).items() if absent]
        log.append(
            row
            | {
                "excess": max(losses) - row["var"] if losses and row["var"] is not None else None,
                "missing": " and ".join(missing),
                "largest_losses": json.loads(earned.get("largest_losses") or "[]"),
                "comments": ledger.rows("comments", "author, comment", "id", -1, **day),
            }
        )
    return log


def first_recorded_count(ledger: Ledger, scored: Sequence[Row]) -> int:
    """The count over these days, each judged as it first was with both of its numbers."""
    series = {key: scored[0][key] for key in ("portfolio", "model", "confidence")}
    dates = Between(scored[0]["date"], scored[-1]["date"])
    revisions = ledger.rows(BACKTEST.table, "*", "revision DESC", -1, date=dates, **series)
    counts = []
    for flag, pnl in _SIDES:
        flags = {row["date"]: row[flag] or 0 for row in scored}
        flags |= {row["date"]: row[flag] for row in revisions if None not in (row["var"], row[pnl])}
        counts.append(sum(flags.values()))
    return max(counts)


def _missing_numbers(row: Row) -> dict[str, bool]:
    return {
        "VaR": row["var"] is None,
        "P&L": row["pnl"] is None,
        "actual P&L": bool(row["actual_exception"]) and row["actual_pnl"] is None,
    }
