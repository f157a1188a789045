from datetime import date

import pytest

from riskbatch.batch.session import reading
from riskbatch.config.site import load_site
from riskbatch.store.analyses import analysis_on
from tests.support.rates import option


def test_an_option_is_sized_by_its_delta_or_its_vega_and_not_its_premium(site):
    spot = site.closes.AAA.iloc[-1]
    options = {
        "NEAR": option("call", spot, "2021-07-30", volatility=0.2),
        "FAR": option("call", 3 * spot, "2024-06-28", volatility=0.2),
    }
    site.configure(instruments=options).hold({"NEAR": -100, "FAR": -100})
    site.backfill(-1)
    with reading(load_site(site.config)) as ledger:
        found = analysis_on(ledger, "main", date.fromisoformat(site.days[-1])).findings
    found = {one.symbol: one for one in found if one.code == "volatility-not-modelled"}
    values = site.export("valuations").set_index("symbol")
    assert found["NEAR"].value == pytest.approx(-values.exposure["NEAR"])
    assert found["FAR"].value == pytest.approx(10 * found["FAR"].cost)
    assert found["FAR"].value > -5 * values.exposure["FAR"] > -values.value["FAR"]
    # At the money, a call is worth about 0.4 S σ √t.
    assert found["NEAR"].cost == pytest.approx(100 * 0.4 * spot * 0.1 * (30 / 365) ** 0.5, rel=0.01)
