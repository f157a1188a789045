"""What a user may say about a file that doesn't say it for itself."""

import codecs
import datetime as dt
import json
import re
import unicodedata
from typing import Annotated, Literal
from zoneinfo import ZoneInfo

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, field_validator

Role = Literal[
    "date",
    "symbol",
    "close",
    "adjusted",
    "split",
    "dividend",
    "currency",
    "high",
    "low",
    "volume",
    "quantity",
    "value",
    "kind",
    "pnl",
    "side",
]
# A file may lack these, even where `columns` names them.
BAR_ROLES: tuple[Role, ...] = ("high", "low", "volume")
# Unless `columns` names them, dates are looked for no further to the right.
LEFT_COLUMNS = 16
# How the name of what has no file begins.
DOWNLOAD = "download from "


def _known_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(f"{name!r} is not a time zone; use a name such as Europe/London") from None
    return name


TimeZone = Annotated[str, AfterValidator(_known_zone)]


def _as_cells(given: object) -> list[str]:
    values = given if isinstance(given, list) else [given]
    if not values or not all(type(value) in (str, int) for value in values):
        raise ValueError('give a cell\'s text, such as "EQ", or a list of them')
    return [str(value).strip() for value in values]


class FileFormat(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    encoding: str | None = None
    separator: str | None = Field(default=None, min_length=1, max_length=1)
    decimal: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    date_format: str | None = None
    timezone: TimeZone | None = None
    sheet: str | None = None
    # Every column but the date is a symbol, whatever it is called.
    wide: bool = False
    # A header, or a column's number counted from 1.
    columns: dict[Role, str | int] = {}
    # By header, the cells that a row must have to be read.
    rows: dict[str, Annotated[list[str], BeforeValidator(_as_cells)]] = {}
    symbol: str | None = None
    symbols: dict[str, str] = {}
    adjusted: bool | None = None
    # The curve whose points it holds.
    curve: str | None = None
    # For a statement: its day; and what it lists, where that is in doubt.
    date: dt.date | None = None
    holds: Literal["positions", "trades"] | None = None

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str) -> str:
        try:
            codecs.lookup(name)
            "".encode(name)
        except LookupError:
            raise ValueError(f"{name!r} is not an encoding; use a name such as cp1250") from None
        return name

    def renames(self, written: str) -> bool:
        """Whether `symbols` has this text, which makes it a symbol whatever it looks like."""
        return unicodedata.normalize("NFKC", written) in self.symbols


def mend(file_name: str, setting: str) -> str:
    """How to give `setting` for one file."""
    if file_name.startswith(DOWNLOAD):
        return f"set {setting} beside its url under [[sources]]"
    # A file's name may have brackets too, but not after its ending.
    whole = re.sub(
        r"(\.\w{1,8}) \(.*| \((?:sheet |\w+ counted as ).*", lambda found: found[1] or "", file_name
    )
    name = json.dumps(whole.replace("\\", "/").rsplit("/", 1)[-1], ensure_ascii=False)
    return f"set {setting} under [[sources]] with files = {name}"


def teach(file_name: str, setting: str) -> str:
    """How to give a key that only a layout has."""
    named = mend(file_name, 'layout = "layout.toml"')
    return (
        f"put {setting} in its layout file. If it has none yet, write that in layout.toml and "
        f"{named}"
    )
