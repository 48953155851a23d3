import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from elasticcore import ElasticcoreError, Medium, anisotropy, zoeppritz

SHALE, SAND = Medium(3300, 1700, 2.35), Medium(4200, 2700, 2.49)
ROCKS = st.builds(
    lambda vp, ratio, rho: Medium(vp, vp / ratio, rho),
    st.floats(1600, 6500),
    st.floats(1.45, 4),
    st.floats(1.8, 2.9),
)


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ("pp", [0.129966, 0.078683, 0.006165, -0.068145]),
        ("ps", [-0.112692, -0.199163, -0.239721, -0.223792]),
    ],
)
def test_the_values_of_rugers_own_program(mode, expected):
    found = anisotropy.reflectivity(SHALE, SAND, [10, 20, 30, 40], mode, (0.133, 0.12))
    assert found == pytest.approx(expected, abs=2e-6)


@given(ROCKS, ROCKS, st.sampled_from(["pp", "ps"]))
def test_without_anisotropy_it_is_zoeppritz_even_past_critical(upper, lower, mode):
    angles = np.arange(0, 89, 4.1)
    expected = zoeppritz.reflectivity(upper, lower, angles, mode)
    assert anisotropy.reflectivity(upper, lower, angles, mode) == pytest.approx(expected, abs=1e-6)


def test_one_anisotropic_rock_on_itself_reflects_nothing():
    for mode in ("pp", "ps"):
        found = anisotropy.reflectivity(SHALE, SHALE, [0, 30, 70], mode, (0.3, -0.1), (0.3, -0.1))
        assert found == pytest.approx(0, abs=1e-12)


@pytest.mark.parametrize("ratio", [1.6, 2.0, 2.8])
def test_rugers_error_falls_fourfold_when_contrasts_and_anisotropy_are_halved(ratio):
    def error(size):
        upper = Medium(3000, 3000 / ratio, 2.3)
        lower = Medium(upper.vp * (1 + size), upper.vs * (1 + 2 * size), 2.3 * (1 - size / 2))
        thomsen = {"upper_thomsen": (3 * size, size), "lower_thomsen": (size, -2 * size)}
        exact = anisotropy.reflectivity(upper, lower, [15, 30, 45], **thomsen).real
        return np.abs(anisotropy.ruger_rpp(upper, lower, [15, 30, 45], **thomsen) - exact).max()

    assert error(0.01) < error(0.02) / 3.5 < 1e-3


def test_layering_matches_the_mean_of_each_layers_stress_strain_law():
    """Across layers the normal stress and the strain along them are the same in each."""
    rng = np.random.default_rng(1)
    vp = rng.uniform(2200, 5000, 12)
    layers, thickness = Medium(vp, vp / rng.uniform(1.5, 2.8, 12), 2.3), rng.uniform(0.1, 3, 12)
    lam, mu = layers.lame_lambda, layers.shear_modulus
    stiffness = np.array([[lam + 2 * mu, lam], [lam, lam + 2 * mu]]).transpose(2, 0, 1)
    strains, stresses = [], []
    for along, normal in ((1, 0), (0, 1)):
        strain = np.array([np.full(12, along), (normal - lam * along) / (lam + 2 * mu)]).T
        strains.append(np.average(strain, 0, thickness))
        stresses.append(np.average(np.einsum("lij,lj->li", stiffness, strain), 0, thickness))
    (c11, c13), (_, c33) = np.linalg.solve(strains, stresses)
    c55 = 1 / np.average(1 / mu, 0, thickness)
    epsilon, delta = anisotropy.layering_thomsen(layers, thickness)
    assert c11 == pytest.approx(c33 * (1 + 2 * epsilon))
    assert (c13 + c55) ** 2 == pytest.approx((c33 - c55) * (c33 * (1 + 2 * delta) - c55))


def test_layers_of_one_rigidity_are_isotropic_and_gaps_are_left_out():
    layers = Medium([2800, 4000, np.nan], [1500, 1500, 900], 2.3)
    assert anisotropy.layering_thomsen(layers, [1, 2, 5]) == pytest.approx((0, 0), abs=1e-12)


def test_arrays_broadcast_and_a_gap_stays_one():
    lower = Medium([4200, np.nan], 2700, 2.49)
    found = anisotropy.reflectivity(SHALE, lower, [10, 20, 30], "pp", ([[0], [0.133]], 0.12))
    assert found.shape == (2, 2, 3)
    assert found[1, 0, 0] == pytest.approx(0.129966, abs=1e-6)
    assert np.isnan(found[:, 1]).all()


@pytest.mark.parametrize(
    ("upper", "thomsen", "words"),
    [
        (SHALE, (0.1, -0.5), "stable rock"),
        (Medium(2000, 400, 2), (0, 0.3), "stable rock"),
        (SHALE, 0.1, "a pair"),
        (Medium(1500, 0, 1), (0, 0), "as in a solid"),
    ],
)
def test_impossible_rock_is_refused(upper, thomsen, words):
    with pytest.raises(ElasticcoreError, match=words):
        anisotropy.reflectivity(upper, SAND, 10, upper_thomsen=thomsen)
