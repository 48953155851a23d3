"""LAS, workbooks and DLIS."""

import io
import tempfile
import zipfile

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from elasticcore.io import ReadError, ReadQuestion, read_tops, read_well
from elasticcore.io._tables import dlis, limits

ROWS = "1500 100 2.3\n1501 -999.25 2.4\n1502 80 2.5\n"


def las(rows=ROWS, version="VERS. 2.0 :\nWRAP. NO :", well="WELL. A-1 : WELL", depth="DEPT.M"):
    header = f"# note\n~V\n{version}\n~W\nSTRT.M 1500 :\nNULL. -1 :\n{well}\n"
    return f"{header}~C\n{depth} :\nDT.US/F : Sonic\nRHOB.G/C3 :\n~A\n{rows}".encode()


WRAPPED = "VERS. 2.0 :\nWRAP. YES :"
SAME = {
    "plain": las(),
    "declared null": las(ROWS.replace("-999.25", "-1")),
    "version 1.2": las(version="VERS. 1.2 :", well="WELL. WELL : A-1"),
    "undeclared commas": las(ROWS.replace(" ", ",")),
    "declared commas": las(ROWS.replace(" ", ", ").replace("-999.25", ""), "DLM. COMMA :"),
    "decimal commas": las(ROWS.replace(".", ",")),
    "wrapped": las("1500\n100 2.3\n1501\n-999.25 2.4\n1502\n80 2.5\n", WRAPPED),
    "one value a line": las(ROWS.replace(" ", "\n")),
    "wrongly called wrapped": las(version=WRAPPED),
    "run on": las(ROWS.replace(" -", "-")),
    "names above the data": las("DEPT DT RHOB\n# units\n" + ROWS),
    "unit only in STRT": las(depth="DEPT."),
    "unit after a space": las(depth="DEPT. M").replace(b"STRT.M", b"STRT."),
    "index by another name": las(depth="INDEX.M"),
}


@pytest.mark.parametrize("name", SAME)
def test_las_forms(name):
    well = read_well(SAME[name])
    assert_array_equal(
        [well.depth, well.vp, well.rho], [[1500, 1501, 1502], [3048, np.nan, 3810], [2.3, 2.4, 2.5]]
    )
    assert (well.name, well.notices) == ("A-1", ("Found no S velocity log.",))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (las(""), "no data"),
        (las().partition(b"~A")[0], "no data section"),
        (las("1500 100\n1501 90\n1502 80\n"), "header has 3 columns"),
        (las(ROWS.replace("\n", " 7\n")), "header has 3 columns"),
        (las("1500\n100\n1501\n90 2.4\n1502\n80 2.5\n1503\n80 2.5\n", WRAPPED), "records of 3"),
        (las(depth="TIME.S"), "may be time"),
    ],
    ids=range(6),
)
def test_las_faults_are_named(data, cause):
    with pytest.raises(ReadError, match=cause):
        read_well(data)


def test_las_units_that_disagree_are_reported():
    well = read_well(las(depth="DEPT.FT"))
    assert well.depth[0] == pytest.approx(457.2)
    assert "header says m" in well.notices[0]


def test_joined_las_files_are_separate_wells():
    data = las() + las(ROWS.replace("100", "50"), well="WELL. B : WELL")
    with pytest.raises(ReadQuestion, match="A-1, B"):
        read_well(data)
    assert read_well(data, well="B").vp[0] == 6096


def test_las_3_with_tops_and_other_sections():
    data = (
        b"~Version\nVERS. 3.0 :\nDLM. COMMA :\n~Well\nWELL. C :\n"
        b"~Log_Definition\nDEPT.M : {F}\nLITH. : {S}\nDT.US/F : {F}\n"
        b"~Core_Definition\nCORT.M :\n~Core_Data | Core_Definition\n12\n"
        b"~Tops_Definition\nTOPN. : {S}\nTOPT.FT : {F}\n"
        b"~Tops_Data | Tops_Definition\nUpper Sand,5000\n"
        b'~Log_Data | Log_Definition\n1500,"sand, fine",100\n1501,shale,80\n'
    )
    well = read_well(data)
    assert well.vp.tolist() == [3048, 3810]
    assert well.tops == read_tops(data).tops == (("Upper Sand", 1524),)


LOG = [["Logs of A-1"], [], [None, "MD", "Vp", "Rho"], [None, "m", "km/s", "g/cc"]]
LOG += [[None, 1500, 2.345, "2,3"], [None, 1501, "#N/A", 2.4], [], [None, 1502, "2,5", 2.5]]


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def test_the_only_sheet_with_logs_is_read():
    data = workbook(Notes=[["hello"]], Tops=[["Name", "MD (m)"], ["Sand", 1501]], Log=LOG)
    well = read_well(data)
    assert_allclose([well.vp, well.rho], [[2345, np.nan, 2500], [2.3, 2.4, 2.5]])
    assert (well.reading.sheet, well.reading.sheets) == ("Log", ("Tops", "Log"))
    assert read_tops(data).tops == (("Sand", 1501),)


def test_several_sheets_ask_for_one():
    data = workbook(A=LOG, B=LOG[:5])
    with pytest.raises(ReadQuestion) as asked:
        read_well(data)
    assert (asked.value.topic, asked.value.choices) == ("sheet", ("A", "B"))
    assert read_well(data, sheet="b").depth.tolist() == [1500]


def test_text_pasted_into_one_column():
    assert read_well(workbook(A=[["MD;Vp"], ["1;2500,5"], ["2;2600"]])).vp[0] == 2500.5


def test_a_far_cell_is_refused_before_the_sheet_is_allocated():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["ZZ100000"] = 1
    book.save(file)
    with pytest.raises(ReadError, match="workbook cells"):
        read_well(file.getvalue())


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setitem(limits.LIMITS, "bytes when unpacked", 1000)
    with pytest.raises(ReadError, match="unpacked"):
        read_well(workbook(A=LOG))


def test_other_archives_and_damaged_workbooks():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("well.las", las())
    for data in (file.getvalue(), workbook(A=LOG)[:-200]):
        with pytest.raises(ReadError, match="not a workbook"):
            read_well(data)


DLIS_LABEL = b"   1V1.00RECORD 8192" + b" " * 60


def test_a_damaged_dlis_file_leaves_nothing_on_disk(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with pytest.raises(ReadError, match="DLIS file"):
        read_well(DLIS_LABEL + bytes(range(256)))
    assert list(tmp_path.iterdir()) == []


def test_a_killed_dlis_parser_is_a_read_error(tmp_path, monkeypatch):
    (tmp_path / "dies.py").write_text("import os\nos.kill(os.getpid(), 9)\n")
    monkeypatch.setattr(dlis, "_WORKER", tmp_path / "dies.py")
    with pytest.raises(ReadError, match="damaged"):
        read_well(DLIS_LABEL)


def test_dlis_without_dlisio_says_what_to_install(monkeypatch):
    monkeypatch.setattr(dlis, "find_spec", lambda name: None)
    with pytest.raises(ReadError, match=r"pip install dlisio"):
        read_well(DLIS_LABEL)
