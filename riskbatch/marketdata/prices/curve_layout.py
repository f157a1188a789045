"""Which columns or rows of a table are a curve's points, and whether a file looks like one."""

import re
from collections.abc import Collection, Mapping

import numpy as np

from riskbatch.errors import FileError
from riskbatch.marketdata.curves.tenors import (
    Tenor,
    find_tenor,
    is_only_a_tenor,
    is_publishers_code,
    is_range,
    point_name,
    tenor_of,
)
from riskbatch.marketdata.prices.central_banks import CONFEDERATION, confederation_column, is_cube
from riskbatch.marketdata.prices.curve_rivals import one_name_each
from riskbatch.marketdata.prices.curve_units import refuse_other_measures
from riskbatch.marketdata.prices.layout import Block
from riskbatch.tables.cells.dates import looks_like_date
from riskbatch.tables.cells.numbers import looks_like_number
from riskbatch.tables.format import mend
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import normalised, price_role
from riskbatch.words import listing

_QUOTE_WORDS = {"yield", "rate", "quote", "rendite", "taux"}
_TENOR_WORDS = {"tenor", "maturity", "term", "laufzeit"}
_without_percent = np.frompyfunc(lambda cell: cell.rstrip("% "), 1, 1)


def curve_blocks(table: Table, curve: str) -> tuple[list[Block], dict[str, str]]:
    """The blocks, and the point that each of their written names stands for.

    Rows that belong to no point of the curve are taken out of `table`.
    """
    columns = [at for at in range(len(table.headers)) if at != table.key]
    if (down := _tenor_column(table, columns)) is not None:
        tenors = _down(table, down)
        close = _quote_column(table, [at for at in columns if at != down])
        blocks = [Block(table.key, close, symbol_column=down)]
    else:
        blocks, tenors = _across(table, columns)
    refuse_other_measures(table, tenors)
    return blocks, {name: point_name(curve, tenor) for name, tenor in tenors.items()}


def in_plain_percent(table: Table) -> None:
    for one in filter(None, [table, table.unfiltered]):
        one.cells = _without_percent(one.cells)


def curve_names(table: Table) -> list[str]:
    """The headers or cells that make a table look like a curve."""
    lists = [table.headers, *(table.sample(at) for at in range(min(len(table.headers), 30)))]
    for names in lists:
        codes = [name for name in dict.fromkeys(names) if is_publishers_code(name)]
        tenors = [name for name in dict.fromkeys(names) if is_only_a_tenor(name)]
        if codes or len(tenors) > 1:
            return codes or tenors
    return []


def how_to_claim(file_name: str) -> str:
    name = file_name.rsplit("/", 1)[-1]
    return (
        "looks like a yield curve, and no curve claims it; add [curves.NAME] to the settings, "
        f'with its currency and files = "{name}"'
    )


def _down(table: Table, column: int) -> dict[str, Tenor]:
    if (issuers := confederation_column(table)) is not None:
        _skip_rows(table, issuers, set(table.column(issuers).distinct()[1]) - {CONFEDERATION})
    names = [name for name in table.column(column).distinct()[1] if name]
    tenors = _tenors(table, names, table.headers[column])
    others = [name for name in names if name not in tenors]
    unknown = [name for name in others if not (find_tenor(name) or is_range(name))]
    # A cube lists other series among the tenors. Anywhere else, an odd name may be a slip.
    if others and (not tenors or (unknown and not is_cube(table))):
        raise _no_tenor(table, unknown or others)
    _skip_rows(table, column, others)
    return tenors


def _skip_rows(table: Table, column: int, unwanted: Collection[str]) -> None:
    if not unwanted:
        return
    codes, texts = table.column(column).distinct()
    keep = np.array([text not in unwanted for text in texts], bool)[codes]
    table.cells, table.lines = table.cells[keep], table.lines[keep]
    skipped = listing(sorted(unwanted), 12)
    table.notes.append(f"skipped rows of other series, with {table.header_of(column)} {skipped}")


def _across(table: Table, columns: list[int]) -> tuple[list[Block], dict[str, Tenor]]:
    for row in _naming_rows(table, columns):
        if tenors := _tenors(table, [row[at] for at in columns if row[at]], row[table.key]):
            blocks = [Block(table.key, at, row[at]) for at in columns if row[at] in tenors]
            others = [at for at in columns if row[at] not in tenors and _is_quoted(table, at)]
            if others:
                skipped = listing([table.header_of(at) for at in others])
                table.notes.append(f"skipped columns that name no tenor: {skipped}")
            return blocks, tenors
    name = table.form.symbol or table.grid.stem
    if tenors := _tenors(table, [name], ""):
        return [Block(table.key, _quote_column(table, columns), name)], tenors
    raise _no_tenor(table, [table.header_of(at) for at in columns])


def _naming_rows(table: Table, columns: list[int]) -> list[list[str]]:
    """The rows that may give the tenors, best first. Titles overrule codes that we don't know."""
    codes = {at: table.headers[at] for at in columns if find_tenor(table.headers[at])}
    if not any(map(table.form.renames, table.headers)) and all(map(_is_vague, codes.values())):
        for row in table.labels:
            titled = {at: tenor for at in codes if (tenor := find_tenor(row[at]))}
            differs = any(tenor != find_tenor(codes[at]) for at, tenor in titled.items())
            # One period in every column is a frequency.
            if differs and len(set(titled.values())) == len(codes) > 1:
                return [row, table.headers, *table.labels]
    return [table.headers, *table.labels]


def _is_vague(header: str) -> bool:
    """The D that ends a series' code may mean daily, and its number may be in any unit."""
    return bool(re.fullmatch(r"[A-Z]+\d+[A-Z]+", header)) and not is_publishers_code(header)


def _tenors(table: Table, names: Collection[str], label: str) -> dict[str, Tenor]:
    renamed = table.form.symbols
    found = {name: find_tenor(renamed.get(name, name)) for name in names}
    if not any(found.values()):
        found = _bare_numbers(names, label)
    return one_name_each(table, {name: tenor for name, tenor in found.items() if tenor})


def _bare_numbers(names: Collection[str], label: str) -> dict[str, Tenor | None]:
    """Whole numbers alone could be months as well as years."""
    if not all(re.fullmatch(r"\d{1,3}([.,]\d+)?", name) for name in names):
        return {}
    numbers = {name: float(name.replace(",", ".")) for name in names}
    words = set(normalised(label).split())
    in_years = words & {"year", "years"} or any(number % 1 for number in numbers.values())
    unit = "M" if words & {"month", "months"} else "Y" if in_years else ""
    return {name: tenor_of(number, unit) for name, number in numbers.items()} if unit else {}


def _tenor_column(table: Table, columns: list[int]) -> int | None:
    if (stated := table.stated_column("symbol")) is not None:
        return stated
    found = []
    for at in columns:
        sample, words = set(table.sample(at)), set(normalised(table.headers[at]).split())
        named = [find_tenor(table.form.symbols.get(cell, cell)) for cell in sample]
        headed = words & _TENOR_WORDS and not find_tenor(table.headers[at])
        if sample and not any(map(looks_like_date, sample)) and (headed or any(named)):
            found.append((not headed, -len(sample), max(map(len, sample)), at))
    return min(found)[-1] if found else None


def _quote_column(table: Table, columns: list[int]) -> int:
    if (stated := table.stated_column("close")) is not None:
        return stated
    quoted = [at for at in columns if _is_quoted(table, at)]
    named = [
        at
        for at in quoted or columns
        if price_role(table.headers[at])[0] == "close"
        or _QUOTE_WORDS & set(normalised(table.headers[at]).split())
    ]
    if len(found := named or quoted or columns) != 1:
        headers = listing([table.header_of(at) for at in found], 10)
        raise FileError(
            f"{table.name}: can't tell which column is the quote ({headers or 'none is left'}); "
            + mend(table.name, 'columns.close = "..."')
        )
    return found[0]


def _is_quoted(table: Table, column: int) -> bool:
    return any(
        looks_like_number(cell) and not looks_like_date(cell) for cell in table.sample(column)
    )


def _no_tenor(table: Table, names: list[str]) -> FileError:
    setting = _symbols_setting({names[0] if names else "...": Tenor(120)})
    return FileError(
        f"{table.name}: can't tell the tenor of {listing(names)}; write each like 3M or 10Y, or "
        + mend(table.name, setting)
    )


def _symbols_setting(example: Mapping[str, Tenor]) -> str:
    ((name, tenor),) = example.items()
    return f'symbols, such as {{ "{name}" = "{tenor}" }},'
