"""The settings file as text and as TOML, within limits far above any real use."""

import logging
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from riskbatch.errors import FileError, SettingsError
from riskbatch.tables.decode import decode

log = logging.getLogger(__name__)

_MOST_MEGABYTES, _DEEPEST = 16, 20
# tomllib takes quadratic time over a key such as a.b.c.d...
_VAST_KEY = re.compile(r"""^[ \t\[]*(?:[\w"' -]{1,200}\.){200}""", re.MULTILINE)
# Within double quotes, a backslash that starts none of TOML's escapes.
_BAD_ESCAPE = re.compile(
    r'^[^#\'"\n]*"(?:[^"\\\n]|\\[\\"btnfr])*\\(?![\\"btnfr]|u[\da-fA-F]{4})', re.MULTILINE
)
# A word in a Western alphabet has the odd accent. Read as one, any other has little else.
_GARBLED = re.compile(r"[^\0-\x7f]{3}|(?<![A-Za-z])[^\0-\x7f]{2}(?![A-Za-z])")


def read_toml(file: Path) -> dict[str, Any]:
    too_deep = SettingsError(f"{file}: nested more than {_DEEPEST} deep; no setting is, so mend it")
    text, encoding, is_legacy = _text(file)
    try:
        if _VAST_KEY.search(text):
            raise too_deep
        settings = tomllib.loads(text)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        if _BAD_ESCAPE.search(text) and not is_legacy:
            advice = "write a Windows path with / or inside 'single quotes'"
        else:
            advice = 'mend that line; text goes in straight "quotes"' + ", in UTF-8" * is_legacy
        raise SettingsError(f"{file}: not valid TOML: {error}; {advice}") from None
    parts = list(_parts(settings))
    if max(depth for depth, _ in parts) > _DEEPEST:
        raise too_deep
    accented = [part for _, part in parts if isinstance(part, str) and not part.isascii()]
    for word in accented if is_legacy else ():
        if encoding != "cp1252" or _GARBLED.search(word):
            line = text[: max(text.find(word), 0)].count("\n") + 1
            raise SettingsError(
                f"{file} line {line}: not UTF-8, and would be read as {word[:40]!r}; "
                "save the file as UTF-8"
            )
    if is_legacy and accented:
        log.warning(
            "%s: not UTF-8, so read as Western text (%s); save it as UTF-8", file, accented[0]
        )
    return settings


def _text(file: Path) -> tuple[str, str, bool]:
    try:
        with file.open("rb") as opened:
            content = opened.read(_MOST_MEGABYTES * 2**20 + 1)
        if len(content) > _MOST_MEGABYTES * 2**20:
            raise SettingsError(
                f"{file}: larger than {_MOST_MEGABYTES} MB; move instruments to prices.instruments"
            )
        text, encoding, _ = decode(str(file), content)
    except FileNotFoundError:
        raise SettingsError(
            f"{file}: no such settings file; give --config PATH, "
            "or start a site with `riskbatch init DIR`"
        ) from None
    except OSError as error:
        raise SettingsError(f"{file}: {error.strerror}; give --config the settings file") from None
    except FileError:
        raise SettingsError(f"{file}: not readable as text; save it as UTF-8") from None
    return re.sub(r"\r\n?", "\n", text), encoding, not encoding.startswith("utf")


def _parts(settings: dict[str, Any]) -> Iterator[tuple[int, object]]:
    """Every key and value with its depth, without recursion."""
    pending: list[tuple[int, object]] = [(0, settings)]
    while pending:
        depth, part = pending.pop()
        yield depth, part
        if isinstance(part, dict | list):
            inner = [*part, *part.values()] if isinstance(part, dict) else part
            pending += [(depth + 1, one) for one in reversed(inner)]
