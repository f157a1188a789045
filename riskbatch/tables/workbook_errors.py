"""A workbook's error cells, which the library that reads it hands over as empty."""

import io
import re
import struct
import zipfile
from collections.abc import Iterator

import numpy as np

XLSX_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
_ERROR_TYPE = re.compile(rb"""(<(?:\w+:)?c\s[^>]*?\bt=)["']e["']""")
_XLS_ERRORS = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}
_FORMULA, _END, _SHEET, _BOOLEAN_OR_ERROR, _BEGIN = 0x06, 0x0A, 0x85, 0x205, 0x809
_SMALL_STREAM, _SMALL_SECTOR, _ENTRY = 4096, 64, 128


def with_errors_as_text(xlsx: bytes) -> bytes:
    """The same workbook, with each error cell marked as holding text."""
    archive = zipfile.ZipFile(io.BytesIO(xlsx))
    changed = {}
    for member in filter(XLSX_SHEET.fullmatch, archive.namelist()):
        sheet = archive.read(member)
        if b't="e"' in sheet or b"t='e'" in sheet:
            changed[member] = _ERROR_TYPE.sub(rb'\1"str"', sheet)
    if not changed:
        return xlsx
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as out:
        for member in dict.fromkeys(archive.namelist()):
            out.writestr(member, changed.get(member) or archive.read(member))
    return copy.getvalue()


def xls_errors(xls: bytes) -> list[dict[tuple[int, int], str]]:
    """For each sheet of an old workbook, in order, its errors by row and column."""
    stream = _workbook_stream(xls)
    starts = [struct.unpack_from("<I", data)[0] for data in _records(stream, 0, _SHEET)]
    sheets = []
    for start in starts:
        errors = {}
        for data in _records(stream, start, _FORMULA, _BOOLEAN_OR_ERROR):
            if len(data) == 8 and data[7] == 1:
                code = data[6]
            elif data[12:14] == b"\xff\xff" and data[6] == 2:
                code = data[8]
            else:
                continue
            row, column = struct.unpack_from("<HH", data)
            errors[row, column] = _XLS_ERRORS.get(code, "#ERROR!")
        sheets.append(errors)
    return sheets


def _records(stream: bytes, at: int, *wanted: int) -> Iterator[bytes]:
    """Those of one sheet. A chart on it has a beginning and an end of its own."""
    depth = 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if kind in wanted and depth == 1:
            yield stream[at + 4 : at + 4 + size]
        at += 4 + size


def _workbook_stream(xls: bytes) -> bytes:
    """An xls file is a small file system, whose files are chains of sectors."""
    size = 1 << xls[30]
    sectors = xls[size:]
    directory_at, small_table_at, more_at = struct.unpack_from("<i8xi4xi", xls, 48)
    table_sectors = _numbers(xls[76:512])
    for _ in range(len(sectors) // size):
        if more_at < 0:
            break
        *listed, more_at = _numbers(sectors[more_at * size : (more_at + 1) * size])
        table_sectors += listed
    used = [at for at in table_sectors if at >= 0][: len(sectors) // size]
    table = _numbers(b"".join(sectors[at * size : (at + 1) * size] for at in used))
    directory = _chain(sectors, size, table, directory_at)
    entries = {}
    for at in range(0, len(directory), _ENTRY):
        name = directory[at : at + 64].decode("utf-16-le", "replace").split("\0")[0]
        entries[name.lower() if at else "root"] = struct.unpack_from("<iI", directory, at + 116)
    start, length = entries.get("workbook") or entries["book"]
    if length >= _SMALL_STREAM:
        return _chain(sectors, size, table, start)[:length]
    small_table = _numbers(_chain(sectors, size, table, small_table_at))
    small_sectors = _chain(sectors, size, table, entries["root"][0])
    return _chain(small_sectors, _SMALL_SECTOR, small_table, start)[:length]


def _chain(sectors: bytes, size: int, following: list[int], at: int) -> bytes:
    parts: dict[int, bytes] = {}
    while 0 <= at < len(following) and at not in parts:
        parts[at] = sectors[at * size : (at + 1) * size]
        at = following[at]
    return b"".join(parts.values())


def _numbers(data: bytes) -> list[int]:
    numbers: list[int] = np.frombuffer(data, "<i4", len(data) // 4).tolist()
    return numbers
