"""`[[limits]]`."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from riskbatch.config.fields import Confidence, Name, OneOrMore, Section
from riskbatch.market.keys import Yearly
from riskbatch.market.listing import LABELS, OWN_LABEL
from riskbatch.words import suggestion

GROUPINGS = ("symbol", "currency", "risk-class", *LABELS)
# No one limits notionals to so small an amount: it is a multiple of NAV.
_MULTIPLES_BELOW = 1000
# Each key that suits only some measures.
_FOR = {"confidence": ("var", "es"), "scenario": ("stress",), "gross": ("exposure",)}


def _grouping(by: str) -> str:
    if by not in GROUPINGS and not by.startswith(OWN_LABEL):
        advice = f"use one of: {', '.join(GROUPINGS)}, or a label that starts with {OWN_LABEL}"
        raise ValueError(f"{by!r} is nothing to group by; {suggestion(by, GROUPINGS, advice)}")
    return by


def _size(given: float | str) -> float:
    try:
        size = float(given.strip()[:-1]) / 100 if isinstance(given, str) else given
    except ValueError:
        size = 0
    if not 0 < size < 1e30 or (isinstance(given, str) and not given.strip().endswith("%")):
        raise ValueError(
            f'max is {given!r}; write an amount above zero, or a share of NAV like "10%"'
        )
    return size


class Limit(Section):
    name: Name
    portfolio: str | None = None
    measure: Literal["var", "es", "exposure", "dv01", "vega", "stress", "leverage"] | None = None
    by: Annotated[str, AfterValidator(_grouping)] | None = None
    max: float | str | None = None
    warning: Yearly = Field(default=0.8, gt=0, le=1)
    only: OneOrMore[str] = []
    exempt: OneOrMore[str] = []
    confidence: Confidence | None = None
    scenario: str | None = None
    gross: bool | None = None
    preset: Literal["ucits-5-10-40"] | None = None
    government: OneOrMore[str] = []
    covered: OneOrMore[str] = []

    @property
    def size(self) -> float:
        return _size(self.max or 0)

    @property
    def of_nav(self) -> bool:
        is_multiple = self.measure == "leverage" and self.size < _MULTIPLES_BELOW
        return isinstance(self.max, str) or is_multiple

    @model_validator(mode="before")
    @classmethod
    def _names_itself(cls, given: object) -> object:
        if not isinstance(given, dict):
            return given
        if given.get("preset"):
            return {"name": "UCITS 5/10/40"} | given
        by = f" by {given['by']}" if given.get("by") else ""
        return {"name": f"{given.get('measure', 'limit')}{by}"} | given

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        for key, measures in _FOR.items():
            if getattr(self, key) is not None and self.measure not in measures:
                raise ValueError(f"{key} is for a limit on {' or '.join(measures)}; drop it")
        if self.preset:
            if self.measure or self.by or self.only or self.max is not None:
                raise ValueError("a preset has its own measure, by and max; drop them")
            return self
        if not self.measure or self.max is None:
            raise ValueError("give measure and max, or a preset")
        if self.size < 1 and not self.of_nav:
            raise ValueError(f'max is an amount; write a share of NAV like "{100 * self.size:g}%"')
        if self.government or self.covered:
            raise ValueError("government and covered are for a preset; use exempt")
        if (self.only or self.exempt) and not self.by:
            raise ValueError("only and exempt name groups; add by")
        return self
