"""The currency that a price file states for its closes: in a column, a header or a unit row."""

import re

import numpy as np

from riskbatch.arrays import Cells, Days
from riskbatch.currencies import currency_code
from riskbatch.marketdata.prices.central_banks import currency_in_code
from riskbatch.marketdata.prices.layout import Block
from riskbatch.tables.cells.numbers import is_missing
from riskbatch.tables.table import Table
from riskbatch.tables.vocabulary import (
    USUAL_CURRENCIES,
    is_rate,
    is_series_label,
    is_unit,
    normalised,
    price_role,
)
from riskbatch.words import listing

_USUAL_UNITS = {*USUAL_CURRENCIES, "GBp"}
_AFTER_IN = re.compile(r"\b(?:in|en|em) (\w+|[€£])[)\]]?$")
_AT_END = re.compile(r"(?:[(\[]\s*|[ ,_])(\w+|[€£])\s*[)\]]?$")
_LABEL_AND_VALUE = re.compile(r"(.+?)(?:\s*[:=]\s*| in )(\S+)")


class StatedCurrencies:
    """What one table says. A column is read once, however many series share it."""

    def __init__(self, table: Table, blocks: list[Block]) -> None:
        self._table = table
        self._closes = [block.close for block in blocks]
        self._columns: dict[int, Cells] = {}
        self._noted_labels: set[str] = set()
        self._unit_rows = list(filter(self._has_units, map(_split_label, table.labels)))

    def by_row(self, block: Block) -> Cells | None:
        """Each row's code, or "" where it states none."""
        table, column = self._table, block.currency
        if column is not None and table.stated_column("currency") is not None:
            return self._in_column(column)
        header = table.headers[block.close]
        # Beside a rate, a currency is as often the one priced as the one that it is quoted in.
        if column is not None and is_rate(header) and price_role(table.headers[column])[1] > 0:
            column = None
        # "Close (USD)" speaks of the close itself, and a column perhaps only of the listing.
        code = currency_in_code(header) or _in_header(header)
        if code and column is not None:
            if others := sorted(set(self._in_column(column)) - {"", code}):
                table.notes.append(
                    f"the closes are taken to be in {code}, as their header says, though "
                    f"{table.header_of(column)} has {listing(others)}"
                )
        elif column is not None and (codes := self._in_column(column)).any():
            return codes
        code = code or self._above(block)
        if not code:
            self._note_unknown_label(block)
        return np.broadcast_to(np.array(code, object), len(table.cells)) if code else None

    def _in_column(self, at: int) -> Cells:
        if at not in self._columns:
            indices, texts = self._table.column(at).distinct()
            codes = [currency_code(text) or "" for text in texts]
            pairs = zip(texts, codes, strict=True)
            if odd := [repr(text[:20]) for text, code in pairs if not (code or is_missing(text))]:
                self._table.notes.append(
                    f"not a currency in {self._table.header_of(at)}, so ignored: {listing(odd)}"
                )
            self._columns[at] = np.array(codes, object)[indices]
        return self._columns[at]

    def _label(self, row: list[str]) -> str:
        return row[self._table.key] if _is_currency_label(row[self._table.key]) else row[0]

    def _has_units(self, row: list[str]) -> bool:
        if _is_currency_label(self._label(row)):
            return True
        units = [row[at] for at in self._closes if row[at]]
        has_tickers = any(re.fullmatch("[A-Z]+", unit) and not _plain_code(unit) for unit in units)
        is_usual = any(_plain_code(unit) in USUAL_CURRENCIES for unit in units)
        return not row[self._table.key] and is_usual and not has_tickers

    def _above(self, block: Block) -> str | None:
        for row in self._unit_rows:
            label, text = self._label(row), row[block.close]
            if not _is_currency_label(label):
                code = _plain_code(text)
                if code and not _names_currency(self._table.headers[block.close], code):
                    return code
                continue
            if len(self._closes) == 1 and len(filled := list(filter(None, row))) == 2:
                text = filled[filled[0] == label]
            if code := currency_code(text):
                return code
            note = f"not a currency, so ignored: {text[:20]!r}"
            if not (is_missing(text) or is_unit(label) or note in self._table.notes):
                self._table.notes.append(note)
        return None

    def _note_unknown_label(self, block: Block) -> None:
        """`Ühik,USD` may be the unit, or as well the base of an exchange rate."""
        table = self._table
        header = table.headers[block.close]
        for row in table.labels:
            label, text = row[table.key] or row[0], row[block.close]
            if len(self._closes) == 1 and len(filled := list(filter(None, row))) == 2:
                label, text = filled
            code = _plain_code(text)
            if not code or code not in _USUAL_UNITS or label in ("", text, *self._noted_labels):
                continue
            is_name = price_role(label)[0] == "symbol" or is_series_label(label)
            if not (is_name or text in (header, block.symbol) or _names_currency(header, code)):
                self._noted_labels.add(label)
                table.notes.append(
                    f"{code} in the row {label[:30]!r} is not taken for the closes' currency; if "
                    f'it is, set currency = "{code}" under [instruments.SYMBOL], or call that row '
                    "Currency"
                )


def currency_runs(days: Days, codes: Cells) -> tuple[tuple[int, str], ...]:
    """The first day of each stretch in one currency. Days that state none break no stretch."""
    stated = np.flatnonzero(codes != "")
    if not len(stated):
        return ()
    days, codes = days[stated], codes[stated]
    if (repeated := np.diff(days) == 0).any():
        once = np.append(True, ~repeated)
        days, codes = days[once], codes[once]
    starts = np.append(True, codes[1:] != codes[:-1])
    return tuple(zip(days[starts].tolist(), codes[starts].tolist(), strict=True))


def _in_header(header: str) -> str | None:
    found = _AFTER_IN.search(header)
    # In "Euro (EUR)" or "Rate (USD)" the code may name the series.
    if not found and price_role(header)[0] in ("close", "adjusted") and not is_rate(header):
        found = _AT_END.search(header)
    return _plain_code(found[1]) if found else None


def _plain_code(text: str) -> str | None:
    """With no label to vouch for them, "all" and "Top" are words, not the lek and the pa'anga."""
    code = currency_code(text.strip("()[]"))
    is_word = code in ("ALL", "TOP", "TRY", "CUP", "PEN", "GEL", "MAD") and not text.isupper()
    return None if is_word else code


def _split_label(row: list[str]) -> list[str]:
    """`Currency: USD` in one cell, as if it were in two."""
    found = _LABEL_AND_VALUE.fullmatch(row[0])
    if found and not any(row[1:]) and _is_currency_label(found[1]):
        return [found[1], found[2], *row[2:]]
    return row


def _is_currency_label(label: str) -> bool:
    return price_role(label)[0] == "currency" or is_unit(label)


def _names_currency(header: str, code: str) -> bool:
    """`JPY` under "Japanese yen" is that series' name again."""
    from babel.numbers import get_currency_name

    name = normalised(get_currency_name(code, locale="en"))
    return name.split()[-1] in normalised(header).split()
