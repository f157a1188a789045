"""A vendor's error or rate limit, sent as JSON in place of the data."""

import re
from typing import Any

from riskbatch.errors import FileError
from riskbatch.tables.vocabulary import normalised

_ERRORS = {"error", "errors", "error message", "error msg", "fault", "exception", "quandl error"}
_REMARKS = {"message", "msg", "errmsg", "note", "information", "detail", "info", "reason"}
_STATUSES = {"status", "s", "code", "status code", "error code", "success", "ok"}
_FAILED = re.compile(
    r"(?i)error|fail\w*|false|not.authori[sz]ed|unauthori[sz]ed|forbidden|[45]\d\d"
)
_ALL_IS_WELL = re.compile(r"(?i)(ok|success(ful)?|none|0|no (data|results?)( found)?)\.?")
_PLAIN_WORD = re.compile(
    r"[A-Z]?[a-z]{1,14}(['’/_-][a-z]{1,14})*|[A-Z]{1,5}|[A-Z]{1,10}(_[A-Z]{1,10})+|\d{1,4}"
    r"|\d{4}-\d\d-\d\d|"
)
_AFTER_KEY = re.compile(
    r"(?i)((?:key|token|secret|password|bearer)(?:\s+as\s+|\s*[:=]\s*|\s+(?=['\"])"
    r"|\s+(?=\S+\s+(?:is|was|has)\b)))\S+"
)
_LONGEST_QUOTE = 300


def refuse_error(name: str, envelope: dict[str, Any]) -> None:
    """Data beside a stated failure may be only a part of it."""
    for key, value in envelope.items():
        label = normalised(key)
        is_error = label in _ERRORS and value and not _ALL_IS_WELL.fullmatch(str(value))
        is_status = label in _STATUSES and isinstance(value, (str, int))
        if is_error or (is_status and _FAILED.fullmatch(str(value))):
            raise _refusal(name, _said(envelope, _ERRORS | _REMARKS) or f"{label} {value}")


def refuse_remark(name: str, envelope: dict[str, Any]) -> None:
    """Where there are no rows, a remark is why: that is no holiday."""
    refuse_error(name, envelope)
    if (said := _said(envelope, _REMARKS)) and not _ALL_IS_WELL.fullmatch(said):
        raise _refusal(name, said)


def _said(envelope: dict[str, Any], labels: set[str]) -> str:
    return _words([value for key, value in envelope.items() if normalised(key) in labels])


def _words(value: Any, depth: int = 0) -> str:
    if isinstance(value, (dict, list)) and depth < 4:
        parts = value.values() if isinstance(value, dict) else value
        return ": ".join(filter(None, (_words(part, depth + 1) for part in parts)))
    return value if isinstance(value, str) else ""


def _refusal(name: str, said: str) -> FileError:
    return FileError(
        f'{name}: holds a message in place of data: "{_without_secrets(said)}"; '
        "check the source's url, token and limits, and fetch it again"
    )


def _without_secrets(said: str) -> str:
    """Vendors quote the token back, and a saved file's is unknown. So only plain words are kept."""
    words = _AFTER_KEY.sub(r"\1***", said[: 4 * _LONGEST_QUOTE]).split()
    kept = [word if _PLAIN_WORD.fullmatch(word.strip(".,:;!?()'\"")) else "***" for word in words]
    return " ".join(kept)[:_LONGEST_QUOTE]
