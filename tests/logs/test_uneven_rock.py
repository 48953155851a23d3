"""Averages, times and predictions on rock, sampling and hole angle that are all uneven."""

from dataclasses import replace

import numpy as np
import pytest

from elasticcore import Medium, Top, Well, logs
from elasticcore.logs._blocking import blocked
from elasticcore.logs._interface import Interface, interface_at
from elasticcore.rockphysics import Material
from tests.uneven import SLOPE, as_logged, backus_by_hand, uneven_well, values
from tests.wells import blocky, without

WELL = uneven_well()
EDGES = (WELL.depth[:-1] + WELL.depth[1:]) / 2


def test_an_interface_is_two_backus_averages_over_vertical_windows():
    found = interface_at(as_logged(WELL), EDGES[59], 6, 11, "")
    below = SLOPE * (WELL.depth - EDGES[59])
    assert values(found.upper) == pytest.approx(backus_by_hand(WELL, (below > -6) & (below < 0)))
    assert values(found.lower) == pytest.approx(backus_by_hand(WELL, (below > 0) & (below < 11)))


def test_an_interfaces_windows_stop_at_gaps_and_hold_at_least_a_sample():
    zone = as_logged(replace(WELL, vs=np.where(np.isin(np.arange(120), [54, 63]), np.nan, WELL.vs)))
    for length, upper, lower in ((20, slice(55, 60), slice(60, 63)), (0.01, [59], [60])):
        found = interface_at(zone, EDGES[59], length, length, "")
        assert values(found.upper) == pytest.approx(backus_by_hand(WELL, upper))
        assert values(found.lower) == pytest.approx(backus_by_hand(WELL, lower))


@pytest.mark.parametrize("order", [1, -1])
def test_a_fluid_on_either_side_is_not_two_solids(order):
    with pytest.raises(ValueError, match="Vs"):
        Interface(*[Medium(1500, 0, 1), Medium(2000, 800, 2)][::order], "").require_solids()


def test_blocks_are_backus_averages_of_one_vertical_thickness_from_each_top():
    found = blocked(as_logged(replace(WELL, tops=(Top("A", EDGES[49]),))), 7).medium
    second = np.arange(120) >= 50
    layers = 100 * second + SLOPE * (WELL.depth - WELL.depth[50 * second]) // 7
    for layer in np.unique(layers):
        for row in np.flatnonzero(rows := layers == layer):
            assert values(found[row]) == pytest.approx(backus_by_hand(WELL, rows))


def test_the_moving_average_is_backus_over_a_vertical_window():
    found = logs.prepare(WELL, backus=5).medium
    for row in (20, 61, 97):
        fine = WELL.depth[row] + np.linspace(-2.5, 2.5, 50_001) / SLOPE
        curves = {n: getattr(WELL, n)[np.searchsorted(EDGES, fine)] for n in ("vp", "vs", "rho")}
        expected = backus_by_hand(Well(depth=fine, **curves), slice(None))
        assert values(found[row]) == pytest.approx(expected, rel=2e-4)


def test_vertical_depth_follows_a_hole_that_builds_angle():
    depth = np.arange(1000, 1400, 2.0)
    tvd = 1000 + 400 * np.sin((depth - 1000) / 400)
    rock = {"vp": 3000 + 0 * depth, "vs": 1500 + 0 * depth, "rho": 2.3 + 0 * depth}
    zone = logs.prepare(Well(depth=depth, tvd=np.where(depth < 1020, np.nan, tvd), **rock))
    assert zone.vertical == pytest.approx(tvd, abs=0.03)


def test_density_is_predicted_from_vp_wherever_vs_lies():
    zone = as_logged(without(WELL, "rho"), predict_density=True)
    assert zone.well.rho == pytest.approx(0.31 * WELL.vp**0.25)


@pytest.mark.parametrize(
    "curve", [{"shale_volume": np.repeat([0.0, 1], 20)}, {"gamma_ray": np.repeat([30.0, 120], 20)}]
)
def test_predicted_shear_follows_the_shale(curve):
    well = without(blocky((20, 4000, 1000, 2.4), **curve), "vs")
    zone = as_logged(well, predict_shear="sandstone")
    assert zone.well.vs[[0, -1]] == pytest.approx([2360.76, 2211.41])


def test_a_spike_is_four_deviations_out_and_at_most_half_the_window_thick():
    well = blocky((60, 3000, 1200, 2.4), step=0.1)
    # A deviation whose median size is 100 m/s is 148 m/s, if it is Gaussian.
    vp = well.vp + np.resize([-100, 0, 100, -100, 100, 0], 600)
    vp[[97, 199]] = 3550, 3650
    vp[np.r_[300:306, 400:440]] += 2000
    zone = as_logged(replace(well, vp=vp), despike=True)
    assert list(np.flatnonzero(zone.despiked)) == [199, *range(300, 306)]


def test_a_bridged_vs_that_no_rock_could_pair_with_its_vp_is_left_out():
    well = blocky((5, 4000, 2400, 2.4), (0.5, 2000, 900, 2.4), (5, 4000, 2400, 2.4))
    zone = logs.prepare(without(well, "vs", top=1005, base=1005.5), backus=0)
    assert list(np.flatnonzero(~zone.has("vs"))) == [10]


def test_the_clock_across_a_gap_between_unequal_layers():
    log, thickness = Medium([2000, np.nan, 4000], [800, np.nan, 2500], 2.3), [20, 30, 50]
    skipped, bridged = (logs.clock(log, thickness, gaps) for gaps in ("skip", "interpolate"))
    for mode, first, last in (("pp", 0.02, 0.025), ("ps", 0.035, 0.0325)):
        assert np.diff(getattr(skipped, mode)) == pytest.approx([first, 0, last])
        # The gap's middle is 5/13 of the way from the first layer's middle to the last one's.
        gap = 30 * (8 * first / 20 + 5 * last / 50) / 13
        assert np.diff(getattr(bridged, mode)) == pytest.approx([first, gap, last])


def test_beyond_the_log_the_clocks_keep_their_average_ratio():
    clock = logs.clock(Medium([2000, 4000], [800, 2500], 2.3), [20, 50])
    pp, ps = [-0.1, 0.01, 0.145], [-0.15, 0.0175, 0.2175]
    assert clock.ps_at(pp) == pytest.approx(ps)
    assert clock.pp_at(ps) == pytest.approx(pp)
    assert clock.ss == pytest.approx([0, 0.05, 0.09])


def saturated(dry, shear, fluid_bulk, fluid_rho):
    """Vp, Vs and density by Gassmann's ratio form, at 20% porosity, in grains of 30% clay."""
    grains = (0.7 * 70 + 0.3 * 15 + 1 / (0.7 / 70 + 0.3 / 15)) / 2
    ratio = dry / (grains - dry) + fluid_bulk / (0.2 * (grains - fluid_bulk))
    bulk, rho = grains * ratio / (1 + ratio), 0.8 * (0.7 * 2.8 + 0.3 * 2.2) + 0.2 * fluid_rho
    return 1000 * np.sqrt((bulk + 4 / 3 * shear) / rho), 1000 * np.sqrt(shear / rho), rho


@pytest.mark.parametrize("porosity", [np.full(40, 0.2), None], ids=["logged", "from density"])
def test_substitution_in_a_shaly_rock_with_two_fluids(porosity):
    """A dry frame has a negative Poisson's ratio where its K is below two thirds of its μ."""
    frames = [(6.5, 9), (5.5, 9)]
    in_situ = [(10, *saturated(*frame, 1 / (0.4 / 2.5 + 0.6 / 0.8), 0.82)) for frame in frames]
    curves = {"shale_volume": np.full(40, 0.3), "water_saturation": np.full(40, 0.4)}
    found = logs.substitute(
        as_logged(blocky(*in_situ, porosity=porosity, **curves)),
        1000,
        1020,
        Material(0.1, 0.2),
        0.25,
        hydrocarbon=Material(0.8, 0.7),
        brine=Material(2.5, 1.0),
        mineral=Material(70, 2.8, 30),
        clay=Material(15, 2.2, 6),
    )
    for row, frame in zip((0, 39), frames, strict=True):
        expected = saturated(*frame, 1 / (0.25 / 2.5 + 0.75 / 0.1), 0.4)
        assert values(found.zone.medium[row]) == pytest.approx(expected)
    assert list(found.doubtful[[0, 39]]) == [False, True]


def test_in_a_smooth_log_a_spike_is_over_five_percent_out():
    well = blocky((60, 3000, 1200, 2.4), step=0.1)
    vp = well.vp.copy()
    vp[[100, 300]] = 3140, 3160
    assert list(np.flatnonzero(as_logged(replace(well, vp=vp), despike=True).despiked)) == [300]
