"""Whether a table lists what is held, or what was bought and sold."""

import re
from collections.abc import Sequence

from riskbatch.statements import words
from riskbatch.statements.fields import Field
from riskbatch.statements.proposal.guess import Guess
from riskbatch.statements.proposal.headers import VAGUE, Sign
from riskbatch.statements.sections import Section

_OF_HOLDINGS = re.compile(r"(?i)position|holding|portfolio|bestand")
_OF_TRADES = re.compile(r"(?i)\b(trades|transactions|executions|fills|umsätze|transfers)\b")


def sorted_tables(sections: Sequence[Section]) -> tuple[list[Guess], list[Guess]]:
    """Those of holdings, and those of trades. Where sections are named, others are left out."""
    named = [
        one
        for one in sections
        if one.is_tagged and (_OF_HOLDINGS.search(one.title) or _OF_TRADES.match(one.title))
        if not re.search("(?i)change|summary|fees|pending", one.title)
    ]
    tables = [Guess(section) for section in named or sections]
    trades = [one for one in tables if _lists_trades(one)]
    return [one for one in tables if one not in trades], trades


def _lists_trades(guess: Guess) -> bool:
    if holds := guess.table.form.holds:
        return holds == "trades"
    days, symbols = (
        guess.texts(Sign.TRADE_DATE if Sign.TRADE_DATE in guess else Field.DATE),
        guess.identities(),
    )
    # Its dates are of events: there are several, and they have no whole books.
    is_a_diary = len(set(days)) > 1 and not are_books(days, symbols)
    has_no_lots = Field.COST not in guess and Sign.UNREALISED not in guess
    is_sided = Field.SIDE not in guess and any(_has_deals(guess.sample(at)) for at in guess.sided())
    if is_a_diary and has_no_lots and _is_of_fills(guess, is_sided=is_sided):
        return True
    if has_market_values(guess) or _is_of_marked_lots(guess):
        return False
    if _is_charged(guess) or _is_titled_as_trades(guess.section):
        return True
    if _has_deals(_sides(guess)):
        return _are_dealings(guess, days, symbols)
    is_dated = Sign.TRADE_DATE in guess and not _is_of_lots(guess)
    return is_a_diary and (is_dated or (is_sided and has_no_lots))


def _is_of_fills(guess: Guess, *, is_sided: bool) -> bool:
    return (is_sided or guess.rank(Field.TRADE_ID) == 0) and Field.PRICE in guess


def _is_titled_as_trades(section: Section) -> bool:
    return bool(section.is_tagged and _OF_TRADES.search(section.title))


def _are_dealings(guess: Guess, days: list[str], symbols: list[str]) -> bool:
    """Against a book that calls its longs "buy" and its shorts "sell"."""
    sales = (words.action_of(cell) == words.SELL and _has_deals([cell]) for cell in _sides(guess))
    sized = zip(sales, guess.numbers(guess.at(Field.QUANTITY)), strict=False)
    if any(is_a_sale and (size or 1) > 0 for is_a_sale, size in sized):
        return True
    repeats = len(set(zip(days, symbols, strict=True))) < len(days)
    is_books = are_books(days, symbols) if len(set(days)) > 1 else Field.PRICE not in guess
    return repeats or not is_books or any(map(words.counts_fills, guess.texts(Field.STATUS)))


def _sides(guess: Guess) -> list[str]:
    places = [*guess.all(Field.SIDE), *guess.all(Field.NARRATIVE)]
    # Among longs and shorts, "purchased interest" is no deal.
    dealt = (
        at
        for at in places
        if not guess.mostly(at, lambda cell: "long" in cell.casefold() and words.side_of(cell))
    )
    return [cell for at in dealt for cell in guess.table.cells[:, at]]


def _has_deals(cells: Sequence[str]) -> bool:
    """ "Short" is a side of a position too."""
    return any(
        words.is_a_deal(cell) and not words.side_of(cell, of_deals=False) for cell in set(cells)
    )


def _is_charged(guess: Guess) -> bool:
    return Sign.FEE in guess or Sign.TRADE_PRICE in guess


def _is_of_lots(guess: Guess) -> bool:
    return (
        Field.COST in guess
        and min(filter(None, guess.numbers(guess.at(Field.QUANTITY))), default=0) >= 0
    )


def _is_of_marked_lots(guess: Guess) -> bool:
    """Purchases, each with today's price beside its cost, are what is held."""
    return (
        _is_of_lots(guess)
        and guess.rank(Field.PRICE) == 1
        and not any(field in guess for field in (Sign.TRADE_PRICE, Field.TRADE_ID, Field.STATUS))
        and all(words.action_of(cell) in (None, words.BUY) for cell in guess.texts(Field.SIDE))
    )


def has_market_values(guess: Guess) -> bool:
    """Trades may have a value too, but then they have a side, or a date and a commission."""
    is_valued = (
        Sign.UNREALISED in guess
        or Field.LOCAL_VALUE in guess
        or (guess.rank(Field.VALUE) not in (VAGUE, VAGUE + 1) and Field.VALUE in guess)
    )
    is_dated = Sign.TRADE_DATE in guess or Field.DATE in guess or guess.dated()
    return is_valued and not (_is_charged(guess) and is_dated) and not _has_deals(_sides(guess))


def are_books(days: Sequence[str], symbols: Sequence[str]) -> bool:
    """Whether most of what one date lists is listed on others too, as holdings are."""
    pairs = set(zip(days, symbols, strict=True))
    return 2 * len(pairs) > len(set(days)) * len(set(symbols)) and len(pairs) >= 2 * len(set(days))
