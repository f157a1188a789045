"""What one command took in: the record of its files, and what there is to say about them."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Self

from riskbatch.batch.loading.inbox import read_settled, signature
from riskbatch.config.site import Site
from riskbatch.errors import FileError, describe
from riskbatch.files import digest
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.marketdata.series import SPLIT
from riskbatch.store.changes import Change
from riskbatch.store.files import (
    REFUSED,
    REMARK,
    STATEMENTS,
    TRADE_LISTS,
    UNSTARTED,
    LoadedFile,
    add_file,
    add_note,
    last_load,
    last_loads,
)
from riskbatch.store.ledger import Ledger
from riskbatch.store.prices import StoredAction
from riskbatch.tables.format import FileFormat

log = logging.getLogger(__name__)

# Raise it when the reader learns to take more from a file, and loaded files are read once more.
_READER = 2
_KINDS = {Code.FILE_REFUSED: REFUSED, Code.FILE_REMARK: REMARK, Code.PORTFOLIO_MISSING: UNSTARTED}
_FORMAT_KEYS = set(FileFormat.model_fields)
# A file strange enough to trip the reader must cost only itself, not the night.
_READER_FAULTS = (ValueError, LookupError, ArithmeticError)


@dataclass(frozen=True)
class Incoming:
    label: str
    purpose: str
    content: bytes
    form: FileFormat
    signature: str = ""
    # Whether an earlier edition of the reader loaded it just as it is.
    read_before: bool = False
    # Whatever else its reading depends on.
    context: str = ""


@dataclass(frozen=True)
class InputChange:
    """Something dated in the past that has changed, in a series or in a portfolio's books."""

    # None leaves that end open.
    first: date | None
    last: date | None
    cause: str
    symbol: str | None = None
    portfolio: str | None = None
    # Where it is a split: its ratio before and after the change.
    splits: tuple[float, ...] = ()
    # Where it is the first word on a symbol's currency, which may only confirm what was assumed.
    first_currency: str | None = None
    is_event: bool = False

    @classmethod
    def of_action(cls, change: Change[StoredAction], cause: str) -> Self:
        row = change.new
        values = (one.value for one in (change.old, row) if one and row.kind == SPLIT)
        return cls(row.date, row.date, cause, row.symbol, splits=tuple(filter(None, values)))


@dataclass
class Intake:
    site: Site
    ledger: Ledger
    # Take nothing new: only read again what an earlier edition of the reader loaded.
    only_known: bool = False
    offline: bool = False
    loaded: int = 0
    # Each one's `symbol` is its file.
    findings: list[Finding] = field(default_factory=list)
    # The remarks that point to a fault in the set-up.
    warnings: list[str] = field(default_factory=list)
    changes: list[InputChange] = field(default_factory=list)
    # New or changed highs and lows. They outdate days only where a model reads them.
    bar_changes: list[InputChange] = field(default_factory=list)
    news: list[str] = field(default_factory=list)
    # Portfolios whose positions file was refused, with the reason.
    unreadable: dict[str, str] = field(default_factory=dict)
    # By purpose and path, where a purpose has many files.
    _loads: dict[str, dict[str, LoadedFile]] = field(default_factory=dict)

    @property
    def refusals(self) -> list[str]:
        return [one.message for one in self.findings if one.code is Code.FILE_REFUSED]

    def announce(self) -> None:
        """Log what was loaded. Call once it is committed, since until then it may be undone."""
        for line in self.news:
            log.info("%s", line)

    def remark(self, label: str, text: str) -> None:
        self.news.append(f"{label}: {text}")
        self.findings.append(Finding(Code.FILE_REMARK, f"{label}: {text}", label))

    def warn(self, label: str, text: str) -> None:
        self.remark(label, text)
        self.warnings.append(f"{label}: {text}")

    @contextmanager
    def attempt(self, label: str, portfolio: str | None = None) -> Iterator[None]:
        """A file loads whole or not at all, and a bad one doesn't stop the others."""
        try:
            with self.ledger.transaction():
                yield
        except (FileError, *_READER_FAULTS) as error:
            log.debug("Refused %s", label, exc_info=error)
            message = str(error) if isinstance(error, FileError) else f"{label}: {describe(error)}"
            self.findings.append(Finding(Code.FILE_REFUSED, message, label))
            if portfolio:
                self.unreadable[portfolio] = message

    def is_as_loaded(self, path: Path, purpose: str, context: str = "") -> bool:
        """By its size and times, and with the same settings."""
        last = self._load_of(path, purpose, context)
        return bool(
            last and last.reader == _READER and path.is_file() and last.signature == signature(path)
        )

    def if_changed(self, path: Path, purpose: str, context: str = "") -> Incoming | None:
        """The file, unless it was loaded just as it is."""
        if self.is_as_loaded(path, purpose, context) or (
            self.only_known and not self._load_of(path, purpose, context)
        ):
            return None
        label, form = self.site.label(path), self.site.format_of(path)
        content, settled = read_settled(self.site, path)
        return self.if_new(Incoming(label, purpose, content, form, settled, context=context))

    def if_new(self, incoming: Incoming) -> Incoming | None:
        """None if it holds nothing that hasn't been taken from it."""
        last = self._last_load(
            incoming.label, incoming.purpose, _format_digest(incoming.form, incoming.context)
        )
        if not last or last.sha256 != digest(incoming.content):
            return None if self.only_known else incoming
        return None if last.reader == _READER else replace(incoming, read_before=True)

    def record(self, incoming: Incoming) -> int:
        self.loaded += 1
        file = LoadedFile(
            path=incoming.label,
            purpose=incoming.purpose,
            sha256=digest(incoming.content),
            bytes=len(incoming.content),
            signature=incoming.signature,
            format_digest=_format_digest(incoming.form, incoming.context),
            reader=_READER,
        )
        return add_file(self.ledger, file)

    def store_notes(self, day: date | None, *, refusals: bool) -> None:
        """Keep the notes for the first report on or after `day`, or for the first of all."""
        for one in self.findings:
            if refusals or one.code is not Code.FILE_REFUSED:
                add_note(self.ledger, day, _KINDS[one.code], one.symbol, one.message)

    def _load_of(self, path: Path, purpose: str, context: str) -> LoadedFile | None:
        form = self.site.format_of(path)
        return self._last_load(self.site.label(path), purpose, _format_digest(form, context))

    def _last_load(self, label: str, purpose: str, format_digest: str) -> LoadedFile | None:
        if purpose.startswith((STATEMENTS, TRADE_LISTS)):
            # Years of nightly files are asked about, each once.
            if purpose not in self._loads:
                self._loads[purpose] = last_loads(self.ledger, purpose)
            last = self._loads[purpose].get(label)
        else:
            # A portfolio has one positions file at a time, whatever its path was before.
            last = last_load(self.ledger, purpose, label if purpose == "prices" else None)
        return last if last and last.format_digest == format_digest else None


def _format_digest(form: FileFormat, context: str) -> str:
    given = form.model_dump_json(include=_FORMAT_KEYS, exclude_defaults=True)
    return digest(given + context)[:16]
