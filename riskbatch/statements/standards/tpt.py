"""FinDatEx's Tripartite Template, in which European funds report their holdings."""

import re
from contextlib import suppress
from datetime import date

import numpy as np

from riskbatch.errors import FileError
from riskbatch.statements.columns import Columns
from riskbatch.statements.dating import days_of, later_day
from riskbatch.statements.describing import unknown
from riskbatch.statements.fields import Field
from riskbatch.statements.sections import Section
from riskbatch.statements.standards.extract import Extract, Row, forward
from riskbatch.tables.cells.column import trimmed
from riskbatch.tables.format import FileFormat, mend
from riskbatch.tables.grid import Grid
from riskbatch.tables.row_filter import filtered
from riskbatch.tables.table import Table
from riskbatch.words import listing

# The wording of a header varies, and its number doesn't.
_NUMBERED = re.compile(r"0*(\d{1,4}[a-z]?)[_ ]")
_NEEDED = {"6": "valuation date", "12": "CIC code", "14": "identification code", "24": "value"}
_SIZES = ("5", "18", "19", "22", "23", "24", "26")
_OTHER_NUMBERS = ("20", "27", "28", "33", "38", "45", "90", "91", "144")
# By a CIC's third character, and for issuers by its last two.
_KINDS = {
    "1": "bond",
    "2": "bond",
    "3": "share",
    "4": "share",
    "6": "bond",
    "7": "cash",
    "A": "future",
}
_ISSUER_TYPES = {
    "11": "government",
    "15": "government",
    "26": "covered",
    "27": "covered",
    "2": "corporate",
    "4": "fund",
}
_CODES = {"1": Field.ISIN, "2": Field.CUSIP, "5": Field.TICKER}
_KEPT = (
    "34",
    "36",
    "37",
    "40",
    "41",
    "42",
    "44",
    "59",
    "60",
    "61",
    "62",
    "63",
    "64",
    "68",
    "72",
    "90",
    "91",
    "92",
    "93",
    "143",
)

_Record = dict[str, str]


def find_tpt(grid: Grid, form: FileFormat) -> Columns | None:
    """Its columns go by their numbers."""
    for index, row in enumerate(grid.cells[:30].tolist()):
        numbers = {
            found[1]: [at]
            for at, cell in enumerate(row)
            if (found := _NUMBERED.match(trimmed(cell)))
        }
        if len(numbers) > 5 and numbers.keys() >= {"12", "14"}:
            cells = np.vectorize(trimmed, otypes=[object])(grid.cells[index + 1 :])
            filled = (cells != "").sum(axis=1) > 3
            table = Table(
                grid,
                form,
                list(map(trimmed, row)),
                [],
                cells[filled],
                grid.lines[index + 1 :][filled],
                0,
            )
            return Columns(
                Section(filtered(grid.name, [table])[0] if form.rows else table), numbers
            )
    return None


def _require_one_whole_report(columns: Columns) -> None:
    table = columns.table
    if lacking := [f"{key} ({what})" for key, what in _NEEDED.items() if key not in columns]:
        raise FileError(
            f"{table.name}: this TPT report lacks field {listing(lacking)}; ask for a whole one"
        )
    if len(funds := sorted(set(columns.texts("1")))) > 1:
        setting = f'rows = {{ "{columns.header("1")}" = "{funds[0]}" }}'
        raise FileError(
            f"{table.name}: it reports on {listing(funds)}; to read one, "
            f"{mend(table.name, setting)}"
        )


def _numbers(columns: Columns) -> dict[str, list[float | None]]:
    every = list(range(len(columns)))
    sizes = {
        key: [None if np.isnan(one) else one for one in columns.sizes(at, every).tolist()]
        for key in _SIZES
        for at in columns.all(key)
    }
    return sizes | {key: columns.numbers(columns.at(key)) for key in _OTHER_NUMBERS}


def read_tpt(columns: Columns) -> Extract:
    _require_one_whole_report(columns)
    table, found = columns.table, Extract(columns.table.name, "tpt")
    every, numbers = range(len(columns)), _numbers(columns)
    texts, days = (
        {key: columns.texts(key) for key in columns.places},
        days_of(columns, table.column(columns.all("6")[0])),
    )
    legs: dict[tuple[int, str], list[Row]] = {}
    for at, day in enumerate(days):
        record = {key: own[at] for key, own in texts.items() if own[at]}
        row = _row(
            columns,
            int(table.lines[at]),
            record,
            {key: one for key, own in numbers.items() if (one := own[at]) is not None},
        )
        row.cells |= {
            Field.DATE: date.fromordinal(day),
            Field.ACCOUNT: record.get("1"),
            Field.VALUE_CURRENCY: record.get("4"),
        }
        is_a_leg = record.get("12", "")[2:] == "E2"
        legs.setdefault(
            (day, record.get("16", record.get("14", "")) if is_a_leg else f"line {at}"), []
        ).append(row)
    found.rows = [row for own in legs.values() for row in _joined(own)]
    for day in sorted(set(days)):
        own = [at for at in every if days[at] == day]
        _prove(
            found,
            day,
            *(
                [numbers.get(key, [None] * len(days))[at] or 0.0 for at in own]
                for key in ("5", "24", "26")
            ),
        )
    return found


def _prove(
    found: Extract, day: int, nets: list[float], values: list[float], weights: list[float]
) -> None:
    if net := nets[0]:
        found.net_assets[day], found.has_total = net, True
        found.compare("net assets", "the lines add up to", sum(values), net, 1e-3 * abs(net))
    if any(weights):
        percent = sum(weights) * (1 if sum(weights) > 10 else 100)
        found.compare("weights", "the weights, in percent, add up to", percent, 100, 0.5)


def _row(columns: Columns, line: int, record: _Record, numbers: dict[str, float]) -> Row:
    category, get = record.get("12", "")[2:].upper(), numbers.get
    kind, sign = (
        _KINDS.get(category[:1], "unknown"),
        -1 if record.get("17b") == "L" and get("24", 0) > 0 else 1,
    )
    kind = "unknown" if "default" in record.get("40", "").casefold() else kind
    is_by_face = kind == "bond" or not get("18")
    size = (get("19") or get("18")) if is_by_face else get("18")
    row = Row(
        line, {Field.NAME: record.get("17"), Field.KIND: kind, Field.CURRENCY: record.get("21")}
    )
    row.cells |= {
        Field.VALUE: sign * get("24", 0.0),
        Field.LOCAL_VALUE: get("22") and sign * numbers["22"],
    }
    if kind == "cash":
        return row
    row.stated = {f"TPT {key}": record[key] for key in _KEPT if key in record}
    row.cells |= {
        _CODES.get(record.get("15", "").removesuffix(".0"), Field.OTHER_ID): record.get("14"),
        Field.QUANTITY: sign * (size or 0.0),
        Field.ISSUER: record.get("46"),
        Field.ISSUER_TYPE: _ISSUER_TYPES.get(category) or _ISSUER_TYPES.get(category[:1]),
        Field.COUNTRY: record.get("52"),
        Field.MATURITY: _day(columns, record.get("39")),
        Field.DURATION: get("144") or get("91") or get("90"),
    }
    if size and (clean := get("23", get("22"))) and kind in ("bond", "share"):
        row.cells[Field.PRICE] = abs(clean / size) * (100 if kind == "bond" else 1)
    return _with_terms(columns, row, record, numbers, category)


def _with_terms(
    columns: Columns, row: Row, record: _Record, numbers: dict[str, float], category: str
) -> Row:
    kind, get = row.cells[Field.KIND], numbers.get
    if kind == "bond" and not get("19"):
        row.terms = unknown("a bond that is counted in units, with no face amount")
    elif kind == "bond":
        features = {"22": "convertible", "6": "asset backed"}
        is_called = "cal" in record.get("42", "").casefold()
        said = [
            record.get("32"),
            record.get("40"),
            features.get(category) or features.get(category[:1]),
        ]
        row.cells |= {
            Field.COUPON: get("33", 0.0),
            Field.FREQUENCY: get("38") if get("38") in (1, 2, 4, 12) else None,
            Field.COUPON_TYPE: " ".join(
                filter(
                    None,
                    [
                        *said,
                        "callable" * is_called,
                        "puttable" * ("put" in record.get("42", "").casefold()),
                    ],
                )
            ),
            Field.CALL_DATE: _day(columns, record.get("43")) if is_called else None,
            Field.CALL_PRICE: get("45") if is_called else None,
        }
    elif kind == "future":
        row.cells |= {Field.MULTIPLIER: get("20"), Field.NOTIONAL: get("27")}
    elif kind == "unknown":
        row.terms = unknown(
            f"of the CIC category {category or 'none'}, which isn't priced from a report"
        )
    return row


def _joined(legs: list[Row]) -> list[Row]:
    """A currency forward has a row for each side."""
    if len(legs) != 2:
        return legs
    (sold, selling), (bought, buying) = sorted(
        ((float(str(one.cells[Field.QUANTITY])), one) for one in legs), key=lambda pair: pair[0]
    )
    maturity, buy, sell = (
        buying.cells[Field.MATURITY],
        buying.cells[Field.CURRENCY],
        selling.cells[Field.CURRENCY],
    )
    if not (sold < 0 < bought and isinstance(maturity, date)):
        return legs
    buying.terms = forward(str(buy), bought, str(sell), sold, maturity)
    value = sum(float(str(one.cells[Field.VALUE])) for one in legs)
    buying.cells |= {Field.CURRENCY: sell, Field.VALUE: value, Field.LOCAL_VALUE: None}
    return [buying]


def _day(columns: Columns, written: str | None) -> date | None:
    """The year 9999 means never."""
    with suppress(FileError):
        if written and "9999" not in written:
            return date.fromordinal(later_day(columns, written))
    return None
