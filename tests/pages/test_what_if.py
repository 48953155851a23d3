import json
from dataclasses import replace

import pytest

from elasticcore.logs import demo_well
from tests.pages.harness import charts, checked, open_page, text
from tests.wells import long_well

QUICK = {"depth.zone": "1480_1660"}
NO_SW = replace(demo_well("clastic"), water_saturation=None, shale_volume=None)


def names(app):
    return [chart["layout"]["meta"] for chart in charts(app)]


@pytest.mark.parametrize(
    ("page", "view", "chart"),
    [("avo", "substitution", "substitution"), ("synthetics", "fluid", "fluid_gathers")],
)
def test_an_old_link_opens_the_fluid_view_with_its_keys(page, view, chart):
    app = open_page(page, {**QUICK, f"{page}.view": view, "rock.fluid": "oil"})
    assert app.title[0].value == "What if"
    assert names(app)[0] == chart
    assert "oil from brine" in text(app)
    assert f"{page}.view" not in app.query_params


def test_a_links_own_interval_is_named_and_can_be_dropped():
    app = open_page("what_if", {**QUICK, "depth.fluid": "1630_1660"})
    assert "substitutes 1630–1660 m in place of the target" in text(app)
    checked(next(b for b in app.button if b.label == "Use the target").click().run())
    assert "in place of the target" not in text(app)
    assert "depth.fluid" not in app.query_params


def test_with_no_saturation_curve_it_asks_before_it_answers():
    app = open_page("what_if", QUICK, NO_SW)
    assert "What is in the target's pores now?" in text(app)
    assert "hints at oil or gas" in text(app)
    checked(app.radio(key="rock.in_situ").set_value("gas").run())
    assert "can tell gas from brine" in text(app)
    checked(app.number_input(key="rock.shale_line").set_value(24).run())
    assert "There is no answer" in text(app)


def test_a_gas_sand_taken_as_wet_is_called_out():
    assert "negative Poisson" not in text(open_page("what_if", QUICK))
    as_wet = {**QUICK, "rock.sw_curve": 0, "rock.fluid": "gas"}
    assert "negative Poisson" in text(open_page("what_if", as_wet))


def test_fluids_follow_the_conditions_unless_a_link_typed_them():
    assert "Fluids at 57 °C and 16.0 MPa" in text(open_page("what_if", QUICK))
    rows = [["brine", 2.2, 1], ["oil", 0.9, 0.7], ["gas", 0.1, 0.2], ["quartz", 38, 2.6]]
    rows += [["calcite", 70, 2.7], ["dolomite", 90, 2.8], ["clay", 25, 2.5]]
    typed = {**QUICK, "fluid.materials": json.dumps(rows), "rock.fluid": "co2"}
    shown = text(open_page("what_if", typed))
    assert "brine 2.2 GPa, 1.00 g/cm³; gas 0.1 GPa, 0.20 g/cm³; CO₂" in shown
    assert "5% CO₂" in shown


@pytest.mark.parametrize(
    ("page", "link", "chart"),
    [
        ("what_if", {"fluid.show": "saturation"}, "saturation"),
        ("what_if", {"what_if.view": "anisotropy", "cap.source": "layering"}, "anisotropy"),
        ("avo", {"avo.view": "crossplots", "avo.show": "impedance"}, "chi_scan"),
    ],
)
def test_what_a_view_does_not_open_on_is_drawn_too(page, link, chart):
    assert names(open_page(page, {**QUICK, **link, "units": "field"}))[0] == chart


@pytest.mark.parametrize("style", ["wiggles", "colour"])
def test_the_gathers_of_a_whole_deep_well_take_under_two_megabytes(style):
    link = {"synthetics.view": "fluid", "synthetics.style": style, "synthetics.angle": 60}
    app = open_page("synthetics", {**link, "depth.window": "501_4490"}, long_well(8000))
    assert names(app) == ["fluid_gathers"]
    assert len(app.get("plotly_chart")[0].proto.spec) < 2e6
