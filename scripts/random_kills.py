"""Kill riskbatch at random moments, and check that finishing gives an undisturbed run's ledger.

    python scripts/random_kills.py [KILLS] [SEED]

A story of commands (ingest, backfill, run, a correction and its re-run, a migration, a report) is
played once in peace. Each trial restarts from a step of it, kills that step, and runs it again.
"""

import hashlib
import os
import random
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd

DAYS = pd.bdate_range(end="2021-06-30", periods=1500).strftime("%Y-%m-%d")
SETTINGS = """
prices.settle_seconds = 0
risk = {models = ["hs-filtered", "hs"], workers = 2}
portfolios = [{name = "a", positions = "book.csv"}, {name = "b", positions = "book.csv"}]
"""
# The command line, with the migration that a later release might bring.
WITH_MIGRATION = """
from pathlib import Path
from riskbatch.cli import main
from riskbatch.store import database
shipped = database.migrations()
database.migrations = lambda: [*shipped, Path("next.sql")]
main()
"""
MIGRATION = """CREATE TABLE later AS SELECT a.close + b.close AS total
FROM prices AS a, (SELECT close FROM prices LIMIT 20) AS b; CREATE INDEX sorted ON later (total);"""
RISKBATCH = ["-m", "riskbatch"]
STORY = {
    "ingest": [*RISKBATCH, "ingest"],
    "backfill": [*RISKBATCH, "backfill", "--from", DAYS[-400], "--to", DAYS[-60]],
    "run": [*RISKBATCH, "run"],
    "rerun": [*RISKBATCH, "rerun", "--date", DAYS[-1], "--reason", "correction"],
    "report": [*RISKBATCH, "report", "--date", DAYS[-100]],
    "migration": ["-c", WITH_MIGRATION, "ingest"],
}
TABLES = (
    "prices",
    "books",
    "days",
    "forecasts",
    "pnl",
    "backtest",
    "analyses",
    "reports",
    "outdated",
)


def build(folder: Path) -> None:
    (folder / "inbox").mkdir(parents=True)
    moves = np.random.default_rng(0).standard_t(5, (len(DAYS), 40)) / 100
    closes = pd.DataFrame(100 * np.exp(moves.cumsum(axis=0)), DAYS.rename("date")).add_prefix("S")
    closes.round(4).to_csv(folder / "inbox" / "closes.csv")
    (folder / "book.csv").write_text(
        f"date,portfolio,symbol,quantity\n{DAYS[0]},a,S0,100\n{DAYS[0]},b,S1,-50\n"
    )
    (folder / "riskbatch.toml").write_text(SETTINGS)
    (folder / "next.sql").write_text(MIGRATION)


def start(folder: Path, step: str) -> subprocess.Popen[str]:
    return subprocess.Popen(
        [sys.executable, *STORY[step]],
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def finish(folder: Path, step: str) -> None:
    process = start(folder, step)
    output = process.communicate()[0]
    if process.returncode:
        sys.exit(f"{step} failed with status {process.returncode}:\n{output}")


def state(folder: Path) -> dict[str, object]:
    """Every figure and revision number, and the files, less what names a run or a time."""
    found: dict[str, object] = {}
    with closing(sqlite3.connect(folder / "riskbatch.db")) as db:
        for table in TABLES:
            rows = pd.read_sql(f"SELECT * FROM {table}", db)
            kept = rows.drop(
                columns=["run_id", "file_id", "html_sha256", "pdf_sha256"], errors="ignore"
            )
            found[table] = sorted(kept.to_csv(index=False).splitlines())
        found["format"] = db.execute(
            "SELECT * FROM pragma_user_version, pragma_integrity_check"
        ).fetchall()
        recorded = sorted(pdf for (pdf,) in db.execute("SELECT pdf_sha256 FROM reports"))
    kept_pdfs = sorted(
        hashlib.sha256(path.read_bytes()).hexdigest() for path in folder.rglob("*.pdf")
    )
    found["every PDF is the one recorded"] = recorded == kept_pdfs
    found["files"] = sorted(
        str(path.relative_to(folder)) for path in (folder / "reports").rglob("*")
    )
    return found


def half_written(folder: Path) -> list[Path]:
    endings = {".pdf": b"%%EOF", ".html": b"</html>"}
    reports = (path for path in folder.rglob("*") if path.suffix in endings)
    return [
        path for path in reports if not path.read_bytes().rstrip().endswith(endings[path.suffix])
    ]


def main(kills: int = 200, seed: int = 0) -> None:
    chance, tally = random.Random(seed), Counter[str]()
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        build(site := root / "site")
        expected, seconds = {}, {}
        for step in STORY:
            if step == "rerun":
                (site / "inbox" / "fix.csv").write_text(f"date,symbol,close\n{DAYS[-1]},S0,1.5\n")
            shutil.copytree(site, root / step)
            began = time.monotonic()
            finish(site, step)
            seconds[step], expected[step] = time.monotonic() - began, state(site)
        while tally.total() < kills:
            step = list(STORY)[tally.total() % len(STORY)]
            shutil.rmtree(site)
            shutil.copytree(root / step, site)
            # The first fifth is Python starting up.
            moment, victim = chance.uniform(0.2, 1) * seconds[step], start(site, step)
            time.sleep(moment)
            os.kill(victim.pid, signal.SIGKILL)
            victim.communicate()
            if victim.returncode != -signal.SIGKILL:
                seconds[step] = moment
                continue
            tally[step] += 1
            faults = list(map(str, half_written(site)))
            finish(site, step)
            faults += [name for name, value in state(site).items() if value != expected[step][name]]
            if faults:
                sys.exit(f"{step}, killed after {moment:.2f} s, differs in: {', '.join(faults)}")
    print(
        f"{kills} kills, no difference: "
        f"{', '.join(f'{step} {count}' for step, count in tally.items())}"
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
