from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from elasticcore import Medium, avo, inversion, shear, zoeppritz
from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._studies.gathers.answers import fit_answer, joint_answer
from elasticcore._studies.gathers.crossplot import study_crossplot
from elasticcore._studies.gathers.pick import study_pick
from elasticcore._studies.gathers.sections import inlines, pick_line, study_sections
from elasticcore._studies.gathers.synthetic import synthetic_line
from elasticcore.io._segy.gathers import Block
from elasticcore.io._segy.reading import HeaderWords, read_gathers
from elasticcore.logs import demo_well, prepare
from elasticcore.seismic import Dataset
from elasticcore.seismic._avo import fit_dataset
from elasticcore.seismic._background import well_background
from elasticcore.seismic._demo import STRETCHES
from elasticcore.seismic._fit import JOINT, FitSettings, fit_block
from elasticcore.seismic._review import review
from tests.io import segy_files as files
from tests.io.segy_files import muted, plain_fit, random_gathers, wiggins_weights

ANGLES = np.arange(0.0, 43, 3)
PP, PS = np.random.default_rng(0).normal(0, 0.1, (2, 4, ANGLES.size, 25)).astype(np.float32)
BACKGROUNDS = {"constant": (1.85,), "by sample": tuple(np.linspace(1.7, 2.6, 25))}


def block(amplitudes, angles=ANGLES):
    return Block(amplitudes, np.broadcast_to(angles, amplitudes.shape[:2]))


def by_sample(amplitudes):
    return amplitudes.swapaxes(1, 2).astype(float)


def stacked(attributes, names):
    return np.stack([attributes[name] for name in names], axis=-1)


@pytest.fixture
def survey_of(tmp_path):
    return lambda traces: Dataset(
        read_gathers(traces.write(tmp_path / "file.sgy").read_bytes(), HeaderWords())
    )


@pytest.mark.parametrize("vp_vs", BACKGROUNDS.values(), ids=BACKGROUNDS)
@pytest.mark.parametrize(("terms", "damping"), [(3, 0), (2, 0), (3, 0.1)])
@pytest.mark.parametrize("method", avo.METHODS)
def test_the_fit_is_that_of_avo_extract(method, terms, damping, vp_vs):
    fit = FitSettings(method, terms, vp_vs, damping=damping, gamma_dry_sq=2.2, scale=-3)
    expected = avo.extract(
        -3 * by_sample(PP), ANGLES, vp_vs, method, 2.2, terms=terms, damping=damping
    )
    assert_allclose(stacked(fit_block(block(PP), None, fit), fit.parameters), expected, atol=1e-9)


@pytest.mark.parametrize("vp_vs", BACKGROUNDS.values(), ids=BACKGROUNDS)
@pytest.mark.parametrize("damping", [0, 0.1])
def test_the_joint_fit_is_that_of_invert_reflectivity(damping, vp_vs):
    fit = FitSettings("wiggins", 2, vp_vs, damping=damping, ps_scale=-2, ps_weight=0.5)
    expected = inversion.invert_reflectivity(
        by_sample(PP), -2 * by_sample(PS), ANGLES, vp_vs, (1, 2), damping=damping
    )
    assert_allclose(stacked(fit_block(block(PP), block(PS), fit), JOINT), expected.contrasts)


@pytest.mark.parametrize("method", shear.METHODS)
def test_rss0_is_a_weighted_mean_of_the_estimates_at_each_angle(method):
    each = shear.rss0_from_rps(by_sample(PS)[..., 1:], ANGLES[1:], 1.85, method)
    weights = shear.rps_per_rss0(ANGLES[1:], 1.85, method) ** 2
    found = fit_block(block(PP), block(PS), FitSettings(vp_vs=(1.85,), shear_method=method))["rss0"]
    assert_allclose(found, np.average(each, axis=-1, weights=weights))


def test_exact_coefficients_give_back_the_rock():
    upper, lower = Medium(3000, 1660, 2.3), Medium(3060, 1680, 2.307)
    mean = (ANGLES + np.degrees(np.arcsin(1.02 * np.sin(np.radians(ANGLES))))) / 2
    pp, ps = (
        block(zoeppritz.reflectivity(upper, lower, ANGLES, mode).real[None, :, None], mean)
        for mode in ("pp", "ps")
    )
    found = fit_block(
        pp, ps, FitSettings("russell", vp_vs=(6060 / 3340,), shear_method="ursenbach_gardner")
    )
    moduli = stacked(found, ["fluid_contrast", "rigidity_contrast"])[0, 0]
    assert_allclose(moduli, avo.parameters(upper, lower, "russell")[:2], rtol=0.05)
    assert_allclose(stacked(found, JOINT)[0, 0], avo.parameters(upper, lower), rtol=0.05)
    rss0 = zoeppritz.reflectivity(upper, lower, 0, "ss").real
    assert_allclose(found["rss0"][0], rss0, rtol=0.05)


@pytest.mark.parametrize("scattered", [False, True])
def test_mutes_are_left_out_sample_by_sample_with_angles_by_trace(scattered):
    random = np.random.default_rng(2)
    angles = ANGLES + random.uniform(0, 2, (4, ANGLES.size))
    values = random.normal(size=(4, ANGLES.size, 200)).astype(np.float32)
    values[np.arange(200) < angles[..., None] * [[[1]], [[2]], [[3]], [[0]]]] = 0
    values[1, 5], values[2, 9:, 190:] = 0, 0
    if scattered:
        values[random.random(values.shape) < 0.3] = 0
    fit = FitSettings("wiggins", misfit=True)
    found = fit_block(Block(values, angles), None, fit)
    for index in range(4):
        live = values[index] != 0
        expected = np.where(live.sum(axis=0) >= 3, plain_fit(values[index], angles[index]), np.nan)
        assert_allclose(stacked(found, fit.parameters)[index].T, expected, rtol=1e-6)
        squares = (live * (values[index] - wiggins_weights(angles[index]) @ expected)) ** 2
        misfit = np.sqrt(squares.sum(axis=0) / live.sum(axis=0).clip(1))
        assert_allclose(found["misfit"][index], misfit, atol=1e-4)


def test_the_damped_misfit_is_the_true_residual():
    fit = FitSettings("wiggins", damping=0.3, scale=2, misfit=True)
    found = fit_block(block(PP), None, fit)
    residual = 2 * by_sample(PP) - stacked(found, fit.parameters) @ wiggins_weights(ANGLES).T
    assert_allclose(found["misfit"], np.sqrt(np.mean(residual**2, axis=-1)))


@pytest.mark.parametrize("method", avo.METHODS)
def test_repeated_angles_do_not_count_and_damping_invents_nothing(method):
    twice = block(PP[:, :4], np.array([10.0, 10, 31, 31]))
    assert np.isnan(list(fit_block(twice, None, FitSettings(method)).values())).all()
    assert np.isnan(
        list(fit_block(block(0 * PP), None, FitSettings(method, damping=1)).values())
    ).all()


def test_where_ps_is_muted_the_joint_fit_rests_on_pp():
    values = PS.copy()
    values[..., :10] = 0
    fit = FitSettings()
    found = fit_block(block(PP), block(values), fit)
    joint, alone = stacked(found, JOINT), stacked(found, fit.parameters)
    assert_allclose(joint[:, :10], alone[:, :10])
    assert not np.allclose(joint[:, 10:], alone[:, 10:])
    assert np.isnan(found["rss0"][:, :10]).all()


def test_warnings(survey_of):
    dataset = survey_of(random_gathers(angles=range(0, 61, 5)))

    def said(**settings):
        return " ".join(review(dataset, FitSettings(**{"angles": (0, 40), **settings})))

    assert said() == said(angles=(0, 35)) == said(angles=(0, 20), terms=2) == ""
    assert "0–30° cannot support the third term" in said(angles=(0, 30))
    assert "25–40° cannot support the third term" in said(angles=(25, 40))
    assert "cannot support the second term" in said(angles=(0, 10), terms=2)
    assert "seldom hold" in said(angles=(0, 60))
    assert "Δf/f is unstable" in said(method="russell", vp_vs=(1.53,))
    assert "Δλ/λ is unstable" in said(method="gray_lambda", vp_vs=(1.4,))
    assert said(method="russell", vp_vs=(1.8,)) == ""


def test_far_traces_that_are_wholly_muted_do_not_support_the_third_term(survey_of):
    traces = random_gathers()
    traces.values[traces.angles > 24] = 0
    assert "0–24° cannot support" in review(survey_of(traces), FitSettings())[0]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"angles": (0, 5)}, "Too few angles for three terms.*two terms, or widen"),
        ({"angles": (0, 3), "terms": 2}, "Too few angles for two terms"),
        ({"angles": (50, 60)}, "No trace has an angle within 50–60°"),
        ({"method": "russell", "gamma_dry_sq": 4}, "Δf/f has no value"),
    ],
)
def test_refusals(survey_of, settings, cause):
    with pytest.raises(StudyError, match=cause):
        review(survey_of(random_gathers()), FitSettings(**settings))


def test_the_wrong_ps_polarity_is_pointed_out():
    line = synthetic_line()
    assert not review(line.dataset, FitSettings(vp_vs=(line.vp_vs,)))
    assert "polarity" in review(line.dataset, FitSettings(vp_vs=(line.vp_vs,), ps_scale=-1))[0]


@pytest.fixture(scope="module")
def well():
    return prepare(demo_well("clastic"))


@pytest.mark.parametrize("from_well", [False, True])
def test_on_the_synthetic_line_gas_shows_in_the_fluid_term_and_hardly_in_rigidity(well, from_well):
    line = synthetic_line()
    vp_vs = well_background(well, 1000, line.dataset.pp) if from_well else (line.vp_vs,)
    sections = study_sections(
        pick_line(line.dataset, None, True), FitSettings("russell", vp_vs=vp_vs)
    )
    fluid, rigidity, _ = line.fluid_table(sections)["Brine to gas"]
    assert fluid < -0.5
    assert abs(rigidity) < 0.1 * abs(fluid)
    assert not sections.warnings


def test_the_synthetic_reservoir_thins_away():
    line = synthetic_line()
    density = fit_dataset(line.dataset, FitSettings(vp_vs=(line.vp_vs,))).attributes[
        "joint_density_contrast"
    ]
    near = density[STRETCHES["Thinning"]][
        :, np.abs(line.dataset.pp.times - line.reservoir_time) < 24
    ]
    apart = near.argmax(axis=1) - near.argmin(axis=1)
    assert apart[0] > apart[15] > 0
    assert np.ptp(near[-1]) < 0.3 * np.ptp(near[0])


def test_the_background_is_the_wells_isochron_ratio_at_the_shifted_time(well):
    gathers = synthetic_line().dataset.pp
    background = np.array(well_background(well, 1040, gathers))
    expected = well_times(well).ratio_between(np.array(110.0), np.array(210.0))
    assert_allclose(background[gathers.times == 1200], expected, rtol=1e-6)
    assert np.ptp(background[gathers.times <= 1090]) == 0
    with pytest.raises(StudyError, match="outside the gathers"):
        well_background(well, 100, gathers)


def test_a_pick_reports_the_plain_fit_and_its_standard_errors(survey_of):
    traces = muted(random_gathers()).shuffled()
    line = pick_line(survey_of(traces), None, False)
    pick = study_pick(line, FitSettings("wiggins", angles=(4, 40)), 102.2, 20.4)
    one = traces.take((traces.gather == 1) & (traces.angles >= 4) & (traces.values[:, 10] != 0))
    weights = wiggins_weights(one.angles)
    values, squares, *_ = np.linalg.lstsq(weights, one.values[:, 10].astype(float))
    left = (one.values[:, 10] - weights @ values)[np.argsort(one.angles)]
    likeness = max(left[1:] @ left[:-1] / (left @ left), 0)
    squares *= (1 + likeness) / (1 - likeness)
    errors = np.sqrt(squares / (len(weights) - 3) * np.diag(np.linalg.inv(weights.T @ weights)))
    assert_allclose(pick.parameters().iloc[:, 1:], np.column_stack([values, errors]), rtol=1e-5)
    assert f"Live traces {len(weights)} · Gather CDP 102" in pick.answer().text()
    assert pick.amplitudes()["In the fit"].sum() == len(weights)


def test_the_crossplot_finds_the_trend_and_the_anomaly(survey_of):
    traces = random_gathers()
    intercept = np.random.default_rng(3).normal(0, 0.05, (6, 30))
    gradient = -2 * intercept
    gradient[4, 12] -= 0.3
    sine_sq = np.sin(np.radians(traces.angles))[:, None] ** 2
    traces = replace(traces, values=intercept[traces.gather] + gradient[traces.gather] * sine_sq)
    sections = study_sections(pick_line(survey_of(traces), None, False), FitSettings("wiggins"))
    answer = study_crossplot(sections, (0, 58), 24).answer().text()
    assert answer.startswith("Yes. The reflection at 24 ms stands out below the trend.")
    assert all(part in answer for part in ("trend −0.3 ", "CDP 105", "trend −2.00"))
    assert sections.explained() == pytest.approx(1)


def test_a_volume_is_shown_by_inline(survey_of):
    traces = random_gathers()
    words = {files.INLINE: 10 + 2 * (traces.gather // 3), files.CROSSLINE: 7 + traces.gather % 3}
    dataset = survey_of(traces.with_words(words))
    assert inlines(dataset).tolist() == [10, 12]
    line = pick_line(dataset, 11.6, False)
    assert (line.label, line.positions.tolist()) == ("crossline", [7, 8, 9])
    assert line.dataset.pp.keys[files.CDP].tolist() == [104, 105, 106]


def test_noise_gets_no_credit_in_any_verdict(survey_of):
    noise = survey_of(random_gathers(40, angles=[2, 14, 26, 38], samples=100))
    line, fit = pick_line(noise, None, False), FitSettings("wiggins")
    sections = study_sections(line, fit)
    assert fit_answer(sections).verdict == "No"
    assert_allclose([sections.explained(), sections.explained_by_stack()], 0, atol=0.05)
    standing = [study_crossplot(sections, (0, 198), t).answer().verdict for t in range(0, 200, 2)]
    assert 5 <= standing.count("Yes") <= 12
    other = survey_of(random_gathers(40, angles=[2, 14, 26, 38], samples=100, seed=1))
    both = pick_line(Dataset(noise.pp, other.pp), None, True)
    assert joint_answer(study_sections(both, FitSettings())).verdict == "No"
    wide = pick_line(survey_of(random_gathers(1, range(41), samples=100)), None, False)
    changing = [study_pick(wide, fit, 0, t).answer().verdict for t in range(0, 200, 2)]
    assert changing.count("Yes") <= 2


@pytest.mark.parametrize(
    ("gradient", "words"), [(0.3, "brightens"), (-0.15, "dims"), (-0.6, "changes sign")]
)
def test_a_clear_reflection_is_named_by_what_it_does(survey_of, gradient, words):
    traces = random_gathers(1)
    signal = 0.1 + gradient * np.sin(np.radians(traces.angles))[:, None] ** 2
    line = pick_line(survey_of(replace(traces, values=signal + traces.values / 30)), None, False)
    answer = study_pick(line, FitSettings("wiggins"), 0, 10).answer()
    assert (answer.verdict, words in answer.sentence) == ("Yes", True)
    assert fit_answer(study_sections(line, FitSettings())).verdict == "Yes"
