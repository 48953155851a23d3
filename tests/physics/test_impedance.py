import numpy as np
import pytest

from elasticcore import Medium, impedance, zoeppritz
from elasticcore._linear import media


@pytest.mark.parametrize("vp_vs", [1.6, 2.0, 3.0])
def test_a_near_ps_stack_is_the_reflectivity_of_pseudo_impedance(vp_vs):
    pair = media(Medium(3000, 3000 / vp_vs, 2.3), np.array([1e-4, 1e-4, 3e-4]))
    z1, z2 = (impedance.pseudo_s_impedance(m.vs, m.rho, vp_vs) for m in pair)
    stack = zoeppritz.reflectivity(*pair, [0.5, 1], "ps").real.mean()
    found = impedance.pseudo_s_reflectivity(stack, [0.5, 1], vp_vs)
    assert found == pytest.approx((z2 - z1) / (z2 + z1), rel=1e-3)


def test_recursion_undoes_exact_normal_incidence():
    log = Medium([3000, 3600, 2500, 4000], 1400, [2.2, 2.4, 2.0, 2.6])
    r = zoeppritz.reflectivity(log[:-1], log[1:], 0).real[:, 0]
    assert impedance.recursive_inversion(r, 6600) == pytest.approx([6600, 8640, 5000, 10400])


def test_density_from_impedances_worked_by_hand():
    assert impedance.pseudo_density(4, 4) == pytest.approx(8)
    assert impedance.density_from_impedances(16000, 8000, 4000, 1000, 4) == pytest.approx(4)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: impedance.pseudo_s_impedance(1500, -2, 2), "rho"),
        (lambda: impedance.pseudo_s_impedance([1, 2], [2, 2, 2], 2), "vs"),
        (lambda: impedance.recursive_inversion([0.1, 1], 5000), "reflectivity"),
        (lambda: impedance.pseudo_s_reflectivity(0.1, 0, 2), "angles"),
        (lambda: impedance.density_from_impedances(1, -1, 1, 1, 2), "zs_pseudo"),
    ],
)
def test_impossible_input_is_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()


@pytest.mark.parametrize("ratio", [1.6, 2.0, 2.8])
def test_contrasts_in_elastic_impedance_are_the_exact_reflections(ratio):
    log = Medium([3000, 3012], np.array([3000, 3027]) / ratio, [2.3, 2.293])
    angles = np.array([0, 15, 30, 40])
    upper, lower = impedance.elastic_impedance(log, angles)
    exact = zoeppritz.reflectivity(log[0], log[1], angles).real
    assert (lower - upper) / (lower + upper) == pytest.approx(exact, abs=3e-5)


@pytest.mark.parametrize("ratio", [1.6, 2.8])
def test_contrasts_in_extended_impedance_mix_the_exact_intercept_and_gradient(ratio):
    log = Medium([3000, 3012], np.array([3000, 3027]) / ratio, [2.3, 2.293])
    intercept, near = zoeppritz.reflectivity(log[0], log[1], [0, 1]).real
    gradient, chi = (near - intercept) / np.sin(np.radians(1)) ** 2, np.array([-90, -45, 0, 20, 90])
    upper, lower = impedance.extended_elastic_impedance(log, chi)
    expected = intercept * np.cos(np.radians(chi)) + gradient * np.sin(np.radians(chi))
    assert (lower - upper) / (lower + upper) == pytest.approx(expected, abs=5e-5)


def test_the_reference_rock_keeps_its_p_impedance_at_every_angle():
    rock, log = (
        Medium(3000, 1400, 2.3),
        Medium([3000, 3500, np.nan, 1500], [1400, 2000, 900, 0], 2.3),
    )
    for function in (impedance.elastic_impedance, impedance.extended_elastic_impedance):
        found = function(log, [0, 30, 60], rock)
        assert found[0] == pytest.approx(6900)
        assert found[1, 0] == pytest.approx(8050)
        assert np.isnan(found[2:]).all()
