"""Interactive Brokers' Flex reports, as XML or as CSV with sections.

The user chooses a report's sections and attributes, so any may be missing.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from xml.etree.ElementTree import Element

import numpy as np

from riskbatch.errors import FileError
from riskbatch.statements.fields import Field
from riskbatch.statements.layout import POSITIONS, TRADES
from riskbatch.statements.sections import Check
from riskbatch.statements.standards.extract import Extract, Row
from riskbatch.statements.standards.xml import number
from riskbatch.tables.cells.column import Column, trimmed
from riskbatch.tables.cells.dates import parse_dates
from riskbatch.tables.format import FileFormat
from riskbatch.tables.grid import Grid
from riskbatch.words import amount, count

_POSITION, _TRADE, _TRANSFER, _ACTION = "OpenPosition", "Trade", "Transfer", "CorporateAction"
_CASH, _NAV, _ACCOUNT, _SECURITY = (
    "CashReportCurrency",
    "EquitySummaryByReportDateInBase",
    "AccountInformation",
    "SecurityInfo",
)
_SECTIONS = {
    "POST": _POSITION,
    "TRNT": _TRADE,
    "TRFR": _TRANSFER,
    "CORP": _ACTION,
    "CRTT": _CASH,
    "EQUT": _NAV,
    "ACCT": _ACCOUNT,
    "SECU": _SECURITY,
}
# CSV's headers that aren't XML's attributes.
_RENAMED = {
    "clientaccountid": "accountid",
    "currencyprimary": "currency",
    "assetclass": "assetcategory",
    "accruedinterest": "accruedint",
}
_KINDS = {
    "STK": "share",
    "FUND": "share",
    "OPT": "option",
    "FUT": "future",
    "BOND": "bond",
    "BILL": "bond",
    "CASH": "cash",
}
_ASSETS = ("stock", "options", "commodities", "bonds", "notes", "funds", "crypto")
# Their value is a notional, and is no part of net assets.
_MARGINED = ("FUT", "CFD")


@dataclass
class Record:
    line: int
    # Attributes go by their names in lower case, without punctuation.
    attributes: dict[str, str]

    def __getitem__(self, key: str) -> str:
        return self.attributes.get(key, "").strip()


@dataclass
class Account:
    """One statement of the report."""

    name: str
    last_day: str
    sections: dict[str, list[Record]] = field(default_factory=dict)

    def __getitem__(self, tag: str) -> list[Record]:
        return self.sections.get(tag, [])

    def add(self, tag: str, line: int, attributes: dict[str, str]) -> None:
        plain = {re.sub(r"\W", "", key).casefold(): text for key, text in attributes.items()}
        self.sections.setdefault(tag, []).append(
            Record(line, {_RENAMED.get(key, key): text for key, text in plain.items()})
        )


def accounts_in_xml(found: Extract, root: Element) -> list[Account]:
    accounts, line = [], 0
    for statement in root.iter("FlexStatement"):
        accounts.append(
            account := Account(statement.get("accountId", ""), statement.get("toDate", ""))
        )
        for element in statement.iter():
            account.add(element.tag, line := line + 1, element.attrib)
    for stated in filter(None, (one.get("count") for one in root.iter("FlexStatements"))):
        if stated != str(len(accounts)):
            found.checks.append(
                Check(
                    "statements", False, f"it counts {stated} statements, and has {len(accounts)}"
                )
            )
    return accounts


def has_sections(grid: Grid) -> bool:
    return any(
        row[0] == "BOS" and row[1] in _SECTIONS
        for row in grid.cells[:200, :2].tolist()
        if len(row) > 1
    )


def accounts_in_csv(found: Extract, grid: Grid) -> list[Account]:
    accounts, header, section, rows = [Account("", "")], list[str](), "", 0
    for line, written in zip(grid.lines.tolist(), grid.cells.tolist(), strict=True):
        row = [*map(trimmed, written), *[""] * 6]
        if row[0] in ("BOF", "BOA"):
            accounts.append(Account(row[1], row[5] or accounts[-1].last_day))
        elif row[0] in ("BOS", "EOS"):
            if row[0] == "EOS" and row[2].isdigit() and int(row[2]) != rows and section == "POST":
                found.checks.append(
                    Check(
                        "rows",
                        False,
                        f"line {line} counts {row[2]} rows in {section}, which has {rows}",
                    )
                )
            header, section, rows = [], row[1] if row[0] == "BOS" else "", 0
        elif section and any(row):
            cells = row[2:] if row[0] in ("HEADER", "DATA") else row
            if header and row[0] != "HEADER":
                accounts[-1].add(
                    _SECTIONS.get(section, section), line, dict(zip(header, cells, strict=False))
                )
                rows += 1
            else:
                header = cells
    if section:
        found.checks.append(
            Check("rows", False, f"its section {section} has no end, so it is cut short")
        )
    return accounts


class Flex:
    def __init__(self, found: Extract, accounts: list[Account], form: FileFormat) -> None:
        self._found, self._accounts, self._form = found, accounts, form
        self._securities = {
            one["conid"]: one for account in accounts for one in account[_SECURITY] if one["conid"]
        }

    def read(self, wanted: str | None) -> Extract:
        found, has = self._found, {tag for account in self._accounts for tag in account.sections}
        found.holds = wanted or (POSITIONS if _POSITION in has or _TRADE not in has else TRADES)
        if not has & (
            {_TRADE, "Trades", _TRANSFER} if found.holds == TRADES else {_POSITION, "OpenPositions"}
        ):
            section = "Trades" if found.holds == TRADES else "Open Positions"
            raise FileError(
                f"{found.name}: this Flex report has no {section}; add that section to its query"
            )
        for account in self._accounts:
            found.rows += (
                self._trades(account) if found.holds == TRADES else self._positions(account)
            )
        return found

    def _positions(self, account: Account) -> Iterator[Row]:
        records = account[_POSITION]
        summaries = [one for one in records if one["levelofdetail"].upper() != "LOT"] or records
        base = next(
            (one["currency"] for one in (*account[_ACCOUNT], *account[_NAV]) if one["currency"]),
            None,
        )
        base = base or next(
            (one["currency"] for one in records if one["fxratetobase"] == "1"), None
        )
        for record in summaries:
            row = self._row(
                account, record, record["position"] or record["quantity"], record["reportdate"]
            )
            local, rate = (
                self._number(record, "positionvalue"),
                self._number(record, "fxratetobase"),
            )
            row.cells |= {
                Field.PRICE: self._number(record, "markprice"),
                Field.LOCAL_VALUE: local,
                Field.FX_RATE: rate,
                Field.BASE_CURRENCY: base,
            }
            row.cells |= {
                Field.ACCRUED: self._number(record, "accruedint"),
                Field.ACQUIRED: record["opendatetime"],
            }
            row.cells[Field.NOTIONAL] = local if record["assetcategory"] in _MARGINED else None
            yield row
        days = [self._day(one["reportdate"] or account.last_day) for one in summaries[-1:]] or [
            self._day(account.last_day)
        ]
        if day := days[0]:
            yield from self._money(
                account,
                [
                    one
                    for one in summaries
                    if self._day(one["reportdate"] or account.last_day) == day
                ],
                day,
                base,
            )

    def _money(
        self, account: Account, positions: list[Record], day: date, base: str | None
    ) -> Iterator[Row]:
        """Cash, and what has accrued."""
        navs = [one for one in account[_NAV] if self._day(one["reportdate"]) == day]
        by_currency = [one for one in account[_CASH] if one["currency"] != "BASE_SUMMARY"]
        amounts: list[tuple[Record, str | None, float | None]] = [
            (one, one["currency"], self._number(one, "endingcash")) for one in by_currency
        ]
        amounts = amounts or [
            (one, base, self._number(one, "endingcash") or self._number(one, "cash"))
            for one in (account[_CASH] or navs)[:1]
        ]
        for nav in navs[:1]:
            in_bonds = sum(self._in_base(one, "accruedint") for one in positions)
            accrued = sum(
                self._number(nav, key) or 0 for key in ("dividendaccruals", "interestaccruals")
            )
            amounts.append((nav, base, round(accrued - in_bonds, 2)))
            self._prove(nav, positions, day, accrued)
        for record, code, cash in (one for one in amounts if one[2]):
            cells = {
                Field.NAME: "Cash",
                Field.KIND: "cash",
                Field.CURRENCY: code,
                Field.ACCOUNT: account.name,
                Field.BASE_CURRENCY: base,
            }
            yield Row(
                record.line,
                {**cells, Field.QUANTITY: cash, Field.DATE: day, Field.ACQUIRED: str(record.line)},
            )

    def _prove(self, nav: Record, positions: list[Record], day: date, accrued: float) -> None:
        found, total = self._found, self._number(nav, "total")
        assets = sum(self._number(nav, key) or 0 for key in _ASSETS)
        if total is not None:
            found.net_assets[day.toordinal()] = found.net_assets.get(day.toordinal(), 0) + total
        if any(nav[key] for key in _ASSETS) and all(
            one["positionvalue"] and one["fxratetobase"] for one in positions
        ):
            values = [
                self._in_base(one, "positionvalue")
                for one in positions
                if one["assetcategory"] not in _MARGINED
            ]
            found.compare(
                "totals",
                f"{count(len(values), 'position')} add up to",
                sum(values),
                assets,
                1 + 1e-3 * sum(map(abs, values)),
            )
            found.has_total = True
        rest = (total or 0) - assets - accrued - (self._number(nav, "cash") or 0)
        if total and nav["cash"] and abs(rest) > 1 + 0.005 * abs(total):
            found.doubts.append(
                f"{amount(rest)} of its net assets is in no position, cash or accrual"
            )

    def _trades(self, account: Account) -> Iterator[Row]:
        trades = [
            one for one in account[_TRADE] if one["levelofdetail"].upper() in ("", "EXECUTION")
        ]
        actions = [
            one
            for one in account[_ACTION]
            if one["levelofdetail"].upper() != "SUMMARY" and one["type"] not in ("FS", "RS")
        ]
        for record in (
            *(
                trades
                or [one for one in account[_TRADE] if one["levelofdetail"].upper() == "ORDER"]
            ),
            *account[_TRANSFER],
            *actions,
        ):
            written = next(
                filter(
                    None, (record[key] for key in ("tradedate", "date", "datetime", "reportdate"))
                ),
                "",
            )
            row = self._row(account, record, record["quantity"], written)
            row.cells |= {
                Field.PRICE: self._number(record, "tradeprice"),
                Field.LOCAL_VALUE: self._number(record, "trademoney"),
            }
            row.cells[Field.TRADE_ID] = record["transactionid"] or record["tradeid"]
            yield row

    def _row(self, account: Account, own: Record, quantity: str, written_day: str) -> Row:
        known = self._securities.get(own["conid"], own).attributes
        record, name = (
            Record(own.line, known | {key: text for key, text in own.attributes.items() if text}),
            self._found.name,
        )
        if not (quantity and (record["symbol"] or record["isin"] or record["cusip"])):
            raise FileError(
                f"{name} line {own.line}: it lacks a quantity or a symbol; add Quantity and Symbol "
                f"to the Flex query"
            )
        if not (day := self._form.date or self._day(written_day or account.last_day)):
            raise FileError(
                f"{name} line {own.line}: it has no date; add Report Date or Trade Date to the "
                f"Flex query"
            )
        kind = _KINDS.get(record["assetcategory"], "unknown" if record["assetcategory"] else "")
        texts = {
            Field.TICKER: "symbol",
            Field.ISIN: "isin",
            Field.CUSIP: "cusip",
            Field.NAME: "description",
            Field.CURRENCY: "currency",
        }
        texts |= (
            {Field.RIGHT: "putcall", Field.UNDERLYING: "underlyingsymbol"}
            if kind == "option"
            else {}
        )
        row = Row(own.line, {one: record[key] for one, key in texts.items()})
        row.cells |= {
            Field.KIND: kind,
            Field.ACCOUNT: record["accountid"] or account.name,
            Field.DATE: day,
            Field.QUANTITY: number(name, f"the quantity on line {own.line}", quantity),
            Field.MULTIPLIER: None if kind == "bond" else self._number(record, "multiplier"),
            Field.STRIKE: self._number(record, "strike"),
            Field.MATURITY: self._day(record["expiry"] or record["maturity"]),
            Field.COUPON: 0.0 if record["assetcategory"] == "BILL" else None,
        }
        return row

    def _number(self, record: Record, key: str) -> float | None:
        return number(self._found.name, f"{key} on line {record.line}", record[key])

    def _in_base(self, record: Record, key: str) -> float:
        return (self._number(record, key) or 0) * (self._number(record, "fxratetobase") or 1)

    def _day(self, written: str) -> date | None:
        if not (text := re.split(r"[;, ]", written)[0]):
            return None
        if (
            re.fullmatch(r"\d{8}|\d{4}-\d\d-\d\d", text)
            and "01" <= text.replace("-", "")[4:6] <= "12"
        ):
            return date.fromisoformat(text)
        column = Column(self._found.name, "", np.array([text], object), np.zeros(1, np.int64))
        return date.fromordinal(int(parse_dates(column, self._form)[0][0]))
