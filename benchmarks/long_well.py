"""Time on the server, and chart data, for every view of a 500,000-sample synthetic well."""

import logging
import time

from tests.pages.harness import VIEWS, open_page
from tests.wells import long_well


def main():
    logging.disable(logging.WARNING)
    well = long_well(500_000)
    for page, view in VIEWS:
        start = time.perf_counter()
        app = open_page(page, {f"{page}.view": view}, well)
        first = time.perf_counter() - start
        size = sum(len(chart.proto.spec) for chart in app.get("plotly_chart"))
        start = time.perf_counter()
        app.run()
        again = time.perf_counter() - start
        print(
            f"{page}/{view}: opens in {first:.1f} s, redraws in {again:.2f} s, {size / 1e3:.0f} kB"
        )


if __name__ == "__main__":
    main()
