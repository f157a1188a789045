"""VaR over several days holds today's hedges for all of them, though some end sooner."""

from collections.abc import Iterator
from contextlib import suppress

from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.errors import RiskbatchError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.models.forecaster import estimate, seed_for
from riskbatch.portfolio.valuation import Valuation
from riskbatch.rules import frtb, funds
from riskbatch.rules.regimes import FRTB, FUNDS
from riskbatch.words import amount, count

_MUCH_HIGHER = 1.5
# Each costs a forecast.
_MOST_EXPIRIES_TRIED = 6


def expiring_hedges(inputs: Inputs, desk: Desk, valuation: Valuation) -> Iterator[Finding]:
    """The derivatives that end within the longest horizon reported, if VaR is then much higher."""
    horizon, book = _longest_horizon(inputs, desk), valuation.book
    last_day = valuation.market.calendar.shift(valuation.day, horizon)
    ends = {
        position: end
        for position, line in enumerate(valuation.lines)
        if (end := line.terms.ends_on) and valuation.day < end.toordinal() <= last_day
        if book.lots[position].pricer.underlying("")
    }
    if not ends:
        return
    model, confidence = inputs.official, inputs.settings.risk.official_confidence
    seed, days = seed_for(valuation.day, desk.name, model.name), sorted(set(ends.values()))

    def var_of(part: Valuation) -> float:
        return estimate(model, part.scenarios, [confidence], [horizon], seed).risks[0].var

    # Where the model refuses, the day's own forecast says why.
    with suppress(RiskbatchError):
        after = {}
        for day in days[: _MOST_EXPIRIES_TRIED - 1] + days[_MOST_EXPIRIES_TRIED - 1 :][-1:]:
            kept = [at for at in range(len(book.lots)) if at not in ends or ends[at] > day]
            after[day] = var_of(valuation.part(kept))
        now, worst = var_of(valuation), max(after, key=after.__getitem__)
        if after[worst] > _MUCH_HIGHER * now:
            message = (
                f"VaR over {count(horizon, 'day')} is {amount(now)} {desk.currency}, and would be "
                f"{amount(after[worst])} without the hedges that expire by {worst}:"
            )
            gone = (book.symbols[at] for at, end in ends.items() if end <= worst)
            yield from (Finding(Code.HEDGE_EXPIRES, message, one, item=one) for one in gone)


def _longest_horizon(inputs: Inputs, desk: Desk) -> int:
    of_rule = (
        funds.HORIZON if desk.regime in FUNDS else frtb.BASE_HORIZON if desk.regime == FRTB else 1
    )
    return max(of_rule, *inputs.settings.risk.all_horizons)
