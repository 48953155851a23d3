import numpy as np
import pytest

from elasticcore import Medium, inversion, zoeppritz
from elasticcore._arrays import contrast
from elasticcore._linear import mean_angle, media

ANGLES = np.arange(1, 31)
TRUTH = np.array([0.02, 0.03, 0.01])


def exact(contrasts, vp_vs=2.0, angles=ANGLES):
    pair = media(Medium(3000, 3000 / vp_vs, 2.3), contrasts)
    return [zoeppritz.reflectivity(*pair, angles, mode).real for mode in ("pp", "ps")]


@pytest.mark.parametrize("vp_vs", [1.6, 2.0, 2.8])
def test_small_contrasts_come_back_from_exact_data(vp_vs):
    rpp, rps = exact(TRUTH / 100, vp_vs)
    for ps in (rps, None):
        found = inversion.invert_reflectivity(rpp, ps, ANGLES, vp_vs)
        assert found.contrasts == pytest.approx(TRUTH / 100, rel=0.01)


def test_ps_narrows_density_fourfold():
    rpp, rps = exact(TRUTH)
    alone, joint = (inversion.invert_reflectivity(rpp, ps, ANGLES, 2, 0.01) for ps in (None, rps))
    assert (alone.std[2], joint.std[2]) == pytest.approx((0.48, 0.12), abs=0.006)


@pytest.mark.parametrize("damping", [0, 0.1])
@pytest.mark.parametrize("invert", [inversion.invert_reflectivity, inversion.invert_polynomial])
def test_std_is_the_scatter_of_noisy_trials(invert, damping):
    rng = np.random.default_rng(2)
    noise = (0.01, 0.03)
    data = [r + rng.normal(0, n, (4000, 30)) for r, n in zip(exact(TRUTH), noise, strict=True)]
    found = invert(*data, ANGLES, 2, noise, damping=damping)
    assert found.std.shape == (4000, 3)
    assert found.contrasts.std(axis=0) == pytest.approx(found.std[0], rel=0.05)


@pytest.mark.parametrize("vp_vs", [1.6, 2.0, 2.8])
def test_polynomial_matrix_is_the_taylor_series_of_the_exact_sum(vp_vs):
    angles = np.linspace(0, 8, 40)
    total = sum(exact(1e-5 * np.eye(3), vp_vs, angles)) / 1e-5
    series = np.polynomial.polynomial.polyfit(np.sin(np.radians(angles)), total.T, 6)
    assert inversion.polynomial_matrix(vp_vs) == pytest.approx(series[:4], abs=2e-3)


def test_three_rows_are_singular_at_two_and_the_fourth_mends_them():
    matrix = inversion.polynomial_matrix(2)
    assert np.linalg.matrix_rank(matrix[:3]) == 2
    assert np.linalg.cond(matrix) == pytest.approx(7.5, abs=0.05)


def test_the_cubic_fit_is_biased():
    angles = np.arange(0, 31)
    upper, lower = media(Medium(3000, 1500, 2.3), TRUTH)
    theta = np.degrees(mean_angle(upper.vp, lower.vp, angles))
    found = inversion.invert_polynomial(*exact(TRUTH, angles=angles), theta, 2)
    assert found.contrasts == pytest.approx([0.047, 0.065, -0.024], abs=0.0005)


@pytest.mark.parametrize("vp_vs", [1.7, 2.5])
@pytest.mark.parametrize(
    ("derive", "modulus"),
    [
        (inversion.poisson_contrast, lambda m: m.poisson_ratio),
        (inversion.lambda_contrast, lambda m: m.lame_lambda),
        (inversion.bulk_contrast, lambda m: m.bulk_modulus),
        (inversion.fluid_contrast, lambda m: m.fluid_term(2.333)),
    ],
)
def test_derived_contrasts_match_true_differences(derive, modulus, vp_vs):
    upper, lower = media(Medium(3000, 3000 / vp_vs, 2.3), TRUTH / 100)
    true = contrast(modulus(upper), modulus(lower))
    assert derive(TRUTH / 100, vp_vs) == pytest.approx(true, rel=1e-4)


def test_nan_stays_in_its_own_row():
    rpp, rps = exact(np.array([TRUTH] * 3))
    rpp[0, 4] = np.nan
    found = inversion.invert_reflectivity(rpp, rps, ANGLES, [2, 2, np.nan])
    assert np.isnan(found.contrasts).all(axis=1).tolist() == [True, False, True]
    assert np.isnan(found.std).all(axis=1).tolist() == [True, False, True]


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        ((np.ones(30), np.ones(29), ANGLES, 2), "rps"),
        ((np.ones(2), None, [5, 10], 2), "angles"),
        ((np.ones(30), None, ANGLES, 2, -1), "noise"),
        ((np.ones((4, 30)), None, ANGLES, [2, 2]), "vp_vs"),
    ],
)
def test_impossible_input_is_named(arguments, name):
    with pytest.raises(ValueError, match=name):
        inversion.invert_reflectivity(*arguments)
