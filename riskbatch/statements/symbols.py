"""The symbol that a line is held under, where its codes don't plainly give one."""

from collections import Counter
from collections.abc import Mapping, Sequence

from riskbatch.statements import words
from riskbatch.statements.describing import bond_terms, day_of, option_of
from riskbatch.statements.fields import IDENTIFIERS, Field
from riskbatch.statements.lines import Line, symbol_of
from riskbatch.tables.format import mend

# Accounts priced at different times differ by less.
_OTHER_PRICE = 1.2


def own_symbol(line: Line, aliases: Mapping[str, str]) -> str:
    """An option that is listed under its underlying's ticker mustn't add to the shares."""
    ticker, expiry, table = line[Field.TICKER], line[Field.MATURITY], line.columns.table
    if (named := option_of(line)) and ticker == named.underlying:
        return aliases.get(named.symbol) or table.symbol(named.symbol)
    if line.numbers.get(Field.STRIKE) and ticker.isalpha() and expiry and not day_of(line, expiry):
        raise line.error(
            f"{expiry!r} gives no sure day for this option on {ticker}; write it like 2024-09-20, "
            "or " + mend(table.name, 'date_order = "mdy" or "dmy"')
        )
    return symbol_of(line, aliases)


def require_a_code(line: Line, aliases: Mapping[str, str]) -> None:
    """A name will do for a symbol only where the user says so, or it is plainly a ticker."""
    name, columns = line[Field.NAME], line.columns
    if line.codes or any(field in columns for field in IDENTIFIERS):
        return
    is_ticker = words.looks_like_ticker(name) and not words.looks_like_company(name)
    if not (is_ticker or name in aliases or columns.table.form.renames(name)):
        setting = (
            f'symbols = {{ "{name}" = "..." }}, or columns.symbol = "{columns.header(Field.NAME)}",'
        )
        raise line.error(
            f"{name!r} is a name, and no column has a ticker, ISIN or CUSIP; "
            f"{mend(columns.table.name, setting)}"
        )


def settle_tickers(lines: Sequence[Line], aliases: Mapping[str, str]) -> None:
    """One that doesn't tell two holdings apart gives way to another code, or else is refused."""
    groups: dict[tuple[str, str], list[Line]] = {}
    terms = {
        (line[Field.TICKER], line[Field.MATURITY], line.numbers.get(Field.COUPON)) for line in lines
    }
    issues = Counter(ticker for ticker, _, _ in terms)
    for line in lines:
        _settle_own(line, aliases, is_shared=issues[line[Field.TICKER]] > 1)
        if line[Field.TICKER]:
            groups.setdefault((line[Field.TICKER], line[Field.DATE]), []).append(line)
    for group in (group for group in groups.values() if len(group) > 1):
        if _are_several_securities(group):
            for line in group:
                _set_ticker(line, "")
        else:
            _refuse_namesakes(group, aliases)


def _are_several_securities(group: list[Line]) -> bool:
    """One share may have a SEDOL for each market, so another kind of code needs another name."""
    if all(map(_code, group)):
        return len(set(map(_code, group))) > 1
    others = {line[Field.OTHER_ID] for line in group}
    named = {(line[Field.NAME], line[Field.MATURITY]) for line in group}
    return all(others) and len(others) > 1 and len(named) > 1


def _code(line: Line) -> str:
    return line[Field.ISIN] or line[Field.CUSIP]


def _settle_own(line: Line, aliases: Mapping[str, str], *, is_shared: bool) -> None:
    """A bond may be listed under its issuer's ticker or name, and a fund under its own name."""
    ticker, name = line[Field.TICKER], line[Field.NAME]
    may_be_a_bond = (
        line[Field.MATURITY] and line.kind in ("", words.BOND) and Field.COUPON in line.numbers
    )
    is_the_issuers = may_be_a_bond and (ticker.isalpha() or not line.codes)
    if _code(line) and (is_the_issuers or (ticker == name and words.looks_like_name(ticker))):
        _set_ticker(line, "")
    elif (
        is_the_issuers
        and (is_shared or not ticker)
        and name not in aliases
        and (terms := bond_terms(line))
    ):
        _set_ticker(line, f"{ticker or name} {100 * terms[0]:g}% {terms[1]}")


def _set_ticker(line: Line, ticker: str) -> None:
    """It stays where the user has renamed it."""
    if not line.columns.table.form.renames(line[Field.TICKER] or line[Field.NAME]):
        line.texts[Field.TICKER] = ticker


def _refuse_namesakes(group: list[Line], aliases: Mapping[str, str]) -> None:
    firsts: dict[str, Line] = {}
    for line in (
        line for line in group if line.price and line[Field.NAME] and line.kind != words.CASH
    ):
        first, name = firsts.setdefault(own_symbol(line, aliases), line), line[Field.NAME]
        low, high = sorted(abs(one.price or 0) for one in (first, line))
        is_a_lot = line.columns.levels[line.row] == words.LOT
        if name != first[Field.NAME] and high > _OTHER_PRICE * low and not is_a_lot:
            raise line.error(
                f"{line[Field.TICKER]} is {name!r} here, and {first[Field.NAME]!r} at another "
                f"price "
                f"on line {first.number}; "
                + mend(line.columns.table.name, f'symbols = {{ "{name}" = "..." }}')
            )
