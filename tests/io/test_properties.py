"""Wells survive any dialect and our own writers, and no bytes raise anything but `ReadError`."""

import csv
import io
from contextlib import suppress
from dataclasses import fields, replace

import lasio
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from elasticcore import Medium
from elasticcore._well import Top, Well
from elasticcore.io import ReadError, read_tops, read_well, write_csv, write_las


def random_well(seed, rows=12):
    random = np.random.default_rng(seed)
    depth = random.uniform(0, 4000) + np.cumsum(random.uniform(0.1, 2, rows))
    vp = random.uniform(1600, 5500) * random.uniform(0.9, 1.1, rows)
    vs = np.where(np.arange(rows) % 5 == 3, np.nan, vp / random.uniform(1.5, 4, rows))
    return Well(depth=depth, vp=vp, vs=vs, rho=random.uniform(1.8, 2.8, rows))


def full_well(seed, name="A-1", tops=("Sand",)):
    well, random = random_well(seed), np.random.default_rng(seed)
    return replace(
        well,
        name=name,
        tvd=0.7 * well.depth - 30,
        gamma_ray=random.uniform(10, 150, 12),
        porosity=random.uniform(0, 0.4, 12),
        shale_volume=random.uniform(0, 1, 12),
        water_saturation=np.ones(12),
        caliper=random.uniform(0.2, 0.4, 12),
        bit_size=np.full(12, 0.2159),
        density_correction=random.normal(0, 0.03, 12),
        vs_predicted=random.random(12) < 0.5,
        rho_predicted=np.zeros(12, dtype=bool),
        tops=tuple(Top(top, 100 * n + 1 / 3) for n, top in enumerate(tops)),
    )


SONIC = {"m/s": (1, 1), "km/s": (1e-3, 1), "ft/s": (1 / 0.3048, 1), "us/ft": (304_800, -1)}
SONIC |= {"µs/m": (1e6, -1)}


@settings(max_examples=120)
@given(
    seed=st.integers(0, 999),
    marks=st.sampled_from([",.", ";,", ";.", "\t.", "\t,", " .", " ,", "|.", ",,"]),
    grouped=st.booleans(),
    sonic=st.sampled_from(list(SONIC)),
    field_units=st.booleans(),
    units_row=st.booleans(),
    null=st.sampled_from(["-999.25", "-9999", "NaN", "#N/A"]),
    order=st.permutations(range(4)),
    direction=st.sampled_from([1, -1]),
    title=st.sampled_from(["", "Well logs, run 2\n\n", "# exported 2020-01-02\n"]),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_any_dialect_reads_back(
    seed,
    marks,
    grouped,
    sonic,
    field_units,
    units_row,
    null,
    order,
    direction,
    title,
    ending,
    encoding,
):
    well, (scale, power) = random_well(seed), SONIC[sonic]
    columns = [
        ("MD", *(("ft", well.depth / 0.3048) if field_units else ("m", well.depth))),
        ("Vp" if power > 0 else "DT", sonic, scale * well.vp**power),
        ("Vs" if power > 0 else "DTS", sonic, scale * well.vs**power),
        ("RHOB", *(("g/cm³", well.rho) if field_units else ("kg/m³", well.rho * 1000))),
    ]
    names, units, values = zip(*(columns[n] for n in order), strict=True)
    signs = str.maketrans(",.", ".," if marks[1] == "," else ",.")
    rows = [names, units] if units_row else [map("{}({})".format, names, units)]
    for row in np.transpose(values)[::direction]:
        spelled = [format(value, ",.6f" if grouped else ".6f").translate(signs) for value in row]
        rows.append([null if cell == "nan" else cell for cell in spelled])
    text = io.StringIO()
    csv.writer(text, delimiter=marks[0], lineterminator="\n").writerows(rows)
    read = read_well((title + text.getvalue()).replace("\n", ending).encode(encoding))
    for curve in ("depth", "vp", "vs", "rho"):
        assert_allclose(getattr(read, curve), getattr(well, curve), rtol=1e-5)


NAMES = st.text("AZ az09=+-@#%~:.,;|\"'/øρ井", min_size=1, max_size=12).map(
    lambda text: " ".join(f"{text}x".split())
)


@pytest.mark.parametrize("write", [write_csv, write_las])
@settings(max_examples=40)
@given(seed=st.integers(0, 999), name=NAMES, tops=st.lists(NAMES, max_size=15))
def test_a_written_well_loads_back_unchanged(write, seed, name, tops):
    well = full_well(seed, name, tops)
    read = read_well(write(well))
    assert (read.name, read.tops) == (name, well.tops)
    for field in fields(Well):
        if isinstance(expected := getattr(well, field.name), np.ndarray):
            assert_array_equal(getattr(read, field.name), expected, strict=True)


def test_names_are_inert():
    well = full_well(0, "=1+1\n~A", ["@SUM(A1)", "x,=2"])
    cells = [cell for row in csv.reader(io.StringIO(write_csv(well).decode())) for cell in row]
    assert not any(cell.startswith(("=", "@")) for cell in cells)
    assert write_las(well).count(b"\n~A") == 1
    assert read_well(write_las(well)).name == "=1+1 ~A"


@settings(max_examples=25)
@given(name=NAMES, tiny=st.floats(1e-30, 1e-4))
def test_written_las_keeps_to_the_standard_and_lasio_reads_it(name, tiny, tmp_path_factory):
    well = replace(full_well(0, name), uwi="042-501", porosity=np.full(12, tiny))
    data, path = write_las(well), tmp_path_factory.getbasetemp() / "written.las"
    assert data.count(b"\r\n") == data.count(b"\n") == data.count(b"\r")
    assert set(data.partition(b"~ASCII")[2]) <= set(b"0123456789.- \r\n")
    assert data.isascii() == name.isascii()
    path.write_bytes(data)
    other, read = lasio.read(path), read_well(data)
    assert (other.well["WELL"].value, other.well["UWI"].value) == (name, "042-501")
    assert_allclose([other["DEPT"], other["VS"]], [well.depth, well.vs])
    assert (read.uwi, read.porosity[0]) == ("042-501", tiny)


def read_or_refuse(data):
    with suppress(ReadError):
        well = read_well(data)
        assert Medium(well.vp, well.vs, well.rho).shape == well.depth.shape
    with suppress(ReadError):
        assert all(np.isfinite(top.depth) for top in read_tops(data).tops)


PIECES = [*',;\t "#~.:-%\n\n\n', "~A\n", "~C\n", "~Tops\n", "depth", "vp", "tvd", "well", "top"]
PIECES += ["1", "0", "2500", "1e308", "1e-320", "-999.25", "nan", "1,234", "(m)", "\x01", "µ"]
SOUP = st.lists(st.sampled_from(PIECES), max_size=30).map(lambda parts: "".join(parts).encode())


@settings(max_examples=120)
@given(st.binary(max_size=200) | SOUP)
def test_arbitrary_bytes(data):
    read_or_refuse(data)


@settings(max_examples=120)
@given(
    write=st.sampled_from([write_csv, write_las]),
    edits=st.lists(st.tuples(st.floats(0, 1), st.integers(0, 300), SOUP), min_size=1, max_size=3),
)
def test_damaged_files(write, edits):
    data = write(full_well(0))
    for place, lost, added in edits:
        at = int(place * len(data))
        data = data[:at] + added + data[at + lost :]
    read_or_refuse(data)
