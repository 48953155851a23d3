"""The verdicts use PS that came misregistered and was matched."""

import numpy as np
import pytest

import elasticcore as ec
from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.resolution import PS_QUALITIES
from elasticcore._assessment.site import site_of
from elasticcore._field.survey import survey_of
from elasticcore.io._project.contents import Shelf
from elasticcore.logs._guess import best_guess
from elasticcore.synthetics._inversion import observation
from tests.registration.earth import ANGLES, earth_of
from tests.wells import FORCE_QSI_VOLVE, public_well, zone_of

DEMO = ec.logs.demo_well("clastic")


def appraisal(well=DEMO, **survey):
    zone = zone_of(well)
    return Appraisal(site_of(zone, best_guess(zone)), ec.Survey(**survey))


def kept(joint, error):
    alone = joint.error(0)[1]
    return (alone - error[1]) / (alone - joint.perfect_error(2)[1])


@pytest.mark.parametrize(("static", "phase", "gain"), [(0.008, 20, 0.7), (-0.03, 170, 2.5)])
def test_matching_wins_back_what_misregistration_loses(static, phase, gain):
    joint = appraisal(ps_static=static, ps_phase_error=phase, ps_gain=gain).joint
    assert kept(joint, joint.left_error(2)) < 0
    assert 0.8 < kept(joint, joint.error(2)) < 1.05
    assert joint.error(2)[1] != joint.perfect_error(2)[1]


def test_ps_as_it_comes_is_that_of_an_independent_model():
    judged = appraisal(best_case=True)
    zone = judged.site.zone
    ps = ec.synthetics.angle_gather(zone, ANGLES, judged.survey.ps_wavelet, "ps")
    spoilt = 0.7 * earth_of(zone).gather("ps", ps.time + 0.5, 0.508, 20).T
    blended = judged.problem.blended
    seen = observation(judged.problem.logs, ps, 6.0, ps.signal)
    extra = (len(seen.traces.values) - len(spoilt)) // 2
    change = seen.project(np.pad(spoilt - ps.amplitudes, ((extra, extra), (0, 0)))[..., None])
    found = blended.change(judged.joint.misregistration).ravel()
    assert np.linalg.norm(found - change.ravel()) < 0.05 * np.linalg.norm(change)


def test_the_static_that_is_quoted_halves_the_gain():
    within = appraisal().answer("ps").figures[-1].value / 1000
    joints = [appraisal(ps_static=s * within, ps_phase_error=0, ps_gain=1).joint for s in (1, -1)]
    assert np.mean([kept(j, j.left_error(2)) for j in joints]) == pytest.approx(0.5, abs=0.05)


def test_ps_that_cannot_be_matched_is_left_out_and_the_verdict_says_so():
    judged = appraisal(ps_snr=0.1)
    assert judged.joint.error(0.1) == pytest.approx(judged.joint.error(0))
    assert "for the two to be matched" in judged.answer("ps").sentence


@pytest.mark.parametrize("name", [name for name in FORCE_QSI_VOLVE if "percent" not in name])
def test_public_wells_keep_most_of_the_gain_and_never_lose_much(public_data, name):
    well = public_well(public_data, name)
    joint, poor = appraisal(well).joint, appraisal(well, pp_snr=0.5).joint
    assert kept(joint, joint.error(2)) > 0.8
    for each in (joint, poor):
        assert (each.by_quality / each.error(0))[:, 1].max() < 1.05


def test_the_sweep_of_ps_quality_agrees_with_each_ratio_solved_alone():
    joint = appraisal().joint
    alone = [joint.error(ratio) for ratio in PS_QUALITIES]
    assert joint.by_quality == pytest.approx(np.array(alone), rel=1e-4)


def test_stored_settings_reach_the_survey():
    settings = {"survey.ps_static": "-12", "survey.ps_phase_error": "90", "survey.ps_gain": "2"}
    assert survey_of(Shelf(settings)) == ec.Survey(ps_static=-0.012, ps_phase_error=90, ps_gain=2)
    assert survey_of(Shelf({})) == ec.Survey()


@pytest.mark.parametrize("field", [{"ps_static": 8}, {"ps_phase_error": np.nan}, {"ps_gain": 0}])
def test_an_impossible_error_names_its_argument(field):
    with pytest.raises(ec.ElasticcoreError, match=next(iter(field))):
        ec.Survey(**field)
