"""What regimes and limits measure each day, and the amounts that users supply for them."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from typing import Annotated

from pydantic import TypeAdapter

from riskbatch.rules.frtb import FrtbFigures
from riskbatch.rules.funds import FundFigures
from riskbatch.rules.limits import Measured
from riskbatch.rules.ucits import Issuers
from riskbatch.store.changes import Revision
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Between, Codec, Revised, Table

# The kinds of amount, as their settings are named. Stored words never change.
NAV, FRONT_OFFICE_PNL = "nav", "front_office_pnl"


@dataclass(frozen=True)
class RuleFigures:
    net_value: float | None
    # In weekdays; None where the NAV is the book's net value.
    max_nav_age: int | None
    fund: FundFigures | None = None
    frtb: FrtbFigures | None = None
    limits: list[Measured] = field(default_factory=list)
    issuers: list[Issuers] = field(default_factory=list)


@cache
def _adapter() -> TypeAdapter[RuleFigures]:
    return TypeAdapter(RuleFigures)


_FIGURES = Codec(
    lambda figures: _adapter().dump_json(figures, exclude_defaults=True).decode(),
    lambda text: _adapter().validate_json(text),
    of_figures=True,
)


@dataclass(frozen=True)
class Measurement(Revision):
    portfolio: str
    date: dt.date
    figures: Annotated[RuleFigures, _FIGURES]
    # Why some figure is missing.
    error: str | None


@dataclass(frozen=True)
class _Amount(Revision):
    portfolio: str
    kind: str
    date: dt.date
    amount: float | None


_MEASUREMENTS = Table("measurements", Measurement)
_AMOUNTS = Revised("amount_revisions", _Amount, ("portfolio", "kind", "date"))


def measurements(
    ledger: Ledger, portfolio: str, first: date | None, last: date | None
) -> list[Measurement]:
    """Oldest first."""
    return _MEASUREMENTS.rows(ledger, "date", portfolio=portfolio, date=Between(first, last))


def measurements_before(ledger: Ledger, portfolio: str, day: date, most: int) -> list[Measurement]:
    """Oldest first."""
    dates = Between(before=day)
    return _MEASUREMENTS.rows(ledger, "date DESC", most, portfolio=portfolio, date=dates)[::-1]


def measurement_errors(
    ledger: Ledger, portfolio: str, first: date | None, last: date
) -> dict[date, str | None]:
    """For every day that was measured."""
    return _MEASUREMENTS.by_date(ledger, "error", portfolio=portfolio, date=Between(first, last))


def supplied_amounts(
    ledger: Ledger, portfolio: str, kind: str, first: date | None, last: date | None
) -> dict[date, float]:
    rows = _AMOUNTS.as_at(ledger, None, portfolio=portfolio, kind=kind, date=Between(first, last))
    return {row.date: row.amount for row in rows if row.amount is not None}


def last_supplying_run(ledger: Ledger, portfolios: list[str], through: date) -> int:
    row = _AMOUNTS.first(ledger, "run_id DESC", portfolio=portfolios, date=Between(None, through))
    return row.run_id if row else 0


def revise_amounts(
    ledger: Ledger, portfolio: str, kind: str, amounts: Mapping[date, float | None]
) -> None:
    """Other days stay. None withdraws one."""
    _AMOUNTS.revise(
        ledger, [_Amount(portfolio, kind, day, amount) for day, amount in amounts.items()]
    )


def replace_amounts(
    ledger: Ledger, portfolio: str, kind: str, amounts: Mapping[date, float]
) -> list[date]:
    """Days before the first of these stay. Gives those that had another amount before."""
    rows = [_Amount(portfolio, kind, day, amount) for day, amount in amounts.items()]
    scope = {"portfolio": portfolio, "kind": kind, "date": Between(min(amounts))}
    return [change.new.date for change in _AMOUNTS.replace(ledger, rows, **scope) if change.old]


def figures_record(row: Measurement) -> dict[str, object]:
    """In plain values, with its stamp."""
    figures = _adapter().dump_python(row.figures, mode="json", exclude_defaults=True)
    return {**figures, "error": row.error, "revision": row.revision, "run_id": row.run_id}
