import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elasticcore import traveltime

stacks = st.lists(
    st.tuples(st.floats(1, 200), st.floats(1500, 7000), st.floats(1.4, 4)), min_size=1, max_size=8
).map(lambda layers: np.array(layers).T)


@given(stacks)
def test_average_is_the_weighted_sum_within_bounds_and_what_isochrons_measure(stack):
    z, vp, ratio = stack
    vs = vp / ratio
    average = traveltime.average_vp_vs(z, vp, vs)
    low, high = traveltime.vp_vs_bounds(vp, vs)
    assert low - 1e-12 <= average <= high + 1e-12
    assert average == pytest.approx(traveltime.time_shares(z, vp) @ ratio)
    measured = traveltime.vp_vs_from_isochrons(2 * sum(z / vp), sum(z / vp + z / vs))
    assert measured == pytest.approx(average)


def test_a_change_of_a_fifth_needs_a_quarter_of_the_time():
    assert traveltime.average_vp_vs_change([0.75, 0.25], 1.8, [0, 0.2]) == pytest.approx(0.05)


def test_sensitivity_matches_a_small_change():
    z, vp, vs = np.array([[30, 20, 50], [3000, 3500, 4000], [1400, 2000, 2100.0]])
    vp2, vs2 = vp + [0, 0.3, 0], vs - [0, 0.2, 0]  # noqa: RUF005
    before, after = traveltime.time_shares(z, [vp, vp2])
    change = traveltime.average_vp_vs_change(before, vp / vs, vp2 / vs2 - vp / vs, after - before)
    true = traveltime.average_vp_vs(z, vp2, vs2) - traveltime.average_vp_vs(z, vp, vs)
    assert change == pytest.approx(true, rel=1e-3)


def test_pick_error_matches_simulated_picking():
    rng = np.random.default_rng(0)
    ratios = traveltime.vp_vs_from_isochrons(rng.normal(100, 1, 50000), rng.normal(150, 2, 50000))
    assert traveltime.vp_vs_error_from_picks(100, 150, 1, 2) == pytest.approx(
        ratios.std(), rel=0.02
    )


def test_nan_in_gives_nan_out():
    assert np.isnan(traveltime.average_vp_vs([1, 1], [3000, np.nan], 1500))


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: traveltime.average_vp_vs([-1], 3000, 1500), "thickness"),
        (lambda: traveltime.average_vp_vs([], [], []), "thickness"),
        (lambda: traveltime.average_vp_vs([1, 2], 3000, 0), "vs"),
        (lambda: traveltime.average_vp_vs([1, 2], [3000] * 3, 1500), "vp"),
        (lambda: traveltime.vp_vs_from_isochrons(0, 1), "pp"),
        (lambda: traveltime.vp_vs_from_isochrons(100, 90), "ps"),
    ],
)
def test_impossible_input_is_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
