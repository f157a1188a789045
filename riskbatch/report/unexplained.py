"""A net for what nobody has thought of: P&L that the risk factors don't account for."""

import math
from collections.abc import Mapping, Sequence

from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.store.days import Pnl

DAYS = 60
_LEAST_DAYS = 20
# At half the size of the whole, an independent part leaves VaR too low by about an eighth.
_LARGE = 0.5
_CAUSES_NAMED = 5
# P&L this small beside the gross value is rounding.
_NEGLIGIBLE = 1e-6


def unexplained_findings(recent: Sequence[Pnl], sizes: Mapping[str, float]) -> list[Finding]:
    """One for each holding that causes it, the largest cause first.

    `sizes` are those of today's holdings. Sizes of P&L are root mean squares over `recent` days.
    """
    days = [row for row in recent if row.unexplained is not None]
    whole = math.hypot(*(row.pnl or 0.0 for row in days))
    rest = math.hypot(*(row.unexplained or 0.0 for row in days))
    if len(days) < _LEAST_DAYS or rest <= max(_LARGE * whole, _NEGLIGIBLE * sum(sizes.values())):
        return []
    # A holding's share of the variance is its covariance with the total.
    shares: dict[str, float] = {}
    for row in days:
        for symbol, gain in row.unexplained_by or ():
            shares[symbol] = shares.get(symbol, 0.0) + gain * (row.unexplained or 0.0)
    causes = [one for one in sorted(shares, key=lambda one: -shares[one]) if shares[one] > 0]
    size = f"{rest / whole:.0%} of the size of" if rest < 2 * whole else "far larger than"
    message = (
        f"over the last {len(days)} days, the P&L that no risk factor explains was {size} the "
        "whole P&L; it came mainly from"
    )
    named = [one for one in causes if shares[one] >= shares[causes[0]] / 10][:_CAUSES_NAMED]
    return [
        Finding(Code.PNL_UNEXPLAINED, message, symbol, item=symbol, value=sizes[symbol])
        for symbol in named
        if symbol in sizes
    ]
