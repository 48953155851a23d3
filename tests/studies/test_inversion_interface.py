import re
from itertools import product

import numpy as np
import pytest
from scipy import optimize

from elasticcore import Medium, _linear
from elasticcore._errors import StudyError
from elasticcore._studies.inversion import interface as methods
from elasticcore._studies.inversion.design import Z_95, Experiment, study_design
from elasticcore._studies.inversion.interface import Estimator, study_interface
from elasticcore._studies.inversion.trials import study_trials
from elasticcore.logs._interface import PRESETS, Interface
from tests.wells import blocky, zone_of

LINEAR, EXACT = Estimator("linear", "joint"), Estimator("exact", "joint")
MUDROCK = 1.16, 1360


def surveyed(interface, angle=30, noise=0.01, ps_noise_factor=1.0, ps_angle=None):
    """One amplitude at each whole degree, as in the reference figures."""
    pp, ps = (tuple(np.arange(1.0, last + 1)) for last in (angle, ps_angle or angle))
    return Experiment(interface, pp, ps, (noise, noise * ps_noise_factor))


def experiment(contrasts, vp_vs=2.0, **survey):
    layers = _linear.media(Medium(3000, 3000 / vp_vs, 2.3), np.array(contrasts))
    return surveyed(Interface(*layers, "here"), **survey)


def test_intervals_hold_93_to_97_percent_of_the_truths():
    fits = (Estimator("polynomial", "joint"), Estimator("linear", "pp"), LINEAR, EXACT)
    study = study_trials(experiment([0.05, 0.08, 0.03], ps_noise_factor=1.5), 1000, fits=fits)
    for fit in fits:
        assert study.coverage(fit) == pytest.approx(0.95, abs=0.02), fit


def test_at_large_contrasts_only_the_exact_fit_is_honest_and_the_page_says_so():
    large = surveyed(PRESETS["class1"])
    study = study_trials(large, 600, fits=(LINEAR, EXACT))
    assert study.coverage(EXACT) == pytest.approx(0.95, abs=0.02)
    assert study.coverage(LINEAR).max() < 0.5
    assert "too narrow" in study.answer().sentence
    assert "Least squares with PS is biased" in study_interface(large).caution()
    assert not study_interface(experiment([0.02, 0.03, 0.01])).caution()


def test_the_exact_fits_limits_are_where_the_best_misfit_has_risen_by_chi_squared():
    large = surveyed(PRESETS["class2"])
    study, mean = study_interface(large, seed=None), Medium(large.interface.vp_vs, 1, 1)

    def residuals(velocities, density):
        layers = _linear.media(mean, np.append(velocities, density))
        trial = surveyed(Interface(*layers, "here"))
        return np.subtract(trial.exact(), study.exact).ravel() / 0.01

    for limit in study.intervals[EXACT][:, 2]:
        best = optimize.least_squares(residuals, large.truth[:2], args=(limit,))
        assert np.linalg.norm(best.fun) == pytest.approx(Z_95, abs=0.02)
    assert re.search(r"PP alone \S+ \(95%: above", study.answer("exact").text())


def test_the_coverage_worked_out_from_the_bias_is_that_of_the_trials():
    study = study_trials(experiment([0.18, 0.3, 0.01], noise=0.005), 4000, fits=(LINEAR,))
    expected = [np.interp(1, study.cleanness, held) for held in study.expected[LINEAR].T]
    assert study.coverage(LINEAR) == pytest.approx(expected, abs=0.025)
    assert max(expected) < 0.9


@pytest.mark.parametrize(("vp_vs", "angle"), [(1.7, 30), (2.0, 20), (2.0, 45), (3.0, 60)])
def test_the_exact_fit_recovers_30_percent_contrasts(vp_vs, angle):
    for contrasts in product((-0.3, 0.3), repeat=3):
        study = study_interface(experiment(contrasts, vp_vs, angle=angle), seed=None)
        for fit in (EXACT, Estimator("exact", "pp")):
            assert study.estimates[fit].contrasts == pytest.approx(contrasts, abs=1e-6)


def test_stewarts_cubic_is_biased_where_least_squares_is_not_and_damping_narrows_it():
    small, cubic = experiment([0.02, 0.03, 0.01]), Estimator("polynomial", "joint")
    study, damped = (study_interface(small, damping, seed=None) for damping in (0, 0.5))
    assert study.estimates[cubic].contrasts == pytest.approx([0.047, 0.065, -0.024], abs=0.005)
    assert np.abs(study.biases[LINEAR]).max() < 0.002
    assert np.all(damped.estimates[cubic].std < study.estimates[cubic].std)


def test_ellipses_and_derived_errors_match_the_scatter_of_the_estimates():
    small = experiment([0.01, 0.02, -0.01], vp_vs=2.4)
    study = study_interface(small, seed=None)
    draws = np.swapaxes(methods.noisy_amplitudes(small, 4000, 3), 0, 1)
    found = methods.estimate(small, LINEAR, draws, 0).contrasts

    outline = study.ellipse(LINEAR, (1, 2)).T
    sides, offsets = np.diff(outline, axis=0), found[:, None, 1:] - outline[:-1]
    turns = np.sign(sides[:, 0] * offsets[..., 1] - sides[:, 1] * offsets[..., 0])
    assert np.mean(np.ptp(turns, axis=1) == 0) == pytest.approx(0.95, abs=0.01)

    table = study.derived_table("linear", MUDROCK).set_index("Contrast")[:4]
    assert table["First order"].to_numpy() == pytest.approx(table["True"], abs=1e-4)
    upper, lower = _linear.media(Medium(3000, 1250, 2.3), found / 100)
    bulk = (
        200 * (lower.bulk_modulus - upper.bulk_modulus) / (lower.bulk_modulus + upper.bulk_modulus)
    )
    assert table.loc["ΔK/K", "± (95%), With PS"] == pytest.approx(Z_95 * bulk.std(), rel=0.04)


def test_a_fluid_term_that_changes_sign_is_flagged():
    study = study_interface(experiment([-0.1, 0.1, 0], vp_vs=1.55), seed=None)
    assert "Δf/f" in study.derived_caption(MUDROCK)
    assert "Δf/f" not in study.derived_caption(MUDROCK, 1.333)


def test_the_noise_in_density_is_that_of_the_reference_survey():
    study = study_design(experiment([0, 0.02, 0.01]))
    assert (study.errors["pp"][0, 2], study.errors["joint"][0, 2]) == pytest.approx(
        (0.48, 0.12), abs=0.01
    )
    assert np.all(np.diff(study.by_angle["joint"][:, 0], axis=0) < 0)
    noisier = study_design(experiment([0, 0.02, 0.01], ps_noise_factor=5))
    wider = study_design(experiment([0, 0.02, 0.01], ps_angle=44))
    assert np.all(wider.errors["joint"][0] < study.errors["joint"][0])
    assert np.all(study.errors["joint"][0] < noisier.errors["joint"][0])
    assert wider.errors["pp"] == pytest.approx(study.errors["pp"])


def test_the_total_error_holds_the_bias_and_says_when_ps_makes_things_worse():
    study = study_design(surveyed(PRESETS["class1"], noise=0.0005))
    _, bias, total = study.errors["joint"][:, 2]
    assert study.experiment.truth[2] + bias == pytest.approx(0.207, abs=0.001)
    assert total > bias
    assert "PS makes density worse" in study.answer().sentence


@pytest.mark.parametrize(
    ("noise", "words"),
    [(0.01, "lost in noise"), (0.003, "only with PS"), (0.0005, "with or without")],
)
def test_the_answer_follows_the_noise(noise, words):
    assert words in study_design(experiment([0, 0, 0.1], noise=noise)).answer().sentence


def test_ps_at_its_own_angles_is_fitted_exactly():
    own = experiment([0.1, -0.2, 0.05], angle=24, ps_angle=40)
    assert study_interface(own, seed=None).estimates[EXACT].contrasts == pytest.approx(own.truth)


def test_stewarts_three_by_three_is_singular_at_a_ratio_of_two():
    paper = Estimator("three_by_three", "joint")
    at_two, away = (
        study_interface(experiment([0.02, 0.03, 0.01], vp_vs, angle=6), seed=None)
        for vp_vs in (2.0, 3.5)
    )
    assert np.isnan(at_two.estimates[paper].contrasts).all()
    assert "singular" in at_two.answer("three_by_three").sentence
    assert away.estimates[paper].contrasts == pytest.approx([0.02, 0.03, 0.01], abs=0.005)
    numbers = methods.condition_numbers(np.array([2.0]))
    assert numbers["polynomial"] == pytest.approx(7.5, abs=0.05)
    assert numbers["three_by_three"] > 1e12


def test_equation_20_gives_poissons_ratio_for_rocks_on_the_line():
    upper, lower = (Medium(1.16 * vs + 1360, vs, 2.3) for vs in (1200, 1230))
    true = (
        2
        * (lower.poisson_ratio - upper.poisson_ratio)
        / (lower.poisson_ratio + upper.poisson_ratio)
    )
    found = methods.poisson_on_line(Interface(upper, lower, ""), 34.8 / 2769.4, MUDROCK)
    assert found == pytest.approx(true, rel=1e-3)
    well = blocky(*[(5, 1.3 * vs + 900, vs, 2.3) for vs in (1000, 1400, 1900)])
    assert methods.velocity_line(zone_of(well, backus=0)) == pytest.approx((1.3, 900))


def test_angles_stop_short_of_critical():
    wide = surveyed(PRESETS["class1"], angle=60)
    assert wide.angles("pp")[-1] == 48
    assert "critical 49.9°" in study_design(wide).caption()
    with pytest.raises(StudyError, match="too few angles"):
        experiment([1.5, 1.5, 0])
