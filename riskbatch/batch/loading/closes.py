"""Storing one price file."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from riskbatch import clock
from riskbatch.batch.dates import ONE_DAY, as_date, as_dates
from riskbatch.batch.loading.actions import store_actions, withdraw_actions
from riskbatch.batch.loading.bars import bar_changes, store_bars
from riskbatch.batch.loading.currencies import store_currencies
from riskbatch.batch.loading.loaded_files import Incoming, InputChange, Intake
from riskbatch.batch.loading.not_prices import may_list_holdings, not_prices, what_it_lists
from riskbatch.config.schema import Settings
from riskbatch.errors import FileError
from riskbatch.instruments.share import SHARE
from riskbatch.instruments.terms import Terms
from riskbatch.market.curves import curve_behind, loaded_as
from riskbatch.market.factors import IN_PERCENT
from riskbatch.market.needs import side_roles
from riskbatch.marketdata.prices.curve_layout import how_to_claim
from riskbatch.marketdata.prices.evidence import weigh
from riskbatch.marketdata.prices.price_file import PriceFile, VendorSeries, read_prices
from riskbatch.marketdata.prices.reconcile import Changes, reconcile
from riskbatch.marketdata.series import Closes
from riskbatch.store.ledger import Ledger
from riskbatch.store.prices import (
    append_closes,
    last_day_before,
    last_said_by,
    load_actions,
    load_closes,
)
from riskbatch.tables.format import mend
from riskbatch.words import count, listing, span

PRICES = "prices"


def price_reader(
    settings: Settings, instruments: Mapping[str, Terms]
) -> Callable[[Incoming], PriceFile]:
    curves, roles = settings.curves, side_roles(instruments, settings.curves)

    def is_rate(symbol: str) -> bool:
        return roles.get(symbol) in IN_PERCENT or bool(curve_behind(symbol, curves))

    def read(incoming: Incoming) -> PriceFile:
        if not may_list_holdings(incoming):
            return prices_in(incoming)
        if not incoming.read_before and (
            holds := what_it_lists(incoming, settings.prices.max_file_mb)
        ):
            how = mend(incoming.label, 'columns.close = "..."')
            raise FileError(
                f"{not_prices(incoming.label, holds)}. To take its prices as closes, {how}"
            )
        try:
            return prices_in(incoming)
        except FileError as error:
            hint = "If it is a statement, it doesn't go with the prices: try `riskbatch read` on it"
            raise type(error)(f"{error}. {hint}") from None

    def prices_in(incoming: Incoming) -> PriceFile:
        found = read_prices(
            incoming.label,
            incoming.content,
            incoming.form,
            settings.prices.max_file_mb,
            lambda symbol: is_rate(symbol) or instruments.get(symbol, SHARE).may_close_at_zero,
        )
        series = {loaded_as(symbol, curves): one for symbol, one in found.series.items()}
        return replace(found, series=series, rates=frozenset(filter(is_rate, series)))

    return read


def _says_zero(incoming: Incoming) -> bool:
    signs = rb"(?i)\bSR_\d|SVENY\d|ZC\d+YR|FZCY\d|rendoblid|rendeidu|spot rate|zero.coupon"
    chose_par_yields = any(name.startswith("SVENPY") for name in incoming.form.symbols)
    return bool(re.search(signs, incoming.content[:20_000])) and not chose_par_yields


def store_prices(
    intake: Intake,
    incoming: Incoming,
    found: PriceFile,
    *,
    by_hand: bool = False,
    correction: bool = False,
) -> None:
    """A file given `by_hand` is heard in full, even where it repeats what it said before."""
    ledger, label = intake.ledger, incoming.label
    file_id = intake.record(incoming) if intake.if_new(incoming) else None
    new = revised = 0
    rebased, doubted = [], dict[str, int]()
    for symbol, series in found.series.items():
        stored = _stored_around(ledger, symbol, series)
        known = load_actions(ledger, symbol=symbol).get(symbol, [])
        changes = reconcile(
            stored, series, known, may_rebase=not (correction or symbol in found.rates)
        )
        # What a file read before said of closes has been heard, and may have been corrected since.
        heard = incoming.read_before and bool(np.isin(series.days, stored.days).any())
        if heard:
            changes = Changes(stored.select(slice(0)), np.empty(0), changes.actions, False)
        elif not by_hand:
            changes = _without_old_news(ledger, label, symbol, changes)
        rebased += [symbol] * changes.rebased
        if len(changes.replaced):
            file_id = file_id or intake.record(incoming)
            append_closes(ledger, symbol, changes.closes, np.isnan(changes.replaced), file_id)
            intake.changes += _described(symbol, changes)
            new += int(np.isnan(changes.replaced).sum())
            revised += int((~np.isnan(changes.replaced)).sum())
        if series.bars and (
            bars := bar_changes(
                ledger, label, symbol, series.bars, by_hand=by_hand, correction=correction
            )
        ):
            file_id = file_id or intake.record(incoming)
            store_bars(intake, symbol, bars, file_id)
        store_currencies(intake, symbol, series, stored)
        if changes.actions or known:
            verdict = weigh(changes.actions, known, series, stored.updated(changes.closes))
            standing = {(one.day, one.kind) for one in known if one.from_vendor}
            news = [one for one in verdict.accepted if not heard or (one.day, one.kind) in standing]
            store_actions(intake, symbol, series, news)
            withdraw_actions(intake, symbol, verdict.withdrawn)
            doubted |= {symbol: len(verdict.refused)} if verdict.refused else {}
    symbols = listing(list(found.series)) or "a holiday"
    intake.news.append(f"{label}: {count(new, 'new close')} and {revised} revised, for {symbols}")
    if file_id is None:
        return
    for note in found.notes:
        intake.remark(label, note)
    if found.unclaimed:
        intake.warn(label, how_to_claim(label))
    name = incoming.form.curve
    if name and intake.site.settings.curves[name].quotes == "par" and _says_zero(incoming):
        advice = f'if so, set quotes = "zero" under [curves.{name}]'
        intake.warn(label, f"it seems to hold zero rates; {advice}")
    if rebased:
        intake.remark(
            label,
            f"the history of {listing(rebased)} is the stored one on another scale, so the stored "
            "closes stand; if it is a correction, load it with `riskbatch ingest --correction`",
        )
    if doubted:
        intake.remark(
            label,
            f"refused {count(sum(doubted.values()), 'implausible action')} that its adjusted or "
            f"re-based closes imply for {listing(list(doubted))}; the closes stand, so list any "
            "true splits and dividends in the actions file",
        )
    tomorrow = (clock.now() + ONE_DAY).toordinal()
    if future := [symbol for symbol, series in found.series.items() if series.days[-1] > tomorrow]:
        intake.remark(
            label, f"closes dated in the future for {listing(future)}; check its date order"
        )


def _stored_around(ledger: Ledger, symbol: str, series: VendorSeries) -> Closes:
    first = as_date(series.days[0])
    return load_closes(ledger, symbol, last_day_before(ledger, symbol, first) or first)


def _without_old_news(ledger: Ledger, label: str, symbol: str, changes: Changes) -> Changes:
    """A growing file that still holds its old mistake must not undo the correction every night."""
    closes, news = changes.closes, np.isnan(changes.replaced)
    for row in np.flatnonzero(~news):
        said = last_said_by(ledger, label, symbol, as_date(closes.days[row]))
        news[row] = said != closes.values[row]
    return replace(changes, closes=closes.select(news), replaced=changes.replaced[news])


def _described(symbol: str, changes: Changes) -> list[InputChange]:
    described = []
    for late in (False, True):
        rows = np.flatnonzero(np.isnan(changes.replaced) == late)
        if len(rows):
            first, last = as_dates(changes.closes.days[rows[[0, -1]]])
            dates = span(first, last)
            if late:
                cause = f"{symbol} closes from {first} arrived late"
            elif len(rows) == 1:
                old, new = changes.replaced[rows[0]], changes.closes.values[rows[0]]
                cause = f"the {symbol} close of {dates} was revised from {old:.10g} to {new:.10g}"
            else:
                cause = f"{len(rows):,} {symbol} closes of {dates} were revised"
            described.append(InputChange(first, last, cause, symbol))
    return described
