"""From bytes to text."""

import codecs
import re

from riskbatch.errors import FileError
from riskbatch.tables.format import mend
from riskbatch.tables.vocabulary import is_known

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1254",
    "cp932",
    "gb18030",
    "cp949",
    "cp950",
    "latin-1",
)


def decode(name: str, content: bytes, encoding: str | None = None) -> tuple[str, str, bool]:
    """The text, its encoding, and whether that is only a guess.

    Among the legacy code pages, the one under which most headers are known words wins.
    """
    stated = next((codec for mark, codec in _MARKS if content.startswith(mark)), encoding)
    sample = content[:2000]
    if not stated and sample.count(0) > len(sample) / 4:
        stated = "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    try:
        return _cleaned(content.decode(stated or "utf-8")), stated or "utf-8", False
    except UnicodeDecodeError as error:
        if stated or _is_mostly_utf8(content):
            line = content[: error.start].count(b"\n") + 1
            raise FileError(
                f"{name} line {line}: not valid {stated or 'UTF-8'} text; save it as UTF-8, or "
                + mend(name, "encoding")
            ) from None
    ranked = sorted(_CODE_PAGES, key=lambda page: -_known_words(sample, page))
    page = next(page for page in ranked if _fits(content, page))
    guessed = _known_words(sample, page) == _known_words(sample, "ascii")
    return _cleaned(content.decode(page)), page, guessed


def _cleaned(text: str) -> str:
    # Joined files carry a byte-order mark in the middle; old DOS ones end with Ctrl-Z.
    return text.replace("\ufeff", "").rstrip("\x1a\0")


def _is_mostly_utf8(content: bytes) -> bool:
    """One stray byte must not turn every other accent into nonsense."""
    text = content.decode(errors="replace")
    return len(text) - len(text.encode("ascii", "ignore")) > 3 * text.count("\ufffd")


def _fits(content: bytes, page: str) -> bool:
    try:
        content.decode(page)
    except UnicodeError:
        return False
    return True


def _known_words(sample: bytes, page: str) -> int:
    cells = set(re.split(r'[,;\t|"\r\n]', sample.decode(page, "replace")))
    return sum(is_known(cell) for cell in cells if not cell.isascii() and "\ufffd" not in cell)
