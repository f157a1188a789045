"""A layout: how one publisher's files are read, as a small TOML file that a user can correct."""

import tomllib
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import tomlkit
from pydantic import BaseModel, BeforeValidator, ConfigDict

from riskbatch.config.fields import OneOrMore
from riskbatch.config.toml_file import read_toml
from riskbatch.errors import FileError, SettingsError
from riskbatch.files import bundled
from riskbatch.market.keys import Currency
from riskbatch.statements.fields import NAMING, SIZING, Field
from riskbatch.tables.format import FileFormat
from riskbatch.validation import UnknownKeyError, validated
from riskbatch.words import suggestion

POSITIONS, TRADES = "positions", "trades"
# What `columns` under [[sources]] calls these fields.
ROLES = {"symbol": Field.TICKER, "close": Field.PRICE}
_HEADING = "A layout for riskbatch. The manual's page on statements explains each key."


class MisfitError(FileError):
    """A file that is not in the layout that it was to be read by."""


def _as_fields(given: object) -> object:
    if not isinstance(given, Mapping):
        return given
    for key in given.keys() - {*Field, *ROLES}:
        raise UnknownKeyError(key, Field)
    return {ROLES.get(key, key): headers for key, headers in given.items()}


class _Part(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Units(_Part):
    coupon: Literal["percent", "fraction"] | None = None
    price: Literal["pence", "fraction of face"] | None = None
    quantity: Literal["thousands"] | None = None
    value: Literal["thousands"] | None = None


class TableLayout(_Part):
    # Where each row says which section it is of.
    section: str | None = None
    # Each field's headers. A row takes the first of them that it fills.
    columns: Annotated[dict[Field, OneOrMore[str]], BeforeValidator(_as_fields)] = {}
    ignored: OneOrMore[str] = []
    # Unread, though they look like a side, a currency or the book's date.
    unsure: OneOrMore[str] = []

    @property
    def headers(self) -> set[str]:
        return {header for own in self.columns.values() for header in own}


class Layout(TableLayout, FileFormat):
    """The keys of `[[sources]]` mean the same here."""

    columns: Annotated[dict[Field, OneOrMore[str]], BeforeValidator(_as_fields)] = {}  # type: ignore[assignment]
    standard: Literal["n-port", "tpt", "flex"] | None = None
    hand_kept: bool = False
    # A built-in layout is that of any table with all these headers.
    recognised_by: OneOrMore[str] = []
    default_kind: Literal["share"] | None = None
    date_in: Literal["text", "file name"] | None = None
    date_after: str | None = None
    # That of the values, where the file doesn't say.
    currency: Currency | None = None
    totals: bool = True
    complete_weights: bool = False
    units: Units = Units()
    skip: dict[str, OneOrMore[str]] = {}
    sides: dict[str, Literal["long", "short"]] = {}
    kinds: dict[str, Literal["share", "bond", "option", "future", "cash", "unknown"]] = {}
    actions: dict[str, Literal["buy", "sell", "transfer", "close", "ignore"]] = {}
    # Any further tables, whose headers differ.
    tables: list[TableLayout] = []

    @property
    def is_whole(self) -> bool:
        """Any other only corrects a proposal."""
        named = self.columns.keys()
        return bool(self.standard or (named & {*NAMING} and named & {*SIZING}))

    def under(self, other: "Layout") -> Self:
        """With whatever `other` says. A header that it gives to one field leaves any other."""
        ours, theirs = (
            self.model_dump(exclude_none=True),
            other.model_dump(exclude_unset=True, exclude_none=True),
        )
        taken = {header.casefold() for header in (*other.headers, *other.ignored)}

        def left(headers: list[str]) -> list[str]:
            return [header for header in headers if header.casefold() not in taken]

        ours |= {key: left(ours[key]) for key in ("ignored", "unsure")}
        ours["columns"] = {key: left(own) for key, own in ours["columns"].items() if left(own)}
        for key, value in theirs.items():
            is_added = isinstance(value, dict) or key == "ignored"
            ours[key] = _joined(ours[key], value) if is_added else value
        return self.model_validate(ours)

    def form_under(self, settings: FileFormat) -> FileFormat:
        """How its cells are read. What `[[sources]]` says of a file comes first."""
        keys = FileFormat.model_fields.keys()
        own = self.model_dump(include=keys - {"columns"}, exclude_defaults=True)
        given = settings.model_dump(include=set(keys), exclude_defaults=True)
        symbols = {"symbols": self.symbols | settings.symbols}
        return FileFormat.model_validate(own | given | symbols)

    def as_roles(self) -> dict[str, str]:
        """For finding its header, where it names only some columns."""
        return {str(field): headers[0] for field, headers in self.columns.items()}

    def as_toml(self) -> str:
        keys = _plain(self.model_dump(exclude_defaults=True))
        first = {key: keys.pop(key) for key in ("holds", "standard") if key in keys}
        return f"# {_HEADING}\n{tomlkit.dumps(first | keys)}"


def _joined(ours: Any, theirs: Any) -> Any:
    return ours | theirs if isinstance(ours, dict) else [*ours, *theirs]


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _plain(one) for key, one in value.items()}
    if isinstance(value, list) and len(value) == 1 and isinstance(value[0], str):
        return value[0]
    return list(map(_plain, value)) if isinstance(value, list) else value


def column_names(headers: Sequence[str]) -> list[str]:
    """What a layout calls each: `Price`, `Price#2` for a second, `Price+1` for a blank after it."""
    names, seen, last, gap = [], Counter[str](), "", 0
    for place, written in enumerate(headers, 1):
        if header := " ".join(written.split()):
            seen[header.casefold()] += 1
            times = seen[header.casefold()]
            last, gap = header if times == 1 else f"{header}#{times}", 0
        else:
            gap += 1
        names.append(f"column {place}" if not last else f"{last}+{gap}" if gap else last)
    return names


@cache
def built_in() -> dict[str, Layout]:
    paths = sorted((bundled("config") / "layouts").glob("*.toml"))
    return {path.stem: validated(Layout, read_toml(path), f"{path}: ") for path in paths}


def layout_of_toml(text: str) -> Layout:
    return Layout.model_validate(tomllib.loads(text))


def load_layout(setting: str, path: Path) -> Layout:
    """`setting` is a built-in layout's name, or else what the user wrote for `path`."""
    if setting in built_in():
        return built_in()[setting]
    if not path.is_file():
        raise FileError(
            f"{path}: no such layout file, nor built-in layout; {suggestion(setting, built_in())}"
        )
    try:
        return validated(Layout, read_toml(path), f"{path}: ")
    except SettingsError as error:
        raise FileError(str(error)) from None
