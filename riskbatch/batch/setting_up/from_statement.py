"""A new site, set up from a broker's or a fund's statement."""

import json
import re
from datetime import date
from pathlib import Path

from riskbatch.batch.outcome import Outcome
from riskbatch.batch.setting_up.new_site import SETTINGS_FILE, lay_out, starter_files
from riskbatch.config.schema import Prices
from riskbatch.errors import FileError, SettingsError
from riskbatch.statements.dating import UndatedError
from riskbatch.statements.entries import Reader
from riskbatch.statements.layout import Layout
from riskbatch.statements.reading import File, read_file
from riskbatch.statements.statement import Statement
from riskbatch.tables.format import FileFormat
from riskbatch.tables.unpack import MEGABYTE, too_large
from riskbatch.words import count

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
    limit, outcome, key = Prices().max_file_mb, Outcome(), "positions"
    if not statement.is_file():
        raise SettingsError(f"{statement}: no such file; give the statement that you downloaded")
    if statement.stat().st_size > limit * MEGABYTE:
        raise too_large(str(statement), limit)
    name, content, found = statement.name, statement.read_bytes(), Statement(Layout())
    reader = Reader(None, currency or "USD", {})
    try:
        try:
            found, _ = read_file(File(name, content, FileFormat(date=day), limit), reader, None)
        except UndatedError:
            day = date.fromtimestamp(statement.stat().st_mtime)
            found, _ = read_file(File(name, content, FileFormat(date=day), limit), reader, None)
            outcome.lines.append(
                f"It has no date, so it is taken to be of {day}, when it was saved; "
                "--date says otherwise. Name later ones after their dates."
            )
        if (key := found.layout.holds or key) == "trades":
            outcome.lines.append(
                f"Read {count(len(found.trades), 'trade')}; the book starts empty."
            )
        else:
            last = max(found.books)
            outcome.lines.append(
                f"Read {count(len(found.books[last]), 'holding')} of {date.fromordinal(last)}."
            )
    except FileError as error:
        outcome.problems.append(str(error))
    files, place = starter_files(), "statements" if key == "positions" else "trades"
    settings = _settings(
        files.pop(SETTINGS_FILE).decode(),
        f'{key} = "{place}/*"',
        currency or found.currency or "USD",
    )
    del files["positions.csv"]
    settings += _sources(name, place, day, found.layout.date_order) + _curves(found)
    lay_out(
        folder,
        files | {SETTINGS_FILE: settings.encode(), f"{place}/{name}": content},
        may_repeat=False,
    )
    outcome.lines += [
        f"Wrote {folder / SETTINGS_FILE}, for a portfolio in "
        f"{currency or found.currency or 'USD'}.",
        f"Later {place} go in {folder / place}, and price files in {folder / 'inbox'}.",
        f"Next, in {folder}: `riskbatch check` lists each holding, and what it still lacks.",
    ]
    return outcome


def _settings(starter: str, book: str, currency: str) -> str:
    own = f'currency = "{currency}"\n{book}'
    return starter.replace('currency = "USD"\npositions = "positions.csv"', own)


def _sources(name: str, place: str, day: date | None, order: str | None) -> str:
    """The order that this one shows settles a later one's 03/04."""
    exactly = json.dumps(f"{place}/" + re.sub(r"[*?[]", r"[\g<0>]", name), ensure_ascii=False)
    entries = [f"files = {exactly}\ndate = {day}"] * bool(day)
    entries += [f'files = "{place}/*"'] * bool(order)
    ordered = f'\ndate_order = "{order}"' * bool(order)
    return "".join(f"\n[[sources]]\n{entry}{ordered}\n" for entry in entries)


def _curves(found: Statement) -> str:
    book = found.books[max(found.books)] if found.books else {}
    bonds = (
        symbol
        for symbol, terms in found.described.items()
        if terms.kind == "bond" and symbol in book
    )
    needed = {book[symbol].currency or found.currency or "USD" for symbol in bonds}
    return "".join(f"\n{text}" for currency, text in _CURVES.items() if currency in needed)
