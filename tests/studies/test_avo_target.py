from dataclasses import replace

import numpy as np
import pytest

from elasticcore import Medium, Survey, impedance
from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.site import site_of
from elasticcore._errors import StudyError
from elasticcore._studies.avo import crossplots, fluid_term
from elasticcore._studies.avo.elastic_impedance import CHI, scan_chi
from elasticcore._studies.avo.extraction import study_extraction
from elasticcore.logs import Target, demo_well
from elasticcore.logs._interface import PRESETS
from elasticcore.logs._substitution import RockSettings
from elasticcore.rockphysics import FLUIDS, MINERALS, Material, gassmann
from tests.wells import blocky, without, zone_of

DEMO = zone_of(demo_well("clastic"))
GAS_SAND, SHALE = (site_of(DEMO, Target(*ends)) for ends in ((1555, 1585), (1470, 1500)))
ANGLES = Survey().angles("pp")


def fluid_logs(site, ratio=2.333, noise=0.01):
    wet = RockSettings(site.target.top, site.target.base, in_situ_saturation=1)
    pores = fluid_term.fillings(site, wet, FLUIDS["oil"], FLUIDS["gas"])
    return fluid_term.fluid_logs(site, pores, ratio, ANGLES, noise)


def test_the_gas_sand_stands_off_the_trend_until_noise_hides_it_and_shale_never_does():
    def answer(site, noise):
        covariance = crossplots.two_term_covariance(ANGLES, noise)
        return crossplots.study_crossplots(DEMO, site, 10).answer(covariance)

    assert [answer(GAS_SAND, noise).verdict for noise in (0.01, 0.1, 0.3)] == [
        "Yes",
        "Marginal",
        "No",
    ]
    assert answer(GAS_SAND, 0.01).figures[0].value == Appraisal(GAS_SAND, Survey()).forms.avo_class
    assert answer(SHALE, 0.01).verdict == "No"


def test_the_crossplot_makes_no_interface_across_a_gap():
    well = blocky((50, 3000, 1500, 2.3), (50, 3300, 1800, 2.4))
    zone = zone_of(without(well, "vp", top=1048, base=1052))
    assert np.nanmax(np.abs(crossplots.interface_terms(zone, np.arange(200), 20))) < 1e-9


def test_the_slides_table():
    table = fluid_term.dry_ratio_table(2.333).iloc[:, :5].to_numpy(dtype=float)
    assert table[2] == pytest.approx([3.333, 1.826, 0.286, 2.000, 1.333], abs=6e-4)
    assert table[7] == pytest.approx([2.233, 1.494, 0.095, 0.900, 0.233], abs=6e-4)
    assert table[9] == pytest.approx([1.333, 1.155, -1.000, 0.000, -0.667], abs=6e-4)


def test_f_is_alpha_squared_m_for_the_true_fluid_and_dry_ratio():
    dry = Medium(1800 * 2.6**0.5, 1800, 0.75 * 2.65)
    sand = gassmann(dry, 0.25, MINERALS["quartz"], Material(1e-9, 1e-9), FLUIDS["brine"])
    shale = (50, 3000, 1400, 2.4)
    zone = zone_of(blocky(shale, (20, sand.vp, sand.vs, sand.rho), shale), backus=0)
    study = fluid_logs(site_of(zone, Target(1050, 1070)), 2.6)
    brine = study.biot["brine"]
    assert brine.term == pytest.approx(sand.bulk_modulus - dry.bulk_modulus)
    assert brine.term == pytest.approx(study.fluid[brine.pores.rows])
    assert brine.needed_ratio == pytest.approx(2.6)
    assert np.all(study.biot["gas"].term < brine.term / 10)


def test_the_fluid_term_picks_out_the_gas_sand_and_warns_of_too_high_a_dry_ratio():
    assert fluid_logs(GAS_SAND).answer().verdict == "Yes"
    assert (
        fluid_logs(GAS_SAND, noise=0.3).answer().verdict
        == fluid_logs(SHALE).answer().verdict
        == "No"
    )
    assert not fluid_logs(GAS_SAND).answer().caveat
    assert "too high" in fluid_logs(GAS_SAND, 3).answer().caveat


def test_density_needs_wide_angles_and_the_fluid_term_needs_clean_data():
    narrow, wide, noisy = (
        study_extraction(PRESETS["class3"], tuple(range(2, last + 1, 2)), noise, 2)
        for last, noise in ((30, 0.002), (60, 0.002), (30, 1))
    )
    assert "but not density" in narrow.answer().sentence
    assert narrow.fits[3].std[2] > 10 * wide.fits[3].std[2]
    assert narrow.fits[3].estimates.std(axis=0) == pytest.approx(narrow.fits[3].std, rel=0.1)
    assert wide.std_by_angle[wide.largest_angles == 30][0] == pytest.approx(narrow.fits[3].std)
    assert (narrow.answer().verdict, noisy.answer().verdict) == ("Yes", "No")


def scan(site, key, noise):
    spikes = Appraisal(site, Survey()).spikes.pp
    return scan_chi(site, key, spikes, Survey().pp_wavelet, noise)


@pytest.mark.parametrize("chi", [-50, 25])
def test_the_scan_finds_the_angle_that_a_curve_was_made_from(chi):
    zone = zone_of(demo_well("clastic"), backus=0).between(1500, 1640)
    made = np.log(impedance.extended_elastic_impedance(zone.medium, chi)[:, 0])
    site = site_of(replace(zone, well=replace(zone.well, gamma_ray=-made)), Target(1555, 1585))
    clean, noisy = scan(site, "gamma_ray", 1e-9), scan(site, "gamma_ray", 0.15)
    assert (CHI[clean.best], clean.on_logs[clean.best]) == pytest.approx((chi, -1))
    # The mix with least noise is that of the middle angles, near χ = 8°.
    assert abs(CHI[noisy.best] - 8) < abs(chi - 8)
    assert abs(noisy.with_noise[noisy.best]) < 0.8


def test_a_curve_that_does_not_vary_is_refused():
    flat = replace(DEMO, well=replace(DEMO.well, porosity=np.full(DEMO.depth.size, 0.2)))
    with pytest.raises(StudyError, match="does not vary"):
        scan(site_of(flat, Target(1555, 1585)), "porosity", 0.01)
