"""The wrong results of release 2.0.0, which 1.0.0 may have too."""

from collections.abc import Collection, Sequence
from functools import lru_cache

import numpy as np

from riskbatch.arrays import Days
from riskbatch.batch.inputs import Inputs
from riskbatch.batch.upgrading.correction import Correction, Held
from riskbatch.errors import ValuationError
from riskbatch.findings.codes import Code
from riskbatch.instruments.options.option import Option, OptionTerms
from riskbatch.instruments.rates.debt import Debt
from riskbatch.instruments.rates.swap import Swap
from riskbatch.market.curves import curves_matching
from riskbatch.market.factors import RiskClass
from riskbatch.marketdata.ranges import Ranges
from riskbatch.models.catalogue import Model
from riskbatch.models.engines.trading_days import halts_read
from riskbatch.portfolio.halts import LEAST_DAYS
from riskbatch.portfolio.risk.exposures import Exposures
from riskbatch.portfolio.risk.stress import Reach
from riskbatch.store.analyses import Analysis
from riskbatch.store.days import Day, Forecast, Pnl
from riskbatch.store.measurements import Measurement
from riskbatch.store.revisions import EVERY_FIGURE, WHOLE_ANALYSIS, WHOLE_ROW, Result

# That release took a bond with no stated issuer for credit only from this spread on.
_WIDE_SPREAD = 0.005


def _days_of(held: Held, row: Result) -> set[int]:
    """Those on which the row prices the book: a P&L has two."""
    return {held.day.toordinal(), row.date.toordinal()}


def _strikes(held: Held, row: Result) -> Collection[str]:
    market = held.inputs.market
    for line in held.lines:
        if not isinstance(line.terms, Option) or line.symbol not in market.struck:
            continue
        series = market.series(line.terms.underlying)
        struck = market.struck_on(line.symbol, line.book.day)
        for day in _days_of(held, row):
            ratios = {
                series.shares_for_one(since, day) for since in (struck.written, line.book.day)
            }
            is_priced_anew = day == held.day.toordinal() or line.terms.volatility is None
            if len(ratios) > 1 or (is_priced_anew and series.gaps_between(struck.first_held, day)):
                return EVERY_FIGURE
    return ()


def _old_quotes(held: Held, row: Result) -> Collection[str]:
    market = held.inputs.market
    for line in (line for line in held.lines if line.symbol in market.closes):
        terms = line.terms
        is_quoted = isinstance(terms, Debt) or (
            isinstance(terms, OptionTerms) and terms.volatility is None
        )
        if is_quoted and terms.side_factors:
            quoted = market.usable_closes(line.symbol).days
            if any(
                day not in quoted and quoted[:1] < day for day in _days_of(held, row) if len(quoted)
            ):
                return EVERY_FIGURE
    return ()


def _missing_tenors(held: Held, row: Result) -> Collection[str]:
    market = held.inputs.market
    wanted = {
        name
        for line in held.lines
        for named, code in line.terms.curves_wanted(
            market.currency(line.symbol, line.book.currency)
        )
        for name in curves_matching(market.curves, named, code)
    }
    for history in map(market.history, sorted(wanted)):
        rows = history.rows(np.array(sorted(_days_of(held, row)))).tolist()
        is_carried = any(len(history.standing(at)) > len(history.quoted(at)) for at in rows)
        if is_carried or history.gains_a_tenor(rows[0], rows[-1]):
            return EVERY_FIGURE
    return ()


def _no_time_value(held: Held, _row: Result) -> Collection[str]:
    if not any(
        isinstance(one.terms, OptionTerms) and one.terms.volatility is None for one in held.lines
    ):
        return ()
    found = any(one.code is Code.NO_TIME_VALUE for one in held.valuation.findings)
    return EVERY_FIGURE if found else ()


def _assumed_currency(held: Held, _row: Result) -> Collection[str]:
    """Such a book is now refused, so none of its rows is reproduced."""
    inputs, day = held.inputs, held.day
    clashes = inputs.currency_clashes(inputs.books(held.desk, day), day) if held.lines else []
    live = (one for one in clashes if not inputs.market.has_ended(one.symbol, day.toordinal()))
    return (*EVERY_FIGURE, *WHOLE_ROW) if any(one.picks_a_curve for one in live) else ()


def _currency_shocks(held: Held, row: Result) -> Collection[str]:
    for test in held.inputs.settings.stress if isinstance(row, Analysis) else ():
        reach = Reach.of(held.valuation)
        if not np.allclose(reach.changes(test.shocks), reach.changes_by_name(test.shocks)):
            return WHOLE_ANALYSIS
    return ()


def _exposures(held: Held, row: Result) -> Collection[str]:
    if not (isinstance(row, Analysis | Measurement) and held.lines):
        return ()
    has_swaps = any(isinstance(line.terms, Swap) for line in held.lines)
    return EVERY_FIGURE if has_swaps or Exposures(held.valuation).currency_derivatives else ()


def _tight_spreads(held: Held, row: Result) -> Collection[str]:
    if not isinstance(row, Analysis | Measurement):
        return ()
    unsaid = {
        line.symbol
        for line in held.lines
        if isinstance(line.terms, Debt) and not line.terms.spread
        if line.terms.asset_class is not RiskClass.CREDIT
    }
    book = held.valuation.book if unsaid else None
    for symbol, lot in zip(book.symbols, book.lots, strict=True) if book else ():
        if symbol in unsaid:
            is_rates = held.inputs.market.instrument(symbol).asset_class is RiskClass.RATES
            was_credit = (lot.pricer.display.spread or 0) >= _WIDE_SPREAD and not is_rates
            if lot.pricer.bears_credit != was_credit:
                return EVERY_FIGURE
    return ()


def _models_behind(held: Held, row: Result) -> list[Model]:
    if isinstance(row, Forecast):
        return [held.inputs.models[row.model]] if row.model in held.inputs.models else []
    return [] if isinstance(row, Day | Pnl) else [held.inputs.official]


def _halts(held: Held, row: Result) -> Collection[str]:
    for model in _models_behind(held, row) if _any_standstill(held.inputs) else ():
        if halts_read(held.valuation.scenarios, model.options):
            return EVERY_FIGURE
    return ()


@lru_cache(maxsize=1)
def _any_standstill(inputs: Inputs) -> bool:
    """It spares most ledgers a valuation of every day. A gap in the closes stands still too."""
    market = inputs.market
    for closes in market.closes.values():
        changed = closes.days[np.diff(closes.values, prepend=np.nan) != 0]
        if (np.diff(np.r_[changed, closes.days[-1:]]) >= LEAST_DAYS).any():
            return True
    return False


def _bad_bars(held: Held, row: Result) -> Collection[str]:
    models = [model for model in _models_behind(held, row) if model.reads_extra_data]
    if not (models and (bad := _implausible_days(held.inputs))):
        return ()
    read = {*held.valuation.book.factors.names, *models[0].options.series_named}
    # One bar changes the scale of every later one.
    is_reached = any(bad[name][0] <= held.day.toordinal() for name in read & bad.keys())
    return EVERY_FIGURE if is_reached else ()


@lru_cache(maxsize=1)
def _implausible_days(inputs: Inputs) -> dict[str, Days]:
    found = {}
    for symbol, bars in inputs.market.bars.items():
        try:
            series = inputs.market.series(symbol)
        except ValuationError:
            continue
        if len(days := series.days[Ranges(series, bars).is_implausible]):
            found[symbol] = days
    return found


CORRECTIONS: Sequence[Correction] = (
    Correction("option-strikes", "2.0.0", "misjudged a strike after a split or a roll", _strikes),
    Correction("old-quotes", "2.0.0", "held an old quote still against its series", _old_quotes),
    Correction(
        "missing-tenors", "2.0.0", "bent a curve where a tenor came or went", _missing_tenors
    ),
    Correction(
        "no-time-value", "2.0.0", "saw no risk in a quote with no time value", _no_time_value
    ),
    Correction("bond-currency", "2.0.0", "gave one bond each holder's currency", _assumed_currency),
    Correction("currency-shocks", "2.0.0", "shocked a currency through a cross", _currency_shocks),
    Correction("exposure-signs", "2.0.0", "misstated a derivative's exposure", _exposures),
    Correction("tight-spreads", "2.0.0", "judged credit risk by the spread alone", _tight_spreads),
    Correction("trading-halts", "2.0.0", "took a trading halt for calm", _halts),
    Correction("bad-bars", "2.0.0", "believed an implausible high or low", _bad_bars),
)
