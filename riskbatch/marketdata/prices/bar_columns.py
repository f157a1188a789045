"""Which columns hold the high, low and volume beside each close. Nothing here refuses a file."""

import re
from dataclasses import dataclass

import numpy as np

from riskbatch.arrays import Floats
from riskbatch.marketdata.prices.layout import Block
from riskbatch.tables.bar_vocabulary import (
    VAGUE_VOLUME,
    BarName,
    bar_name,
    split_compound_bar,
)
from riskbatch.tables.cells.lenient import counts_or_nan, prices_or_nan
from riskbatch.tables.format import BAR_ROLES, Role
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import normalised, price_role, split_compound

# No volatility is as large, even in percent.
_SURE_VOLUME = 1000


@dataclass(frozen=True)
class BarColumns:
    high: int | None
    low: int | None
    # The close on their scale.
    close: int
    volume: int | None
    volume_name: BarName | None


def find_bars(table: Table, blocks: list[Block]) -> list[BarColumns | None]:
    """For each block."""
    found, compounds = list[BarColumns | None](), None
    for block in blocks:
        fields, header = dict(block.fields), table.headers[block.close]
        if fields and price_role(header)[0] not in ("close", "adjusted"):
            compounds = _by_symbol(table) if compounds is None else compounds
            if compounds and (parts := split_compound(header)):
                fields |= compounds.get(parts[0], {})
        found.append(_columns(table, block, fields) if len(fields) > 1 else None)
    for role in BAR_ROLES:
        stated = table.form.columns.get(role)
        if stated is not None and all(getattr(one, role, None) is None for one in found):
            table.notes.append(f"no column {stated!r} beside a close, which columns.{role} names")
    return found


def read_bars(table: Table, block: Block, columns: BarColumns, closes: Floats, mark: str) -> Floats:
    """(rows, 4): high, low, close and volume. The `closes` were read with the decimal `mark`."""
    shown = table.form.decimal or re.search("[.,]", "".join(table.sample(block.close)))
    known = mark if shown else table.mark_elsewhere(",")
    values = np.full((len(closes), 4), np.nan)
    for place, at in enumerate((columns.high, columns.low, columns.close)):
        if at is not None:
            values[:, place] = (
                closes if at == block.close else prices_or_nan(table.column(at), known)
            )
    if columns.volume is not None:
        volume, name = counts_or_nan(table.column(columns.volume), known), columns.volume_name
        is_vague = name and name.rank == VAGUE_VOLUME and not name.power
        if not (is_vague and (volume % 1 > 0).any() and np.nanmax(volume) < _SURE_VOLUME):
            values[:, 3] = volume * 10 ** (name.power if name else 0)
    # With no close on their scale, a high and a low say nothing.
    lost = np.isnan(values[:, 2])
    values[lost, :2], values[lost, 2] = np.nan, closes[lost]
    return values


def _by_symbol(table: Table) -> dict[str, dict[int, str]]:
    fields: dict[str, dict[int, str]] = {}
    for at, header in enumerate(table.headers):
        for symbol, field in split_compound_bar(header):
            fields.setdefault(symbol, {})[at] = field
    return fields


def _columns(table: Table, block: Block, fields: dict[int, str]) -> BarColumns | None:
    taken = (block.close, block.adjusted, block.split, block.dividend)
    free = {at: field for at, field in fields.items() if at not in taken}
    names = {at: name for at, field in free.items() if (name := bar_name(field))}
    stated = {role: _stated(table, free, role) for role in BAR_ROLES if role in table.form.columns}
    names = {at: name for at, name in names.items() if at not in stated.values()}

    def best(role: Role, adjusted: bool) -> int | None:
        if role in stated:
            return stated[role]
        ranks = {at: n.rank for at, n in names.items() if (n.role, n.adjusted) == (role, adjusted)}
        surest = [at for at, rank in ranks.items() if rank == min(ranks.values())]
        return surest[0] if len(surest) == 1 else None

    close, adjusted = block.close, _is_adjusted(fields.get(block.close, ""))
    high, low = best("high", adjusted), best("low", adjusted)
    if adjusted and high is None and low is None:
        raw = [at for at in free if price_role(free[at]) == ("close", 0)]
        if len(raw) == 1 and not _is_adjusted(free[raw[0]]):
            close, adjusted, high, low = raw[0], False, best("high", False), best("low", False)
    # With no high beside it, LOW is a ticker.
    if high is None and low is not None and free[low] == "LOW" and "low" not in stated:
        low = None
    if (volume := best("volume", adjusted)) is None and adjusted:
        volume = best("volume", False)
    if high is None and low is None and volume is None:
        return None
    name = None if volume is None else bar_name(free[volume])
    if name and "volume" in stated:
        name = name._replace(rank=0)
    return BarColumns(high, low, close, volume, name)


def _is_adjusted(field: str) -> bool:
    words = set(normalised(field).split())
    return price_role(field)[0] == "adjusted" or not words.isdisjoint(("adj", "adjusted"))


def _stated(table: Table, fields: dict[int, str], role: Role) -> int | None:
    stated = table.form.columns[role]
    if isinstance(stated, int) and stated - 1 in fields:
        return stated - 1
    wanted = str(stated).casefold()
    named = (at for at in fields if wanted in (fields[at].casefold(), table.headers[at].casefold()))
    return next(named, None)
