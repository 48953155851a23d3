from itertools import product

import numpy as np
import pytest
from scipy import optimize

from elasticcore import Medium, _linear
from elasticcore._errors import StudyError
from elasticcore._studies.inversion import interface as methods
from elasticcore._studies.inversion.design import Z_95, Amplitudes, Experiment, study_survey
from elasticcore._studies.inversion.interface import Estimator, study_interface
from elasticcore._studies.inversion.trials import study_trials
from elasticcore.logs._interface import PRESETS, Interface

LINEAR, EXACT = Estimator("linear", "joint"), Estimator("exact", "joint")


def experiment(contrasts, vp_vs=2.0, **survey):
    layers = _linear.media(Medium(3000, 3000 / vp_vs, 2.3), np.array(contrasts))
    return Experiment(Interface(*layers, "here"), Amplitudes(**survey))


def test_intervals_hold_93_to_97_percent_of_the_truths():
    fits = (Estimator("polynomial", "joint"), Estimator("linear", "pp"), LINEAR, EXACT)
    study = study_trials(experiment([0.05, 0.08, 0.03], ps_noise_factor=1.5), 1000, fits=fits)
    for fit in fits:
        assert study.coverage(fit) == pytest.approx(0.95, abs=0.02), fit


def test_at_large_contrasts_only_the_exact_fit_is_honest_and_the_page_says_so():
    large = Experiment(PRESETS["class1"], Amplitudes())
    study = study_trials(large, 600, fits=(LINEAR, EXACT))
    assert study.coverage(EXACT) == pytest.approx(0.95, abs=0.02)
    assert study.coverage(LINEAR).max() < 0.5
    assert "too narrow" in study.answer()
    assert "Least squares on PP+PS is biased" in study_interface(large).caution()
    assert not study_interface(experiment([0.02, 0.03, 0.01])).caution()


def test_the_exact_fits_limits_are_where_the_best_misfit_has_risen_by_chi_squared():
    large = Experiment(PRESETS["class2"], Amplitudes())
    study, mean = study_interface(large, seed=None), Medium(large.interface.vp_vs, 1, 1)

    def residuals(velocities, density):
        layers = _linear.media(mean, np.append(velocities, density))
        trial = Experiment(Interface(*layers, "here"), large.survey)
        return (methods.exact_amplitudes(trial) - study.exact).ravel() / large.survey.noise

    for limit in study.intervals[EXACT][:, 2]:
        best = optimize.least_squares(residuals, large.truth[:2], args=(limit,))
        assert np.linalg.norm(best.fun) == pytest.approx(Z_95, abs=0.02)
    assert "from PP alone (95%: above" in study.answer("exact")


def test_the_coverage_worked_out_from_the_bias_is_that_of_the_trials():
    study = study_trials(experiment([0.18, 0.3, 0.01], noise=0.005), 4000, fits=(LINEAR,))
    expected = [np.interp(0.005, study.noises, held) for held in study.expected[LINEAR].T]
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
    draws = methods.noisy_amplitudes(small, 4000, 3).swapaxes(0, 1)
    found = methods.estimate(small, LINEAR, draws, 0).contrasts

    outline = study.ellipse(LINEAR, (1, 2)).T
    sides, offsets = np.diff(outline, axis=0), found[:, None, 1:] - outline[:-1]
    turns = np.sign(sides[:, 0] * offsets[..., 1] - sides[:, 1] * offsets[..., 0])
    assert np.mean(np.ptp(turns, axis=1) == 0) == pytest.approx(0.95, abs=0.01)

    table = study.derived_table("linear").set_index("Contrast")
    assert table["First order"].to_numpy() == pytest.approx(table["True"], abs=1e-4)
    upper, lower = _linear.media(Medium(3000, 1250, 2.3), found / 100)
    bulk = (
        200 * (lower.bulk_modulus - upper.bulk_modulus) / (lower.bulk_modulus + upper.bulk_modulus)
    )
    assert table.loc["ΔK/K", "± (95%), PP+PS"] == pytest.approx(Z_95 * bulk.std(), rel=0.04)


def test_a_fluid_term_that_changes_sign_is_flagged():
    study = study_interface(experiment([-0.1, 0.1, 0], vp_vs=1.55), seed=None)
    assert "Δf/f" in study.derived_caption()
    assert "Δf/f" not in study.derived_caption(1.333)


def test_ps_narrows_density_fourfold_at_the_reference_survey():
    study = study_survey(experiment([0, 0.02, 0.01]))
    assert (study.std["pp"][2], study.std["joint"][2]) == pytest.approx((0.48, 0.12), abs=0.01)
    assert study.answer().startswith("PS narrows density 3.9-fold here")
    assert np.all(np.diff(study.by_angle["joint"], axis=0) < 0)
    noisier = study_survey(experiment([0, 0.02, 0.01], ps_noise_factor=5))
    assert np.all(noisier.narrowing < study.narrowing)


@pytest.mark.parametrize(
    ("noise", "verdict"), [(0.01, "lost"), (0.003, "only with PS"), (0.0005, "shows either way")]
)
def test_the_verdict_follows_the_noise(noise, verdict):
    assert verdict in study_survey(experiment([0, 0, 0.1], noise=noise)).answer()


def test_angles_stop_short_of_critical():
    wide = Experiment(PRESETS["class1"], Amplitudes(angle=60))
    assert wide.angles[-1] == 48
    assert "critical 49.9°" in study_survey(wide).caption()
    with pytest.raises(StudyError, match="too few angles"):
        experiment([1.5, 1.5, 0])
