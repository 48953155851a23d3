from dataclasses import replace

import numpy as np
import pytest

from elasticcore import Top
from elasticcore._mixing import saturated_bulk
from elasticcore.logs import demo_well, substitute
from elasticcore.logs._guess import likely_reservoir
from tests.wells import blocky, without, zone_of


def test_gassmann_reaches_its_analytic_limits():
    mineral, fluid, porosity = np.array([37.0, 2.7, 0.25])
    suspension = 1 / (porosity / fluid + (1 - porosity) / mineral)
    assert saturated_bulk(0, mineral, fluid, porosity) == pytest.approx(suspension)
    assert saturated_bulk(10, mineral, mineral, porosity) == pytest.approx(mineral)
    assert saturated_bulk(10, mineral, 1e-9, porosity) == pytest.approx(10)


def test_substitution_obeys_the_ratio_form_of_gassmann():
    zone = zone_of(blocky((20, 3500, 2000, 2.245)))
    after = substitute(zone, 1000, 1020, saturation=0).zone.medium

    def frame_term(medium, fluid):
        return medium.bulk_modulus / (37 - medium.bulk_modulus) - fluid / (0.25 * (37 - fluid))

    assert frame_term(after, 0.04) == pytest.approx(frame_term(zone.medium, 2.7))
    assert after.rho == pytest.approx(2.245 - 0.25 * (1.03 - 0.15))
    assert after.shear_modulus == pytest.approx(zone.medium.shear_modulus)


def test_impossible_frames_and_shale_are_counted_and_keep_their_values():
    well = blocky((5, 3500, 2000, 2.245), (10, 1700, 600, 2.5), (15, 3500, 2000, 2.245))
    zone = zone_of(replace(well, shale_volume=1.0 * (well.depth > 1015)), backus=0)
    result = substitute(zone, 1000, 1030)
    counts = [mask.sum() for mask in (result.changed, result.impossible, result.not_reservoir)]
    assert counts == [10, 20, 30]
    assert np.array_equal(result.zone.well.vp[10:], well.vp[10:])


@pytest.mark.parametrize(("key", "span"), [("clastic", (1555, 1585)), ("carbonate", (1785, 1808))])
def test_the_default_interval_is_the_demo_reservoir(key, span):
    assert likely_reservoir(zone_of(demo_well(key))) == span


def test_without_tops_the_default_interval_is_a_local_low_in_vp_vs():
    well = blocky(
        (100, 3400, 2000, 2.4), (50, 3000, 1300, 2.4), (10, 3000, 1650, 2.2), (40, 3000, 1300, 2.4)
    )
    assert likely_reservoir(zone_of(well)) == pytest.approx((1150, 1160), abs=0.5)


def test_the_default_interval_is_not_mostly_a_gap():
    shale, sand = (50, 3000, 1300, 2.4), (50, 3000, 1650, 2.2)
    tops = tuple(Top(name, 1000 + 50 * index) for index, name in enumerate("ABCDE"))
    well = blocky(shale, (50, 3000, 1900, 2.2), shale, sand, shale, tops=tops)
    assert likely_reservoir(zone_of(without(well, "vs", top=1055, base=1100))) == (1150, 1200)
