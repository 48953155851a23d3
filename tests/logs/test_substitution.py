from dataclasses import replace

import numpy as np
import pytest

from elasticcore import ElasticcoreError, Medium
from elasticcore._mixing import saturated_bulk
from elasticcore.logs import substitute
from elasticcore.rockphysics import backus
from tests.wells import blocky, zone_of


def test_gassmann_reaches_its_analytic_limits():
    mineral, fluid, porosity = np.array([37.0, 2.7, 0.25])
    suspension = 1 / (porosity / fluid + (1 - porosity) / mineral)
    assert saturated_bulk(0, mineral, fluid, porosity) == pytest.approx(suspension)
    assert saturated_bulk(10, mineral, mineral, porosity) == pytest.approx(mineral)
    assert saturated_bulk(10, mineral, 1e-9, porosity) == pytest.approx(10)


def test_substitution_obeys_the_ratio_form_of_gassmann():
    zone = zone_of(blocky((20, 3500, 2000, 2.245)))
    after = substitute(zone, 1000, 1020, saturation=0, in_situ_saturation=1).zone.medium

    def frame_term(medium, fluid):
        return medium.bulk_modulus / (37 - medium.bulk_modulus) - fluid / (0.25 * (37 - fluid))

    assert frame_term(after, 0.04) == pytest.approx(frame_term(zone.medium, 2.7))
    assert after.rho == pytest.approx(2.245 - 0.25 * (1.03 - 0.15))
    assert after.shear_modulus == pytest.approx(zone.medium.shear_modulus)


def test_impossible_frames_and_shale_are_counted_and_keep_their_values():
    well = blocky((5, 3500, 2000, 2.245), (10, 1700, 600, 2.5), (15, 3500, 2000, 2.245))
    zone = zone_of(replace(well, shale_volume=1.0 * (well.depth > 1015)), backus=0)
    result = substitute(zone, 1000, 1030, in_situ_saturation=1)
    counts = [mask.sum() for mask in (result.changed, result.impossible, result.not_reservoir)]
    assert counts == [10, 20, 30]
    assert np.array_equal(result.zone.well.vp[10:], well.vp[10:])


def test_a_missing_saturation_is_unknown_and_not_wet():
    well = blocky((20, 3500, 2000, 2.245))
    with pytest.raises(ElasticcoreError, match="fluid in place is unknown"):
        substitute(zone_of(well), 1000, 1020)
    partly = replace(well, water_saturation=np.where(well.depth < 1005, 1.0, np.nan))
    result = substitute(zone_of(partly), 1000, 1020)
    assert (result.changed.sum(), result.unknown.sum()) == (10, 30)
    assert result.zone.well.vp[10:] == pytest.approx(3500)


def test_patches_are_the_backus_average_of_wet_and_full_layers():
    zone = zone_of(blocky((20, 3000, 1600, 2.2)))
    wet, full, fine, patchy = (
        substitute(
            zone, 1000, 1020, saturation=sw, in_situ_saturation=1, patchy=patches
        ).zone.medium[0]
        for sw, patches in ((1, False), (0, False), (0.9, False), (0.9, True))
    )
    layers = backus(Medium([wet.vp, full.vp], [wet.vs, full.vs], [wet.rho, full.rho]), [9, 1])
    for name in ("vp", "vs", "rho"):
        assert getattr(patchy, name) == pytest.approx(getattr(layers, name))
    assert patchy.vp > fine.vp + 100


@pytest.mark.parametrize(
    ("above", "target", "below", "taken"),
    [(190, 110, 190, 1), (10, 60, 120, 1), (400, 30, 400, 1), (40, 120, 120, 0)],
    ids=["radioactive sand", "under chalk", "in hot shale", "a shale"],
)
def test_gamma_ray_lines_come_from_near_the_interval(above, target, below, taken):
    well = blocky((500, 3500, 2000, 2.245))
    gamma_ray = np.select([well.depth < d for d in (1300, 1400, 1420)], [15, above, target], below)
    zone = zone_of(replace(well, gamma_ray=gamma_ray.astype(float)))
    assert substitute(zone, 1400, 1420, in_situ_saturation=1).changed.sum() == 40 * taken
    own = (target, 500) if not taken else (0, target)
    edited = substitute(zone, 1400, 1420, in_situ_saturation=1, gamma_ray_lines=own)
    assert edited.changed.sum() == 40 * (1 - taken)
