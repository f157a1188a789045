"""`riskbatch init` and `riskbatch demo`."""

from datetime import date
from pathlib import Path

import click

from riskbatch.cli.common import (
    DAY,
    PATH,
    finish,
    riskbatch,
)


@riskbatch.command()
@click.argument("folder", metavar="DIR", type=PATH)
@click.option(
    "--positions",
    "statement",
    metavar="STATEMENT",
    type=PATH,
    help="Set it up from this statement, or list of trades.",
)
@click.option("--date", "day", type=DAY, help="The statement's day, where it doesn't say.")
@click.option("--currency", help="The portfolio's. Default: the statement's, else USD.")
def init(folder: Path, statement: Path | None, day: date | None, currency: str | None) -> None:
    """Write a commented starter site: settings, positions file, inbox."""
    from riskbatch.batch.setting_up.new_site import create_starter

    if statement:
        from riskbatch.batch.setting_up.from_statement import create_from_statement
        from riskbatch.currencies import currency_code

        if currency and not currency_code(currency):
            raise click.UsageError(f"--currency {currency!r} is none; write it like EUR")
        finish(create_from_statement(folder, statement, day, currency and currency_code(currency)))
    if day or currency:
        raise click.UsageError("--date and --currency need --positions")
    click.echo(f"Wrote {create_starter(folder)}")
    click.echo(
        f"Put price files in {folder / 'inbox'} and your book in {folder / 'positions.csv'}."
    )
    click.echo(f"Then, in {folder}: riskbatch check, and riskbatch run.")


@riskbatch.command()
@click.argument("folder", metavar="[DIR]", type=PATH, default="riskbatch-demo")
def demo(folder: Path) -> None:
    """Build a site on real prices, run a night of 2008, and print where the PDF is."""
    from riskbatch.batch.night.run import run_night
    from riskbatch.batch.setting_up.new_site import DEMO_DATE, create_demo

    finish(run_night(create_demo(folder), DEMO_DATE))
