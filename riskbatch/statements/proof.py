"""Proving a reading by the arithmetic that its file offers."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from statistics import median

from stdnum import cusip, isin

from riskbatch.currencies import major_unit
from riskbatch.instruments.described import UNKNOWN, is_undecided
from riskbatch.statements import words
from riskbatch.statements.describing import is_near
from riskbatch.statements.entries import Entry
from riskbatch.statements.fields import Field
from riskbatch.statements.sections import Check, Contents
from riskbatch.statements.statement import Statement
from riskbatch.tables.cells.numbers import looks_like_number
from riskbatch.tables.format import teach
from riskbatch.words import amount, count, listing

LINES, TOTALS, NET_ASSETS, WEIGHTS = "lines", "totals", "net assets", "weights"
# Prices and values may be taken moments apart. A trade's amount has its fees in it.
_CLOSE, _WITH_FEES, _LARGEST_FEE = 0.005, 0.03, 60
# A fund has small assets beside its holdings.
_OTHER_ASSETS, _FAR_OFF = 0.005, 0.05
_UNITS = (2, 3, 4, 5, 10, 100, 1000, 10**4, 10**6)
_STATED_TOTAL = re.compile(
    r"(?i)((total )?net assets|(total|account|portfolio)( market| account| portfolio)? (value"
    r"|total)"
    r"|grand total|total)( \(.{1,3}\))?:?"
)
_SCALED_FACE = ("mortgage-backed", "inflation-linked", "amortising")


@dataclass
class Proof:
    checks: list[Check] = field(default_factory=list)
    # What was passed over, and may matter.
    doubts: list[str] = field(default_factory=list)
    # By symbol: how a line fails its own arithmetic.
    failing: dict[str, str] = field(default_factory=dict)
    refusal: str | None = None
    has_total: bool = False

    @property
    def is_proven(self) -> bool:
        return bool(self.checks) and all(one.holds for one in self.checks) and not self.doubts

    @property
    def why_not(self) -> str:
        """Empty where nothing speaks against it but single lines, or a lack of checks."""
        failed = (one.detail for one in self.checks if not one.holds and one.name != LINES)
        return "; ".join([*failed, *self.doubts])


def prove(contents: Contents, found: Statement) -> Proof:
    layout, entries = found.layout, [one for book in found.entries.values() for one in book]
    proof = Proof(list(contents.checks), list(contents.doubts), has_total=contents.has_total)
    for name in (name for part in (layout, *layout.tables) for name in part.unsure):
        advice = "name its field in the layout, or list it under ignored"
        proof.doubts.append(
            f"the column {name} may be a side, a currency or the book's date ({advice})"
        )
    proof.doubts += () if layout.standard else _unproved_words(contents, found, entries)
    if layout.standard not in ("n-port", "tpt"):
        _prove_lines(proof, contents.name, found, entries)
    is_whole = not (contents.form.rows or found.trades or layout.hand_kept)
    if layout.totals and is_whole:
        _prove_totals(proof, contents.name, found, entries)
        _prove_stated_totals(proof, contents, found, entries)
    if is_whole:
        _prove_weights(proof, contents.name, found)
    for check in (one for one in contents.checks if not one.holds):
        proof.refusal = f"{contents.name}: {check.detail}; fetch it again"
    found.notes += _bad_codes(entries)
    return proof


def _unproved_words(contents: Contents, found: Statement, entries: list[Entry]) -> Iterator[str]:
    """Of sides and currencies, which no sum bears out."""
    headed = [number for number, cells in contents.texts if words.labels_shorts(" ".join(cells))]
    if headed and found.books and all(one.held.quantity >= 0 for one in entries):
        yield f"line {listing(headed)} is a heading of shorts, and no line was read as short"
    lines = (one.line for one in entries if not one.held.is_cash)
    if odd := {one[Field.CURRENCY] for one in lines if not one.currency} - {"", "$"}:
        yield f"{listing(sorted(odd))} is not known as a currency; write a code such as USD"


def _step(entries: Iterable[Entry], field: Field) -> float:
    """Half the last digit to which a column is rounded."""
    numbers = (f"{one.line.numbers.get(field, 0):.8f}".rstrip("0") for one in entries)
    return 0.5 * 10.0 ** -max((len(text.partition(".")[2]) for text in numbers), default=0)


def _can_be_checked(entry: Entry) -> bool:
    line, has_a_factor = entry.line, getattr(entry.terms, "ignoring", None) in _SCALED_FACE
    if entry.held.is_cash or has_a_factor or not (line.quantity and line.price):
        return False
    if entry.kind == "future":
        return Field.MULTIPLIER in line.numbers and is_near(line.scale, entry.unit, 0.5)
    is_understood = entry.kind != UNKNOWN or (
        is_undecided(entry.terms) and not is_near(line.scale, 0.01)
    )
    return line.value is not None and is_understood


class _Arithmetic:
    def __init__(self, entries: Sequence[Entry], *, of_trades: bool) -> None:
        self._price, self._rate = (
            min(_step(entries, Field.PRICE), 0.05),
            min(_step(entries, Field.FX_RATE), 0.005),
        )
        self._close = _WITH_FEES if of_trades else _CLOSE
        self._least = _LARGEST_FEE if of_trades else 1

    def holds(self, entry: Entry) -> bool:
        numbers = entry.line.numbers
        rate, value, local = map(numbers.get, (Field.FX_RATE, Field.VALUE, Field.LOCAL_VALUE))
        rates, rounding = ((rate, 1 / rate), self._rate / abs(rate)) if rate else ((), 0.0)
        if (
            local
            and value
            and rates
            and not any(is_near(value / local, one, 0.02 + rounding) for one in rates)
        ):
            return False
        in_pence = (100,) if major_unit(entry.held.currency or "")[1] < 1 else ()
        # The rate of a price in pence may be for pence.
        rates = (*rates, *(unit * one for unit in in_pence for one in rates))
        return any(self.at(entry, one) for one in (1, *in_pence)) or (
            not local and any(self.at(entry, one, rounding) for one in rates)
        )

    def at(self, entry: Entry, rate: float, rounding: float = 0) -> bool:
        line, size = entry.line, abs(entry.line.quantity or 0) * rate
        value = (
            line.numbers.get(Field.NOTIONAL, line.value) if entry.kind == "future" else line.value
        )
        expected = size * abs(line.price or 0) * entry.unit
        slack = self._least + expected * (self._close + rounding) + size * entry.unit * self._price
        interest = size * getattr(entry.terms, "coupon", 0)
        # A bond that has gone ex-dividend accrues backwards.
        return -slack - interest / 20 <= abs(value or 0) - expected <= slack + interest


def _prove_lines(proof: Proof, name: str, found: Statement, entries: list[Entry]) -> None:
    checked, arithmetic = (
        list(filter(_can_be_checked, entries)),
        _Arithmetic(entries, of_trades=bool(found.trades)),
    )
    missed = defaultdict[str | None, list[Entry]](list)
    for entry in (one for one in checked if not arithmetic.holds(one)):
        missed[entry.held.currency].append(entry)
    failed, unchecked = list[Entry](), list[Entry]()
    for code, own in missed.items():
        is_foreign = bool(code and found.currency and major_unit(code)[0] != found.currency)
        agreeing = _at_one_rate(arithmetic, own, is_foreign=is_foreign)
        failed += [one for one in own if one not in agreeing]
        unchecked += agreeing if not is_foreign or len(agreeing) < 2 else []
        if agreeing and not is_foreign:
            proof.doubts.append(
                f"the prices of {count(len(agreeing), 'line')} seem to be in another currency than "
                f"their values"
            )
    if not (tried := len(checked) - len(unchecked)):
        return
    detail = (
        f"quantity times price gives the value of {tried - len(failed):,} of {count(tried, 'line')}"
    )
    proof.checks.append(Check(LINES, not failed, detail))
    if not found.trades:
        proof.failing = {one.symbol: _failure(one) for one in failed}
    if 2 * len(proof.failing) > len({one.symbol for one in checked}):
        proof.refusal = (
            f"{name}: {detail} ({_failure(failed[0])}), so a column or a unit is misread; "
            + _likely_mend(name, failed[0])
        )


def _likely_mend(name: str, entry: Entry) -> str:
    for what, ratio in (("quantity", 1000), ("value", 0.001)):
        if is_near(entry.line.scale, entry.unit * ratio):
            setting = f'units = {{ {what} = "thousands" }}'
            return f"if each {what} is in thousands, {teach(name, setting)}"
    setting = f'ignored = "{entry.line.columns.header(Field.PRICE)}"'
    return f"if that is no market price, {teach(name, setting)}"


def _at_one_rate(arithmetic: _Arithmetic, entries: list[Entry], *, is_foreign: bool) -> list[Entry]:
    """Those that an exchange rate would explain, which the file doesn't give."""

    def has_no_rate(entry: Entry) -> bool:
        return not entry.line.numbers.keys() & {Field.FX_RATE, Field.LOCAL_VALUE}

    rates = {id(one): (one.line.scale or 0) / one.unit for one in entries if has_no_rate(one)}
    if not (rate := median(rates.values() or [0])):
        return []
    if not is_foreign and any(is_near(max(rate, 1 / rate), unit, 0.002) for unit in _UNITS):
        return []
    agreeing = [
        one
        for one in entries
        if id(one) in rates and arithmetic.at(one, rate, 0.02 * (one.kind == "bond"))
    ]
    return agreeing if is_foreign or len(agreeing) > 1 else []


def _failure(entry: Entry) -> str:
    line = entry.line
    worked = abs((line.quantity or 0) * (line.price or 0) * entry.unit)
    return (
        f"line {line.number} makes {entry.symbol} worth {amount(worked)} by its quantity and "
        f"price, and says {amount(abs(line.value or 0))}"
    )


def _ways_to_add(found: Statement, entries: Sequence[Entry], field: Field) -> Iterator[list[float]]:
    """A total may have accrued interest in it, and may leave futures out, and may have no signs."""
    values = [one.line.numbers.get(field, 0.0) for one in entries]
    yield values
    yield [
        value + one.line.numbers.get(Field.ACCRUED, 0.0)
        for value, one in zip(values, entries, strict=True)
    ]
    yield [value * (one.kind != "future") for value, one in zip(values, entries, strict=True)]
    yield [one.value_in(found.currency) or 0.0 for one in entries]
    yield list(map(abs, values))


def _added_up(
    found: Statement, entries: Sequence[Entry], field: Field, total: float, place: int, slack: float
) -> set[int] | None:
    """The lines that make a total: all, a run beside it, or those that share a label."""
    wanted = total, total - sum(balance for _, balance in found.balances)
    slack += min(_step(entries, field) * (len(entries) + 1), 0.001 * abs(total)) + 0.01
    labels = [
        (one.line[Field.ACCOUNT], one.line.currency, one.kind, one.line[Field.KIND], one.symbol)
        for one in entries
    ]
    for values in _ways_to_add(found, entries, field):
        sums = [0.0, *accumulate(values)]
        runs = [
            (0, len(values)),
            *(sorted([place, other]) for other in range(len(sums)) if other != place),
        ]
        for first, last in runs:
            if any(abs(sums[last] - sums[first] - one) <= slack for one in wanted):
                return set(range(first, last))
        groups = defaultdict[object, set[int]](set)
        for at, own in enumerate(labels):
            for label in enumerate(own):
                groups[label].add(at)
        for group in groups.values():
            if abs(sum(values[at] for at in group) - total) <= slack:
                return group
    return None


def _prove_totals(proof: Proof, name: str, found: Statement, entries: list[Entry]) -> None:
    entries, covered, held = sorted(entries, key=lambda one: one.line.number), set[int](), 0
    # Values in several currencies can't be added up without their rates.
    is_mixed = any(one.line.value and one.value_in(found.currency) is None for one in entries)
    for total in found.totals:
        field = Field.VALUE if Field.VALUE in total.numbers else Field.LOCAL_VALUE
        place = sum(one.line.number < total.number for one in entries)
        if not (stated := total.numbers.get(field)):
            continue
        if (lines := _added_up(found, entries, field, stated, place, 0)) is not None:
            covered, held = covered | lines, held + 1
        elif not is_mixed:
            detail = (
                f"the total on line {total.number} is {amount(stated)}, and the lines add up to "
                f"{amount(sum(next(_ways_to_add(found, entries, field))))}"
            )
            proof.checks.append(Check(TOTALS, False, detail))
            proof.refusal = (
                f"{name}: {detail}, so one is missing or misread; if that total counts something "
                f"else, {teach(name, 'totals = false')}"
            )
            return
    if held:
        proof.checks.append(Check(TOTALS, True, f"the lines add up to {count(held, 'total')}"))
        proof.has_total = True
    if held and (
        rest := [
            one.line.number
            for at, one in enumerate(entries)
            if at not in covered and one.kind != "cash"
        ]
    ):
        proof.doubts.append(f"no total counts line {listing(rest)}")


def _prove_stated_totals(
    proof: Proof, contents: Contents, found: Statement, entries: list[Entry]
) -> None:
    """Those that stand outside its tables, as `Net Assets,1250000` does."""
    values = [one.value_in(found.currency) for one in entries]
    stated = (
        cells for _, cells in contents.texts if len(cells) == 2 and looks_like_number(cells[1])
    )
    for label, text in (
        (cells for cells in stated if _STATED_TOTAL.fullmatch(cells[0]))
        if len(found.books) == 1 and None not in values
        else ()
    ):
        total, ours = entries[0].line.columns.parsed([text])[0] or 0.0, sum(filter(None, values))
        is_net = "net" in label.casefold()
        holds = (
            _added_up(found, entries, Field.VALUE, total, 0, _OTHER_ASSETS * abs(total) * is_net)
            is not None
        )
        detail = f"{label.rstrip(':')} is {amount(total)}, and the lines add up to {amount(ours)}"
        proof.checks.append(Check(NET_ASSETS if is_net else TOTALS, holds, detail))
        proof.has_total |= holds
        if not (holds or is_near(ours, total or 1, _FAR_OFF)):
            proof.refusal = (
                f"{contents.name}: {detail}, so one is missing or misread; if that counts "
                f"something else, {teach(contents.name, 'totals = false')}"
            )


def _prove_weights(proof: Proof, name: str, found: Statement) -> None:
    entries = found.entries[max(found.entries)]
    weights = [
        one.line.numbers[Field.WEIGHT] for one in entries if Field.WEIGHT in one.line.numbers
    ]
    if not any(weights):
        return
    accounts, total = len({one.line[Field.ACCOUNT] for one in entries}), sum(weights)
    whole = 1 if total < 1.2 * accounts and (total > 0.5 or max(weights) < 0.2) else 100
    slack = 0.005 + min(_step(entries, Field.WEIGHT) * len(weights) / whole, 0.025)
    holds = any(abs(total / whole - one) <= slack * one for one in (1, accounts))
    proof.checks.append(
        Check(WEIGHTS, holds, detail := f"the weights add up to {total / whole:.1%}")
    )
    if found.layout.complete_weights and not holds and not is_near(total, whole, 0.03):
        proof.refusal = (
            f"{name}: {detail}, so lines are missing or repeated; if it is whole, "
            f"{teach(name, 'complete_weights = false')}"
        )


def _bad_codes(entries: Iterable[Entry]) -> list[str]:
    lines = [one.line for one in entries if not one.held.is_cash]
    bad = [
        line[Field.ISIN]
        for line in lines
        if words.is_isin(line[Field.ISIN]) and not isin.is_valid(line[Field.ISIN])
    ]
    bad += [
        line[Field.CUSIP]
        for line in lines
        if words.is_cusip(line[Field.CUSIP]) and not cusip.is_valid(line[Field.CUSIP])
    ]
    return [f"the check digit is wrong in {listing(list(dict.fromkeys(bad)))}"] if bad else []
