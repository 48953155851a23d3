"""The Synthetic gathers and Joint inversion pages, and the Density page's band-limited view."""

from dataclasses import replace

import numpy as np
import pytest

from elasticcore import Top, Well
from elasticcore.logs import demo_well
from tests.pages.harness import answers_or_explains, charts, open_page, push_sliders, text

CLASTIC = demo_well("clastic")
VIEWS = [
    *(("synthetics", view) for view in ("gathers", "event")),
    ("registration", "error"),
    *(("inversion", view) for view in ("survey", "interface", "trials", "well")),
    ("density", "band_limited"),
]


def open_view(name, view, link=None, well=None):
    return open_page(name, {f"{name}.view": view, "inversion.trials": 50, **(link or {})}, well)


@pytest.mark.parametrize(("name", "view"), VIEWS)
def test_each_view_draws_a_well_with_a_gap_and_markup_in_field_units(name, view):
    gap = np.where((CLASTIC.depth > 1470) & (CLASTIC.depth < 1500), np.nan, 1)
    well = replace(CLASTIC, vs=CLASTIC.vs * gap, tops=(Top("<b>Sand</b>", 1555),))
    app = open_view(name, view, {"units": "field"}, well)
    assert charts(app)
    assert not app.info
    assert " m " not in text(app)
    assert "<b>Sand" not in str(charts(app))


@pytest.mark.parametrize(("name", "view"), VIEWS)
def test_each_view_answers_or_explains_on_thin_data(name, view):
    assert answers_or_explains(open_view(name, view, {"depth.zone": "1400_1400.5"}))
    app = open_view(name, view, well=replace(CLASTIC, vs=CLASTIC.vs * np.nan))
    assert "This needs shear velocity" in text(app)


@pytest.mark.parametrize(("name", "view"), [("registration", "error"), ("inversion", "survey")])
def test_sliders_can_go_to_their_ends(name, view):
    push_sliders(open_view(name, view))


def test_a_link_sets_the_wavelets_axis_and_style():
    link = {"ps_wavelet": "ormsby", "ps_band": "4_4", "pp_phase": 90, "axis": "own"}
    link = {f"synthetics.{key}": value for key, value in {**link, "style": "colour"}.items()}
    app = open_view("synthetics", "gathers", link)
    assert "PP 30 Hz Ricker at 90° phase" in text(app)
    assert "PS 1-4-5-20 Hz Ormsby" in text(app)
    figure = charts(app)[0]
    assert figure["layout"]["yaxis"]["title"]["text"] == "PP or PS time (ms)"
    assert sum(trace["type"] == "heatmap" for trace in figure["data"]) == 4


@pytest.mark.parametrize("style", ["wiggles", "colour"])
def test_a_whole_deep_well_takes_under_two_megabytes(style):
    curves = {name: np.tile(getattr(CLASTIC, name)[::4], 10) for name in ("vp", "vs", "rho")}
    well = Well(depth=0.6 * np.arange(curves["vp"].size), **curves)
    link = {"depth.window": "0_4900", "synthetics.angle": 60, "synthetics.style": style}
    drawn = open_view("synthetics", "gathers", link, well).get("plotly_chart")
    assert 0 < sum(len(chart.proto.spec) for chart in drawn) < 2e6
