"""Times and changes in the synthetics' tables, on two layers whose Vp/Vs differ."""

from dataclasses import replace

import numpy as np
import pytest

from elasticcore import Top
from elasticcore._studies.registration.squeezing import study_registration
from elasticcore._studies.synthetics.gathers import show_gathers, window_axis
from elasticcore.logs import Target
from elasticcore.synthetics import _model as model
from tests.uneven import as_logged
from tests.wells import blocky, recorded, without

SHALE, SAND = (3000, 1200, 2.4), (3500, 2000, 2.245)
WELL = replace(blocky((150, *SHALE), (140, *SAND)), tops=(Top("Sand", 1150),))
WINDOW = (1030, 1220)


@pytest.fixture(scope="module")
def synthetic():
    return recorded(as_logged(WELL))


def test_the_gathers_tables_give_each_depth_its_times(synthetic):
    study = show_gathers(synthetic, window_axis(synthetic.timed, "own", WINDOW), Target(1150, 1200))
    assert study.tops_table().iloc[0, 1:].tolist() == pytest.approx([1150, 100, 175])
    table, columns = study.table(), ["Own time (ms)", "PP time (ms)", "Measured depth (m)"]
    ps = table.loc[table["Mode"] == "PS", columns].to_numpy()
    assert ps[[0, -1]] == pytest.approx(np.array([[35, 20, 1030], [230, 140, 1220]]))


def test_a_gap_is_placed_in_pp_time():
    timed = model.timed_zone(as_logged(without(WELL, "rho", top=1030, base=1060)))
    assert np.ravel(timed.gaps()) == pytest.approx([0.02, 0.04])


def test_a_wrong_ratio_moves_ps_events_by_its_share_of_the_shear_leg(synthetic):
    """With Vp/Vs taken as 2.75 for 2.5, 175 ms of PS time is put at 175 × 2/3.75 ms of PP."""
    study = study_registration(
        synthetic, window_axis(synthetic.timed, "pp", WINDOW), Target(1150, 1200), 0.1, 1000
    )
    assert study.table().iloc[1, 1:].tolist() == pytest.approx([1150, 100, 175, 350 / 3.75 - 100])
    assert study.tolerance == pytest.approx(1000 / 30 / 4)
