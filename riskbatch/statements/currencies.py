"""Which currency a statement's amounts are in, where its lines don't say."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from riskbatch.currencies import major_unit
from riskbatch.statements.cash import is_cash
from riskbatch.statements.describing import scale_of
from riskbatch.statements.headers import Field
from riskbatch.statements.lines import Line

_DOLLARS = ("USD", "CAD", "AUD", "NZD", "HKD", "SGD", "MXN")


def name_dollars(lines: list[Line], own: str) -> None:
    """A dollar sign is the portfolio's own dollar, and in any other portfolio America's."""
    for line in () if own in _DOLLARS else lines:
        columns = line.columns
        amounts = [*columns.all(Field.VALUE)[:1], *columns.all(Field.PRICE)[:1]]
        texts = (columns.table.headers[at] + columns.table.cells[line.row, at] for at in amounts)
        if not line.currency and any("$" in text for text in texts):
            line.currency = line.row_currency = "USD"


def base_currency(lines: Sequence[Line]) -> str | None:
    """That of a column of values, or of the lines whose exchange rate is one."""
    for columns in dict.fromkeys(line.columns for line in lines):
        for at in columns.all(Field.VALUE):
            codes = set(columns.currencies_of(at)) - {None}
            if len(codes) == 1:
                return codes.pop()
    at_par = Counter(line.row_currency for line in lines if line.numbers.get(Field.FX_RATE) == 1)
    every = {line.row_currency for line in lines} - {None}
    code = at_par.most_common(1)[0][0] if at_par else every.pop() if len(every) == 1 else None
    return major_unit(code)[0] if code else None


def settle_fund_currency(lines: Sequence[Line], own: str) -> None:
    """A fund may name each line's market currency, and give values and prices in its own."""
    is_said = any(line.value_currency or line.row_currency != line.currency for line in lines)
    if is_said or not _weights_follow_values(lines):
        return
    at_par = {
        line.currency
        for line in lines
        if line.quantity
        and math.isclose(line.quantity, line.value or 0, abs_tol=0.01)
        and is_cash(line)
    }
    base = at_par.pop() if len(at_par) == 1 else None
    for line in lines:
        line.row_currency = line.value_currency = base or own
        if base is None and math.isclose(scale_of(line) or 0, 1, rel_tol=0.005):
            line.numbers = {**line.numbers, Field.PRICE: None}


def _weights_follow_values(lines: Sequence[Line]) -> bool:
    """Across currencies they can do so only if the values are all in one."""
    weights, values = defaultdict[str, float](float), defaultdict[str, float](float)
    for line in lines:
        if line.currency and line.value and (weight := line.numbers.get(Field.WEIGHT)):
            weights[line.currency] += abs(weight)
            values[line.currency] += abs(line.value)
    largest = sorted(weights, key=lambda code: -weights[code])[:2]
    ratios = [values[code] / weights[code] for code in largest]
    return len(ratios) == 2 and math.isclose(ratios[0], ratios[1], rel_tol=0.03)
