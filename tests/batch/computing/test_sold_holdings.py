import pytest


@pytest.fixture
def sold(site):
    """AAA is sold on the last day, and the feed drops it at once."""
    rows = f"1990-01-01,AAA,1000\n1990-01-01,BBB,100\n{site.days[-1]},BBB,100\n"
    site.write("main.csv", "date,symbol,quantity\n" + rows)
    site.deliver(site.closes.assign(AAA=site.closes.AAA[:-1]))
    return site.configure(calendar={"name": "weekdays"}, risk={"restate": True})


def test_its_missing_close_is_told_and_made_good_when_it_comes(sold):
    sold.night()
    (found,) = sold.findings("no-close").itertuples()
    assert (found.severity, found.symbol) == ("watch", "AAA")
    assert found.value == pytest.approx(1000 * sold.closes.AAA.iloc[-2])
    assert "AAA" in sold.export("pnl").note.iloc[-1]
    assert "Every close is the day" not in sold.page()

    sold.deliver(sold.closes)
    sold.night()
    assert sold.pnl().iloc[-1] == pytest.approx(sold.closes.diff().iloc[-1] @ [1000, 100])
    assert sold.findings("no-close").empty


def test_a_patient_night_waits_for_it(sold):
    sold.night(-2)
    said = sold.run("run", "--date", sold.days[-1], "--attempt", "patient", status=1).stderr
    assert f"waiting until the deadline for the {sold.days[-1]} close of AAA" in said
