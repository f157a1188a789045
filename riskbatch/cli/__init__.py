"""The command line. Each command imports what it needs as it runs, so that `--help` is instant."""

import os

from riskbatch.cli import looking, running
from riskbatch.cli.common import riskbatch

__all__ = ["looking", "main", "running"]


def main() -> None:
    # Work is spread over processes, and numpy reads these only as it loads.
    for library in ("OPENBLAS", "OMP", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    riskbatch(prog_name="riskbatch")
