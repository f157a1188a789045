import pytest

from riskbatch.config.site import load_site

PORTFOLIO = '[[portfolios]]\npositions = "main.csv"\nname = "{}"\n'


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x = " + "[" * 5000 + "]" * 5000, "nested more than 20"),
        ("x = " + "{a = " * 5000 + "1" + "}" * 5000, "nested more than 20"),
        ("risk.models = " + "[" * 50 + "]" * 50, "nested more than 20"),
        ("a." * 200_000 + "a = 1", "nested more than 20"),
        ("x = " + "9" * 5000, "not valid TOML"),
        ("#" * 17 * 2**20, "larger than 16 MB"),
        ("schedule.retry_minutes = 1e300", "retry_minutes is 1e+300; lower it"),
        ("email.timeout_seconds = 1e300", "timeout_seconds is 1e+300"),
        ("".join(map(PORTFOLIO.format, range(10_000))), "number of portfolios is 10,001"),
    ],
    ids=range(9),
)
def test_settings_beyond_the_limits_are_refused(site, text, cause):
    site.write("riskbatch.toml", f"{text}\n{PORTFOLIO.format('main')}")
    assert cause in site.error("status", status=2)


@pytest.mark.parametrize(
    ("book", "cause"),
    [
        (dict.fromkeys(map("S{}".format, range(50_001)), 1), "line 50002: the book of 1990-01-01"),
        (dict.fromkeys(map("S{}".format, range(200_001)), 1), "more than 200,000 symbols"),
        ({"AAA": 1e300}, "line 2, column quantity: '1e+300' is beyond"),
    ],
    ids=range(3),
)
def test_books_beyond_the_limits_are_refused(site, book, cause):
    site.hold(book)
    assert cause in site.error("run")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Акции", "cp1251"),
        ("Фонд A", "cp1251"),
        ("股票", "gbk"),
        ("A 股", "gbk"),
        ("株式", "cp932"),
    ],
)
def test_settings_in_a_code_page_that_would_be_garbled_are_refused(site, name, encoding):
    site.write("riskbatch.toml", PORTFOLIO.format(name).encode(encoding))
    error = site.error("check", status=2)
    assert "line 3: not UTF-8" in error
    assert "save the file as UTF-8" in error


@pytest.mark.parametrize(
    ("text", "encoding"), [("Ações – €", "cp1252"), ('main" # "Акции', "cp1251")]
)
def test_western_names_and_any_comments_are_read_as_before(site, text, encoding):
    site.write("riskbatch.toml", PORTFOLIO.format(text).encode(encoding))
    assert load_site(site.config).settings.portfolios[0].name == text.partition('"')[0]
    assert ("read as Western" in site.run("export", "days").stderr) == (encoding == "cp1252")
