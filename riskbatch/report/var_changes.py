"""The day's change in VaR by its causes: the market, the positions, settings and corrections."""

import datetime as dt
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date

from riskbatch.config.schema import Portfolio, Settings
from riskbatch.instruments.share import SHARE
from riskbatch.market.curves import curve_behind
from riskbatch.store.analyses import VarChange, analysis_on, var_changes
from riskbatch.store.books import instruments_revised, stored_instruments
from riskbatch.store.changes import is_same
from riskbatch.store.ledger import Ledger
from riskbatch.store.runs import settings_of_run, stored_run

# Those of a portfolio that its VaR depends on.
_PORTFOLIO_KEYS = ("currency", "max_uncovered", "proxy")


@dataclass(frozen=True)
class VarSplit:
    """The parts named `from_` add up to the change."""

    date: dt.date
    portfolio: str
    var: float | None
    previous_var: float | None
    from_market: float | None
    from_positions: float | None
    standalone_var: float | None
    diversification_benefit: float | None
    from_settings: float | None
    from_corrections: float | None


def var_splits(ledger: Ledger, first: date | None, last: date | None) -> Iterator[VarSplit]:
    return (var_split(ledger, row) for row in var_changes(ledger, first, last))


def var_split(ledger: Ledger, row: VarChange) -> VarSplit:
    """Where both settings and data changed, all of it goes to the settings."""
    of_settings = of_corrections = None if row.from_market is None else 0.0
    revised, before = row.from_revisions, row.previous_var
    if (
        revised
        and before is not None
        and row.previous_run_id
        and not is_same(before + revised, before)
    ):
        if changed_settings(ledger, row.portfolio, row.date, row.previous_run_id, row.run_id):
            of_settings = revised
        else:
            of_corrections = revised
    return VarSplit(
        *(row.date, row.portfolio, row.var, before, row.from_market, row.from_positions),
        *(row.standalone_var, row.diversification_benefit, of_settings, of_corrections),
    )


def changed_settings(
    ledger: Ledger, portfolio: str, day: date, old_run: int, new_run: int
) -> list[str]:
    """The names of those that differ between two runs, and that a day's official VaR rests on."""
    revised = instruments_revised(ledger, *sorted([old_run, new_run]))
    digests = {stored_run(ledger, run).settings_digest for run in (old_run, new_run)}
    if not (revised or len(digests) > 1) or not (analysis := analysis_on(ledger, portfolio, day)):
        return []
    old, new = settings_of_run(ledger, old_run), settings_of_run(ledger, new_run)
    used = {row.symbol for row in analysis.valuations}.union(
        analysis.reach.factors if analysis.reach else ()
    )
    was, now = (
        (stored_instruments(ledger, run) if revised else {}) | settings.instruments
        for run, settings in ((old_run, old), (new_run, new))
    )
    terms = (one for one in sorted(used) if not was.get(one, SHARE).prices_as(now.get(one, SHARE)))
    before, after = _relied_on(old, portfolio, used), _relied_on(new, portfolio, used)
    return [
        *(f"instruments.{symbol}" for symbol in terms),
        *(name for name in before if name in after and before[name] != after[name]),
    ]


def _relied_on(settings: Settings, portfolio: str, used: Collection[str]) -> dict[str, object]:
    official = settings.risk.official_model
    found: dict[str, object] = {
        "risk.official": official,
        "risk.confidence": settings.risk.official_confidence,
        "risk.carry": settings.risk.carry
        and any(curve_behind(one, settings.curves) for one in used),
        "calendar": settings.calendar,
        "prices.max_carry_days": settings.prices.max_carry_days,
        f"models.{official}": settings.model(official).definition,
    }
    for name in {curve_behind(one, settings.curves) for one in used}:
        if name:
            found[f"curves.{name}"] = settings.curves[name].model_dump(exclude={"files", "country"})
    for desk in (desk for desk in settings.desks if desk.name == portfolio):
        members = settings.members(desk)
        found[f"the currency of {portfolio}"] = desk.currency
        if not isinstance(desk, Portfolio):
            found["portfolios"] = [one.name for one in members]
        found |= {
            f"the {key} of {one.name}": getattr(one, key)
            for one in members
            for key in _PORTFOLIO_KEYS
        }
    return found
