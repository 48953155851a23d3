import numpy as np
import pytest

from elasticcore import Survey
from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.site import site_of
from elasticcore._studies.what_if.wedge import study_wedge
from elasticcore.logs import Target, demo_well
from elasticcore.synthetics import angle_gather, ricker
from tests.wells import blocky, zone_of

SHALE = (200, 3000, 1400, 2.3)
SURVEY = Survey(pp_wavelet=ricker(25))


def site(thickness, sand=(3000, 1700, 2.3 * 1.05 / 0.95)):
    """At 0° the default sand reflects 0.05 at its top and −0.05 at its base."""
    zone = zone_of(blocky(SHALE, (thickness, *sand), SHALE), backus=0)
    return site_of(zone, Target(1200, 1200 + thickness))


def wedge(at, survey=SURVEY, noise=(0.01, 0.02)):
    return study_wedge(at, survey, Appraisal(at, survey).spikes, noise)


def test_a_ricker_tunes_where_the_formula_says():
    pp = (
        study := wedge(
            site(40, (3000, 1400, 2.3 * 1.05 / 0.95)),
            Survey(pp_wavelet=ricker(25), pp_angles=(0, 4)),
        )
    ).modes["pp"]
    assert pp.tuning == pytest.approx(3000 * 0.015594 / 2, rel=0.01)
    assert study.thickness[pp.amplitude.argmax()] == pytest.approx(pp.tuning, abs=0.5)
    assert pp.amplitude.max() == pytest.approx(0.072313, rel=0.003)


def test_picks_follow_a_thick_bed_and_stall_on_a_thin_one():
    study = wedge(site(80, (3003, 1403, 2.302)))
    for mode, frequency in (("pp", 25), ("ps", 20)):
        each = study.modes[mode]
        assert each.apparent[-1] == pytest.approx(study.thickness[-1], rel=0.01)
        # The picks of a very thin bed are the extremes of the wavelet's derivative.
        stalled = 2 * np.sqrt((3 - np.sqrt(6)) / 2) / (np.pi * frequency) / each.slowness
        assert np.interp(1, study.thickness, each.apparent) == pytest.approx(stalled, rel=0.03)


@pytest.mark.parametrize("mode", ["pp", "ps"])
def test_the_wedge_matches_a_gather_modelled_from_a_thinner_log(mode):
    study, thin = wedge(site(40)), site(8).zone
    stack = angle_gather(thin, SURVEY.angles(mode), SURVEY.wavelet(mode), mode).amplitudes.mean(1)
    peak = stack.max() if study.modes[mode].top > 0 else -stack.min()
    assert np.interp(8, study.thickness, study.modes[mode].amplitude) == pytest.approx(
        peak, rel=0.01
    )


def test_a_bed_with_no_top_is_seen_by_its_base():
    zone = zone_of(blocky(SHALE, (80, 3001, 1401, 2.3), (200, 3600, 2000, 2.5)), backus=0)
    pp = wedge(site_of(zone, Target(1200, 1280))).modes["pp"]
    assert pp.faint == "top"
    assert pp.base_amplitude[-1] == pytest.approx(abs(pp.base), rel=0.01)
    assert pp.amplitude[-1] < pp.threshold < pp.base_amplitude[-1]


def test_the_verdict_falls_with_thickness_and_with_noise():
    study = wedge(site(40))
    assert [study.answer(h).verdict for h in (40, 10, 0.2)] == ["Yes", "Marginal", "No"]
    noisy = wedge(site(40), noise=(1, 0.02))
    assert "The bed's thickness can be measured in PS only" in noisy.answer(40).sentence
    assert np.isnan(noisy.thinnest("pp"))


def test_the_isochron_anomaly_is_that_of_the_verdict():
    at = site_of(zone_of(demo_well("clastic")), Target(1555, 1585))
    change, error, thinnest = (f.value for f in Appraisal(at, SURVEY).answer("isochron").figures)
    own, least = wedge(at).isochron(np.array([wedge(at).bed.thickness, thinnest])).T
    assert own[:2] == pytest.approx([change, error])
    assert least[0] == pytest.approx(least[1])


def test_a_streak_that_pulls_the_picks_off_a_thick_bed_takes_its_yes_away():
    sand, streak = (3000, 1700, 2.4), (4200, 2500, 2.6)
    zone = zone_of(blocky(SHALE, (15, *sand), (6, *streak), (19, *sand), SHALE), backus=0)
    streaky, even = wedge(site_of(zone, Target(1200, 1240))), wedge(site(40))
    for mode, each in even.modes.items():
        picked = np.interp(40, even.thickness, each.apparent)
        assert 40 + each.miss == pytest.approx(picked, abs=1.5)
        assert streaky.modes[mode].resolves(40)
        assert streaky.modes[mode].miss < -10
    assert streaky.answer(40).verdict == "Marginal"
    assert "pull the picks" in streaky.answer(40).sentence


def test_a_bed_is_lost_among_reflections_as_strong_as_its_own():
    def among(density):
        beds, host = [(23, 3000, 1400, rho) for rho in (density, 2.3) * 4], (50, *SHALE[1:])
        zone = zone_of(blocky(*beds, host, (60, 3000, 1400, 2.4), host, *beds), backus=0)
        return wedge(site_of(zone, Target(1234, 1294)), noise=(1e-4, 1e-4)).answer(60).verdict

    assert [among(2.31), among(2.9)] == ["Yes", "No"]
