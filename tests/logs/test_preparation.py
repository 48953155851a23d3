from dataclasses import replace

import numpy as np
import pytest

from elasticcore import Top, Well, rockphysics, zoeppritz
from elasticcore._errors import MissingCurvesError, StudyError
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore.logs import _filters as filters
from elasticcore.logs import demo_well, prepare
from elasticcore.logs._demo import _generated
from elasticcore.logs._wording import circularity, predictions
from tests.wells import blocky, without, zone_of

SHALE, SAND = (50, 3000, 1500, 2.4), (50, 4000, 2400, 2.2)


def strongest_reflection(zone):
    return np.nanmax(np.abs(zoeppritz.reflectivity(zone.medium[:-1], zone.medium[1:], 0)))


def test_backus_average_of_two_alternating_layers():
    zone = zone_of(blocky(*[(0.5, *SHALE[1:]), (0.5, *SAND[1:])] * 50), backus=10)
    vp = np.sqrt(2 / (1 / (2.4 * 3000**2) + 1 / (2.2 * 4000**2)) / 2.3)
    vs = np.sqrt(2 / (1 / (2.4 * 1500**2) + 1 / (2.2 * 2400**2)) / 2.3)
    well = zone.well
    assert (well.vp[50], well.vs[50], well.rho[50]) == pytest.approx((vp, vs, 2.3))


def test_a_short_gap_is_bridged_and_flagged():
    zone = zone_of(without(blocky(SHALE), "vs", top=1020, base=1021.5))
    assert zone.well.vs == pytest.approx(1500)
    assert list(zone.depth[zone.bridged]) == [1020.25, 1020.75, 1021.25]


@pytest.mark.parametrize("as_missing_rows", [False, True])
def test_a_long_gap_never_becomes_an_interface(as_missing_rows):
    well = without(blocky(SHALE, SAND), "vp", "vs", "rho", top=1045, base=1055)
    if as_missing_rows:
        well = Well(
            **{name: values[np.isfinite(well.vp)] for name, values in well._curves().items()}
        )
    zone = zone_of(well, backus=30, despike=True)
    assert strongest_reflection(zone) < 1e-9
    assert zone.thickness[~zone.has("vp")].sum() == pytest.approx(10)


def test_coarse_sampling_is_not_a_gap():
    assert zone_of(blocky(SHALE, SAND, step=10)).has("vp").all()


def test_despiking_takes_out_a_spike_and_keeps_a_contact():
    well = blocky(SHALE, SAND, step=0.1)
    spiked = replace(well, vp=np.where(np.arange(1000) == 200, 6000, well.vp))
    zone = zone_of(spiked, despike=True, backus=0)
    assert zone.well.vp == pytest.approx(well.vp)
    assert list(np.flatnonzero(zone.despiked)) == [200]


@pytest.mark.parametrize(("use_tvd", "expected"), [(True, 100), (False, 200)])
def test_time_in_a_deviated_well_uses_vertical_depth(use_tvd, expected):
    well = blocky((300, 3000, 1500, 2.4), step=0.1)
    tvd = np.where(well.depth < 1250, (well.depth / 2).round(1), np.nan)
    times = well_times(zone_of(replace(well, tvd=tvd), use_tvd=use_tvd))
    assert times.pp[-1] == pytest.approx(expected, rel=0.01)


def test_predictions_fill_only_what_is_missing_and_say_so():
    well = without(blocky(SHALE, SAND), "vs", "rho", top=1050)
    zone = zone_of(well, predict_shear="mudrock", predict_density=True, backus=0)
    assert zone.well.vs[[0, -1]] == pytest.approx([1500, 0.8621 * 4000 - 1172.4], abs=0.2)
    assert zone.well.rho[[0, -1]] == pytest.approx([2.4, 2.465], abs=1e-3)
    assert "on 50% of the zone (Castagna" in predictions(zone)[0]
    assert "circular" in circularity(zone, "rho")
    assert circularity(zone.between(1000, 1040), "vs", "rho") == ""


@pytest.mark.parametrize(
    ("lithology", "shale", "expected"),
    [("sandstone", 0, 2361), ("limestone", 0, 2155), ("dolomite", 0, 2255), ("dolomite", 1, 2211)],
)
def test_greenberg_castagna_at_four_kilometres_a_second(lithology, shale, expected):
    found = rockphysics.greenberg_castagna_vs(np.array(4000.0), shale, lithology)
    assert found == pytest.approx(expected, abs=1)


def test_the_default_zone_is_where_the_curves_overlap():
    well = without(without(blocky(SHALE, SAND), "vs", base=1020), "rho", top=1080)
    assert prepare(well).overlap() == (1020.25, 1079.75)


def test_a_zone_that_cannot_be_studied_says_why():
    prepared = prepare(without(blocky(SHALE), "vs"))
    with pytest.raises(MissingCurvesError, match="needs shear velocity"):
        prepared.require()
    with pytest.raises(StudyError, match="fewer than three"):
        prepared.between(1010, 1010.1).require("vp")


def test_intervals_are_cut_to_the_zone():
    tops = (Top("A", 900), Top("B", 1050), Top("C", 2000))
    spans = zone_of(blocky(SHALE, SAND, tops=tops)).intervals()
    assert spans == [("A", 1000.25, 1050), ("B", 1050, 1099.75)]


def test_the_trend_has_its_stated_width_at_half_height_on_uneven_samples():
    depth = np.append(np.arange(0, 300, 0.1), np.arange(300, 500, 0.7))
    smooth = filters.trend(1.0 * (np.abs(depth - 300) < 1), depth, 50)
    assert np.ptp(depth[smooth > smooth.max() / 2]) == pytest.approx(50, abs=1.5)


@pytest.mark.parametrize("key", ["clastic", "carbonate"])
def test_demo_wells_are_seeded_and_labelled(key):
    well = demo_well(key)
    assert "synthetic" in well.name
    assert np.array_equal(well.vp, _generated.__wrapped__(key).vp)
    assert np.ptp(well.depth) > 400
    assert well.water_saturation.min() < 0.3


def test_a_zone_keeps_its_seismic_time_when_it_is_cut():
    zone = prepare(demo_well("clastic"))
    assert zone.between(1500, 1600).seismic_time is None
    cut = replace(zone, seismic_time=zone.depth / 1250).between(1500, 1600)
    assert cut.seismic_time == pytest.approx(cut.depth / 1250)


def test_a_notebooks_slips_are_refused_by_name():
    with pytest.raises(ValueError, match="read_well"):
        prepare("well.las")
    with pytest.raises(ValueError, match="top must lie above base"):
        prepare(blocky(SHALE)).between(1010, 1005)
