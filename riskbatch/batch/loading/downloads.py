"""Fetching the configured addresses, for every day that each still owes."""

import logging
import os
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from urllib.parse import quote, urlsplit

from riskbatch.batch.dates import ONE_DAY, as_dates, open_days
from riskbatch.batch.loading.closes import PRICES, store_prices
from riskbatch.batch.loading.loaded_files import Incoming, Intake
from riskbatch.config.schema import Source
from riskbatch.errors import FileError, NoRowsError
from riskbatch.marketdata.calendar import Calendar, union
from riskbatch.marketdata.download import download
from riskbatch.marketdata.prices.price_file import PriceFile
from riskbatch.store.days import MISSING, absent_pnl, last_days
from riskbatch.store.files import (
    add_downloaded_days,
    downloaded_days,
    first_downloaded_day,
    last_load,
)
from riskbatch.store.runs import stored_run
from riskbatch.tables.format import DOWNLOAD

log = logging.getLogger(__name__)

_FIRST_DOWNLOAD, _OVERLAP = timedelta(20 * 365), timedelta(45)
# A shorter token could turn up among the prices by chance.
_SHORTEST_SECRET = 8
_LONGEST_CATCH_UP = timedelta(400)
# A day's file that hasn't appeared after this long never will: it was a holiday.
_PUBLISHED_WITHIN = timedelta(10)
_FAILURES_TO_GIVE_UP = 3


@dataclass(frozen=True)
class Download:
    intake: Intake
    source: Source
    symbol: str
    # A name that gives nothing away: the address may hold a token.
    label: str
    parse: Callable[[Incoming], PriceFile]

    def load(self, calendar: Calendar, day: date, *, patient: bool) -> Iterator[PriceFile]:
        """While `patient`, whatever keeps the day's own file from us may yet pass."""
        if "date" in self.source.fields and "start" not in self.source.fields:
            yield from self._catch_up(calendar, day, patient)
            return
        with self.intake.attempt(self.label):
            if incoming := self.intake.if_new(self._fetch(day)):
                store_prices(self.intake, incoming, found := self.parse(incoming))
                yield found

    def _catch_up(self, calendar: Calendar, day: date, patient: bool) -> Iterator[PriceFile]:
        intake, owed = self.intake, self._owed(calendar, day)
        fetched: list[tuple[Incoming, PriceFile]] = []
        covered, asked, failures = set[date](), set[str](), 0
        # Newest first, since a file may hold earlier days too.
        for wanted in reversed(owed):
            address = repr(self._request(wanted, ""))
            if wanted in covered or address in asked or failures == _FAILURES_TO_GIVE_UP:
                continue
            asked.add(address)
            failures += 1
            with intake.attempt(self.label):
                if one := self._days_file(wanted, day, patient):
                    fetched.append(one)
                    covered.update(as_dates(union(s.days for s in one[1].series.values())))
                if wanted < day - _PUBLISHED_WITHIN:
                    covered.add(wanted)
                failures = 0
        for incoming, found in reversed(fetched):
            with intake.attempt(self.label):
                if new := intake.if_new(incoming):
                    store_prices(intake, new, found)
                    yield found
        add_downloaded_days(intake.ledger, self.label, covered.intersection(owed))

    def _days_file(
        self, wanted: date, day: date, patient: bool
    ) -> tuple[Incoming, PriceFile] | None:
        try:
            incoming = self._fetch(wanted)
            return incoming, self.parse(incoming)
        except FileError as error:
            # An address that has never given anything is more likely wrong than on holiday.
            absent = isinstance(error, NoRowsError) and bool(wanted < day or self._last_loaded())
            if not (absent or (patient and wanted == day)):
                raise FileError(f"{error} (for {wanted})") from None
            log.info("%s: nothing for %s", self.label, wanted)
            return None

    def _owed(self, calendar: Calendar, day: date) -> list[date]:
        """The night's own day is always fetched, as it may have been corrected."""
        ledger, names = self.intake.ledger, [desk.name for desk in self.intake.site.settings.desks]
        if not (began := first_downloaded_day(ledger, self.label)):
            began = min([*last_days(ledger, names).values(), day - ONE_DAY])
            add_downloaded_days(ledger, self.label, [began])
        since = day - _LONGEST_CATCH_UP
        days = set(open_days(calendar, max(began, since), day))
        days |= {row.date for row in absent_pnl(ledger, names, since, day) if row.status == MISSING}
        days -= set(downloaded_days(ledger, self.label, since, day))
        return sorted(days | {day})

    def _last_loaded(self) -> date | None:
        last = last_load(self.intake.ledger, PRICES, self.label)
        return stored_run(self.intake.ledger, last.run_id).start.date() if last else None

    def _request(self, day: date, token: str) -> tuple[str, dict[str, str]]:
        # The overlap brings corrections, and shows when a vendor has re-based its history.
        start = day - _FIRST_DOWNLOAD
        if last_loaded := self._last_loaded():
            start = min(day, last_loaded) - _OVERLAP
        texts = {"symbol": self.symbol, "token": token}
        quoted = {key: quote(text, safe="") for key, text in texts.items()}
        return (self.source.url or "").format(date=day, start=start, **quoted), {
            name: text.format(date=day, start=start, **texts)
            for name, text in self.source.headers.items()
        }

    def _fetch(self, day: date) -> Incoming:
        source, limit = self.source, self.intake.site.settings.prices.max_file_mb
        token = os.environ.get(source.token_env, "") if source.token_env else ""
        if source.token_env and not token:
            raise FileError(
                f"{self.label}: its token is missing; set the variable {source.token_env}"
            )
        url, headers = self._request(day, token)
        content = download(self.label, url, headers, source.timeout_seconds, source.retries, limit)
        # An error page may quote the request back, and a refusal quotes the start of the page.
        for secret in {token, quote(token, safe="")} if len(token) >= _SHORTEST_SECRET else ():
            content = content.replace(secret.encode(), b"***")
        if self.symbol and not source.symbol:
            symbol = source.symbols.get(self.symbol, self.symbol)
            source = source.model_copy(update={"symbol": symbol})
        return Incoming(self.label, PRICES, content, source)


def downloads(intake: Intake, parse: Callable[[Incoming], PriceFile]) -> Iterator[Download]:
    seen = Counter[str]()
    for source in (source for source in intake.site.settings.sources if source.url):
        place = source.name or urlsplit(source.url or "").hostname
        for symbol in source.fetch or [""]:
            label = f"{DOWNLOAD}{place}" + (f" of {symbol}" if symbol else "")
            seen[label] += 1
            label += f" no. {seen[label]}" * (seen[label] > 1)
            yield Download(intake, source, symbol, label, parse)
