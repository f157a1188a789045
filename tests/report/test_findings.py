import html
import re

import pytest

from tests.support.rates import bond, option, with_curves
from tests.support.statements import by_statements, send_statement


def page_one(site, day=None):
    page = site.page(day).partition("<section")[0].partition("<body")[2]
    return html.unescape(re.sub("<[^>]+>", "", page))


def with_credit(site, face):
    """Beside a million in shares."""
    with_curves(site, {"ACME": bond(spread=0.02, issuer="Acme")}, {})
    site.hold({"AAA": 1e6, "ACME": face}, by="value")
    return site


def test_a_sound_book_of_shares_has_nothing_above_a_note(site):
    site.night()
    assert site.findings().empty
    for assurance in ("All clear", "Every holding is modelled", "Every close is the day"):
        assert assurance in page_one(site)
    assert "Not in VaR" not in page_one(site)


def test_a_material_risk_that_is_left_out_is_on_page_one_every_night(site):
    with_credit(site, 1e6)
    for day in (-2, -1):
        site.night(day)
        found = site.findings("credit-not-modelled", site.days[day])
        assert found[["severity", "symbol"]].values.tolist() == [["act", "ACME"]]
        assert found.value[0] == pytest.approx(1e6)
    text = page_one(site)
    assert "All clear" not in text
    assert "Every holding is modelled" not in text
    assert "50.0% of gross value" in text.partition("Not in VaR")[2]
    cost = float(re.search(r"100 bp of spread would cost ([\d,]+)", text)[1].replace(",", ""))
    cs01 = site.export("sensitivities", measure="cs01").value.iloc[-1]
    assert 95 * cs01 < cost < 100 * cs01


def test_a_small_one_is_a_note_and_still_denies_that_every_holding_is_modelled(site):
    with_credit(site, 5e4).night()
    assert site.findings("credit-not-modelled").severity.tolist() == ["note"]
    assert "All clear" in page_one(site)
    assert "Every holding is modelled" not in page_one(site)
    assert "Small: credit risk in main (4.8% of gross value; 100 bp" in page_one(site)


def test_an_acceptance_lapses_when_the_risk_outgrows_it(site):
    with_credit(site, 1e5).configure(firm={}).night(-2)
    site.run(
        "acknowledge", "--code", "credit-not-modelled", "--portfolio", "main", "--reason", "Small"
    )
    site.run("report")
    assert "that is accepted" not in page_one(site, site.days[-2])
    with_credit(site, 1e6).night()
    assert site.findings("credit-not-modelled").severity.tolist() == ["act", "act"]


def test_a_cheap_option_is_material_by_its_exposure(site):
    call = option("call", site.closes.AAA.iloc[-1], "2021-07-30", volatility=0.2)
    site.configure(instruments={"CALL": call}).hold({"AAA": 1000, "CALL": -200})
    site.night()
    values = site.export("valuations").set_index("symbol").value
    assert -values["CALL"].iloc[-1] < 0.01 * values["AAA"].iloc[-1]
    assert site.findings().code.tolist() == ["volatility-not-modelled"]
    assert "ten points of volatility would cost" in page_one(site)


def test_one_cause_is_one_line_across_portfolios_and_the_firm(site):
    site.deliver(site.closes.assign(AAA=site.closes.AAA[:-2]))
    site.add_portfolio("second", {"AAA": 5, "BBB": 1}).configure(firm={}).night()
    (line,) = re.findall(r"watch ([^;]*AAA)", page_one(site))
    assert line.startswith("main, second: ")


def test_an_accepted_risk_stays_listed_until_that_is_withdrawn(site):
    with_credit(site, 1e6).add_portfolio("other", {"ACME": 1e6})
    site.night(-3)
    site.night(-2)
    accept = "acknowledge", "--code", "credit-not-modelled", "--reason", "Held <to> maturity"
    site.run(*accept, "--portfolio", "main", "--author", "Risk committee")
    site.night()
    graded = [site.findings("credit-not-modelled", day).severity.tolist() for day in site.days[-3:]]
    assert graded == [["act", "act"], ["note", "act"], ["note", "act"]]
    assert "Accepted: credit risk in main (50.0% of gross value; 100 bp" in page_one(site)
    assert re.search("would cost .* Accepted by Risk committee.*Held &lt;to&gt; mat", site.page())

    site.run(*accept)
    site.night()
    assert "All clear, apart from 2 accepted risks" in page_one(site)
    assert "Every holding is modelled" not in page_one(site)

    site.run(*accept, "--withdraw")
    assert site.findings("credit-not-modelled").severity.tolist() == ["act", "act"]
    assert sorted(site.export("acknowledgements").withdrawn) == [0, 0, 0, 1, 1]


def test_accepting_one_stale_price_silences_no_other(site):
    closes = site.closes.assign(EURUSD=site.closes.AAA[:-2] / 100, GBPUSD=site.closes.BBB[:-1] / 90)
    site.deliver(closes)
    site.configure(instruments={"AAA": {"currency": "EUR"}, "BBB": {"currency": "GBP"}}).night(-2)
    site.run("acknowledge", "--code", "stale-price", "--reason", "It comes a day late")
    site.night()
    found = site.findings("stale-price")
    assert dict(zip(found.symbol, found.severity, strict=True)) == {
        "EURUSD": "note",
        "GBPUSD": "watch",
    }


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["--code", "credit-not-modeled"], 2, "did you mean credit-not-modelled"),
        (["--code", "limit-breach"], 2, "can't be accepted"),
        (["--code", "no-close"], 1, "there is no finding no-close"),
        (["--code", "no-close", "--withdraw"], 1, "is not accepted"),
        (["--code", "no-close", "--portfolio", "mian"], 2, "did you mean main"),
        ([], 2, "give a SYMBOL, or --code"),
    ],
)
def test_what_cannot_be_accepted_is_refused(site, arguments, status, said):
    assert said in site.error("acknowledge", *arguments, "--reason", "why", status=status)


def test_a_bond_that_is_priced_on_its_curve_by_choice_is_only_a_note(site):
    with_curves(site, {"NOTE": bond()}, {"NOTE": 1e6}).night()
    assert site.findings("credit-not-modelled").severity.tolist() == ["note"]
    assert "Every holding is modelled, 1 as free of credit risk" in page_one(site)


def test_a_late_statement_is_one_line_though_its_prices_are_late_too(site):
    with_curves(by_statements(site), {"ACME": bond(spread="HY")}, {})
    site.deliver(site.closes.assign(BBB=site.closes.BBB[:-5], HY=3.0 + site.closes.AAA / 100))
    for day in site.days[-5:-1]:
        send_statement(site, day, {"AAA": 100, "BBB": 100, "ACME": 1e4}, {"ACME": None})
    site.night()
    assert site.findings().code.tolist() == ["statement-late"]
    assert site.findings("no-close").symbol.tolist() == ["BBB"]


def test_one_exception_on_the_first_day_makes_no_red_zone(site):
    site.closes.iloc[-1, 0] *= 0.95
    site.set_closes(site.closes)
    site.hold({"AAA": 1000}, since=site.days[-2])
    site.run("run", "--date", site.days[-1])
    assert site.official().zone.tolist() == ["red"]
    assert "exception" in site.findings().code.tolist()
    assert "zone" not in " ".join(site.findings().code)
    assert "1 / 1 too early" in " ".join(page_one(site).split())
    assert "no zone yet" in site.report(ending="eml").read_text()
