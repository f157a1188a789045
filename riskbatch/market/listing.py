"""What the market needs to know about a symbol, whatever kind of instrument it is."""

from collections.abc import Mapping
from datetime import date
from typing import Annotated, ClassVar, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from riskbatch.market.curve import CurveTerms
from riskbatch.market.factors import RiskClass, Role
from riskbatch.market.keys import Currency
from riskbatch.words import suggestion

# Keys that only sort holdings into groups, as does any key that starts with `OWN_LABEL`.
LABELS, OWN_LABEL = ("sector", "issuer", "country"), "x_"
# Keys by which a statement may know it.
CODES = ("ticker", "isin", "cusip")
LIQUIDITY_HORIZONS = (10, 20, 40, 60, 120)
_CLASS_NAMES = {one.value: one for one in RiskClass} | {
    **dict.fromkeys(("equities", "stock", "stocks"), RiskClass.EQUITY),
    **dict.fromkeys(("bond", "bonds", "fixed income", "interest rates"), RiskClass.RATES),
    **dict.fromkeys(("currency", "currencies", "cash"), RiskClass.FX),
    "commodities": RiskClass.COMMODITY,
}


def _risk_class(given: object) -> RiskClass:
    if (name := str(given).lower()) not in _CLASS_NAMES:
        raise ValueError(f"{given!r} is not a risk class; {suggestion(name, map(str, RiskClass))}")
    return _CLASS_NAMES[name]


def _liquidity_horizon(days: int) -> int:
    if days not in LIQUIDITY_HORIZONS:
        raise ValueError(f"{days} is no liquidity horizon; use 10, 20, 40, 60 or 120")
    return days


class Listing(BaseModel):
    """The keys that every kind has. Extra keys are the user's own labels."""

    model_config = ConfigDict(
        extra="allow",
        defer_build=True,
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
    )

    # Whether a jump in its closes could be a split.
    may_split: ClassVar[bool] = False
    # Whether holding it ties up money. If not, its price has no drift for an option on it.
    is_funded: ClassVar[bool] = True
    # What one of it roughly stands for, where that needs no price.
    unit_size: ClassVar[float | None] = None

    kind: str
    currency: Currency | None = None
    multiplier: float = Field(default=1.0, gt=0)
    moves: Literal["relative", "absolute"] = "relative"
    calendar: str | None = None
    proxy: str | None = None
    asset_class: Annotated[RiskClass, BeforeValidator(_risk_class)] | None = None
    liquidity_horizon: Annotated[int, AfterValidator(_liquidity_horizon)] | None = None
    sector: str | None = None
    issuer: str | None = None
    issuer_type: Literal["government", "covered", "bank", "fund", "corporate"] | None = None
    country: str | None = None
    ticker: str | None = None
    isin: str | None = None
    cusip: str | None = None

    @property
    def derived_from(self) -> str | None:
        """The symbol whose closes, currency and trading days it takes, where not its own."""
        return None

    def price_series(self, symbol: str) -> str | None:
        """The series whose moves are those of its price, if there is one."""
        return self.derived_from or symbol

    @property
    def side_factors(self) -> Mapping[str, Role]:
        """Any other series that its pricer reads."""
        return {}

    def curves_wanted(self, currency: str) -> list[tuple[str | None, str]]:
        """Each curve's name, or None for the only one, and its currency."""
        return []

    def own_currency(self, symbol: str, curves: Mapping[str, CurveTerms]) -> str | None:
        """What it is quoted in, where its terms settle that."""
        return self.currency

    @property
    def other_currency(self) -> str | None:
        """One that it is a claim on, beside the one that it is quoted in."""
        return None

    @property
    def may_close_at_zero(self) -> bool:
        return self.moves == "absolute"

    @property
    def ends_on(self) -> date | None:
        """It earns up to that day's close, and is then no longer in the book."""
        return None

    @property
    def labels(self) -> dict[str, str]:
        given = {key: getattr(self, key) for key in LABELS} | (self.model_extra or {})
        return {key: str(label) for key, label in given.items() if label not in (None, "")}

    def prices_as(self, other: "Listing") -> bool:
        """Whether they differ in nothing but how they are known and grouped."""
        grouping = {*LABELS, *CODES, "asset_class", "issuer_type", *self.labels, *other.labels}
        return self.model_dump(exclude=grouping) == other.model_dump(exclude=grouping)
