"""Where the official model's risk sits: by position, by risk class, and by each label."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.batch.inputs import Inputs
from riskbatch.market.factors import RiskClass
from riskbatch.market.listing import LABELS
from riskbatch.models.engines.trading_days import as_far_as_read
from riskbatch.models.forecaster import Estimate, estimate
from riskbatch.portfolio.parts import ByPosition, ByRiskClass, Parts, in_class
from riskbatch.portfolio.risk.exposures import Exposures
from riskbatch.portfolio.risk.groups import CURRENCY, RISK_CLASS, UNLABELLED, currencies, members
from riskbatch.portfolio.scenarios import Scenarios
from riskbatch.portfolio.valuation import Valuation
from riskbatch.store.analyses import Contribution, Group


@dataclass(frozen=True)
class Attribution:
    inputs: Inputs
    valuation: Valuation
    seed: int

    @cached_property
    def contributions(self) -> list[Contribution]:
        book, (var, es), rows = self.valuation.book, self._amounts(ByPosition()), []
        for position, (symbol, lot) in enumerate(zip(book.symbols, book.lots, strict=True)):
            # At unit size, so that portfolios holding the same thing share its fits.
            scenarios, size = self._recent.alone(position)
            value, notional = float(book.values[position]), float(book.notionals[position])
            rows.append(
                Contribution(
                    symbol,
                    float(book.quantities[position]),
                    lot.pricer.display.price,
                    value,
                    None if value == notional else notional,
                    float(var[position]),
                    float(es[position]),
                    size * self.var(scenarios),
                )
            )
        return rows

    def breakdown(self, exposures: Exposures) -> list[Group]:
        labels = [line.terms.labels for line in self.valuation.lines]
        used = {key for own in labels for key in own}
        groups = [
            *self._by_class(exposures),
            *self._by_currency(exposures),
        ]
        for key in [*(key for key in LABELS if key in used), *sorted(used - {*LABELS})]:
            groups += self._by(key, [own.get(key, UNLABELLED) for own in labels], exposures)
        return groups

    def var(self, scenarios: Scenarios) -> float:
        return self._estimate(scenarios).risks[0].var

    def _by_class(self, exposures: Exposures) -> Iterator[Group]:
        book = self.valuation.book
        parts = ByRiskClass.of(book)
        var, es = self._amounts(parts)
        for place, risk_class in enumerate(parts.classes):
            moving = in_class(book, risk_class)
            alone = self._recent.moving_only(
                moving, ageing=place == 0, carrying=risk_class is RiskClass.RATES
            )
            standalone = self._whole.risks[0].var if moving.all() else self.var(alone)
            exposure = exposures.of_class(risk_class)
            yield Group(
                RISK_CLASS, risk_class, float(var[place]), float(es[place]), standalone, exposure
            )

    def _by_currency(self, exposures: Exposures) -> list[Group]:
        """A forward between two foreign currencies has its risk in one, and exposure in both."""
        groups = {
            one.group: one for one in self._by(CURRENCY, currencies(self.valuation), exposures)
        }
        for code, amount in exposures.by_currency().items():
            groups[code] = replace(
                groups.get(code, Group(CURRENCY, code, 0, 0, 0, 0)), exposure=amount
            )
        return [groups[code] for code in sorted(groups)]

    def _by(self, key: str, names: list[str], exposures: Exposures) -> Iterator[Group]:
        groups = members(names)
        for name, positions in groups.items():
            rows = [self.contributions[position] for position in positions]
            standalone = self._whole.risks[0].var if len(groups) == 1 else rows[0].standalone_var
            if 1 < len(rows) < len(names):
                standalone = self.var(self._recent.part(positions))
            var, es = sum(row.var for row in rows), sum(row.es for row in rows)
            yield Group(key, name, var, es, standalone, sum(exposures.each[positions].tolist()))

    def _amounts(self, parts: Parts) -> tuple[Floats, Floats]:
        (risk,) = self._whole.risks
        var, es = self._whole.outlook.shares(risk.confidence, parts)
        carry = parts.of_carry(self.valuation.scenarios.carry_over(1))

        def parted(total: float, shares: Floats) -> Floats:
            """Each part has its own carry, and its share of the loss before carry."""
            return np.asarray((total + carry.sum()) * shares - carry if total else 0 * shares)

        return parted(risk.var, var), parted(risk.es, es)

    @cached_property
    def _whole(self) -> Estimate:
        return self._estimate(self.valuation.scenarios)

    @cached_property
    def _recent(self) -> Scenarios:
        return as_far_as_read(self.valuation.scenarios, self.inputs.official.options)

    def _estimate(self, scenarios: Scenarios) -> Estimate:
        confidence = self.inputs.settings.risk.official_confidence
        return estimate(self.inputs.official, scenarios, [confidence], [1], self.seed)
