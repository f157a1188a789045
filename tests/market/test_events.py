from datetime import date

import numpy as np
import pytest

from riskbatch.instruments.kinds import read_terms
from riskbatch.instruments.share import SHARE
from riskbatch.market.events import with_events
from riskbatch.market.market import Market
from riskbatch.marketdata.calendar import Calendar
from riskbatch.marketdata.events import Event
from riskbatch.marketdata.series import Action, Closes

MONDAY = date(2021, 6, 7).toordinal()
WEDNESDAY = MONDAY + 2
NONE = np.nan


def market(events, actions=None, instruments=None, **closes):
    def series(values):
        days = MONDAY + np.arange(len(values))
        return Closes(days, np.array(values, float), days < 0).select(~np.isnan(values))

    terms = {symbol: read_terms(given) for symbol, given in (instruments or {}).items()}
    loaded = {symbol: series(values) for symbol, values in closes.items()}
    return with_events(
        Market(loaded, actions or {}, terms, SHARE, Calendar()),
        [Event(WEDNESDAY, *one) for one in events],
    )


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ([10, 11], [NONE, NONE, 12, 13]),
        ([], [10, 11, 12, 13]),
        ([NONE, 11], [10, 11, 12, 13]),
        ([10, 11, 11, 11], [NONE, NONE, 12, 13]),
        # The new ticker was another company's.
        ([10, 11], [70, 71, 12, 13]),
    ],
)
def test_a_renamed_share_has_one_series_however_the_vendor_gives_it(old, new):
    found = market(
        [("OLD", "rename", "NEW", 1)], None, {"OLD": {"currency": "EUR"}}, OLD=old, NEW=new
    )
    assert [found.series(name).closes.tolist() for name in ("OLD", "NEW")] == [[10, 11, 12, 13]] * 2
    assert found.currency("NEW", "") == "EUR"


@pytest.mark.parametrize(
    ("parent", "vendors"),
    [
        ([100, 100, 81], []),
        ([100, 100, 81], [Action(WEDNESDAY, "dividend", True, 19.5)]),
        ([100, 100, 81], [Action(WEDNESDAY, "split", True, 1.247)]),
        # Its closes allow for it already.
        ([80.2, 80.2, 81.002], []),
    ],
)
def test_a_spin_off_counts_once(parent, vendors):
    found = market([("P", "spin-off", "S", 0.5)], {"P": vendors}, P=parent, S=[NONE, NONE, 40])
    assert found.series("P").moves[-1] == pytest.approx(0.01)
    assert found.instrument("S").proxy == "P"


def test_a_merger_pays_its_cash_and_its_foreign_shares():
    currencies = {"T": {"currency": "GBp"}, "B": {"currency": "USD"}}
    events = [("T", "merger", "", 150), ("T", "merger", "B", 0.1)]
    found = market(
        events, None, currencies, T=[900, 900, 900, 900], B=[99, 99, 100, 101], GBPUSD=[1.25] * 4
    )
    assert found.series("T").closes.tolist() == pytest.approx([900, 900, 150 + 800])
