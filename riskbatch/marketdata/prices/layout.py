"""Which columns of a table are closes, and whose."""

import re
from dataclasses import dataclass, replace

import numpy as np

from riskbatch.currencies import currency_code
from riskbatch.errors import FileError
from riskbatch.marketdata.prices.central_banks import is_dimension, series_column
from riskbatch.tables.cells.cell_errors import is_broken
from riskbatch.tables.cells.dates import looks_like_date
from riskbatch.tables.cells.numbers import is_missing, looks_like_number
from riskbatch.tables.format import Role, mend
from riskbatch.tables.header import is_value
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import (
    CURRENCIES,
    NAME_RANK,
    OTHER,
    USUAL_CURRENCIES,
    is_metadata,
    is_rate,
    is_series_label,
    normalised,
    price_role,
    split_compound,
)
from riskbatch.words import listing

_FIELDS: tuple[Role, ...] = ("close", "adjusted", "split", "dividend")
# The rank in the vocabulary of a close called merely "price" or "last".
_VAGUE_CLOSE = 2
# A word for currency that may as well be a ticker.
_VAGUE_CURRENCY = ("currency", 2)


@dataclass(frozen=True)
class Block:
    """The columns of one series, or of many told apart by `symbol_column`."""

    date: int
    close: int
    symbol: str | None = None
    symbol_column: int | None = None
    adjusted: int | None = None
    split: int | None = None
    dividend: int | None = None
    currency: int | None = None
    # All of its columns and what each is called, where it has more than a close.
    fields: tuple[tuple[int, str], ...] = ()


def find_blocks(table: Table) -> list[Block]:
    if not table.form.wide:
        table.headers[:] = [
            header if _is_stated(table, header) else _without_description(header)
            for header in table.headers
        ]
    blocks = _find_closes(table)
    values = [one.symbol for one in blocks if one.symbol and _is_no_name(table, one.symbol)]
    if len(blocks) > 1:
        if values:
            raise FileError(
                f"{table.place_of(values[0])}: {values[0]!r} is a number or a date, so it is not "
                f"taken for a symbol; name that column, or {mend(table.name, 'wide = true')}"
            )
        return blocks
    block = replace(blocks[0], symbol=None) if values else blocks[0]
    others = [at for at in range(len(table.headers)) if at not in (table.key, block.symbol_column)]
    fields = {at: table.headers[at] for at in others}
    return [replace(block, currency=_currency_column(table, fields, block.close))]


def _without_description(header: str) -> str:
    """The Bank of England writes a series' description, a run of spaces, and then its code."""
    found = re.fullmatch(r"\S.{20,}\s{3}([A-Z][A-Z\d]{4,})", header)
    return found[1] if found else header


def _is_stated(table: Table, header: str) -> bool:
    return table.form.renames(header) or header.casefold() in {
        str(name).casefold() for name in table.form.columns.values()
    }


def _is_no_name(table: Table, symbol: str) -> bool:
    return is_value(symbol) and not (table.form.wide or table.form.renames(symbol))


def _find_closes(table: Table) -> list[Block]:
    columns = [
        column
        for column, header in enumerate(table.headers)
        if column != table.key and (header or table.sample(column))
    ]
    if table.form.wide:
        if not (named := [column for column in columns if table.headers[column]]):
            raise _no_close(table)
        return [Block(table.key, column, table.headers[column]) for column in named]
    symbol_column = _symbol_column(table, columns)
    is_open = symbol_column is None or is_dimension(table, symbol_column)
    if is_open and "symbol" not in table.form.columns:
        varying = series_column(table, columns)
        symbol_column = symbol_column if varying is None else varying
    columns = [at for at in columns if at != symbol_column and not is_dimension(table, at)]
    # A word in a description, such as "average", doesn't say what the column is.
    fields = {column: _without_description(table.headers[column]) for column in columns}
    if table.stated_column("close") is None and symbol_column is None:
        blocks = _labelled_blocks(table, fields) or _compound_blocks(table, fields)
        if blocks:
            return blocks
    numeric = [column for column in columns if _is_numeric(table, column)]
    if any(table.headers):
        # Before the dates, a column with no header is a row counter.
        unnamed = [at for at in numeric if not table.headers[at] and at > table.key]
        if lost := [at + 1 for at in unnamed if any(map(looks_like_number, table.sample(at)))]:
            table.notes.append(f"skipped columns with numbers and no header: {listing(lost)}")
        numeric = [column for column in numeric if table.headers[column]]
    unknown = [at for at in numeric if price_role(fields[at]) in (("", 0), _VAGUE_CURRENCY)]
    tickers = symbol_column is None and _all_tickers(table, numeric, unknown)
    block = None if tickers else _block(table, fields, _common_label(table, columns), symbol_column)
    if block:
        # "Price" or "Rate" among columns that mean nothing to us may be one series of several.
        vague = (
            price_role(fields.get(block.close, ""))[1] == _VAGUE_CLOSE
            and table.stated_column("close") is None
        )
        if vague and symbol_column is None and len(unknown) == len(numeric) - 1 > 0:
            raise _no_close(table)
        return [block]
    if len(numeric) == 1 and unknown:
        header = table.headers[numeric[0]]
        return [Block(table.key, numeric[0], header or None, symbol_column)]
    only_names = not any(_is_price_field(fields[column]) for column in numeric)
    wide = numeric if tickers else unknown
    if (
        symbol_column is None
        and (tickers or only_names)
        and wide
        and all(table.headers[c] for c in wide)
    ):
        _refuse_unnamed_bars(table, wide)
        if wordy := [fields[at] for at in columns if at not in numeric and fields[at]]:
            table.notes.append(f"skipped columns with no numbers: {listing(wordy)}")
        return [Block(table.key, column, table.headers[column]) for column in wide]
    raise _no_close(table)


def _no_close(table: Table) -> FileError:
    named = listing([header for header in table.headers if header], 10)
    return FileError(
        f"{table.name}: can't tell which column is the close ({named or 'no header row'}); "
        + mend(table.name, 'columns.close = "...", or wide = true if each is a symbol,')
    )


def _block(
    table: Table, fields: dict[int, str], symbol: str | None, symbol_column: int | None = None
) -> Block | None:
    found: dict[str, int | None] = {}
    for role in _FIELDS:
        ranks = {
            at: price_role(name)[1] for at, name in fields.items() if price_role(name)[0] == role
        }
        best = [at for at, rank in ranks.items() if rank == min(ranks.values())]
        stated = table.stated_column(role)
        if role == "close" and stated is None and len(best) > 1:
            raise _no_close(table)
        found[role] = stated if stated is not None else best[0] if best else None
    close = found.pop("close")
    if close is None and (close := found.pop("adjusted")) is None:
        return None
    # Series pasted side by side each bring their own dates.
    twins = [
        at for at in range(table.key, close) if table.headers[at] == table.headers[table.key] != ""
    ]
    found["currency"] = _currency_column(table, fields, close)
    date = max(twins, default=table.key)
    return Block(date, close, symbol, symbol_column, fields=tuple(fields.items()), **found)


def _currency_column(table: Table, fields: dict[int, str], close: int) -> int | None:
    if (stated := table.stated_column("currency")) is not None:
        return stated
    if not any(table.headers):
        return close + 1 if close + 1 in fields and _holds_currencies(table, close + 1) else None
    named = [at for at in fields if at != close and price_role(fields[at])[0] == "currency"]
    # Of several alike, the close's own is the one after it.
    return min(named, key=lambda at: (price_role(fields[at])[1], at < close, at), default=None)


def _holds_currencies(table: Table, column: int) -> bool:
    sample = set(table.sample(column))
    codes = set(map(currency_code, sample))
    return None not in codes and not codes.isdisjoint(USUAL_CURRENCIES)


def _labelled_blocks(table: Table, fields: dict[int, str]) -> list[Block]:
    """Repeated field names, under (or over) a row of symbols."""
    closes = [at for at, name in fields.items() if price_role(name)[0] in ("close", "adjusted")]
    repeated = [at for at in closes if sum(fields[other] == fields[at] for other in closes) > 1]
    rows = []
    for row in table.labels if repeated else []:
        # A merged cell holds its text only in its first column.
        spread = [next((cell for cell in row[at::-1] if cell), "") for at in range(len(row))]
        pairs = [(spread[at], fields[at]) for at in repeated]
        if all(symbol for symbol, _ in pairs) and len(set(pairs)) == len(pairs):
            rows.append((row, spread))
    likely = [(row, spread) for row, spread in rows if _may_name_series(row, table.key)]
    # A row of currencies names the series only if no other does.
    likely.sort(key=lambda one: set(one[0][table.key + 1 :]) <= {"", *USUAL_CURRENCIES})
    # 1.0.0 took the nearest row, so `symbols` may have been written for that one.
    named = [one for one in likely[:1] + rows[:1] if any(map(table.form.renames, one[1]))]
    for _, spread in named or likely:
        return _grouped(table, {at: (spread[at], name) for at, name in fields.items()})
    return []


def _may_name_series(row: list[str], key: int) -> bool:
    label, cells = row[key], list(filter(None, row[key + 1 :]))
    if price_role(label)[0] in ("symbol", "currency") or is_series_label(label):
        return not any(map(is_value, cells))
    counts = re.search("[a-z]", label) and all(cell.isdigit() and len(cell) < 4 for cell in cells)
    describes = is_metadata(label) and not label.isupper()
    return not (counts or describes or any(map(is_value, cells)))


def _compound_blocks(table: Table, fields: dict[int, str]) -> list[Block]:
    """Headers that hold both symbol and field."""
    if any(price_role(name)[0] in ("close", "adjusted") for name in fields.values()):
        return []
    parts = {at: found for at, name in fields.items() if (found := split_compound(name))}
    return _grouped(table, parts) if 2 * len(parts) > len(fields) else []


def _grouped(table: Table, parts: dict[int, tuple[str, str]]) -> list[Block]:
    groups: dict[str, dict[int, str]] = {}
    for at, (symbol, name) in parts.items():
        groups.setdefault(symbol, {})[at] = name
    blocks = (_block(table, fields, symbol) for symbol, fields in groups.items())
    return [block for block in blocks if block]


def _common_label(table: Table, columns: list[int]) -> str | None:
    """A second header row that repeats one symbol over every field."""
    for row in table.labels:
        labels = {row[column] for column in columns}
        introduced = price_role(row[table.key])[0] == "symbol"
        repeated = not row[table.key] and len(labels) == 1 and len(columns) > 2
        label = max(labels, default="")
        # 1.0.0 knew fewer currencies, and `symbols` may rename one that it took for a symbol.
        units = CURRENCIES if table.form.renames(label) else USUAL_CURRENCIES
        is_unit = label in units or not re.search(r"[A-Z\d]", label)
        named = len(labels - {""}) == 1 and not _is_no_name(table, label)
        if named and (introduced or (repeated and not is_unit)):
            return label
    return None


def _symbol_column(table: Table, columns: list[int]) -> int | None:
    if (stated := table.stated_column("symbol")) is not None:
        return stated
    ranks = {at: price_role(table.headers[at]) for at in columns}
    for at in sorted(columns, key=lambda at: ranks[at][1]):
        sample = table.sample(at)
        is_price = any(re.fullmatch(r"-?\d+[.,]\d+", cell) for cell in sample)
        named = ranks[at][0] == "symbol" and sample and not is_price
        if named and (ranks[at][1] < NAME_RANK or (len(set(sample)) > 1 and _dates_repeat(table))):
            return at
    unnamed = [at for at in columns if not ranks[at][0] and _holds_names(table, at)]
    if not any(table.headers):
        # A currency after a number is its unit, unless nothing else tells the series apart.
        units = [at for at in unnamed if at - 1 in columns and at - 1 not in unnamed]
        units = [at for at in units if _holds_currencies(table, at)]
        if units != unnamed or not (_dates_repeat(table) or _is_renamed(table, units)):
            unnamed = [at for at in unnamed if at not in units]
        return unnamed[0] if len(unnamed) == 1 else None
    currencies = [at for at in columns if ranks[at][0] == "currency" and not _is_numeric(table, at)]
    if not (unnamed or currencies) or not _dates_repeat(table):
        return None
    if len(unnamed) == 1 and (not currencies or _varies(table, unnamed[0])):
        return unnamed[0]
    naming = _naming_currency(table, columns, currencies)
    return unnamed[0] if naming is None and len(unnamed) == 1 else naming


def _holds_names(table: Table, column: int) -> bool:
    sample = table.sample(column)
    if any(map(is_value, sample)) and (
        any(map(looks_like_date, sample)) or not _is_renamed(table, [column])
    ):
        return False
    # EUR1 and SPX500 could be amounts, but not where they come round again with each date.
    codes = sample and all(re.fullmatch(r"[A-Z]{3}\d+", cell) for cell in sample)
    if codes and len(set(sample)) < 0.75 * len(sample) and _dates_repeat(table):
        return True
    return not _is_numeric(table, column)


def _is_renamed(table: Table, columns: list[int]) -> bool:
    cells = (cell for at in columns for cell in table.column(at).distinct()[1])
    return bool(table.form.symbols) and any(map(table.form.renames, cells))


def _naming_currency(table: Table, columns: list[int], currencies: list[int]) -> int | None:
    """In a long table of exchange rates, the currency is what tells one series from another."""
    varying = [at for at in columns if not _is_numeric(table, at) and _varies(table, at)]
    naming = [at for at in varying if at in currencies and at != table.stated_column("currency")]
    of_rates = any(map(is_rate, table.headers))
    return naming[0] if len(naming) == 1 and (of_rates or len(varying) == 1) else None


def _varies(table: Table, column: int) -> bool:
    return len(set(table.column(column).distinct()[1]) - {""}) > 1


def _dates_repeat(table: Table) -> bool:
    return len(table.column(table.key).distinct()[1]) < 0.75 * len(table.cells)


def _is_numeric(table: Table, column: int) -> bool:
    """One number is enough: the rest of the column must then parse, or the file is refused."""
    sample = table.sample(column)
    has_number = any(looks_like_number(cell) and not looks_like_date(cell) for cell in sample)
    return has_number or all(is_missing(cell) or is_broken(cell) for cell in sample)


def _is_price_field(header: str) -> bool:
    counters = ("unnamed 0", "index", "row", "no", "comment", "comments", "note", "notes")
    role = price_role(header)
    known = role[0] in (OTHER, "currency") and role != _VAGUE_CURRENCY
    return known and normalised(header) not in counters


def _all_tickers(table: Table, numeric: list[int], unknown: list[int]) -> bool:
    """LOW, NAV and OPEN are tickers too, where they stand among other tickers."""
    known = [table.headers[column] for column in numeric if column not in unknown]
    return (
        table.stated_column("close") is None
        and len(unknown) >= len(known) > 0
        and all(re.fullmatch(r"[A-Z]{1,4}", header) for header in known)
        and all(table.headers[column] == table.headers[column].upper() for column in unknown)
    )


def _refuse_unnamed_bars(table: Table, columns: list[int]) -> None:
    """Open, high, low and close under headers that we don't know must not pass for four symbols."""
    if not 4 <= len(columns) <= 8:
        return
    if not table.grid.separator:
        broken = np.vectorize(is_broken, otypes=[bool])(table.cells)
        table = replace(table, cells=np.where(broken, "", table.cells))
    values = np.column_stack([table.numbers(column) for column in columns])
    values = values[~np.isnan(values).any(axis=1)]
    if len(values) < 2:
        return
    middle = np.median(values, axis=1, keepdims=True)
    near = values[:, (np.abs(values - middle) <= 0.25 * np.abs(middle)).all(axis=0)]
    if near.shape[1] >= 4:
        high, low = near.max(axis=1, keepdims=True), near.min(axis=1, keepdims=True)
        bounded = (near == high).all(axis=0).any() and (near == low).all(axis=0).any()
        if bounded and len({tuple(row) for row in near.argsort(axis=1, kind="stable")}) > 1:
            raise _no_close(table)
