"""Lots and accounts add up. Summaries of them, and repeats, don't."""

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

from riskbatch.statements import words
from riskbatch.statements.fields import Field
from riskbatch.statements.lines import Line

# A title that ends with an account's number, and not with a year.
_NUMBERED = re.compile(r"(?<!\d)(?!(19|20)\d\d$)\d{3,}$")


def counted_once(lines: Sequence[Line]) -> list[Line]:
    """One table's lines, less those that only repeat what others say."""
    groups: dict[tuple[str, str], list[Line]] = {}
    for line in _without_echoes(_without_nameless(lines)):
        groups.setdefault((_identity(line), line[Field.DATE]), []).append(line)
    kept = {line for group in groups.values() for line in _of_one_holding(group)}
    return [line for line in lines if line in kept]


def across_tables(tables: list[list[Line]]) -> list[Line]:
    """A table that is the sum of the others is their summary, and stands in their place."""
    for table in tables if len(tables) > 1 else ():
        own = _sums(table)
        others = [one for one in tables if one is not table and _sums(one).keys() & own.keys()]
        together = _sums([line for one in others for line in one])
        is_sum = others and all(math.isclose(own[key], together[key]) for key in own)
        if is_sum and not _is_an_account(table[0], others):
            named = set(map(_identity, table))
            return [
                *table,
                *(line for one in tables for line in one if _identity(line) not in named),
            ]
    return [line for lines in tables for line in lines]


def _is_an_account(first: Line, others: list[list[Line]]) -> bool:
    """Whether a table happens to hold what the others do, and is no summary or repeat of them."""
    ours, theirs = first.columns.section, others[0][0].columns.section
    if ours.table.headers != theirs.table.headers or words.is_total(ours.title):
        return False
    is_numbered = _NUMBERED.search(ours.title) and ours.title != theirs.title
    return bool(is_numbered) or first[Field.ACCOUNT] != others[0][0][Field.ACCOUNT]


def _identity(line: Line) -> str:
    return (line.codes or [line[Field.NAME]])[0]


def _sums(lines: Sequence[Line]) -> dict[str, float]:
    sums: dict[str, float] = Counter()  # type: ignore[assignment]
    for line in (line for line in lines if line.quantity and line.codes):
        sums[_identity(line) + line[Field.DATE]] += line.quantity or 0
    return sums


def _size(line: Line) -> float:
    return line.quantity if line.quantity is not None else line.value or 0.0


def _without_nameless(lines: Sequence[Line]) -> list[Line]:
    """Under a named line, lines with no name are its lots, and may end with their own total."""
    if not any(map(_identity, lines)):
        return list(lines)
    runs: list[list[Line]] = []
    for line in lines:
        if _identity(line) or line.kind == words.CASH:
            runs.append([line])
        elif line.quantity and runs:
            runs[-1].append(line)
        elif line.quantity:
            raise line.error("has a quantity and no symbol; fill one in")
    kept = []
    for place, (named, *rest) in enumerate(runs):
        above = (_size(run[0]) for run in runs[place::-1]) if len(rest) == 1 else iter(())
        sums, total = [_size(named), 2 * _size(named), *accumulate(above)], sum(map(_size, rest))
        is_summed = not rest or any(math.isclose(total, one) for one in sums)
        kept += [named] if is_summed else _as_lots(named, rest)
    return kept


def _as_lots(named: Line, rest: list[Line]) -> list[Line]:
    """The symbol is written only on the first of its lots."""
    if not all(line[Field.ACQUIRED] for line in ([named] if _size(named) else []) + rest):
        raise rest[0].error(
            "has a quantity and no symbol, and isn't a lot or a total of the lines above; fill one "
            "in"
        )
    for line in rest:
        line.texts = named.texts | {key: text for key, text in line.texts.items() if text}
    return [named, *rest] if _size(named) else rest


def _without_echoes(lines: list[Line]) -> list[Line]:
    """A ticker's line may be repeated just below it, with the name in the ticker's place."""
    return lines[:1] + [
        line
        for above, line in pairwise(lines)
        if not (
            line.price
            and (line.quantity, line.price) == (above.quantity, above.price)
            and Field.NAME not in line.columns
            and words.looks_like_ticker(above[Field.TICKER])
            and words.looks_like_name(line[Field.TICKER])
        )
    ]


def _of_one_holding(lines: list[Line]) -> list[Line]:
    if len(lines) == 1:
        return lines
    levels = [line.columns.levels[line.row] for line in lines]
    if words.LOT in levels and set(levels) != {words.LOT}:
        return [line for line, level in zip(lines, levels, strict=True) if level != words.LOT]
    tests: list[Callable[[Line], object]] = [
        lambda line: re.search(r"\d", line[Field.ACQUIRED]),
        lambda line: line[Field.ACCOUNT],
    ]
    for is_part in tests:
        wholes = [line for line in lines if not is_part(line)]
        parts = sum(_size(line) for line in lines if is_part(line))
        if wholes and parts and math.isclose(sum(map(_size, wholes)), parts):
            return wholes
    # Two lots may be alike in every cell, but only a table of lots has them.
    if Field.COST not in lines[0].columns and Field.ACQUIRED not in lines[0].columns:
        _refuse_repeats(lines)
    return lines


def _refuse_repeats(lines: list[Line]) -> None:
    seen: dict[tuple[str, ...], Line] = {}
    for line in (line for line in lines if _size(line)):
        heading = line.columns.section.headings.get(line.number, "")
        if (
            first := seen.setdefault((*line.columns.table.cells[line.row], heading), line)
        ) is not line:
            raise line.error(
                f"repeats {_identity(line)} from line {first.number}; merge the rows, or tell the "
                "lots apart with another column"
            )
