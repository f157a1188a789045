"""Storing the currency that a price file states for a series."""

from riskbatch.batch.dates import as_date
from riskbatch.batch.loading.loaded_files import InputChange, Intake
from riskbatch.currencies import major_unit
from riskbatch.marketdata.prices.price_file import VendorSeries
from riskbatch.marketdata.series import Closes
from riskbatch.store.prices import load_currencies, replace_currencies

# A symbol's first currency holds from the first day there is.
_THE_START = 1


def store_currencies(intake: Intake, symbol: str, series: VendorSeries, stored: Closes) -> None:
    """The file speaks for its own days. `stored` are the closes from just before those on."""
    if not series.currencies:
        return
    old = load_currencies(intake.ledger, symbol=symbol).get(symbol, [])
    first, last = series.currencies[0][0], int(series.days[-1])
    runs = [run for run in old if run[0] < first and (stored.days < first).any()]
    runs += series.currencies
    if (later := stored.days[stored.days > last]).size:
        resumed = int(later[0])
        runs += [(resumed, code) for day, code in old if day <= resumed][-1:]
        runs += [run for run in old if run[0] > resumed]
    new = [(_THE_START, runs[0][1])]
    for day, code in runs:
        new += [(day, code)] * (major_unit(code) != major_unit(new[-1][1]))
    if [(day, major_unit(code)) for day, code in old] == [(d, major_unit(c)) for d, c in new]:
        return
    replace_currencies(intake.ledger, symbol, new)
    since, code = min(set(new) - set(old) or {(first, new[0][1])})
    cause = f"a price file says that {symbol} is in {code}"
    first_word = code if not old and len(new) == 1 else None
    begins = None if since == _THE_START else as_date(since)
    intake.changes.append(
        InputChange(begins, as_date(last), cause, symbol, first_currency=first_word)
    )
