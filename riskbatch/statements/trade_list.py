"""A list of trades, read whole, or refused. Dividends, fees and transfers are not trades."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from riskbatch.currencies import currency_code, currency_pair
from riskbatch.errors import FileError
from riskbatch.instruments.terms import Terms
from riskbatch.portfolio.trading import Trade
from riskbatch.statements import kinds_of_table, words
from riskbatch.statements.columns import STATED, Columns
from riskbatch.statements.dating import days_of, statement_date
from riskbatch.statements.describing import described, own_symbol
from riskbatch.statements.headers import IDENTIFIERS, Field, counts_fills
from riskbatch.statements.lines import Line, read_lines, require_codes
from riskbatch.statements.sections import Layout
from riskbatch.statements.statement import Reader
from riskbatch.tables.cells.column import Column
from riskbatch.tables.cells.numbers import parse_numbers
from riskbatch.tables.format import mend
from riskbatch.words import count, listing


@dataclass
class TradeList:
    trades: list[Trade] = field(default_factory=list)
    described: dict[str, Terms] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    choices: dict[str, str] = field(default_factory=dict)


def read_trades(layout: Layout, reader: Reader) -> TradeList:
    holdings, tables = kinds_of_table.sorted_tables(layout)
    if not tables and any(map(kinds_of_table.has_market_values, holdings)):
        raise FileError(
            f"{layout.name}: this is a statement of holdings, and not of trades; give it as "
            "positions, or if they are trades, " + mend(layout.name, 'holds = "trades"')
        )
    found = TradeList(notes=list(layout.notes))
    for columns in kinds_of_table.filtered(layout, _fullest(tables) or holdings):
        _read_table(layout, columns, reader, found)
    return found


def _fullest(tables: list[Columns]) -> list[Columns]:
    """A statement may tell of each trade again, in its cash ledger and among its orders."""
    coded = [one for one in tables if len(one) and any(field in one for field in IDENTIFIERS)]
    tables = coded or tables
    orders = [
        one for one in tables if Field.STATUS in one and re.search("(?i)order", one.section.title)
    ]
    return [one for one in tables if one not in orders] or tables


def _read_table(layout: Layout, columns: Columns, reader: Reader, found: TradeList) -> None:
    lines = _fills(read_lines(columns, reader.portfolio))
    _refuse_unsigned(columns, lines)
    dealt, others = [], []
    for line in lines:
        if quantity := _signed_quantity(line):
            dealt.append((line, quantity))
        elif (
            line.quantity
            and line.codes
            and not re.search(
                r"(?i)div|delning|interest|tax|skatt", line[Field.SIDE] or line[Field.CLASS]
            )
        ):
            others.append(f"line {line.number} ({line[Field.SIDE] or line[Field.CLASS]})")
    if others:
        found.notes.append(f"left out as no trades, though they have a quantity: {listing(others)}")
    require_codes([line for line, _ in dealt], reader.aliases)
    dated = (
        Field.TRADE_DATE
        if Field.TRADE_DATE in columns and columns.rank(Field.DATE) != STATED
        else Field.DATE
    )
    prices = columns.numbers(
        columns.at(Field.OF_A_TRADE if columns.rank(Field.OF_A_TRADE) == 0 else Field.PRICE)
    )
    for (line, quantity), day in zip(dealt, _days(layout, columns, dated, dealt), strict=True):
        if not (line.codes or line[Field.NAME]):
            raise line.error(
                "is a trade with no symbol; fill one in, or if it only converts cash, "
                + mend(columns.table.name, "rows, with the cells of the lines to keep,")
            )
        symbol, price = own_symbol(line, reader.aliases), prices[line.row] or line.price
        # What was paid says nothing of a multiplier or of a price per 100.
        if terms := described(replace(line, value=None), symbol, reader.aliases):
            found.described[symbol] = terms
        times = re.findall(r"\d\d?:\d\d(?::\d\d)?", " ".join(columns.table.cells[line.row]))
        reference = line[Field.TRADE_ID] or "".join(times[:1])
        found.trades.append(
            Trade(
                day,
                symbol,
                quantity,
                price,
                line.currency,
                line[Field.ACCOUNT],
                reference,
                bool(line[Field.TRADE_ID]),
            )
        )
    shown = (Field.TICKER, Field.ISIN, Field.QUANTITY, Field.SIDE, dated)
    found.choices |= {f"{one.replace('_', ' ')} column": columns.header(one) for one in shown}
    found.choices["not trades"] = count(len(lines) - len(dealt), "line")


def _fills(lines: list[Line]) -> list[Line]:
    """An order stands for its fills only where they aren't listed. Closed lots are no trades."""
    levels = [line.columns.levels[line.row] for line in lines]
    filled = {
        tuple(line.codes) for line, level in zip(lines, levels, strict=True) if level == words.FILL
    }
    return [
        line
        for line, level in zip(lines, levels, strict=True)
        if level not in (words.LOT, words.SUMMARY)
        if not (level == words.ORDER and tuple(line.codes) in filled)
        if not words.is_unfilled(line[Field.STATUS]) or _is_partly_filled(line)
    ]


def _is_partly_filled(line: Line) -> bool:
    """What was filled before an order was cancelled stays bought."""
    places = line.columns.quantity_columns() if line.quantity else []
    return any(counts_fills(line.columns.table.headers[at]) for at in places)


def _refuse_unsigned(columns: Columns, lines: list[Line]) -> None:
    amounts = [line.value for line in lines if line.quantity and line.value]
    unsigned = Field.SIDE not in columns and all((line.quantity or 0) >= 0 for line in lines)
    if (
        Field.QUANTITY not in columns
        and not any(map(_told, lines))
        and any(words.action_of(line[Field.SIDE]) or Field.SIDE not in columns for line in lines)
    ):
        raise FileError(
            f"{columns.table.name}: no column has the trades' quantities; "
            f"{mend(columns.table.name, 'columns.quantity')}"
        )
    if unsigned and (at := kinds_of_table.unknown_side(columns)) is not None:
        header = columns.table.headers[at]
        raise FileError(
            f"{columns.table.name}: every quantity is positive, though {header} has buys and "
            f"sells; " + mend(columns.table.name, f'columns.side = "{header}"')
        )
    closing = (line for line in lines if line.quantity and _closes(line))
    if unsigned and (first := next(closing, None)):
        raise first.error(
            "closes a position, and nothing says if it was long or short; make sales negative, "
            "or add a column of buys and sells"
        )
    if unsigned and amounts and min(amounts) < 0 < max(amounts):
        raise FileError(
            f"{columns.table.name}: every quantity is positive, though money goes both ways; make "
            f"sales negative, or {mend(columns.table.name, 'columns.side')}"
        )


def _closes(line: Line) -> bool:
    cells = (line.columns.table.cells[line.row, at] for at in line.columns.all(Field.CLASS))
    return any(re.search(r"(?i)position closed|close position", cell) for cell in cells)


def _side_cells(line: Line) -> list[str]:
    places = line.columns.all(Field.SIDE)
    places = places[:1] if line.columns.rank(Field.SIDE) == STATED else places
    return [line.columns.table.cells[line.row, at] for at in places]


def _told(line: Line) -> re.Match[str] | None:
    cells = (line.columns.table.cells[line.row, at] for at in line.columns.all(Field.SIDE))
    return next(filter(None, map(words.told_deal, cells)), None)


def _action(line: Line) -> tuple[int | None, str]:
    """What was done, and the cell that says so."""
    cells, actions = _side_cells(line), []
    for at, cell in zip(line.columns.all(Field.SIDE), cells, strict=False):
        side = words.initial_of(cell) or words.action_of(cell)
        # In free text, "buy" may be part of a name.
        if side is not None and not (side and line.columns.is_told(at) and "@" not in cell):
            actions.append((side, cell))
    if cells and not any(cells) and line.kind != words.CASH:
        is_other = words.action_of(line[Field.CLASS]) == words.NO_TRADE
        return words.NO_TRADE if is_other else None, ""
    # A bare "short" may only say which position a purchase closes.
    return min(
        actions, key=lambda one: (not one[0], one[1].casefold() == "short"), default=(None, "")
    )


def _signed_quantity(line: Line) -> float | None:
    """None where it is no trade."""
    columns, cells, (side, text) = line.columns, _side_cells(line), _action(line)
    if line.quantity is None and side and (told := _told(line)):
        line.quantity, price = _told_numbers(line, told)
        line.numbers, line.currency = (
            {**line.numbers, Field.PRICE: price},
            currency_code(told[4] or "") or line.currency,
        )
    # A conversion of cash leaves no position.
    is_money = line.kind == words.CASH and currency_pair((line.codes or [""])[0])
    if side == words.NO_TRADE or is_money or not (side or line.quantity):
        return None
    if line.quantity is None:
        if not line.codes:
            return None
        raise line.error(f"{text!r} has no quantity; fill it in")
    if side is None:
        said = [cell for cell in cells if not words.is_blank(cell) and not words.level_of(cell)]
        if said and not (line.codes or line[Field.NAME]):
            return None
        if said or (cells and line.quantity > 0 and not any(map(words.level_of, cells))):
            header = columns.header(Field.SIDE)
            setting = f'rows = {{ "{header}" = [...] }}, with the words of those that are trades,'
            raise line.error(
                f"{' '.join(said)!r} is not known as a buy or a sell; write one of those, "
                f"or {mend(columns.table.name, setting)}"
            )
        return line.quantity
    if words.is_cancellation(text):
        return -side * abs(line.quantity)
    if side == words.BUY and line.quantity < 0:
        raise line.error(f"{text!r} stands beside a negative quantity; correct one of them")
    return side * abs(line.quantity)


def _told_numbers(line: Line, told: re.Match[str]) -> list[float]:
    table = line.columns.table
    column = Column(
        table.name,
        line.columns.header(Field.SIDE),
        np.array(told.groups()[1:3], object),
        np.full(2, line.number),
    )
    return list(parse_numbers(column, table.form.decimal, table.mark_elsewhere)[0].tolist())


def _days(
    layout: Layout, columns: Columns, dated: Field, dealt: list[tuple[Line, float]]
) -> list[int]:
    if not dealt:
        return []
    if (at := columns.at(dated)) is None:
        _refuse_unknown_dates(columns, dealt[0][0])
        day = (
            layout.form.date.toordinal()
            if layout.form.date
            else statement_date(layout, [columns])[0]
        )
        return [day] * len(dealt)
    rows, column = [line.row for line, _ in dealt], columns.table.column(at)
    # A late booking gives the day of the trade after "as of".
    cells = [re.sub(r"(?<=^\d{8});.*|.* as of ", "", cell) for cell in column.cells[rows]]
    # Only the first leg of a spread may be dated.
    for place, (line, _) in enumerate(dealt[1:], 1):
        if not cells[place] and line.numbers.get(Field.STRIKE) and rows[place - 1] == line.row - 1:
            cells[place] = cells[place - 1]
    return days_of(
        columns, replace(column, cells=np.array(cells, object), lines=column.lines[rows])
    )


def _refuse_unknown_dates(columns: Columns, first: Line) -> None:
    """The file's own date is that of its trades only if they have none of theirs."""
    table = columns.table
    if not table.form.date and (places := columns.stray_dates()):
        header = table.headers[places[0]]
        raise first.error(
            f"no column is known as the trade's date; if {header} is, "
            + mend(table.name, f'columns.date = "{header}"')
        )
