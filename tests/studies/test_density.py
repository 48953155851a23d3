from dataclasses import replace

import numpy as np
import pytest

from elasticcore import zoeppritz
from elasticcore._errors import StudyError
from elasticcore._studies.density import own
from elasticcore._studies.density.reflectivity import reflectivity_panels
from elasticcore._studies.density.well import DensitySettings, study_density
from elasticcore.logs import demo_well
from tests.wells import FORCE_QSI_VOLVE, blocky, public_well, without, zone_of

ZONE = zone_of(demo_well("clastic"))


def check_targets(zone):
    wide, near = (study_density(zone, DensitySettings((1, angle))) for angle in (30, 10))
    assert wide.score.error <= 0.04
    assert near.score.error <= 0.01
    smooth = study_density(zone, DensitySettings(smooth_velocities=True)).score
    assert smooth.error > smooth.error_of(smooth.trend)
    # With the same Vp log and no PS, the control is never far behind.
    assert wide.score.error_of(wide.score.pp_alone) < 1.5 * wide.score.error


@pytest.mark.parametrize("name", FORCE_QSI_VOLVE)
def test_targets_on_public_wells(public_data, name):
    check_targets(zone_of(public_well(public_data, name), backus=2))


def test_targets_on_the_demo_well():
    check_targets(ZONE)


def test_it_says_so_when_it_loses():
    answer = study_density(ZONE, DensitySettings(smooth_velocities=True)).answer()
    assert "worse density than a baseline" in answer.sentence
    assert "best case" in answer.caveat


@pytest.mark.parametrize(
    "change",
    [
        {"correct_trend": False},
        {"ratio_source": "average"},
        {"ratio_source": "isochron"},
    ],
)
def test_knowing_less_costs_accuracy(change):
    best = DensitySettings((1, 5))
    assert (
        study_density(ZONE, replace(best, **change)).score.error
        > 2 * study_density(ZONE, best).score.error
    )


def test_the_recursion_starts_again_below_a_gap():
    zone = zone_of(without(demo_well("clastic"), "vs", top=1540, base=1570))
    study = study_density(zone, DensitySettings(correct_trend=False))
    below = np.searchsorted(zone.depth, 1570)
    assert np.isnan(study.score.recovered[below - 1])
    assert study.score.recovered[below] == pytest.approx(zone.well.rho[below])


def test_a_score_against_predicted_density_is_called_circular():
    zone = zone_of(without(demo_well("clastic"), "rho"), predict_density=True)
    assert "circular" in study_density(zone, DensitySettings()).answer().caveat


def test_panels_hold_a_lone_interface_at_its_depth():
    zone = zone_of(blocky((50, 3000, 1500, 2.3), (50, 3300, 1800, 2.4)), backus=0)
    panels = reflectivity_panels(zone, (1, 30))
    row = np.argmax(np.abs(panels.ps[:, -1]))
    assert panels.depth[row] == pytest.approx(1050, abs=0.5)
    exact = zoeppritz.reflectivity(zone.medium[0], zone.medium[-1], panels.angles, "ps").real
    assert panels.ps[row] == pytest.approx(exact)


def test_own_impedances_in_other_units():
    vp, vs, rho = ZONE.well.vp / 0.3048, ZONE.well.vs / 0.3048, 1000 * ZONE.well.rho
    columns = {"z": ZONE.depth[::-1], "p": (vp * rho)[::-1], "s": (vs * rho**1.1)[::-1]}
    curves, settings = own.Curves("mine", columns), own.OwnSettings("z", "p", "s", 2.4)
    with pytest.raises(StudyError, match="ft/s and kg/m³ would fit"):
        own.own_density(ZONE, curves, settings)
    found = own.own_density(
        ZONE, curves, replace(settings, velocity_unit="ft/s", density_unit="kg/m³")
    )
    assert found.rho == pytest.approx(ZONE.well.rho)
