"""Seeded properties of the readers of checkshots, wavelets, velocities and projects."""

import json
import zipfile
from io import BytesIO

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elasticcore._field import saving
from elasticcore.io import ReadError, read_deviation, read_time_depth
from elasticcore.io._project.archive import read_project, write_project
from elasticcore.io._project.contents import Project, Shelf, Upload
from elasticcore.io._tables.limits import LIMITS
from elasticcore.io._ties.horizon import read_time_horizon
from elasticcore.io._ties.wavelet import read_wavelets
from elasticcore.io._velocities import read_velocity_table

GAPS = st.sampled_from([",", ";", "\t"])
SEEDS = st.integers(0, 2**16)
FEW = settings(max_examples=30)


def table(gap, headings, *columns):
    rows = [[f"{value:.9g}" for value in row] for row in zip(*columns, strict=True)]
    return "".join(gap.join(row) + "\n" for row in [headings, *rows]).encode()


@FEW
@given(SEEDS, GAPS, st.sampled_from(["m", "ft"]), st.sampled_from(["s", "ms"]), st.booleans())
def test_checkshots_come_back_in_any_unit_and_order(seed, gap, length, clock, one_way):
    random = np.random.default_rng(seed)
    steps = random.uniform(50, 400, random.integers(3, 20))
    depth, time = np.cumsum(steps), np.cumsum(2 * steps / random.uniform(1600, 5000, steps.size))
    headings = [f"MD ({length})", f"{'OWT' if one_way else 'TWT'} ({clock})"]
    written = depth / {"m": 1, "ft": 0.3048}[length], time * {"s": 1, "ms": 1000}[clock]
    order = random.permutation(steps.size)
    data = table(gap, headings, written[0][order], written[1][order] / (2 if one_way else 1))
    read = read_time_depth(data)
    assert read.md == pytest.approx(depth)
    assert read.time == pytest.approx(time)


@FEW
@given(SEEDS, GAPS, st.sampled_from([0.5, 1, 2, 4, 8]), st.sampled_from([1, 0.001]))
def test_wavelets_come_back_in_any_unit(seed, gap, step, scale):
    random = np.random.default_rng(seed)
    times = step * np.arange(-random.integers(3, 40), random.integers(4, 40))
    values = random.normal(size=(random.integers(1, 4), times.size))
    headings = ["time", *(f"stack {n}" for n in range(len(values)))]
    read = read_wavelets(table(gap, headings, scale * times, *values))
    assert (read.interval, read.start) == pytest.approx((step / 1000, times[0] / 1000))
    assert read.values == pytest.approx(values.T)


@FEW
@given(SEEDS, GAPS, st.sampled_from([("m/s", 1), ("km/s", 1000), ("ft/s", 0.3048)]))
def test_velocity_functions_come_back_in_any_unit_and_order(seed, gap, unit):
    random = np.random.default_rng(seed)
    shape = random.integers(2, 5), random.integers(2, 8)
    times = random.uniform(100, 600, shape).cumsum(axis=1)
    speeds = 1500 + random.uniform(0, 300, shape).cumsum(axis=1)
    places, order = np.repeat(10 * np.arange(shape[0]), shape[1]), random.permutation(times.size)
    columns = [column.ravel()[order] for column in (places, times, speeds / unit[1])]
    read = read_velocity_table(table(gap, ["CDP", "Time (ms)", f"Vrms ({unit[0]})"], *columns))
    assert np.array([each.times for each in read.functions]) == pytest.approx(times)
    assert np.array([each.velocities for each in read.functions]) == pytest.approx(speeds)
    assert read.places["cdp"].ravel().tolist() == sorted(set(places))


def checkshot_numbers(data):
    read = read_time_depth(data)
    assert (np.diff(read.time) > 0).all()
    return [read.time, *(each for each in (read.md, read.tvd, read.tvdss) if each is not None)]


def wavelet_numbers(data):
    read = read_wavelets(data)
    assert read.start < 0 < read.interval
    return [read.values, read.start]


def velocity_numbers(data):
    functions = read_velocity_table(data).functions
    assert all((np.diff(each.times) > 0).all() for each in functions)
    return [values for each in functions for values in (each.times, each.velocities)]


SOUND = [
    (checkshot_numbers, b"MD (m),TVD (m),TWT (ms)\n500,500,520\n1500,1450,1300\n2500,2300,1900\n"),
    (wavelet_numbers, b"time_ms,amplitude\n-8,-0.2\n-4,0.4\n0,1\n4,0.3\n8,-0.3\n12,0\n"),
    (wavelet_numbers, b"~SR 4\n~TZ 3\n-0.2\n0.4\n1\n0.3\n-0.3\n0\n"),
    (velocity_numbers, b"CDP,time_ms,vrms_m_s\n1,0,1500\n1,900,2100\n9,0,1500\n9,800,2000\n"),
    (velocity_numbers, b"HANDVEL 10\n0 1500 900 2100\nHANDVEL 20\n0 1500 800 2000\n"),
]
PIECES = [*',;\t #.-"\n\n', "", "0", "9" * 400, "1e308", "1e999", "-1e999", "nan", "-999.25", "é"]


@pytest.mark.parametrize(("numbers", "data"), SOUND)
@settings(max_examples=60)
@given(
    st.lists(st.tuples(st.integers(0, 70), st.integers(0, 9), st.sampled_from(PIECES)), max_size=3)
)
def test_a_damaged_file_gives_finite_numbers_or_a_refusal(numbers, data, damage):
    numbers(data)
    for start, length, put in damage:
        data = data[:start] + put.encode() + data[start + length :]
    try:
        found = numbers(data)
    except ReadError:
        return
    assert all(np.isfinite(values).all() for values in found)


@pytest.mark.parametrize("limit", ["bytes", "rows"])
@pytest.mark.parametrize(
    ("read", "data"),
    [
        *SOUND,
        (read_deviation, b"MD (m),Inc,Azi\n0,0,0\n500,5,10\n900,9,10\n1500,20,10\n"),
        (read_time_horizon, b"Inline,Xline,TWT\n1,1,900\n1,2,901\n2,1,902\n2,2,903\n"),
    ],
)
def test_the_stated_limits_hold_for_every_kind_of_table(monkeypatch, limit, read, data):
    read(data)
    monkeypatch.setitem(LIMITS, limit, 2)
    with pytest.raises(ReadError, match="the limit is 2"):
        read(data)


WORDS = st.text(max_size=12)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(-1e300, 1e300) | WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=4,
)
UPLOADS = st.builds(Upload, WORDS, st.binary(max_size=20), st.dictionaries(WORDS, JSON, max_size=1))


@FEW
@given(*(st.dictionaries(WORDS, each, max_size=2) for each in (WORDS, UPLOADS, JSON)))
def test_any_names_and_values_come_back_from_a_project(choices, files, values):
    data = write_project(Project(wells={"a": Shelf(choices, files, values)}), "a test")
    read = read_project(data).wells["a"]
    assert (read.settings, read.values) == (choices, values)
    assert {role: (f.file_name, f.data, f.options) for role, f in read.files.items()} == {
        role: (f.file_name, f.data, f.options) for role, f in files.items()
    }
    for path in zipfile.ZipFile(BytesIO(data)).namelist():
        assert not {"", ".."} & set(path.replace("\\", "/").split("/"))


LOG = b"DEPTH (m),VP (m/s),RHOB\n" + b"".join(b"%d,%d,2.3\n" % (n, 2500 + n) for n in range(30))
PLACES = ["version", "settings", "files", "values", "wells", "wells 0", "wells 0 id"]
PLACES += [f"wells 0 values {name}" for name in ("name", "tops", "acknowledged")]
PLACES += [f"wells 0 files log {part}" for part in ("name", "path", "options")]
PLACES += [f"wells 0 files log options {name}" for name in ("well", "columns", "units", "step")]


@settings(max_examples=120)
@given(st.sampled_from(PLACES), JSON)
def test_a_manifest_edited_by_hand_opens_or_is_refused(place, value):
    project = Project(wells={"a": Shelf(files={"log": Upload("a.csv", LOG)})})
    sound, edited = zipfile.ZipFile(BytesIO(write_project(project, "a test"))), BytesIO()
    part = manifest = json.loads(sound.read("manifest.json"))
    *steps, last = [int(step) if step.isdigit() else step for step in place.split()]
    for step in steps:
        part = part[step]
    part[last] = value
    with zipfile.ZipFile(edited, "w") as archive:
        archive.writestr("manifest.json", json.dumps(manifest))
        archive.writestr("files/1/a.csv", LOG)
    try:
        opened = saving.reopened(edited.getvalue())
    except ReadError:
        return
    for well in opened.wells():
        assert isinstance(well.name, str)
        assert all(isinstance(notice, str) for notice in well.unread_notices())
