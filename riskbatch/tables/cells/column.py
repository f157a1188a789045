"""One column of a table, able to say where each of its cells came from."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from riskbatch.arrays import Cells, Ints
from riskbatch.errors import FileError
from riskbatch.tables.cells.cell_errors import is_broken

SPREADSHEET_ERROR = "is a spreadsheet error; mend that cell and save the file again"
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060"))


def trimmed(cell: str) -> str:
    """Without outer spaces, invisible marks, or the ="..." that keeps Excel from reading it."""
    text = cell.translate(_INVISIBLE).strip()
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


@dataclass(frozen=True)
class Column:
    file: str
    header: str
    cells: Cells
    lines: Ints

    def distinct(self) -> tuple[Ints, list[str]]:
        """Each row's index into the column's distinct texts, and those texts."""
        codes, raw = pd.factorize(self.cells)
        merged, texts = pd.factorize(np.array([trimmed(cell) for cell in raw], object))
        return merged[codes], texts.tolist()

    def texts(self) -> list[str]:
        """Every cell, for use as a name or a word; so a spreadsheet error is refused."""
        texts = [trimmed(cell) for cell in self.cells]
        if broken := [text for text in set(texts) if is_broken(text)]:
            raise self.error(min(map(texts.index, broken)), SPREADSHEET_ERROR)
        return texts

    def error(self, row: int, problem: str) -> FileError:
        cell = trimmed(self.cells[row])
        problem = SPREADSHEET_ERROR if is_broken(cell) else problem
        shown = repr(cell[:60]) if cell else "an empty cell"
        where = f", column {self.header[:40]}" if self.header else ""
        line = f" line {self.lines[row]}" if self.lines[row] else ""
        return FileError(f"{self.file}{line}{where}: {shown} {problem}")
