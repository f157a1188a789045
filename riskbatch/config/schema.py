"""Every setting, with its default and its limits. docs/reference.md describes them."""

import ipaddress
import re
from collections import Counter
from datetime import date, time
from string import Formatter
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from riskbatch.backtest import basel
from riskbatch.config.fields import (
    Address,
    ClockTime,
    Confidence,
    Name,
    OneOrMore,
    Section,
    WebAddress,
)
from riskbatch.config.risk_limits import Limit
from riskbatch.instruments.kinds import AnyTerms
from riskbatch.market.curve import CurveTerms
from riskbatch.market.keys import Currency, Yearly
from riskbatch.marketdata.calendar import DATA
from riskbatch.marketdata.curves.tenors import find_tenor, point_name
from riskbatch.models.catalogue import CATALOGUE, Model, define_model
from riskbatch.rules.regimes import BASEL, FRTB, FUNDS, SEC_18F4
from riskbatch.tables.format import FileFormat, TimeZone
from riskbatch.words import suggestion

_URL_FIELDS = ("symbol", "date", "start", "token")


class Database(Section):
    path: str = "riskbatch.db"
    lock_wait_seconds: float = Field(default=30, ge=0)


class CalendarSettings(Section):
    name: str = DATA
    closures: OneOrMore[date] = []
    exchange_closures: dict[str, OneOrMore[date]] = {}


class Prices(Section):
    inbox: str | None = None
    actions: str | None = None
    instruments: str | None = None
    max_carry_days: int = Field(default=5, ge=0, le=250)
    settle_seconds: float = Field(default=1, ge=0, le=600)
    max_file_mb: int = Field(default=256, ge=1)


class Source(FileFormat):
    files: str | None = None
    layout: str | None = None
    url: WebAddress | None = None
    name: Name | None = None
    fetch: OneOrMore[str] = []
    token_env: str | None = None
    headers: dict[str, str] = {}
    timeout_seconds: float = Field(default=60, gt=0)
    retries: int = Field(default=3, ge=0, le=8)

    @property
    def fields(self) -> set[str]:
        """The names in braces in the address and the headers."""
        templates = [self.url or "", *self.headers.values()]
        parts = (part for text in templates for part in Formatter().parse(text))
        return {field for _, field, _, _ in parts if field is not None}

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        if (self.files is None) == (self.url is None):
            raise ValueError("give either files, a pattern, or url")
        fields = self.fields
        for field in sorted(fields - {*_URL_FIELDS}):
            raise ValueError(
                f"{{{field}}} means nothing in a url; {suggestion(field, _URL_FIELDS)}"
            )
        if ("symbol" in fields) != bool(self.fetch):
            raise ValueError("{symbol} in the url and a fetch list go together; give both")
        if ("token" in fields) != bool(self.token_env):
            raise ValueError("{token} in the url or headers and token_env go together; give both")
        return self


class Risk(Section):
    confidence: OneOrMore[Confidence] = Field(default=[0.975, 0.99], min_length=1)
    horizons: OneOrMore[Annotated[int, Field(ge=1, le=2500)]] = [1, 10]
    models: OneOrMore[Name] = Field(
        default=["blend", "hs", "ewma", "normal", "hs-filtered"], min_length=1
    )
    official: str | None = None
    workers: int | None = Field(default=None, ge=1)
    restate: bool = False
    carry: bool = False

    @property
    def official_model(self) -> str:
        return self.official or self.models[0]

    @property
    def official_confidence(self) -> float:
        return basel.CONFIDENCE if basel.CONFIDENCE in self.confidence else max(self.confidence)

    @property
    def all_horizons(self) -> list[int]:
        """One day is always there, because the backtest needs it."""
        return sorted({1, *self.horizons})

    @model_validator(mode="after")
    def _official_is_run(self) -> Self:
        if self.official_model not in self.models:
            raise ValueError(f"official is {self.official!r}, which isn't in models; add it there")
        return self


class Desk(Section):
    """What a portfolio and the firm-wide total have in common."""

    name: Name
    currency: Currency = "USD"
    var_limit: float | None = Field(default=None, gt=0)
    limit_warning: float = Field(default=0.8, gt=0, le=1)
    actual_pnl: str | None = None
    to: OneOrMore[Address] = []
    regime: Literal["basel", "ucits", "18f-4", "frtb"] = "basel"
    nav: str | None = None
    max_nav_age_days: int = Field(default=5, ge=0, le=70)
    reference: str | None = None
    closed_end: bool = False
    front_office_pnl: str | None = None
    participation: Yearly = Field(default=0.2, gt=0, le=1)

    @model_validator(mode="after")
    def _keys_suit_the_regime(self) -> Self:
        suited = {"reference": FUNDS, "closed_end": (SEC_18F4,), "front_office_pnl": (FRTB,)}
        for key, regimes in suited.items():
            if getattr(self, key) and self.regime not in regimes:
                wanted = " or ".join(f'"{regime}"' for regime in regimes)
                raise ValueError(f"{key} needs regime = {wanted}; add that, or drop it")
        if self.reference == self.name:
            raise ValueError("reference is the portfolio itself; name a symbol or another one")
        return self


class Portfolio(Desk):
    positions: str | None = None
    trades: str | None = None
    max_uncovered: Yearly = Field(default=0.0, ge=0, lt=1)
    proxy: str | None = None
    reconcile_tolerance: Yearly = Field(default=0.05, gt=0, lt=1)

    @model_validator(mode="after")
    def _has_a_book(self) -> Self:
        if self.positions is None and self.trades is None:
            raise ValueError("positions is missing; add it, or trades")
        return self


class Firm(Desk):
    name: Name = "firm"


def _flattened(sizes: object) -> object:
    """TOML takes an unquoted `UST.2Y` for a table within a table."""
    if not isinstance(sizes, dict):
        return sizes
    flat: dict[str, object] = {}
    for name, size in sizes.items():
        flat |= (
            {f"{name}.{key}": one for key, one in size.items()}
            if isinstance(size, dict)
            else {name: size}
        )
    return flat


def _basis_points(size: float) -> float:
    if 0 < abs(size) < 0.1 or abs(size) > 10_000:
        raise ValueError(f"{size:g} should be in basis points; write one percent as 100")
    return size


BasisPoints = Annotated[float, AfterValidator(_basis_points)]


class Stress(Section):
    name: Name
    shocks: dict[str, float] = {}
    rates: Annotated[dict[str, BasisPoints], BeforeValidator(_flattened)] = {}
    spreads: dict[str, BasisPoints] = {}
    volatility: Yearly | None = None
    preset: Literal["irrbb"] | None = None
    sizes: dict[Currency, tuple[BasisPoints, BasisPoints, BasisPoints]] = {}
    start: date | None = Field(default=None, alias="from")
    end: date | None = Field(default=None, alias="to")

    @model_validator(mode="before")
    @classmethod
    def _preset_names_itself(cls, given: object) -> object:
        is_preset = isinstance(given, dict) and given.get("preset")
        return {"name": "IRRBB"} | given if isinstance(given, dict) and is_preset else given

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        shocked = bool(self.shocks or self.rates or self.spreads) or self.volatility is not None
        kinds = shocked + bool(self.start or self.end) + bool(self.preset)
        dated = bool(self.start and self.end and self.start < self.end)
        if kinds != 1 or not (shocked or dated or self.preset):
            raise ValueError(
                "give either shocks, or from and a later to; rates, spreads and volatility go "
                "with shocks or without, and a preset stands alone"
            )
        if any(change < -1 for change in self.shocks.values()):
            raise ValueError("a shock is a fraction: write a fall of 20% as -0.2")
        if abs(self.volatility or 0) >= 2:
            raise ValueError("volatility is a fraction: write a rise of ten points as 0.10")
        if self.sizes and not self.preset:
            raise ValueError('sizes are those of a preset; add preset = "irrbb", or drop them')
        return self


class Report(Section):
    title: Name = "Daily market risk"
    logo: str | None = None
    paper: Literal["A4", "Letter"] = "A4"
    templates: str | None = None
    folder: str = "reports"
    attach_workbook: bool = False


class Schedule(Section):
    at: ClockTime = time(22, 30)
    timezone: TimeZone = "UTC"
    deadline: ClockTime | None = None
    retry_minutes: float = Field(default=15, gt=0)
    timeout_minutes: float = Field(default=120, gt=0)
    heartbeat_url: WebAddress | None = None


def is_loopback(host: str | None) -> bool:
    try:
        return ipaddress.ip_address(host or "").is_loopback
    except ValueError:
        return (host or "").lower() == "localhost"


def _token_address(url: str) -> str:
    if not (url.startswith("https://") or is_loopback(urlsplit(url).hostname)):
        raise ValueError("secrets would travel unencrypted; start it with https://")
    if re.search(r"[^!-~]|[{}<>]", url):
        raise ValueError("holds a space, a placeholder or a letter outside ASCII; correct it")
    return url


def _variable_name(name: str) -> str:
    # Not quoted back, as the likely mistake is the secret itself.
    if not re.fullmatch(r"[A-Za-z_]\w*", name):
        raise ValueError("should name an environment variable, and not hold the secret itself")
    return name


class OAuth(Section):
    token_url: Annotated[WebAddress, AfterValidator(_token_address)]
    client_id: Name
    client_secret_env: Annotated[str, AfterValidator(_variable_name)] | None = None
    client_secret_file: str | None = None
    refresh_token_env: Annotated[str, AfterValidator(_variable_name)] | None = None
    refresh_token_file: str | None = None
    scope: str | None = None
    token_folder: str = "."

    @property
    def refreshes(self) -> bool:
        """Whether it logs in by refresh token, and not by client credentials."""
        return bool(self.refresh_token_env or self.refresh_token_file)

    @model_validator(mode="after")
    def _has_its_secrets(self) -> Self:
        for name in ("client_secret", "refresh_token"):
            if getattr(self, f"{name}_env") and getattr(self, f"{name}_file"):
                raise ValueError(f"give {name}_env or {name}_file, not both")
        if not (self.refreshes or self.client_secret_env or self.client_secret_file):
            raise ValueError(
                "add client_secret_env or client_secret_file, "
                "or refresh_token_env or refresh_token_file"
            )
        return self


class Email(Section):
    host: str | None = None
    port: int | None = Field(default=None, ge=1, le=65535)
    security: Literal["starttls", "tls", "none"] = "starttls"
    ca_file: str | None = None
    username: str | None = None
    password_env: str | None = None
    password_file: str | None = None
    oauth: OAuth | None = None
    timeout_seconds: float = Field(default=30, gt=0)
    give_up_days: int = Field(default=7, ge=1, le=3650)
    sender: Address = Field(default="riskbatch@localhost", alias="from")
    to: OneOrMore[Address] = []
    alerts: OneOrMore[Address] = []

    @model_validator(mode="after")
    def _login_is_whole(self) -> Self:
        passwords = bool(self.password_env) + bool(self.password_file)
        if not self.oauth:
            if bool(self.username) != (passwords == 1):
                raise ValueError(
                    "a login needs username and one of password_env, password_file "
                    "and [email.oauth]"
                )
        elif passwords:
            raise ValueError("[email.oauth] replaces password_env and password_file; remove them")
        elif not self.username:
            raise ValueError("[email.oauth] needs username, the mailbox to log in to; add it")
        elif self.security == "none" and self.host and not is_loopback(self.host):
            raise ValueError('a token would travel unencrypted; set security = "starttls"')
        return self


class Settings(Section):
    database: Database = Database()
    calendar: CalendarSettings = CalendarSettings()
    prices: Prices = Prices()
    sources: list[Source] = []
    risk: Risk = Risk()
    models: dict[str, dict[str, Any]] = {}
    curves: dict[Name, CurveTerms] = {}
    instruments: dict[str, AnyTerms] = {}
    portfolios: list[Portfolio] = Field(min_length=1)
    firm: Firm | None = None
    stress: list[Stress] = []
    limits: list[Limit] = []
    report: Report = Report()
    schedule: Schedule = Schedule()
    email: Email = Email()

    @property
    def desks(self) -> list[Desk]:
        """The firm-wide total, if there is one, then the portfolios."""
        return [*filter(None, [self.firm]), *self.portfolios]

    def members(self, desk: Desk) -> list[Portfolio]:
        return [desk] if isinstance(desk, Portfolio) else self.portfolios

    def limits_of(self, desk: Desk) -> list[Limit]:
        """A limit that names no portfolio holds for each, and not for the firm."""
        names = (desk.name, None) if isinstance(desk, Portfolio) else (desk.name,)
        return [limit for limit in self.limits if limit.portfolio in names]

    def has_rules(self, desk: Desk) -> bool:
        return desk.regime != BASEL or bool(desk.nav or self.limits_of(desk))

    def reference_of(self, desk: Desk) -> Portfolio | str | None:
        """A portfolio, or else a symbol."""
        return next((one for one in self.portfolios if one.name == desk.reference), desk.reference)

    @property
    def reference_symbols(self) -> set[str]:
        return {one for one in map(self.reference_of, self.desks) if isinstance(one, str)}

    @property
    def reads_extra_data(self) -> bool:
        return any(self.model(name).reads_extra_data for name in self.risk.models)

    @property
    def model_series(self) -> set[str]:
        """Those that the models read beside the books' own. Nothing waits for them."""
        return {one for name in self.risk.models for one in self.model(name).options.series_named}

    def model(self, name: str, place: str = "") -> Model:
        return define_model(name, self.models.get(name, {}), place)

    @model_validator(mode="after")
    def _names_resolve(self) -> Self:
        for name, times in Counter(desk.name for desk in self.desks).items():
            if times > 1:
                raise ValueError(f"two portfolios are named {name!r}; rename one")
        known = [*CATALOGUE, *self.models]
        for name in self.risk.models:
            if name not in known:
                raise ValueError(
                    f"risk.models: there is no model {name!r}; {suggestion(name, known)}"
                )
        for name, options in self.models.items():
            if name not in CATALOGUE and "base" not in options:
                raise ValueError(f'models.{name} needs a base, such as base = "hs"; add it')
        return self

    @model_validator(mode="after")
    def _rules_resolve(self) -> Self:
        names, tests = [desk.name for desk in self.desks], [test.name for test in self.stress]
        for limit in self.limits:
            for kind, name, known in (
                ("portfolio", limit.portfolio, names),
                ("stress test", limit.scenario, tests),
            ):
                if name is not None and name not in known:
                    advice = suggestion(name, known) if known else "add it under [[stress]]"
                    raise ValueError(f"limits: there is no {kind} {name!r}; {advice}")
        for desk in self.desks:
            for name, times in Counter(limit.name for limit in self.limits_of(desk)).items():
                if times > 1:
                    raise ValueError(f"two limits of {desk.name} are named {name!r}; rename one")
            if desk.regime != BASEL and basel.CONFIDENCE not in self.risk.confidence:
                raise ValueError(f"{desk.regime} backtests at 99%; add 0.99 to risk.confidence")
        return self

    @model_validator(mode="after")
    def _curves_resolve(self) -> Self:
        named = [("sources", source.curve) for source in self.sources if source.curve]
        for test in self.stress:
            for name in (name for name in test.rates if not re.search(r"[*?[]", name)):
                curve, _, written = name.rpartition(".")
                if (
                    curve in self.curves
                    and (tenor := find_tenor(written))
                    and str(tenor) != written
                ):
                    raise ValueError(f"stress: write {name} as {point_name(curve, tenor)}")
                named.append(("stress", curve if find_tenor(written) and curve else name))
        for place, name in named:
            if name not in self.curves:
                advice = suggestion(name, self.curves) if self.curves else f"add [curves.{name}]"
                raise ValueError(f"{place}: there is no curve {name!r}; {advice}")
        return self
