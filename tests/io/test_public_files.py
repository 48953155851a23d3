"""Real files, against the counts and medians recorded beside them."""

import json

import lasio
import numpy as np
import pytest
from numpy.testing import assert_array_equal

from elasticcore.io import ReadError, ReadQuestion, read_tops, read_well, write_csv, write_las

TO_CORE = {
    "m": 1,
    "ft": 0.3048,
    "0.1 in": 0.00254,
    "m/s": 1,
    "km/s": 1000,
    "g/cc": 1,
    "kg/m3": 1e-3,
}
SLOWNESS = {"us/ft": 304_800, "us/m": 1e6}
FIELDS = {"depth": "depth", "p": "vp", "s": "vs", "density": "rho"}


def every_well(path):
    try:
        return [read_well(path)]
    except ReadQuestion as question:
        if question.topic == "step":
            return [read_well(path, step=0.1524)]
        return [read_well(path, well=name) for name in question.choices]


def test_wells_match_what_is_expected(public_data):
    for name, facts in json.loads((public_data / "wells/expected.json").read_text()).items():
        wells = every_well(public_data / "wells" / name)
        assert sum(well.depth.size for well in wells) == facts["rows"], name
        assert not facts["wells"] or [well.name for well in wells] == list(facts["wells"])
        for key, curve in facts["curves"].items():
            choice = wells[0].reading.curves.get(FIELDS[key])
            if curve is None:
                assert choice is None, (name, key)
                continue
            assert choice.column.upper().partition("(")[0] == curve["column"].upper()
            values = np.concatenate([getattr(well, FIELDS[key]) for well in wells])
            unit, median = curve["unit"], curve["median"]
            core = SLOWNESS[unit] / median if unit in SLOWNESS else TO_CORE[unit] * median
            assert np.nanmedian(values) == pytest.approx(core, rel=1e-3), (name, key)
            assert 0.995 <= np.isfinite(values).sum() / curve["valid"] <= 1, (name, key)


@pytest.mark.parametrize("write", [write_csv, write_las])
@pytest.mark.parametrize(
    "name", ["force2020_16_2-11a.las", "force2020_15_9-15_noshear.csv", "iodp_u1517a_velocity.csv"]
)
def test_real_wells_load_back(public_data, name, write):
    well = read_well(public_data / "wells" / name)
    read = read_well(write(well))
    assert (read.name, read.tops) == (well.name, well.tops)
    for curve in ("depth", "vp", "vs", "rho", "tvd", "gamma_ray"):
        assert_array_equal(getattr(read, curve), getattr(well, curve))


@pytest.mark.parametrize(
    ("name", "well", "count", "first"),
    [
        ("force2020_16_2-11a.csv", None, 17, 797),
        ("force2020_25_11-24.csv", None, 17, 723),
        ("penobscot_l-30_tops.txt", None, 9, 867.156),
        ("volve_15_9-19sr_tops_no_header.csv", None, 23, 846),
        ("volve_well_picks.csv", "NO 15/9-11", 11, 113),
    ],
)
def test_tops_files(public_data, name, well, count, first):
    tops = read_tops(public_data / "tops" / name, well=well).tops
    assert (len(tops), tops[0].depth) == (count, first)


def test_las_samples_agree_with_lasio_or_name_the_cause(public_data):
    compared = 0
    for path in sorted((public_data / "las_format").glob("*.las")):
        try:
            well = read_well(path)
        except ReadError as error:
            assert "P, S or density log" in str(error) or "no data section" in str(error), path.name
            continue
        if "3.0" in path.name or "encodings" in path.name or "null_policy" in path.name:
            assert set(well.rho[np.isfinite(well.rho)].round(6)) <= {2.55}, path.name
            continue
        other = lasio.read(path)
        for field, choice in well.reading.curves.items():
            if field in ("vp", "rho"):
                theirs = other[choice.column.upper()][np.argsort(other.index)]
                scale = {"µs/m": 1e6, "µs/ft": 304_800}.get(choice.unit)
                core = scale / theirs if scale else theirs / 1000
                ours = getattr(well, field)
                assert ours[np.isfinite(ours)] == pytest.approx(core[np.isfinite(ours)]), path.name
                compared += 1
    assert compared > 25
