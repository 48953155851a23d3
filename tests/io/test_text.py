"""Delimited and aligned text, as people and programs write it."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from elasticcore.io import ReadError, ReadQuestion, read_well
from elasticcore.io._tables.formats import read_columns

HEADER = "Depth (m),Vp (m/s),Vs (m/s),Density (g/cc)\n"
ROWS = "1500.5,2500.5,1200,2.25\n1501,2600,1300.5,2.3\n1501.5,2700,1400,2.35\n"
CLEAN = HEADER + ROWS
SPACED = ROWS.replace(",", "  ")
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
EXPECTED = [[1500.5, 1501, 1501.5], [2500.5, 2600, 2700], [1200, 1300.5, 1400], [2.25, 2.3, 2.35]]


def logs(well):
    return np.array([well.depth, well.vp, well.vs, well.rho])


def each_line(text, form):
    return "".join(form.format(line, n) + "\n" for n, line in enumerate(text.splitlines()))


DIALECTS = {
    "clean": CLEAN,
    "no last line end": CLEAN.strip(),
    "windows": CLEAN.replace("\n", "\r\n") + "\x1a",
    "old mac": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "padded": CLEAN.replace(",", " ,  ").upper(),
    "decimal commas": GERMAN,
    "decimal commas and tabs": GERMAN.replace(";", "\t"),
    "decimal commas and spaces": GERMAN.replace(";", "   "),
    "quoted decimal commas": each_line(GERMAN.replace(";", '","'), '"{}"'),
    "thousands points": GERMAN.replace("\n15", "\n1.5").replace(";2500", ";2.500"),
    "thousands spaces": GERMAN.replace("\n15", "\n1\u00a05"),
    "thousands commas": CLEAN.replace(",", "\t").replace("\n15", "\n1,5").replace("2600", "2,600"),
    "sep line": "sep=;\n" + GERMAN,
    "exponents": CLEAN.replace("2600", "2.6E+03").replace("2700", "0.27D4"),
    "title": "Depth and velocity logs, final\n\nKB,25.0\n,,,\n" + CLEAN,
    "comments": "# made 2020\n" + HEADER + "# run 1\n" + ROWS + "\n,,,\n#1502,1,1,1\n",
    "header in a comment": "# Depth(m) Vp Vs Rho\n# ----\n" + ROWS,
    "quoted header in a comment": "% 'depth (m)' 'P velocity' 'Vs' 'rho'\n" + SPACED,
    "units row": "Depth,Vp,Vs,Rho\n[m],[m/s],[m/s],[g/cm3]\n" + ROWS,
    "units row with gaps": "Depth Vp Vs Rho\nm    g/cc\n" + SPACED,
    "units above": "m,m/s,m/s,g/cc\nDepth,Vp,Vs,Rho\n" + ROWS,
    "names on two rows": "Measured,P-wave,S-wave,Bulk\ndepth,velocity,velocity,density\nm,,,\n"
    + ROWS,
    "spaced units": HEADER.replace(",", " ") + "----- ---- ---- ----\n" + SPACED,
    "spaced words": "Measured depth (m)   P velocity   S velocity   Bulk density\n" + SPACED,
    "aligning tabs": "Depth(m)\tVp\t\tVs\t\tRho\n" + ROWS.replace(",", "\t"),
    "index column": each_line(CLEAN, "{1},{0}").removeprefix("0"),
    "row numbers from R": each_line(CLEAN, "{1},{0}").removeprefix("0,"),
    "text column": each_line(CLEAN, '{},"sand, ""clean""\nand fine"'),
    "stray quote": each_line(CLEAN, '{},12" hole'),
    "trailing delimiter": HEADER + each_line(ROWS, "{},"),
    "decreasing": HEADER + "\n".join(reversed(ROWS.splitlines())),
    "repeated header": CLEAN.replace("\n1501,", f"\n{HEADER}1501,"),
    "unit in preamble": "Depth unit: m\nDepth,Vp,Vs,Rho\n" + ROWS,
    "aligned text with spaces": "MD (m)  Vp  Vs  Rho  Zone\n"
    + each_line(SPACED, " {}  Sele Fm {}"),
    "gslib": "Logs\n4\nDepth_m\nVp\nVs\nRho\n" + SPACED,
}


@pytest.mark.parametrize("name", DIALECTS)
def test_a_dialect_reads_as_the_clean_file(name):
    well = read_well(DIALECTS[name].encode())
    assert_allclose(logs(well), EXPECTED)
    assert name == "repeated header" or well.notices == ()


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman"],
)
def test_encodings_keep_the_micro_sign(encoding):
    well = read_well("Depth (m),DT (µs/m)\n1500,160\n1501,160\n".encode(encoding))
    assert_allclose(well.vp, 6250)


def test_cyrillic_code_page():
    well = read_well("Глубина, м;Плотность, г/см3\n1500;2,3\n1501;2,4\n".encode("cp1251"))
    assert well.rho.tolist() == [2.3, 2.4]


def test_a_stray_byte_does_not_spoil_utf8():
    assert read_well(b"# \xff\n" + "depth,α,ρ\n1,2000,2\n2,2000,2\n".encode()).rho[0] == 2


@pytest.mark.parametrize(
    "null",
    ["-999.25", "-999", "-9999.000", "", "NaN", "#N/A", "null", "-", "1e30", "-1.#IND", "999.25"],
)
@pytest.mark.parametrize("text", [CLEAN, GERMAN])
def test_nulls_are_missing_without_a_notice(text, null):
    well = read_well(text.replace("1400", null).encode())
    assert_array_equal(well.vs, [1200, 1300.5, np.nan])
    assert well.notices == ()


def test_999_is_a_value_among_its_like():
    well = read_well(b"depth_m,vp,vs\n999,2000,990\n999.25,2000,999.25\n999.5,2000,1005\n")
    assert (well.depth[1], well.vs[1]) == (999.25, 999.25)


def test_a_null_declared_in_the_preamble():
    well = read_well(("Null value: 1400\nWell: A 1\n" + CLEAN).encode())
    assert np.isnan(well.vs[2])
    assert well.name == "A 1"


def test_text_among_numbers_is_counted():
    well = read_well(CLEAN.replace("2600", "about 2600").encode())
    assert np.isnan(well.vp[1])
    assert well.notices == ("Set aside 1 cell of Vp (m/s) with text such as 'about 2600'.",)


@pytest.mark.parametrize(
    ("first", "second", "depths"),
    [("1,234", "1,235", [1.234, 1.235]), ("999", "1,001", [999, 1001])],
)
def test_an_ambiguous_comma_is_reported(first, second, depths):
    well = read_well(f"depth_m\tvp\n{first}\t2500\n{second}\t2600\n".encode())
    assert well.depth.tolist() == depths
    assert any("was read as having" in notice for notice in well.notices)


@pytest.mark.parametrize("row", ["1501,1300.5,2.3", "1501,2600,0,1300.5,2.3"])
@pytest.mark.parametrize("delimiter", [",", " "])
def test_a_ragged_row_is_set_aside_and_never_shifted(row, delimiter):
    text = "depth_m,vp,vs,rho\n" + ROWS.replace("1501,2600,1300.5,2.3", row)
    well = read_well(text.replace(",", delimiter).encode())
    assert well.depth.tolist() == [1500.5, 1501.5]
    assert "1 row without 4 values" in well.notices[0]


def test_a_run_of_short_rows_is_padded():
    well = read_well((CLEAN + "1502,2800\n1503,2900\n").encode())
    assert well.vp[-2:].tolist() == [2800, 2900]
    assert "2 short rows" in well.notices[0]


def test_blanks_in_aligned_columns_keep_their_place():
    text = "MD_m     VP     VS   RHO\n1500   2500   1200  2.25\n1501          1300  2.30\n"
    well = read_well((text + "1502   2700         2.35\n1503   2800   1500  2.40\n").encode())
    assert_array_equal(well.vp, [2500, np.nan, 2700, 2800])
    assert_array_equal(well.vs, [1200, 1300, np.nan, 1500])


def test_a_row_cut_inside_its_last_number_is_set_aside():
    text = "depth_m,rho\n" + "".join(f"{n},2.345\n" for n in range(12))
    well = read_well(text[:-4].encode())
    assert well.rho.tolist() == [2.345] * 11
    assert "cut off" in well.notices[0]
    assert read_well(text[:-1].encode()).rho.size == 12


@pytest.mark.parametrize(
    "second", ["Depth (m),Vs (m/s),Vp (m/s),Density (g/cc)\n", HEADER.replace("(m)", "(ft)")]
)
def test_a_second_table_with_other_columns_is_refused(second):
    with pytest.raises(ReadError, match="second header"):
        read_well((CLEAN + second + "1600,1500,2900,2.3\n").encode())


def test_repeated_names_get_their_own_labels():
    data = b"depth_m,DT,DT,\n1,,100,5\n2,,101,6\n3,90,102,7\n"
    assert read_well(data).reading.curves["vp"].column == "DT (2)"
    assert list(read_columns(data)) == ["depth_m", "DT", "DT (2)", "Column 4"]


def test_read_columns_gives_numbers_only_and_converts_nothing():
    columns = read_columns(b"zone,DT\nA,100\nB,-999.25\n")
    assert list(columns) == ["DT"]
    assert_array_equal(columns["DT"], [100, np.nan])


def test_no_header_asks_for_the_columns():
    with pytest.raises(ReadQuestion, match="no header") as asked:
        read_well(ROWS.encode())
    assert asked.value.topic == "columns"
    assert asked.value.preview.shape == (3, 4)
    columns = dict(zip(["depth", "vp", "vs", "rho"], asked.value.choices, strict=True))
    assert_allclose(logs(read_well(ROWS.encode(), columns=columns)), EXPECTED)


def test_a_file_of_many_blocks_with_a_late_fault():
    rows = "".join(f"{n / 100:.2f},2500.1234,1200.1234,2.2512\n" for n in range(140_000))
    well = read_well((HEADER + rows + "end\n").encode())
    assert_allclose(well.depth, np.arange(140_000) / 100)
    assert (well.vp == 2500.1234).all()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "empty"),
        (HEADER.encode(), "no rows of numbers"),
        (b"%PDF-1.7", "a PDF"),
        (bytes(range(256)), "binary"),
        (GERMAN.replace(";", ",").encode(), "Decimal commas"),
        (b"depth,vp\n1500 m,2500\n1501 m,2600\n", "text such as '1500 m'"),
        (b"1," * 6000 + b"\n", "columns, and the limit is 5,000"),
    ],
    ids=range(7),
)
def test_bad_input_names_its_cause(data, cause):
    with pytest.raises(ReadError, match=cause):
        read_well(data)


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(401 * 2**20)
    with pytest.raises(ReadError, match="bytes, and the limit"):
        read_well(tmp_path / "big.csv")


def test_too_many_rows_are_refused():
    with pytest.raises(ReadError, match="rows, and the limit"):
        read_well(b"depth,vp\n" + b"1,2\n" * 10_000_001)
