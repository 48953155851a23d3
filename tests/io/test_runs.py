"""Runs are spliced and frames merged, in LAS, workbooks, DLIS and LIS."""

import io

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from elasticcore.io import ReadError, read_well
from tests.io.tape_files import LABEL, dlis_file, lis_file

NAN = np.nan


def las(curves, well="A-1"):
    """`curves` is a list of a heading and its values, with depth first."""
    names, values = zip(*curves, strict=True)
    rows = "".join(" ".join(map(str, row)) + "\n" for row in np.transpose(values).tolist())
    listing = "".join(f"{name} :\n" for name in names)
    return f"~V\nVERS. 2.0 :\n~W\nWELL. {well} :\n~C\n{listing}~A\n{rows}".encode()


def runs(first, second, values=(NAN, NAN, 80, 75, 60), **options):
    curves = [("DEPT.M", np.arange(5) + 1500), (first, [100, 100, 80, NAN, NAN]), (second, values)]
    return read_well(las(curves), **options)


@pytest.mark.parametrize(
    ("first", "second", "scale"),
    [
        ("DT.US/F", "DT.US/F", 1),
        ("DT_1.US/F", "DT_2.US/F", 1),
        ("DT_R1.", "DT_RUN2.", 1),
        ("DT_UPPER.US/F", "DT_LOWER.US/F", 1),
        ("DT.US/F", "DTR2.US/F", 1),
        ("DT1.US/F", "DT2.US/F", 1),
        ("DTCO.US/F", "AC.US/F", 1),
        ("DT.US/F", "DT.US/M", 1 / 0.3048),
        ("DT.US/F", "DT.", 1 / 0.3048),
    ],
)
def test_runs_in_columns_are_spliced(first, second, scale):
    well = runs(first, second, np.array([NAN, NAN, 80, 75, 60]) * scale)
    assert_allclose(well.vp, [3048, 3048, 3810, 4064, 5080])
    assert any("Spliced 2 samples" in notice and "0.0%" in notice for notice in well.notices)


@pytest.mark.parametrize("second", ["DT_PRED.US/F", "DT_OLD.US/F", "DTS.US/F"])
def test_what_is_not_another_run_is_not_spliced(second):
    assert np.isnan(runs("DT.US/F", second).vp[3:]).all()


def test_a_run_that_is_not_spliced_is_named():
    assert "samples in DT_OLD where DT has none" in runs("DT.US/F", "DT_OLD.US/F").notices[0]


def test_an_edited_log_is_not_refilled_from_its_original():
    depth, whole = np.arange(20) + 1500, np.full(20, 100.0)
    edited = np.where(depth == 1510, NAN, whole)
    well = read_well(las([("DEPT.M", depth), ("DTCO.US/F", edited), ("AC.US/F", whole)]))
    assert np.isnan(well.vp[10])


def test_runs_that_disagree_are_left_apart():
    well = runs("DT.US/F", "DT.US/F", [NAN, NAN, 140, 150, 160])
    assert np.isnan(well.vp[3:]).all()
    assert "Did not splice DT (2)" in well.notices[0]


def test_a_chosen_column_is_read_alone():
    assert np.isnan(runs("DT.US/F", "DT.US/F", columns={"vp": "DT (2)"}).vp[:2]).all()


def test_stacked_runs_are_not_interleaved():
    depth = [*np.arange(6), *(np.arange(6) + 3.5)]
    well = read_well(las([("DEPT.M", depth), ("DT.US/F", [100] * 6 + [80] * 6)]))
    assert well.depth.tolist() == [0, 1, 2, 3, 4, 5, 5.5, 6.5, 7.5, 8.5]
    assert well.vp.tolist() == [3048] * 6 + [3810] * 4
    assert "spliced as runs" in well.notices[0]


@settings(max_examples=40)
@given(
    cuts=st.lists(st.integers(5, 55), min_size=1, max_size=3, unique=True),
    overlap=st.integers(0, 4),
    in_feet=st.lists(st.booleans(), min_size=4, max_size=4),
    direction=st.sampled_from([1, -1]),
    as_files=st.booleans(),
)
def test_a_log_cut_into_runs_comes_back_whole(cuts, overlap, in_feet, direction, as_files):
    depth = 1500 + 0.1524 * np.arange(60)
    vp = 3000 + 300 * np.sin(np.arange(60))
    edges, files, columns = [0, *sorted(cuts), 60], b"", []
    for start, end, feet in zip(edges, edges[1:], in_feet, strict=False):
        inside = (np.arange(60) >= start - overlap) & (np.arange(60) < end)
        unit, length = ("F", 0.3048) if feet else ("M", 1)
        index, sonic = depth / length, 1e6 * length / vp
        parts = [(f"DEPT.{unit}", index[inside]), (f"DT.US/{unit}", sonic[inside])]
        files += las([(name, values[::direction]) for name, values in parts])
        columns.append((f"DT.US/{unit}", np.where(inside, sonic, NAN)))
    well = read_well(files if as_files else las([("DEPT.M", depth), *columns]))
    assert_allclose([well.depth, well.vp], [depth, vp])


SONIC = {("TDEP", "m"): 1500 + np.arange(8) / 2, ("DTCO", "us/ft"): 100 + np.arange(8)}
FINE = 1500.1 + np.arange(16) / 5
DENSITY = {("TDEP", "0.1 in"): FINE / 0.00254, ("RHOZ", "g/cm3"): 2 + (FINE - 1500) / 10}
REPEAT = {("TDEP", "m"): [1501, 1501.5], ("DTCO", "us/ft"): [90, 90], ("DTSM", "us/ft"): [200, 200]}
TIMED = {("TIME", "ms"): [1, 2, 3], ("GR", "gAPI"): [50, 60, 70]}


def test_dlis_frames_are_merged_and_can_still_be_read_alone():
    data = LABEL + dlis_file({"R": REPEAT, "T": TIMED}) + dlis_file({"S": SONIC, "D": DENSITY})
    well = read_well(data)
    assert_allclose(304_800 / well.vp, 100 + np.arange(8))
    assert_allclose(well.rho, [NAN, 2.05, 2.1, 2.15, 2.2, 2.25, 2.3, NAN])
    assert_allclose(well.vs, [NAN, NAN, 1524, 1524, NAN, NAN, NAN, NAN])
    assert_allclose(well.bit_size, 0.2159)
    assert (well.name, well.uwi, well.gamma_ray) == ("A-1", "100/01", None)
    assert "Merged Frame D, Frame R into Frame S" in well.notices[0]
    assert well.reading.sheets == ("Frame R", "Frame T", "Frame S", "Frame D", well.reading.sheet)
    assert read_well(data, sheet="Frame R").depth.tolist() == [1501, 1501.5]


def test_merging_never_interpolates_across_a_null_or_a_gap():
    sonic = las([("DEPT.M", np.arange(10) + 0.5), ("DT.US/F", np.full(10, 100))])
    density = [("DEPT.M", [0, 1, 2, 3, 4, 8, 9]), ("RHOB.G/C3", [2, 2, 0, 2, 2, 2, 2])]
    well = read_well(sonic + las(density))
    assert np.flatnonzero(np.isfinite(well.rho)).tolist() == [0, 3, 8]
    assert read_well(sonic + las(density), sheet=well.reading.sheet).notices == well.notices


def test_sheets_named_as_runs_are_spliced():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, top in (("Run 1", 1500), ("Run 2", 1502)):
        sheet = book.create_sheet(name)
        for row in (["MD (m)", "Vp", "Formation"], [top, top * 2, name], [top + 1, 3100, name]):
            sheet.append(row)
    book.save(file)
    assert read_well(file.getvalue()).vp.tolist() == [3000, 3100, 3004, 3100]


WHOLE = dlis_file({"S": SONIC})


@pytest.mark.parametrize(
    ("data", "rows", "notice"),
    [
        (LABEL + WHOLE + bytes(512), 8, "padded"),
        (LABEL + WHOLE[:-5], 7, "cut off"),
        (WHOLE, 8, "no storage label"),
    ],
    ids=["padded", "cut", "unlabelled"],
)
def test_the_sound_part_of_a_dlis_file_is_read(data, rows, notice):
    well = read_well(data)
    assert well.depth.size == rows
    assert notice in well.notices[0]


LIS = {("DT", "US/F"): [100, 80, -1], ("RHOB", "G/C3"): [2.25, 2.5, 2.75]}


@pytest.mark.parametrize("tape_marks", [False, True])
def test_lis(tape_marks):
    well = read_well(lis_file(600_000, 6, LIS, tape_marks=tape_marks))
    assert_allclose(well.depth, [1523.6952, 1523.8476, 1524])
    assert_allclose([well.vp, well.rho], [[NAN, 3810, 3048], [2.75, 2.5, 2.25]])
    assert (well.name, well.notices) == ("A-1", ("Found no S velocity log.",))


def test_a_lis_file_cut_before_its_data_is_refused():
    with pytest.raises(ReadError, match="LIS file is damaged"):
        read_well(lis_file(600_000, 6, LIS)[:100])
