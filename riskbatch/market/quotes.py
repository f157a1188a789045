"""The market at one close as a pricer reads it, with the findings that reading it leaves."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from riskbatch.currencies import major_unit
from riskbatch.findings.codes import Code
from riskbatch.findings.finding import Finding
from riskbatch.market.curve import Curve
from riskbatch.market.curves import the_curve, whole_curve
from riskbatch.market.factors import RiskFactor
from riskbatch.market.market import Market, Route
from riskbatch.market.struck import Struck
from riskbatch.marketdata.calendar import iso
from riskbatch.marketdata.curves.tenors import point_name

_Found = TypeVar("_Found")


class Held(NamedTuple):
    symbol: str
    book_currency: str
    # What it is quoted in.
    currency: str
    # Whether a statement has said if it is cash.
    is_stated: bool = False
    # For an option.
    struck: Struck | None = None


class Quotes:
    def __init__(self, market: Market, day: int, since: int | None = None) -> None:
        self.market, self.day, self._since = market, day, since
        self._factors: dict[str, RiskFactor] = {}
        self._rates: dict[tuple[str, str], tuple[float, Route]] = {}
        self._carried: dict[str, int] = {}
        self._curves: dict[str, Curve] = {}
        self._remembered: dict[object, Any] = {}
        # Series that were read and are no factor: fixings, and instruments' own quotes.
        self.consulted: dict[str, tuple[float, int]] = {}
        # Points and own quotes that came on the day before, and not today.
        self.absent: list[str] = []
        # Points that have no quote, and stand where their neighbours' changes have taken them.
        self.carried_points: set[str] = set()
        self._findings: dict[Finding, None] = {}
        # Notes that stand for so long that the day's findings have them, and its forecasts don't.
        self.remarks: dict[Finding, None] = {}

    @classmethod
    def for_pnl(cls, market: Market, start: int, end: int) -> "Quotes":
        """Those of `end`, for what was held at the close of `start`."""
        return market.remembered(end, (cls, start), lambda: cls(market, end, start))

    def remembered(self, key: object, find: Callable[[], _Found]) -> _Found:
        if key not in self._remembered:
            self._remembered[key] = find()
        found: _Found = self._remembered[key]
        return found

    def factor(self, symbol: str) -> RiskFactor:
        symbol = self.market.name_on(symbol, self.day)
        if (factor := self._factors.get(symbol)) is None:
            market = self.market
            close, close_day = market.close(symbol, self.day)
            if close_day != self.day:
                self._carried[symbol] = close_day
            absolute = market.series(symbol).absolute
            factor = RiskFactor(
                symbol, market.risk_class(symbol), close, absolute, market.role(symbol)
            )
            self._factors[symbol] = factor
        return factor

    def curve(self, name: str | None, currency: str, symbol: str, key: str = "curve") -> Curve:
        """The one named, or else the only one of the currency."""
        name = the_curve(self.market.curves, name, major_unit(currency)[0], symbol, key)
        if name not in self._curves:
            self._curves[name] = self.market.curve(name, self.day, self._since)
            self._note_curve(name)
        return self._curves[name]

    @property
    def curves(self) -> list[Curve]:
        return list(self._curves.values())

    def own_quote(self, symbol: str) -> tuple[float, int] | None:
        """An instrument's last close under its own symbol, however old, and its day."""
        market = self.market
        if symbol not in market.closes:
            return None
        closes = market.remembered(None, ("quotes", symbol), lambda: market.usable_closes(symbol))
        if (row := int(closes.days.searchsorted(self.day, "right")) - 1) < 0:
            return None
        self.consulted[symbol] = found = closes.values.item(row), closes.days.item(row)
        if found[1] != self.day and found[1] >= market.calendar.shift(self.day, -1):
            self.absent.append(symbol)
        return found

    def _note_curve(self, name: str) -> None:
        history, row = (
            self.market.history(name),
            self.market.series(whole_curve(name)).row(self.day),
        )
        for named, symbol in self.market.curves[name].points.items():
            if symbol not in self.market.closes:
                message = f"{name} has no {named} point, as {symbol} has no quotes"
                self.add(Finding(Code.MISSING_TENOR, message, name, "load or correct it"))
        if history.days[row] != self.day:
            self._carried[whole_curve(name)] = int(history.days[row])
        today, before = history.quoted(row), history.quoted(max(row - 1, 0))
        for tenor in history.standing(row):
            if tenor not in today:
                point, message = (
                    point_name(name, tenor),
                    "no quote came, so its neighbours' change carries",
                )
                self.carried_points.add(point)
                if tenor in before and history.days[row] == self.day:
                    self.absent.append(point)
                    self.note(Code.MISSING_TENOR, message, point)
                else:
                    self.remark(Code.MISSING_TENOR, message, point)

    def rate(self, source: str, target: str) -> tuple[float, Route]:
        """What one of `source` is worth in `target`, and the series that say so."""
        if (source, target) not in self._rates:
            (source_major, source_unit), (target_major, target_unit) = map(
                major_unit, (source, target)
            )
            route = self.market.route(source_major, target_major, self.day)
            rate = math.prod(self.factor(symbol).level ** power for symbol, power in route)
            self._rates[source, target] = rate * source_unit / target_unit, route
        return self._rates[source, target]

    def add(self, finding: Finding) -> None:
        self._findings[finding] = None

    def note(self, code: Code, message: str, symbol: str, remedy: str = "") -> None:
        """A finding whose message ends in the symbols that it is about."""
        self.add(Finding(code, message, symbol, remedy, symbol))

    def remark(self, code: Code, message: str, symbol: str) -> None:
        self.remarks[Finding(code, message, symbol, item=symbol).as_note()] = None

    def note_old(self, message: str, symbol: str, dated: int) -> None:
        """That a price of `dated` stands for today's."""
        self.add(self._old(message, symbol, f"{symbol} ({iso(dated)})", dated))

    def findings(self) -> list[Finding]:
        carried = [
            self._old("close carried:", symbol, f"{symbol} from {iso(day)}", day)
            for symbol, day in self._carried.items()
        ]
        return [*carried, *sorted(self._findings, key=lambda finding: not finding.item)]

    def _old(self, message: str, symbol: str, item: str, dated: int) -> Finding:
        """There is nothing to mend where its market has been shut since."""
        found = Finding(Code.STALE_PRICE, message, symbol, item=item)
        return found if self.market.days_missed(symbol, dated, self.day) else found.as_note()
