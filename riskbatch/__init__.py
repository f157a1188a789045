"""A nightly market-risk batch. The names here are the whole public Python interface."""

from typing import TYPE_CHECKING

from riskbatch.errors import RiskbatchError
from riskbatch.version import __version__

if TYPE_CHECKING:
    from riskbatch.api import BacktestResult, Forecast, backtest_var, forecast, forecast_book

__all__ = [
    "BacktestResult",
    "Forecast",
    "RiskbatchError",
    "__version__",
    "backtest_var",
    "forecast",
    "forecast_book",
]


def __getattr__(name: str) -> object:
    # Loaded on first use, so that the command line starts without the numerical libraries.
    if name not in __all__:
        raise AttributeError(f"module 'riskbatch' has no attribute {name!r}")
    from riskbatch import api

    return getattr(api, name)
