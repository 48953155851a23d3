"""From a key press on a view's first control until its charts stop changing, in Chromium.

Give page links, such as `density` or `avo?avo.view=fluid`, to time only those.
"""

import sys
import time
from itertools import product
from pathlib import Path
from statistics import median

from tests.browser.driver import IDLE, chromium, serve, settle, upload
from tests.wells import DATA_FOLDER

VIEWS = {
    "average_vpvs": ("well", "horizons", "layers", "calculator"),
    "ps_ss": ("well", "interface", "crossplots"),
    "avo": ("forms", "crossplots", "fluid", "extraction"),
    "density": ("well", "own"),
    "synthetics": ("gathers", "event", "wavefield"),
    "what_if": ("fluid&rock.in_situ=brine&rock.sw_curve=0", "thickness", "anisotropy"),
    "inversion": ("survey", "well"),
}
PAGES = [f"{page}?{page}.view={view}" for page, views in VIEWS.items() for view in views]
REAL_WELL = DATA_FOLDER / "wells" / "force2020_25_11-24.las"
PRESSES = 9
WATCH = """() => {
    document.addEventListener('keydown', () => { window.pressed = performance.now(); }, true);
    new MutationObserver(changes => {
        if (changes.some(change => change.target.closest?.('.js-plotly-plot')))
            window.changed = performance.now();
    }).observe(document.body, {subtree: true, childList: true, attributes: true});
}"""
QUIET = "() => window.changed > window.pressed && performance.now() - window.changed > 800"


def watched(browser, url, well=None):
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.goto(url)
    settle(page)
    if well:
        upload(page, well)
        # A well's own settings start afresh, so the link is followed again.
        page.goto(url)
        settle(page)
    page.evaluate(WATCH)
    return page


def press(page):
    """The time in ms. Each press gives a new value, so that no result is recalled."""
    main = page.locator("[data-testid=stMain]")
    main.get_by_role("slider").or_(main.get_by_role("spinbutton")).first.press("ArrowUp")
    page.wait_for_function(QUIET, polling=200)
    return page.evaluate("window.changed - window.pressed")


def responses(browser, bare_url, url, well):
    """The median times of the bare page and of ours. They take turns, since speed drifts."""
    pages = watched(browser, bare_url), watched(browser, url, well)
    times = [[press(page) for page in pages] for _ in range(PRESSES)]
    for page in pages:
        page.close()
    return map(median, zip(*times, strict=True))


def loading(browser, url, well=None):
    """The median time in ms for a new visitor's page to be drawn; or, with a well, for its drop."""
    times = []
    for _ in range(5):
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        start = time.perf_counter()
        page.goto(url)
        if well:
            settle(page)
            start = time.perf_counter()
            page.locator("[data-testid=stSidebar] input[type=file]").set_input_files(well)
            page.locator(".st-key-heading", has_text=well.name).wait_for()
        page.wait_for_function(IDLE)
        times.append(1000 * (time.perf_counter() - start))
        page.close()
    return median(times)


def main(pages):
    script = Path(__file__).with_name("bare_page.py")
    bare = [sys.executable, "-m", "streamlit", "run", script, "--server.address=localhost"]
    wells = {"demo": None} | ({"real": REAL_WELL} if REAL_WELL.exists() else {})
    with chromium() as browser, serve(bare, "--server.port") as (bare_url, _), serve() as (url, _):
        yardstick, taken = loading(browser, bare_url), loading(browser, url)
        print(f"Home loads in {taken:.0f} ms, {taken / yardstick:.2f}× {yardstick:.0f} ms")
        if REAL_WELL.exists():
            print(f"Home is drawn {loading(browser, url, REAL_WELL):.0f} ms after a drop")
        for page, (name, well) in product(pages, wells.items()):
            yardstick, taken = responses(browser, bare_url, f"{url}/{page}", well)
            print(
                f"{page}, {name} well: {taken:.0f} ms, {taken / yardstick:.2f}× {yardstick:.0f} ms"
            )


if __name__ == "__main__":
    main(sys.argv[1:] or PAGES)
