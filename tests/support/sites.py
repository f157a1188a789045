import io
import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import date
from pathlib import Path

import pandas as pd
import pypdfium2
from click.testing import CliRunner

from riskbatch.cli import riskbatch
from tests.support.data import invented_closes
from tests.support.shortcuts import real_pdf

LEDGER_TABLES = ("prices", "forecasts", "pnl", "backtest", "capital")


def toml(value):
    if isinstance(value, dict):
        return (
            "{" + ", ".join(f"{json.dumps(key)} = {toml(one)}" for key, one in value.items()) + "}"
        )
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return str(value) if isinstance(value, date) else json.dumps(value, ensure_ascii=False)


class TestSite:
    """A folder of settings and files, driven through the command line."""

    __test__ = False

    def __init__(self, folder):
        self.folder, self.config = folder, folder / "riskbatch.toml"
        self.database = folder / "riskbatch.db"
        self.settings = {}
        self.configure(
            prices={"inbox": "inbox", "settle_seconds": 0},
            risk={"models": ["hs", "ewma"], "horizons": [1], "workers": 1},
            portfolios=[{"name": "main", "positions": "main.csv"}],
        )
        (folder / "inbox").mkdir()

    @classmethod
    def standard(cls, folder, days=300, **settings):
        site = cls(folder)
        site.set_closes(invented_closes(days=days))
        site.hold({"AAA": 1000, "BBB": -300})
        return site.configure(**settings)

    def configure(self, **sections):
        for name, values in sections.items():
            self.settings[name] = (
                self.settings.get(name, {}) | values if isinstance(values, dict) else values
            )
        self.write(
            "riskbatch.toml",
            "\n".join(f"{key} = {toml(one)}" for key, one in self.settings.items()),
        )
        return self

    def add_portfolio(self, name, book, by="quantity", **settings):
        file = f"book{len(self.settings['portfolios'])}.csv"
        self.hold(book, by, file)
        return self.configure(
            portfolios=[*self.settings["portfolios"], {"name": name, "positions": file, **settings}]
        )

    def set_main(self, **settings):
        first, *rest = self.settings["portfolios"]
        return self.configure(portfolios=[first | settings, *rest])

    def with_tiny_report(self):
        """For tests that run many nights and don't read the report."""
        self.write("own/report.html.j2", "<p>{{ report.subject }}</p>")
        self.write("own/index.html.j2", "<p>{{ reports|length }}</p>")
        return self.configure(report={"templates": "own"})

    def mail_to(self, server, **settings):
        email = {
            "host": "localhost",
            "port": server.port,
            "security": "none",
            "from": "risk@example.com",
        }
        return self.configure(
            email=email | {"to": ["cro@example.com"], "alerts": ["ops@example.com"]} | settings
        )

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def set_closes(self, closes):
        self.closes, self.days = closes, list(closes.index)
        self.deliver(closes)

    def deliver(self, closes, name="closes.csv"):
        return self.write(f"inbox/{name}", closes.to_csv())

    def hold(self, book, by="quantity", file="main.csv", since="1990-01-01"):
        rows = "".join(f"{since},{symbol},{size}\n" for symbol, size in book.items())
        self.write(file, f"date,symbol,{by}\n{rows}")

    def run(self, *arguments, status=0):
        result = CliRunner().invoke(
            riskbatch, ["--config", str(self.config), *map(str, arguments)], catch_exceptions=False
        )
        assert result.exit_code == status, result.output
        assert "unexpected" not in result.stderr or status
        return result

    def error(self, *arguments, status=1):
        """The one line that a failing command gives."""
        (line,) = (
            line
            for line in self.run(*arguments, status=status).stderr.splitlines()
            if line.startswith("error")
        )
        assert "unexpected" not in line
        return line

    def backfill(self, first=-20, last=-1, *options, status=0):
        return self.run(
            "backfill", "--from", self.days[first], "--to", self.days[last], *options, status=status
        )

    def command(self, *arguments):
        return [
            sys.executable,
            "-m",
            "riskbatch",
            "--config",
            str(self.config),
            *map(str, arguments),
        ]

    def start(self, *arguments, **options):
        return subprocess.Popen(
            self.command(*arguments),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            **options,
        )

    def export(self, table, *options, **wanted):
        text = io.StringIO(self.run("export", table, *options).stdout)
        texts = dict.fromkeys(["symbol", "note"], str)
        rows = pd.read_csv(
            text,
            keep_default_na=False,
            na_values=[""],
            converters=texts,
        )
        for column, value in wanted.items():
            rows = rows[rows[column] == value]
        return rows.reset_index(drop=True)

    def findings(self, code=None, day=None, **wanted):
        """Those of one day, by default the last: with a code all of it, else those on page one."""
        day = day or self.days[-1]
        rows = self.export("findings", "--from", day, "--to", day, **wanted)
        return rows[rows.code == code if code else rows.severity != "note"].reset_index(drop=True)

    def night(self, day=-1, status=0):
        """With only one earlier day behind it, which is quicker than a first night's year."""
        if not self.database.exists():
            self.backfill(day - 1, day - 1)
        return self.run("run", "--date", self.days[day], status=status)

    def official(self, table="backtest", *options, portfolio="main"):
        model = self.settings["risk"]["models"][0]
        rows = self.export(table, *options, portfolio=portfolio, model=model, confidence=0.99)
        return rows.set_index(rows.columns[0])

    def pnl(self, portfolio="main"):
        return self.export("pnl", portfolio=portfolio).set_index("date")["pnl"]

    def dump(self):
        with closing(sqlite3.connect(self.database)) as db:
            return list(db.iterdump())

    def report(self, day=None, ending="html"):
        return self.folder / "reports" / (day or self.days[-1]) / f"risk-report.{ending}"

    def page(self, day=None):
        return " ".join(self.report(day).read_text(encoding="utf-8").split())


def assert_same_ledger(first, second, tables=LEDGER_TABLES, *options):
    for table in tables:
        ours, theirs = (
            site.export(table, *options).drop(columns="revision", errors="ignore")
            for site in (first, second)
        )
        assert len(ours)
        pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9, atol=0, check_exact=False, obj=table)


def pdf_pages(source):
    content = real_pdf(source if isinstance(source, bytes) else Path(source).read_bytes())
    return [
        " ".join(page.get_textpage().get_text_range().split())
        for page in pypdfium2.PdfDocument(content)
    ]
