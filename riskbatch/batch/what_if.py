"""A book with and without some trades. Nothing is stored."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from riskbatch.batch.computing.awaited_closes import last_priced_day, latest_closed
from riskbatch.batch.computing.measuring.measurement import measure_alone
from riskbatch.batch.inputs import BOOK_MARGIN, Inputs, load_inputs, load_instruments
from riskbatch.batch.loading.all_sources import ingest_all
from riskbatch.batch.loading.books import reader_for
from riskbatch.batch.loading.loaded_files import Intake
from riskbatch.batch.session import reading, writing
from riskbatch.config.schema import Desk, Portfolio
from riskbatch.config.site import Site
from riskbatch.errors import FileError, SettingsError
from riskbatch.instruments.described import read_described
from riskbatch.instruments.terms import Terms
from riskbatch.models.forecaster import estimate, seed_for
from riskbatch.portfolio.positions import DatedBook, Holding
from riskbatch.portfolio.valuation import Valuation
from riskbatch.report.compliance.standings import judge
from riskbatch.rules.limits import BREACH, UNKNOWN, Check, Measured, checked
from riskbatch.statements.option_symbols import option_named
from riskbatch.statements.reading import File, read_file
from riskbatch.store.days import last_days
from riskbatch.store.ledger import Ledger
from riskbatch.store.prices import stored_symbols
from riskbatch.tables.unpack import MEGABYTE, too_large
from riskbatch.words import suggestion


@dataclass(frozen=True)
class Position:
    """The official model's one-day figures, and every limit."""

    var: float
    es: float
    limits: list[Check]
    notes: list[str]


@dataclass(frozen=True)
class Comparison:
    portfolio: str
    date: date
    currency: str
    model: str
    confidence: float
    trades: dict[str, float]
    before: Position
    after: Position

    @property
    def worsened(self) -> list[Check]:
        """The limits that the trades would breach, or breach further."""
        uses = {(one.name, one.group): one.limit_use or 0 for one in self.before.limits}
        return [
            one
            for one in self.after.limits
            if one.status == BREACH
            and (one.limit_use or 0) > uses.get((one.name, one.group), 0) + 1e-9
        ]

    @property
    def unknown(self) -> list[Check]:
        return [one for one in self.after.limits if one.status == UNKNOWN]


def what_if(
    site: Site,
    name: str | None,
    trades: Sequence[tuple[str, float]],
    file: Path | None,
    day: date | None,
) -> list[Comparison]:
    """For the portfolio, and then for the firm if there is one."""
    settings = site.settings
    portfolio = _portfolio(site, name)
    with _ledger(site, [symbol for symbol, _ in trades]) as ledger:
        dealt, described = _dealt(Intake(site, ledger), portfolio, trades, file)
        day = day or last_days(ledger, [portfolio.name]).get(portfolio.name)
        since = day - BOOK_MARGIN if day else None
        inputs = load_inputs(settings, ledger, books_since=since, more=dealt, described=described)
        day = last_priced_day(inputs, [], day or latest_closed(inputs))
        return [
            _compared(inputs, ledger, desk, portfolio, dealt, day)
            for desk in (portfolio, *filter(None, [settings.firm]))
        ]


def _portfolio(site: Site, name: str | None) -> Portfolio:
    known = {one.name: one for one in site.settings.portfolios}
    if name is None and len(known) == 1:
        return site.settings.portfolios[0]
    if name not in known:
        raise SettingsError(f"name the portfolio with --portfolio; {suggestion(name or '', known)}")
    return known[name]


@contextmanager
def _ledger(site: Site, symbols: Sequence[str]) -> Iterator[Ledger]:
    """As stored; or where that lacks a symbol, a scratch copy with the files that are waiting."""
    if site.database.exists():
        with reading(site) as ledger:
            known = {
                *stored_symbols(ledger),
                *load_instruments(site.settings, ledger, held=symbols),
            }
            if known.issuperset(symbols):
                yield ledger
                return
    with writing(site, "what-if", dry_run=True) as ledger, ledger.transaction():
        if refusals := list(ingest_all(Intake(site, ledger, offline=True)).unreadable.values()):
            raise FileError(refusals[0])
        yield ledger


def _dealt(
    intake: Intake, portfolio: Portfolio, trades: Sequence[tuple[str, float]], file: Path | None
) -> tuple[dict[str, Holding], dict[str, Terms]]:
    """The net of the trades in each symbol, and the terms of any that have no entry."""
    reader, limit = reader_for(intake, portfolio), intake.site.settings.prices.max_file_mb
    listed: list[tuple[str, float, str | None]] = [
        (reader.aliases.get(symbol, symbol), size, None) for symbol, size in trades
    ]
    described = {
        symbol: read_described(named.terms(reader.aliases))
        for symbol, _, _ in listed
        if (named := option_named(symbol))
    }
    if file:
        if file.stat().st_size > limit * MEGABYTE:
            raise too_large(str(file), limit)
        # They are all taken to be done at once, so they need no date.
        form = intake.site.format_of(file).model_copy(update={"date": date.min, "holds": "trades"})
        found, _ = read_file(File(str(file), file.read_bytes(), form, limit), reader, "trades")
        if not found.trades:
            raise FileError(
                f"{file}: holds no trades for {portfolio.name}; add rows of symbol and quantity"
            )
        listed += [(one.symbol, one.quantity, one.currency) for one in found.trades]
        described |= found.described
    dealt: dict[str, Holding] = {}
    for symbol, size, currency in listed:
        old = dealt.get(symbol, Holding())
        dealt[symbol] = Holding(old.quantity + size, currency=currency or old.currency)
    return dealt, described


def _compared(
    inputs: Inputs,
    ledger: Ledger,
    desk: Desk,
    portfolio: Portfolio,
    dealt: Mapping[str, Holding],
    day: date,
) -> Comparison:
    before = inputs.value(desk, day)
    held = {key: one for book in inputs.books(portfolio, day) for key, one in book.holdings.items()}
    holdings = {
        symbol: held.get(symbol, one)._replace(quantity=one.quantity, value=0.0, worth=None)
        for symbol, one in dealt.items()
    }
    # A book of their own, so that no split is applied to them and none of them is left out.
    done = DatedBook(before.day, portfolio.currency, holdings, proxy=portfolio.proxy)
    after = inputs.value_of([*inputs.books(desk, day), done], desk.currency, day)
    net_value = float(before.book.values.sum())
    return Comparison(
        desk.name,
        day,
        desk.currency,
        inputs.official.name,
        inputs.settings.risk.official_confidence,
        {symbol: one.quantity for symbol, one in dealt.items()},
        *(_position(inputs, ledger, desk, one, net_value) for one in (before, after)),
    )


def _position(
    inputs: Inputs, ledger: Ledger, desk: Desk, valuation: Valuation, net_value: float
) -> Position:
    """Trades are paid for in the book's own currency, and leave its NAV as it was."""
    model, confidence = inputs.official, inputs.settings.risk.official_confidence
    seed = seed_for(valuation.day, desk.name, model.name)
    (risk,) = estimate(model, valuation.scenarios, [confidence], [1], seed).risks
    limits: list[Check] = []
    if desk.var_limit:
        own = Measured(
            "var_limit", "var", desk.var_limit, False, desk.limit_warning, {"": risk.var}
        )
        limits += checked(own, None)
    measured = measure_alone(inputs, desk, valuation)
    standing = judge(
        ledger, replace(measured, figures=replace(measured.figures, net_value=net_value))
    )
    limits += standing.every_check
    return Position(risk.var, risk.es, limits, [*valuation.notes, *risk.notes])
