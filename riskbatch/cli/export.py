"""`riskbatch export`."""

import sys
from datetime import date

import click

from riskbatch.cli.common import date_range, require_order, riskbatch, site


@riskbatch.command()
@click.argument("table")
@date_range(required=False)
@click.option(
    "--format", "form", type=click.Choice(["csv", "json"]), default="csv", help="Default: csv."
)
@click.option("--all-revisions", is_flag=True, help="Add superseded rows, with when and why.")
def export(
    table: str, first: date | None, last: date | None, form: str, all_revisions: bool
) -> None:
    """Print a table on standard output.

    TABLE is one of: prices, bars, actions, positions, forecasts, pnl, backtest, tests,
    distribution, exceptions, capital, desk-test, fund, limit-checks, frtb, days, limits,
    contributions, valuations, sensitivities, breakdown, pnl-explain, coverage, liquidity,
    var-changes, stress, findings, checks, notes, comments, acknowledgements, outdated, runs, files,
    outbox.
    """
    from riskbatch.batch.session import reading
    from riskbatch.report.exports import export_rows, write_csv, write_json

    require_order(first, last)
    with reading(site()) as ledger:
        names, rows = export_rows(ledger, table, first, last, all_revisions)
        (write_csv if form == "csv" else write_json)(names, rows, sys.stdout)
        sys.stdout.flush()
