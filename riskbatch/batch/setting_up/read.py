"""The read command: how a statement or a trade list is read, with no site."""

import json
from contextlib import suppress
from datetime import date
from pathlib import Path

from riskbatch.batch.outcome import Outcome
from riskbatch.batch.setting_up.showing import Shown
from riskbatch.config.schema import Prices
from riskbatch.errors import FileError, SettingsError
from riskbatch.files import write_whole
from riskbatch.statements.dating import UndatedError
from riskbatch.statements.entries import Reader
from riskbatch.statements.layout import Layout, load_layout
from riskbatch.statements.reading import File, proposed_layout, read_file
from riskbatch.tables.format import FileFormat
from riskbatch.tables.unpack import MEGABYTE, too_large

_WITH_NO_SITE = "With no site, any setting goes in a layout file, given with --layout"


def read(path: Path, layout: str | None, save: Path | None, *, as_json: bool) -> Outcome:
    outcome, given, file = Outcome(), Layout(), None
    if save and path.exists() and save.exists() and save.samefile(path):
        raise SettingsError(f"--save would overwrite {path}; give the layout a name of its own")
    try:
        given, file = load_layout(layout, Path(layout)) if layout else given, opened(path)
        shown = reading_of(file, given, "USD")
    except FileError as error:
        outcome.problems.append(f"{error}. {_WITH_NO_SITE}" if file else str(error))
        with suppress(FileError):
            if file and save:
                _save(save, proposed_layout(file, given), outcome)
        return outcome
    outcome.lines += (
        [json.dumps(shown.as_json(), indent=2, ensure_ascii=False)] if as_json else shown.as_text()
    )
    if save:
        _save(save, shown.found.layout, Outcome() if as_json else outcome)
    return outcome


def opened(path: Path) -> File:
    limit = Prices().max_file_mb
    if not path.is_file():
        raise SettingsError(f"{path}: no such file; give the statement that you downloaded")
    if path.stat().st_size > limit * MEGABYTE:
        raise too_large(str(path), limit)
    return File(path.name, path.read_bytes(), FileFormat(), limit)


def reading_of(file: File, given: Layout, currency: str) -> Shown:
    """One that has no date is read all the same."""
    try:
        return Shown(file.name, *read_file(file, Reader(None, currency, {}), None, given))
    except UndatedError:
        dated = File(file.name, file.content, FileFormat(date=date(2000, 1, 3)), file.limit_mb)
        found, proof = read_file(dated, Reader(None, currency, {}), None, given)
    found.notes.append(
        "it doesn't say what day it is of, so a site needs the date in its name, like 2024-06-28"
    )
    return Shown(file.name, found, proof, is_dated=False)


def _save(path: Path, layout: Layout, outcome: Outcome) -> None:
    write_whole(path, layout.as_toml().encode())
    outcome.lines.append(
        f'Wrote {path}. In a site, name it with layout = "{path.name}" under [[sources]].'
    )
