from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from elasticcore import Survey
from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.site import site_of
from elasticcore._errors import StudyError
from elasticcore._overlap import overlap
from elasticcore._report.what_if import fluid_section
from elasticcore._studies.what_if.fluid import detection
from elasticcore._studies.what_if.fluid.gathers import GatherFrame, fluid_gathers
from elasticcore._units import METRIC
from elasticcore.logs import Target, demo_well, guess_targets
from elasticcore.synthetics import angle_gather
from tests.wells import FORCE_QSI_VOLVE, blocky, public_well, zone_of
from tests.what_if.cases import holding, usual_case

SHALE, SOFT, STIFF = (150, 2900, 1350, 2.4), (3000, 1600, 2.2), (5000, 3100, 2.53)
DEMO, GAS_SAND = zone_of(demo_well("clastic")), Target(1555, 1585)
NOISE = (0.015, 0.025)


def bed(rock=SOFT, thickness=40, scatter=0.0):
    """A wet sand in shale, whose velocities swing by a share of themselves."""
    well = blocky(SHALE, (thickness, *rock), SHALE)
    target = Target(1150, 1150 + thickness)
    swing = 1 + scatter * np.sin(well.depth / 4) * (well.depth > 1150) * (well.depth < target.base)
    return zone_of(replace(well, vp=well.vp * swing, vs=well.vs * swing**1.5), backus=0), target


def reported(zone, target, survey, in_place=None):
    """The report's section, for a well that is not known to be a demo."""
    zone = zone_of(replace(zone.well, name="A well"), backus=0)
    return fluid_section(zone, Appraisal(site_of(zone, target), survey), METRIC, holding(in_place))


def detected(zone, target, noise=NOISE):
    case, _ = usual_case(zone, target, "brine")
    return detection.detect(case, site_of(zone, target), Survey(), noise)


@pytest.mark.parametrize("distance", [0, 0.5, 2, 4])
def test_two_clean_points_overlap_as_two_gaussians_do(distance):
    noise = np.array([1.0, 3.0])
    found = overlap(np.zeros((1, 2)), distance * noise * [[0.6, 0.8]], noise)
    assert found.share == pytest.approx(2 * stats.norm.cdf(-distance / 2), abs=2e-3)


def test_the_overlap_is_twice_the_share_of_wrong_calls_on_drawn_noise():
    rng = np.random.default_rng(2)
    scatter, step = rng.normal(size=(400, 1)) * [2, 2], np.array([1.5, 0])
    # The second measurement sees only the scatter, and so can take it out of the first.
    calls = [
        (scatter + shift + rng.normal(0, 0.5, (50, 400, 2))) @ [1, -4 / 4.25] for shift in (0, step)
    ]
    wrong = (np.mean(calls[0] > 0.75) + np.mean(calls[1] < 0.75)) / 2
    both = overlap(scatter, scatter + step, np.full(2, 0.5)).share
    assert both == pytest.approx(2 * wrong, abs=0.02)
    assert overlap(scatter[:, :1], scatter[:, :1] + 1.5, np.full(1, 0.5)).share > 2 * both


def test_the_overlap_grows_with_noise_scatter_stiffness_and_thinness():
    loud = (0.1, 0.2)
    usual = detected(*bed(), loud).wet.joint.share
    assert detected(*bed(), (0.2, 0.4)).wet.joint.share > usual + 0.05
    for harder in (bed(scatter=0.1), bed(STIFF), bed(thickness=3)):
        assert detected(*harder, loud).wet.joint.share > usual + 0.05


def test_a_little_gas_looks_like_pay_in_soft_sand_unless_it_is_patchy():
    zone, target = bed((2500, 1150, 2.12), scatter=0.08)
    found = detected(zone, target)
    assert found.fizz.joint.share > found.wet.joint.share + 0.15
    case, _ = usual_case(zone, target, "brine")
    patchy = replace(case, filling=replace(case.filling, patchy=True))
    in_patches = detection.detect(patchy, site_of(zone, target), Survey(), NOISE)
    assert in_patches.fizz.joint.share < found.fizz.joint.share / 2


def test_ps_helps_only_as_far_as_it_is_clean():
    clean, drowned = (detected(*bed(scatter=0.12), (0.04, ps)).fizz for ps in (0.002, 10))
    assert clean.alone.share == drowned.alone.share
    assert drowned.joint.share == pytest.approx(drowned.alone.share, abs=1e-3)
    assert clean.ps_helps
    assert not drowned.ps_helps


@pytest.mark.parametrize("thickness", [6, 60])
def test_the_sweeps_wet_end_is_the_peak_of_the_modelled_gather(thickness):
    zone, target = bed((3600, 2000, 2.35), thickness)
    case, _ = usual_case(zone, target, "brine")
    swept, survey = detection.sweep(case, site_of(zone, target), Survey(), NOISE), Survey()
    for mode, stack in zip(("pp", "ps"), swept.stacks["Uniform"], strict=True):
        trace = angle_gather(zone, survey.angles(mode), survey.wavelet(mode), mode).amplitudes.mean(
            1
        )
        assert stack[-1] == pytest.approx(trace.max() if mode == "pp" else trace.min(), rel=0.06)


def test_brine_for_gas_changes_pp_more_than_ps_and_nothing_above():
    case, _ = usual_case(DEMO, GAS_SAND, "gas")
    study = fluid_gathers(case, Survey(), NOISE, GatherFrame((1300, 1740)))
    assert study.peak("pp") > 2 * study.peak("ps") > 0
    assert study.panels["pp"].delay < 0
    for panels in study.panels.values():
        assert panels.difference[panels.positions < 1400] == pytest.approx(0, abs=1e-9)
        assert panels.after - panels.before == pytest.approx(panels.difference)


def test_in_time_the_difference_shows_the_shift_of_deeper_events():
    case, _ = usual_case(DEMO, GAS_SAND, "gas")
    depth, time = (
        fluid_gathers(case, Survey(), NOISE, GatherFrame((1690, 1740), kind)).peak("pp")
        for kind in ("depth", "pp")
    )
    assert time > 20 * depth


def test_the_fluid_changes_f_and_not_rigidity():
    percent = (
        usual_case(DEMO, GAS_SAND, "gas")[0].attributes(2.333).set_index("Attribute")["Change (%)"]
    )
    assert percent["μ"] == 0
    assert percent["f"] > 100
    assert percent["Vs"] < 0 < percent["Vp"]


def test_there_is_no_headline_when_most_samples_are_skipped():
    answer, figures = reported(DEMO, Target(1500, 1585), Survey())
    assert (answer.verdict, figures) == (None, [])
    assert "Substituted 35% · Shaly or tight 65%" in answer.text()


def test_the_report_states_what_it_assumes_or_refuses():
    answer, figures = reported(*bed(scatter=0.05), Survey(best_case=True))
    assert answer.verdict
    assert len(figures) == 2
    assert "assumed to hold brine" in answer.caveat
    assert "best case" in answer.caveat
    assert "assumed to be oil" in reported(DEMO, GAS_SAND, Survey())[0].caveat
    gas_sand = zone_of(replace(demo_well("clastic"), water_saturation=None))
    with pytest.raises(StudyError, match="fluid in place is unknown"):
        reported(gas_sand, GAS_SAND, Survey())
    assert reported(gas_sand, GAS_SAND, Survey(), "gas")[0].verdict == "Yes"


def test_the_answer_varies_between_real_wells(public_data):
    shares = []
    for name in FORCE_QSI_VOLVE:
        zone = zone_of(public_well(public_data, name))
        site = site_of(zone, guess_targets(zone)[0])
        appraisal, (case, _) = Appraisal(site, Survey()), usual_case(zone, site.target, "oil")
        found = detection.detect(
            case, site, Survey(), (appraisal.noise("pp"), appraisal.noise("ps"))
        )
        shares.append(found.wet.joint.share)
    assert min(shares) < 0.05 < 0.4 < max(shares)


def test_gas_delays_what_lies_below_by_its_change_in_slowness():
    case, _ = usual_case(*bed(), "brine")
    panels = fluid_gathers(case, Survey(), NOISE, GatherFrame((1100, 1250))).panels
    p_leg, s_leg = (
        40 * (1 / case.after.vp[0] - 1 / SOFT[0]),
        40 * (1 / case.after.vs[0] - 1 / SOFT[1]),
    )
    assert (panels["pp"].delay, panels["ps"].delay) == pytest.approx((2 * p_leg, p_leg + s_leg))


def test_an_error_in_scale_blurs_two_even_beds_as_two_lognormals():
    zone, target = bed((2500, 1150, 2.12))
    case, _ = usual_case(zone, target, "brine")
    site, near = site_of(zone, target), Survey(pp_angles=(0, 4))
    stacks = detection.sweep(case, site, near, NOISE).stacks["Uniform"][0]
    wet, pay = stacks[-1], stacks[2]
    found = detection.detect(case, site, near, (0.01, 10), scale_error=0.25).wet.alone.share
    assert found == pytest.approx(2 * stats.norm.cdf(-np.log(pay / wet) / 0.5), abs=0.03)
    assert found > 0.1
    assert detection.detect(case, site, near, (0.01, 10), scale_error=0).wet.alone.share < 0.01


def test_a_host_that_varies_adds_to_the_overlap_and_the_answer_says_how_much():
    zone, target = bed(STIFF)
    outside = (zone.depth < target.top) | (zone.depth > target.base)
    vp, vs, rho = (
        getattr(zone.well, name) * (1 + 0.12 * np.sin(zone.depth / length) * outside)
        for name, length in (("vp", 4), ("vs", 3), ("rho", 2))
    )
    varied = zone_of(replace(zone.well, vp=vp, vs=vs, rho=rho), backus=0)
    even, found = (
        detection.detect(
            usual_case(each, target, "brine")[0], site_of(each, target), Survey(), NOISE, 0
        )
        for each in (zone, varied)
    )
    assert found.wet.joint.share > even.wet.joint.share + 0.2
    assert found.steadiest.joint.share < found.cleanest.joint.share / 2
    assert "if the host rock and the scale never varied" in found.answer("").would_change
