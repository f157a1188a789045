"""What the objects around a JSON table say of it: whose it is, in what currency, and how often."""

import re
from typing import Any

from riskbatch.errors import FileError
from riskbatch.tables.format import FileFormat
from riskbatch.tables.structured.frame import INDEX
from riskbatch.tables.structured.records import (
    Record,
    are_days,
    is_code,
    is_day,
    is_nested,
)
from riskbatch.tables.vocabulary import (
    NAME_RANK,
    book_role,
    is_known,
    normalised,
    price_role,
)

# By role: symbol, currency, date, portfolio, interval and zone.
Facts = dict[str, Any]

_HOLDERS = {"meta", "meta data", "metadata", "info", "header", "instrument", "security"}
_ROLES = {
    "interval": "interval, frequency, granularity, data granularity, timespan, timeframe",
    "zone": "exchange timezone, exchange timezone name, time zone, timezone, tz",
    "portfolio": "portfolio",
    "symbol": "dataset code, series id",
    "base": "from symbol, digital currency code, from currency",
    "quote": "to symbol, market code, to currency",
}
_ROLE_OF = {label: role for role, labels in _ROLES.items() for label in labels.split(", ")}
_NOT_DAILY = re.compile(
    r"(?i)\b(intraday|(week|month|quarter|year|hour)(ly)?|annual|minute"
    r"|\d+ ?(m|mins?|minutes?|h|hours?|w|wk|weeks?|mo|months?|y)|([2-9]|\d\d+) ?d(ays?)?)\b"
)
_NO_SYMBOL = re.compile(r"(?i)\d{1,3}|0+|ok|success")


def label_of(key: str) -> str:
    """Without the number that Alpha Vantage puts before each key."""
    return re.sub(r"^\d[a-z]?\. ", "", key)


def holds_metadata(key: str) -> bool:
    return normalised(key) in _HOLDERS


def facts_in(node: Record) -> Facts:
    holders = [value for key, value in node.items() if holds_metadata(key)]
    ranked = []
    for source in (node, *(one for one in holders if isinstance(one, dict))):
        for key, value in source.items():
            if value not in (None, "") and not is_nested(value):
                ranked.append((*_role(label_of(key), value), value))
    facts = {role: value for role, _, value in sorted(ranked, key=lambda one: -one[1]) if role}
    if "base" in facts and "quote" in facts:
        facts["symbol"] = f"{facts['base']}{facts['quote']}"
    # pandas writes its stamps in UTC, and their zone in the schema.
    if isinstance(schema := node.get("schema"), dict) and isinstance(schema.get("fields"), list):
        zones = [one["tz"] for one in schema["fields"] if isinstance(one, dict) and "tz" in one]
        facts |= {"zone": zones[0]} if zones else {}
    return facts


def _role(label: str, value: object) -> tuple[str, int]:
    if role := _ROLE_OF.get(normalised(label)):
        return role, int("exchange" not in label)
    role, rank = price_role(label)
    is_sure = {
        "symbol": rank == 0 or (rank < NAME_RANK and not _NO_SYMBOL.fullmatch(str(value))),
        "currency": rank < 2,
        # A mere time stamp is when the answer was made.
        "date": rank == 0 and is_day(value),
    }
    return (role, rank) if is_sure.get(role) else ("", 0)


def refuse_other_intervals(name: str, stated: object) -> None:
    if found := _NOT_DAILY.search(str(stated).replace("_", " ")):
        raise FileError(
            f"{name}: holds {found[0].lower()} bars, which are not daily closes; ask for daily ones"
        )


def with_facts(records: list[Record], facts: Facts, form: FileFormat) -> list[Record]:
    """Adds, as columns, what the records don't say for themselves."""
    if not facts:
        return records
    first = {label_of(key): value for key, value in records[0].items()}
    roles = {role for role, rank in map(price_role, first) if role != "symbol" or rank < 2}
    wanted = _wanted_facts(first, roles, form)
    added = {role: facts[role] for role in wanted if wanted[role] and role in facts.keys() - roles}
    return [record | added | record for record in records] if added else records


def _wanted_facts(first: Record, roles: set[str], form: FileFormat) -> dict[str, bool]:
    """By role, whether a fact would apply to records like `first`, whose keys have `roles`."""
    is_book = any(book_role(key)[0] == "quantity" for key in first)
    has_close = (
        not roles.isdisjoint(("close", "adjusted")) or "c" in first or "close" in form.columns
    )
    is_wide = form.wide or (not has_close and any(map(is_code, first)))
    labels = [value for key, value in first.items() if key.startswith(INDEX)]
    stamps = [cell for key, cell in first.items() if isinstance(cell, str) or not is_known(key)]
    has_days = any(map(is_day, labels if is_book else stamps))
    is_keyed = bool(labels) and not are_days(labels) and not str(labels[0]).isdigit()
    return {
        "symbol": not (is_wide or is_keyed or "T" in first),
        # Around a book, a currency is the account's and not each holding's.
        "currency": not (is_wide or is_book),
        "date": not has_days,
        "portfolio": "portfolio" not in map(normalised, first),
    }
