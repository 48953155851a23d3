"""Guessing the reservoir, naming it, and flagging logs that miss the rock."""

from dataclasses import replace

import numpy as np
import pytest

from elasticcore import ElasticcoreError, Top
from elasticcore.logs import Target, demo_well, guess_targets, prepare
from elasticcore.logs._guess import guesses_within
from elasticcore.logs._target import clipped, formation_target
from tests.wells import blocky, public_well, without, zone_of

SHALE, SAND = (3000, 1300, 2.45), (3000, 1700, 2.2)
DEMO = demo_well("clastic")


def spans(well, **settings):
    return [(guess.top, guess.base) for guess in guess_targets(zone_of(well, **settings))]


def two_sands(**curves):
    """Like sands at 1060–1100 and 1180–1210 m. Each curve is a function of depth."""
    well = blocky((60, *SHALE), (40, *SAND), (80, *SHALE), (30, *SAND), (60, *SHALE))
    return replace(well, **{name: curve(well.depth) for name, curve in curves.items()})


def between(top, base, inside, outside):
    return lambda depth: np.where((depth > top) & (depth < base), inside, outside)


@pytest.mark.parametrize("tops", [True, False])
@pytest.mark.parametrize(("key", "span"), [("clastic", (1555, 1585)), ("carbonate", (1785, 1808))])
def test_the_guess_is_the_whole_demo_reservoir_with_or_without_tops(key, span, tops):
    well = demo_well(key) if tops else replace(demo_well(key), tops=())
    assert spans(well)[0] == pytest.approx(span, abs=0 if tops else 1)


@pytest.mark.parametrize(
    ("name", "top", "base"),
    [
        ("force2020_25_11-24.las", 1788, 1887),
        ("force2020_16_2-11a.las", 2185, 2207),
        ("qsi_well2.csv", 2154, 2198),
    ],
)
def test_the_guess_is_the_known_sand_in_public_wells(public_data, name, top, base):
    assert spans(public_well(public_data, name))[0] == pytest.approx((top, base), abs=2)


def test_the_thicker_sand_comes_first_and_the_other_is_offered():
    assert spans(two_sands()) == [(1060, 1100), (1180, 1210)]


def test_hydrocarbon_beats_thickness_and_missing_saturation_is_not_wet():
    assert spans(two_sands(water_saturation=between(1180, 1210, 0.3, 1.0)))[0] == (1180, 1210)
    assert spans(two_sands(water_saturation=between(1180, 1210, np.nan, 1.0)))[0] == (1180, 1210)


def test_a_few_saturation_samples_at_the_foot_of_a_shale_do_not_make_it_the_target():
    well = two_sands(
        water_saturation=between(1058, 1060, 0.2, np.nan),
        gamma_ray=lambda depth: between(1060, 1100, 25, between(1180, 1210, 25, 110)(depth))(depth),
    )
    assert spans(replace(well, tops=(Top("Cap", 1000), Top("Sand", 1060))))[0] == (1060, 1100)


@pytest.mark.parametrize(
    "curve",
    [
        {"caliper": between(1060, 1100, 0.30, 0.216)},
        {"density_correction": between(1060, 1100, -0.2, 0.01)},
    ],
    ids=["caliper", "correction"],
)
def test_a_washout_is_flagged_passed_over_and_left_out_on_request(curve):
    well = two_sands(**curve)
    zone = prepare(well)
    assert np.array_equal(zone.bad_hole, (well.depth > 1060) & (well.depth < 1100))
    assert spans(well)[0] == (1180, 1210)
    assert np.isfinite(zone.well.rho).all()
    assert np.array_equal(np.isnan(prepare(well, leave_out_flagged=True).well.rho), zone.bad_hole)


def test_a_smaller_bit_or_a_slightly_wide_hole_is_no_washout():
    step = two_sands(caliper=between(0, 1160, 0.311, 0.216))
    wide = two_sands(caliper=between(1060, 1100, 0.25, 0.216), bit_size=between(0, 0, 0, 0.216))
    assert not prepare(step).bad_hole.any()
    assert not prepare(wide).bad_hole.any()


def test_fill_values_are_flagged_in_a_log_but_not_in_a_blocked_model():
    stretch = (DEMO.depth > 1300) & (DEMO.depth < 1310)
    short = (DEMO.depth > 1400) & (DEMO.depth < 1403)
    well = replace(DEMO, vs=np.where(stretch | short, 1500, DEMO.vs))
    assert np.array_equal(prepare(well).filled, stretch)
    left = prepare(well, leave_out_flagged=True)
    assert np.array_equal(np.isnan(left.well.vs), stretch)
    assert np.isfinite(left.well.vp).all()
    assert not prepare(two_sands()).filled.any()


def test_a_thin_shale_stays_inside_the_bed_and_a_thick_one_splits_it():
    def parted(shale):
        return blocky((60, *SHALE), (20, *SAND), (shale, *SHALE), (20, *SAND), (60, *SHALE))

    assert spans(parted(4)) == [(1060, 1104)]
    assert len(spans(parted(20))) == 2


def test_a_sealed_bed_beats_rock_that_the_logs_start_in():
    well = blocky(
        (100, 3400, 2000, 2.4), (50, 3000, 1300, 2.4), (10, 3000, 1650, 2.2), (40, 3000, 1300, 2.4)
    )
    assert spans(well)[0] == (1150, 1160)


def test_the_guess_is_not_mostly_a_gap():
    assert spans(without(two_sands(), "vs", top=1065, base=1100))[0] == (1180, 1210)


def test_narrowing_the_zone_to_the_reservoir_keeps_the_whole_bed():
    whole = prepare(replace(DEMO, tops=()))
    for ends, expected in (((1555, 1585), (1555, 1585)), ((1560, 1580), (1560, 1580))):
        first = guesses_within(whole, *ends)[0]
        assert (first.top, first.base) == pytest.approx(expected, abs=1)
        assert first.guessed


def test_uniform_rock_says_that_its_guess_is_empty():
    [guess] = guess_targets(prepare(blocky((100, *SHALE))))
    assert "no bed stands out" in guess.reason


def test_a_formation_is_found_by_part_of_its_name_and_a_doubtful_name_lists_the_choices():
    zone = prepare(DEMO)
    assert formation_target(zone, " GLAUCONITIC") == Target(1555, 1585)
    with pytest.raises(ElasticcoreError, match=r"2 formations match.*gas sand, Basal Quartz"):
        formation_target(zone, "sand")
    with pytest.raises(ElasticcoreError, match="no tops"):
        formation_target(prepare(replace(DEMO, tops=())), "Hugin")


def test_a_target_is_cut_to_the_zone_and_one_outside_it_is_refused():
    zone = prepare(two_sands()).between(1080, 1200)
    assert clipped(Target(1060, 1100), zone) == Target(1080.25, 1100)
    with pytest.raises(ElasticcoreError, match="outside the zone"):
        clipped(Target(1010, 1050), zone)
