"""Opening the SQLite file: the writer's lock, checks, migrations and backups."""

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from sqlite3 import Connection

import filelock

from riskbatch.errors import StoreError
from riskbatch.files import bundled, replacing

log = logging.getLogger(__name__)

_APPLICATION_ID = int.from_bytes(b"rskb")
_BUSY_SECONDS = 30
_RESTORE = "restore it from a backup"


def migrations() -> list[Path]:
    return sorted(bundled("db").glob("[0-9]*.sql"))


@contextmanager
def open_for_writing(path: Path, lock_wait: float) -> Iterator[Connection]:
    """The only writer, on a sound database of this release's format."""
    from riskbatch.store.writer import as_writer, make_durable, migrate

    path.parent.mkdir(parents=True, exist_ok=True)
    with _sole_writer(path, lock_wait), _explained(path), closing(_connect(path)) as db:
        version = _version(db, path)
        _require_sound(db, path)
        if 0 < version < len(migrations()):
            copy = path.with_name(f"{path.name}.format-{version}.backup")
            back_up(db, copy)
            log.info("Upgrading the database; the old one is kept as %s", copy)
        writer = as_writer(db)
        make_durable(writer)
        migrate(writer, migrations(), version)
        yield writer.conn


@contextmanager
def open_for_reading(path: Path, lock_wait: float, *, upgrade: bool = True) -> Iterator[Connection]:
    """One unchanging view of the ledger, whatever a writer does meanwhile.

    A site with no database yet reads as an empty one, and no file is made.
    """
    with _explained(path):
        version = 0
        if path.exists():
            with closing(_connect(path)) as db:
                version = _version(db, path)
        if upgrade and 0 < version < len(migrations()):
            with open_for_writing(path, lock_wait):
                pass
        with closing(_connect(path if version else ":memory:")) as db:
            if not version:
                _migrate(db, 0)
            db.execute("PRAGMA query_only = ON")
            db.execute("BEGIN")
            yield db


@contextmanager
def open_scratch_copy(path: Path, lock_wait: float) -> Iterator[Connection]:
    """A private copy that vanishes, for trying a change without making it."""
    # SQLite gives the empty name a temporary file, and removes it even if we are killed.
    with _explained(path), closing(_connect("")) as copy:
        with open_for_reading(path, lock_wait, upgrade=False) as original:
            original.backup(copy)
        _require_sound(copy, path)
        _migrate(copy, _version(copy, path))
        yield copy


def back_up(db: Connection, target: Path) -> None:
    with replacing(target) as scratch, closing(sqlite3.connect(scratch)) as copy:
        copy.execute("PRAGMA journal_mode = OFF")
        db.backup(copy)
        copy.execute("PRAGMA journal_mode = DELETE")
        _require_sound(copy, f"not copied to {target}")


def _require_sound(connection: Connection, place: Path | str) -> None:
    (verdict,) = connection.execute("PRAGMA quick_check(1)").fetchone()
    if verdict != "ok":
        fault = verdict.splitlines()[-1]
        raise StoreError(f"{place}: the database is damaged ({fault}); {_RESTORE}")


def _connect(path: Path | str) -> Connection:
    db = sqlite3.connect(path, timeout=_BUSY_SECONDS, isolation_level=None)
    # Without it, REPLACE would get past the triggers that guard stored rows.
    db.execute("PRAGMA recursive_triggers = ON")
    db.execute("PRAGMA foreign_keys = ON")
    return db


def _version(db: Connection, path: Path) -> int:
    owner, version, objects = db.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, "
        "pragma_user_version"
    ).fetchone()
    if objects and owner != _APPLICATION_ID:
        raise StoreError(f"{path}: not a riskbatch database; point database.path at another file")
    if version > len(migrations()):
        raise StoreError(
            f"{path}: written by a newer riskbatch (format {version}, and this one reads up to "
            f"{len(migrations())}); upgrade riskbatch"
        )
    return int(version)


def _migrate(db: Connection, version: int) -> None:
    """For a database that is private to this process."""
    from riskbatch.store.writer import as_writer, migrate

    migrate(as_writer(db), migrations(), version)


@contextmanager
def _sole_writer(path: Path, wait: float) -> Iterator[None]:
    # The operating system drops this lock with the process, however that ends.
    lock = filelock.FileLock(f"{path.resolve()}.lock")
    try:
        try:
            lock.acquire(timeout=0)
        except filelock.Timeout:
            log.info("Another riskbatch command is running; waiting up to %g seconds", wait)
            lock.acquire(timeout=wait)
    except filelock.Timeout:
        raise StoreError(
            f"{path}: another riskbatch command is running and holds the lock; try again when it "
            "ends, or raise database.lock_wait_seconds"
        ) from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        advice = {
            sqlite3.SQLITE_CORRUPT: f"the database is damaged; {_RESTORE}",
            sqlite3.SQLITE_NOTADB: f"the file is damaged or is something else; {_RESTORE}",
            sqlite3.SQLITE_FULL: "free some disk space and run again; nothing is lost",
            sqlite3.SQLITE_IOERR: "the disk may be full; free some space and run again",
            sqlite3.SQLITE_BUSY: "close the other program that is writing to it and run again",
            sqlite3.SQLITE_READONLY: "let this user write to it and to its folder",
            sqlite3.SQLITE_CANTOPEN: "check database.path, and that this user may write there",
        }.get(code)
        if advice is None:
            raise
        raise StoreError(f"{path}: {error}: {advice}") from None
