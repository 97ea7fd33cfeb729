import os

import pytest

from tests.chromium import LAPTOP, chromium
from tests.servers import running_server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    models = os.environ.get("TEST_MODELS", "")  # to start sooner while working on one page
    with running_server(tmp_path_factory.mktemp("site"), PENSIONLAB_MODELS=models) as started:
        yield started


@pytest.fixture(scope="session")
def site(server):
    return server.url


@pytest.fixture(scope="session")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="session")
def context(browser):
    """One for all tests, so that the scripts are fetched and compiled once."""
    return browser.new_context(viewport=LAPTOP, permissions=["clipboard-read", "clipboard-write"])


@pytest.fixture
def faults():
    return []


@pytest.fixture
def page(context, faults):
    """Every test fails on a script error, a breach of the security policy or an outside request."""
    page = context.new_page()
    own = ("http://127.0.0.1:", "data:", "blob:", "file:")
    page.on("pageerror", lambda error: faults.append(f"{error.message} {error.stack}"))
    page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
    page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
    yield page
    page.evaluate("try { localStorage.clear() } catch {}")
    page.close()
    assert faults == []
