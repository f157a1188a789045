import gc
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["NO_PROXY"] = os.environ["no_proxy"] = "127.0.0.1,localhost"
os.environ.pop("RISKBATCH_CONFIG", None)

import hypothesis
import pytest

from riskbatch.store import database
from tests.support.servers import MailServer, WebServer
from tests.support.shortcuts import deferred_pdf
from tests.support.sites import TestSite

# With the libraries loaded, collecting as often as Python does takes a tenth of the time.
gc.set_threshold(50_000)

hypothesis.settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None
)
hypothesis.settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--real-pdfs", action="store_true", help="Typeset every test's reports.")
    parser.addoption("--studies", action="store_true", help="Redo the models' long studies too.")


def pytest_collection_modifyitems(items):
    """The longest first, so that no core idles while another ends on one."""

    def seconds(item):
        mark = item.get_closest_marker("long")
        return mark.kwargs["seconds"] if mark else 0

    items.sort(key=seconds, reverse=True)


@pytest.fixture(autouse=True)
def typeset_only_what_is_read(request, monkeypatch):
    if not (request.node.get_closest_marker("real_pdf") or request.config.option.real_pdfs):
        monkeypatch.setattr("riskbatch.batch.publishing.typesetter.as_pdf", deferred_pdf)
        monkeypatch.setattr("riskbatch.batch.publishing.typesetter._may_fork", lambda _: False)


@pytest.fixture(autouse=True, scope="session")
def wait_for_no_disk():
    """Only a power cut tells the difference. Processes that tests start still wait."""
    connect = database._connect

    def unsynced(path):
        db = connect(path)
        db.execute("PRAGMA synchronous = OFF")
        return db

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(database, "_connect", unsynced)
        patch.setattr(os, "fsync", lambda _: None)
        yield


@pytest.fixture
def site(tmp_path):
    """Two invented shares, and one portfolio that holds them."""
    return TestSite.standard(tmp_path / "site")


@pytest.fixture
def mail():
    with MailServer() as server:
        yield server


@pytest.fixture
def web():
    with WebServer() as server:
        yield server
