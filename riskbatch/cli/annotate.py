"""`riskbatch annotate` and `riskbatch acknowledge`."""

from datetime import date

import click

from riskbatch.cli.common import (
    DAY,
    finish,
    riskbatch,
    site,
)


@riskbatch.command()
@click.argument("comment")
@click.option("--date", "day", type=DAY, required=True, help="The day of the exception.")
@click.option("--portfolio", help="Needed where there are several.")
@click.option("--author", help="Default: your login name.")
def annotate(comment: str, day: date, portfolio: str | None, author: str | None) -> None:
    """Add a comment to a day, for the exception log."""
    from riskbatch.batch.audit.annotate import annotate

    finish(annotate(site(), day, portfolio, comment, author))


@riskbatch.command()
@click.argument("symbol", required=False)
@click.option("--reason", required=True, help="Why; kept in the ledger, and shown in the report.")
@click.option("--code", help="Accept the standing finding with this code.")
@click.option("--portfolio", help="Default: every one that has the finding.")
@click.option("--withdraw", "is_withdrawal", is_flag=True, help="End the acceptance of --code.")
@click.option("--date", "day", type=DAY, help="Only the jump of this day.")
@click.option("--author", help="Default: your login name.")
def acknowledge(
    symbol: str | None,
    reason: str,
    code: str | None,
    portfolio: str | None,
    is_withdrawal: bool,
    day: date | None,
    author: str | None,
) -> None:
    """Vouch for data that is in doubt, or accept a standing finding.

    With SYMBOL, which may be a pattern, a suspected split, change of unit or currency leaves page
    one. With --code, a finding such as credit-not-modelled becomes an accepted risk.
    """
    from riskbatch.batch.audit.acknowledge import Choice, acknowledge, withdraw

    choice = Choice(symbol, day, code, portfolio)
    finish((withdraw if is_withdrawal else acknowledge)(site(), choice, reason, author))
