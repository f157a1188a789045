"""`riskbatch ingest`."""

from pathlib import Path

import click

from riskbatch.cli.common import (
    PATH,
    finish,
    riskbatch,
    site,
)


@riskbatch.command()
@click.argument("files", metavar="[FILE]...", nargs=-1, type=PATH)
@click.option(
    "--symbol", help="The symbol of a single series. Default: its own, else the file's stem."
)
@click.option(
    "--date-order", type=click.Choice(["dmy", "mdy", "ymd"]), help="Where dates are ambiguous."
)
@click.option("--decimal", type=click.Choice([".", ","]), help="Where numbers are ambiguous.")
@click.option("--correction", is_flag=True, help="Take a re-scaled history as a correction.")
@click.option(
    "--dry-run", is_flag=True, help="Show how each file would be read, and store nothing."
)
@click.option("--accept", is_flag=True, help="Take a statement that doesn't follow from the last.")
@click.option("--withdraw", is_flag=True, help="Take back a statement or a trade list.")
@click.option("--reason", default="", help="Why, for --accept and --withdraw.")
def ingest(
    files: tuple[Path, ...],
    correction: bool,
    dry_run: bool,
    accept: bool,
    withdraw: bool,
    reason: str,
    **form: str | None,
) -> None:
    """Load price files; with none, the configured sources and tables."""
    from riskbatch.batch.ingest import ingest, rule

    if accept or withdraw or reason:
        if accept == withdraw or not (files and reason.strip()) or correction or any(form.values()):
            raise click.UsageError("give a FILE, either --accept or --withdraw, and --reason")
        finish(rule(site(), files, reason, is_accepted=accept, dry_run=dry_run))
    overrides = {name: value for name, value in form.items() if value}
    if (overrides or correction) and not files:
        raise click.UsageError("--symbol, --date-order, --decimal and --correction need a FILE")
    finish(ingest(site(), files, overrides, dry_run=dry_run, correction=correction))
