import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from riskbatch.store import database

DUMPS = sorted(Path(__file__).with_name("releases").glob("*.sql"))


def execute(site, script):
    with closing(sqlite3.connect(site.database)) as db:
        db.executescript(script)


@pytest.mark.parametrize("dump", DUMPS, ids=lambda path: path.stem)
@pytest.mark.real_pdf
def test_every_releases_database_opens_whole(site, dump):
    execute(site, dump.read_text(encoding="utf-8"))
    for expected in dump.with_suffix("").glob("*.csv"):
        lines = expected.read_text(encoding="utf-8").splitlines()
        exported = site.run("export", expected.stem, "--all-revisions").stdout.splitlines()
        assert [line[: len(old)] for line, old in zip(exported, lines, strict=True)] == lines
    assert "0 differences" in site.run("verify").stdout
    site.run("report")


def test_an_upgrade_records_each_migration_that_it_applied(site):
    execute(site, DUMPS[0].read_text(encoding="utf-8"))
    site.run("export", "days")
    with closing(sqlite3.connect(site.database)) as db:
        applied = [name for (name,) in db.execute("SELECT name FROM _sqlite_migrations")]
    assert applied == [script.stem for script in database.migrations()[1:]]


def test_this_format_has_a_dump():
    assert f"PRAGMA user_version = {len(database.migrations())};" in DUMPS[-1].read_text(
        encoding="utf-8"
    )


def test_the_database_is_in_wal_mode_with_foreign_keys(site):
    with database.open_for_writing(site.database, 0) as db:
        assert db.execute("PRAGMA journal_mode").fetchone()[0] == "wal"
        with pytest.raises(sqlite3.IntegrityError, match="FOREIGN KEY"):
            db.execute("INSERT INTO comments VALUES (1, 'a', 'b', 'c', 'd', 99)")


def test_a_day_commits_whole_or_not_at_all(site):
    site.backfill(-5, -3)
    before = [site.export(table) for table in ("forecasts", "pnl", "days")]
    execute(
        site,
        "CREATE TRIGGER fault BEFORE INSERT ON backtest_revisions BEGIN SELECT RAISE(ABORT, "
        "'fault'); END",
    )
    site.backfill(-2, status=1)
    assert all(
        site.export(table).equals(rows)
        for table, rows in zip(("forecasts", "pnl", "days"), before, strict=True)
    )


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (lambda site: execute(site, "PRAGMA user_version = 99"), "newer riskbatch"),
        (lambda site: execute(site, "PRAGMA application_id = 7"), "not a riskbatch database"),
        (lambda site: site.write("riskbatch.db", site.database.read_bytes()[:-9000]), "damaged"),
        (
            lambda site: site.write(
                "riskbatch.db", site.database.read_bytes()[:-8192] + b"\xff" * 8192
            ),
            "damaged",
        ),
    ],
)
def test_a_database_that_is_not_sound_is_refused_untouched(site, harm, cause):
    site.backfill(-5, -3)
    harm(site)
    before = site.database.read_bytes()
    assert cause in site.error("run")
    assert cause in site.error("backup")
    assert site.database.read_bytes() == before


def test_a_migration_follows_a_backup_and_is_all_or_nothing(site, monkeypatch):
    site.backfill(-3)
    before, shipped = site.dump(), database.migrations()
    script = site.write("next.sql", "CREATE TABLE later (x); SELECT no_such_function();")
    monkeypatch.setattr(database, "migrations", lambda: [*shipped, script])
    site.run("status", status=1)
    assert site.dump() == before
    site.write("next.sql", "CREATE TABLE later (x);")
    site.run("status")
    assert "CREATE TABLE later (x);" in site.dump()
    site.database = site.folder / f"riskbatch.db.format-{len(shipped)}.backup"
    assert site.dump() == before


def test_a_backup_replaces_nothing(site):
    site.backfill(-3)
    assert "exists" in site.error("backup", site.database, status=2)
