"""A document as a rectangle of text cells, before anything is known about what they mean."""

import csv
import gc
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import chain, islice

import numpy as np
import pandas as pd

from riskbatch.arrays import Cells, Ints
from riskbatch.errors import FileError, NoRowsError
from riskbatch.tables.cells.dates import looks_like_date
from riskbatch.tables.decode import decode
from riskbatch.tables.format import FileFormat
from riskbatch.tables.structured.frame import Frame
from riskbatch.tables.structured.headers import tidied
from riskbatch.tables.structured.json_tables import json_frame
from riskbatch.tables.structured.json_text import is_json
from riskbatch.tables.structured.parquet import is_parquet, parquet_frame
from riskbatch.tables.unpack import Document
from riskbatch.tables.vocabulary import is_known
from riskbatch.tables.workbook import read_sheets

_SEPARATORS = ("\t", ";", "|", ",", " ")
_SAMPLE_ROWS = 300
_FIRST_BLOCK_ROWS, _CELLS_A_BLOCK = 1000, 60_000
_LEADING_COLUMNS = 10
_MOST_CELLS = 100_000_000

# Rows of cells, and the line on which each starts.
_Block = tuple[Ints, list[list[str]]]


@dataclass(frozen=True)
class Grid:
    name: str
    stem: str
    # (rows, columns), padded with empty text.
    cells: Cells
    lines: Ints
    # How many cells each row had before padding.
    widths: Ints
    # Empty for a workbook, JSON and Parquet.
    separator: str = ""
    encoding: str = ""
    encoding_guessed: bool = False
    ends_mid_line: bool = False
    # JSON or Parquet: the first row is the header, and each of the others a record.
    structured: bool = False
    # Whether the vendor has taken splits out of the closes, but not dividends.
    split_adjusted: bool = False
    notes: tuple[str, ...] = ()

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
    """One grid for text, JSON or Parquet, or one for each visible sheet of a workbook."""
    if is_parquet(document.content):
        return [_structured_grid(document, parquet_frame(document), form)]
    if not document.is_workbook:
        return [_text_grid(document, form)]
    sheets = read_sheets(document, form.sheet)
    grids = []
    for title, rows in sheets.items():
        name = f"{document.name} (sheet {title})"
        stem = title if len(sheets) > 1 else document.stem
        grids.append(Grid(name, stem, *_rectangle(name, [(np.arange(1, len(rows) + 1), rows)])))
    return grids


def _text_grid(document: Document, form: FileFormat) -> Grid:
    name = document.name
    text, encoding, guessed = decode(name, document.content, form.encoding)
    if not re.search(r'[^\s,;|"]', text):
        raise NoRowsError(f"{name}: the file is empty; fill it or remove it")
    if is_json(text):
        grid = _structured_grid(document, json_frame(name, text, form), form)
        return replace(grid, encoding=encoding, encoding_guessed=guessed)
    _refuse_other_kinds(name, text[:2000].lstrip())
    declared = re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE)
    separator = form.separator or (declared[1] if declared else _find_separator(text))
    ends_mid_line = not text.endswith(("\n", "\r"))
    cells, lines, widths = _rectangle(name, _blocks(name, text, separator))
    return Grid(
        name, document.stem, cells, lines, widths, separator, encoding, guessed, ends_mid_line
    )


def _structured_grid(document: Document, frame: Frame, form: FileFormat) -> Grid:
    frame = tidied(document.name, frame, form)
    cells = np.full((len(frame.numbers) + 1, max(len(frame.headers), 1)), "", object)
    for at, (header, column) in enumerate(zip(frame.headers, frame.columns, strict=True)):
        cells[0, at], cells[1:, at] = header, column
    return Grid(
        f"{document.name} (records counted as lines)",
        document.stem,
        cells,
        np.append(0, frame.numbers),
        np.full(len(cells), cells.shape[1]),
        structured=True,
        split_adjusted=frame.split_adjusted,
        notes=tuple(frame.notes),
    )


def _refuse_other_kinds(name: str, start: str) -> None:
    if re.match(r"(?i)<(!doctype|!--|\?xml|html|head|body|table|div|h1|p>|title)", start):
        kind = "a web page or XML"
    elif re.search(r"[\0-\x08]", start) or start.startswith("%PDF"):
        kind = "binary data"
    else:
        return
    raise FileError(f"{name}: this is {kind}, not a table; supply CSV, Excel, JSON or Parquet")


def _blocks(name: str, text: str, separator: str) -> Iterator[_Block]:
    source = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8", newline="")
    lines = map(str.strip, source) if separator == " " else source
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    done, size = 0, _FIRST_BLOCK_ROWS
    while True:
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, size))
        except csv.Error:
            raise _open_quote(name, done + sum(map(_line_count, rows)) + 1) from None
        if not rows:
            return
        numbers = np.arange(done + 1, done + len(rows) + 1)
        if reader.line_num > numbers[-1]:
            spans = np.array([_line_count(row) for row in rows])
            numbers = done + 1 + np.cumsum(spans) - spans
            # A stray quote would swallow the rows after it without a sign.
            for index in np.flatnonzero(spans > 1):
                if _holds_dated_rows(rows[index], separator):
                    raise _open_quote(name, numbers[index])
        done, size = reader.line_num, max(_CELLS_A_BLOCK // max(len(rows[-1]), 1), 1)
        yield numbers, rows


def _line_count(row: list[str]) -> int:
    return 1 + len(re.findall(r"\r\n?|\n", " ".join(row)))


def _open_quote(name: str, line: int) -> FileError:
    return FileError(
        f"{name} line {line}: a quotation mark is never closed, or a cell is vast; mend that line"
    )


def _holds_dated_rows(row: list[str], separator: str) -> bool:
    later_lines = [line for cell in row for line in cell.splitlines()[1:]]
    parts = (line.split(separator) for line in later_lines if separator in line)
    return any(looks_like_date(part.strip('" ')) for cells in parts for part in cells)


def _find_separator(text: str) -> str:
    """The one under which most rows hold a date or a known header, in rows of one width."""
    return _separator_of(tuple(text[:200_000].splitlines()[:_SAMPLE_ROWS]))


@lru_cache(maxsize=1)
def _separator_of(sample: tuple[str, ...]) -> str:
    @cache
    def score(separator: str) -> tuple[int, int]:
        if not any(separator in line for line in sample):
            return 0, 0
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
    found, alike = score(best)
    return " " if alike < len(sample) / 2 and found * 2 < score(" ")[0] else best


def _rectangle(name: str, blocks: Iterable[_Block]) -> tuple[Cells, Ints, Ints]:
    parts, lines, widths = [], [], []
    total, widest = 0, 1
    # Millions of short-lived lists would set the collector off again and again.
    collecting = gc.isenabled()
    gc.disable()
    try:
        for numbers, rows in blocks:
            lines.append(numbers)
            widths.append(np.fromiter(map(len, rows), np.int64))
            total, widest = total + len(rows), max(widest, int(widths[-1].max()))
            if total * widest > _MOST_CELLS:
                raise FileError(f"{name}: more than {_MOST_CELLS:,} cells; split it")
            for short in np.flatnonzero(widths[-1] < widest):
                rows[short] += [""] * (widest - len(rows[short]))
            part = np.fromiter(chain.from_iterable(rows), object).reshape(len(rows), widest)
            for column in range(min(widest, _LEADING_COLUMNS)):
                _share_repeats(part[:, column])
            parts.append(part)
    finally:
        if collecting:
            gc.enable()
    cells, row = np.full((total, widest), "", object), 0
    for part in parts:
        cells[row : row + len(part), : part.shape[1]] = part
        row += len(part)
    return cells, np.concatenate(lines), np.concatenate(widths)


def _share_repeats(column: Cells) -> None:
    """Repeated dates and symbols become one object each, which saves most of the memory."""
    if len(set(column[:6000])) < 0.9 * len(column[:6000]):
        codes, distinct = pd.factorize(column)
        column[:] = distinct[codes]
