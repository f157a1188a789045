"""A settings file, loaded and checked, and the places that it names."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from riskbatch.config.limits import check_limits
from riskbatch.config.schema import Settings
from riskbatch.config.toml_file import read_toml
from riskbatch.errors import SettingsError
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.marketdata.calendar import DATA, WEEKDAYS, exchange_codes
from riskbatch.tables.format import FileFormat
from riskbatch.validation import validated
from riskbatch.words import suggestion

# Addresses and headers may hold secrets, and no number depends on them.
_NOT_RECORDED: Any = {"schedule": {"heartbeat_url"}, "sources": True}


@dataclass(frozen=True)
class Site:
    file: Path
    settings: Settings

    def path(self, setting: str) -> Path:
        return self.file.parent / Path(setting).expanduser()

    @property
    def database(self) -> Path:
        return self.path(self.settings.database.path)

    @property
    def reports(self) -> Path:
        return self.path(self.settings.report.folder)

    def label(self, path: Path) -> str:
        """A file's name in messages and in the ledger: relative where it lies inside the site."""
        whole = Path(os.path.normpath(path.absolute()))
        inside = whole.is_relative_to(self.file.parent)
        name = (whole.relative_to(self.file.parent) if inside else whole).as_posix()
        return name.encode(errors="backslashreplace").decode()

    def format_of(self, path: Path) -> FileFormat:
        """That of the first source that matches, with any that names it, and the first curve."""
        names = (path.name, self.label(path), self.label(path).partition("/")[2])

        def matches(pattern: str | None, names: Sequence[str]) -> bool:
            return bool(pattern and any(n == pattern or fnmatchcase(n, pattern) for n in names))

        sources = (one for one in self.settings.sources if matches(one.files, names[:2]))
        form: FileFormat = next(sources, FileFormat())
        # A refusal asks for an entry that names the file, and that may come after a pattern's.
        for own in (one for one in sources if one.files in names[:2]):
            form = form.model_copy(update=own.model_dump(exclude_unset=True))
        for curve, terms in () if form.curve else self.settings.curves.items():
            patterns = [terms.files] if isinstance(terms.files, str) else terms.files
            if any(matches(pattern, names) for pattern in patterns):
                return form.model_copy(update={"curve": curve})
        return form


def load_site(file: Path) -> Site:
    file = Path(os.path.normpath(file.absolute()))
    place = f"{file}: "
    settings = validated(Settings, read_toml(file), place)
    check_limits(settings, place)
    for name in settings.models:
        settings.model(name, f"{place}models.{name}: ")
    for name in (settings.calendar.name, *settings.calendar.exchange_closures):
        _check_calendar(name, f"{place}calendar: ")
    for name, curve in settings.curves.items():
        _check_calendar(curve.calendar or DATA, f"{place}curves.{name}.calendar: ")
    check_instruments(settings.instruments, place)
    if settings.email.host and not (
        settings.email.to or settings.email.alerts or any(d.to for d in settings.desks)
    ):
        raise SettingsError(f"{place}email has a host and nobody to mail; add to = [...]")
    return Site(file, settings)


def check_instruments(instruments: Mapping[str, Terms], place: str) -> None:
    for symbol, terms in instruments.items():
        if terms.calendar:
            _check_calendar(terms.calendar, f"{place}instruments.{symbol}.calendar: ")
        underlying = instruments.get(name := terms.derived_from or "", SHARE)
        if name and underlying.price_series(name) != name:
            kind = "an option" if underlying.derived_from else f'of kind "{underlying.kind}"'
            raise SettingsError(
                f"{place}the underlying of {symbol} is {kind}; name a share or future"
            )


def as_record(settings: Settings) -> str:
    """The settings as the ledger keeps them, with every default spelt out."""
    record = settings.model_dump(mode="json", by_alias=True, exclude=_NOT_RECORDED)
    record["models"] = {name: settings.model(name).definition for name in settings.risk.models}
    return json.dumps(record)


def from_record(record: str) -> Settings:
    return Settings.model_validate(json.loads(record))


def _check_calendar(name: str, place: str) -> None:
    if name not in (DATA, WEEKDAYS) and name not in (codes := exchange_codes()):
        advice = suggestion(name, [DATA, WEEKDAYS, *codes], otherwise='use a code such as "XNYS"')
        raise SettingsError(f"{place}there is no calendar {name!r}; {advice}")
