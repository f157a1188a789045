"""The types of keys that several kinds share, read as people write them."""

import re
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from riskbatch.currencies import MINOR_UNITS, currency_code


def _currency_code(code: str) -> str:
    code = currency_code(code) or code
    if code not in MINOR_UNITS and not re.fullmatch("[A-Z]{3}", code):
        raise ValueError(f"{code!r} is not a currency; write three capitals, or GBp for pence")
    return code


def from_percent(given: object) -> object:
    """`"4%"` is 0.04. Other text is left for the key's own type to judge."""
    found = isinstance(given, str) and re.fullmatch(r"\s*([+-]?\d*\.?\d+)\s*%\s*", given)
    return float(f"{found[1]}e-2") if found else given


def yearly_below(most: float) -> AfterValidator:
    """Refuses a number so large that it was surely meant in percent or basis points."""

    def check(rate: object) -> object:
        if isinstance(rate, float) and abs(rate) >= most:
            unit, size = ("%", rate / 100) if abs(rate) < 30 else (" bp", rate / 1e4)
            raise ValueError(
                f"{rate:g} would be {100 * rate:,g}% a year; write {rate:g}{unit} as {size:g} or "
                f'"{100 * size:g}%"'
            )
        return rate

    return AfterValidator(check)


def _number_if_it_is_one(given: object) -> object:
    is_number = isinstance(given, str) and re.fullmatch(r"[+-]?\d*\.\d+|0", given)
    return float(str(given)) if is_number else from_percent(given)


Currency = Annotated[str, AfterValidator(_currency_code)]
Yearly = Annotated[float, BeforeValidator(from_percent)]
YearlyOrSymbol = Annotated[float | str, BeforeValidator(_number_if_it_is_one)]
