import numpy as np
import pytest

from elasticcore import Medium, avo, zoeppritz
from elasticcore._linear import media

UPPER, LOWER = Medium(3000, 1500, 2.3), Medium(3300, 1800, 2.4)
ANGLES = np.arange(0, 41, 5)


def interface(vp_vs, size):
    return media(Medium(3000, 3000 / vp_vs, 2.3), size * np.array([1.0, 1.5, -0.7]))


@pytest.mark.parametrize("vp_vs", [1.6, 2.0, 3.0])
@pytest.mark.parametrize("form", [*avo.METHODS, "ps", "ss"])
def test_error_falls_fourfold_when_contrasts_are_halved(form, vp_vs):
    mode = form if form in ("ps", "ss") else "pp"
    angles = [5, 10, 15] if mode == "ss" else [10, 20, 35]

    def error(size):
        pair = interface(vp_vs, size)
        linear = {"ps": avo.rps, "ss": avo.rss}.get(form, lambda *a: avo.rpp(*a, form))
        return np.abs(linear(*pair, angles) - zoeppritz.reflectivity(*pair, angles, mode))

    assert np.all(error(0.004) / error(0.002) > 3.6)


@pytest.mark.parametrize("method", ["wiggins", "fatti"])
def test_rearrangements_equal_aki_richards(method):
    expected = avo.rpp(UPPER, LOWER, ANGLES)
    assert avo.rpp(UPPER, LOWER, ANGLES, method) == pytest.approx(expected, abs=1e-14)


@pytest.mark.parametrize("method", ["shuey", "gray_lambda", "gray_bulk", "russell"])
def test_true_differences_differ_slightly(method):
    difference = np.abs(avo.rpp(UPPER, LOWER, ANGLES, method) - avo.rpp(UPPER, LOWER, ANGLES))
    assert 1e-6 < difference.max() < 0.005


@pytest.mark.parametrize(("method", "dry"), [("gray_lambda", 2), ("gray_bulk", 4 / 3)])
def test_russell_contains_gray(method, dry):
    expected = avo.rpp(UPPER, LOWER, ANGLES, method)
    assert avo.rpp(UPPER, LOWER, ANGLES, "russell", dry) == pytest.approx(expected)


@pytest.mark.parametrize("dry", np.linspace(3.2, 4.1, 10))
def test_rpp_stays_close_to_exact_while_f_passes_through_zero(dry):
    exact = zoeppritz.reflectivity(UPPER, LOWER, ANGLES[:5]).real
    assert avo.rpp(UPPER, LOWER, ANGLES[:5], "russell", dry) == pytest.approx(exact, abs=0.006)


@pytest.mark.parametrize("method", avo.METHODS)
def test_nan_past_critical_and_for_missing_input(method):
    assert np.isnan(avo.rpp(UPPER, LOWER, [65, 66], method)).tolist() == [False, True]
    missing = avo.rpp(Medium(3000, [1500, np.nan], 2.3), LOWER, 10, method)
    assert np.isnan(missing).tolist() == [[False], [True]]


def test_ps_and_ss_have_no_value_past_critical():
    assert np.isnan(avo.rps(UPPER, LOWER, [65, 66])).tolist() == [False, True]
    assert np.isnan(avo.rss(UPPER, LOWER, [27, 28])).tolist() == [False, True]


@pytest.mark.parametrize("vp_vs", [1.7, 2.4])
@pytest.mark.parametrize("method", avo.METHODS)
def test_extraction_from_exact_amplitudes(method, vp_vs):
    pair = interface(vp_vs, 1e-4)
    found = avo.extract(zoeppritz.reflectivity(*pair, ANGLES), ANGLES, vp_vs, method)
    assert found == pytest.approx(avo.parameters(*pair, method), abs=1e-6)


def test_two_terms_are_a_line_against_sine_squared():
    exact = zoeppritz.reflectivity(UPPER, LOWER, ANGLES).real
    line = np.polyfit(np.sin(np.radians(ANGLES)) ** 2, exact, 1)[::-1]
    assert avo.extract(exact, ANGLES, 2, "wiggins", terms=2) == pytest.approx(line)


def test_extraction_warns_where_f_vanishes():
    with pytest.warns(UserWarning, match="Δf/f is unstable"):
        avo.extract(np.ones(9), ANGLES, 1.53, "russell")


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: avo.rpp(UPPER, LOWER, 10, "bortfeld"), "method"),
        (lambda: avo.rpp(UPPER, LOWER, 10, "russell", -1), "gamma_dry_sq"),
        (lambda: avo.extract([0, 0], ANGLES, 2), "amplitudes"),
        (lambda: avo.extract([0, 0], [5, 10], 2), "angles"),
        (lambda: avo.extract(np.ones(9), ANGLES, 0.5), "vp_vs"),
        (lambda: avo.extract(np.ones(9), ANGLES, 2, terms=4), "terms"),
        (lambda: avo.extract(np.ones(9) * 1j, ANGLES, 2), "amplitudes"),
    ],
)
def test_impossible_input_is_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
