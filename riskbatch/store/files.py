"""The files that were loaded, notes on the loading, and the days that downloads have settled."""

import datetime as dt
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date

from riskbatch.store.changes import Stored
from riskbatch.store.ledger import Ledger
from riskbatch.store.mapper import Between, Table, execute, rows_of

# `Note.kind`: a file that was not loaded, a portfolio that could not begin, or anything else.
REFUSED, UNSTARTED, REMARK = "refused", "unstarted", "remark"
# And that a report was made, unasked, of a day long past.
OLD = "old"
# `LoadedFile.purpose`, before "of" and a portfolio's name: its one file, or those of its pattern.
BOOK_FILES = POSITIONS, STATEMENTS, TRADES, TRADE_LISTS = (
    "positions",
    "statements",
    "trades",
    "trade lists",
)


@dataclass(frozen=True)
class LoadedFile(Stored):
    path: str
    purpose: str
    sha256: str
    bytes: int
    # Lets an unchanged file be skipped unread.
    signature: str
    format_digest: str
    # The edition of the reader that loaded it.
    reader: int
    id: int = field(default=0, kw_only=True)


@dataclass(frozen=True)
class Note(Stored):
    """The first report on or after `date` shows it."""

    date: dt.date
    kind: str
    subject: str
    message: str


@dataclass(frozen=True)
class _DownloadedDay(Stored):
    path: str
    date: dt.date


_FILES = Table("files", LoadedFile)
_NOTES = Table("notes", Note)
_DOWNLOADED = Table("downloaded_days", _DownloadedDay)


def add_file(ledger: Ledger, file: LoadedFile) -> int:
    return _FILES.add(ledger, file)


def last_load(ledger: Ledger, purpose: str, path: str | None = None) -> LoadedFile | None:
    """From any path, unless one is given."""
    return _FILES.first(ledger, "id DESC", purpose=purpose, **({"path": path} if path else {}))


def was_loaded(ledger: Ledger, purpose: str, sha256: str) -> bool:
    return _FILES.has(ledger, purpose=purpose, sha256=sha256)


def loads_of(ledger: Ledger, path: str) -> list[LoadedFile]:
    """Oldest first."""
    return _FILES.rows(ledger, "id", path=path)


def last_loads(ledger: Ledger, purpose: str) -> dict[str, LoadedFile]:
    """By path."""
    return {row.path: row for row in _FILES.rows(ledger, "id", purpose=purpose)}


def files_of_runs(ledger: Ledger, first: int | None, last: int) -> list[LoadedFile]:
    """Newest first."""
    return _FILES.rows(ledger, "id DESC", run_id=Between(first, last))


def files_behind(
    ledger: Ledger,
    symbols: Sequence[str],
    purposes: Sequence[str],
    sources: Sequence[str],
    through: date,
    run_id: int,
) -> list[LoadedFile]:
    """The files that gave the symbols' closes, and the latest for each purpose, as of a run.

    Of statements found by a pattern, only the `sources` are meant.
    """
    sql = """SELECT * FROM files WHERE id IN (
            SELECT file_id FROM price_revisions
            WHERE symbol IN (SELECT value FROM json_each(?1)) AND date <= ?2 AND run_id <= ?3
            UNION
            SELECT file_id FROM mark_revisions
            WHERE symbol IN (SELECT value FROM json_each(?1)) AND date = ?2 AND run_id <= ?3
            UNION
            SELECT max(id) FROM files
            WHERE purpose IN (SELECT value FROM json_each(?4)) AND run_id <= ?3
            AND (purpose NOT LIKE 'statements of %' OR path IN (SELECT value FROM json_each(?5)))
            GROUP BY purpose, CASE WHEN purpose LIKE 'trade lists of %' THEN path END
        ) ORDER BY id"""
    values = [json.dumps(symbols), through, run_id, json.dumps(purposes), json.dumps(sources)]
    return rows_of(LoadedFile, execute(ledger, sql, values))


def add_note(ledger: Ledger, day: date | None, kind: str, subject: str, message: str) -> None:
    """Unless it is there already. With no `day`, it is for the first report of all."""
    note = Note(day or date.min, kind, subject, message)
    if not _NOTES.has(ledger, date=note.date, kind=kind, subject=subject, message=message):
        _NOTES.add(ledger, note)


def notes_between(ledger: Ledger, first: date | None, last: date) -> list[Note]:
    return _NOTES.rows(ledger, "date, run_id, message", date=Between(first, last))


def old_day_note(ledger: Ledger, day: date) -> Note | None:
    return _NOTES.first(ledger, date=day, kind=OLD)


def refusals_since(ledger: Ledger, day: date) -> list[Note]:
    return _NOTES.rows(ledger, date=Between(day), kind=REFUSED)


def loaded_since(ledger: Ledger, refusal: Note) -> bool:
    """Whether a later run has loaded the file that was refused."""
    return _FILES.has(ledger, path=refusal.subject, run_id=Between(refusal.run_id + 1))


def first_downloaded_day(ledger: Ledger, path: str) -> date | None:
    return _DOWNLOADED.earliest(ledger, "date", path=path)


def downloaded_days(ledger: Ledger, path: str, first: date, last: date) -> list[date]:
    """Those that a download by date owes nothing more for."""
    return _DOWNLOADED.values(ledger, "date", path=path, date=Between(first, last))


def add_downloaded_days(ledger: Ledger, path: str, days: Iterable[date]) -> None:
    for day in sorted(days):
        if not _DOWNLOADED.has(ledger, path=path, date=day):
            _DOWNLOADED.add(ledger, _DownloadedDay(path, day))
