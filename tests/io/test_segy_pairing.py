"""PP and PS gathers are paired by position, however each file numbers and sorts them."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from elasticcore import seismic
from tests.io.segy_files import CDP, CROSSLINE, INLINE, random_gathers

#: Numbers for the gathers of a 2 × 3 grid. A reversal would not do: it is its own inverse.
ALONG_INLINES, ALONG_CROSSLINES, SCATTERED = range(6), [0, 2, 4, 1, 3, 5], [3, 0, 5, 1, 2, 4]


@pytest.mark.parametrize("shuffled", [False, True])
@pytest.mark.parametrize("numbers", [ALONG_INLINES, ALONG_CROSSLINES, SCATTERED])
@pytest.mark.parametrize("on_grid", ["pp", "ps"])
def test_each_ps_gather_joins_the_pp_gather_at_its_place(tmp_path, on_grid, numbers, shuffled):
    """One file has inlines and crosslines, and the other has only the CDP numbers."""
    files = {"pp": random_gathers(seed=1), "ps": random_gathers(angles=[7, 21, 33], seed=2)}
    for mode, traces in files.items():
        inline, crossline = np.divmod(traces.gather, 3)
        words = {CDP: 101 + np.array(numbers)[traces.gather]}
        if mode == on_grid:
            words |= {INLINE: 10 + inline, CROSSLINE: 20 + crossline}
        numbered = traces.with_words(words)
        (numbered.shuffled() if shuffled else numbered).write(tmp_path / f"{mode}.sgy")

    dataset, (pp, ps) = seismic.read(tmp_path / "pp.sgy", tmp_path / "ps.sgy"), files.values()
    assert len(dataset) == 6
    for index in range(6):
        first, partner = (dataset.gather(index, mode)[1][0] for mode in ("pp", "ps"))
        (gather,) = pp.gather[pp.values[:, 0] == first[0]]
        assert_array_equal(np.sort(partner), np.sort(ps.values[ps.gather == gather, 0]))


def test_a_datasets_time_is_in_seconds(tmp_path):
    dataset = seismic.read(random_gathers().write(tmp_path / "pp.sgy", interval=4))
    assert dataset.time == pytest.approx(0.004 * np.arange(30))
