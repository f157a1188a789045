"""What a portfolio earned on a day, from the book that it held at the close before."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

import numpy as np

from riskbatch.batch.dates import as_date, is_open
from riskbatch.batch.inputs import Inputs
from riskbatch.config.schema import Desk
from riskbatch.errors import StalePriceError
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding, as_notes
from riskbatch.portfolio.risk.pnl_explain import explained, unmodelled
from riskbatch.portfolio.valuation import Valuation
from riskbatch.store.days import CLOSED, MISSING, NOTE_SEPARATOR, OK, Pnl

_LOSSES_KEPT, _UNEXPLAINED_KEPT = 5, 10

# The portfolio at a day's close, or why it can't be valued.
Valued = Callable[[date], Valuation | str]


def held_into(inputs: Inputs, desk: Desk, held: Valuation, day: date) -> Valuation:
    """Less any small line whose closes have grown too old by `day`, which earns nothing."""
    books = inputs.books(desk, as_date(held.day))
    if any(book.max_uncovered for book in books):
        try:
            held.require_closes(day.toordinal())
        except StalePriceError:
            gone = {gap.symbol for gap in inputs.value_of(books, desk.currency, day).left_out}
            kept = [
                replace(
                    book,
                    holdings={key: one for key, one in book.holdings.items() if key not in gone},
                )
                for book in books
            ]
            return inputs.value_of(kept, desk.currency, as_date(held.day))
    return held


def earned(inputs: Inputs, valued: Valued, held: Valuation, row: Pnl) -> Pnl:
    """`row`, filled in."""
    day, steps = row.date, _steps(inputs, valued, held, row.date)
    symbols = [symbol for start, _ in steps for symbol in start.book.symbols]
    gains = np.concatenate([start.realised_pnl(end) for start, end in steps])
    if not held.has_close_on(day.toordinal()):
        if _was_open(inputs, held, day):
            return replace(row, status=MISSING, note=f"no close came for {day}")
        note = "no holding traded, so the move falls on the next day that one does"
        return replace(row, status=CLOSED, note=note)
    if len(steps) > 1:
        names, places = np.unique(symbols, return_inverse=True)
        symbols, gains = names.tolist(), np.bincount(places, gains).astype(float)
    worst = [at for at in np.argsort(gains, kind="stable")[:_LOSSES_KEPT] if gains[at] < 0]
    losses = [(symbols[at], round(float(gains[at]), 6)) for at in worst]
    pnl = float(held.book.without_rounding(np.array([gains.sum()]))[0])
    note = NOTE_SEPARATOR.join(as_notes(missing_closes(held, day)))
    return _with_unexplained(
        replace(row, status=OK, pnl=pnl, largest_losses=losses, note=note), steps
    )


def _with_unexplained(row: Pnl, steps: list[tuple[Valuation, int]]) -> Pnl:
    parts: dict[str, float] = {}
    for start, end in steps:
        for symbol, gain in unmodelled(start, end).items():
            parts[symbol] = parts.get(symbol, 0.0) + gain
    if not parts:
        return row
    largest = sorted(parts.items(), key=lambda part: -abs(part[1]))[:_UNEXPLAINED_KEPT]
    kept = [(symbol, round(gain, 2) + 0.0) for symbol, gain in largest]
    return replace(row, unexplained=round(sum(parts.values()), 6) + 0.0, unexplained_by=kept)


def missing_closes(held: Valuation, day: date) -> list[Finding]:
    """For what was held at the close before `day`, whether or not it still is."""
    message = "the day's P&L lacks the move of each holding that has no close:"
    symbols = held.without_close_on(day.toordinal())
    return [Finding(Code.NO_CLOSE, message, symbol, item=symbol) for symbol in symbols]


def sources_of_pnl(inputs: Inputs, valued: Valued, held: Valuation, day: date) -> dict[str, float]:
    total: dict[str, float] = {}
    for start, end in (
        _steps(inputs, valued, held, day) if held.has_close_on(day.toordinal()) else ()
    ):
        for source, pnl in explained(start, end).items():
            total[source] = total.get(source, 0.0) + pnl
    rounded = held.book.without_rounding(np.array(list(total.values()), float))
    return dict(zip(total, rounded.tolist(), strict=True))


def _steps(
    inputs: Inputs, valued: Valued, held: Valuation, day: date
) -> list[tuple[Valuation, int]]:
    """Each book, and the day to which it earns.

    A book's holiday has no P&L, but time passes and exchange rates move. The next day books that.
    """
    steps = [(held, day.toordinal())]
    while before := inputs.previous_day(as_date(held.day)):
        earlier = valued(before)
        if isinstance(earlier, str) or earlier.has_close_on(held.day):
            break
        steps.append((earlier, held.day))
        held = earlier
    return steps


def _was_open(inputs: Inputs, held: Valuation, day: date) -> bool:
    """Whether a day with no close for a book was a trading day, as against a holiday abroad."""
    market, nothing_came = inputs.market, not inputs.is_priced(day)
    return any(
        calendar.is_exchange and is_open(calendar, day)
        for symbol in held.paced_by
        if nothing_came or market.instrument(symbol).calendar
        for calendar in [market.calendar_of(symbol)]
    )
