"""What the figures leave out that no pricer can see on its own."""

from collections.abc import Iterator

import numpy as np

from riskbatch.batch.computing.checking.sizes import Sizes
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.market.factors import RiskClass, Role
from riskbatch.portfolio.carry import carry_of
from riskbatch.portfolio.valuation import Valuation
from riskbatch.words import amount

_CARRY_OF_VAR = 0.1


def carry_left_out(valuation: Valuation, sizes: Sizes, var: float) -> Iterator[Finding]:
    """By one calendar day's, so that it doesn't come and go with weekends."""
    if valuation.market.with_carry:
        return
    each = carry_of(valuation.book, valuation.market, 1)
    if abs(carry := float(each.sum())) > _CARRY_OF_VAR * var and valuation.book.without_rounding(
        each.sum()
    ):
        effect = "high" if carry > 0 else "low"
        message = (
            f"a day's carry of {amount(carry)} {valuation.currency} is in P&L and not in the VaR "
            f"of {amount(var)}, which is therefore too {effect}"
        )
        yield Finding(Code.CARRY_NOT_MODELLED, message, value=sizes.of(np.flatnonzero(each)))


def rates_left_out(valuation: Valuation) -> Iterator[Finding]:
    """A bond fund or a bond future has its own closes in VaR, and no curve behind them."""
    message = "DV01 and rate shocks don't reach these, though VaR has their own closes:"
    for symbol, lot in zip(valuation.book.symbols, valuation.book.lots, strict=True):
        for first in lot.pricer.factors[:1]:
            if first.role is Role.PRICE and first.risk_class in (RiskClass.RATES, RiskClass.CREDIT):
                yield Finding(Code.RATES_NOT_MODELLED, message, symbol, item=symbol)
