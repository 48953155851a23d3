import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import minimize

from elasticcore import ElasticcoreError
from elasticcore._rays import incidence_angles, reached_angles

THICKNESS = np.array([561.55, 54.81, 379.23, 169.19])
VP = np.array([1960.0, 2175, 2260, 2400])


def least_time_angle(offset, thickness, down, up):
    """By Fermat's principle, with no use of Snell's law."""
    rises = up > 0
    heights = np.append(thickness, thickness[rises])
    speeds = np.append(down, up[rises])

    def time(tangents):
        spans = tangents * heights[1:]
        return 1e3 * np.sum(np.hypot(np.append(offset - spans.sum(), spans), heights) / speeds)

    best = minimize(time, np.zeros(heights.size - 1), method="BFGS", jac="3-point")
    return np.degrees(np.arctan(best.x[thickness.size - 2]))


def test_the_published_layers():
    found = [
        reached_angles(x, THICKNESS.sum(), THICKNESS, VP, VP / 2)[0] for x in (500, 1500, 2500)
    ]
    assert_allclose(np.radians(found), [0.2384, 0.6523, 0.9514], atol=1e-4)


@pytest.mark.parametrize("offset", [0, 700, 3000])
def test_pp_and_ps_take_the_least_time_under_water_and_a_fast_layer(offset):
    thickness = np.array([120.0, 700, 250, 600])
    vp, vs = np.array([1490.0, 2000, 4200, 2900]), np.array([0.0, 600, 2300, 1400])
    expected = [least_time_angle(offset, thickness, vp, up) for up in (vp, vs)]
    assert_allclose(reached_angles(offset, 1670, thickness, vp, vs), expected, atol=1e-3)
    assert expected[1] >= expected[0]


def test_the_layers_are_cut_or_extended_to_the_depth():
    assert reached_angles(600, 300, THICKNESS, VP, VP / 2)[0] == pytest.approx(45)
    assert reached_angles(6000, 3000, 10, 2500, 1000)[0] == pytest.approx(45)
    at_a_base = reached_angles(2 * THICKNESS[0], THICKNESS[0], THICKNESS, VP, VP / 2)
    assert at_a_base[0] == pytest.approx(45)


@pytest.mark.parametrize("mode", [0, 1])
def test_the_fan_agrees_with_single_rays_at_every_depth(mode):
    random = np.random.default_rng(0)
    vp = np.repeat(np.linspace(1500, 4200, 12) * random.uniform(0.85, 1.15, 12), 25)
    vs, thickness = vp / np.linspace(4, 1.7, 300), vp * 0.004
    vs[:20] = 0
    offsets, depths = np.array([3000.0, 0, 40, -900, 1800]), np.cumsum(thickness)
    found = incidence_angles(offsets, thickness, vp, (vp, vs)[mode], slice(30, None))[::13]
    expected = np.array(
        [
            [reached_angles(abs(x), z, thickness, vp, vs)[mode] for x in offsets]
            for z in depths[30::13]
        ]
    )
    useful = expected < 55
    assert useful.sum() > 60
    assert_allclose(found[useful], expected[useful], atol=0.1)


@pytest.mark.parametrize(
    ("vp", "vs", "cause"), [([2000, np.nan], 900, "fill the gaps"), (2000, 2100, "below vp")]
)
def test_impossible_layers_are_refused(vp, vs, cause):
    with pytest.raises(ElasticcoreError, match=cause):
        reached_angles(1000, 900, [500, 500], vp, vs)
