import json
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from riskbatch import clock
from riskbatch.batch.computing import one_day
from riskbatch.models.catalogue import CATALOGUE
from riskbatch.words import amount
from tests.support.data import invented_closes
from tests.support.sites import TestSite, assert_same_ledger, pdf_pages

EVERY_MODEL = {"models": list(CATALOGUE), "horizons": [1, 10]}


@pytest.mark.real_pdf
def test_the_first_night_mails_a_pdf_with_the_ledgers_numbers(tmp_path, mail):
    site = TestSite.standard(tmp_path, days=600).mail_to(mail)
    site.run("run")
    forecast, score = site.official("forecasts").iloc[-1], site.official().iloc[-1]
    assert score.observations == 250
    assert score.exceptions_250 == (-site.official().pnl > site.official()["var"]).sum()
    (message,) = mail.to()
    assert all(
        part in message["Subject"] for part in (site.days[-1], amount(forecast["var"]), score.zone)
    )
    assert amount(forecast["var"]) in message.get_body(["plain"]).get_content()
    assert "<img" not in message.get_body(["html"]).get_content()
    (attachment,) = message.iter_attachments()
    first_page = pdf_pages(attachment.get_content())[0]
    assert all(
        text in first_page
        for text in (amount(forecast["var"]), amount(score.pnl), f"{score.exceptions_250} / 250")
    )

    before, pdf = site.dump(), site.report(ending="pdf").stat().st_mtime_ns
    site.run("run")
    assert (site.dump(), site.report(ending="pdf").stat().st_mtime_ns, len(mail.received)) == (
        before,
        pdf,
        1,
    )
    site.run("status")


def test_a_short_history_backfills_as_far_as_it_can(site):
    site.with_tiny_report().run("run")
    assert site.official().observations.iloc[-1] == 49
    assert site.report(ending="eml").is_file()


def test_nothing_after_a_day_changes_anything_as_of_it(tmp_path):
    closes, sites = invented_closes(days=320), []
    day, altered = closes.index[-21], closes.copy()
    altered.iloc[-20:] *= np.linspace(0.3, 3, 20)[:, None]
    for number, version in enumerate([closes, closes[:-20], altered]):
        site = TestSite.standard(
            tmp_path / str(number), risk=EVERY_MODEL, prices={"actions": "actions.csv"}
        )
        site.set_closes(version)
        later = number == 2
        site.write(
            "actions.csv", "date,symbol,kind,value\n" + f"{closes.index[-20]},AAA,split,3\n" * later
        )
        site.write(
            "main.csv",
            "date,symbol,quantity\n2020-01-01,AAA,9\n2020-01-01,BBB,4\n"
            + f"{closes.index[-20]},CCC,1\n" * later,
        )
        site.run("backfill", "--from", day, "--to", day)
        sites.append(site)
    for other in sites[1:]:
        assert_same_ledger(
            sites[0], other, ["forecasts", "backtest", "days", "contributions", "stress"]
        )


def test_nights_a_backfill_and_any_number_of_workers_agree(tmp_path):
    nightly, whole = (
        TestSite.standard(tmp_path / name, risk=EVERY_MODEL).add_portfolio("b", {"BBB": 5})
        for name in "nw"
    )
    nightly.with_tiny_report()
    for end in range(-5, 0):
        nightly.deliver(nightly.closes.loc[: nightly.days[end]])
        nightly.backfill(-5, -5) if end == -5 else nightly.run("run")
    whole.backfill(-2, -1, "--workers", 2)
    whole.backfill(-5, -1, "--workers", 2)
    assert_same_ledger(nightly, whole)


@pytest.mark.parametrize(
    "command",
    [
        ["run"],
        ["backfill", "--from", "2021-06-28", "--to", "2021-06-30"],
        ["rerun", "--date", "2021-06-29"],
    ],
)
@pytest.mark.parametrize(
    ("symbol", "cause"),
    [("NONE", "NONE has no prices"), ("YOUNG", "days of returns and needs 250")],
)
def test_a_hopeless_book_stores_no_figure_and_keeps_what_was_loaded(site, command, symbol, cause):
    site.backfill(-9, -5)
    before = site.export("forecasts", "--all-revisions")
    site.deliver(site.closes.AAA[-100:].rename("YOUNG"), "young.csv")
    site.hold({"AAA": 1, symbol: 1})
    assert cause in site.error(*command)
    assert site.export("forecasts", "--all-revisions").equals(before)
    assert len(site.export("prices", symbol="YOUNG")) == 100


def test_a_catch_up_mails_only_the_last_day_and_tells_of_exceptions_passed_over(site, mail):
    site.closes.iloc[-3:, 0] *= 0.8
    site.set_closes(site.closes)
    site.mail_to(mail).run("run", "--date", site.days[-6])
    site.run("run")
    assert [site.days[-1] in message["Subject"] for message in mail.to()] == [False, True]
    assert "EXCEPTION" in mail.to()[1]["Subject"]
    assert f"had an exception on {site.days[-3]}" in site.page()


def test_a_failing_portfolio_stops_no_other_and_is_made_good(site, mail, tmp_path):
    site.mail_to(mail).add_portfolio("late", {"CCC": 1})
    third = (site.closes.BBB * 2).rename("CCC")
    site.deliver(third[:-8], "third.csv")
    assert "CCC has no close since" in site.error("run", status=3)
    assert "late could not be valued" in pdf_pages(site.report(ending="pdf"))[0]
    assert "INCOMPLETE" in mail.to()[0]["Subject"]
    assert all(
        part in mail.alerts()[0]
        for part in ("CCC has no close", f"riskbatch --config {site.config} run")
    )
    site.run("run", status=3)
    assert len(mail.received) == 2
    assert "CCC" in site.run("status", status=1).stdout

    site.deliver(third, "third.csv")
    assert "Out of date" in site.run("run").stdout
    assert "RESTATED" in mail.to()[1]["Subject"]
    assert site.pnl("late").iloc[-1] == pytest.approx(third.diff().iloc[-1])


def test_a_portfolio_that_cannot_start_or_whose_file_breaks_shows_on_page_one(site):
    site.add_portfolio("typo", {"AAAA": 1}).add_portfolio("broken", {"AAA": 1}).backfill(
        -4, -2, status=3
    )
    site.write("book2.csv", "date,symbol,quantity\n2020-01-01,AAA,lots\n")
    site.run("run", status=3)
    first_page = pdf_pages(site.report(ending="pdf"))[0]
    assert "typo: AAAA has no prices" in first_page
    assert "broken could not be valued: book2.csv line 2" in first_page


def test_a_failing_challenger_stops_no_other_model(site, monkeypatch):
    real = one_day.estimate
    site.backfill(-4, -3)
    monkeypatch.setattr(
        one_day,
        "estimate",
        lambda model, *rest: 1 / 0 if model.name == "ewma" else real(model, *rest),
    )
    assert "ewma gave no forecast" in site.run("run", status=3).stderr
    assert "main has no forecast from ewma" in pdf_pages(site.report(ending="pdf"))[0]
    assert set(site.export("forecasts", as_of=site.days[-1]).model) == {"hs"}
    assert site.export("backtest", model="ewma", date=site.days[-1]).exception.tolist() == [1, 1]


def test_late_prices_raise_an_alert_and_book_nothing(site, mail, web):
    site.with_tiny_report().mail_to(mail).configure(
        calendar={"name": "XNYS"}, schedule={"heartbeat_url": f"{web.url}/key"}
    )
    site.deliver(site.closes[:-1])
    site.run("run", "--date", site.days[-2])
    assert [path for path, *_ in web.requests] == ["/key"]
    assert f"no close for AAA, BBB on {site.days[-1]}" in site.error("run", "--date", site.days[-1])
    assert site.pnl().index[-1] == site.days[-2]
    assert "The night is late" in mail.alerts()[0]
    assert len(web.requests) == 1
    assert "/key" not in "".join(site.dump())


def test_bad_settings_and_a_damaged_database_still_raise_an_alert(site, mail):
    site.mail_to(mail).write("riskbatch.db", "not a database" * 99)
    site.run("run", status=1)
    site.configure(risk={"modles": []}).run("run", status=2)
    assert ["damaged" in mail.alerts()[0], "did you mean models" in mail.alerts()[1]] == [
        True,
        True,
    ]


def test_a_new_model_gets_a_history_and_changed_settings_are_never_silent(site):
    site.backfill(-20, -3)
    before = site.official("forecasts")
    site.configure(risk={"models": ["hs", "normal"]}, models={"hs": {"window": 100}}).run(
        "run", "--date", site.days[-2]
    )
    assert "A change in the settings (" in site.page(site.days[-2])
    site.run("run")
    assert site.official("forecasts")[:-2].equals(before)
    assert site.export("backtest", model="normal").observations.iloc[-1] == 20
    assert "19 days in this window used other settings" in site.page()
    assert site.export("tests", model="hs", test="model-versions").statistic.tolist() == [2, 2]
    assert (
        "settings changed"
        in site.run("compare", "--from", site.days[0], "--to", site.days[-1]).stdout
    )


def test_status_counts_days_owed_and_notices_a_dead_feed(site, monkeypatch):
    assert json.loads(site.run("status", "--json", status=1).stdout)["last_completed_day"] is None
    assert not site.database.exists()
    site.backfill(-9, -4)
    found = json.loads(site.run("status", "--json", status=1).stdout)
    assert (found["last_completed_day"], found["days_owed"], found["mail_waiting"]) == (
        site.days[-4],
        3,
        0,
    )
    assert found["portfolios"][0]["zone"] == site.official().zone.iloc[-1]
    site.with_tiny_report().run("run")
    assert json.loads(site.run("status", "--json").stdout)["healthy"]
    monkeypatch.setattr(clock, "now", lambda: datetime.now(UTC) + timedelta(days=7))
    assert "no new closes since" in site.run("status", status=1).stdout
    assert "no new closes since" in site.error("run", status=3)


def test_check_finds_every_fault_and_changes_nothing(site, mail):
    site.mail_to(mail).run("check")
    mail.stop()
    site.add_portfolio("typo", {"AAAA": 1}).configure(report={"logo": "none.png"}).write(
        "inbox/bad.csv", "nonsense"
    )
    before = sorted(site.folder.rglob("*"))
    found = site.run("check", status=1).stderr
    assert all(
        fault in found for fault in ("AAAA has no prices", "bad.csv", "report.logo", "mail server")
    )
    assert sorted(site.folder.rglob("*")) == before
