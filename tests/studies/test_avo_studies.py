import numpy as np
import pytest

from elasticcore import Medium, avo, zoeppritz
from elasticcore._assessment import forms as avo_forms
from elasticcore._errors import StudyError
from elasticcore._studies.avo import crossplots as avo_crossplots
from elasticcore._studies.avo import fluid_term
from elasticcore._studies.avo.fluid_attributes import study_fluid
from elasticcore._units import METRIC
from elasticcore.logs import _interface as interface
from elasticcore.logs import demo_well
from elasticcore.logs._guess import likely_interface
from elasticcore.logs._substitution import Substitution
from elasticcore.rockphysics import FLUIDS
from tests.wells import blocky, without, zone_of

WELL = blocky((50, 3000, 1500, 2.3), (50, 3300, 1800, 2.4))
REFERENCE = interface.Interface(Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4), "the reference")


def test_a_pick_on_the_well_gives_the_reference_coefficients():
    zone = zone_of(WELL, backus=0)
    picked = interface.interface_at(zone, likely_interface(zone), 10, 20, "")
    study = avo_forms.study_forms(picked, avo_forms.FormSettings())
    expected = [0.068826, 0.049861, 0.014158, -0.029990 - 0.957851j]
    assert study.exact[np.isin(avo_forms.ANGLES, [0, 20, 40, 70])] == pytest.approx(
        expected, abs=1e-6
    )
    assert study.critical == pytest.approx({"P": 65.38}, abs=0.01)


def test_a_window_stops_at_a_gap_and_a_pick_inside_one_is_refused():
    zone = zone_of(without(WELL, "vp", top=1045, base=1055), backus=0)
    assert interface.interface_at(zone, 1060, 40, 10, "").upper.vp == pytest.approx(3300)
    with pytest.raises(StudyError, match="in a gap"):
        interface.interface_at(zone, 1050, 10, 10, "")


@pytest.mark.parametrize("method", avo.METHODS)
def test_a_limit_is_where_the_error_first_passes_the_tolerance(method):
    limit = avo_forms.study_forms(REFERENCE, avo_forms.FormSettings(0.003)).limit(method)
    pair = REFERENCE.upper, REFERENCE.lower, [limit / 2, limit, limit + 0.25]
    errors = np.abs(avo.rpp(*pair, method) - zoeppritz.reflectivity(*pair))
    assert (errors <= 0.003).tolist() == [True, True, False]


@pytest.mark.parametrize(
    ("preset", "kind"), list(zip(interface.PRESETS, ["I", "II", "III", "IV"], strict=True))
)
def test_each_preset_is_of_its_class_by_the_exact_curve(preset, kind):
    chosen = interface.PRESETS[preset]
    near, far = zoeppritz.reflectivity(chosen.upper, chosen.lower, [0, 15]).real
    assert avo_crossplots.avo_class(near, far - near) == kind


def test_the_crossplot_finds_the_demo_gas_sand():
    study = avo_crossplots.study_crossplots(zone_of(demo_well("clastic")), 10)
    anomaly = study.table().iloc[0]
    assert anomaly["Depth (m)"] == pytest.approx(1555, abs=2)
    assert anomaly["Class"] == "III"


def test_the_crossplot_makes_no_interface_across_a_gap():
    zone = zone_of(without(WELL, "vp", top=1048, base=1052))
    assert np.nanmax(np.abs(avo_crossplots.study_crossplots(zone, 20).intercept)) < 1e-9


def test_the_slides_table():
    table = fluid_term.dry_ratio_table(2.333).iloc[:, :5].to_numpy(dtype=float)
    assert table[2] == pytest.approx([3.333, 1.826, 0.286, 2.000, 1.333], abs=6e-4)
    assert table[7] == pytest.approx([2.233, 1.494, 0.095, 0.900, 0.233], abs=6e-4)
    assert table[9] == pytest.approx([1.333, 1.155, -1.000, 0.000, -0.667], abs=6e-4)


def test_a_dry_ratio_that_is_too_high_is_called_out():
    assert "on 50.0% of the zone" in fluid_term.fluid_logs(zone_of(WELL, backus=0), 3.7).answer(
        METRIC
    )


def test_density_needs_more_than_thirty_degrees():
    soft = interface.PRESETS["class3"]
    narrow, wide = (fluid_term.study_extraction(soft, angle, 0.002, 2) for angle in (30, 60))
    assert "density is not resolved" in narrow.answer()
    assert narrow.std[2] > 10 * wide.std[2]
    assert narrow.std == pytest.approx(narrow.std_by_angle[20], rel=0.1)


def test_the_fluid_changes_f_and_not_rigidity():
    settings = Substitution(1555, 1585, FLUIDS["brine"], saturation=1)
    changes = study_fluid(zone_of(demo_well("clastic")), settings, 2.333).changes
    percent = changes.set_index("Attribute")["Change (%)"]
    assert percent["μ"] == 0
    assert percent["f"] > 100
    assert percent["Vs"] < 0 < percent["Vp"]
