"""Ten visitors at once, each with a well of their own, and the server's memory over 100 uploads."""

import tempfile
from dataclasses import replace
from pathlib import Path

import psutil
from playwright.sync_api import expect

from elasticcore import io
from tests.browser.driver import chromium, serve, settle
from tests.wells import long_well

VISITORS, ROUNDS = 10, 10


def main():
    well = long_well(30_000)
    with tempfile.TemporaryDirectory() as folder, serve() as (url, server), chromium() as browser:
        pages = [browser.new_page() for _ in range(VISITORS)]
        for page in pages:
            page.goto(url)
            settle(page)
        for done in range(0, VISITORS * ROUNDS, VISITORS):
            ratios = [1.6 + 0.01 * number for number in range(done, done + VISITORS)]
            paths = [Path(folder) / f"well_{ratio:.2f}.csv" for ratio in ratios]
            for path, ratio in zip(paths, ratios, strict=True):
                path.write_bytes(io.write_csv(replace(well, name=path.stem, vs=well.vp / ratio)))
            for page, path in zip(pages, paths, strict=True):
                page.locator("input[type=file]").set_input_files(path)
            for page, ratio in zip(pages, ratios, strict=True):
                own = f"Average Vp/Vs is {ratio:.3f}"
                expect(page.locator("[data-testid=stMain]")).to_contain_text(own, timeout=120_000)
            memory = psutil.Process(server.pid).memory_info().rss / 1e6
            size = paths[0].stat().st_size / 1e6
            print(f"{done + VISITORS} uploads of {size:.1f} MB, all right: {memory:.0f} MB")


if __name__ == "__main__":
    main()
