"""Start the dashboard on loopback and drive it in Chromium. The benchmarks use this too."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.request import ProxyHandler, build_opener

from playwright.sync_api import sync_playwright

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_NAMES = ("chromium", "chromium-browser", "google-chrome")
IDLE = """() => document.querySelector('[data-test-script-state=notRunning]')
    && document.querySelector('[data-testid=stMain] h1, [data-testid=stSlider]')
    && !document.querySelector('[data-stale=true], [data-testid=stSkeleton]')
    && [...document.querySelectorAll('[data-testid=stPlotlyChart]')]
        .every(chart => chart.querySelector('.js-plotly-plot')?._fullData?.length)"""


def find_browser():
    return os.environ.get("ELASTICCORE_BROWSER") or next(
        filter(None, map(shutil.which, _NAMES)), None
    )


@contextmanager
def serve(command=(sys.executable, "-m", "elasticcore"), port_flag="--port", **options):
    """Yield the URL and the process of a new server."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    url = f"http://localhost:{port}"
    process = subprocess.Popen(
        [*command, port_flag, str(port)],
        env={**os.environ, "STREAMLIT_SERVER_HEADLESS": "true"},
        stdout=subprocess.DEVNULL,
        **options,
    )
    try:
        for _ in range(600):
            try:
                build_opener(ProxyHandler({})).open(f"{url}/_stcore/health", timeout=5).close()
                break
            except OSError:
                if process.poll() is not None:
                    raise RuntimeError("the server stopped before it answered") from None
                time.sleep(0.1)
        yield url, process
    finally:
        process.kill()
        process.wait()


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser(), args=_QUIET)
        yield browser
        browser.close()


def settle(page):
    """Wait until the script has run and its charts are drawn, and it stays so."""
    for _ in range(2):
        page.wait_for_timeout(400)
        page.wait_for_function(IDLE, timeout=120_000)


def upload(page, path):
    page.locator("[data-testid=stSidebar] input[type=file]").set_input_files(path)
    name = os.path.basename(path)  # noqa: PTH119
    page.locator("[data-testid=stMain]").get_by_text(name).first.wait_for(timeout=120_000)
    settle(page)


def visit(page, label):
    page.locator("[data-testid=stSidebar]").get_by_role("link", name=label, exact=True).click()
    settle(page)
