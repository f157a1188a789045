import pytest

from tests.support.servers import WebServer

CSV = "date,close\n2021-06-30,5\n"
TOKEN = "s3cr3t/token+value"


@pytest.fixture
def source(site, web, monkeypatch):
    monkeypatch.setenv("FEED_TOKEN", TOKEN)
    url = web.url + "/{symbol}?to={date:%Y%m%d}&key={token}"
    entry = {
        "url": url,
        "fetch": ["^A B"],
        "symbols": {"^A B": "AB"},
        "token_env": "FEED_TOKEN",
        "retries": 1,
    }
    return site.configure(
        sources=[entry | {"headers": {"Authorization": "Token {token}"}, "timeout_seconds": 2}]
    )


def test_a_download_waits_as_long_as_it_is_asked(source, web):
    web.answers = [(429, {"Retry-After": "2"}, ""), (200, {}, CSV)]
    source.with_tiny_report().run("run", "--date", "2021-06-30")
    (path, headers, first), (_, _, second) = web.requests
    assert path == "/%5EA%20B?to=20210630&key=s3cr3t%2Ftoken%2Bvalue"
    assert headers["Authorization"] == f"Token {TOKEN}"
    assert second - first >= 2
    assert source.export("prices", symbol="AB").close.tolist() == [5]


@pytest.mark.parametrize(
    ("answer", "requests", "cause"),
    [
        ((503, {}, ""), 2, "HTTP 503"),
        ((404, {}, ""), 1, "HTTP 404"),
        ((429, {"Retry-After": "3600"}, ""), 1, "HTTP 429"),
        ("hang", 2, "Timeout"),
        ((200, {"Content-Length": "500"}, CSV), 2, "IncompleteRead"),
        ((200, {"Content-Length": "9000000000"}, CSV), 1, "larger than"),
        ((200, {}, "<html>Sign in</html>"), 1, "web page"),
        ((200, {}, f"Bad key {TOKEN}"), 1, "no table"),
    ],
)
def test_a_failed_download_stops_nothing_else_and_leaks_no_token(
    source, web, answer, requests, cause
):
    web.answers = [answer]
    output = source.with_tiny_report().run("--verbose", "run", status=3).output
    assert cause in output
    assert len(web.requests) == requests
    assert set(source.export("prices").symbol) == {"AAA", "BBB"}
    assert "s3cr3t" not in output + "".join(source.dump())


def test_headers_do_not_follow_a_redirect_elsewhere(source, web):
    with WebServer() as other:
        web.answers, other.answers = [(302, {"Location": other.url}, "")], [(200, {}, CSV)]
        source.run("ingest")
        assert "Authorization" not in other.requests[0][1]


def test_a_missing_token_is_named(source, monkeypatch):
    monkeypatch.delenv("FEED_TOKEN")
    assert "set the variable FEED_TOKEN" in source.error("ingest", status=3)


def test_two_sources_on_one_host_are_each_loaded_once(site, web):
    web.answers = [(200, {}, CSV)]
    site.configure(sources=[{"url": f"{web.url}/{name}", "symbol": name} for name in "XY"]).run(
        "ingest"
    )
    before = site.dump()
    site.run("ingest")
    assert site.dump() == before
    assert {"X", "Y"} <= set(site.export("prices").symbol)
