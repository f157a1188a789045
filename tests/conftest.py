import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["NO_PROXY"] = os.environ["no_proxy"] = "127.0.0.1,localhost"
os.environ.pop("RISKBATCH_CONFIG", None)

import hypothesis
import pytest

from tests.support.servers import MailServer, WebServer
from tests.support.sites import TestSite

hypothesis.settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None
)
hypothesis.settings.load_profile("seeded")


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
