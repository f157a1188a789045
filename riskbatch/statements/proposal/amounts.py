"""Choosing among a table's quantities, prices and values by the arithmetic that ties them."""

import re
from collections import Counter
from itertools import product

from riskbatch.errors import FileError
from riskbatch.statements import words
from riskbatch.statements.fields import Field
from riskbatch.statements.proposal.guess import Guess
from riskbatch.statements.proposal.headers import LOOSE, STATED, VAGUE, Sign
from riskbatch.tables.format import mend
from riskbatch.words import listing

Places = dict[str, list[int]]
_IN_BASE = re.compile(r"(?i)base|book|fund|portf|report|account")
# Risk is on what has been traded, whether or not it has settled or is free.
_PART_OF_IT = re.compile(r"(?i)\bsd\b|settled|avail|frozen|blocked|pending|due\b|on loan")
_ROWS_TRIED = 500


def amounts_of(guess: Guess) -> Places:
    """For holdings."""
    values = [*guess.all(Field.LOCAL_VALUE), *guess.all(Field.VALUE)]
    longs, shorts = _longs_and_shorts(guess)
    quantities = longs or quantities_of(guess) or _by_arithmetic(guess, values)
    found = {Field.QUANTITY: quantities, Field.SHORT_QUANTITY: shorts, **_values(guess, quantities)}
    fits = {
        at: max((fit(guess, quantities, at, one) for one in values), default=0)
        for at in guess.all(Field.PRICE)
    }
    sure = [at for rank, at in guess.found.get(Field.PRICE, ()) if rank < VAGUE]
    best = max(fits, key=lambda at: (fits[at] > 0.5, at in sure, round(fits[at], 1)), default=None)
    is_a_price = best is not None and (best in sure or fits[best] > 1 / 3 or _may_be_a_close(guess))
    # Beside the day of a purchase, a plain "price" and "value" are what was paid.
    is_paid = not sure and guess.rank(Field.VALUE) in (VAGUE, VAGUE + 1) and _has_lot_dates(guess)
    found[Field.PRICE] = [best] if best is not None and is_a_price and not is_paid else []
    # What is "available" leaves out what is pledged, which is held all the same.
    if "avail" not in guess.header(Field.QUANTITY).casefold():
        found[Field.PLEDGED] = []
    return {str(field): places for field, places in found.items()}


def _longs_and_shorts(guess: Guess) -> tuple[list[int], list[int]]:
    """Where each has a column of quantities to itself."""
    places = [at for _, at in guess.found.get(Field.QUANTITY, ())]
    longs, shorts = (
        [at for at in places if side in guess.names[at].casefold()][:1]
        for side in (words.LONG, words.SHORT)
    )
    return (longs, shorts) if longs and shorts else ([], guess.all(Field.SHORT_QUANTITY))


def _by_arithmetic(guess: Guess, values: list[int]) -> list[int]:
    """A column such as "Amount" is the quantity if, times the price, it gives a value."""
    tried = product([*values, *guess.unread()], guess.all(Field.PRICE), values)
    return [
        at for at, price, value in tried if at != value and fit(guess, [at], price, value) > 0.8
    ][:1]


def _has_lot_dates(guess: Guess) -> bool:
    return Field.ACQUIRED in guess or Sign.TRADE_DATE in guess


def _may_be_a_close(guess: Guess) -> bool:
    """For a plain "price" that no value bears out. The proof refuses one that a value denies."""
    has_terms = Field.COUPON in guess and Field.MATURITY in guess
    is_valued = Field.VALUE in guess or Field.LOCAL_VALUE in guess
    is_plain = Field.DATE in guess and not (has_terms or is_valued)
    return guess.rank(Field.PRICE) < LOOSE and not (is_plain or _has_lot_dates(guess))


def _values(guess: Guess, quantities: list[int]) -> Places:
    """Beside one in the fund's currency, one that quantity times price gives is local."""
    local, others = (
        guess.all(Field.LOCAL_VALUE)[:1],
        [at for at in guess.all(Field.VALUE) if at not in quantities],
    )
    in_base = [at for at in others if _IN_BASE.search(guess.names[at])]
    if in_base and not local:
        tried = product([at for at in others if at not in in_base], guess.all(Field.PRICE))
        local = [at for at, price in tried if fit(guess, quantities, price, at) > 0.5][:1]
    return {Field.LOCAL_VALUE: local, Field.VALUE: ((in_base if local else []) or others)[:1]}


def quantities_of(guess: Guess) -> list[int]:
    """Shares and par value may stand side by side, and each row fills one."""
    ranked = guess.found.get(Field.QUANTITY, [])
    best = [at for rank, at in ranked if rank == ranked[0][0]]
    best = [at for at in best if not _PART_OF_IT.search(guess.names[at])] or best
    if len(fills := [at for at in best if words.counts_fills(guess.names[at])]) == 1:
        return fills
    rows = guess.table.cells[:, best].tolist()
    if not any(len({cell for cell in row if not words.is_blank(cell)}) > 1 for row in rows):
        return [at for rank, at in ranked if at in best or STATED < ranked[0][0] <= rank < VAGUE]
    values = [*guess.all(Field.LOCAL_VALUE), *guess.all(Field.VALUE)]
    tried = product(best, guess.all(Field.PRICE), values)
    if (
        len(proved := {at for at, price, value in tried if fit(guess, [at], price, value) > 0.95})
        == 1
    ):
        return list(proved)
    raise FileError(
        f"{guess.table.name}: {listing([guess.names[at] for at in best])} could each be the "
        f"quantity; " + mend(guess.table.name, f'columns.quantity = "{guess.names[best[0]]}"')
    )


def fit(guess: Guess, quantities: list[int], price: int, value: int) -> float:
    """The share of rows whose value is quantity times price, in a usual unit or a shared rate."""
    columns = (
        guess.numbers(at)[:_ROWS_TRIED] for at in (next(iter(quantities), None), price, value)
    )
    rows = zip(*columns, guess.texts(Field.CURRENCY), strict=False)
    ratios = [
        (abs(worth / (size * each)), code)
        for size, each, worth, code in rows
        if size and each and worth
    ]
    rates = Counter((f"{ratio:.3g}", code) for ratio, code in ratios if code)
    scores = [
        1
        if min(abs(ratio - 1), abs(ratio / 100 - 1)) < 0.005 or abs(100 * ratio - 1) < 0.12
        else 0.5 * (rates[f"{ratio:.3g}", code] > 1)
        for ratio, code in ratios
    ]
    return sum(scores) / max(len(scores), 1)
