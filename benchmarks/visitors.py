"""Ten visitors at once, each with five wells of their own, and the server's memory.

In each round every visitor drops five wells, reloads, compares them, and forgets them. Memory that
is not given back would grow from round to round.
"""

import re
import tempfile
from dataclasses import replace
from pathlib import Path

import psutil
from playwright.sync_api import expect

from elasticcore import io
from tests.browser.driver import chromium, serve, settle
from tests.wells import long_well

VISITORS, WELLS, ROUNDS = 10, 5, 3
MAIN, PATIENCE = "[data-testid=stMain]", 600_000


def write_wells(folder, well, turn, visitor):
    """Returns each file, and its Vp/Vs, which no other visitor's well has."""
    ratios = {}
    for number in range(WELLS):
        ratio = 1.6 + 0.01 * (WELLS * visitor + number)
        path = Path(folder) / f"round{turn}_visitor{visitor}_well{number}.csv"
        path.write_bytes(io.write_csv(replace(well, name=path.stem, vs=well.vp / ratio)))
        ratios[path] = ratio
    return ratios


def check(page, own):
    """The comparison has this visitor's numbers, and the page names this visitor's wells alone."""
    ratios = f"{min(own.values()):.2f}–{max(own.values()):.2f}"
    expect(page.locator(".st-key-answer")).to_contain_text(ratios, timeout=PATIENCE)
    expect(page.locator(".legendtext")).to_have_count(WELLS + 1, timeout=PATIENCE)
    named = set(re.findall(r"round\d+_visitor\d+_well\d+", page.locator("body").text_content()))
    assert named == {path.stem for path in own}, named


def main():
    well = long_well(30_000)
    with tempfile.TemporaryDirectory() as folder, serve() as (url, server), chromium() as browser:

        def memory():
            return f"{psutil.Process(server.pid).memory_info().rss / 1e6:.0f} MB"

        pages = [browser.new_page() for _ in range(VISITORS)]
        for page in pages:
            page.set_default_timeout(PATIENCE)
            page.goto(f"{url}/well?well.view=reading")
            settle(page)
        print(f"{VISITORS} visitors with no uploads: {memory()}", flush=True)
        for turn in range(ROUNDS):
            owned = [write_wells(folder, well, turn, visitor) for visitor in range(VISITORS)]
            for page, own in zip(pages, owned, strict=True):
                page.locator("[data-testid=stSidebar] input[type=file]").set_input_files(list(own))
            for page in pages:
                expect(page.locator(MAIN)).to_contain_text("Added 5 wells", timeout=PATIENCE)
                settle(page)
                page.goto(f"{url}/well?well.view=compare")
            for page, own in zip(pages, owned, strict=True):
                check(page, own)
            size = sum(path.stat().st_size for own in owned for path in own) / 1e6
            print(f"{VISITORS * WELLS} wells in {size:.0f} MB, all apart: {memory()}", flush=True)
            for page in pages:
                page.get_by_role("button", name="Wells and project").click()
                page.get_by_role("button", name="Forget everything").click()
                expect(page.locator(MAIN)).to_contain_text("are gone", timeout=PATIENCE)
                page.keyboard.press("Escape")
            print(f"After they all forget: {memory()}", flush=True)


if __name__ == "__main__":
    main()
