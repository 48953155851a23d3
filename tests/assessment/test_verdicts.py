"""Each verdict moves the right way, against hand figures and an inversion run draw by draw."""

import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import ndimage

import elasticcore as ec
from elasticcore._assessment import isochrons
from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.offsets import reaching
from elasticcore._assessment.site import site_of
from elasticcore.logs import Target
from tests.wells import HOSTILE, PUBLIC, blocky, hostile_well, public_well, without

RANK = {"No": 0, "Marginal": 1, "Yes": 2}
DEMO, SAND = ec.logs.demo_well("clastic"), (1555, 1585)
HOST = (3000, 1500, 2.4)


def textured(thickness=30, strength=1.0, step=0.5, vp_change=-0.05):
    """A sand from 1200 m in a shale with texture of its own, which is the same at any log step."""
    rng, fine = np.random.default_rng(5), np.arange(1000, 1460, 0.1)
    depth = np.arange(1000 + step / 2, 1460, step)
    inside = (depth > 1200) & (depth < 1200 + thickness)

    def log(value, change, spread):
        grain = ndimage.gaussian_filter1d(rng.normal(size=fine.size), 25)
        wobble = spread * np.interp(depth, fine, grain / grain.std())
        return value * (1 + wobble + strength * change * inside)

    curves = log(3000, vp_change, 0.02), log(1500, 0.25, 0.03), log(2.4, -0.12, 0.01)
    return ec.Well(depth=depth, **dict(zip(("vp", "vs", "rho"), curves, strict=True)))


def verdicts(thickness=30, strength=1.0, **survey):
    well = textured(thickness, strength)
    return ec.assess(well, (1200, 1200 + thickness), ec.Survey(**survey)).verdicts


def rises(cases, name):
    """Whether the verdict never falls along the cases, and ends above where it began."""
    ranks = [RANK[case[name].answer] for case in cases]
    return ranks == sorted(ranks) and ranks[0] < ranks[-1]


def appraisal(well=DEMO, target=SAND, **survey):
    return Appraisal(site_of(ec.logs.prepare(well), Target(*target)), ec.Survey(**survey))


def test_thicker_beds_get_better_verdicts():
    cases = [verdicts(thickness, pp_snr=6, ps_snr=12) for thickness in (1, 4, 20, 40)]
    assert [name for name in ("isochron", "shear", "density") if not rises(cases, name)] == []


def test_stronger_contrasts_get_better_verdicts():
    cases = [verdicts(30, strength, pp_snr=6, ps_snr=12) for strength in (0.03, 0.2, 1)]
    assert [name for name in ("isochron", "shear", "density") if not rises(cases, name)] == []


def test_less_noise_gets_better_verdicts():
    cases = [verdicts(pp_snr=ratio, ps_snr=ratio) for ratio in (0.02, 0.3, 4, 20)]
    assert rises(cases, "shear")
    assert rises(cases, "density")
    picked = [verdicts(pp_pick_error=error, ps_pick_error=error) for error in (5e-3, 2.3e-3, 1e-3)]
    assert [case["isochron"].answer for case in picked] == ["No", "Marginal", "Yes"]


def test_ps_is_worth_more_as_it_gets_cleaner_and_as_pp_gets_noisier():
    assert rises([verdicts(pp_snr=2, ps_snr=ratio) for ratio in (0.1, 1.5, 10)], "ps")
    assert rises([verdicts(pp_snr=ratio, ps_snr=1) for ratio in (20, 3, 0.3)], "ps")


def test_the_ps_quality_that_is_quoted_is_where_the_verdict_changes():
    def verdict(ratio):
        return ec.assess(DEMO, SAND, ec.Survey(ps_snr=ratio)).verdicts["ps"]

    _, marginal, yes = map(float, re.findall(r"\d+(?:\.\d+)?", verdict(0.1).would_change))
    found = [verdict(ratio).answer for ratio in (0.9 * marginal, marginal, 0.9 * yes, yes)]
    assert found == ["No", "Marginal", "Marginal", "Yes"]


def test_linear_avo_fails_as_the_contrast_and_the_angles_grow():
    def avo(change, largest):
        well = textured(vp_change=change)
        return ec.assess(well, (1200, 1230), ec.Survey(pp_angles=(2, largest))).verdicts

    assert rises([avo(change, 36) for change in (0.7, 0.25, 0.02)], "avo")
    assert rises([avo(0.25, largest) for largest in (54, 30, 10)], "avo")
    assert "class I " in avo(0.25, 30)["avo"].reason
    assert "class III" in avo(-0.1, 30)["avo"].reason


def test_the_isochron_figures_are_those_worked_by_hand_and_the_window_changes_no_verdict():
    """20 ms of Vp/Vs 1.6 in 2.0 moves an 80 ms isochron by 0.1, and 1 ms picks add to 0.0625."""
    zone = ec.logs.prepare(blocky((150, *HOST), (30, 3000, 1875, 2.2), (150, *HOST)), backus=0)
    site = site_of(zone, Target(1150, 1180))
    found = isochrons.anomaly(site)
    answer = isochrons.isochron_answer(site, found, ec.Survey(), 0.08)
    assert [figure.value for figure in answer.figures] == pytest.approx([0.1, 0.0625, 18.75])
    # The change passes the errors added up to 1.6 ms, and their standard error up to 2.22 ms.
    for error, verdict in ((1.59, "Yes"), (1.61, "Marginal"), (2.21, "Marginal"), (2.23, "No")):
        survey = ec.Survey(pp_pick_error=error / 1000, ps_pick_error=error / 1000)
        for window in (0.005, 0.02, 0.06, 0.3):
            assert isochrons.isochron_answer(site, found, survey, window).verdict == verdict


def test_the_errors_are_those_of_the_public_inversion_run_draw_by_draw():
    judged = appraisal()
    zone, survey, weights = judged.site.zone, judged.survey, judged.problem.around
    pp, ps = (
        ec.synthetics.angle_gather(zone, survey.angles(mode), survey.wavelet(mode), mode)
        for mode in ("pp", "ps")
    )
    squares = []
    for seed in range(20):
        noisy = pp.with_noise(4, seed), ps.with_noise(2, seed)
        runs = ec.synthetics.invert(zone, noisy[0]), ec.synthetics.invert(zone, *noisy)
        squares.append([weights @ np.nan_to_num(run.estimate - run.true) ** 2 for run in runs])
    alone, joint = np.sqrt(np.mean(squares, axis=0))
    assert judged.joint.error(0) == pytest.approx(alone, rel=0.06)
    assert judged.joint.error(2) == pytest.approx(joint, rel=0.06)


def test_worthless_data_leave_the_control_and_the_background_as_they_are():
    judged = appraisal(ps_snr=1e-3)
    assert judged.joint.error(1e-3) == pytest.approx(judged.joint.error(0), rel=1e-3)
    assert judged.ps_alone.error(1e-3) == pytest.approx(judged.joint.background_error, rel=1e-3)
    assert judged.answer("ps").verdict == judged.answer("shear").verdict == "No"
    assert judged.answer("density").verdict != "Yes"


def test_the_contrast_is_the_targets_with_the_rock_above():
    well = blocky((150, *HOST), (60, 3000, 1875, 2.2), (150, 3000, 1000, 2.6))
    contrast = appraisal(well, (1150, 1210)).problem.contrast
    assert contrast[1:] == pytest.approx([375, -0.2], rel=0.08)


def test_noise_does_not_depend_on_the_logs_step_or_on_distant_rock():
    def errors(well):
        return appraisal(well, (1200, 1230)).joint.error(2)

    assert errors(textured(step=0.1)) == pytest.approx(errors(textured(step=1.0)), rel=0.06)
    far = replace(DEMO, vp=np.where(DEMO.depth < 1280, 1.5 * DEMO.vp, DEMO.vp))
    assert appraisal(far).noise("pp") == pytest.approx(appraisal().noise("pp"), rel=1e-3)


def test_the_best_case_is_better_and_is_labelled():
    usual, best = (ec.assess(DEMO, SAND, ec.Survey(best_case=on)).verdicts for on in (False, True))
    assert best["shear"].numbers["PS alone (m/s)"] < usual["shear"].numbers["PS alone (m/s)"]
    assert ["best case" in found["density"].reason for found in (usual, best)] == [False, True]


def test_a_largest_offset_reaches_the_angles_of_straight_rays_and_wider_ones_in_ps():
    depth = np.arange(0.5, 2000, 1.0)
    zone = ec.logs.prepare(
        ec.Well(depth=depth, vp=3000 + 0 * depth, vs=1500 + 0 * depth, rho=2.3 + 0 * depth)
    )
    survey = reaching(ec.Survey(largest_offset=1800), zone, Target(1500, 1530))
    # PP: tan θ = 900/1500. PS: tan θ + tan φ = 1.2 with sin φ = sin θ / 2, so θ = 40.4°.
    assert (survey.pp_angles[1], survey.ps_angles[1]) == (30, 40)


def test_a_zone_that_hugs_the_target_borrows_its_host_and_says_so():
    whole = ec.logs.prepare(DEMO)
    narrow, wide = (
        site_of(whole.between(*ends), Target(1556, 1584), whole) for ends in (SAND, (1500, 1650))
    )
    assert (narrow.borrowed, wide.borrowed) == (True, False)
    assert narrow.zone.extent[0] < 1450 < wide.zone.extent[0]


def test_what_the_logs_cannot_answer_is_unknown_and_says_why():
    found = ec.assess(without(DEMO, "rho"), SAND).verdicts
    assert found["isochron"].answer == "Yes"
    assert {found[name].answer for name in ("ps", "shear", "avo", "density")} == {"Unknown"}
    assert "needs density" in found["ps"].reason
    gapped = ec.assess(without(DEMO, "vs", top=1550, base=1580), SAND).verdicts
    assert "of the target has the logs" in gapped["isochron"].reason
    predicted = ec.logs.prepare(without(DEMO, "vs"), predict_shear="mudrock")
    assert "circular" in ec.assess(predicted, SAND).verdicts["shear"].reason


def test_a_target_is_depths_a_name_or_a_labelled_guess():
    given, named, guessed = (ec.assess(DEMO, target) for target in (SAND, "glauconitic", None))
    assert given.verdicts == named.verdicts == guessed.verdicts
    assert ["guess" in str(each) for each in (given, named, guessed)] == [False, False, True]
    assert "taken as vertical" in str(given)
    assert "taken as vertical" not in str(ec.assess(replace(DEMO, tvd=DEMO.depth), SAND))


@pytest.mark.parametrize(
    "survey",
    [
        {"pp_snr": 0},
        {"ps_snr": np.nan},
        {"pp_pick_error": 2},
        {"ps_angles": (30, 10)},
        {"pp_wavelet": 30},
    ],
    ids=str,
)
def test_an_impossible_survey_names_its_argument(survey):
    with pytest.raises(ec.ElasticcoreError, match=next(iter(survey))):
        ec.Survey(**survey)


def test_a_notebook_shows_names_as_text():
    shown = ec.assess(hostile_well(), SAND)._repr_html_()
    assert HOSTILE not in shown
    assert "&lt;img" in shown
    assert shown.count("<tr>") == 5


def test_the_verdicts_differ_between_public_wells(public_data):
    found = [ec.assess(public_well(public_data, name)).verdicts for name in PUBLIC]
    full = [each for each in found if each["ps"].answer != "Unknown"]
    assert len(full) == 11
    for name in full[0]:
        assert len({each[name].answer for each in full} - {"Unknown"}) > 1, name


def test_picks_too_fine_for_their_wavelet_are_called_optimistic():
    assert not appraisal().answer("isochron").caveat
    blurred = appraisal(pp_wavelet=ec.synthetics.ricker(12)).answer("isochron")
    assert "PP pick error of 1 ms is optimistic at 12 Hz" in blurred.caveat


def test_pp_alone_is_credited_only_with_what_it_resolves():
    clean = appraisal(pp_snr=30, ps_snr=0.3).answer("ps").sentence
    drowned = appraisal(pp_snr=0.1, ps_snr=0.1).answer("ps").sentence
    assert "PP alone already shows the target's shear velocity" in clean
    assert "PP alone resolves neither" in drowned
