"""Storing what a statement knows beside its book: its instruments' terms, and their prices."""

from collections.abc import Mapping
from datetime import date

from riskbatch.batch.dates import as_date
from riskbatch.batch.inputs import last_open_day, load_instruments
from riskbatch.batch.loading.loaded_files import InputChange, Intake
from riskbatch.config.schema import Portfolio
from riskbatch.instruments.described import UNKNOWN, with_entries
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.statements.statement import Statement
from riskbatch.store.measurements import NAV, revise_amounts
from riskbatch.store.statements import Description, Mark, add_descriptions, add_marks, descriptions


def store_descriptions(
    intake: Intake, found: Mapping[str, Terms], stated: Mapping[str, dict[str, str]], day: date
) -> None:
    """The latest statement has the last word, unless it says less than was known."""
    before, news = descriptions(intake.ledger, found), {}
    for symbol, terms in found.items():
        old = before.get(symbol)
        says_less = (
            old
            and terms.kind in (UNKNOWN, SHARE.kind)
            and old.terms.kind not in (terms.kind, UNKNOWN)
        )
        differs = old and (old.terms, old.stated or {}) != (terms, stated.get(symbol, {}))
        if not old or (differs and old.date <= day and not says_less):
            news[symbol] = terms
    if not news:
        return
    add_descriptions(
        intake.ledger,
        [Description(key, terms, day, stated.get(key) or None) for key, terms in news.items()],
        before,
    )
    entries = load_instruments(intake.site.settings, intake.ledger)
    was, now = (
        with_entries(one, entries)
        for one in ({key: row.terms for key, row in before.items()}, news)
    )
    for symbol in (symbol for symbol in news if not was.get(symbol, SHARE).prices_as(now[symbol])):
        intake.changes.append(
            InputChange(None, None, f"a statement gave new terms for {symbol}", symbol)
        )


def store_marks(intake: Intake, found: Statement, file_id: int) -> None:
    """A statement of a Saturday has Friday's prices."""
    days = (
        {
            day: last_open_day(intake.site.settings, as_date(day))
            for day in {day for _, day in found.marks}
        }
        if found.marks
        else {}
    )
    marks = {
        (symbol, days[day]): price
        for (symbol, day), price in sorted(found.marks.items(), key=lambda one: one[0])
    }
    for mark in add_marks(
        intake.ledger, [Mark(*key, *price, file_id) for key, price in marks.items()]
    ):
        cause = f"a statement gave the {mark.symbol} close of {mark.date}"
        intake.changes.append(InputChange(mark.date, mark.date, cause, mark.symbol))


def store_net_assets(intake: Intake, portfolio: Portfolio, found: Statement) -> None:
    """They are its NAV, unless it has a file of those."""
    if found.net_assets and not portfolio.nav and found.currency == portfolio.currency:
        amounts = {
            last_open_day(intake.site.settings, as_date(day)): one
            for day, one in found.net_assets.items()
        }
        revise_amounts(intake.ledger, portfolio.name, NAV, amounts)
