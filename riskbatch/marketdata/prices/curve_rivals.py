"""Which of several names for one tenor is meant, in a file that holds more than one curve."""

import json
import re
from collections.abc import Mapping
from difflib import SequenceMatcher

from riskbatch.errors import FileError
from riskbatch.marketdata.curves.tenors import Tenor, without_tenor
from riskbatch.tables.format import mend
from riskbatch.tables.table import Table
from riskbatch.words import listing

_Rivals = dict[Tenor, list[str]]

# In order, the curves that are read where the settings choose none.
_PREFERRED = {
    "nominal government yields": re.compile(
        r"(?i)^(?!.*\b(index|real\b|link|semi|local|state|provinc|non\b)).*\bgovernment\b"
    ),
    "zero rates": re.compile(r"(?i)\bSR_\d|SVENY\d|spot rate|zero.coupon"),
}


def one_name_each(table: Table, tenors: Mapping[str, Tenor]) -> dict[str, Tenor]:
    """A name that `symbols` lists is meant, and so are those that differ from it only in tenor."""
    rivals: _Rivals = {}
    for name, tenor in tenors.items():
        rivals.setdefault(tenor, []).append(name)
    if _is_contested(rivals):
        listed = [name for name in tenors if name in table.form.symbols]
        is_chosen = any(len(rivals[tenors[name]]) > 1 for name in listed)
        rivals = _like(listed, rivals) if is_chosen else _preferred(table, rivals)
    if _is_contested(rivals):
        raise _refusal(table, rivals)
    return {names[0]: tenor for tenor, names in rivals.items()}


def symbols_setting(symbols: Mapping[str, str]) -> str:
    """As TOML."""
    pairs = (
        " = ".join(json.dumps(text, ensure_ascii=False) for text in pair)
        for pair in symbols.items()
    )
    return f"symbols = {{ {', '.join(pairs)} }}"


def _is_contested(rivals: _Rivals) -> bool:
    return any(len(names) > 1 for names in rivals.values())


def _like(chosen: list[str], rivals: _Rivals) -> _Rivals:
    families = set(map(without_tenor, chosen))
    return {
        tenor: [name for name in names if name in chosen]
        or [name for name in names if without_tenor(name) in families]
        or names
        for tenor, names in rivals.items()
    }


def _preferred(table: Table, rivals: _Rivals) -> _Rivals:
    """The other curves go whole, or a tenor that only they have would be mixed in."""
    for kind, pattern in _PREFERRED.items():
        own = {
            tenor: [name for name in names if pattern.search(name) or name in table.form.symbols]
            for tenor, names in rivals.items()
        }
        is_settled = all(len(own[tenor]) == 1 for tenor, names in rivals.items() if names[1:])
        if is_settled:
            table.notes.append(
                f"holds more than one curve, and the {kind} were read; to read another, "
                + mend(table.name, "symbols, giving its tenors,")
            )
            return {tenor: names for tenor, names in own.items() if names}
    return rivals


def _refusal(table: Table, rivals: _Rivals) -> FileError:
    """With a setting that settles every tenor, and keeps what `symbols` says of other names."""
    contested = {tenor: names for tenor, names in rivals.items() if len(names) > 1}
    tenor, names = next(iter(contested.items()))
    in_doubt = {name for own in contested.values() for name in own}
    symbols = {name: to for name, to in table.form.symbols.items() if name not in in_doubt}
    settled = [own[0] for own in rivals.values() if len(own) == 1 and own[0] in symbols]
    model = (settled or names)[0]
    for point, own in contested.items():
        if len(_like(settled, {point: own})[point]) > 1:
            best = max(own, key=lambda name: SequenceMatcher(None, model, name).ratio())
            settled.append(best)
            symbols[best] = str(point)
    return FileError(
        f"{table.name}: {listing(names)} are each the {tenor} point; give each curve a file of "
        f"its own, or name the one that is meant: {mend(table.name, symbols_setting(symbols))}"
    )
