"""XML, without what would let a small file grow vast or read other files."""

import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from riskbatch.errors import FileError
from riskbatch.tables.decode import decode

_ROOT = re.compile(r"<(?:\w+:)?(edgarSubmission|FlexQueryResponse)\b")
_DEEPEST = 100


class _Builder(TreeBuilder):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name, self._depth = name, 0

    def doctype(self, *_: object) -> None:
        raise FileError(
            f"{self._name}: XML with a DOCTYPE or entities is not read; fetch it again as plain XML"
        )

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise FileError(f"{self._name}: the XML is nested too deeply to be a statement")
        return super().start(tag.rpartition("}")[2], attributes)

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(tag.rpartition("}")[2])


def parse_xml(name: str, content: bytes) -> Element | None:
    """Its tags lose their namespaces. None if it is of no standard that we know."""
    if not _ROOT.search(content[:20_000].replace(b"\0", b"").decode("latin-1")):
        return None
    text = decode(name, content)[0]
    # EDGAR wraps a filing in a text file.
    if "<XML>" in text[:20_000]:
        text = text.partition("<XML>")[2].partition("</XML>")[0]
    parser = XMLParser(target=_Builder(name))
    try:
        parser.feed(text.lstrip())
        root: Element = parser.close()
    except ParseError as error:
        raise FileError(
            f"{name}: the XML is damaged or cut short ({error}); fetch it again"
        ) from None
    return root


def number(name: str, what: str, text: str | None) -> float | None:
    if not text or text.strip().upper() in ("", "N/A", "XXXX", "-", "--"):
        return None
    if not re.fullmatch(r"[-+]?(\d[\d,]*\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", text.strip()):
        raise FileError(f"{name}: {what} is {text[:40]!r}, which is not a number; fetch it again")
    return float(text.replace(",", ""))
