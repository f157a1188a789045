"""From JSON or JSON Lines to values, within limits."""

import json
import re
from typing import Any

from riskbatch.errors import FileError
from riskbatch.tables.structured.frame import refuse_vast

_START = re.compile(r'\s*(\{|\[\s*([{\["\]]|$))')
# An escaped backslash, a surrogate pair, or half of one, which can be neither stored nor printed.
# A last word or number, or a text that is never closed.
_UNFINISHED = re.compile(r'[\w.+\\-]*\s*|"(?:[^"\\]|\\.)*+\\?', re.DOTALL)
_ESCAPES = re.compile(r"(?i)(\\\\|\\ud[89ab]\w\w\\ud[c-f]\w\w)|\\ud[89a-f]\w\w")
_SPACE = re.compile(r"\s*")


class _RepeatedKeyError(Exception):
    pass


def is_json(text: str) -> bool:
    return _START.match(text) is not None


def too_deep(name: str) -> FileError:
    return FileError(f"{name}: the JSON is nested too deeply to be a table; supply plain records")


def parse_json(name: str, text: str) -> Any:
    """Several values in a row, as in JSON Lines, are a list."""
    refuse_vast(name, text.count(","))
    text = _ESCAPES.sub(lambda found: found[1] or r"\ufffd", text)
    decoder, values, at = json.JSONDecoder(object_pairs_hook=_unrepeated), [], 0
    try:
        while (space := _SPACE.match(text, at)) and space.end() < len(text):
            value, at = decoder.raw_decode(text, space.end())
            values.append(value)
    except json.JSONDecodeError as error:
        place = f"{name} line {error.lineno}, character {error.colno}"
        if _UNFINISHED.fullmatch(text, error.pos):
            raise FileError(
                f"{place}: the JSON is cut short; let it finish copying, or fetch it again"
            ) from None
        raise FileError(f"{place}: not valid JSON ({error.msg}); mend it there") from None
    except _RepeatedKeyError as error:
        raise FileError(
            f"{name}: one JSON object has two values for {str(error)[:40]!r}; keep one of them"
        ) from None
    except RecursionError:
        raise too_deep(name) from None
    except ValueError:
        raise FileError(f"{name}: the JSON holds a number too long to read; correct it") from None
    return values[0] if len(values) == 1 else values


def _unrepeated(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Python would keep the last of two closes for one date, with no sign."""
    found = dict(pairs)
    if len(found) < len(pairs):
        for key, value in pairs:
            if value is not found[key] and value != found[key]:
                raise _RepeatedKeyError(key)
    return found
