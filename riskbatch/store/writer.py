"""The writer's connection and the migrations, through sqlite-utils.

It imports pandas, which `status` must not wait for, so readers use sqlite3 alone.
"""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from sqlite3 import Connection

from sqlite_utils import Database, Migrations


def as_writer(connection: Connection) -> Database:
    # A plugin that is installed for some other purpose has no business in the ledger.
    return Database(connection, execute_plugins=False)


def make_durable(db: Database) -> None:
    """A commit then survives a power cut, and readers never wait for the writer."""
    db.enable_wal()
    db.execute("PRAGMA synchronous = FULL")


def migrate(db: Database, scripts: Sequence[Path], version: int) -> None:
    """Apply the scripts after the first `version`, all or none.

    `user_version` stays the record of the format, as earlier releases refuse a newer one by it.
    """
    if version == len(scripts):
        return
    pending = Migrations("riskbatch")
    for number, script in enumerate(scripts[version:], version + 1):
        pending(name=script.stem)(partial(_apply, script, number))  # type: ignore[type-var]
    # The plain BEGIN of `atomic` can fail at once under WAL when it comes to write.
    db.execute("BEGIN IMMEDIATE")
    try:
        pending.apply(db)
        db.commit()
    finally:
        db.rollback()


def _apply(script: Path, number: int, db: Database) -> None:
    db.executescript(script.read_text(encoding="utf-8"))
    db.execute(f"PRAGMA user_version = {number:d}")
