"""A new site, set up from a broker's or a fund's statement."""

import json
from dataclasses import replace
from datetime import date
from pathlib import Path

from riskbatch.batch.outcome import Outcome
from riskbatch.batch.setting_up.new_site import SETTINGS_FILE, lay_out, starter_files
from riskbatch.batch.setting_up.read import opened, reading_of
from riskbatch.errors import FileError
from riskbatch.statements.layout import POSITIONS, Layout
from riskbatch.statements.statement import Statement
from riskbatch.tables.format import FileFormat
from riskbatch.words import count

_LAYOUT_FILE = "layout.toml"
_CURVES = {
    "USD": (
        '[curves.UST]    # the US Treasury\'s daily par yields\ncurrency = "USD"\n'
        'files = ["*treasury*", "*yield-curve*"]\n'
    ),
    "EUR": (
        '[curves.ECB]    # the ECB\'s spot rates\ncurrency = "EUR"\nfiles = ["ecb_spot*", '
        '"ECB Data Portal*"]\nquotes = "zero"\n'
    ),
}


def create_from_statement(
    folder: Path, statement: Path, day: date | None, currency: str | None
) -> Outcome:
    """A statement that is refused still gets its site, where the setting that settles it can go."""
    file, outcome, found = opened(statement), Outcome(), Statement(Layout())
    try:
        shown = reading_of(replace(file, form=FileFormat(date=day)), Layout(), currency or "USD")
    except FileError as error:
        outcome.problems.append(str(error))
    else:
        found = shown.found
        if not shown.is_dated:
            day = date.fromtimestamp(statement.stat().st_mtime)
            outcome.lines.append(
                f"It has no date, so it is taken to be of {day}, when it was saved; "
                "--date says otherwise. Name later ones after their dates."
            )
        outcome.lines += [_what_was_read(found, day), *shown.proof_lines()]
    key, currency = found.layout.holds or POSITIONS, currency or found.currency or "USD"
    files, place = starter_files(), "statements" if key == POSITIONS else "trades"
    settings = _settings(files.pop(SETTINGS_FILE).decode(), f'{key} = "{place}/*"', currency)
    del files["positions.csv"]
    if has_layout := found.layout.is_whole and not found.layout.hand_kept:
        files[_LAYOUT_FILE] = found.layout.as_toml().encode()
        outcome.lines.append(f"Later files must fit {folder / _LAYOUT_FILE}. See that it is right.")
    settings += _sources(file.name, place, day, has_layout=has_layout) + _curves(found)
    files |= {SETTINGS_FILE: settings.encode(), f"{place}/{file.name}": file.content}
    lay_out(folder, files, may_repeat=False)
    outcome.lines += [
        f"Wrote {folder / SETTINGS_FILE}, for a portfolio in {currency}.",
        f"Later {place} go in {folder / place}, and price files in {folder / 'inbox'}.",
        f"Next, in {folder}: `riskbatch check` lists each holding, and what it still lacks.",
    ]
    return outcome


def _what_was_read(found: Statement, day: date | None) -> str:
    if not found.books:
        return f"Read {count(len(found.trades), 'trade')}; the book starts empty."
    last = max(found.books)
    return f"Read {count(len(found.books[last]), 'holding')} of {day or date.fromordinal(last)}."


def _settings(starter: str, book: str, currency: str) -> str:
    own = f'currency = "{currency}"\n{book}'
    return starter.replace('currency = "USD"\npositions = "positions.csv"', own)


def _sources(name: str, place: str, day: date | None, *, has_layout: bool) -> str:
    entries = [f'files = "{place}/*"\nlayout = "{_LAYOUT_FILE}"'] if has_layout else []
    entries += (
        [f"files = {json.dumps(f'{place}/{name}', ensure_ascii=False)}\ndate = {day}"]
        if day
        else []
    )
    return "".join(f"\n[[sources]]\n{entry}\n" for entry in entries)


def _curves(found: Statement) -> str:
    book = found.books[max(found.books)] if found.books else {}
    bonds = (
        symbol
        for symbol, terms in found.described.items()
        if terms.kind == "bond" and symbol in book
    )
    needed = {book[symbol].currency or found.currency or "USD" for symbol in bonds}
    return "".join(f"\n{text}" for currency, text in _CURVES.items() if currency in needed)
