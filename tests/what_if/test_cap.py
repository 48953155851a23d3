import numpy as np
import pytest

from elasticcore import Medium, Survey
from elasticcore._assessment.site import site_of
from elasticcore._errors import StudyError
from elasticcore._studies.what_if.cap import layering, map_caps, study_cap
from elasticcore.logs import Target
from elasticcore.logs._interface import PRESETS, Interface
from tests.wells import blocky, zone_of

SHALE = Medium(3000, 1500, 2.3)
FAINT = Interface(SHALE, Medium(2900, 1520, 2.25), "")


def test_over_near_angles_a_cap_lowers_the_gradient_by_half_its_delta():
    caps = map_caps(FAINT, Survey(pp_angles=(0, 10)))
    before, after = (f.value for f in study_cap(caps, (0, 0.04)).answer(0.01).figures[:2])
    assert after - before == pytest.approx(-0.02, rel=0.06)


def test_the_verdict_worsens_with_anisotropy_unless_noise_hides_it():
    caps = map_caps(FAINT, Survey())
    sizes = [share * caps.whole for share in (0.2, 0.9, 1.1)]
    answers = [study_cap(caps, (2 * size, size)).answer(1e-4) for size in sizes]
    assert [answer.verdict for answer in answers] == ["Yes", "Marginal", "No"]
    assert "fake" in answers[2].sentence
    assert study_cap(caps, (2 * sizes[2], sizes[2])).answer(0.1).verdict == "Yes"


def test_a_cap_hides_the_rising_gradient_of_a_class_four_sand():
    caps = map_caps(Interface(SHALE, Medium(2600, 1300, 2.2), ""), Survey())
    assert "hide part" in study_cap(caps, (0.1, 0.05)).answer(1e-4).sentence
    assert "Class IV would pass for class III" in study_cap(caps, (0.4, 0.2)).answer(1e-4).sentence


def test_angles_near_critical_and_impossible_caps_are_left_out():
    caps = map_caps(PRESETS["class1"], Survey(pp_angles=(2, 60)))
    assert "critical" in study_cap(caps, (0.1, 0.05)).answer(0.01).caveat
    mud = map_caps(Interface(Medium(1800, 400, 2), SHALE, ""), Survey())
    assert 0 < np.isnan(mud.change).mean() < 0.5
    with pytest.raises(StudyError, match="No stable rock"):
        study_cap(mud, (0, 0.3))


def test_layering_is_found_in_the_cap_and_not_in_an_even_target():
    beds = [(0.5, 2500, 1000, 2.3), (0.5, 4000, 2400, 2.4)] * 100
    well = blocky(*beds, (30, 3000, 1700, 2.2), (100, 3000, 1400, 2.3))
    cap, target = layering(site_of(zone_of(well), Target(1100, 1130)), zone_of(well, backus=0))
    assert cap == pytest.approx((0.13, -0.13), abs=0.005)
    assert target == pytest.approx((0, 0), abs=1e-9)
