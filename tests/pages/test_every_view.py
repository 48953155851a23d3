"""No view gives a traceback or an unexplained blank chart, whatever the well or the setting."""

from collections import Counter

import pytest

from elasticcore import Top
from elasticcore.logs import demo_well
from tests.pages.harness import (
    VIEWS,
    answers_or_explains,
    charts,
    link_of,
    open_page,
    push_sliders,
    text,
)
from tests.wells import PUBLIC, blocky, long_well, public_well, without

DEMO = demo_well("clastic")
GAPPED = without(DEMO, "vp", "vs", "rho", top=1500, base=1600)
WORDS_ONLY = [("well", "reading"), ("well", "download"), *(v for v in VIEWS if v[0] == "methods")]
TOPIC_VIEWS = [v for v in VIEWS if v[0] in ("average_vpvs", "ps_ss", "avo", "density")]
AWKWARD = {
    "three samples": (DEMO, {"depth.zone": "1500_1500.5"}),
    "one sample": (DEMO, {"depth.zone": "1500_1500"}),
    "zone in a gap": (GAPPED, {"depth.zone": "1520_1580"}),
    "zone across a gap": (GAPPED, {"units": "field"}),
    "no shear": (without(DEMO, "vs"), {}),
    "density only": (without(DEMO, "vp", "vs"), {}),
    "all predicted": (
        without(DEMO, "vs", "rho"),
        {"predict.shear": "sandstone", "predict.density": 1},
    ),
    "uniform": (blocky((200, 3000, 1500, 2.3)), {}),
    "one row": (blocky((0.5, 3000, 1500, 2.3)), {}),
    "violent": (
        blocky(
            *[(3, 1500, 100, 1.3), (3, 7000, 5900, 3.0)] * 20, tops=(Top("A", 1003), Top("B", 1003))
        ),
        {"backus": 0},
    ),
}


def open_view(page, view, well=None, **link):
    return open_page(page, {f"{page}.view": view, **link}, well)


def visit_all(well, link):
    """One visitor goes to each view that uses the well, and so reuses what is cached."""
    first = open_page("home", link, well)
    for page, view in VIEWS:
        if page not in ("methods", "gathers"):
            address = link_of(first) | {f"{page}.view": view}
            app = open_page(page, address, visitor=first.session_state["_visitor"])
            assert answers_or_explains(app) or (page, view) in WORDS_ONLY, (page, view)
            assert "upload.csv" in text(app) or page in ("tie", "registration"), (page, view)


def test_there_are_few_enough_views():
    assert len(VIEWS) <= 42
    assert max(Counter(page for page, _ in VIEWS).values()) <= 5


@pytest.mark.parametrize("demo", ["clastic", "carbonate"])
@pytest.mark.parametrize(("page", "view"), VIEWS)
def test_each_view_opens_on_a_result_and_names_the_well(page, view, demo):
    app = open_page(page, {f"{page}.view": view, "well": demo})
    if page != "methods":
        synthetic_line = page in ("gathers", "registration") and view != "error"
        assert ("synthetic line" if synthetic_line else demo_well(demo).name) in text(app)
    assert charts(app) or (page, view) in WORDS_ONLY
    assert not app.error


@pytest.mark.parametrize(("page", "view"), [("well", "logs"), *TOPIC_VIEWS])
def test_the_ends_of_every_slider(page, view):
    push_sliders(open_view(page, view))


@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_wells_and_zones(case):
    visit_all(*AWKWARD[case])


@pytest.mark.parametrize("name", PUBLIC)
def test_public_wells(public_data, name):
    visit_all(public_well(public_data, name), {})


@pytest.mark.parametrize(
    "link",
    [
        *({"interface": f"class{number}"} for number in (1, 2, 3, 4)),
        {"depth.top": "depth", "depth.pick": 1250},
        {"interface": "typed"},
        {"interface": "typed", "interface.layers": '[["U",1500,0,1.03],["L",2000,800,2]]'},
        {"interface": "typed", "interface.layers": '[["U",1500,0,1],["L",1600,0,1.1]]'},
        {"interface": "typed", "interface.layers": '[["U",3000,1500,2],["L",3000,1500,2]]'},
        {"interface": "typed", "interface.layers": '[["U",300,100,2],["L",9000,7000,2]]'},
        {"interface": "typed", "interface.layers": '[["U",3000,2900,2],["L",null,1500,2]]'},
    ],
    ids=str,
)
def test_every_kind_of_interface(link):
    for page, view in (("avo", "forms"), ("avo", "extraction"), ("ps_ss", "interface")):
        assert answers_or_explains(open_view(page, view, **link))


def test_a_long_well_sends_under_two_megabytes_of_charts():
    well = long_well(500_000)
    for page in dict(VIEWS):
        drawn = open_page(page, well=well).get("plotly_chart")
        assert sum(len(chart.proto.spec) for chart in drawn) < 2e6
        assert drawn or page in ("methods", "tie")
