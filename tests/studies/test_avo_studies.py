import numpy as np
import pytest

from elasticcore import Medium, avo, zoeppritz
from elasticcore._assessment import forms as avo_forms
from elasticcore._errors import StudyError
from elasticcore.logs import _interface as interface
from tests.wells import blocky, without, zone_of

WELL = blocky((50, 3000, 1500, 2.3), (50, 3300, 1800, 2.4))
REFERENCE = interface.Interface(Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4), "the reference")


def test_a_pick_on_the_well_gives_the_reference_coefficients():
    zone = zone_of(WELL, backus=0)
    picked = interface.interface_at(zone, 1050, 10, 20, "")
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
    upper, lower, angles = (
        REFERENCE.upper,
        REFERENCE.lower,
        np.array([limit / 2, limit, limit + 0.25]),
    )
    # `rpp` works at the mean angle, so find the incidence angles whose mean angles these are.
    fine = np.linspace(0, 65, 6501)
    mean = (fine + np.degrees(np.arcsin(1.1 * np.sin(np.radians(fine))))) / 2
    linear = avo.rpp(upper, lower, np.interp(angles, mean, fine), method)
    errors = np.abs(linear - zoeppritz.reflectivity(upper, lower, angles))
    assert (errors <= 0.003).tolist() == [True, True, False]


@pytest.mark.parametrize(
    ("preset", "kind"), list(zip(interface.PRESETS, ["I", "II", "III", "IV"], strict=True))
)
def test_each_preset_is_of_its_class_by_the_exact_curve(preset, kind):
    chosen = interface.PRESETS[preset]
    near, far = zoeppritz.reflectivity(chosen.upper, chosen.lower, [0, 15]).real
    assert avo_forms.avo_class(near, far - near) == kind
