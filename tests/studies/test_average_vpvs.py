from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from elasticcore import Survey, Top
from elasticcore._errors import StudyError
from elasticcore._studies.average_vpvs import isochrons, layers, picks
from tests.wells import blocky, zone_of

HOST = (150, 3000, 1500, 2.4)
TOPS = (Top("Cap", 1000), Top("Sand", 1150), Top("Base", 1180))


@pytest.mark.parametrize(
    ("preset", "before", "after"),
    [
        ("five", 1.7794, 1.7245),
        ("lousana", 1.9934, 1.9384),
        ("blackfoot", 1.8075, 1.7546),
        ("blackfoot_earlier", 1.8013, 1.7479),
    ],
)
def test_the_papers_models(preset, before, after):
    study = layers.study_layers(layers.PRESETS[preset][1])
    assert (study.before, study.after) == pytest.approx((before, after), abs=5e-5)


def test_the_least_thickness_takes_a_quarter_of_the_time_for_a_change_of_a_fifth():
    others = 30 * (1 / 2300 + 1 / 3000 + 1 / 4500 + 1 / 3750)
    study = layers.study_layers(layers.PRESETS["five"][1])
    assert study.least_thickness == pytest.approx(3500 * others / 3)


def test_the_surveys_picks_give_a_stack_the_limit_of_its_own_time():
    """Beside host rock, the least thickness is that whose PS time changes by the errors added."""
    model = layers.LayerModel((("Host", 120, 3000, 1500), ("Sand", 30, 3000, 1500)), 1, 3000, 1.6)
    study = layers.study_layers(model, Survey())
    assert study.pick_limit == pytest.approx(0.05)
    assert study.least_thickness * (2 - 1.6) / 3000 == pytest.approx(0.0025)


def test_a_change_below_the_pick_limit_is_never_detectable():
    study = layers.study_layers(replace(layers.PRESETS["five"][1], new_ratio=1.86))
    assert study.least_thickness is None
    assert study.answer().sentence.startswith("Picking error hides")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "empty"),
        ([("A", 10, 3000, 1500), ("B", None, 3000, 1500)], "Row 2"),
        ([("A", -1, 3000, 1500)], "Row 1"),
        ([("A", 10, 1500, 3000)], "Vp must be above"),
    ],
)
def test_a_faulty_layer_table_is_explained(rows, message):
    with pytest.raises(StudyError, match=message):
        layers.layers_from_table(pd.DataFrame(rows, columns=layers.COLUMNS))


def test_millisecond_errors_over_a_hundred_give_the_papers_limit():
    assert picks.study_picks(100, 150, 1, 1).worst == pytest.approx(0.05)


def test_isochrons_on_a_three_layer_well():
    times = isochrons.well_times(
        zone_of(blocky(HOST, (30, 3000, 1875, 2.2), HOST, tops=TOPS), backus=0)
    )
    table = times.table().set_index("Interval")
    assert table.loc["Sand"].iloc[2:].tolist() == pytest.approx([30, 20, 26, 32, 1.6])
    assert table.loc["Whole zone", "PP time (ms)"] == pytest.approx(220)

    assert np.nanmin(isochrons.sliding_ratio(times, 80)) == pytest.approx(1.9)
    assert layers.study_layers(isochrons.layers_from_tops(times)).before == pytest.approx(432 / 220)
