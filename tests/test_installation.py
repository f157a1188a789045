import os
import pty
import shutil
import subprocess
import sys

import pytest

from tests.support.data import ROOT
from tests.support.sites import pdf_pages

PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_demo_works_once_installed(tmp_path, source):
    checkout, target, empty = (tmp_path / name for name in ("checkout", "target", "empty"))
    shutil.copytree(
        ROOT, checkout, ignore=shutil.ignore_patterns(".*", "__pycache__", "riskbatch-demo")
    )
    if source == "wheel":
        subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, checkout], check=True)
        (package,) = tmp_path.glob("*.whl")
    else:
        git = [
            "git",
            "-C",
            checkout,
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.com",
            "-c",
            "commit.gpgsign=false",
        ]
        for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "Test"]):
            subprocess.run([*git, *command], check=True)
        package = f"git+{checkout.as_uri()}"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, package], check=True)
    shutil.rmtree(checkout)
    empty.mkdir()
    installed = {"cwd": empty, "env": os.environ | {"PYTHONPATH": str(target)}, "text": True}
    where = "from riskbatch.files import bundled; print(bundled('db'))"
    assert subprocess.check_output([sys.executable, "-c", where], **installed).startswith(
        str(target)
    )
    pdf = subprocess.check_output([target / "bin" / "riskbatch", "demo"], **installed).strip()
    assert "Index options" in pdf_pages(pdf)[0]


@pytest.mark.parametrize("command", ["--help", "status"])
def test_quick_commands_import_nothing_heavy(site, command):
    site.backfill(-2)
    traced = [sys.executable, "-X", "importtime", *site.command(command)[1:]]
    imported = set(
        subprocess.run(traced, capture_output=True, text=True, check=True).stderr.split()
    )
    assert "click" in imported
    assert not imported & {"arch", "matplotlib", "weasyprint"}


def test_a_terminal_gets_a_progress_bar_and_a_log_gets_plain_lines(site):
    command = site.command("backfill", "--to", site.days[-1], "--from")
    assert (
        b"\x1b"
        not in subprocess.run([*command, site.days[-3]], capture_output=True, check=True).stderr
    )
    screen, terminal = pty.openpty()
    subprocess.run(
        [*command, site.days[-9]], stderr=terminal, check=True, env=os.environ | {"TERM": "xterm"}
    )
    assert b"Computing" in os.read(screen, 65536)


def test_settings_come_from_the_flag_then_the_variable_then_here(site, tmp_path):
    def status(*flag, cwd=tmp_path, **variables):
        command = [sys.executable, "-m", "riskbatch", *flag, "export", "prices"]
        return subprocess.run(
            command, cwd=cwd, env=os.environ | variables, capture_output=True
        ).returncode

    assert status(cwd=site.folder, RISKBATCH_CONFIG="absent.toml") == 2
    assert status(cwd=site.folder) == status(RISKBATCH_CONFIG=str(site.config)) == 0
    assert status("--config", site.config, RISKBATCH_CONFIG="absent.toml") == 0
