"""From a file's tables to the layout that would read them."""

import re
from collections.abc import Sequence

from riskbatch.errors import FileError
from riskbatch.statements import words
from riskbatch.statements.dating import cued_dates, lists_each_once, one_recent_date, proven_order
from riskbatch.statements.fields import IDENTIFIERS, NAMING, Field
from riskbatch.statements.layout import POSITIONS, TRADES, Layout, TableLayout, built_in
from riskbatch.statements.proposal.amounts import Places, amounts_of, quantities_of
from riskbatch.statements.proposal.guess import Guess
from riskbatch.statements.proposal.headers import STATED, VAGUE, Sign
from riskbatch.statements.proposal.trades_or_holdings import (
    are_books,
    has_market_values,
    sorted_tables,
)
from riskbatch.statements.sections import Contents
from riskbatch.tables.format import mend
from riskbatch.tables.vocabulary import book_role, normalised

_BY_HAND = {"date", "symbol", "quantity", "value", "portfolio", "currency", ""}
_OF_SIDES = re.compile(r"side|long|short|l s|b s|buy sell|direction|richtung")
_FLAGS_A_SIDE = re.compile(
    r"(is )?short( (flag|ind\w*|sale|position|qty|quantity|shares))?|dr cr|cr dr|d c|debit credit"
    r"|credit debit|sign|direction"
)
_NOT_OF_TRADES = (Field.ACQUIRED, Field.COST, Field.WEIGHT, Field.PRICE_DATE, Field.PLEDGED)


def propose(contents: Contents, wanted: str | None, known: frozenset[str]) -> Layout:
    """`wanted` is what the file was given as, if anything.

    `known` symbols have closes or an entry.
    """
    holds, tables = _chosen(contents, wanted)
    by_hand = (
        holds == POSITIONS
        and not contents.form.date
        and all(_is_hand_kept(one, known) for one in tables)
    )
    places = [
        _of_trades(one) if holds == TRADES else _of_holdings(contents, one, by_hand=by_hand)
        for one in tables
    ]
    parts = [_table_layout(*pair) for pair in zip(tables, places, strict=True)]
    first, *others = {part.model_dump_json(): part for part in parts}.values()
    layout = Layout.model_validate(
        first.model_dump()
        | {"holds": holds, "hand_kept": by_hand, "tables": others, **_restatements(tables[0])}
        | {"date_order": proven_order(tables, [" ".join(cells) for _, cells in contents.texts])}
        | {"units": {"coupon": next(filter(None, map(_coupon_unit, tables)), None)}}
    )
    names = set(map(str.casefold, tables[0].names))
    for own in built_in().values():
        if (
            own.recognised_by
            and set(map(str.casefold, own.recognised_by)) <= names
            and own.holds == holds
        ):
            return layout.under(own).model_copy(update={"recognised_by": []})
    return layout


def _chosen(contents: Contents, wanted: str | None) -> tuple[str, list[Guess]]:
    name, (holdings, trades) = contents.name, sorted_tables(contents.sections)
    has_only_trades = trades and not any(map(len, holdings))
    if wanted == POSITIONS and has_only_trades:
        raise FileError(
            f"{name}: this is a list of trades, and not a book; give it as trades under "
            "[[portfolios]], in place of positions, or if it is a book, "
            + mend(name, 'holds = "positions"')
        )
    if wanted == TRADES and not trades and any(map(has_market_values, holdings)):
        raise FileError(
            f"{name}: this is a statement of holdings, and not of trades; give it as positions, or "
            "if they are trades, " + mend(name, 'holds = "trades"')
        )
    if wanted == TRADES or has_only_trades:
        return TRADES, _fullest(trades) or holdings
    return POSITIONS, [one for one in holdings if len(one)] or holdings


def _fullest(tables: list[Guess]) -> list[Guess]:
    """A statement may tell of each trade again, in its cash ledger and among its orders."""
    tables = [
        one for one in tables if len(one) and any(field in one for field in IDENTIFIERS)
    ] or tables
    fills = [
        one
        for one in tables
        if not (Field.STATUS in one and re.search("(?i)order", one.section.title))
    ]
    return fills or tables


def _shared(guess: Guess) -> Places:
    found = {str(field): guess.all(field) for field in Field}
    currencies = guess.all(Field.CURRENCY)
    found[Field.CURRENCY] = currencies[:1]
    # Beside the market's own currency, a plain one is that of the amounts.
    if guess.rank(Field.CURRENCY) == 0 and Field.VALUE_CURRENCY not in guess:
        found[Field.VALUE_CURRENCY] = currencies[1:2]
    for at in () if currencies else guess.unread():
        if len(set(guess.sample(at))) > 1 and all(map(words.is_usual_currency, guess.sample(at))):
            found[Field.CURRENCY] = found[Field.CURRENCY] or [at]
    return found


def _of_trades(guess: Guess) -> Places:
    found = _shared(guess) | {str(field): [] for field in _NOT_OF_TRADES}
    is_traded = Sign.TRADE_DATE in guess and guess.rank(Field.DATE) != STATED
    found[Field.DATE] = guess.all(Sign.TRADE_DATE if is_traded else Field.DATE)[:1]
    found[Field.PRICE] = [*guess.all(Sign.TRADE_PRICE)[:1], *guess.all(Field.PRICE)[:1]]
    found |= {Field.VALUE: guess.all(Field.VALUE)[:1], Field.QUANTITY: quantities_of(guess)}
    name, dated = guess.table.name, [*guess.dated(), *guess.all(Sign.OTHER_DATE)]
    for at in () if Field.SIDE in guess else guess.sided()[:1]:
        found[Field.SIDE] = [at]
    for at in () if found[Field.DATE] or guess.table.form.date else dated:
        if len(set(guess.sample(at))) > 1:
            raise FileError(
                f"{name}: no column is known as the trade's date; if {guess.names[at]} is, "
                + mend(name, f'columns.date = "{guess.names[at]}"')
            )
    return found


def _of_holdings(contents: Contents, guess: Guess, *, by_hand: bool) -> Places:
    found = (
        _shared(guess)
        | amounts_of(guess)
        | {Field.NARRATIVE: [], Field.STATUS: [], Field.TRADE_ID: []}
    )
    found[Field.SIDE] = [
        at
        for at in guess.all(Field.SIDE)
        if guess.rank(Field.SIDE) == STATED
        or _OF_SIDES.search(normalised(guess.names[at]))
        or guess.mostly(at, words.side_of)
    ][:1]
    # A type of account, such as "margin", may be "short" on some lines.
    types = (at for at in guess.all(Field.SIDE) if at not in found[Field.SIDE])
    found[Field.KIND] += [at for at in types if any(map(words.labels_shorts, guess.sample(at)))]
    # Beside lots, "long" and "short" may be their terms for tax.
    if not (found[Field.SIDE] or Field.COST in guess or Field.ACQUIRED in guess):
        found[Field.SIDE] = guess.sided()[:1]
    if by_hand:
        symbols = guess.all(Field.NAME)[:1] * (not any(field in guess for field in IDENTIFIERS))
        return found | {
            Field.DATE: _hand_kept_dates(guess),
            Field.TICKER: found[Field.TICKER] or symbols,
        }
    found |= {
        Field.DATE: [],
        Field.ACQUIRED: [*guess.all(Field.ACQUIRED), *guess.all(Sign.TRADE_DATE)],
    }
    if dated := _date_column(contents, guess):
        field, at = dated
        found[Field.ACQUIRED] = [one for one in found[Field.ACQUIRED] if one != at]
        found[field] = [at, *found[field]] if field == Field.ACQUIRED else [at]
    return found


def _date_column(contents: Contents, guess: Guess) -> tuple[Field, int] | None:
    """A column of dates, and whether they are those of books, of prices or of lots."""
    cues = {found.rank for found in cued_dates(contents)}
    if (at := guess.at(Field.DATE)) is None:
        return _date_by_another_name(guess, cues)
    days, rank = guess.texts(Field.DATE), guess.rank(Field.DATE)
    if rank == STATED:
        return Field.DATE, at
    is_quoted = Field.PRICE in guess and lists_each_once(days, guess.identities())
    if is_quoted and 0 in cues and normalised(guess.names[at]) == "as of":
        return Field.PRICE_DATE, at
    if len(set(days) - {""}) == 1:
        return Field.DATE, at
    has_a_past = Field.COST in guess or Sign.UNREALISED in guess
    if is_quoted and has_a_past and (rank == 0 or Sign.TRADE_DATE in guess):
        return Field.PRICE_DATE, at
    if rank and _dates_lots(guess):
        return Field.ACQUIRED, at
    return (Field.DATE, at) if rank < VAGUE or are_books(days, guess.identities()) else None


def _date_by_another_name(guess: Guess, cues: set[int]) -> tuple[Field, int] | None:
    """A fund's books call their day the trade date. Beside costs it is that of a purchase."""
    others = [
        *guess.all(Sign.TRADE_DATE) * (Field.COST not in guess and not cues),
        *guess.dated() * (0 not in cues),
    ]
    return next(((Field.DATE, at) for at in others if one_recent_date(guess, at)), None)


def _dates_lots(guess: Guess) -> bool:
    days = guess.texts(Field.DATE)
    is_of_lots = Field.COST in guess and Sign.TRADE_DATE not in guess
    return is_of_lots and len(set(days)) > 1 and not are_books(days, guess.identities())


def _hand_kept_dates(guess: Guess) -> list[int]:
    traded = guess.all(Sign.TRADE_DATE) * (Field.COST not in guess)
    return [*guess.all(Field.DATE), *traded, *guess.dated()[: len(guess.dated()) == 1]][:1]


def _is_hand_kept(guess: Guess, known: frozenset[str]) -> bool:
    """Dated books of symbols, each with a quantity or else a value, and no sign of a broker's."""
    both = [
        bool(quantity and value)
        for quantity, value, first in zip(
            guess.texts(Field.QUANTITY),
            guess.texts(Field.VALUE),
            guess.table.cells[:, 0],
            strict=True,
        )
        if not words.is_only_total(first)
    ]
    headers = set(map(normalised, guess.table.headers))
    symbols = set(guess.identities()) - known
    if any(
        (words.is_cash_symbol(one) and one != "CASH") or (" " in one and words.says_cash(one))
        for one in symbols
    ):
        return False
    if "date" in headers and headers <= _BY_HAND:
        return not (both and all(both))
    return not any(both) and _has_plain_columns(guess) and not _has_a_brokers_habits(guess, symbols)


def _has_plain_columns(guess: Guess) -> bool:
    def is_plain(field: str, role: str) -> bool:
        return guess.rank(field) == STATED or book_role(guess.header(field))[0] == role

    sized = Field.QUANTITY if Field.QUANTITY in guess else Field.VALUE
    named = next((field for field in NAMING if field in guess), Field.TICKER)
    # A list of codes under "as of" is a custodian's.
    is_dated = _hand_kept_dates(guess) and (named == Field.TICKER or guess.rank(Field.DATE) != 0)
    return (
        bool(is_dated)
        and is_plain(sized, sized)
        and is_plain(named, "symbol")
        and Field.LOCAL_VALUE not in guess
    )


def _has_a_brokers_habits(guess: Guess, unknown_symbols: set[str]) -> bool:
    days, has_codes = guess.texts(Field.DATE), any(field in guess for field in IDENTIFIERS)
    is_quoted = (
        guess.rank(Field.PRICE) < VAGUE
        and len(set(days)) > 1
        and lists_each_once(days, guess.identities())
    )
    lacks_tickers = Field.TICKER in guess and not all(guess.texts(Field.TICKER))
    return (
        any(field in guess for field in (Field.LEVEL, Field.WEIGHT, Field.FX_RATE))
        or (lacks_tickers and all(guess.identities()))
        or _dates_lots(guess)
        or (is_quoted and any(one in guess for one in (Field.NAME, Field.COST, Sign.UNREALISED)))
        or (not has_codes and any(map(words.looks_like_company, unknown_symbols)))
    )


def _table_layout(guess: Guess, places: Places) -> TableLayout:
    read = {at for own in places.values() for at in own}
    unread = [at for at in range(2 * guess.section.is_tagged, len(guess.names)) if at not in read]
    # An empty column stays unlisted, so that it is looked at when it first has something in it.
    unread = [at for at in unread if guess.table.sample(at)]
    unsure = telling(guess, places)
    unsure += [at for at in places[Field.DATE] if at in guess.dated() and len(guess.dated()) > 1]
    return TableLayout(
        section=guess.section.title if guess.section.is_tagged else None,
        columns={
            Field(field): [guess.names[at] for at in own] for field, own in places.items() if own
        },
        ignored=[guess.names[at] for at in unread if at not in unsure],
        unsure=[guess.names[at] for at in dict.fromkeys(unsure)],
    )


def telling(guess: Guess, places: Places) -> list[int]:
    """Unread columns that look like a side, a currency or the book's date.

    No sum can prove those.
    """
    read = {at for own in places.values() for at in own}
    dates = [*guess.dated(), *(at for rank, at in guess.found.get(Field.DATE, ()) if rank == 0)]
    own = {cell for at in places.get(Field.DATE, ()) for cell in guess.sample(at)}
    found = [at for at in dates if one_recent_date(guess, at) and set(guess.sample(at)) != own]
    sided = [
        *guess.sided(),
        *(at for at in guess.all(Field.SIDE) if guess.mostly(at, words.side_of)),
        *(
            at
            for at, name in enumerate(guess.names)
            if _FLAGS_A_SIDE.fullmatch(normalised(name)) and guess.sample(at)
        ),
    ]
    codes = [*guess.all(Field.CURRENCY), *guess.unread()] * (not places.get(Field.CURRENCY))
    found += sided * (not places.get(Field.SIDE))
    found += [at for at in codes if guess.mostly(at, words.is_usual_currency)]
    return [at for at in found if at not in read]


def _restatements(guess: Guess) -> dict[str, dict[str, list[str]]]:
    """Kinds of record, such as an available balance, that only give a holding's quantity again."""
    values, levels = guess.texts(Field.VALUE), guess.texts(Field.LEVEL)
    rows = list(zip(levels, guess.identities(), values, strict=True))
    valued = {symbol for _, symbol, value in rows if value}
    needed = {level for level, symbol, value in rows if value or symbol not in valued}
    idle = sorted(level for level in set(levels) - needed if level and not words.level_of(level))
    # Where only each holding's subtotal has a value, that is the holding.
    if idle and needed and all(map(words.is_total, needed)):
        return {"rows": {guess.header(Field.LEVEL): sorted(needed)}}
    return {"skip": {guess.header(Field.LEVEL): idle}} if idle else {}


def _coupon_unit(guess: Guess) -> str | None:
    """0.045 is anyone's coupon as a fraction. 0.10 and 0.125 are more likely in percent."""
    if (at := guess.at(Field.COUPON)) is None:
        return None
    coupons: Sequence[float] = sorted(filter(None, guess.numbers(at)))
    is_marked = "%" in "".join([guess.names[at], *guess.sample(at)])
    is_small = coupons and coupons[-1] < 0.2 and coupons[len(coupons) // 2] < 0.1
    return "fraction" if is_small and not is_marked else "percent"
