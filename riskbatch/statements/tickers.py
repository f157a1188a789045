"""Tickers that don't tell one holding from another."""

from collections.abc import Mapping, Sequence

from riskbatch.statements import words
from riskbatch.statements.describing import own_symbol
from riskbatch.statements.headers import Field
from riskbatch.statements.lines import Line
from riskbatch.tables.format import mend

# Accounts priced at different times differ by less.
_OTHER_PRICE = 1.2


def settle_tickers(lines: Sequence[Line], aliases: Mapping[str, str]) -> None:
    """Such a ticker gives way to the line's ISIN or CUSIP. With neither, it is refused."""
    groups: dict[tuple[str, str], list[Line]] = {}
    for line in lines:
        if _code(line) and _is_not_its_own(line):
            _drop_ticker(line)
        if line[Field.TICKER]:
            groups.setdefault((line[Field.TICKER], line[Field.DATE]), []).append(line)
    for group in (group for group in groups.values() if len(group) > 1):
        if all(map(_code, group)) and len(set(map(_code, group))) > 1:
            for line in group:
                _drop_ticker(line)
        else:
            _refuse_namesakes(group, aliases)


def _code(line: Line) -> str:
    return line[Field.ISIN] or line[Field.CUSIP]


def _is_not_its_own(line: Line) -> bool:
    """A bond may be listed under its issuer's ticker, and a fund under its name."""
    ticker = line[Field.TICKER]
    is_bond = (
        line[Field.MATURITY] and line.numbers.get(Field.COUPON) and line.kind in ("", words.BOND)
    )
    is_name = ticker == line[Field.NAME] and words.looks_like_name(ticker)
    return bool(is_bond and ticker.isalpha()) or is_name


def _drop_ticker(line: Line) -> None:
    """It stays where the user has renamed it."""
    if not line.columns.table.form.renames(line[Field.TICKER]):
        line.texts = {**line.texts, Field.TICKER: ""}


def _refuse_namesakes(group: list[Line], aliases: Mapping[str, str]) -> None:
    firsts: dict[str, Line] = {}
    for line in (line for line in group if line.price and line[Field.NAME]):
        first = firsts.setdefault(own_symbol(line, aliases), line)
        low, high = sorted(abs(one.price or 0) for one in (first, line))
        name = line[Field.NAME]
        if (
            name != first[Field.NAME]
            and high > _OTHER_PRICE * low
            and line.columns.levels[line.row] != words.LOT
        ):
            raise line.error(
                f"{line[Field.TICKER]} is {name!r} here, and {first[Field.NAME]!r} at another "
                f"price on line {first.number}; "
                + mend(line.columns.table.name, f'symbols = {{ "{name}" = "..." }}')
            )
