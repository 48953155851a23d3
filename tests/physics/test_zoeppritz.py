import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elasticcore import Medium, zoeppritz

UPPER, LOWER = Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4)
WATER = Medium(1500, 0, 1.03)
solids = st.builds(
    lambda vp, ratio, rho: Medium(vp, vp / ratio, rho),
    st.floats(1500, 7000),
    st.floats(1.3, 5),
    st.floats(1.2, 3),
)


def boundary_solve(upper, lower, angle, incoming):
    """Reflected P and S, transmitted P and S, and their energy fluxes, from the 4×4 system."""
    velocities = np.array([upper.vp, upper.vs, lower.vp, lower.vs])
    column = "ps".index(incoming)
    sines = velocities * np.sin(np.radians(angle)) / velocities[column]
    cosines = np.sqrt(1 - sines**2 + 0j)
    (a1, b1, a2, b2), (si1, sj1, si2, sj2), (ci1, cj1, ci2, cj2) = velocities, sines, cosines
    r1, r2 = float(upper.rho), float(lower.rho)
    k1, k2 = 1 - 2 * sj1**2, 1 - 2 * sj2**2
    scattered = np.array(
        [
            [-si1, -cj1, si2, cj2],
            [ci1, -sj1, ci2, -sj2],
            [2 * r1 * b1 * sj1 * ci1, r1 * b1 * k1, 2 * r2 * b2 * sj2 * ci2, r2 * b2 * k2],
            [-r1 * a1 * k1, 2 * r1 * b1 * sj1 * cj1, r2 * a2 * k2, -2 * r2 * b2 * sj2 * cj2],
        ]
    )
    amplitudes = np.linalg.solve(scattered, scattered[:, column] * [-1, 1, 1, -1])
    flux = np.array([r1, r1, r2, r2]) * velocities * cosines.real
    return amplitudes, flux / flux[column]


@pytest.mark.parametrize(
    ("mode", "angles", "expected"),
    [
        ("pp", [0, 20, 40, 70], [0.068826, 0.049861, 0.014158, -0.029990 - 0.957851j]),
        ("ps", [0, 20, 40, 70], [0, -0.070829, -0.085272, 0.030730 - 0.170533j]),
        ("ss", [0, 10, 20, 35], [-0.111969, -0.088639, -0.019292, 0.140804 - 0.043176j]),
        ("sp", [0, 10, 20, 35], [0, -0.037616, -0.051334, -0.136198 - 0.100937j]),
    ],
)
def test_reference_values(mode, angles, expected):
    assert zoeppritz.reflectivity(UPPER, LOWER, angles, mode) == pytest.approx(expected, abs=1e-6)


@given(solids, solids, st.floats(0, 88), st.sampled_from("ps"))
def test_agrees_with_the_boundary_conditions_and_conserves_energy(upper, lower, angle, incoming):
    amplitudes, flux = boundary_solve(upper, lower, angle, incoming)
    ours = [zoeppritz.reflectivity(upper, lower, angle, incoming + out)[0] for out in "ps"]
    assert ours == pytest.approx(amplitudes[:2], abs=1e-6)
    assert flux @ np.abs([*ours, *amplitudes[2:]]) ** 2 == pytest.approx(1, abs=1e-6)


@given(solids, solids, st.floats(1, 80))
def test_ps_and_sp_are_reciprocal(upper, lower, angle):
    i = np.radians(angle)
    j = np.arcsin(np.sin(i) / upper.vp_vs)
    ps = zoeppritz.reflectivity(upper, lower, angle, "ps") * upper.vs * np.cos(j)
    sp = zoeppritz.reflectivity(upper, lower, np.degrees(j), "sp") * upper.vp * np.cos(i)
    assert ps == pytest.approx(sp, abs=1e-3)


def test_water_over_a_solid():
    seabed = Medium(2000, 800, 2.0)
    assert zoeppritz.reflectivity(WATER, seabed, 20) == pytest.approx([0.430082], abs=1e-6)
    for mode in ("ps", "ss", "sp"):
        assert np.all(zoeppritz.reflectivity(WATER, seabed, [0, 20, 70, 90], mode) == 0)


@pytest.mark.parametrize("mode", ["pp", "ps", "ss", "sp"])
def test_a_solid_over_water_is_the_limit_of_a_very_soft_solid(mode):
    soft = Medium(1500, 1e-4, 1.03)
    expected = boundary_solve(UPPER, soft, 25, mode[0])[0]["ps".index(mode[1])]
    assert zoeppritz.reflectivity(UPPER, WATER, 25, mode)[0] == pytest.approx(expected, abs=1e-6)


def test_two_fluids_give_the_acoustic_coefficient():
    angles = np.array([0, 30, 70])
    q1 = np.cos(np.radians(angles)) / 1500
    q2 = np.sqrt(1 / 1800**2 - (np.sin(np.radians(angles)) / 1500) ** 2 + 0j)
    expected = (1.2 * q1 - 1.03 * q2) / (1.2 * q1 + 1.03 * q2)
    assert zoeppritz.reflectivity(WATER, Medium(1800, 0, 1.2), angles) == pytest.approx(expected)


@pytest.mark.parametrize("mode", ["pp", "ps", "ss", "sp"])
def test_a_log_equals_its_interfaces_one_by_one_and_nan_stays_local(mode):
    rng = np.random.default_rng(1)
    vp = rng.uniform(2000, 5000, 900)
    rho = rng.uniform(2, 2.7, 900)
    rho[400] = np.nan
    log, angles = Medium(vp, vp / rng.uniform(1.5, 3, 900), rho), np.arange(0, 80, 2)
    whole = zoeppritz.reflectivity(log[:-1], log[1:], angles, mode)
    assert whole.shape == (899, 40)
    assert list(np.flatnonzero(np.isnan(whole).any(axis=1))) == [399, 400]
    for row in (0, 299, 300, 898):
        solved = [boundary_solve(log[row], log[row + 1], a, mode[0])[0] for a in angles]
        assert whole[row] == pytest.approx(np.array(solved)[:, "ps".index(mode[1])])


def test_no_contrast_gives_no_reflection_even_at_grazing():
    assert zoeppritz.reflectivity(UPPER, UPPER, [0, 45, 90]) == pytest.approx([0, 0, 0])


def test_critical_angles():
    p, s = zoeppritz.critical_angles(UPPER, Medium(6000, 2900, 2.6))
    assert p == pytest.approx(30)
    assert np.isnan(s)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: Medium(-1, 0, 2), "vp"),
        (lambda: Medium(3000, -1, 2), "vs"),
        (lambda: Medium(3000, 2900, 2), "vs"),
        (lambda: Medium(3000, 1500, 0), "rho"),
        (lambda: Medium(np.inf, 1500, 2), "vp"),
        (lambda: Medium("fast", 1500, 2), "vp"),
        (lambda: Medium([3000] * 2, [1500] * 3, 2), r"vs \(3,\)"),
        (lambda: zoeppritz.reflectivity(UPPER, LOWER, 10, "sh"), "mode"),
        (lambda: zoeppritz.reflectivity(UPPER, LOWER, 91), "angles"),
        (lambda: zoeppritz.reflectivity(UPPER, LOWER, [[1, 2]]), "angles"),
        (lambda: zoeppritz.reflectivity(Medium([3] * 2, 1, 2), Medium([3] * 3, 1, 2), 0), "lower"),
    ],
)
def test_impossible_input_is_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
