"""The numbers in the tables of the layer model, the pick calculator and the well's summary."""

import numpy as np
import pytest

from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs import layers, picks
from elasticcore._studies.well.summary import coverage_table
from tests.wells import blocky, without, zone_of

MODEL = layers.LayerModel((("A", 30, 2000, 800), ("B", 20, 4000, 2000)), 1, 4000, 1.6)


def test_the_layer_table_holds_two_way_times():
    table = layers.study_layers(MODEL).table()
    assert list(table["Vp/Vs"]) == pytest.approx([2.5, 2])
    assert list(table["PP time (ms)"]) == pytest.approx([30, 10])
    assert list(table["PS time (ms)"]) == pytest.approx([15 + 37.5, 5 + 10])
    assert list(table["Share of P time (%)"]) == pytest.approx([75, 25])


def test_the_sweep_weights_each_ratio_by_its_p_time():
    study = layers.study_layers(MODEL)
    time, ratio = np.meshgrid(study.thicknesses / 4, study.ratios)
    assert study.bounds == pytest.approx((2, 2.5))
    assert study.averages == pytest.approx((37.5 + time * ratio) / (15 + time))
    assert study.changes == pytest.approx(time * (ratio - 2) / (15 + time))


def test_pick_errors_fall_with_the_isochrons_length():
    """Vp/Vs = 2 × 120/80 − 1 moves by 3/80 for each ms of PP, and by 2/80 for each ms of PS."""
    study = picks.study_picks(80, 120, 1, 2)
    assert (study.ratio, study.error, study.worst) == pytest.approx((2, 5 / 80, 7 / 80))
    assert study.errors == pytest.approx(5 / study.lengths)
    assert study.worst_errors == pytest.approx(7 / study.lengths)


def test_isochrons_that_need_a_negative_bulk_modulus_are_refused():
    assert picks.study_picks(100, 108, 1, 1).ratio == pytest.approx(1.16)
    with pytest.raises(StudyError):
        picks.study_picks(100, 107.5, 1, 1)


def test_coverage_tells_measured_from_bridged_from_predicted():
    well = without(blocky((100, 3000, 1500, 2.4)), "vs", "rho", top=1010, base=1011)
    well = without(well, "vs", "rho", top=1050, base=1070)
    table = coverage_table(well, zone_of(well, predict_density=True))
    assert table.iloc[1, 1:6].tolist() == pytest.approx([79, 1, 0, 1, 20])
    assert table.iloc[2, 1:6].tolist() == pytest.approx([79, 1, 20, 0, 0])
