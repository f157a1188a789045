"""FRTB's internal models approach (Basel MAR32 and MAR33)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from riskbatch.arrays import Floats
from riskbatch.backtest.basel import AMBER, GREEN, RED
from riskbatch.market.factors import RiskClass
from riskbatch.market.listing import LIQUIDITY_HORIZONS
from riskbatch.models.tails.distributions import tail_size

CONFIDENCE, BASE_HORIZON, WINDOW = 0.975, 10, 250
# The search for the stressed period must reach back to this year.
OLDEST_YEAR = 2007
# The share of ES that the factors which reach back that far must explain.
LEAST_EXPLAINED = 0.75
LEAST_MULTIPLIER = 1.5

_LIQUID_RATES = frozenset({"EUR", "USD", "GBP", "AUD", "JPY", "SEK", "CAD"})
_LIQUID_CURRENCIES = _LIQUID_RATES | {
    *("CHF", "MXN", "CNY", "NZD", "RUB", "HKD", "SGD", "TRY", "KRW", "ZAR", "INR", "NOK", "BRL")
}
_SHORTEST = {RiskClass.CREDIT: 20, RiskClass.COMMODITY: 20, RiskClass.VOLATILITY: 20}
_OF_VOLATILITY = {
    RiskClass.EQUITY: 20,
    RiskClass.FX: 40,
    RiskClass.RATES: 60,
    RiskClass.COMMODITY: 60,
    RiskClass.CREDIT: 120,
}


@dataclass(frozen=True)
class FrtbFigures:
    """One day's amounts, in the desk's currency. None where it has no figures."""

    es_10: float | None = None
    liquidity_adjusted_es: float | None = None
    stressed_es: float | None = None
    stressed_from: date | None = None
    stressed_to: date | None = None
    # The stressed ES of each risk class alone.
    by_class: dict[str, float] = field(default_factory=dict)
    # The 10-day ES of only the factors with at least each horizon.
    by_horizon: dict[int, float] = field(default_factory=dict)
    # The part of the day's P&L that came from no risk factor.
    unmodelled_pnl: float = 0.0
    note: str = ""

    @property
    def charge(self) -> float | None:
        if self.stressed_es is None:
            return None
        return (self.stressed_es + sum(self.by_class.values())) / 2


@dataclass(frozen=True)
class Attribution:
    spearman: float | None = None
    ks: float | None = None
    zone: str | None = None


def usual_horizon(risk_class: RiskClass, currencies: tuple[str, ...], home: str) -> int:
    """The shortest of its class. `currencies` are a curve's own, or an exchange rate's two."""
    if risk_class is RiskClass.RATES and not {*currencies} <= _LIQUID_RATES | {home}:
        return 20
    if risk_class is RiskClass.FX and not {*currencies} <= _LIQUID_CURRENCIES:
        return 20
    return _SHORTEST.get(risk_class, BASE_HORIZON)


def volatility_horizon(risk_class: RiskClass, underlying_horizon: int) -> int:
    """That of a small share, or of a lesser commodity, is longer than its class's usual one."""
    if risk_class is RiskClass.EQUITY and underlying_horizon > 10:
        return max(60, underlying_horizon)
    if risk_class is RiskClass.COMMODITY and underlying_horizon > 20:
        return 120
    return max(_OF_VOLATILITY.get(risk_class, 20), underlying_horizon)


def rolling_es(pnl: Floats) -> Floats:
    """Of each 12 months in a row, or of all there are. A gain counts as no loss."""
    days = min(len(pnl), WINDOW)
    size = max(tail_size(days, CONFIDENCE), 1)
    whole = min(int(size), days - 1)
    worst = np.partition(sliding_window_view(pnl, days), whole, axis=1)
    total = worst[:, :whole].sum(axis=1) + (size - whole) * worst[:, whole]
    return np.asarray(np.maximum(-total / size, 0.0) + 0.0)


def liquidity_adjusted(by_horizon: Mapping[int, Floats]) -> Floats:
    """From the 10-day ES of only the factors with at least each horizon."""
    steps = dict(zip(LIQUIDITY_HORIZONS, np.diff([0, *LIQUIDITY_HORIZONS]), strict=True))
    squares = [es * es * steps[horizon] / BASE_HORIZON for horizon, es in by_horizon.items()]
    return np.asarray(np.sqrt(np.sum(squares, axis=0)))


def scaled_to_all(stressed_of_some: float, now_of_all: float, now_of_some: float) -> float:
    """Stressed ES, where only some factors reach back to the stressed period."""
    return stressed_of_some * max(1.0, now_of_all / now_of_some)


def attribution_test(model_pnl: Floats, front_office_pnl: Floats) -> Attribution:
    """There is a zone only for a whole year."""
    both, spearman = (model_pnl, front_office_pnl), None
    if all(np.ptp(one) for one in both):
        spearman = float(np.corrcoef([_ranks(one) for one in both])[0, 1])
    counts = [np.sort(one).searchsorted(np.concatenate(both), "right") for one in both]
    ks = float(np.abs(counts[0] - counts[1]).max() / len(model_pnl))
    return Attribution(spearman, ks, zone_of(spearman, ks) if len(model_pnl) >= WINDOW else None)


def zone_of(spearman: float | None, ks: float) -> str:
    if spearman is None or spearman < 0.70 or ks > 0.12:
        return RED
    return GREEN if spearman > 0.80 and ks < 0.09 else AMBER


def _ranks(values: Floats) -> Floats:
    """Ties share the mean of their ranks."""
    ordered = np.sort(values)
    return np.asarray((ordered.searchsorted(values) + ordered.searchsorted(values, "right")) / 2)
