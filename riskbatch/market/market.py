"""Series, instruments and calendars together: what is known about prices on any day."""

from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, TypeVar

import numpy as np

from riskbatch.arrays import Days, Floats
from riskbatch.currencies import METALS, currency_code, currency_pair, major_unit
from riskbatch.errors import StalePriceError, ValuationError
from riskbatch.market.curve import Curve
from riskbatch.market.curves import (
    Curves,
    curve_behind,
    curves_matching,
    loaded_as,
    points_of,
    whole_curve,
)
from riskbatch.market.factors import CLASS_OF, IN_PERCENT, RiskClass, RiskFactor, Role
from riskbatch.market.listing import Listing
from riskbatch.market.needs import side_roles
from riskbatch.market.struck import Struck
from riskbatch.marketdata.bars import Bars
from riskbatch.marketdata.calendar import Calendar, iso
from riskbatch.marketdata.curves.history import CurveHistory
from riskbatch.marketdata.curves.holidays import bond_holidays
from riskbatch.marketdata.curves.tenors import Tenor, point_name, split_point
from riskbatch.marketdata.events import DEFAULT, MERGER, RENAME, Event
from riskbatch.marketdata.series import NO_CLOSES, SPLIT, Action, Closes, Series, adjust
from riskbatch.words import count

# Exchange-rate series, each with the power 1 or -1, whose product converts one currency.
Route = tuple[tuple[str, int], ...]

_FIRST_PIVOTS = ("USD", "EUR")
_DAYS_REMEMBERED = 3
_Found = TypeVar("_Found")


@dataclass(eq=False)
class Market:
    closes: Mapping[str, Closes]
    actions: Mapping[str, list[Action]]
    instruments: Mapping[str, Listing]
    # What a symbol with no entry is.
    unlisted: Listing
    calendar: Calendar
    max_carry_days: int = 5
    exchange_closures: Mapping[str, list[date]] = field(default_factory=dict)
    # What price files say that each series is in, as (first day, code).
    currencies: Mapping[str, Sequence[tuple[int, str]]] = field(default_factory=dict)
    curves: Curves = field(default_factory=dict)
    # What a currency's own code is, where it has no entry and no closes.
    money: Listing | None = None
    # The daily moves that the models need.
    least_history: int = 0
    bars: Mapping[str, Bars] = field(default_factory=dict)
    # For options whose underlying has split or rolled. Any other is as of its book's date.
    struck: Mapping[str, Struck] = field(default_factory=dict)
    # Whether scenarios include interest and roll-down.
    with_carry: bool = False
    # In order. `market.events` works them into the series.
    events: Sequence[Event] = ()
    # Those that lack the close of the share that they give, by the symbol that gives it.
    unpriced_events: Mapping[str, Sequence[Event]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._series: dict[str, Series] = {}
        self._quoted_in: dict[str, str | None] = {}
        self._calendars: dict[str, Calendar] = {}
        self._histories: dict[str, CurveHistory] = {}
        self._roles = side_roles(self.instruments, self.curves)
        self._by_day: OrderedDict[int | None, dict[object, Any]] = OrderedDict()
        self._timeless: dict[object, Any] = {}
        self._renames = {one.symbol: one for one in self.events if one.kind == RENAME}
        self._defaults = {one.symbol: one for one in self.events if one.kind == DEFAULT}

    def remembered(self, day: int | None, key: object, find: Callable[[], _Found]) -> _Found:
        """A day's P&L and its own book price the same things. With no day, it is kept for good."""
        known = self._timeless if day is None else self._by_day.get(day)
        if known is None:
            known = self._by_day[day] = {}
            if len(self._by_day) > _DAYS_REMEMBERED:
                self._by_day.popitem(last=False)
        if key not in known:
            known[key] = find()
        found: _Found = known[key]
        return found

    def instrument(self, symbol: str) -> Listing:
        return self.instruments.get(symbol, self.unlisted)

    def held_as(
        self, symbol: str, book_currency: str, day: int, is_cash: bool | None = None
    ) -> Listing:
        """As `instrument`, but a currency's code is cash until it has closes of its own."""
        if self.money and is_cash:
            return self.money
        if self.money and is_cash is None and len(symbol) == 3 and symbol not in self.instruments:
            has_closes = symbol in self.closes and (self.closes[symbol].days[:1] <= day).any()
            if not has_closes and currency_code(symbol) == symbol:
                pairs = (currency_pair(one) or () for one in self.closes)
                rated = self.remembered(None, "rated", lambda: {c for pair in pairs for c in pair})
                if symbol in rated or symbol == major_unit(book_currency)[0]:
                    return self.money
        return self.instrument(symbol)

    def name_on(self, symbol: str, day: int) -> str:
        """After any renames up to that day."""
        while (rename := self._renames.get(symbol)) and rename.day <= day:
            symbol = rename.to
        return symbol

    def default_by(self, symbol: str, day: int) -> Event | None:
        """Its default, if that has happened. Whatever isn't repaid is in default from maturity."""
        if not (default := self._defaults.get(symbol)):
            return None
        if end := self.instrument(symbol).ends_on:
            default = replace(default, day=min(default.day, end.toordinal()))
        return default if default.day <= day else None

    def defaults(self, symbol: str) -> bool:
        return symbol in self._defaults

    def has_ended(self, symbol: str, day: int) -> bool:
        """Whether it has expired or been repaid by that day's close."""
        end = self.instrument(symbol).ends_on
        return bool(end and end.toordinal() <= day and symbol not in self._defaults)

    def struck_on(self, symbol: str, book_day: int) -> Struck:
        """An option's dates, with `written` as it is in a book of that day."""
        known = self.struck.get(symbol, Struck(book_day, book_day))
        return Struck(known.first_held, known.as_of(book_day))

    def priced_by(self, symbol: str) -> str:
        return self.instrument(symbol).derived_from or symbol

    def paced_by(
        self, symbol: str, assumed_currency: str, is_cash: bool | None = None
    ) -> list[str]:
        """The series whose closes make its trading days. Cash has none."""

        def find() -> list[str]:
            terms = self.held_as(symbol, assumed_currency, date.max.toordinal(), is_cash)
            if series := terms.price_series(symbol):
                return [series]
            wanted = terms.curves_wanted(major_unit(self.currency(symbol, assumed_currency))[0])
            return [
                whole_curve(name) for one in wanted for name in curves_matching(self.curves, *one)
            ]

        return self.remembered(None, ("pace", symbol, assumed_currency, is_cash), find)

    def currency(self, symbol: str, default: str) -> str:
        """What the symbol's price is quoted in."""
        if symbol not in self._quoted_in:
            self._quoted_in[symbol] = self._own_currency(symbol)
        return self._quoted_in[symbol] or default

    def _own_currency(self, symbol: str) -> str | None:
        if pair := self.pair(symbol):
            return pair[1]
        terms = self.instrument(symbol)
        own = terms.own_currency(symbol, self.curves)
        if not own and terms.derived_from:
            return self._own_currency(terms.derived_from)
        return own or next((code for _, code in self.stated(symbol)), None)

    def stated(self, symbol: str) -> Sequence[tuple[int, str]]:
        """The runs of currency that price files give a symbol. A pair's is in its name."""
        return () if self.pair(symbol) else self.currencies.get(symbol, ())

    def pair(self, symbol: str) -> tuple[str, str] | None:
        """Its two currencies if it is an exchange rate, which a third as `currency` denies."""
        if not (pair := currency_pair(symbol)):
            return None
        terms = self.instrument(symbol)
        return (
            pair
            if terms.price_series(symbol) == symbol and terms.currency in (None, *pair)
            else None
        )

    def role(self, symbol: str) -> Role:
        if curve_behind(symbol, self.curves):
            return Role.CURVE_POINT
        if symbol in self._roles:
            return self._roles[symbol]
        pair = self.pair(symbol)
        return Role.EXCHANGE_RATE if pair and pair[0] not in METALS else Role.PRICE

    def risk_class(self, symbol: str) -> RiskClass:
        if (role := self.role(symbol)) is not Role.PRICE:
            return CLASS_OF[role]
        usual = RiskClass.COMMODITY if self.pair(symbol) else RiskClass.EQUITY
        return self.instrument(symbol).asset_class or usual

    def may_split(self, symbol: str) -> bool:
        is_price = self.role(symbol) is Role.PRICE and not self.pair(symbol)
        return is_price and self.instrument(symbol).may_split

    def history(self, name: str) -> CurveHistory:
        if name not in self._histories:
            points = points_of(name, self.curves[name], self.closes)
            usable = {tenor: self.usable_closes(symbol) for tenor, symbol in points.items()}
            self._histories[name] = CurveHistory.of(usable)
        return self._histories[name]

    def curve(self, name: str, day: int, since: int | None = None) -> Curve:
        """From the quotes of that day, or of the last day before it that has any.

        For P&L `since` an earlier close, a new tenor is left out: it shows how far the curve was
        off, which is no gain or loss.
        """

        history = self.history(name)
        start, end = history.rows(np.array([since or day, day])).tolist()
        has_new_tenor = history.gains_a_tenor(start, end)

        def build() -> Curve:
            self.close(whole_curve(name), day)
            levels = history.moved(start, end, day) if has_new_tenor else history.standing(end)
            factors = tuple(
                RiskFactor(point_name(name, tenor), RiskClass.RATES, level, True, Role.CURVE_POINT)
                for tenor, level in levels.items()
            )
            return Curve(name, self.curves[name], day, list(levels), factors)

        return self.remembered(day, (whole_curve(name), has_new_tenor and since), build)

    def moves_over(self, names: Sequence[str], start: int, end: int, today: int) -> list[float]:
        """Each series' move from one close to another. A curve's gaps are filled as of `today`."""
        moves: dict[str, float] = {}
        for curve, points in self.points_among(names).items():
            history = self.history(curve)
            changes = history.changes(
                history.rows(np.array([start, end])), list(points.values()), today
            )
            moves.update(zip(points, changes[0].tolist(), strict=True))
        return [
            moves[one] if one in moves else self.series(one).move_over(start, end) for one in names
        ]

    def points_among(self, names: Iterable[str]) -> dict[str, dict[str, Tenor]]:
        """By curve."""
        found: dict[str, dict[str, Tenor]] = {}
        for name in names if self.curves else ():
            if (point := split_point(name)) and point[0] in self.curves:
                found.setdefault(point[0], {})[name] = point[1]
        return found

    def usable_closes(self, symbol: str) -> Closes:
        closes = self.closes.get(symbol, NO_CLOSES)
        return closes.select(self.calendar.accepts(closes.days))

    def series(self, symbol: str) -> Series:
        """The symbol's closes on business days; empty if it has none."""
        if symbol not in self._series:
            self._series[symbol] = self._adjusted(symbol)
        return self._series[symbol]

    def days(self, symbol: str) -> Days:
        """The business days on which the symbol has a close."""
        if curve_behind(symbol, self.curves):
            return self.series(symbol).days
        days = self.closes.get(symbol, NO_CLOSES).days
        return days[self.calendar.accepts(days)]

    def has_close(self, symbol: str, day: int) -> bool:
        days = self.closes.get(symbol, NO_CLOSES).days
        row = int(days.searchsorted(day))
        return row < len(days) and days.item(row) == day

    def calendar_of(self, symbol: str) -> Calendar:
        if curve := curve_behind(symbol, self.curves):
            terms, key = self.curves[curve], whole_curve(curve)
            if key not in self._calendars:
                holidays = () if terms.calendar else bond_holidays(terms.currency)
                self._calendars[key] = self._calendar(terms.calendar).also_closed(holidays)
            return self._calendars[key]
        return self._calendar(self.instrument(symbol).calendar)

    def _calendar(self, name: str | None) -> Calendar:
        if name is None or name == self.calendar.name:
            return self.calendar
        if name not in self._calendars:
            self._calendars[name] = Calendar(name, self.exchange_closures.get(name, ()))
        return self._calendars[name]

    def days_missed(self, symbol: str, last_close: int, day: int) -> int:
        """Business days since `last_close` on which the symbol's own market was open."""
        return int(
            self.calendar_of(symbol).is_open(self.calendar.open_days(last_close + 1, day)).sum()
        )

    def close(self, symbol: str, day: int) -> tuple[float, int]:
        """The close that stands on `day`, and the day that it is from."""
        series = self.series(symbol)
        row = series.row(day)
        if row < 0:
            raise ValuationError(self._nothing_loaded(symbol, day))
        close_day: int = series.days.item(row)
        if symbol in self.currencies:
            self._require_one_currency(symbol, day)
        if day - close_day > self.max_carry_days:
            missed = self.days_missed(symbol, close_day, day)
            if missed > self.max_carry_days:
                raise StalePriceError(
                    f"{symbol} has no close since {iso(close_day)}, "
                    f"{count(missed, 'business day')} "
                    f"before {iso(day)}; load its closes, or raise prices.max_carry_days "
                    f"(now {self.max_carry_days})"
                )
        return series.closes.item(row), close_day

    def require_current(self, symbol: str, day: int) -> None:
        """A curve's point may be away for years, so long as the curve is there."""
        curve = curve_behind(symbol, self.curves)
        self.close(whole_curve(curve) if curve else symbol, day)

    def require_priced_events(self, symbol: str, start: int, end: int) -> None:
        """Without the close of what an event gives, all that it takes away would be a loss."""
        for event in self.unpriced_events.get(symbol, ()):
            if start < event.day <= end:
                raise ValuationError(
                    f"{event} needs a close of {event.to} for that day; load it, or an estimate "
                    "if it didn't trade yet"
                )

    def require_not_bought(self, symbol: str, priced_by: str, day: int) -> None:
        """A merger converts shares. What becomes of an option on them is up to its exchange."""
        for event in self.events:
            if (event.kind, event.symbol) == (MERGER, priced_by) and event.day <= day:
                raise ValuationError(
                    f"{symbol} takes its price from {priced_by}, which ended with {event}; "
                    "replace it in the positions with what it has become"
                )

    def _nothing_loaded(self, symbol: str, day: int) -> str:
        if curve := curve_behind(symbol, self.curves):
            return (
                f"{symbol} has no quotes on or before {iso(day)}; put its file in the inbox, and "
                f"see that files or points under [curves.{curve}] match it"
            )
        as_cash = f"; if it is cash, load a rate such as {symbol}USD" * (
            currency_code(symbol) == symbol
        )
        return (
            f"{symbol} has no prices on or before {iso(day)}; put its closes in the inbox, "
            f"or correct the symbol{as_cash}"
        )

    def route(self, source: str, target: str, day: int) -> Route:
        """The first way from one currency to another whose rates are all current on `day`."""
        if source == target:
            return ()
        stale: StalePriceError | None = None
        for route in self.routes(source, target):
            try:
                for symbol, _ in route:
                    self.close(symbol, day)
            except StalePriceError as error:
                stale = stale or error
            except ValuationError:
                continue
            else:
                return route
        raise stale or ValuationError(
            f"no rate converts {source} to {target} on {iso(day)}; load the series "
            f"{source}{target} ({target} per {source}), its inverse, or two that cross"
        )

    def routes(self, source: str, target: str) -> Iterator[Route]:
        plain = {(symbol[:3], symbol[3:]): symbol for symbol in self.closes if len(symbol) == 6}
        yield from _routes_over(plain, source, target)
        spelt = {pair: symbol for symbol in self.closes if (pair := currency_pair(symbol))}
        yield from _routes_over(spelt | plain, source, target)

    def _adjusted(self, symbol: str) -> Series:
        if (curve := curve_behind(symbol, self.curves)) and symbol == whole_curve(curve):
            days = self.history(curve).days
            return Series(days, np.zeros(len(days)), np.zeros(len(days)), True)
        closes = self.usable_closes(loaded_as(symbol, self.curves))
        if self.role(symbol) in IN_PERCENT:
            return adjust(closes, (), absolute=True)
        absolute = self.instrument(symbol).moves == "absolute"
        if not absolute and (closes.values <= 0).any():
            raise ValuationError(
                f"{symbol} has a close of zero or less on "
                f"{iso(closes.days[(closes.values <= 0).argmax()])}; correct it, "
                'or set moves = "absolute" '
                f"under [instruments.{symbol}]"
            )
        return adjust(*self._in_one_unit(symbol, closes), absolute)

    def _in_one_unit(self, symbol: str, closes: Closes) -> tuple[Closes, Sequence[Action]]:
        """Closes that say where they turn from pence to pounds make no jump there."""
        actions, runs = self.actions.get(symbol, ()), self.stated(symbol)
        if len(runs) < 2:
            return closes, actions
        starts, units = [day for day, _ in runs], [major_unit(code) for _, code in runs]
        wanted = major_unit(self.currency(symbol, ""))
        sizes = np.array([size for _, size in units]) / (wanted if wanted in units else units[0])[1]

        def scale(days: Days | int) -> Floats:
            return np.asarray(sizes[np.searchsorted(starts, days, "right") - 1])

        return replace(closes, values=closes.values * scale(closes.days)), [
            one if one.kind == SPLIT else replace(one, value=one.value * float(scale(one.day)))
            for one in actions
        ]

    def _require_one_currency(self, symbol: str, day: int) -> None:
        runs = () if self.instrument(symbol).currency else self.stated(symbol)
        for since, code in runs[1:]:
            if since <= day and major_unit(code)[0] != major_unit(runs[0][1])[0]:
                raise ValuationError(
                    f"the closes of {symbol} are in {runs[0][1]}, and from {iso(since)} in {code}; "
                    f"load them all in one currency, or set currency under [instruments.{symbol}]"
                )


def _routes_over(rates: Mapping[tuple[str, str], str], source: str, target: str) -> Iterator[Route]:
    def legs(start: str, end: str) -> list[tuple[str, int]]:
        ways = [((start, end), 1), ((end, start), -1)]
        return [(rates[pair], power) for pair, power in ways if pair in rates]

    yield from ((leg,) for leg in legs(source, target))
    others = {currency for pair in rates if source in pair for currency in pair}
    for pivot in (*_FIRST_PIVOTS, *sorted(others - {source, *_FIRST_PIVOTS})):
        for first in legs(source, pivot):
            yield from ((first, second) for second in legs(pivot, target))
