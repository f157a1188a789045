"""A document as a rectangle of text cells, before anything is known about what they mean."""

import csv
import gc
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

import numpy as np
import pandas as pd

from riskbatch.arrays import Cells, Ints
from riskbatch.errors import FileError
from riskbatch.marketdata.reading.dates import looks_like_date
from riskbatch.marketdata.reading.decode import decode
from riskbatch.marketdata.reading.format import FileFormat
from riskbatch.marketdata.reading.unpack import Document
from riskbatch.marketdata.reading.vocabulary import is_known
from riskbatch.marketdata.reading.workbook import read_sheets

_SEPARATORS = ("\t", ";", "|", ",", " ")
_SAMPLE_ROWS = 300
_ROWS_A_BLOCK = 50_000
MOST_CELLS = 100_000_000


@dataclass(frozen=True)
class Grid:
    name: str
    stem: str
    # (rows, columns), padded with empty text.
    cells: Cells
    lines: Ints
    # How many cells each row had before padding.
    widths: Ints
    # Empty for a workbook.
    separator: str = ""
    encoding: str = ""
    encoding_guessed: bool = False
    ends_mid_line: bool = False

    def row(self, index: int) -> list[str]:
        return [cell.strip() for cell in self.cells[index]]

    def transposed(self) -> "Grid":
        rows, columns = self.cells.shape
        return replace(
            self,
            name=f"{self.name} (columns counted as lines)",
            cells=self.cells.T,
            lines=np.arange(1, columns + 1),
            widths=np.full(columns, rows),
            ends_mid_line=False,
        )


def read_grids(document: Document, form: FileFormat) -> list[Grid]:
    """One grid for a text file, or one for each visible sheet of a workbook."""
    if not document.is_workbook:
        return [_text_grid(document, form)]
    sheets = read_sheets(document, form.sheet)
    grids = []
    for title, rows in sheets.items():
        name = f"{document.name} (sheet {title})"
        stem = title if len(sheets) > 1 else document.stem
        grids.append(Grid(name, stem, *_rectangle(name, enumerate(rows, 1))))
    return grids


def _text_grid(document: Document, form: FileFormat) -> Grid:
    name = document.name
    text, encoding, guessed = decode(name, document.content, form.encoding)
    _refuse_other_kinds(name, text[:2000].lstrip())
    declared = re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE)
    separator = form.separator or (declared[1] if declared else _find_separator(text))
    ends_mid_line = not text.endswith(("\n", "\r"))
    cells, lines, widths = _rectangle(name, _rows(name, text, separator))
    return Grid(
        name, document.stem, cells, lines, widths, separator, encoding, guessed, ends_mid_line
    )


def _refuse_other_kinds(name: str, start: str) -> None:
    if not start:
        raise FileError(f"{name}: the file is empty; fill it or remove it")
    if re.match(r"(?i)<(!doctype|!--|\?xml|html|head|body|table|div|h1|p>|title)", start):
        kind = "a web page or XML"
    elif re.match(r'\{|\[\s*[{\["]', start):
        kind = "JSON"
    elif re.search(r"[\0-\x08]", start) or start.startswith("%PDF"):
        kind = "binary data"
    else:
        return
    raise FileError(f"{name}: this is {kind}, not a table; supply CSV or Excel")


def _rows(name: str, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    lines: Iterable[str] = io.TextIOWrapper(
        io.BytesIO(text.encode(errors="replace")), "utf-8", newline=""
    )
    if separator == " ":
        lines = map(str.strip, lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    line = 0
    try:
        for row in reader:
            # A stray quote would swallow the rows after it without a sign.
            if reader.line_num > line + 1 and _holds_dated_rows(row, separator):
                raise csv.Error("a quotation mark is never closed")
            yield line + 1, row
            line = reader.line_num
    except csv.Error as error:
        raise FileError(f"{name} line {line + 1}: {error}; mend the quotes on that line") from None


def _holds_dated_rows(row: list[str], separator: str) -> bool:
    later_lines = [line for cell in row for line in cell.splitlines()[1:]]
    parts = (line.split(separator) for line in later_lines if separator in line)
    return any(looks_like_date(part.strip('" ')) for cells in parts for part in cells)


def _find_separator(text: str) -> str:
    """The one under which most rows hold a date or a known header, in rows of one width."""
    sample = text[:200_000].splitlines()[:_SAMPLE_ROWS]

    def score(separator: str) -> tuple[int, int]:
        try:
            rows = [
                next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
                for line in sample
            ]
        except csv.Error:
            return 0, 0
        rows = [row for row in rows if len(row) > 1]
        dated = sum(any(looks_like_date(cell) for cell in row[:12]) for row in rows)
        named = max((sum(map(is_known, row[:30])) for row in rows[:30]), default=0)
        return dated + named, max(Counter(map(len, rows)).values(), default=0)

    best = max(_SEPARATORS[:-1], key=score)
    found, spaced = score(best)[0], score(" ")[0]
    return " " if found * 2 < spaced and score(best)[1] < len(sample) / 2 else best


def _rectangle(name: str, numbered: Iterable[tuple[int, list[str]]]) -> tuple[Cells, Ints, Ints]:
    numbered, blocks, lines, widths = iter(numbered), [], [], []
    total, widest = 0, 1
    # Millions of short-lived lists would set the collector off again and again.
    collecting = gc.isenabled()
    gc.disable()
    try:
        while block := list(islice(numbered, max(_ROWS_A_BLOCK // widest, 1000))):
            numbers, rows = zip(*block, strict=True)
            lines.append(np.array(numbers))
            widths.append(np.fromiter(map(len, rows), np.int64))
            total, widest = total + len(rows), max(widest, int(widths[-1].max()))
            if total * widest > MOST_CELLS:
                raise FileError(f"{name}: more than {MOST_CELLS:,} cells; split it")
            blocks.append([_shared(column) for column in zip_longest(*rows, fillvalue="")])
    finally:
        if collecting:
            gc.enable()
    cells, row = np.full((total, widest), "", object, order="F"), 0
    for columns, numbers_here in zip(blocks, lines, strict=True):
        for index, column in enumerate(columns):
            cells[row : row + len(column), index] = column
        row += len(numbers_here)
    return cells, np.concatenate(lines), np.concatenate(widths)


def _shared(column: tuple[str, ...]) -> Cells:
    """Repeated dates and symbols become one object each, which saves most of the memory."""
    cells = np.array(column, object)
    if len(set(column[:2000])) > 0.9 * len(column[:2000]):
        return cells
    codes, distinct = pd.factorize(cells)
    return np.asarray(distinct[codes])
