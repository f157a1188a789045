import pytest


def test_positions_go_through_the_general_reader(site):
    text = (
        "Bestand\n\nDatum;Ticker;Menge;Wert;Konto\n15.01.2021;0700;1.500,5;;a\n"
        "15.01.2021;0700;10;;b\n15.01.2021;NA;;(2.000,00);a\nSumme;;1;2;\n"
    )
    site.write("main.csv", text.encode("utf-16"))
    site.run("ingest")
    assert site.export("positions").fillna(0).to_numpy().tolist() == [
        ["2021-01-15", "main", "0700", 1510.5, 0],
        ["2021-01-15", "main", "NA", 0, -2000],
    ]


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        ("2021-01-15,AAA,5,6\n2021-01-15,BBB,5,", "line 2, column quantity: '5' stands beside"),
        ("2021-01-15,AAA,,", "gives no size"),
        ("2021-01-15,AAA,ten,", "'ten' is not a number"),
        ("2021-01-15,AAA,5,\n,BBB,5,", "line 3, column date"),
        ("2021-01-15,AAA,5,\n2021-01-15,AAA,5,", "repeats AAA on 2021-01-15 from line 2"),
        ('2021-01-15,AAA,"1,500",', "set decimal"),
        ("2021-01-15,AAA,1,500,000", "beyond the last header"),
    ],
)
def test_a_bad_positions_file_is_refused_whole(site, rows, problem):
    site.write("main.csv", f"date,symbol,quantity,value\n{rows}\n")
    assert problem in site.error("run")
    assert site.export("positions").empty


def test_a_side_makes_a_short(site):
    site.write("main.csv", "date,symbol,side,quantity\n2021-01-15,AAA,Short,5\n")
    site.run("ingest")
    assert site.export("positions").quantity.tolist() == [-5]


def test_portfolios_may_share_a_file_and_old_books_outlive_it(site):
    site.configure(portfolios=[{"name": name, "positions": "main.csv"} for name in ("a", "b")])
    for days in (["2021-01-04"], ["2021-02-01", "2021-03-01"], ["2021-02-01"]):
        site.write(
            "main.csv",
            "date,portfolio,symbol,quantity\n"
            + "".join(f"{day},a,AAA,1\n{day},b,BBB,2\n" for day in days),
        )
        site.run("ingest")
    assert site.export("positions", portfolio="b")[["date", "symbol"]].to_numpy().tolist() == [
        ["2021-01-04", "BBB"],
        ["2021-02-01", "BBB"],
    ]


def test_an_instruments_table_equals_the_same_in_settings(site):
    site.write(
        "terms.csv",
        "Symbol;Name;Kind;Underlying;Right;Strike;Expiry;Volatility;Multiplier\n"
        "P;A put;Option;AAA;Put;90,5;17.12.2021;22%;100\nBBB;;;;;;;;10\n",
    )
    put = {
        "kind": "option",
        "underlying": "AAA",
        "right": "put",
        "strike": 90.5,
        "expiry": "2021-12-17",
        "volatility": 0.22,
        "multiplier": 100,
    }
    site.configure(prices={"instruments": "terms.csv"}, instruments={"Q": put}).hold(
        {"P": 1, "BBB": 1}
    )
    site.add_portfolio("same", {"Q": 1}).add_portfolio("share", {"BBB": 1}).backfill(-3)
    assert site.pnl().tolist() == pytest.approx(
        (site.pnl("same") + 10 * site.closes.BBB.diff()[-3:]).tolist()
    )
    site.write("terms.csv", "symbol,multipler\nBBB,10\n")
    assert "did you mean multiplier" in site.error("ingest", status=3)


def test_a_bad_action_is_refused(site):
    site.configure(prices={"actions": "actions.csv"}).write(
        "actions.csv", "date,symbol,kind,value\n2021-01-15,AAA,takeover,2\n"
    )
    assert "actions.csv line 2, column kind: 'takeover' is not an action" in site.error(
        "ingest", status=3
    )
