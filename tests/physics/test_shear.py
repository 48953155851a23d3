import numpy as np
import pytest

from elasticcore import Medium, shear, zoeppritz
from elasticcore._linear import media


def exact(vp_vs, contrasts, angles):
    pair = media(Medium(3000, 3000 / vp_vs, 2.3), 1e-5 * np.array(contrasts))
    rss0 = zoeppritz.reflectivity(*pair, 0, "ss").real[0]
    return zoeppritz.reflectivity(*pair, angles, "ps").real, rss0


@pytest.mark.parametrize("vp_vs", [1.6, 2.0, 2.8])
@pytest.mark.parametrize(
    ("method", "density", "angles"),
    [
        ("stewart_bland", 0, [0.1]),
        ("goodway", 0, [5, 20, 35]),
        ("ursenbach_gardner", 0.25, [5, 20, 35]),
        ("ursenbach", 1, [5, 20, 35]),
    ],
)
def test_each_method_is_exact_under_its_own_assumption(method, density, angles, vp_vs):
    rps, rss0 = exact(vp_vs, [0.5, 1, density], angles)
    assert shear.rss0_from_rps(rps, angles, vp_vs, method) == pytest.approx(rss0, rel=1e-3)


def test_the_empirical_formula_holds_at_a_ratio_of_two():
    rps, rss0 = exact(2, [1, 1, 1], [5, 10, 19])
    assert shear.rss0_from_rps(rps, [5, 10, 19], 2, "empirical") == pytest.approx(rss0, rel=0.02)


@pytest.mark.parametrize("vp_vs", [1.6, 2.0, 2.8])
@pytest.mark.parametrize("density", [-0.5, 0, 2])
def test_intercept_and_gradient_need_no_density_rule(vp_vs, density):
    rps, rss0 = exact(vp_vs, [1, 1, density], [0, 1, 2, 3])
    fit = shear.ps_intercept_gradient(rps, [0, 1, 2, 3])
    assert shear.rss0_from_intercept_gradient(*fit, vp_vs) == pytest.approx(rss0, rel=2e-3)


def test_four_sine_relation_in_both_directions():
    rps, rss0 = exact(2, [1, 1, 0.4], [2])
    assert shear.rps_from_rss(rss0, [2], 2) == pytest.approx(rps, rel=0.01)
    assert shear.rss_from_rps(rps, [2], 2) == pytest.approx(rss0, rel=0.01)


@pytest.mark.parametrize("method", shear.METHODS)
def test_no_estimate_at_normal_incidence(method):
    estimates = shear.rss0_from_rps(np.full((4, 2), 0.1), [0, 10], np.full(4, 2.0), method)
    assert np.isnan(estimates).tolist() == [[True, False]] * 4


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: shear.rss0_from_rps(0.1, 10, 2, "other"), "method"),
        (lambda: shear.rss0_from_rps(0.1, 10, 0.5), "vp_vs"),
        (lambda: shear.rss0_from_rps([0.1] * 3, [10, 20], 2), "rps"),
        (lambda: shear.ps_intercept_gradient([0, 0.1], [0, 10]), "angles"),
    ],
)
def test_impossible_input_is_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
