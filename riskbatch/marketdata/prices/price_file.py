"""A price file, read whole into closes by symbol, or refused."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from riskbatch.arrays import Cells, Days, Floats, Ints
from riskbatch.currencies import currency_code
from riskbatch.errors import FileError, NoRowsError
from riskbatch.marketdata.bars import Bars
from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.prices.bar_columns import BarColumns, find_bars, read_bars
from riskbatch.marketdata.prices.broken_rows import without_broken_closes, without_lost_dates
from riskbatch.marketdata.prices.central_banks import for_one_unit
from riskbatch.marketdata.prices.curve_layout import (
    curve_blocks,
    curve_names,
    how_to_claim,
    in_plain_percent,
)
from riskbatch.marketdata.prices.curve_sheets import curve_tables, sheet_advice
from riskbatch.marketdata.prices.curve_units import is_in_fractions
from riskbatch.marketdata.prices.cut_short import refuse_cut_short
from riskbatch.marketdata.prices.daily_bars import refuse_other_bars
from riskbatch.marketdata.prices.layout import Block, find_blocks
from riskbatch.marketdata.prices.sound_bars import bars_of, sound_bars
from riskbatch.marketdata.prices.stated_currency import StatedCurrencies, currency_runs
from riskbatch.marketdata.prices.vendor_actions import actions_in_columns
from riskbatch.marketdata.series import Action
from riskbatch.tables.cells.cell_errors import is_error, is_not_available
from riskbatch.tables.cells.column import Column
from riskbatch.tables.format import FileFormat, mend
from riskbatch.tables.locate import read_tables
from riskbatch.tables.row_filter import advice
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import normalised, price_role
from riskbatch.words import listing

_MOST_SYMBOLS = 200_000


@dataclass(frozen=True)
class VendorSeries:
    days: Days
    closes: Floats
    # Whether the closes themselves have splits and dividends taken out.
    adjusted: bool
    actions: tuple[Action, ...]
    # The runs of currency that the file states, as (first day, code), oldest first.
    currencies: tuple[tuple[int, str], ...] = ()
    # Where it has a column of them beside the closes.
    adjusted_closes: Floats | None = None
    # Whether the closes have splits taken out, though not dividends.
    split_adjusted: bool = False
    # The days that have a high, a low or a volume.
    bars: Bars | None = None


@dataclass(frozen=True)
class PriceFile:
    series: dict[str, VendorSeries]
    notes: tuple[str, ...]
    # A line for each table, saying how it was read.
    readings: tuple[str, ...]
    # Whether it looks like a curve, though no curve claims it.
    unclaimed: bool = False
    # The series that are rates or spreads, which no vendor re-bases.
    rates: frozenset[str] = frozenset()


@dataclass(frozen=True)
class _Piece:
    table: Table
    block: Block
    rows: Ints
    days: Days
    # (rows, 4): close, adjusted close, split, dividend.
    values: Floats
    currencies: Cells | None
    # (rows, 4): high, low, the close beside them, volume.
    bars: Floats | None


def read_prices(
    name: str,
    content: bytes,
    form: FileFormat,
    limit_mb: int,
    may_be_negative: Callable[[str], bool],
) -> PriceFile:
    tables = read_tables(name, content, form, limit_mb)
    if form.curve:
        try:
            return _read(name, curve_tables(tables), form, lambda _: True)
        except NoRowsError:
            # A holiday is a row with no quotes.
            return PriceFile({}, (), ())
    like_a_curve = [one for table in tables for one in curve_names(table)]
    like_a_curve = [one for one in like_a_curve if not may_be_negative(form.symbols.get(one, one))]
    try:
        found = _read(name, tables, form, may_be_negative)
    except FileError as error:
        if like_a_curve and not (form.symbol or isinstance(error, NoRowsError)):
            raise FileError(f"{name}: {how_to_claim(name)}. Read as prices: {error}") from None
        raise
    unclaimed = bool(like_a_curve) and not any(map(may_be_negative, found.series))
    return replace(found, unclaimed=unclaimed)


def _read(
    name: str, tables: list[Table], form: FileFormat, may_be_negative: Callable[[str], bool]
) -> PriceFile:
    pieces: dict[str, list[_Piece]] = {}
    notes, readings = [], []
    _refuse_empty(tables)
    for table in tables:
        # The layout is the whole table's, so that a filter can't change what a series is called.
        whole = table.unfiltered or table
        _refuse_too_many(name, len(set(whole.headers)) - 1)
        if form.curve:
            in_plain_percent(table)
            # A copy keeps every row, to show whether the last line is cut short.
            whole = replace(whole)
            blocks, points = curve_blocks(table if len(table.cells) else replace(whole), form.curve)
            table.form = form.model_copy(update={"symbols": points})
        else:
            blocks = find_blocks(whole)
        refuse_cut_short(whole, blocks)
        if not len(table.cells):
            continue
        table = without_broken_closes(without_lost_dates(table), blocks)
        dates: dict[int, Days] = {}
        currencies, stated = StatedCurrencies(table, blocks), []
        bars = find_bars(table, blocks)
        if in_fractions := bool(form.curve) and is_in_fractions(table, blocks):
            table.notes.append(
                "these zero rates are published as fractions, so were put in percent"
            )
        for block, beside in zip(blocks, bars, strict=True):
            codes = None if form.curve else currencies.by_row(block)
            for symbol, piece in _pieces(table, block, dates, codes, beside):
                pieces.setdefault(symbol, []).append(_in_percent(piece) if in_fractions else piece)
                stated += [] if piece.currencies is None else [piece.currencies]
        _refuse_too_many(name, len(pieces))
        notes += table.notes
        readings.append(_describe(table, blocks, stated, bars))
    if not pieces:
        raise NoRowsError(f"{name}: every close in it is missing; fetch it again or remove it")
    if form.symbol and len(pieces) > 1:
        raise FileError(
            f"{name}: holds {len(pieces)} series ({listing(list(pieces))}), so one symbol "
            f"can't name it; drop --symbol, or {mend(name, 'columns.close')}"
        )
    series, given = {}, {}
    for found, own in pieces.items():
        symbol = found if form.curve else form.symbol or found
        series[symbol] = _joined(symbol, own, may_be_negative(symbol))
        if barred := [(piece.days, piece.bars) for piece in own if piece.bars is not None]:
            given[symbol] = bars_of(*map(np.concatenate, zip(*barred, strict=True)))
    sound, left_out = sound_bars(given)
    series |= {symbol: replace(series[symbol], bars=own) for symbol, own in sound.items()}
    notes += left_out
    spellings = Counter(symbol.casefold().rstrip(".") for symbol in series)
    if alike := [symbol for symbol in series if spellings[symbol.casefold().rstrip(".")] > 1]:
        notes.append(f"{listing(alike)} are kept apart, though they look alike")
    return PriceFile(series, tuple(notes), tuple(readings))


def _in_percent(piece: _Piece) -> _Piece:
    return replace(piece, values=np.round(100 * piece.values, 12))


def _refuse_empty(tables: list[Table]) -> None:
    if empty := [table for table in tables if not (len(table.cells) or table.unfiltered)]:
        kind = NoRowsError if len(empty) == len(tables) else FileError
        raise kind(f"{empty[0].name}: has a header and no rows; fetch it again or remove it")


def _refuse_too_many(name: str, symbols: int) -> None:
    if symbols > _MOST_SYMBOLS:
        raise FileError(
            f"{name}: holds more than {_MOST_SYMBOLS:,} symbols; split it, or if the wrong "
            f"column was taken for them, {mend(name, 'columns.symbol')}"
        )


def _pieces(
    table: Table,
    block: Block,
    dates: dict[int, Days],
    currencies: Cells | None,
    beside: BarColumns | None,
) -> Iterator[tuple[str, _Piece]]:
    values = np.full((len(table.cells), 4), np.nan)
    values[:, 0] = table.numbers(block.close)
    bars = None
    if beside:
        bars = read_bars(table, block, beside, values[:, 0], table.choices["decimal mark"])
    for place, column in enumerate((block.adjusted, block.split, block.dividend), 1):
        if column is not None:
            values[:, place] = table.numbers(column)
    values[:, 0] = for_one_unit(table, values[:, 0])
    rows = np.flatnonzero(~np.isnan(values[:, 0]))
    # A row with no date may be empty for one series and hold a close for the next.
    if block.date not in dates or not dates[block.date][rows].all():
        dates[block.date] = _dates(table, block, rows)
        refuse_other_bars(table, block, dates[block.date])
    if block.symbol_column is None:
        stem = table.form.symbols.get(table.grid.stem, table.grid.stem)
        names = [block.symbol or ""]
        unnamed = not names[0] or (is_error(names[0]) and (table.form.symbol or not len(rows)))
        groups = [(stem if unnamed else table.symbol(names[0]), rows)]
    else:
        symbols = table.column(block.symbol_column)
        codes, names = symbols.distinct()
        _refuse_too_many(table.name, len(names))
        rows = rows[np.argsort(codes[rows], kind="stable")]
        parts = np.split(rows, codes[rows].searchsorted(range(1, len(names))))
        groups = [
            (table.symbol(name) if len(own) else name, own)
            for name, own in zip(names, parts, strict=True)
        ]
    for written, (symbol, own) in zip(names, groups, strict=True):
        if len(own) and not symbol:
            raise symbols.error(int(own[0]), "should be a symbol; fill it in")
        if len(own):
            stated = None if currencies is None else currencies[own]
            # Nothing is quoted in itself: there the currency only names an exchange rate.
            if stated is not None and stated[0] == currency_code(written):
                stated = None
            days, own_bars = dates[block.date][own], None if bars is None else bars[own]
            yield symbol, _Piece(table, block, own, days, values[own], stated, own_bars)


def _dates(table: Table, block: Block, priced: Ints) -> Days:
    """A series beside a longer one may run out of dates, but no close may lack one."""
    column = table.column(block.date)
    needed = column.cells != ""
    unpriced = np.ones(len(needed), bool)
    unpriced[priced] = False
    needed[unpriced] &= ~np.fromiter(map(is_not_available, column.cells[unpriced]), bool)
    needed[priced] = True
    days = np.zeros(len(needed), np.int64)
    if needed.any():
        days[needed] = table.dates(
            Column(column.file, column.header, column.cells[needed], column.lines[needed])
        )
    return days


def _joined(symbol: str, pieces: list[_Piece], may_be_negative: bool) -> VendorSeries:
    days = np.concatenate([piece.days for piece in pieces])
    order = np.argsort(days, kind="stable")
    days, values = days[order], np.concatenate([piece.values for piece in pieces])[order]

    def origin(index: int) -> tuple[_Piece, int]:
        return [(piece, row) for piece in pieces for row in piece.rows.tolist()][int(order[index])]

    closes, repeated = values[:, 0], np.diff(days) == 0
    for index in np.flatnonzero(repeated & (closes[1:] != closes[:-1]))[:1].tolist():
        (first, first_row), (second, row) = origin(index), origin(index + 1)
        settled = _filter_for(second, (first_row, row)) if first is second else None
        if not settled and first.table.form.curve:
            settled = sheet_advice(first.table, second.table)
        raise second.table.column(second.block.close).error(
            row,
            f"conflicts with {closes[index]:g} on line {first.table.lines[first_row]}, another "
            f"close for {symbol} on {iso(days[index])}; {settled or 'keep one of them'}",
        )
    if not may_be_negative and (closes <= 0).any():
        piece, row = origin(int((closes <= 0).argmax()))
        raise piece.table.column(piece.block.close).error(
            row,
            'is not a positive price; correct it, or set moves = "absolute" under '
            f"[instruments.{symbol}]",
        )
    currencies = _currencies(pieces, order, days)
    once = np.append(True, ~repeated)
    days, values = days[once], values[once]
    adjusted = _closes_are_adjusted(pieces[0].table, pieces[0].block)
    actions = actions_in_columns(days, *values.T)
    beside = None if np.isnan(values[:, 1]).all() else values[:, 1].copy()
    for_splits = _closes_are_split_adjusted(pieces[0].table)
    return VendorSeries(
        days, values[:, 0].copy(), adjusted, actions, currencies, beside, for_splits
    )


def _filter_for(piece: _Piece, rows: tuple[int, int]) -> str | None:
    table, block = piece.table, piece.block
    keys = [at for at in (block.date, block.symbol_column) if at is not None]
    found = advice(table, rows, keys, table.numbers(block.close))
    if found and block.symbol_column is None:
        return f"{found}, or set columns.symbol there if each kind is a series"
    return found


def _currencies(pieces: list[_Piece], order: Ints, days: Days) -> tuple[tuple[int, str], ...]:
    if all(piece.currencies is None for piece in pieces):
        return ()
    codes = [
        np.full(len(piece.rows), "", object) if piece.currencies is None else piece.currencies
        for piece in pieces
    ]
    return currency_runs(days, np.concatenate(codes)[order])


def _closes_are_adjusted(table: Table, block: Block) -> bool:
    if table.form.adjusted is not None:
        return table.form.adjusted
    if block.adjusted is not None:
        return False
    # Yahoo lists events under these headers, beside a Close that already allows for them.
    yahoo = block.split is not None and normalised(table.headers[block.split]) == "stock splits"
    header = table.headers[block.close]
    return yahoo or price_role(header)[0] == "adjusted" or "adj" in normalised(header).split()


def _closes_are_split_adjusted(table: Table) -> bool:
    return table.grid.split_adjusted and table.form.adjusted is None


def _describe(
    table: Table, blocks: list[Block], currencies: list[Cells], bars: list[BarColumns | None]
) -> str:
    def named(column: int | None) -> str:
        return "" if column is None else table.header_of(column)

    def all_named(columns: Iterator[int | None]) -> str:
        return listing([named(column) for column in columns if column is not None])

    block = blocks[0]
    choices = {
        "encoding": table.grid.encoding,
        "separator": repr(table.grid.separator) if table.grid.separator else "",
        "first data line": str(table.lines[0]),
        "date column": named(block.date),
        "close column": listing([named(one.close) for one in blocks]),
        "symbol column": named(block.symbol_column),
        "adjusted column": named(block.adjusted),
        "split column": named(block.split),
        "dividend column": named(block.dividend),
        "high column": all_named(one.high for one in bars if one),
        "low column": all_named(one.low for one in bars if one),
        "volume column": all_named(one.volume for one in bars if one),
        "currency": listing(sorted({code for own in currencies for code in set(own)} - {""})),
        "closes already adjusted": "yes" * _closes_are_adjusted(table, block),
        "closes adjusted for splits": "yes" * _closes_are_split_adjusted(table),
        **table.choices,
    }
    return "\n".join(
        [table.name, *(f"  {key}: {value}" for key, value in choices.items() if value)]
    )
