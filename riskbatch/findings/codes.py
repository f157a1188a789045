"""Every kind of finding. docs/findings.md gives each one's meaning, and a test holds it to this.

Codes are stored and exported, so one is never renamed or given another meaning.
"""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Self


class Severity(StrEnum):
    """The gravest first. The first two are on page one."""

    ACT = "act"
    WATCH = "watch"
    NOTE = "note"


class Topic(StrEnum):
    """The part of page one that a finding belongs to."""

    ACTION = "action"
    NOT_IN_VAR = "not-in-var"
    CHANGE = "change"
    TRUST = "trust"


class Accepts(Enum):
    """What `acknowledge --code` covers."""

    NOTHING = auto()
    # Only the holdings or series that it concerned when it was accepted.
    ITS_SYMBOLS = auto()
    THE_PORTFOLIO = auto()


@dataclass(frozen=True)
class Kind:
    # The gravest that it can be.
    severity: Severity
    topic: Topic
    # For a finding that has no remedy of its own.
    remedy: str = ""
    # Whether it is only a note while it concerns little of the book.
    by_size: bool = False
    accepts: Accepts = Accepts.NOTHING
    # A word for the mail's subject line.
    flag: str = ""
    # Its `kind` in the export of checks, for a check on data.
    check: str = ""
    # For a risk that is left out: its name, and the plain shock whose cost is shown.
    risk: str = ""
    shock: str = ""


ACT, WATCH, NOTE = Severity
SUSPECT, INCOMPLETE, BREACH = "SUSPECT DATA", "INCOMPLETE", "LIMIT BREACH"
RESTATED, EXCEPTION, ZONE_CHANGE = "RESTATED", "EXCEPTION", "ZONE CHANGE"
# In the order of the subject line.
FLAGS = (SUSPECT, INCOMPLETE, BREACH, RESTATED, EXCEPTION, ZONE_CHANGE, "")


def _left_out(severity: Severity, risk: str, remedy: str, shock: str = "") -> Kind:
    accepts = Accepts.THE_PORTFOLIO
    return Kind(severity, Topic.NOT_IN_VAR, remedy, True, accepts, risk=risk, shock=shock)


def _of_holdings(remedy: str = "", check: str = "") -> Kind:
    return Kind(WATCH, Topic.TRUST, remedy, True, Accepts.ITS_SYMBOLS, check=check)


def _doubt(check: str) -> Kind:
    """Its size is not weighed, since that is among what may be wrong."""
    return Kind(ACT, Topic.TRUST, accepts=Accepts.ITS_SYMBOLS, flag=SUSPECT, check=check)


def _standing(remedy: str = "") -> Kind:
    return Kind(WATCH, Topic.TRUST, remedy, accepts=Accepts.THE_PORTFOLIO)


def _note(check: str = "") -> Kind:
    return Kind(NOTE, Topic.TRUST, check=check)


def _to_act_on(flag: str = "") -> Kind:
    return Kind(ACT, Topic.ACTION, flag=flag)


class Code(StrEnum):
    kind: Kind

    def __new__(cls, name: str, kind: Kind) -> Self:
        code = str.__new__(cls, name)
        code._value_, code.kind = name, kind
        return code

    @classmethod
    def named(cls, name: str) -> Self:
        return cls._value2member_map_[name]  # type: ignore[return-value]

    # fmt: off
    # Risks that VaR leaves out.
    CREDIT_NOT_MODELLED = "credit-not-modelled", _left_out(ACT, "credit risk", "name a spread series for it", "100 bp of spread")
    VOLATILITY_NOT_MODELLED = "volatility-not-modelled", _left_out(ACT, "volatility risk", "name an implied volatility's series as volatility_factor", "ten points of volatility")
    FEATURE_NOT_MODELLED = "feature-not-modelled", _left_out(ACT, "features of bonds", "judge that risk apart")
    RATES_NOT_MODELLED = "rates-not-modelled", _left_out(WATCH, "rate risk outside DV01", "shock its price by name in the stress tests")
    CARRY_NOT_MODELLED = "carry-not-modelled", _left_out(WATCH, "carry", "set carry = true under [risk]")
    RECOVERY_NOT_MODELLED = "recovery-not-modelled", _left_out(WATCH, "the price of defaulted debt", "judge that risk apart")
    HOLDING_NOT_MODELLED = "holding-not-modelled", Kind(WATCH, Topic.NOT_IN_VAR, "riskbatch check says what each one lacks", accepts=Accepts.ITS_SYMBOLS, risk="holdings left out")
    PNL_UNEXPLAINED = "pnl-unexplained", Kind(WATCH, Topic.NOT_IN_VAR, "give them a spread or volatility series that moves as they do, or check their quotes", accepts=Accepts.THE_PORTFOLIO, risk="unexplained P&L")
    HEDGE_EXPIRES = "hedge-expires", Kind(WATCH, Topic.ACTION, "renew the hedge, or plan on the higher figure", accepts=Accepts.ITS_SYMBOLS)

    # Prices.
    NO_CLOSE = "no-close", _of_holdings("load it and re-run the day; a rename or a merger goes in the actions file")
    STALE_PRICE = "stale-price", _of_holdings("load the day's own and re-run it")
    MISSING_TENOR = "missing-tenor", _of_holdings("load the quote, if there is one")
    FLAT_PRICE = "flat-price", _of_holdings("check the price feed", "stale")
    PRICE_GAP = "price-gap", _of_holdings("load the missing closes", "gap")
    PRICE_JUMP = "price-jump", _of_holdings(check="jump")
    CLOSE_ON_CLOSED_DAY = "close-on-closed-day", _of_holdings("check the calendar", "closed-day")
    FUTURE_DATE = "future-date", _note("future-date")
    UNSYNCHRONISED_CLOSES = "unsynchronised-closes", _note("unsynchronised-closes")
    BAD_BAR = "bad-bar", _of_holdings("correct the price file, if it is wrong", "bad-bar")
    NO_TIME_VALUE = "no-time-value", _of_holdings("load a mid quote, or give the option a volatility")
    SUSPECTED_SPLIT = "suspected-split", _doubt("split")
    SUSPECTED_EVENT = "suspected-event", _doubt("event")
    UNIT_CHANGE = "unit-change", _doubt("unit-change")
    CURRENCY_CONFLICT = "currency-conflict", _doubt("currency")

    # Positions and their terms.
    STATEMENT_DIFFERS = "statement-differs", _doubt("reconciliation")
    STATEMENT_LATE = "statement-late", Kind(WATCH, Topic.TRUST, "put the latest one in its folder", accepts=Accepts.ITS_SYMBOLS, check="late-statement")
    STATEMENT_UNPROVEN = "statement-unproven", _standing("see that riskbatch read shows it rightly, and save its layout")
    DOUBTFUL_TERMS = "doubtful-terms", Kind(WATCH, Topic.TRUST, accepts=Accepts.ITS_SYMBOLS)
    APPROXIMATE_PRICE = "approximate-price", _of_holdings()
    ASSUMED_TERMS = "assumed-terms", _note()
    POSITION_ADJUSTED = "position-adjusted", _note()
    POSITION_ENDED = "position-ended", _note()

    # History and models.
    PROXY_HISTORY = "proxy-history", _note()
    SHORT_HISTORY = "short-history", _note()
    TRADING_HALT = "trading-halt", _note()
    EXTRA_DATA = "extra-data", _note()
    OPTIONS_AS_LINEAR = "options-as-linear", _note()
    LOSS_CAPPED = "loss-capped", _note()
    MODEL_FALLBACK = "model-fallback", _standing("look for bad prices with riskbatch check")
    THIN_TAIL = "thin-tail", _standing()
    ZERO_VAR = "zero-var", _standing()

    # The day's results.
    NOT_VALUED = "not-valued", _to_act_on(INCOMPLETE)
    NO_FORECAST = "no-forecast", _to_act_on(INCOMPLETE)
    NO_OTHER_FORECAST = "no-other-forecast", Kind(WATCH, Topic.ACTION)
    MISSING_FIGURE = "missing-figure", _to_act_on(INCOMPLETE)
    EXCEPTION = "exception", _to_act_on(EXCEPTION)
    ZONE_CHANGED = "zone-changed", _to_act_on(ZONE_CHANGE)
    ZONE_NOT_GREEN = "zone-not-green", _to_act_on()
    DESK_TEST_FAILED = "desk-test-failed", Kind(WATCH, Topic.ACTION)
    OVERSHOOTINGS = "overshootings", _to_act_on()
    ATTRIBUTION_TEST = "attribution-test", _to_act_on()
    LIMIT_BREACH = "limit-breach", _to_act_on(BREACH)
    LIMIT_NEAR = "limit-near", Kind(WATCH, Topic.ACTION)
    LIMIT_UNKNOWN = "limit-unknown", _to_act_on(INCOMPLETE)
    RULE_NOT_MET = "rule-not-met", _to_act_on()

    # What changed.
    RISK_MOVED = "risk-moved", Kind(ACT, Topic.CHANGE)
    SETTING_CHANGED = "setting-changed", Kind(WATCH, Topic.CHANGE)
    FIGURE_CORRECTED = "figure-corrected", Kind(ACT, Topic.CHANGE, flag=RESTATED)
    DAYS_RESTATED = "days-restated", Kind(WATCH, Topic.CHANGE)
    COUNT_RESTATED = "count-restated", Kind(WATCH, Topic.CHANGE)

    # The site.
    OUT_OF_DATE = "out-of-date", Kind(WATCH, Topic.TRUST)
    NOT_CHECKED = "not-checked", Kind(WATCH, Topic.TRUST)
    OLD_CLOSES = "old-closes", Kind(WATCH, Topic.TRUST)
    UNMATCHED_NAME = "unmatched-name", Kind(WATCH, Topic.TRUST)
    PORTFOLIO_MISSING = "portfolio-missing", _to_act_on(INCOMPLETE)
    FILE_REFUSED = "file-refused", _to_act_on(INCOMPLETE)
    FILE_REMARK = "file-remark", _note()
    # fmt: on
