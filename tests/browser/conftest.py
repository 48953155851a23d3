import os
import sys
from urllib.parse import urlparse

import pytest

from tests.browser import driver


@pytest.fixture(scope="session")
def browser():
    if driver.find_browser() is None:
        reason = "no Chromium or Chrome on PATH: set ELASTICCORE_BROWSER"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with driver.chromium() as launched:
        yield launched


@pytest.fixture
def server(tmp_path):
    """A new server, started outside the checkout. ELASTICCORE_COMMAND names another install."""
    other = os.environ.get("ELASTICCORE_COMMAND")
    with driver.serve(
        [other] if other else [sys.executable, "-m", "elasticcore"], cwd=tmp_path
    ) as (url, _):
        yield url


@pytest.fixture
def page(browser):
    """A page that must raise no alert or script error, and ask nothing of another host."""
    tab, offences = browser.new_page(viewport={"width": 1440, "height": 900}), []

    def local_only(route):
        address = urlparse(route.request.url)
        if address.scheme == "file" or address.hostname == "localhost":
            route.continue_()
        else:
            offences.append(route.request.url)
            route.abort()

    tab.route("**/*", local_only)
    tab.on("dialog", lambda dialog: (offences.append(dialog.message), dialog.dismiss()))
    tab.on("pageerror", lambda error: offences.append(str(error)))
    yield tab
    tab.close()
    assert offences == []
