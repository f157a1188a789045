from datetime import date

import numpy as np
import pytest

from riskbatch.marketdata.calendar import Calendar, iso, ordinal
from tests.support.data import index_closes


def without(site, days, symbols=("AAA", "BBB")):
    closes = site.closes.copy()
    closes.loc[days, list(symbols)] = np.nan
    site.deliver(closes)


def test_exchange_calendars_reach_far_back_and_past_their_own_end():
    assert iso(Calendar("XNYS").shift(ordinal("1995-07-03"), 1)) == "1995-07-05"
    assert iso(Calendar("XNYS").shift(ordinal("2040-12-24"), 1)) == "2040-12-26"
    assert iso(Calendar("XSHG").shift(ordinal("2045-03-03"), 1)) == "2045-03-06"


def test_holidays_and_closures_are_skipped(site):
    site.configure(calendar={"name": "XNYS", "closures": [date(2021, 6, 1)]}).hold({"AAA": 1})
    site.run("backfill", "--from", "2021-05-28", "--to", "2021-06-02")
    assert list(site.pnl().index) == ["2021-05-28", "2021-06-02"]
    assert site.pnl().iloc[-1] == pytest.approx(
        site.closes.AAA["2021-06-02"] - site.closes.AAA["2021-05-28"]
    )


def test_a_missing_close_is_carried_with_a_note_and_then_fails_loudly(site):
    without(site, site.days[-8:-2], ["BBB"])
    site.add_portfolio("sound", {"AAA": 1})
    assert "BBB has no close since " + site.days[-9] in site.backfill(-10, status=3).stderr
    carried, failed = site.days[-4], site.days[-3]
    assert site.pnl()[carried] == pytest.approx(1000 * site.closes.AAA.diff()[carried])
    assert f"close carried: BBB from {site.days[-9]}" in site.official("forecasts").note[carried]
    assert failed not in site.official("forecasts").index
    assert site.official()[["pnl"]].loc[failed].isna().all()
    assert site.official().exception[-3:].tolist() == [
        1,
        1,
        int(-site.pnl().iloc[-1] > site.official()["var"].iloc[-1]),
    ]
    assert site.pnl("sound").notna().sum() == 10


def test_an_instruments_own_holidays_do_not_use_up_the_carry(site):
    without(site, ["2021-05-03", "2021-05-04", "2021-05-05"], ["BBB"])
    site.configure(prices={"max_carry_days": 0}, instruments={"BBB": {"calendar": "XTKS"}})
    site.run("backfill", "--from", "2021-05-03", "--to", "2021-05-07")
    assert site.pnl().sum() == pytest.approx(
        (site.closes.loc["2021-05-07"] - site.closes.loc["2021-04-30"]) @ [1000, -300]
    )


@pytest.mark.parametrize("calendar", ["data", "weekdays"])
def test_a_day_with_no_closes_is_no_observation(site, calendar):
    without(site, [site.days[-3]])
    site.configure(calendar={"name": calendar}).backfill(-5)
    assert site.days[-3] not in site.official().index
    assert site.pnl()[site.days[-2]] == pytest.approx(site.closes.diff(2).iloc[-2] @ [1000, -300])


def test_an_open_exchange_with_no_closes_counts_until_it_is_explained(site):
    day = site.days[-3]
    without(site, [day])
    site.configure(calendar={"name": "XNYS"}).with_tiny_report()
    assert "calendar.closures" in site.backfill(-5, status=3).stderr
    assert np.isnan(site.official().pnl[day])
    count = site.official().exceptions_250.iloc[-1]
    site.configure(calendar={"closures": [date.fromisoformat(day)]}).run("rerun", "--date", day)
    assert site.official()[["exceptions_250", "observations"]].iloc[-1].tolist() == [count - 1, 4]
    site.run("verify")


def test_another_portfolios_days_change_no_forecast(site):
    without(site, site.days[::17], ["AAA"])
    site.hold({"AAA": 1})
    site.add_portfolio("other", {"BBB": 1}).backfill(-30)
    own = site.closes.AAA.drop(site.days[::17])
    expected = -np.quantile(
        own.iloc[-1] * own.pct_change()[-250:], 0.01, method="interpolated_inverted_cdf"
    )
    assert site.official("forecasts")["var"].iloc[-1] == pytest.approx(expected)
    assert (site.official().pnl != 0).all()


def test_check_finds_what_a_person_should_look_at(site):
    closes = site.closes.copy()
    closes.iloc[50:58, 0] = 77.0
    closes.iloc[100:110, 0] = np.nan
    closes.iloc[150:, 1] /= 2
    closes.iloc[200, 0] *= 100
    closes.loc["2099-01-05"] = closes.iloc[-1]
    site.deliver(closes)
    found = site.run("check").stdout
    for finding in (
        "8 closes of 77",
        "gap of 10 business days",
        "like a split of 2",
        "100× change of unit",
        "future: 2099-01-05",
    ):
        assert finding in found
    site.run("run")
    assert "like a split of 2" in site.page()
    assert "dated in the future" in site.page()


def test_black_monday_is_flagged_and_kept(site):
    site.deliver(index_closes("SPX")["1985":"1987"], "SPX.csv")
    site.hold({"SPX": 1e6}, "value", since="1987-10-01")
    site.run("run", "--date", "1987-10-19")
    assert site.pnl().iloc[-1] == pytest.approx(-204_669, abs=1)
    assert "SPX moved -20.5% on 1987-10-19, a large jump; kept" in site.page("1987-10-19")
