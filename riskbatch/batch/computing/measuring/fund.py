"""A fund's 20-day VaR, its reference's, and its leverage."""

from dataclasses import replace

from riskbatch.batch.dates import as_date
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk, Portfolio
from riskbatch.errors import RiskbatchError, ValuationError
from riskbatch.models.forecaster import estimate, seed_for
from riskbatch.portfolio.positions import DatedBook, Holding
from riskbatch.portfolio.risk import leverage
from riskbatch.portfolio.valuation import Valuation
from riskbatch.rules.funds import CONFIDENCE, HORIZON, FundFigures
from riskbatch.rules.regimes import FUNDS, fund_rule
from riskbatch.words import count

# Gross over net value, beyond which a reference is leveraged.
_UNLEVERAGED = 1.05


def fund_figures(inputs: Inputs, desk: Desk, valuation: Valuation | None) -> FundFigures:
    found = FundFigures(desk.regime, desk.closed_end, desk.limit_warning, desk.reference)
    if valuation is None:
        return found
    days = (
        len(valuation.scenarios.days) if valuation.book.factors else inputs.official.options.window
    )
    found = replace(
        found,
        notionals=float(leverage.notionals(valuation).sum()),
        commitment=float(leverage.commitments(valuation).sum()),
        short_sales=leverage.short_sales(valuation),
        history=min(days, inputs.official.options.window),
    )
    try:
        found = replace(found, var_20=_var_20(inputs, desk, valuation))
    except RiskbatchError as error:
        return replace(found, note=str(error))
    try:
        return _with_reference(inputs, desk, valuation.day, found) if desk.reference else found
    except RiskbatchError as error:
        return replace(found, note=f"its reference, {desk.reference}, has no VaR: {error}")


def window_fault(inputs: Inputs, desk: Desk) -> str | None:
    """Why the official model can't serve a fund's rule, if it can't."""
    rule, model = fund_rule(desk.regime), inputs.official
    if desk.regime not in FUNDS or model.options.window >= rule.least_history:
        return None
    return (
        f"{rule.title} needs {rule.history_in_words} of history, and {model.name} reads "
        f"{count(model.options.window, 'day')}; set window = {rule.least_history} under "
        f"[models.{model.name}], or make another model official"
    )


def _var_20(inputs: Inputs, desk: Desk, valuation: Valuation) -> float:
    """A fund and its reference share their random draws, so that their ratio has less noise."""
    model = inputs.official
    seed = seed_for(valuation.day, desk.name, model.name)
    return estimate(model, valuation.scenarios, [CONFIDENCE], [HORIZON], seed).risks[0].var


def _with_reference(inputs: Inputs, desk: Desk, day: int, found: FundFigures) -> FundFigures:
    reference = inputs.settings.reference_of(desk)
    if not isinstance(reference, Portfolio):
        books = [DatedBook(day, desk.currency, {str(reference): Holding(value=1e6)})]
    elif reference.name in inputs.unreadable:
        raise ValuationError(inputs.unreadable[reference.name])
    else:
        books = inputs.books(reference, as_date(day))
    valuation = inputs.value_of(books, desk.currency, as_date(day))
    # An index may be given by its future, which is worth nothing.
    book = valuation.book
    value = float(book.values.sum()) if isinstance(reference, Portfolio) else book.gross
    if value <= 0 or not (var := _var_20(inputs, desk, valuation)):
        raise ValuationError("it has no net value, or no risk; name an unleveraged one")
    note = f"its reference, {desk.reference}, is leveraged {book.gross / value:.2f} times"
    return replace(
        found, reference_var=var / value, note=note * (book.gross > _UNLEVERAGED * value)
    )
