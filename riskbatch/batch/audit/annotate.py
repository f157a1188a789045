"""The annotate command: a comment for the exception log."""

from datetime import date

from riskbatch.batch.outcome import Outcome
from riskbatch.batch.provenance import operator
from riskbatch.batch.session import writing
from riskbatch.config.site import Site
from riskbatch.errors import RiskbatchError, SettingsError
from riskbatch.store.backtest import Comment, add_comment
from riskbatch.store.days import stored_day
from riskbatch.words import suggestion


def annotate(
    site: Site, day: date, portfolio: str | None, comment: str, author: str | None
) -> Outcome:
    names = [desk.name for desk in site.settings.desks]
    if portfolio is None and len(names) > 1:
        raise SettingsError(f"say which portfolio with --portfolio: {', '.join(names)}")
    name = portfolio or names[0]
    if name not in names:
        raise SettingsError(f"there is no portfolio {name!r}; {suggestion(name, names)}")
    if not comment.strip():
        raise SettingsError("the comment is empty; say what happened")
    with writing(site, "annotate") as ledger, ledger.transaction():
        if not stored_day(ledger, name, day):
            raise RiskbatchError(f"{name} has no stored day {day}; give the date of the P&L")
        add_comment(ledger, Comment(name, day, author or operator(), comment))
    return Outcome(
        [
            f"Stored. Reports from now on show it; `riskbatch report --date {day}` renders that "
            "day's again."
        ]
    )
