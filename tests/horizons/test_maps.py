"""Vp/Vs from horizons, against models whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import elasticcore as ec
from elasticcore._assessment.isochrons import anomaly, pick_errors_in_ratio
from elasticcore._assessment.mapping.anomalies import ratio_map
from elasticcore._assessment.mapping.ratios import isochrons_between
from elasticcore._assessment.site import site_of
from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs.horizons import answer, wells
from elasticcore._studies.average_vpvs.horizons.channel import synthetic_channel
from elasticcore.io._ties.horizon import TimeHorizon
from elasticcore.logs import Target
from tests.wells import blocky

SURVEY = ec.Survey()
# A sand with 20 ms of PP time and a Vp/Vs of 1.5, in shale of 2.1.
BED = ec.logs.prepare(
    blocky((200, 3150, 1500, 2.3), (30, 3000, 2000, 2.2), (200, 3150, 1500, 2.3)), backus=0
)
SITE = site_of(BED, Target(1200, 1230))


def grid(step=25.0, turn=0.0, shift=0.0, size=1000.0):
    u, v = (each.ravel() + shift for each in np.mgrid[0 : size + 1 : step, 0 : size + 1 : step])
    place = (u - size / 2 + 1j * (v - size / 2)) * np.exp(1j * np.radians(turn))
    return {"x": 4e5 + place.real, "y": 6e6 + place.imag}


def true_ratio(places):
    return 2 + 2e-4 * (places["x"] - 4e5) - 1e-4 * (places["y"] - 6e6)


def picked(*places, ratio=true_ratio):
    """Four horizons of a dipping interval with 100 ms of PP time, each at its own places."""
    horizons = []
    for number, at in enumerate(places if len(places) == 4 else places * 4):
        top = 1.5 + 2e-4 * (at["x"] - 4e5) + 1e-4 * (at["y"] - 6e6)
        times = top, top + 0.1, 1.6 * top, 1.6 * top + 0.05 * (1 + ratio(at))
        horizons.append(TimeHorizon(times[number], at))
    return horizons


def only(horizon, kept):
    return TimeHorizon(horizon.time[kept], {k: v[kept] for k, v in horizon.places.items()})


@settings(max_examples=12)
@given(st.sampled_from([12.5, 25, 40, 50]), st.floats(0, 90), st.floats(0, 20), st.floats(0, 90))
def test_dipping_horizons_on_differing_grids_give_the_true_ratio(step, turn, shift, own_turn):
    pp, ps = grid(turn=own_turn, size=500), grid(step, turn, shift, 900)
    found = isochrons_between(picked(pp, pp, ps, grid(30, size=900)))
    assert found.sound.all()
    assert found.ratio == pytest.approx(true_ratio(pp), abs=0.003)
    assert not found.cells.is_line


def test_holes_stay_holes_and_order_does_not_matter():
    horizons, places = picked(grid()), grid()
    order = np.random.default_rng(1).permutation(places["x"].size)
    horizons[3] = only(horizons[3], order[200:])
    found = isochrons_between(horizons)
    assert set(np.flatnonzero(~found.picked)) == set(order[:200])
    assert found.ratio[found.picked] == pytest.approx(true_ratio(places)[found.picked])


def test_a_hole_in_another_grid_is_not_bridged():
    pp, ps = grid(), grid(40, 20, size=1600)
    horizons = picked(pp, pp, ps, ps)
    horizons[2] = only(horizons[2], np.hypot(ps["x"] - 4e5, ps["y"] - 6e6) > 200)
    found, radius = isochrons_between(horizons), np.hypot(pp["x"] - 4e5, pp["y"] - 6e6)
    assert not found.picked[radius < 165].any()
    assert found.picked[radius > 240].all()


def test_ps_on_every_fourth_inline_is_interpolated():
    def horizon(step, time):
        inline, crossline = (each.ravel() for each in np.mgrid[0:41.0:step, 0:30.0])
        return TimeHorizon(time + inline / 1000, {"inline": inline, "crossline": crossline})

    found = isochrons_between([horizon(1, 1), horizon(1, 1.1), horizon(4, 2), horizon(2, 2.15)])
    assert found.ratio == pytest.approx(2, abs=0.002)
    assert found.cells.point.shape == (41, 30)


def test_a_crooked_line_is_a_profile_and_two_lines_are_a_map():
    along = np.arange(0, 3000, 12.5)
    line = {"x": 4e5 + along, "y": 6e6 + 200 * np.sin(along / 500)}
    sparse = {name: values[::3] for name, values in line.items()}
    found = isochrons_between(picked(line, line, sparse, sparse))
    assert found.cells.is_line
    assert found.ratio[:-2] == pytest.approx(true_ratio(line)[:-2], abs=0.003)
    two = {"x": np.tile(line["x"], 2), "y": np.append(line["y"], line["y"] + 900)}
    assert not isochrons_between(picked(two)).cells.is_line


def test_impossible_picks_are_counted_and_left_empty():
    horizons = picked(grid())
    horizons[1].time[:3] -= 0.2
    horizons[3].time[10:15] = horizons[2].time[10:15] + 0.105  # Vp/Vs would be 1.1.
    found = ratio_map(isochrons_between(horizons), SURVEY)
    assert "3 with a base not below its top, and 5 with Vp/Vs" in answer.map_caption(found)
    assert answer.map_csv(found).count(b",,\n") == 8


@pytest.mark.parametrize(
    ("order", "remedy"),
    [
        ((1, 0, 2, 3), "Swap the two"),
        ((2, 3, 0, 1), "Swap the PP"),
        ((0, 1, 0, 1), "in PS time"),
        ((0, 0, 2, 3), "same horizon"),
    ],
)
def test_files_in_the_wrong_roles_are_named(order, remedy):
    horizons = picked(grid())
    with pytest.raises(StudyError, match=remedy):
        isochrons_between([horizons[n] for n in order])


def test_horizons_that_share_no_positions_are_refused():
    here, there = grid(), grid(shift=5000)
    with pytest.raises(StudyError, match=r"PS top .* does not overlap"):
        isochrons_between(picked(here, here, there, there))
    lines = TimeHorizon(np.array([2.0, 2.1]), {"crossline": np.array([1.0, 2])})
    with pytest.raises(StudyError, match="same kind of position"):
        isochrons_between([*picked(here)[:3], lines])


def test_the_error_is_the_verdicts():
    survey = ec.Survey(pp_pick_error=0.002, ps_pick_error=0.003)
    found = ratio_map(isochrons_between(picked(grid(), ratio=lambda _: 2.0)), survey)
    assert found.error == pytest.approx(2 * 0.003 / 0.1 + 2 * 0.15 * 0.002 / 0.1**2)
    assert found.error == pytest.approx(pick_errors_in_ratio(survey, 0.1, 2.0)[0])
    assert not found.outlined.any()


def test_a_plane_takes_out_a_trend_that_the_median_outlines():
    found = isochrons_between(picked(grid()))
    assert ratio_map(found, SURVEY, alike=2).share() > 0.3
    assert "scatters" in answer.doubt(ratio_map(found, SURVEY))
    assert ratio_map(found, SURVEY, "plane").share() == 0


def test_the_channel_has_the_ratios_of_its_layers():
    model = synthetic_channel(SITE, ec.Survey(pp_pick_error=0, ps_pick_error=0))
    found = isochrons_between(model.horizons)
    expected = (20 * 1.5 + 40 * 2.1) / 60
    assert (np.nanmin(found.ratio), np.nanmax(found.ratio)) == pytest.approx(
        (expected, 2.1), abs=0.01
    )
    assert wells.post(found, model.well).ratio == pytest.approx(expected, abs=0.01)


def test_the_demo_channel_is_right_to_within_its_stated_error():
    site = site_of(ec.logs.prepare(ec.logs.demo_well("clastic")), Target(1555, 1585))
    model = synthetic_channel(site, SURVEY)
    found = ratio_map(isochrons_between(model.horizons), SURVEY)
    misses = (found.isochrons.ratio - model.truth)[found.isochrons.sound]
    assert np.std(misses / found.standard[found.isochrons.sound]) == pytest.approx(1, abs=0.06)
    assert abs(misses.mean()) < 0.005
    assert np.mean(np.abs(misses) <= found.error[found.isochrons.sound]) > 0.8
    in_channel = model.truth < model.truth.max() + anomaly(site).change(0.06) / 4
    assert in_channel[found.outlined.ravel() == -1].mean() > 0.9
    assert found.share(-1) > 0.04


def test_chance_seldom_outlines_a_map_with_no_channel():
    shares, passing = [], []
    for seed in range(1, 7):
        model = synthetic_channel(SITE, SURVEY, present=False, seed=seed)
        found = ratio_map(isochrons_between(model.horizons), SURVEY)
        shares.append(found.share())
        passing.append(np.mean(np.abs(found.departure) > found.error))
    assert np.mean(passing) == pytest.approx(found.chance.passing, abs=0.015)
    assert np.mean(shares) < 0.002


@pytest.mark.parametrize("alike", [4, 7])
def test_errors_that_reach_far_are_measured_so_that_chance_outlines_no_more(alike):
    found = isochrons_between(synthetic_channel(SITE, SURVEY, False, alike).horizons)
    measured, assumed = ratio_map(found, SURVEY), ratio_map(found, SURVEY, alike=2)
    assert measured.chance.alike == pytest.approx(alike, rel=0.2)
    assert measured.share() < assumed.share() / 3


def test_a_small_anomaly_in_clean_horizons_is_outlined_exactly():
    def ratio(at):
        return np.where(np.hypot(at["x"] - 4e5, at["y"] - 6e6) < 130, 1.8, 2.0)

    found = ratio_map(isochrons_between(picked(grid(), ratio=ratio)), SURVEY)
    assert np.array_equal(found.outlined == -1, found.isochrons.cells.image(ratio(grid())) < 2)


def test_a_well_takes_its_interval_from_typing_then_its_tie_then_its_target():
    found = isochrons_between(picked(grid()))
    well = wells.MapWell("A", BED, SITE.target, {"typed": {"x": 4e5, "y": 6e6}})
    assert wells.post(found, well).ratio == pytest.approx((20 * 1.5 + 80 * 2.1) / 100, abs=0.01)
    tied = replace(well, zone=replace(BED, seismic_time=1.49 + (BED.depth - 1000) / 1575))
    assert wells.post(found, tied).ratio == pytest.approx(2.1)
    assert wells.post(found, replace(tied, interval=(1205, 1225))).ratio == pytest.approx(1.5)
    away = wells.post(found, replace(well, places={"typed": {"x": 4.1e5, "y": 6e6}}))
    assert (away.point, away.note[:11]) == (None, "Off the map")
