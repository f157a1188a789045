"""Excel and OpenDocument sheets as rows of text."""

import io
import re
import struct
import zipfile
import zlib
from datetime import datetime, time

from riskbatch.errors import FileError, NoRowsError
from riskbatch.tables.unpack import Document
from riskbatch.tables.workbook_errors import XLSX_SHEET, with_errors_as_text, xls_errors

_MOST_CELLS = 30_000_000
_DAMAGE = (LookupError, ValueError, struct.error, zipfile.BadZipFile, zlib.error)


def read_sheets(document: Document, wanted: str | None) -> dict[str, list[list[str]]]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    _refuse_vast_sheets(document)
    is_xls = not document.content.startswith(b"PK")
    try:
        content = document.content if is_xls else with_errors_as_text(document.content)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        titles = [s.name for s in workbook.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        if wanted and wanted not in workbook.sheet_names:
            raise FileError(f"{document.name}: no sheet {wanted!r}; it has {', '.join(titles)}")
        sheets = {
            title: workbook.get_sheet_by_name(title).to_python(skip_empty_area=False)
            for title in ([wanted] if wanted else titles)
        }
        errors = dict(zip(workbook.sheet_names, xls_errors(content), strict=True)) if is_xls else {}
        for title, rows in sheets.items():
            for (row, column), text in errors.get(title, {}).items():
                rows[row][column] = text
    except BaseException as error:
        # A damaged workbook can make the Rust reader panic, which is not an Exception.
        panicked = type(error).__name__ == "PanicException"
        if not (panicked or isinstance(error, (CalamineError, *_DAMAGE))):
            raise
        raise FileError(
            f"{document.name}: not a readable workbook ({error}); save it again with no password"
        ) from None
    filled = {
        title: [list(map(_text, row)) for row in rows] for title, rows in sheets.items() if rows
    }
    if not filled:
        raise NoRowsError(f"{document.name}: the workbook is empty; fill it or remove it")
    return filled


def _text(cell: object) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        # A true number is never in doubt, so it must not be spelt like "1.234".
        return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return str(cell)


def _refuse_vast_sheets(document: Document) -> None:
    """One stray cell far from the rest makes the reader allocate everything in between."""
    if not document.content.startswith(b"PK"):
        return
    archive = zipfile.ZipFile(io.BytesIO(document.content))
    for member in archive.namelist():
        if XLSX_SHEET.fullmatch(member):
            try:
                sheet = archive.read(member)
            except Exception:
                raise FileError(
                    f"{document.name}: the workbook is damaged; save it again"
                ) from None
            rows = max(
                map(int, re.findall(rb'<(?:\w+:)?row [^>]*?r="(\d+)"[^>/]*>', sheet)), default=0
            )
            letters = set(re.findall(rb' r="([A-Z]+)\d+"[^>/]*>', sheet))
            columns = max(
                (sum((c - 64) * 26**i for i, c in enumerate(n[::-1])) for n in letters), default=0
            )
            if rows * columns > _MOST_CELLS:
                raise FileError(
                    f"{document.name}: a sheet spans more than {_MOST_CELLS:,} cells; delete stray "
                    "cells far from the table, or save it as CSV"
                )
