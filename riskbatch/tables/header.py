"""Which of the rows above the data is its header, and which only describe the file."""

import re

from riskbatch.currencies import currency_code
from riskbatch.tables.cells.dates import looks_like_date
from riskbatch.tables.cells.numbers import is_missing, looks_like_number
from riskbatch.tables.format import FileFormat
from riskbatch.tables.vocabulary import (
    NAME_RANK,
    OTHER,
    book_role,
    is_known,
    is_metadata,
    is_series_label,
    is_unit,
    price_role,
)

# What a row has over the dates, from the least like a header to the most.
_METADATA, _UNKNOWN, _BLANK, _HEADING = range(4)
_CODE = re.compile(r"[A-Z\d^][A-Z\d^=._/:&-]*")
_DATE_OF = re.compile(r"(?i)date (of|de) ")
# The rank in the vocabulary of an ISIN, a CUSIP and the like.
_IDENTIFIER_RANK = 2
_EXCHANGE_RATE = re.compile(r"(?i)\S exchange rate")
_CURRENCY_NAME = re.compile(r"(?i)\b(dollar|euro|yen|pound|franc|kron[ae])\b")


def is_value(text: str) -> bool:
    """A date, a time or an amount, and so no name. Bare digits may be a ticker, as may `SPX500`."""
    if not re.search(r"\d", text):
        return False
    if looks_like_date(text) or re.fullmatch(r"\d\d?:\d\d(:\d\d)?( ?[A-Za-z]{1,4})?", text):
        return True
    if re.search(r"\d[.,]\d", text):
        return looks_like_number(text.rstrip("%KMB "))
    return not (text.isdigit() or re.search(r"[^\W\d]", text)) and looks_like_number(
        text.rstrip("% ")
    )


def find_header(
    above: dict[int, list[str]], data: list[str], key: int, filled: set[int], form: FileFormat
) -> int | None:
    """`data` is a row of it, `key` its date column, and `filled` the columns that hold anything."""
    stated = set(form.columns.values())
    kinds = {index: _kind(row, key, stated) for index, row in above.items()}
    cells = {index: [row[at] for at in filled - {key} if row[at]] for index, row in above.items()}
    known = {
        index: sum(_is_field(cell) or is_series_label(cell) or cell in stated for cell in row)
        for index, row in above.items()
    }
    usable = _usable_rows(above, cells, kinds, known, data, key, filled, form)
    of_rates = any(_CURRENCY_NAME.search(cell) for row in cells.values() for cell in row)

    numeric = [at for at in filled - {key} if looks_like_number(data[at]) or is_missing(data[at])]
    # A blank line usually parts what describes the file from the table.
    gaps = [index for index in list(above)[:-1] if index + 1 not in above]

    def score(index: int) -> tuple[int, ...]:
        row, kind = above[index], kinds[index]
        covered = sum(bool(row[at]) for at in filled)
        names = [row[at] for at in numeric if row[at]]
        spelling = _like_symbols(names, of_rates) if not row[key] else 1
        is_last_block = bool(gaps) and index > gaps[-1]
        adjoins = is_last_block and kind == _UNKNOWN and _like_symbols(names, of_rates) > 0
        sure = known[index] > 1
        return kind != _METADATA, sure, adjoins, known[index], covered, kind, spelling, index

    return max(usable, key=score, default=None)


def _usable_rows(
    above: dict[int, list[str]],
    cells: dict[int, list[str]],
    kinds: dict[int, int],
    known: dict[int, int],
    data: list[str],
    key: int,
    filled: set[int],
    form: FileFormat,
) -> list[int]:
    """The rows that could be the header at all."""
    usable = [
        index
        for index, row in above.items()
        if _spans(row, filled, known[index])
        and (known[index] > 1 or _holds_names(row, cells[index], data, key, form))
        and (form.wide or kinds[index] != _METADATA or _lists_currencies(row[key], cells[index]))
    ]
    usable = _without_metadata_block(usable, above, kinds, known, key)
    if usable and usable[-1] == max(above) and _names_a_date(above[last := usable[-1]][key]):
        return [at for at in usable if known[at] > 1 or not _yields(above[at][key], cells[last])]
    return usable


def _is_field(cell: str) -> bool:
    """`AUD/USD Exchange Rate` describes a series, though it has "change" in it."""
    return is_known(cell) and not (price_role(cell)[0] == OTHER and _EXCHANGE_RATE.search(cell))


def _kind(row: list[str], key: int, stated: set[str | int]) -> int:
    label = row[key]
    role, rank = book_role(label)
    if role == "symbol" and rank == NAME_RANK:
        return _BLANK
    if role in ("date", "symbol") or is_series_label(label) or label in stated:
        return _HEADING
    if not is_metadata(label):
        return _HEADING if is_known(label) else _UNKNOWN if label else _BLANK
    # "Last update" heads the dates where "Close" stands beside it, and so may "Exchange day".
    if not is_unit(label) and any(price_role(cell)[0] == "close" for cell in row):
        return _HEADING
    return _UNKNOWN if _names_a_date(label) else _METADATA


def _names_a_date(label: str) -> bool:
    """`Publication date` and `Date of publication`, but not `Date format`."""
    words = label.split()
    return bool(words) and (book_role(words[-1])[0] == "date" or bool(_DATE_OF.match(label)))


def _yields(label: str, names: list[str]) -> bool:
    """Over `Publication date,SPX`, an ISIN or a name only describes the series."""
    role, rank = book_role(label)
    if role != "symbol" or all(map(is_missing, names)) or not _like_symbols(names, False):
        return False
    return rank >= _IDENTIFIER_RANK or all(map(_CODE.fullmatch, names))


def _spans(row: list[str], filled: set[int], known: int) -> bool:
    covered = sum(bool(row[column]) for column in filled)
    is_title = sum(map(bool, row)) == 1 and row[0] and not known
    return known > 1 or (covered * 2 >= len(filled) and not is_title)


def _holds_names(
    row: list[str], cells: list[str], data: list[str], key: int, form: FileFormat
) -> bool:
    kind = _kind(row, key, set(form.columns.values()))
    if form.wide and not is_value(row[key]) and kind != _METADATA:
        return kind != _UNKNOWN or not any(map(is_value, cells))
    if kind == _HEADING:
        # "Date: 2024-03-22" is the file's date, but "Date, 0.25, 0.5" heads a yield curve.
        return len(cells) != 1 or not is_value(cells[0])
    if any(map(is_value, cells)) and (kind != _BLANK or all(map(is_value, cells))):
        return any(is_known(cell) for cell in cells)
    if any(re.fullmatch(r"-?\d*[.,]\d+", cell) for cell in row) and not any(map(is_known, cells)):
        return False
    if not cells or not all(map(str.isdigit, cells)):
        return True
    return _are_numeric_tickers(row, cells, data, key, kind)


def _are_numeric_tickers(
    row: list[str], cells: list[str], data: list[str], key: int, kind: int
) -> bool:
    """They are long, and no nearer to the closes under them than chance would have it."""
    pairs = [(row[at], data[at]) for at in range(len(row)) if at != key and row[at] in cells]
    return (kind == _BLANK or min(map(len, cells)) > 3) and not all(_near(*pair) for pair in pairs)


def _near(digits: str, close: str) -> bool:
    whole = re.fullmatch(r"(\d{1,15})([.,]\d*)?", close)
    if not whole or digits.startswith("0") or not digits.isdecimal() or len(digits) > 15:
        return False
    return abs(int(digits) - int(whole[1])) <= 0.15 * int(whole[1])


def _lists_currencies(label: str, cells: list[str]) -> bool:
    """`Currency,USD,JPY` with nothing better above it heads a table of exchange rates."""
    return book_role(label)[0] == "currency" and len(set(cells)) == len(cells) > 1


def _without_metadata_block(
    usable: list[int],
    above: dict[int, list[str]],
    kinds: dict[int, int],
    known: dict[int, int],
    key: int,
) -> list[int]:
    """A label that we don't know heads the dates if it stands alone, but not in a list of them."""
    blank = [index for index in usable if not above[index][key]]
    labelled = _labelled_rows(above, kinds, after=min(blank, default=-1))
    unknown = [index for index in usable if index in labelled and kinds[index] == _UNKNOWN]
    # With no header above it, a list may still end in one, or in one and its units.
    if len(labelled) > (1 if blank else 2) and (blank or labelled[-1] not in unknown):
        heads_units = not blank and labelled[-2] in unknown and len(unknown) == 1
        doubtful = [index for index in unknown if known[index] < 2 and not heads_units]
        return [index for index in usable if index not in doubtful]
    return usable


def _labelled_rows(above: dict[int, list[str]], kinds: dict[int, int], after: int) -> list[int]:
    """The rows that have a label other than a heading, and something beside it."""
    return [
        index
        for index, row in above.items()
        if index > after and kinds[index] in (_METADATA, _UNKNOWN) and sum(map(bool, row)) > 1
    ]


def _like_symbols(cells: list[str], of_rates: bool) -> int:
    """Codes before descriptions, and both before a row of units."""
    if not of_rates and all(currency_code(cell) or cell == "%" for cell in cells):
        return 0
    if len(set(cells)) < len(cells) or any(" " in cell for cell in cells):
        return 1
    return 3 if all(map(_CODE.fullmatch, cells)) else 2
