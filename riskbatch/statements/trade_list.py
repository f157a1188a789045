"""A list of trades, read whole by its layout, or refused. Dividends and fees are not trades."""

import re
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from riskbatch.currencies import currency_code, currency_pair, major_unit
from riskbatch.errors import FileError
from riskbatch.instruments.described import is_undecided
from riskbatch.portfolio.positions import Holding
from riskbatch.portfolio.trading import Trade
from riskbatch.statements import words
from riskbatch.statements.columns import Columns
from riskbatch.statements.dating import days_of, statement_date
from riskbatch.statements.describing import described, option_of
from riskbatch.statements.entries import Entry, Reader
from riskbatch.statements.fields import Field
from riskbatch.statements.layout import Layout
from riskbatch.statements.lines import Line, read_lines
from riskbatch.statements.sections import Contents
from riskbatch.statements.statement import Statement, accounts_of
from riskbatch.tables.format import mend, teach
from riskbatch.words import listing

_OUTWARD = re.compile(r"(?i)\b(out|outgoing|deliver\w*(?! in)|withdraw\w*|acato|auslieferung)\b")
_INWARD = re.compile(r"(?i)\b(in|incoming|receiv\w*|deposit\w*|spin\w*|acati|einlieferung)\b")
_ACCOUNT = re.compile(
    r"(?i)(?<![a-z])(U\d{6,}|X{2,}[-_]?\d{3,}|acc(oun)?t[-_ ]?(?!(19|20)\d\d)\d{3,})"
)
_OF_INCOME = re.compile(
    r"(?i)div|delning|interest|tax|skatt|fee|gain|lending|coupon|split|sp[lr]\b"
)


def read_trades(
    contents: Contents, layout: Layout, tables: list[Columns], reader: Reader
) -> Statement:
    found, decided = Statement(layout), set[str]()
    for columns in tables:
        lines = _fills(read_lines(columns, layout, reader.portfolio)[0])
        _refuse_unsigned(columns, lines)
        acted = {line: _action(line) for line in lines}
        dealt = [line for line in lines if acted[line] != words.IGNORE]
        _refuse_aimless([line for line in dealt if acted[line] == words.TRANSFER], dealt)
        if passed := [line for line in lines if acted[line] == words.IGNORE and _may_matter(line)]:
            named = [
                f"line {line.number} ({line[Field.SIDE] or line[Field.KIND]})" for line in passed
            ]
            contents.doubts.append(
                f"left out as no trades, though they have a quantity: {listing(named)}"
            )
        days, account = _days(contents, layout, columns, dealt), _account(contents)
        # In order, so that an option keeps its first spelling.
        for day, line in sorted(zip(days, dealt, strict=True), key=lambda pair: pair[0]):
            found.trades.append(_trade(found, line, day, acted[line], reader, account, decided))
    return found


def _account(contents: Contents) -> str:
    """Equal trades in two downloads are two trades only if something tells their accounts apart."""
    in_name = _ACCOUNT.search(PurePath(contents.name).name)
    return listing(accounts_of(contents, [])) or (in_name[0] if in_name else "")


def _may_matter(line: Line) -> bool:
    is_taught = any(cell in line.layout.actions for cell in line.cells(Field.SIDE))
    is_income = _OF_INCOME.search(line[Field.SIDE] or line[Field.KIND])
    return bool(line.quantity and line.codes) and not (
        is_taught or is_income or _converts_cash(line)
    )


def _trade(
    found: Statement,
    line: Line,
    day: int,
    action: str,
    reader: Reader,
    account: str,
    decided: set[str],
) -> Trade:
    if not (line.codes or line[Field.NAME]):
        raise line.error(
            "is a trade with no symbol; fill one in, or if it only converts cash, "
            + mend(line.columns.table.name, "rows, with the cells of the lines to keep,")
        )
    symbol, quantity = reader.symbol(line), _signed_quantity(line, action)
    terms = described(line, reader.aliases, is_known=symbol in reader.known)
    # One line with an amount or a name says what the others don't.
    if symbol not in decided:
        found.described.pop(symbol, None)
        found.described |= {symbol: terms} if terms else {}
    if not is_undecided(terms):
        decided.add(symbol)
    unit = (0.01 if terms.kind == "bond" else terms.multiplier) if terms else 1.0
    entry = Entry(
        line,
        symbol,
        Holding(quantity, currency=line.currency),
        terms,
        None,
        unit * major_unit(line.currency or "")[1],
    )
    found.entries.setdefault(day, []).append(entry)
    times = re.findall(r"\d\d?:\d\d(?::\d\d)?", " ".join(line.columns.table.cells[line.row]))
    number = line[Field.TRADE_ID]
    return Trade(
        day,
        symbol,
        quantity,
        line.price,
        line.currency,
        line[Field.ACCOUNT] or account,
        number or "".join(times[:1]),
        bool(number),
        action == words.CLOSE,
    )


def _fills(lines: list[Line]) -> list[Line]:
    """An order stands for its fills only where they aren't listed. Closed lots are no trades."""
    levels = {line: line.columns.levels[line.row] for line in lines}
    filled = {tuple(line.codes) for line in lines if levels[line] == words.FILL}
    return [
        line
        for line in lines
        if levels[line] not in (words.LOT, words.SUMMARY)
        if not (levels[line] == words.ORDER and tuple(line.codes) in filled)
        # What was filled before an order was cancelled stays bought.
        if not words.is_unfilled(line[Field.STATUS])
        or (line.quantity and words.counts_fills(line.columns.header(Field.QUANTITY)))
    ]


def _refuse_unsigned(columns: Columns, lines: list[Line]) -> None:
    name, has_sides = columns.table.name, Field.SIDE in columns or Field.NARRATIVE in columns
    has_deals = any(words.is_a_deal(line[Field.SIDE]) or not has_sides for line in lines)
    if Field.QUANTITY not in columns and has_deals and not any(map(_told, lines)):
        raise FileError(
            f"{name}: no column has the trades' quantities; "
            + mend(name, 'columns.quantity = "..."')
        )
    if has_sides or any((line.quantity or 0) < 0 for line in lines):
        return
    for line in (
        line for line in lines if re.search("(?i)position closed|close position", line[Field.KIND])
    ):
        raise line.error(
            "closes a position, and nothing says if it was long or short; make sales negative, or "
            "add a column of buys and sells"
        )
    if len({line.value > 0 for line in lines if line.quantity and line.value}) > 1:
        raise FileError(
            f"{name}: every quantity is positive, though money goes both ways; make sales "
            f"negative, or " + mend(name, 'columns.side = "..."')
        )


def _refuse_aimless(transfers: list[Line], dealt: list[Line]) -> None:
    """In a list with no signs, only words say which way a holding that it has traded moves."""
    traded = {tuple(line.codes) for line in set(dealt) - set(transfers)}
    for line in transfers if all((one.quantity or 0) > 0 for one in dealt) else ():
        text, word = " ".join(line.cells(Field.SIDE)), line[Field.SIDE]
        is_aimed = _OUTWARD.search(text) or _INWARD.search(text) or word in line.layout.actions
        if word and tuple(line.codes) in traded and not is_aimed:
            setting = f'actions = {{ "{word}" = "sell" }}, or "buy",'
            raise line.error(
                f"nothing says whether this {word!r} goes in or out; make the quantities that go "
                f"out negative, or if all go one way, {teach(line.columns.table.name, setting)}"
            )


def _told(line: Line) -> re.Match[str] | None:
    return next(
        filter(None, map(words.told_deal, line.cells(Field.SIDE) + line.cells(Field.NARRATIVE))),
        None,
    )


def _converts_cash(line: Line) -> bool:
    code = (line.codes or [""])[0]
    return bool(line.kind == words.CASH and (currency_pair(code) or currency_code(code) == code))


def _said(line: Line) -> str | None:
    """What its words say was done. A purchase or a sale comes first."""
    sides = line.cells(Field.SIDE)
    if taught := [line.layout.actions[cell] for cell in sides if cell in line.layout.actions]:
        return taught[0]
    # A bare "short" may only say which position a purchase closes.
    found = [
        words.initial_of(cell) or words.action_of(cell)
        for cell in sorted(sides, key=lambda cell: cell.casefold() == "short")
    ]
    # In free text, "buy" may be part of a name.
    found += [
        words.action_of(cell)
        for cell in line.cells(Field.NARRATIVE)
        if "@" in cell or not words.is_a_deal(cell)
    ]
    if sides and not any(sides):
        found += [
            one for one in [words.action_of(line[Field.KIND])] if one not in (words.BUY, words.SELL)
        ]
    order = {
        words.BUY: 0,
        words.SELL: 0,
        words.CLOSE: 1,
        words.IGNORE: 3 if "corporate action" in map(str.casefold, sides) else 2,
    }
    return min(filter(None, found), key=lambda one: order.get(one, 2.5), default=None)


def _action(line: Line) -> str:
    action = _said(line)
    if line.quantity is None and action in (words.BUY, words.SELL):
        _take_numbers_from_words(line)
    is_unnamed = not (line.codes or line[Field.NAME]) and action not in (words.BUY, words.SELL)
    if not line.quantity or _converts_cash(line) or (is_unnamed and any(line.cells(Field.SIDE))):
        return words.IGNORE
    # Under the share's own ticker and with no terms, an option's expiry mustn't close the shares.
    if (
        action == words.CLOSE
        and not option_of(line)
        and not re.search("(?i)merger|rede|matur", line[Field.SIDE])
    ):
        return words.TRANSFER if line.price else words.IGNORE
    return action or _unexplained(line)


def _take_numbers_from_words(line: Line) -> None:
    if told := _told(line):
        quantity, price = line.columns.parsed([told[2], told[3]])
        line.numbers |= {Field.QUANTITY: quantity or 0, Field.PRICE: price or 0}
        line.currency = currency_code(told[4] or "") or line.currency
    elif line.codes:
        raise line.error(f"{line[Field.SIDE]!r} has no quantity; fill it in")


def _unexplained(line: Line) -> str:
    """With no word for what was done, its quantity's sign must say."""
    cells = line.cells(Field.SIDE) + line.cells(Field.NARRATIVE)
    said = [cell for cell in cells if not words.is_blank(cell) and not words.level_of(cell)]
    if said or (cells and (line.quantity or 0) > 0 and not any(map(words.level_of, cells))):
        word = next(iter(said), "")
        setting = f'actions = {{ "{word}" = "buy" }}, or "sell", "transfer", "close" or "ignore",'
        raise line.error(
            f"{word!r} is not known as a buy or a sell; {teach(line.columns.table.name, setting)}"
        )
    return words.TRANSFER


def _signed_quantity(line: Line, action: str) -> float:
    quantity, text = line.quantity or 0.0, " ".join(line.cells(Field.SIDE))
    if action not in (words.BUY, words.SELL):
        return -abs(quantity) if _OUTWARD.search(text) else quantity
    sign = 1 if action == words.BUY else -1
    if words.is_cancellation(text):
        return -sign * abs(quantity)
    if sign > 0 > quantity:
        raise line.error(f"{text!r} stands beside a negative quantity; correct one of them")
    return sign * abs(quantity)


def _days(contents: Contents, layout: Layout, columns: Columns, dealt: list[Line]) -> list[int]:
    if (at := columns.at(Field.DATE)) is None:
        given = contents.form.date
        return (
            [given.toordinal() if given else statement_date(contents, layout, [columns])[0]]
            * len(dealt)
            if dealt
            else []
        )
    rows, column = [line.row for line in dealt], columns.table.column(at)
    # A late booking gives the day of the trade after "as of".
    cells = [re.sub(r"(?<=^\d{8});.*|.* as of ", "", cell) for cell in column.cells[rows]]
    # Only the first leg of a spread may be dated.
    for place, line in enumerate(dealt[1:], 1):
        if not cells[place] and line.numbers.get(Field.STRIKE) and rows[place - 1] == line.row - 1:
            cells[place] = cells[place - 1]
    return days_of(
        columns, replace(column, cells=np.array(cells, object), lines=column.lines[rows])
    )
