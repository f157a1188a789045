"""A model applied to a book: the checks before, and the checks on what comes out."""

import hashlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from riskbatch.errors import ModelError, ShortHistoryError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding, as_notes
from riskbatch.market.curves import whole_curve
from riskbatch.marketdata.calendar import iso
from riskbatch.models.catalogue import Model
from riskbatch.models.engines.attribution import as_shares
from riskbatch.models.engines.task import Outlook, Task
from riskbatch.models.engines.trading_days import without_halts
from riskbatch.models.tails.distributions import Normal, Scaled, tail_size, worst_loss
from riskbatch.portfolio.scenarios import Scenarios
from riskbatch.words import count, level

LOWEST_CONFIDENCE, HIGHEST_CONFIDENCE = 0.9, 0.999

_STALE_DAYS = 5
# No sound forecast is this many times the largest move that it was made from.
_ABSURD = 1e3
_GAIN = Finding(Code.ZERO_VAR, "the model sees a gain even at this confidence; VaR shown as zero")
_COVERED_BY_CARRY = Finding(
    Code.ZERO_VAR, "carry exceeds the loss at this confidence; VaR shown as zero"
).as_note()
_CAPPED = Finding(Code.LOSS_CAPPED, "capped at all that the book can lose")


@dataclass(frozen=True)
class Risk:
    confidence: float
    horizon: int
    var: float
    es: float
    worst_loss: float | None
    horizon_method: str
    findings: tuple[Finding, ...]

    @property
    def notes(self) -> tuple[str, ...]:
        return as_notes(self.findings)


@dataclass(frozen=True)
class Estimate:
    risks: tuple[Risk, ...]
    parameters: dict[str, object]
    outlook: Outlook


def seed_for(as_of: int, portfolio: str, model: str) -> int:
    key = f"{iso(as_of)}\0{portfolio}\0{model}".encode()
    return int.from_bytes(hashlib.sha256(key).digest()[:8])


def require_history(model: Model, scenarios: Scenarios) -> None:
    days, needed, newest = len(scenarios.days), model.options.days_needed, scenarios.newest_factor
    if days < needed and scenarios.book.factors:
        late = f" of {newest}" if newest else ""
        if newest and not newest.startswith(whole_curve("")):
            late += f", or name a proxy under [instruments.{newest}] or [[portfolios]]"
            late += "; a rename or a spin-off goes in the actions file"
        raise ShortHistoryError(
            f"too short a history for {model.name}: it has {count(days, 'day')} of returns and "
            f"needs {needed}; load earlier closes{late}"
        )


def estimate(
    model: Model,
    scenarios: Scenarios,
    confidences: Sequence[float],
    horizons: Sequence[int],
    seed: int,
) -> Estimate:
    """Finite numbers with 0 <= VaR <= ES, or a ModelError that says why not."""
    require_history(model, scenarios)
    traded, of_halts = without_halts(scenarios, model.options)
    pnl = traded.pnl[-model.options.fit_days :]
    if pnl[-model.options.window :].any():
        outlook = model.engine(Task(traded, model.options, seed))
        findings = (*_of_history(model, scenarios), *of_halts, *outlook.findings)
    else:
        outlook = _riskless(scenarios)
        findings = outlook.findings
    # An option far out of the money can lose many times its premium and its worst day.
    lots = (scenarios.book.lots[position] for position in scenarios.book.nonlinear)
    at_stake = scenarios.book.gross + sum(abs(lot.size * lot.pricer.underlying("")) for lot in lots)
    bound = _ABSURD * (float(np.abs(pnl).max(initial=0)) + at_stake)
    risks = []
    for horizon in horizons:
        distribution, method = outlook.over(horizon)
        carry = float(scenarios.carry_over(horizon).sum())
        worst, cap = worst_loss(distribution), scenarios.largest_loss(horizon) + max(-carry, 0)
        worst = None if worst is None else min(worst - carry, cap)
        for confidence in confidences:
            var, es = distribution.risk(confidence)
            if not (abs(var) <= bound * horizon and abs(es) <= bound * horizon):
                raise ModelError(
                    f"{model.name} gave no sound number at {level(confidence)} over "
                    f"{count(horizon, 'day')}; look for a bad price with `riskbatch check`"
                )
            is_all_carry = 0 <= var < carry
            var, es, own = _within_reason(var - carry, es - carry, cap)
            own = (_COVERED_BY_CARRY,) if is_all_carry else own
            days = min(len(pnl), model.options.window)
            if (
                model.reads_sample_quantile
                and not outlook.findings
                and tail_size(days, confidence) < 1
            ):
                message = f"{days} days are too few for {level(confidence)}; the worst day is used"
                own += (Finding(Code.THIN_TAIL, message),)
            risks.append(Risk(confidence, horizon, var, es, worst, method, findings + own))
    return Estimate(tuple(risks), {"days": len(pnl), **outlook.parameters}, outlook)


def _within_reason(var: float, es: float, cap: float) -> tuple[float, float, tuple[Finding, ...]]:
    findings: tuple[Finding, ...] = ()
    if var < 0:
        var, findings = 0.0, (_GAIN,)
    es = max(es, var)
    if es > cap and not math.isclose(es, cap, rel_tol=1e-6):
        var, es, findings = min(var, cap), cap, (_CAPPED,)
    return var + 0.0, es + 0.0, findings


def _of_history(model: Model, scenarios: Scenarios) -> Iterator[Finding]:
    if (days := len(scenarios.days)) < model.options.fit_days:
        message = f"short history: {days} days where the window is {model.options.fit_days}"
        yield Finding(Code.SHORT_HISTORY, message)
    if not scenarios.moves[-_STALE_DAYS:].any():
        message = f"no price has moved for {_STALE_DAYS} days or more; risk may be understated"
        yield Finding(Code.FLAT_PRICE, message)


def _riskless(scenarios: Scenarios) -> Outlook:
    book, cause = scenarios.book, "the book is hedged exactly, or its prices are flat"
    if not book.factors:
        cause = "the book is all cash in its own currency" if book.symbols else "the book is empty"
    return Outlook(
        lambda _: (Scaled(Normal(), 0.0), ""),
        lambda _, parts: as_shares(np.zeros((2, parts.count(book)))),
        findings=(Finding(Code.ZERO_VAR, f"no risk: {cause}"),),
    )
