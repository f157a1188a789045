"""The user's own tables of actual P&L and NAV, and the columns that all share."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache

import numpy as np

from riskbatch.errors import FileError
from riskbatch.marketdata.calendar import iso
from riskbatch.tables.format import Role, mend
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import book_role, normalised
from riskbatch.words import listing

_NET_ASSETS = r"(total|fund) (nav|net assets?( value)?)( ...)?|net assets( ...)?|aum|fondsvermogen"
_NAV = r"(nav|net asset value)( ...)?"
_FRONT_OFFICE = r"(front office|fo|hypothetical) (pnl|p l|pl)|hpl"
_MOST_SYMBOLS = 200_000


def read_actual_pnl(tables: Sequence[Table], portfolio: str) -> dict[int, float]:
    return _amounts_by_day(tables, portfolio, "P&L", _pnl_column)


def read_navs(tables: Sequence[Table], portfolio: str) -> dict[int, float]:
    return _amounts_by_day(tables, portfolio, "NAV", _nav_column)


def _pnl_column(table: Table) -> int:
    for role in ("pnl", "value"):
        if (at := _find(table, role)) is not None:
            return at
    if len(named := _named(table, _FRONT_OFFICE)) != 1:
        raise _missing(table, "pnl")
    return named[0]


def _nav_column(table: Table) -> int:
    """The whole fund's. Beside net assets, a column called just NAV is of one share."""
    if (stated := table.stated_column("value")) is not None:
        return stated
    named = _named(table, _NET_ASSETS) or _named(table, _NAV)
    if len(named) == 1:
        return named[0]
    if not named and (at := _find(table, "value")) is not None:
        return at
    raise FileError(
        f"{table.name}: can't tell which of {listing(table.headers, 10)} is the whole fund's NAV; "
        f"name it nav, or {mend(table.name, 'columns.value')}"
    )


def _named(table: Table, pattern: str) -> list[int]:
    return [at for at, one in enumerate(table.headers) if re.fullmatch(pattern, normalised(one))]


def _amounts_by_day(
    tables: Sequence[Table], portfolio: str, what: str, column_of: Callable[[Table], int]
) -> dict[int, float]:
    found: dict[int, float] = {}
    for table in filled_tables(tables):
        at = column_of(table)
        days, values = table.dates(table.column(table.key)).tolist(), table.numbers(at).tolist()
        for row in _rows_of(table, portfolio):
            if (
                not np.isnan(values[row])
                and found.setdefault(days[row], values[row]) != values[row]
            ):
                raise table.column(at).error(
                    row, f"conflicts with another {what} for {iso(days[row])}; keep one row"
                )
    return found


def require_few_enough_symbols(table: Table, at: int | None) -> None:
    if at is not None and len(set(table.cells[:, at])) > _MOST_SYMBOLS:
        raise FileError(
            f"{table.name}: holds more than {_MOST_SYMBOLS:,} symbols; keep those in use, "
            f"or if the wrong column was taken for them, {mend(table.name, 'columns.symbol')}"
        )


def filled_tables(tables: Sequence[Table]) -> Iterator[Table]:
    for table in tables:
        if len(table.cells) > _MOST_SYMBOLS:
            require_few_enough_symbols(table, _find(table, "symbol"))
        if len(table.cells):
            yield table


def _best_columns(table: Table, role: str) -> list[int]:
    ranks = {
        at: book_role(name)[1]
        for at, name in enumerate(table.headers)
        if book_role(name)[0] == role
    }
    return [at for at, rank in ranks.items() if rank == min(ranks.values())]


def _find(table: Table, role: Role) -> int | None:
    if (stated := table.stated_column(role)) is not None:
        return stated
    best = _best_columns(table, role)
    exact = [at for at in best if normalised(table.headers[at]) == role] or best
    if len(exact) > 1:
        raise FileError(
            f"{table.name}: {listing([table.headers[at] for at in exact])} could each be the "
            f"{role}; {mend(table.name, f'columns.{role}')}"
        )
    return exact[0] if exact else None


def required_column(table: Table, role: Role) -> int:
    if (at := _find(table, role)) is None:
        raise _missing(table, role)
    return at


def _missing(table: Table, role: str) -> FileError:
    return FileError(
        f"{table.name}: no {role} column among {listing(table.headers, 10)}; name one so, or "
        + mend(table.name, f"columns.{role}")
    )


def symbol_column(table: Table) -> int:
    return required_column(table, "symbol")


def symbols_of(table: Table) -> list[str]:
    column = table.column(symbol_column(table))
    symbols = column.texts()
    if "" in symbols:
        raise column.error(symbols.index(""), "should be a symbol; fill it in")
    return list(map(cache(table.symbol), symbols))


def _rows_of(table: Table, portfolio: str | None) -> list[int]:
    """Where several portfolios share a file, a `portfolio` column says whose each row is."""
    for at, header in enumerate(table.headers):
        if normalised(header) == "portfolio" and portfolio is not None:
            column = table.column(at)
            names = column.texts()
            if "" in names:
                raise column.error(names.index(""), "should name a portfolio; fill it in")
            return [
                row for row, name in enumerate(names) if name.casefold() == portfolio.casefold()
            ]
    return list(range(len(table.cells)))
