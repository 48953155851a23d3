"""Names from every kind of file stay text, on the pages and in what is written."""

import csv
import sys
from dataclasses import replace

import numpy as np
from playwright.sync_api import expect

from elasticcore import Top, io
from elasticcore._cli import main
from elasticcore.io._project.archive import write_project
from elasticcore.io._project.contents import Project, Shelf, Upload
from elasticcore.synthetics import ricker
from tests.browser.driver import serve, visit
from tests.io.segy_files import with_text
from tests.tie.world import TOP, earth, write

#: Each part would leave an element of its own, or a formula, if it were not kept as text.
NAME = "=<img src=q> <i>i <a href=#l>a ~~k~~ [l](#l) `c` $d$"
TRACES = (
    "img[src=q], a[href$='#l'], del, .katex, code:text-is('c'), i:text('i '), tspan[style*=italic]"
)
#: Pages, each with words that it shows once it has read its files.
PAGES = {
    "Well": "Greatest inclination",
    "Well tie": "By chance",
    "Real gathers": "Live traces",
    "Average Vp/Vs": "144 picks",
}
VIEWS = {"well.view": "tops", "gathers.view": "gather", "average_vpvs.view": "horizons"}


def named(ending, data):
    return Upload(f"{NAME}.{ending}", data)


def table(headings, *columns):
    """A file whose comment and headings all carry the name."""
    lines = [f"# {NAME}", ",".join(f"{heading} {NAME}" for heading in headings)]
    lines += [",".join(f"{value:g}" for value in row) for row in zip(*columns, strict=True)]
    return named("csv", "\n".join(lines).encode())


def project(folder):
    world, depths = earth(), np.arange(TOP, TOP + 790, 60)
    well = replace(world.well, name=NAME, tops=(Top(NAME, TOP + 300), Top("Base", TOP + 350)))
    angles, wavelet = [5, 15, 25, 35], ricker(28)
    gathers = [[world.trace(angle, noise=0.1) for angle in angles]] * 2
    seismic = named("sgy", with_text(write(folder / "a.sgy", gathers, angles), NAME).read_bytes())
    inlines, crosslines = np.indices((12, 12)).reshape(2, -1) + 1

    def horizon(time):
        return table(["Inline", "Crossline", "TWT"], inlines, crosslines, time + 0.1 * inlines)

    own = {
        "log": named("csv", io.write_csv(well)),
        "deviation": table(["MD", "Inc", "Azi"], [0, 900, 4000], [0, 1, 2], [10, 10, 10]),
        "tie.time_depth.1": table(["MD", "TWT"], depths, 1000 * world.time_at(depths)),
        "tie.seismic.1": seismic,
        "tie.wavelet.1": table(["time", "amplitude"], wavelet.times(0.004), wavelet.samples(0.004)),
        "tie.horizon.1": table(["CDP", "TWT"], [101, 102], [1200, 1204]),
    }
    times = {"pp_top": 1200, "pp_base": 1300, "ps_top": 1800, "ps_base": 1950}
    shared = {f"horizons.{role}": horizon(time) for role, time in times.items()}
    shared["gathers.pp.1"] = seismic
    shared["gathers.velocity.1"] = table(["time", "vrms"], [0, 3000], [1800, 2900])
    shelf = Shelf({"tie.crossline": "101", "tie.wavelet": "file"}, own, {"name": NAME})
    return Project({"well": "upload", "upload": "a", **VIEWS}, shared, wells={"a": shelf})


def assert_only_text(page):
    expect(page.locator(TRACES)).to_have_count(0)
    assert NAME in page.locator("body").inner_text().replace("\u2060", "")


def test_names_in_every_kind_of_file_stay_text(page, tmp_path):
    path = tmp_path / "field.ecproject"
    path.write_bytes(write_project(project(tmp_path), NAME))
    with serve([sys.executable, "-m", "elasticcore", "app", str(path)]) as (url, _):
        page.goto(f"{url}/well")
        for label, words in PAGES.items():
            visit(page, label)
            expect(page.locator("[data-testid=stMain]")).to_contain_text(words)
            assert_only_text(page)
    assert main(["report", str(path), "-o", str(tmp_path / "out")]) == 0
    with (tmp_path / "out" / "summary.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["Well"] == f"'{NAME}"
    for report in (tmp_path / "out").glob("*.html"):
        page.goto(report.as_uri())
        assert_only_text(page)
