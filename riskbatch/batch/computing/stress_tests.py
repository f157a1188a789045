"""The stress tests of the settings, run on a book."""

from collections.abc import Iterable, Iterator

from riskbatch.config.schema import Stress
from riskbatch.portfolio.risk import stress
from riskbatch.portfolio.risk.irrbb import six_shocks
from riskbatch.portfolio.valuation import Valuation


def stress_results(valuation: Valuation, tests: Iterable[Stress]) -> Iterator[stress.StressResult]:
    for test in tests:
        if test.start and test.end:
            yield stress.period(valuation, test.name, test.start.toordinal(), test.end.toordinal())
        elif test.preset:
            yield from six_shocks(valuation, test.name, test.sizes)
        else:
            shocks = stress.Shocks(test.shocks, test.rates, test.spreads, test.volatility or 0.0)
            yield stress.shock(valuation, test.name, shocks)
