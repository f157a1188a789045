import pytest

from tests.support.data import invented_closes
from tests.support.rates import bond, with_curves

EX = -3


def books(site, first, then):
    dated = {"1990-01-01": first, site.days[EX]: then}
    rows = (
        f"{day},{symbol},{size}\n" for day, book in dated.items() for symbol, size in book.items()
    )
    site.write("main.csv", "date,symbol,quantity\n" + "".join(rows))
    site.set_main(proxy="BBB")


def scaled(site, ratio):
    return site.closes.AAA.where(site.closes.index < site.days[EX], ratio * site.closes.AAA)


def the_finding(site):
    site.backfill(EX - 1)
    (found,) = site.findings("suspected-event").itertuples()
    assert found.severity == "act"
    return found


@pytest.mark.parametrize("share", [0.2, 0.5])
def test_a_fall_beside_a_new_line_names_the_spin_off_that_then_mends_it(site, share):
    site.deliver(
        site.closes.assign(AAA=scaled(site, 1 - share), NEW=2 * share * site.closes.AAA.iloc[EX:])
    )
    books(site, {"AAA": 1000}, {"AAA": 1000, "NEW": 500})
    row = the_finding(site).message.split(": ")[-1]
    assert row == f"{site.days[EX]},AAA,spin-off,0.5,NEW"
    assert site.findings("price-jump").empty
    assert site.findings("suspected-split").empty
    assert "spin-off" in site.run("check").stdout

    site.write("actions.csv", f"date,symbol,kind,value,to\n{row}\n")
    site.configure(prices={"actions": "actions.csv"}).run("rerun", "--outdated")
    assert site.findings("suspected-event").empty
    assert site.pnl()[site.days[EX]] == pytest.approx(1000 * site.closes.AAA.diff().iloc[EX])


def test_a_line_that_takes_anothers_place_names_the_rename(site):
    whole = site.closes.AAA
    site.deliver(site.closes.assign(AAA=whole.iloc[:EX], NEW=whole.iloc[EX:]))
    books(site, {"AAA": 1000, "BBB": 5}, {"NEW": 1000, "BBB": 5})
    assert the_finding(site).message.endswith(f"{site.days[EX]},AAA,rename,,NEW")
    site.night(EX)
    codes = site.findings(day=site.days[EX]).code.tolist()
    assert "suspected-event" in codes
    assert "no-close" not in codes


def test_a_jump_in_a_line_that_vanishes_names_a_merger(site):
    site.deliver(site.closes.assign(AAA=scaled(site, 1.35).iloc[: EX + 1]))
    books(site, {"AAA": 1000, "BBB": 5}, {"BBB": 5})
    assert ",AAA,merger," in the_finding(site).message


def test_debt_that_matures_far_below_par_names_a_default(site):
    with_curves(
        site, {"ACME": bond(0.08, site.days[EX], asset_class="credit")}, {"ACME": 1e6, "AAA": 1}
    )
    site.write("inbox/acme.csv", f"date,ACME\n{site.days[EX - 2]},20\n{site.days[EX - 1]},20\n")
    assert f"{site.days[EX]},ACME,default" in the_finding(site).message


def test_a_crash_on_the_day_of_an_ordinary_trade_is_no_event(site):
    site.closes = invented_closes(["AAA", "BBB", "CCC", "DDD"])
    site.deliver(site.closes.assign(AAA=scaled(site, 0.8)))
    books(site, {"AAA": 1000, "DDD": 2000}, {"AAA": 1000, "CCC": 2000})
    site.backfill(EX - 1)
    assert site.findings("suspected-event").empty
    assert len(site.findings("price-jump")) == 1
