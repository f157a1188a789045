"""A reading as it is shown: its layout, its lines and its proof."""

from dataclasses import dataclass
from typing import Any

from riskbatch.batch.dates import as_date
from riskbatch.batch.setting_up.holdings_table import size_of, understood
from riskbatch.currencies import major_unit
from riskbatch.instruments.cash import CASH
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.portfolio.book_actions import BookActions
from riskbatch.portfolio.positions import Holding, Holdings
from riskbatch.portfolio.trading import books_from, merged, unit_values
from riskbatch.statements.layout import TRADES
from riskbatch.statements.proof import Proof
from riskbatch.statements.statement import Statement
from riskbatch.words import aligned, amount, count, listing

_LINES_SHOWN = 60


@dataclass(frozen=True)
class Shown:
    name: str
    found: Statement
    proof: Proof
    is_dated: bool = True

    def as_text(self) -> list[str]:
        found, (day, book) = self.found, self._last_book
        lines = [
            f"{self.name}: {self._what}",
            "",
            "Layout",
            *_indented(found.layout.as_toml().splitlines()[1:]),
            "",
        ]
        if found.layout.holds == TRADES:
            rows = [
                [
                    str(as_date(one.day)),
                    one.symbol,
                    f"closes {abs(one.quantity):,.10g}"
                    if one.only_closes
                    else f"{one.quantity:+,.10g}",
                ]
                for one in found.trades
            ]
            lines += [count(len(rows), "trade"), *_table(["Date", "Holding", "Traded"], rows), ""]
        if day:
            rows = [self._row(day, symbol, held) for symbol, held in book.items()]
            dated = f"on {as_date(day)}" if self.is_dated else "with no date"
            among = f", the last of {len(found.books):,} books" if len(found.books) > 1 else ""
            lines += [f"{count(len(rows), 'holding')} {dated}{among}"]
            lines += [*_table(["Holding", "Size", "Close", "Worth", "Understood as"], rows), ""]
        ignored = [f"Ignored columns: {listing(self._ignored, 40)}"] if self._ignored else []
        return [*lines, *ignored, *(f"note: {note}" for note in found.notes), *self.proof_lines()]

    def proof_lines(self) -> list[str]:
        proof = self.proof
        lines = [f"{'holds' if one.holds else 'fails'}: {one.detail}" for one in proof.checks]
        lines += [f"fails: {text}" for text in list(proof.failing.values())[:_LINES_SHOWN]]
        lines += [f"in doubt: {text}" for text in proof.doubts]
        if proof.is_proven:
            return ["The reading is proven.", *_indented(lines)]
        why = "." if lines else ", since the file offers no arithmetic to check."
        return [f"The reading is not proven{why}", *_indented(lines)]

    def as_json(self) -> dict[str, Any]:
        found, (day, book) = self.found, self._last_book
        values: dict[str, float | None] = dict(
            one for one in found.balances if one[0] == (found.currency or one[0])
        )
        for entry in found.entries.get(day, ()) if found.layout.holds != TRADES else ():
            parts = values.get(entry.symbol, 0.0), entry.value_in(found.currency)
            values[entry.symbol] = (
                None if parts[0] is None or parts[1] is None else parts[0] + parts[1]
            )
        return {
            "date": str(as_date(day)) if day and self.is_dated else None,
            "currency": found.currency,
            "proven": self.proof.is_proven,
            "checks": [one._asdict() for one in self.proof.checks],
            "lines": [
                self._line(symbol, held, values.get(symbol)) for symbol, held in book.items()
            ],
            "holds": found.layout.holds,
            "ignored": self._ignored,
            "doubts": [*self.proof.failing.values(), *self.proof.doubts],
            "notes": found.notes,
        }

    @property
    def _what(self) -> str:
        layout = self.found.layout
        of_holdings = "a book kept by hand" if layout.hand_kept else "a statement of holdings"
        return "a list of trades" if layout.holds == TRADES else of_holdings

    @property
    def _ignored(self) -> list[str]:
        parts = self.found.layout, *self.found.layout.tables
        return list(dict.fromkeys(name for part in parts for name in part.ignored))

    @property
    def _last_book(self) -> tuple[int, Holdings]:
        found = self.found
        books = found.books or books_from(
            {}, merged([found.trades]), BookActions(), unit_values(found.described)
        )
        return (max(books), books[max(books)]) if books else (0, {})

    def _terms(self, symbol: str, held: Holding) -> Terms:
        return CASH if held.is_cash else self.found.described.get(symbol, SHARE)

    def _row(self, day: int, symbol: str, held: Holding) -> list[str]:
        price = self.found.marks.get((symbol, day))
        worth = "" if held.worth is None else f"{amount(held.worth)} {held.worth_currency or ''}"
        close = f"{price[0]:.10g}" if price else ""
        return [
            symbol,
            size_of(held),
            close,
            worth,
            understood(self._terms(symbol, held), held.currency),
        ]

    def _line(self, symbol: str, held: Holding, value: float | None) -> dict[str, Any]:
        terms = self._terms(symbol, held)
        keys = terms.model_dump(mode="json")
        usual = (self.found.currency or "USD") if terms.kind == CASH.kind else None
        line = {
            "symbol": symbol,
            "kind": keys.get("seems") or terms.kind,
            "quantity": held.quantity if held.quantity or not held.value else None,
            "currency": major_unit(held.currency)[0] if held.currency else usual,
            "value": None if value is None else round(value, 6),
        }
        if terms.kind == "bond":
            line |= {key: keys[key] for key in ("coupon", "maturity")}
        if warning := keys.get("what") or (
            keys.get("ignoring") and f"priced as plain, though {keys['ignoring']}"
        ):
            line["warning"] = warning
        return line


def _indented(lines: list[str]) -> list[str]:
    return [f"    {line}".rstrip() for line in lines]


def _table(header: list[str], rows: list[list[str]]) -> list[str]:
    more = [f"and {len(rows) - _LINES_SHOWN:,} more"] if len(rows) > _LINES_SHOWN else []
    return _indented([*aligned([header, *rows[:_LINES_SHOWN]]), *more])
