"""The share of the target's response that is not primary."""

import numpy as np
import pytest

import elasticcore as ec
from elasticcore._assessment.site import site_of
from elasticcore._studies.synthetics.wavefield import study_wavefield
from elasticcore.logs import Target
from tests.wells import blocky

SHALE, SAND, LIME = (3000, 1500, 2.3), (3060, 1560, 2.31), (5000, 2700, 2.65)


def study(*above, survey=None, **options):
    """A faint sand of 30 m, under these layers and 150 m of shale."""
    layers = [*above, (150, *SHALE), (30, *SAND), (150, *SHALE)]
    zone = ec.logs.prepare(blocky(*layers), backus=0)
    top = 1000 + sum(layer[0] for layer in layers[:-2])
    site = site_of(zone, Target(top, top + 30))
    return study_wavefield(zone, site, survey or ec.Survey(), 2000, **options)


def test_a_faint_bed_is_all_primary_and_is_flat_at_its_depth():
    found = study()
    assert all(field.not_primary < 0.02 for field in found.modes.values())
    assert "little of the target's PP and PS" in found.answer().sentence
    troughs = found.depth[found.modes["ps"].primaries.argmin(axis=0)]
    assert troughs == pytest.approx(1150, abs=3)


def test_a_smooth_overburden_bends_rays_but_adds_nothing():
    steps = np.linspace((2000, 700, 2.0), SHALE, 200)
    found = study(*((2, *rock) for rock in steps))
    assert all(field.not_primary < 0.03 for field in found.modes.values())


def test_one_contrast_above_costs_its_transmission_which_a_tie_restores():
    found = study((200, 1800, 700, 1.9), survey=ec.Survey(pp_angles=(0, 4))).modes["pp"]
    lost = ((6900 - 3420) / (6900 + 3420)) ** 2
    assert found.not_primary == pytest.approx(lost / (1 - lost), abs=0.005)
    assert found.after_tie < 0.01


def test_stringers_above_drown_a_faint_target():
    found = study(*[(25, *SHALE), (8, *LIME)] * 6)
    assert all(field.not_primary > 0.5 and field.after_tie > 0.35 for field in found.modes.values())
    assert "much of" in found.answer().sentence


def test_angles_that_fast_rock_turns_back_are_left_out():
    found = study((200, *LIME))
    assert (found.modes["pp"].angles[-1], found.unreached) == (34, 36)


def test_attenuation_is_not_counted_as_multiples():
    found = study(q=(50, 20)).modes
    assert found["ps"].kept < found["pp"].kept < 0.9
    assert found["ps"].not_primary < 0.02
