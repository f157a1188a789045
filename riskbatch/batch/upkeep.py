"""Small commands on the ledger: a comment, and a backup."""

from pathlib import Path

from riskbatch import clock
from riskbatch.batch.session import Outcome, operator, reading, writing
from riskbatch.config.site import Site
from riskbatch.errors import RiskbatchError, SettingsError
from riskbatch.store.database import back_up
from riskbatch.words import suggestion


def annotate(
    site: Site, date: str, portfolio: str | None, comment: str, author: str | None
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
        if not ledger.first("days", portfolio=name, date=date):
            raise RiskbatchError(f"{name} has no stored day {date}; give the date of the P&L")
        row = {"portfolio": name, "date": date, "author": author or operator(), "comment": comment}
        ledger.add("comments", row | {"run_id": ledger.run_id})
    return Outcome(
        [
            f"Stored. Reports from now on show it; `riskbatch report --date {date}` renders that "
            "day's again."
        ]
    )


def backup(site: Site, target: Path | None) -> Outcome:
    database = site.database
    if not database.exists():
        raise RiskbatchError(
            f"{database}: there is no database to back up yet; run `riskbatch run`"
        )
    folder = database.parent / "backups" if target is None else target if target.is_dir() else None
    path = folder / f"{database.stem}-{clock.now():%Y%m%d-%H%M%S-%f}.db" if folder else target
    assert path
    if path.exists():
        raise SettingsError(f"{path} exists, and a backup replaces nothing; give a new name")
    with reading(site, upgrade=False) as ledger:
        back_up(ledger.db, path)
    return Outcome([str(path)])
