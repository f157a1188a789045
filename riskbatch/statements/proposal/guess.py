"""Which column of a table is which, by its header, its cells and the user's settings."""

import re
from collections.abc import Iterator

from stdnum import cusip, isin

from riskbatch.currencies import currency_code
from riskbatch.statements import words
from riskbatch.statements.columns import Columns
from riskbatch.statements.fields import IDENTIFIERS, NAMING, Field
from riskbatch.statements.layout import ROLES
from riskbatch.statements.option_symbols import option_named
from riskbatch.statements.proposal.headers import LOOSE, STATED, VAGUE, Sign, field_of, names_fund
from riskbatch.statements.sections import Section
from riskbatch.tables.cells.dates import looks_like_date
from riskbatch.tables.cells.numbers import looks_like_number
from riskbatch.tables.vocabulary import normalised

_AMOUNTS = (Field.PRICE, Field.VALUE, Field.LOCAL_VALUE)
_CURRENCIES = (Field.CURRENCY, Field.BASE_CURRENCY)
_DATES = (Field.DATE, Field.PRICE_DATE, Sign.TRADE_DATE)
# These name more than one thing, and their cells say which.
_EITHER = {"holding": Field.QUANTITY, "holdings": Field.QUANTITY, "position": Field.TICKER}
_NO_SIDE = re.compile(r"(?i)rating|recommend|analyst|signal|opinion|consensus|term|tax|period|size")


class Guess(Columns):
    def __init__(self, section: Section) -> None:
        super().__init__(section, {})
        # For each field or sign: its columns' ranks and places, surest first.
        self.found: dict[str, list[tuple[int, int]]] = {}
        self.places = self.found  # type: ignore[assignment]
        stated = dict(self._stated())
        for at in range(2 * section.is_tagged, len(self.names)):
            field, rank = (stated[at], STATED) if at in stated else self._recognised(at)
            self._add(field, rank, at)
        self._drop_the_funds_own()
        self._drop_loose_rivals()
        self._find_names_elsewhere()
        self._pair_currencies()

    def all(self, field: str) -> list[int]:
        ranked = self.found.get(field, [])
        return [at for rank, at in ranked if ranked[0][0] != STATED or rank == STATED]

    def rank(self, field: str) -> int:
        """Beyond every rank where there is no such column."""
        return self.found[field][0][0] if field in self else LOOSE + 1

    def dated(self) -> list[int]:
        """Unread columns of dates."""
        return [at for at in self.unread() if self.mostly(at, looks_like_date)]

    def sided(self) -> list[int]:
        """Unread columns that say long and short, or both buy and sell."""
        found = []
        for at in (at for at in self.unread() if not _NO_SIDE.search(self.names[at])):
            said = set(self.sample(at))
            deals = {words.action_of(cell) for cell in said if cell.isalpha() and len(cell) > 2}
            is_held = said and all(map(words.side_of, said)) and said - {"B", "S"}
            if is_held or {words.BUY, words.SELL} <= deals:
                found.append(at)
        return found

    def _add(self, field: str, rank: int, at: int) -> None:
        if field:
            self.found[field] = sorted([*self.found.get(field, ()), (rank, at)])

    def _stated(self) -> Iterator[tuple[int, str]]:
        headers = list(map(str.casefold, self.table.headers))
        for role, name in self.table.form.columns.items():
            # Another section of the file may be the one that has it.
            if role in {*ROLES, *Field} and (isinstance(name, int) or name.casefold() in headers):
                yield self.table.stated_column(role) or 0, ROLES.get(role, role)

    def _recognised(self, at: int) -> tuple[str, int]:
        header, numeric = self.table.headers[at], self.mostly(at, looks_like_number)
        field, rank = field_of(header) or ("", 0)
        if (other := _EITHER.get(normalised(header))) and numeric == (other is Field.QUANTITY):
            field, rank = other, VAGUE
        elif field == Field.QUANTITY and other:
            field = Field.TICKER
        if not self._suits(field, rank, at):
            field, rank = "", 0
        if field in ("", Field.TICKER, Field.OTHER_ID, Field.NAME) and self.mostly(
            at, words.is_isin
        ):
            return (
                (field, rank)
                if field == Field.TICKER and rank < VAGUE
                else (Field.ISIN, VAGUE + (not self.mostly(at, isin.is_valid)))
            )
        if field == Field.TICKER and rank >= VAGUE:
            if normalised(header) == "id":
                return Field.TRADE_ID, VAGUE
            return field if self.mostly(at, _is_symbol) else Field.NAME, rank
        return (field, rank) if numeric else self._by_its_words(at, field, rank)

    def _suits(self, field: str, rank: int, at: int) -> bool:
        if field in _DATES:
            return not len(self) or any(map(_is_dated, self.sample(at)))
        if field in _CURRENCIES:
            is_a_date = self.mostly(at, looks_like_date)
            return self.mostly(at, words.currency_of) or (rank < LOOSE and not is_a_date)
        is_a_number = field in (*_AMOUNTS, Field.QUANTITY, Field.COUPON)
        if is_a_number and (rank == LOOSE or normalised(self.names[at]) == "filled"):
            return self.mostly(at, looks_like_number)
        return True

    def _by_its_words(self, at: int, field: str, rank: int) -> tuple[str, int]:
        sample = self.sample(at)
        if (
            field in ("", Field.KIND)
            and words.LOT in map(words.level_of, sample)
            and self.mostly(at, words.level_of)
        ):
            return Field.LEVEL, rank
        is_prose = not field or (field == Field.NAME and rank)
        if is_prose and any(map(words.told_deal, self.table.cells[:, at])):
            return Field.NARRATIVE, rank
        if field == Field.KIND and rank and any(map(words.is_a_deal, sample)):
            return Field.SIDE, VAGUE
        if not field and 2 * len(set(sample)) <= len(sample) and self.mostly(at, words.is_a_kind):
            return Field.KIND, LOOSE
        if (
            not field
            and sample
            and self.mostly(at, lambda cell: words.is_cusip(cell) and cusip.is_valid(cell))
        ):
            return Field.CUSIP, LOOSE
        return field, rank

    def _drop_loose_rivals(self) -> None:
        """Amounts keep theirs, for the arithmetic to choose from."""
        has_a_code = any(self.rank(field) < LOOSE for field in IDENTIFIERS)
        for field, ranked in self.found.items():
            has_a_rival = ranked and (ranked[0][0] < LOOSE or (field in IDENTIFIERS and has_a_code))
            if has_a_rival and field not in (*_AMOUNTS, Field.KIND):
                ranked[:] = [one for one in ranked if one[0] < LOOSE]

    def _find_names_elsewhere(self) -> None:
        """An "identifier" may hold tickers, and a "fund name" may be all that names a holding."""
        for at in () if Field.TICKER in self else self.all(Field.OTHER_ID)[:1]:
            if self.mostly(at, re.compile(r"[A-Z]{1,5}([./ ][A-Z]{1,2})?").fullmatch):
                self._add(Field.TICKER, VAGUE, at)
        for at in () if any(field in self for field in NAMING) else self.all(Field.ACCOUNT):
            if names_fund(self.names[at]):
                self._add(Field.NAME, VAGUE, at)

    def _pair_currencies(self) -> None:
        """An amount may have its own currency in the column beside it."""
        headers = [*map(normalised, self.table.headers), "?"]
        owners = zip(
            _AMOUNTS, (Field.PRICE_CURRENCY, Field.VALUE_CURRENCY, Field.CURRENCY), strict=True
        )
        for field, own in owners:
            if (at := self.at(field)) is None:
                continue
            is_repeated = headers.count(headers[at + 1]) > 1
            is_its_own = headers[at + 1] in ("", f"{headers[at]} currency") or is_repeated
            if not headers[at + 1] and self.mostly(at, currency_code):
                self.found[field][0] = self.rank(field), at + 1
                self._add(own, 0, at)
            elif is_its_own and self.mostly(at + 1, currency_code):
                self._add(own, 0, at + 1)
        if (beside := self.at(Field.PRICE_CURRENCY)) is not None:
            self._add(Field.CURRENCY, 1, beside)

    def _drop_the_funds_own(self) -> None:
        """A fund's own ticker is the same on every row.

        Beside an investor's, a "code" is a note.
        """
        is_investors = any(
            one in self for one in (Field.ACQUIRED, Sign.FEE, Sign.TRADE_PRICE, Sign.UNREALISED)
        )
        if is_investors and self.rank(Field.TICKER) < VAGUE:
            tickers = self.found[Field.TICKER]
            tickers[:] = [
                one for one in tickers if one[0] < VAGUE or normalised(self.names[one[1]]) != "code"
            ]
        distinct = {at: len(set(self.table.cells[:, at])) for one in NAMING for at in self.all(one)}
        codes_vary = any(distinct[at] > 1 for one in IDENTIFIERS for at in self.all(one))
        for field in IDENTIFIERS if codes_vary or max(distinct.values(), default=0) > 2 else ():
            self.found[field] = [
                one
                for one in self.found.get(field, ())
                if one[0] == STATED or distinct.get(one[1], 0) > 1
            ]


def _is_symbol(cell: str) -> bool:
    is_coded = re.search(r"\d", cell) and (cell.isupper() or option_named(cell))
    return words.looks_like_ticker(cell) or bool(is_coded)


def _is_dated(cell: str) -> bool:
    return looks_like_date(cell) or bool(re.search(r"\d{5}|\d[-/.]\d+[-/.]\d", cell))
