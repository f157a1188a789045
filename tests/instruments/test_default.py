import pytest

from tests.support.rates import bond, floater, with_curves

FACE = 1_000_000


def with_default(site, terms, dated, quotes=None, face=FACE):
    with_curves(site, {"ACME": terms}, {"ACME": face})
    if quotes:
        rows = "".join(f"{site.days[day]},{quote}\n" for day, quote in quotes.items())
        site.write("inbox/acme.csv", f"date,ACME\n{rows}")
    site.write("actions.csv", f"date,symbol,kind,value\n{dated},ACME,default,35\n")
    return site.configure(prices={"actions": "actions.csv"})


def values(site):
    return site.export("days").set_index("date").net_value


@pytest.mark.parametrize("face", [FACE, -FACE])
@pytest.mark.parametrize("terms", [bond(), floater()])
def test_it_falls_to_its_recovery_and_then_earns_nothing(site, terms, face):
    with_default(site, terms, site.days[-3], face=face).backfill(-5)
    worth, pnl = values(site), site.pnl()
    assert worth.iloc[-3:].tolist() == [0.35 * face] * 3
    assert pnl.iloc[-3:].tolist() == pytest.approx([0.35 * face - worth.iloc[-4], 0, 0])
    assert "recovery-not-modelled" in site.findings().code.tolist()
    site.night(-3)
    sources = site.export("pnl-explain", date=site.days[-3]).set_index("source").pnl
    assert sources["residual"] == pytest.approx(0, abs=1e-6)


def test_it_is_not_repaid_at_maturity_and_is_worth_its_quotes_since(site):
    terms = bond(0.08, site.days[-2], asset_class="credit")
    with_default(site, terms, site.days[-4], {-6: 60, -5: 55, -3: 20, -2: 20, -1: 22}).backfill(-5)
    assert values(site).iloc[-4:].tolist() == [350_000, 200_000, 200_000, 220_000]
    assert site.pnl().iloc[-3:].tolist() == pytest.approx([-150_000, 0, 20_000])
    site.night()
    assert "ACME" in site.page()
    site.run("verify")


def test_a_default_after_a_grace_period_counts_from_maturity(site):
    with_default(site, bond(0.08, site.days[-3]), site.days[-1])
    site.write("actions.csv", "date,symbol,kind,value\n")
    site.backfill(-5)
    with_default(site, bond(0.08, site.days[-3]), site.days[-1]).run("rerun", "--outdated")
    assert site.pnl().iloc[-3] == pytest.approx(350_000 - values(site).iloc[-4])


def test_only_debt_defaults(site):
    site.write("actions.csv", f"date,symbol,kind,value\n{site.days[-1]},AAA,default,35\n")
    site.configure(prices={"actions": "actions.csv"})
    assert "not a bond or a floater" in site.backfill(-2, status=1).output
