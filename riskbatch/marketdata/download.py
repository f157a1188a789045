"""Fetching a price file over HTTP(S). No message here holds the address, which may hold a token."""

import http.client
import time
import urllib.error
import urllib.request
from email.message import Message
from email.utils import parsedate_to_datetime
from typing import IO
from urllib.parse import urlsplit

from riskbatch import clock
from riskbatch.errors import FileError, NoRowsError
from riskbatch.tables.unpack import MEGABYTE, too_large

_PASSING_FAULTS = (408, 425, 429, 500, 502, 503, 504)
_ABSENT = (404, 410)
_LONGEST_WAIT = 120


class _SameHostRedirects(urllib.request.HTTPRedirectHandler):
    """Headers may hold the token, so they don't follow a redirect to another place."""

    def redirect_request(
        self,
        req: urllib.request.Request,
        fp: IO[bytes],
        code: int,
        msg: str,
        headers: http.client.HTTPMessage,
        newurl: str,
    ) -> urllib.request.Request | None:
        origin, target = urlsplit(req.full_url), urlsplit(newurl)
        if target.scheme not in ("https", origin.scheme):
            return None
        redirected = super().redirect_request(req, fp, code, msg, headers, newurl)
        if redirected and origin[:2] != target[:2]:
            redirected.headers.clear()
        return redirected


def download(
    name: str, url: str, headers: dict[str, str], timeout: float, retries: int, limit_mb: int
) -> bytes:
    for attempt in range(retries + 1):
        wait: float = 2**attempt
        kind: type[FileError] = FileError
        try:
            return _fetch(name, url, headers, timeout, limit_mb)
        except urllib.error.HTTPError as error:
            error.close()
            problem = f"the server answered HTTP {error.code}"
            wait = _retry_after(error.headers, wait)
            kind = NoRowsError if error.code in _ABSENT else FileError
            if error.code not in _PASSING_FAULTS or wait > _LONGEST_WAIT:
                break
        except (ValueError, http.client.InvalidURL):
            problem = "the address or a header is malformed"
            break
        except (OSError, http.client.HTTPException) as error:
            cause = getattr(error, "reason", error)
            problem = (
                f"the download failed ({getattr(cause, 'strerror', None) or type(cause).__name__})"
            )
        if attempt < retries:
            time.sleep(wait)
    raise kind(f"{name}: {problem}; check the source's url and token, or try again later")


def _fetch(name: str, url: str, headers: dict[str, str], timeout: float, limit_mb: int) -> bytes:
    request = urllib.request.Request(url, headers={"User-Agent": "riskbatch", **headers})
    # A socket's time-out restarts with every byte, so a trickle needs a deadline of its own.
    deadline, content = time.monotonic() + timeout, bytearray()
    with urllib.request.build_opener(_SameHostRedirects).open(request, timeout=timeout) as response:
        promised = response.length or 0
        while promised <= limit_mb * MEGABYTE >= len(content) and (
            chunk := response.read1(MEGABYTE)
        ):
            content += chunk
            if time.monotonic() > deadline:
                raise TimeoutError
    if max(promised, len(content)) > limit_mb * MEGABYTE:
        raise too_large(name, limit_mb)
    if len(content) < promised:
        raise http.client.IncompleteRead(b"")
    return bytes(content)


def _retry_after(headers: Message, default: float) -> float:
    asked = headers.get("Retry-After", "").strip()
    try:
        if asked.isdigit():
            return float(asked)
        return max((parsedate_to_datetime(asked) - clock.now()).total_seconds(), 0)
    except (ValueError, TypeError):
        return default
