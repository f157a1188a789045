"""What each of a portfolio's limits measures, for the book or for each of its groups."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.batch.computing.stress_tests import stress_results
from riskbatch.batch.inputs import Inputs
from riskbatch.config.risk_limits import Limit
from riskbatch.config.schema import Desk
from riskbatch.currencies import major_unit
from riskbatch.errors import RiskbatchError, ValuationError
from riskbatch.market.factors import RiskClass
from riskbatch.models.engines.trading_days import as_far_as_read
from riskbatch.models.forecaster import estimate, seed_for
from riskbatch.portfolio.parts import ByRiskClass, in_class
from riskbatch.portfolio.risk import leverage, stress
from riskbatch.portfolio.risk.exposures import Exposures
from riskbatch.portfolio.risk.groups import CURRENCY, RISK_CLASS, group_names, is_money, members
from riskbatch.portfolio.risk.sensitivities import currency_exposures, position_totals
from riskbatch.portfolio.scenarios import Scenarios
from riskbatch.portfolio.valuation import Valuation
from riskbatch.rules import ucits
from riskbatch.rules.limits import Measured

_GOVERNMENT = re.compile(r"(?i)\b(government|govt|sovereign|treasury|treasuries)\b")
_COVERED = re.compile(r"(?i)\bcovered\b")


def _under_todays_names(valuation: Valuation, limit: Limit) -> Limit:
    def renamed(names: Iterable[str]) -> list[str]:
        return [valuation.market.name_on(name, valuation.day) for name in names]

    return limit.model_copy(update={"only": renamed(limit.only), "exempt": renamed(limit.exempt)})


@dataclass(frozen=True)
class LimitMeasurer:
    inputs: Inputs
    desk: Desk
    valuation: Valuation | None

    def measured(self, limit: Limit) -> Measured:
        values: dict[str, float | None] = {"": None}
        note = "the book could not be valued"
        try:
            if self.valuation:
                limit = _under_todays_names(self.valuation, limit)
                values, note = (
                    dict(_Groups(self.inputs, self.desk, self.valuation, limit).values),
                    "",
                )
        except RiskbatchError as error:
            note = str(error)
        terms = limit.size, limit.of_nav, limit.warning
        return Measured(limit.name, str(limit.measure), *terms, values, note)

    def issuers(self, limit: Limit) -> ucits.Issuers:
        """A short position offsets its issuer's longs, and is no investment in it."""
        if not (valuation := self.valuation):
            return ucits.Issuers(limit.name, limit.warning, None)
        exposures, found = _exposures(valuation), dict[str, dict[str, float]]()
        for issuer, positions in members(group_names(valuation, "issuer")).items():
            kinds = [_kind_of_issuer(valuation, at, issuer, limit) for at in positions]
            for kind, own in members(kinds).items() if issuer not in limit.exempt else ():
                name = issuer if kind == ucits.ORDINARY else f"{issuer} ({kind})"
                amount = float(exposures[[positions[at] for at in own]].sum())
                found.setdefault(kind, {})[name] = max(amount, 0.0)
        return ucits.Issuers(limit.name, limit.warning, found)


@dataclass(frozen=True)
class _Groups:
    inputs: Inputs
    desk: Desk
    valuation: Valuation
    limit: Limit

    @property
    def values(self) -> dict[str, float]:
        limit, book = self.limit, self.valuation.book
        if limit.by == RISK_CLASS and limit.measure in ("var", "es"):
            classes = enumerate(ByRiskClass.of(book).classes)
            return {
                str(one): self._risk(
                    self._recent.moving_only(
                        in_class(book, one), ageing=not place, carrying=one is RiskClass.RATES
                    )
                )
                for place, one in classes
                if self._includes(one)
            }
        if limit.by == CURRENCY and limit.measure == "exposure" and not limit.gross:
            net = currency_exposures(self.valuation).items()
            found = {code: abs(amount) for code, amount in net if self._includes(code)}
            return dict.fromkeys(limit.only, 0.0) | found
        if not limit.by:
            return {"": self._of(list(range(len(book.lots))))}
        if limit.by == RISK_CLASS and limit.measure == "exposure":
            return dict.fromkeys(limit.only, 0.0) | self._exposure_by_class()
        groups = members(group_names(self.valuation, limit.by))
        found = {name: self._of(own) for name, own in groups.items() if self._includes(name)}
        return dict.fromkeys(limit.only, 0.0) | found

    def _exposure_by_class(self) -> dict[str, float]:
        """A currency derivative is in fx, and is netted there against what it hedges."""
        exposures, fx = Exposures(self.valuation), str(RiskClass.FX)
        names = enumerate(group_names(self.valuation, RISK_CLASS))
        groups = members(
            [fx if at in exposures.currency_derivatives else name for at, name in names]
        )
        found = {name: self._of(own) for name, own in groups.items() if self._includes(name)}
        if fx in found and exposures.currency_derivatives and not self.limit.gross:
            found[fx] = abs(exposures.net_with_hedged(groups[fx]))
        return found

    def _includes(self, group: str) -> bool:
        """A book has no exposure to its own currency."""
        limit, home = self.limit, major_unit(self.desk.currency)[0]
        if limit.only:
            return group in limit.only
        is_home = limit.by == CURRENCY and limit.measure == "exposure" and group == home
        return group not in limit.exempt and not is_home

    def _of(self, positions: list[int]) -> float:
        limit, is_all = self.limit, len(positions) == len(self.valuation.book.lots)
        if limit.measure in ("var", "es"):
            return self._risk(self.valuation.scenarios if is_all else self._recent.part(positions))
        if limit.measure == "stress":
            return self._stress_loss(self.valuation if is_all else self.valuation.part(positions))
        amounts = self._by_position[positions]
        is_gross = not limit.by if limit.gross is None else limit.gross
        if limit.measure == "exposure" and is_gross:
            amounts = np.abs(amounts)
        return abs(float(amounts.sum()))

    @cached_property
    def _by_position(self) -> Floats:
        valuation, limit = self.valuation, self.limit
        if limit.measure == "leverage":
            return leverage.notionals(valuation)
        if limit.measure != "exposure":
            return position_totals(valuation, str(limit.measure))
        return _exposures(valuation)

    @cached_property
    def _recent(self) -> Scenarios:
        return as_far_as_read(self.valuation.scenarios, self.inputs.official.options)

    def _risk(self, scenarios: Scenarios) -> float:
        model = self.inputs.official
        confidence = self.limit.confidence or self.inputs.settings.risk.official_confidence
        seed = seed_for(self.valuation.day, self.desk.name, model.name)
        (risk,) = estimate(model, scenarios, [confidence], [1], seed).risks
        return risk.var if self.limit.measure == "var" else risk.es

    def _stress_loss(self, valuation: Valuation) -> float:
        """The worst of the stress tests that can be run by its day; with none, its worst day."""
        tests = [
            test
            for test in self.inputs.settings.stress
            if self.limit.scenario in (None, test.name)
            if self.limit.scenario or not test.end or test.end.toordinal() <= valuation.day
        ]
        results = stress_results(valuation, tests) if tests else stress.worst_days(valuation)
        losses = [0.0]
        for result in results:
            if result.pnl is None:
                raise ValuationError(f"{result.scenario}: {result.note}")
            losses.append(-result.pnl)
        return max(losses)


def _exposures(valuation: Valuation) -> Floats:
    """Cash in the book's own currency is none."""
    book = valuation.book
    exposed = [bool(book.columns_of(position)) for position in range(len(book.lots))]
    return np.asarray(Exposures(valuation).each * exposed)


def _kind_of_issuer(valuation: Valuation, position: int, issuer: str, limit: Limit) -> str:
    terms = valuation.lines[position].terms
    is_debt = valuation.book.lots[position].pricer.accrues and not is_money(valuation, position)
    words = f"{terms.sector or ''} {terms.issuer or ''}" * is_debt
    if is_debt and terms.issuer_type in (ucits.GOVERNMENT, ucits.COVERED):
        return str(terms.issuer_type)
    if issuer in limit.government or _GOVERNMENT.search(words):
        return ucits.GOVERNMENT
    is_covered = (issuer in limit.covered and is_debt) or _COVERED.search(words)
    return ucits.COVERED if is_covered else ucits.ORDINARY
