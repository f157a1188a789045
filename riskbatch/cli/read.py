"""`riskbatch read`."""

from pathlib import Path

import click

from riskbatch.cli.common import PATH, finish, json_flag, riskbatch


@riskbatch.command()
@click.argument("file", type=PATH)
@click.option("--layout", help="A layout file, or a built-in layout's name. Default: a proposal.")
@click.option("--save", type=PATH, help="Write the layout to this file.")
@json_flag
def read(file: Path, layout: str | None, save: Path | None, as_json: bool) -> None:
    """Show how a statement or a trade list is read, and the proof. It needs no site."""
    from riskbatch.batch.setting_up.read import read

    finish(read(file, layout, save, as_json=as_json))
