"""Which currency a statement's amounts are in, where its lines don't say."""

import math
from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from riskbatch.currencies import major_unit
from riskbatch.statements import words
from riskbatch.statements.cash import is_cash
from riskbatch.statements.describing import is_near
from riskbatch.statements.fields import Field
from riskbatch.statements.lines import Line

_DOLLARS = ("USD", "CAD", "AUD", "NZD", "HKD", "SGD", "MXN")


def settle_currencies(lines: Sequence[Line], own: str) -> str | None:
    """Gives the statement's currency, if it shows one. `own` is the portfolio's."""
    # A dollar sign is the portfolio's own dollar, and in any other portfolio America's.
    for line in () if own in _DOLLARS else (line for line in lines if not line.currency):
        if any(
            "$" in line.columns.header(one) + "".join(line.cells(one))
            for one in (Field.VALUE, Field.PRICE)
        ):
            line.currency = "USD"
    base = _stated_base(lines) or _base_by_arithmetic(lines)
    if not any(line.value_currency for line in lines) and _values_share_a_currency(lines):
        for line in lines:
            line.value_currency = base or own
    return base


def _stated_base(lines: Sequence[Line]) -> str | None:
    said = (
        {words.currency_of(line[Field.BASE_CURRENCY]) for line in lines},
        {line.value_currency for line in lines},
        {line.currency for line in lines if line.numbers.get(Field.FX_RATE) == 1},
        {line.currency and major_unit(line.currency)[0] for line in lines},
    )
    return next(
        (
            major_unit(code)[0]
            for codes in said
            if len(codes - {None}) == 1
            for code in codes
            if code
        ),
        None,
    )


def _base_by_arithmetic(lines: Sequence[Line]) -> str | None:
    """That of the only lines whose value needs no exchange rate."""
    cash = {
        line.currency
        for line in lines
        if line.quantity and line.quantity == line.numbers.get(Field.VALUE) and is_cash(line)
    }
    local = {
        line.currency
        for line in lines
        if line.numbers.get(Field.LOCAL_VALUE, math.nan) == line.numbers.get(Field.VALUE)
    }
    priced = {code for code, rate in implied_rates(lines).items() if is_near(rate, 1, 0.005)}
    return next(
        (code for codes in (local, cash, priced) if len(codes) == 1 for code in codes), None
    )


def _values_share_a_currency(lines: Sequence[Line]) -> bool:
    """They do where they follow the weights across currencies, or where some need a rate."""
    weights, values = defaultdict[str, float](float), defaultdict[str, float](float)
    for line in lines:
        if (
            line.currency
            and (value := line.numbers.get(Field.VALUE))
            and (weight := line.numbers.get(Field.WEIGHT))
        ):
            weights[line.currency] += abs(weight)
            values[line.currency] += abs(value)
    ratios = [
        values[code] / weights[code]
        for code in sorted(weights, key=lambda code: -weights[code])[:2]
    ]
    if len(ratios) == 2 and math.isclose(*ratios, rel_tol=0.03):
        return True
    rates = implied_rates(lines)
    is_converted = len(rates) > 1 and not all(is_near(rate, 1, 0.005) for rate in rates.values())
    return is_converted or any(Field.LOCAL_VALUE in line.numbers for line in lines)


def implied_rates(lines: Sequence[Line]) -> dict[str | None, float]:
    """For each currency, what its lines' values are for one of it, by quantity times price."""
    found: dict[str | None, list[float]] = {}
    for line in lines:
        if (
            line.currency
            and line.scale
            and Field.LOCAL_VALUE not in line.numbers
            and not is_cash(line)
        ):
            found.setdefault(line.currency, []).append(line.scale / _likely_unit(line))
    return {code: median(rates) for code, rates in found.items()}


def _likely_unit(line: Line) -> float:
    unit = line.numbers.get(Field.MULTIPLIER) or (100 if line.kind == words.OPTION else 1)
    is_a_bond = Field.COUPON in line.numbers or (
        line.kind == words.BOND and not is_near(line.scale, 1)
    )
    if is_near(line.scale, 0.01) and line.currency != "JPY":
        return line.scale or 1
    return 0.01 if is_a_bond else unit * major_unit(line.currency or "")[1]
