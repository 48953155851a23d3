"""Wells that earlier releases wrote open whole.

`samples/v1` holds `WELLS` as release 0.1.0 wrote them. Never write those files again: for a new
version of the format, add a folder.
"""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from elasticcore import Top, Well, io

SAMPLES = Path(__file__).parent / "samples"
CURVES = ["depth", "vp", "vs", "rho", "tvd", "gamma_ray", "porosity", "shale_volume"]
CURVES += ["water_saturation", "vs_predicted", "rho_predicted"]
ROW = np.arange(60)


def curve(upper, lower, step, gap=()):
    """Two rocks with a ripple, in arithmetic that is exact on every machine."""
    values = np.where(ROW < 30, upper, lower) + step * (ROW * 7 % 11)
    return np.where(np.isin(ROW, gap), np.nan, values)


WELLS = {
    "full": Well(
        name='=SMITH #1: Ø 50%, "A"; ~B',
        depth=1500 + ROW / 2,
        vp=curve(3000, 3300, 10 / 3, gap=[4]),
        vs=curve(1400, 1950, 7.25, gap=[0, 1]),
        rho=curve(2.4, 2.2, 1 / 256, gap=range(50, 58)),
        tvd=1400 + ROW * 0.375,
        gamma_ray=curve(110, 35, 1.5, gap=[59]),
        porosity=curve(0.0625, 0.25, 1 / 512),
        shale_volume=curve(0.75, 0.0625, 1 / 128),
        water_saturation=curve(1, 0.25, 0),
        vs_predicted=(ROW > 9) & (ROW < 15),
        rho_predicted=(ROW > 39) & (ROW < 43),
        tops=(Top("Above the logs", 1200.25), Top("=Top: gas #2", 1515), Top('Å, "b"; 5%', 1525)),
    ),
    "sparse": Well(
        name="007",
        depth=np.array([10, 10.1524, 11, 14.5]),
        vp=np.array([1600, np.nan, 1712.5, 1800]),
        vs=np.full(4, np.nan),
        rho=np.full(4, np.nan),
    ),
    "more_tops_than_rows": Well(
        depth=np.array([2000, 2001.0]),
        vp=np.array([4000, 4100.0]),
        vs=np.array([2100, 2200.0]),
        rho=np.array([2.5, 2.55]),
        tops=tuple(Top(f"Unit {number}", 1990.0 + number) for number in range(12)),
    ),
}


@pytest.mark.parametrize("kind", ["csv", "las"])
@pytest.mark.parametrize("name", WELLS)
def test_a_version_1_file_opens_whole(name, kind):
    read, written = io.read_well(SAMPLES / "v1" / f"{name}.{kind}"), WELLS[name]
    assert (read.name, read.tops) == (written.name, written.tops)
    for field in CURVES:
        assert_array_equal(getattr(read, field), getattr(written, field), err_msg=field)
    assert not any(choice.doubtful for choice in read.reading.curves.values())
