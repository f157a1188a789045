import re
from datetime import date, timedelta

import numpy as np
import pypdfium2
import pytest

from riskbatch.report.drawing.plot import date_ticks
from tests.support.data import invented_closes
from tests.support.rates import bond, with_curves
from tests.support.sites import pdf_pages, real_pdf

QUESTIONS = ("Must I act?", "How much can we lose?", "What changed", "Can I trust")


@pytest.mark.long(seconds=15)
def test_twenty_troubled_portfolios_fit_on_page_one(site):
    site.closes.iloc[-1] *= 0.8
    site.set_closes(site.closes)
    for number in range(19):
        book = {"AAA": 1e9, f"ODD{number}": 5}
        site.add_portfolio(
            f"{'Wide name ' * 5}{number}", book, "value", var_limit=1, max_uncovered=0.1
        )
    # Their own pages would only take time to typeset.
    site.write(
        "own/report.html.j2",
        '{% extends "builtin/report.html.j2" %}{% block portfolio %}{% endblock %}',
    )
    site.configure(
        firm={}, report={"paper": "Letter", "templates": "own"}, risk={"models": ["ewma"]}
    )
    site.backfill(-2)
    site.run("report")
    first, *rest = pdf_pages(site.report(ending="pdf"))
    assert sorted(QUESTIONS, key=first.index) == list(QUESTIONS)
    assert "19 holdings left out" in first
    assert "of them to act on: see the next page" in first
    assert rest[0].startswith("More matters")
    assert len(re.findall("is in breach of its limit", " ".join([first, *rest]))) == 19


def test_var_is_shown_in_percent_of_nav_unless_the_book_is_hedged(site):
    site.hold({"AAA": 1e6}, by="value")
    site.add_portfolio("hedged", {"AAA": 1e6, "BBB": -0.99e6}, "value").backfill(-1)
    site.run("report")
    share = site.official("forecasts")["var"].iloc[-1] / 1e6
    assert re.findall('"Of NAV">(.*?)<', site.page()) == [f"{share:.2%}", "–"]


def with_a_bad_close(site):
    bad = site.closes.copy()
    bad.iloc[-20, 0] *= 0.9
    bad.iloc[-30, 0] *= 0.9
    site.deliver(bad)
    site.backfill(-3, -3)
    site.run("run", "--date", site.days[-2])
    site.deliver(site.closes)


@pytest.mark.parametrize(
    ("restate", "told"),
    [(True, "A correction took the"), (False, "against a figure that is out of date")],
)
def test_a_fall_that_came_from_a_correction_is_a_matter_to_act_on(site, restate, told):
    with_a_bad_close(site.configure(risk={"restate": restate}))
    site.run("run", "--date", site.days[-1])
    assert told in site.page()
    assert "Nothing to act on" not in site.page()


def test_so_is_a_correction_of_the_day_itself(site):
    with_a_bad_close(site)
    site.run("rerun", "--date", site.days[-2])
    assert f"ES of {site.days[-2]} from" in site.page(site.days[-2])
    assert "Nothing to act on" not in site.page(site.days[-2])


@pytest.mark.parametrize("is_sent", [True, False])
def test_readers_are_told_of_a_correction_once(site, mail, is_sent):
    with_a_bad_close(site.with_tiny_report().mail_to(mail))
    site.run("rerun", "--outdated", *["--send"] * is_sent)
    site.run("run", "--date", site.days[-1])
    told = [code for code in site.findings().code if "corrected" in code or "restated" in code]
    assert told == ([] if is_sent else ["figure-corrected"])


def test_an_exceptions_parts_add_up_and_a_hedge_is_called_one(site):
    site.closes["BBB"] = site.closes.AAA
    site.closes.iloc[-1] = site.closes.iloc[-2] * [0.7, 0.75]
    site.set_closes(site.closes)
    site.hold({"AAA": 1e6, "BBB": -0.5e6}, by="value")
    site.backfill(-1)
    site.run("report")
    assert re.search(r"AAA&nbsp;-300,000 ?, the rest&nbsp;\+125,000", site.page())
    assert 'BBB <span class="tag hedge">' in site.page()


def test_a_portfolios_pages_show_only_what_it_holds(site):
    put = {"kind": "rolling-option", "underlying": "AAA", "right": "put", "tenor_days": 90}
    with_curves(site, {"NOTE": bond(), "PUT": put | {"volatility": 0.2}}, {"AAA": 5})
    site.add_portfolio("bonds", {"NOTE": 1e6}).add_portfolio("puts", {"PUT": 1e4})
    site.configure(stress=[{"name": "s", "shocks": {"AAA": -0.1}, "volatility": 0.05}]).backfill(-1)
    site.run("report")
    shares, bonds, puts = site.page().split("<section")[1:4]
    for title, part in (
        ("DV01 ladder", bonds),
        ("Spot against volatility", puts),
        ("Greeks", puts),
    ):
        assert [title in one for one in (shares, bonds, puts)] == [
            one is part for one in (shares, bonds, puts)
        ]
    move = 100 * site.curve["10 Yr"].diff().iloc[-1]
    assert f">{move:+.0f}</text>" in bonds
    stressed = site.export("stress", portfolio="puts", scenario="s").pnl[0]
    row = re.search(r"\+5 points</td>(.*?)</tr>", puts)[1]
    assert re.findall(">([^<]+)</td>", row)[1] == f"{stressed:+,.0f}"


def test_no_page_but_the_last_is_half_empty(site):
    site.set_closes(invented_closes(days=330))
    site.add_portfolio("second", {"AAA": 5}).add_portfolio("third", {"BBB": 5}).backfill(-60)
    site.run("report")
    for page in list(pypdfium2.PdfDocument(real_pdf(site.report(ending="pdf").read_bytes())))[:-1]:
        ink = np.asarray(page.render(scale=0.3).to_pil().convert("L"))[:-15].min(axis=1) < 200
        assert np.flatnonzero(ink)[-1] > 0.66 * len(ink)


@pytest.mark.parametrize(
    ("days", "labels"),
    [
        (20, ["6 May", "13 May", "20 May"]),
        (100, ["Jun 2024", "Jul", "Aug"]),
        (365, ["Jul", "Sep", "Nov", "2025", "Mar"]),
        (3000, ["2026", "2028", "2030", "2032"]),
    ],
)
def test_date_axes_tick_on_mondays_months_or_years(days, labels):
    dates = [date(2024, 5, 1) + timedelta(step) for step in range(days)]
    assert list(date_ticks(dates, 7).values()) == labels


def test_explain_prints_short_numbers_in_short_lines(site):
    site.configure(risk={"models": ["blend"]}).backfill(-1)
    text = site.run("explain", "--date", site.days[-1]).stdout
    assert max(map(len, text.splitlines())) <= 100
    assert not re.search(r"\.\d{12}", text)
    assert f"var = {site.official('forecasts')['var'].iloc[-1]:,.2f}" in text
