"""Parquet, through pyarrow, which is an extra."""

import io
import re
from datetime import datetime, time
from typing import Any

import numpy as np

from riskbatch.arrays import Cells
from riskbatch.errors import FileError, NoRowsError
from riskbatch.tables.structured.frame import INDEX, Frame, as_cells, refuse_vast
from riskbatch.tables.unpack import MEGABYTE, Document, too_large

_MARK = b"PAR1"


def is_parquet(content: bytes) -> bool:
    # A text file may start with a ticker such as PAR1.
    return content.startswith(_MARK) and (content.endswith(b"\0" + _MARK) or b"\0" in content[:200])


def parquet_frame(document: Document) -> Frame:
    name = document.name
    try:
        import pyarrow
    except ImportError:
        raise FileError(
            f'{name}: Parquet needs pyarrow; install riskbatch with its "parquet" extra: '
            'pip install "riskbatch[parquet]"'
        ) from None
    try:
        return _frame(name, _table(document))
    except (pyarrow.ArrowException, OSError, ValueError, LookupError, OverflowError) as error:
        cause = str(error).partition("\n")[0][:120]
        raise FileError(
            f"{name}: the Parquet file is damaged or cut short ({cause}); fetch it again"
        ) from None


def _table(document: Document) -> Any:
    from pyarrow.parquet import ParquetFile

    metadata = ParquetFile(io.BytesIO(document.content)).metadata
    groups = [metadata.row_group(at) for at in range(metadata.num_row_groups)]
    if sum(group.total_byte_size for group in groups) > document.limit_mb * MEGABYTE:
        raise too_large(document.name, document.limit_mb)
    # Not counted by column chunk: pyarrow aborts the process on a damaged one's metadata.
    refuse_vast(document.name, sum(group.num_rows for group in groups) * metadata.num_columns)
    # A list is no cell, and may be of any length.
    plain = [column for column in metadata.schema if not column.max_repetition_level]
    # As a dictionary, one long text that every row repeats is held once.
    texts = [column.path for column in plain if column.physical_type == "BYTE_ARRAY"]
    file = ParquetFile(io.BytesIO(document.content), read_dictionary=texts)
    return file.read([column.path for column in plain], use_threads=False)


def _frame(name: str, table: Any) -> Frame:
    if not table.num_rows:
        raise NoRowsError(f"{name}: the Parquet file holds no rows; fetch it again or remove it")
    index = (table.schema.pandas_metadata or {}).get("index_columns", [])
    table = table.flatten()
    # pandas stores its index last, and shows it first.
    named = sorted(
        zip(table.column_names, table.columns, strict=True), key=lambda c: c[0] not in index
    )
    return Frame(
        [re.sub(r"^__index_level_(\d+)__$", INDEX + r"\1", header) for header, _ in named],
        [np.concatenate([_cells(chunk) for chunk in column.chunks]) for _, column in named],
        np.arange(1, table.num_rows + 1),
    )


def _cells(array: Any) -> Cells:
    from pyarrow import types

    if hasattr(array, "storage"):
        array = _without_extension(array)
    if types.is_floating(array.type):
        distinct, codes = np.unique(array.to_numpy(zero_copy_only=False), return_inverse=True)
        # As numpy's own scalars, so that a float32 of 76.1 isn't 76.0999985.
        return as_cells(distinct.tolist() if distinct.itemsize == 8 else list(distinct))[codes]
    if types.is_nested(array.type) or types.is_null(array.type) or types.is_decimal(array.type):
        return as_cells(array.to_pylist())
    encoded = array if types.is_dictionary(array.type) else array.dictionary_encode()
    values = [_plain(value) for value in encoded.dictionary.to_pylist()]
    rows = encoded.indices.cast("int64").fill_null(len(values)).to_numpy()
    cells: Cells = as_cells([*values, None])[rows]
    return cells


def _without_extension(array: Any) -> Any:
    """A daily period of pandas is stored as a count of days."""
    is_days = str(getattr(array.type, "freq", "")) == "D"
    return array.storage.cast("int32").cast("date32") if is_days else array.storage


def _plain(value: object) -> object:
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, datetime):
        is_day = value.time() == time() and str(value.tzinfo) != "UTC"
        return str(value.date()) if is_day else value.isoformat(timespec="seconds")
    return value
