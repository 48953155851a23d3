"""Kinds of fault that public files have, each in several forms."""

import io

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from elasticcore.io import read_well

DEPTH, VP, VS, RHO = [1500, 1500.5, 1501], [3048, 3810, 3175], [1524, 1905, 1600], [2.3, 2.4, 2.35]
DT, DTS = 304_800 / np.array(VP), 304_800 / np.array(VS)


def text(*columns):
    names, values = zip(*columns, strict=True)
    return "".join(";".join(map(str, row)) + "\n" for row in [names, *zip(*values, strict=True)])


def check(data):
    well = read_well(data.encode() if isinstance(data, str) else data)
    assert_allclose([well.depth, well.vp, well.vs, well.rho], [DEPTH, VP, VS, RHO])
    return well


SLOWNESS_NAMES = [
    "深度(m)|声波时差(μs/ft)|横波时差(μs/ft)|密度(g/cm3)",
    "井深/m|纵波时差|横波时差/(μs/ft)|补偿密度(克/立方厘米)",
    "Глубина, м|Интервальное время продольной волны|Интервальное время поперечной волны|ГГК-П",
    "GLUBINA|AK|DTS|GGKP",
    "Kedalaman (m)|Sonik (us/kaki)|Waktu transit gelombang geser|Massa Jenis (gr/cc)",
    "Profundidad|Sónico compresional|Tiempo de tránsito de cizalla|Densidad aparente",
    "dept|hac|sac|rhon",
    "z (m)|t_p|t_s|rho_b",
    "Depth|Tp|Ts|Density(g/c)",
    "Depth|Δt_c|Δt_s|Density, gr/cub.cm",
    "Depth|DT [usec/f.]|DTS (micros/foot)|Density grm/ccs",
    "Depth|DT (2 ft)|DTS_DIP|RHOB_HI_RES",
]
VELOCITY_NAMES = [
    "深度(米)|纵波速度(米/秒)|横波速度(m/s)|岩石密度",
    "深度|P波速度 (m/s)|S波速度 (m/s)|密度",
    "Глубина|Скорость продольных волн, м/с|Скорость поперечных волн, м/с|Плотность пород, г/см³",
    "Kedalaman|Kecepatan gelombang P (m/detik)|Kecepatan Gelombang S|Densitas",
    "Teufe|P-Wellengeschwindigkeit|Scherwellengeschwindigkeit|Dichte",
    "Derinlik|P dalga hızı|S dalga hızı|Yoğunluk",
    "Depth|VCO|VSH|RHOB",
    "Depth|c_p|c_s|RHOB_A",
]


@pytest.mark.parametrize("names", SLOWNESS_NAMES + VELOCITY_NAMES)
def test_names_of_other_regions_vendors_and_textbooks(names):
    sonic = (DT, DTS) if names in SLOWNESS_NAMES else (VP, VS)
    check(text(*zip(names.split("|"), (DEPTH, *sonic, RHO), strict=True)))


@pytest.mark.parametrize(
    ("names", "encoding"),
    [("深度|纵波速度|横波速度|密度", "gb18030"), (VELOCITY_NAMES[2][:-7], "cp1251")],
)
def test_regional_names_in_their_own_code_pages(names, encoding):
    check(text(*zip(names.split("|"), (DEPTH, VP, VS, RHO), strict=True)).encode(encoding))


IMPOSTORS = [
    *((name, [1.2, 2.1, 2.6]) for name in ("RES_BD", "TEMP_DEN", "DEN_TEMP", "COND_RHO", "XY_BD")),
    *((name, [85, 90, 99]) for name in ("AC_COND", "TEMP_DT", "PERM_AC", "TS", "AC_XY", "SP_SON")),
    *((name, [35, 210, 4.5]) for name in ("K (mD)", "Kair_md", "KH, md", "Perm MD", "Plug X md")),
    *((name, [35, 210, 400]) for name in ("Permeability [md]", "Kx (mD)", "k_md")),
    ("Kx_md", [5, 80, 90]),
    ("Rho_t", [2.1, 2.2, 2.3]),
    ("CAL_DEN", [4.1, 4.2, 4.3]),
    ("RHO", [0.9, 2.5, 40]),
    ("Density (Ω·m)", [2.1, 2.2, 2.3]),
    ("DT (°C)", [85, 90, 99]),
    ("TC", [2.5, 2.7, 3.1]),
    ("Oil density", [0.81, 0.82, 0.83]),
]


@pytest.mark.parametrize("impostor", IMPOSTORS, ids=lambda impostor: impostor[0])
def test_another_quantity_never_becomes_a_log(impostor):
    well = read_well(text(impostor, ("TVD (m)", DEPTH), ("DTSM", DTS)).encode())
    assert_allclose([well.depth, well.vs], [DEPTH, VS])
    assert np.isnan([well.vp, well.rho]).all()


@settings(max_examples=60)
@given(st.data())
def test_other_columns_in_any_order_change_nothing(data):
    others = data.draw(st.lists(st.sampled_from(IMPOSTORS), max_size=5))
    logs = [("Depth (m)", DEPTH), ("DTCO", DT), ("DTSM", DTS), ("RHOB", RHO)]
    check(text(*data.draw(st.permutations(logs + others))))


@pytest.mark.parametrize(
    ("heading", "values", "field", "scale"),
    [
        ("Clay content (%)", [0.7, 0.4, 3.8], "shale_volume", 0.01),
        ("VCL (%)", [0.7, 0.4, 0.9], "shale_volume", 0.01),
        ("Porosity (%)", [0.7, 0.4, 0.9], "porosity", 0.01),
        ("PHIT (pu)", [0.3, 1.2, 0.2], "porosity", 0.01),
        ("PHIT (%)", [0.2, 0.25, 0.1], "porosity", 1),
        ("SW (%)", [0.7, 0.4, 1], "water_saturation", 1),
    ],
)
def test_a_stated_percentage_holds_unless_no_rock_could_have_it(heading, values, field, scale):
    well = read_well(text(("MD", DEPTH), ("Vp", VP), (heading, values)).encode())
    assert_allclose(getattr(well, field), np.array(values) * scale)


@pytest.mark.parametrize(
    ("first", "step", "sonic", "unit"),
    [
        (6800, 0.5, ("DTCO", [70] * 3), "ft"),
        (6100, 1, ("DT (us/ft)", [70] * 3), "ft"),
        (4000, 0.5, ("DT", [135] * 3), "ft"),
        (4000, 0.5, ("DT", [70] * 3), "m"),
        (6800, 0.1524, ("DT", [70] * 3), "m"),
        (6800, 0.5, ("Vp (m/s)", [5000] * 3), "m"),
    ],
)
def test_step_depth_and_velocity_tell_unlabelled_feet(first, step, sonic, unit):
    well = read_well(text(("DEPT", first + step * np.arange(3)), sonic).encode())
    assert f"DEPT has no stated unit. Read it as {unit};" in well.notices[0]


def test_headings_with_degrees_are_no_row_of_units():
    logs = [("Depth", DEPTH), ("Vp", VP), ("Vs", VS), ("Rho", RHO)]
    check(text(*logs, *((f"{name} (°)", [1, 2, 3]) for name in "ABCDE")))


def test_full_width_digits():
    logs = [("MD", ["１５００", "１５００．５", 1501]), ("Vp", VP), ("Vs", VS), ("Rho", RHO)]
    check(text(*logs))


def test_a_bare_md_beside_a_steady_depth_is_permeability():
    check(text(("MD", [5, 80, 3]), ("Depth", DEPTH), ("Vp", VP), ("Vs", VS), ("Rho", RHO)))


def test_units_with_a_factor_in_a_table():
    columns = [("Depth (0.1 m)", np.multiply(DEPTH, 10)), ("Vp (100 m/s)", np.divide(VP, 100))]
    check(text(*columns, ("Vs", VS), ("RHOB [0.01 g/cc]", np.multiply(RHO, 100))))


@pytest.mark.parametrize(
    "header",
    [
        "%'Depth ' 'Vp ' 'Vs ' 'rho ' '",
        "% 'Depth (m)' 'Vp (m/s) 'Vs (m/s)' 'rho'",
        '"Depth" "Vp" Vs" "Bulk density"',
        '"Depth Vp Vs rho',
    ],
)
def test_an_unbalanced_quotation_mark(header):
    rows = text(("", DEPTH), ("", VP), ("", VS), ("", RHO)).partition("\n")[2]
    check(f"{header}\n{rows.replace(';', ' ')}")


CURVES = "DEPT.M :\nDT.US/F :\nDTS.US/F :\nRHOB.G/C3 :\n"


def las(curves=CURVES, row="{} {} {} {}", title="~A", before="", after="", version="2.0", scale=1):
    values = zip(np.multiply(DEPTH, scale), DT, DTS, RHO, strict=True)
    rows = "".join(row.format(*each) + "\n" for each in values)
    header = f"~V\nVERS. {version} :\n~W\nNULL. -999.25 :\nWELL. A-1 :\nUWI. 42-501 :\n"
    return f"{header}{before}~C\n{curves}{title}\n{rows}{after}"


def after_depth(line):
    return CURVES.replace("\n", f"\n{line}\n", 1)


def section(name):
    return f"~{name}_Definition\nX.M :\n~{name}_Data | {name}_Definition\n1500\n"


LOOSE = {
    "rule": las("--------\n" + CURVES),
    "caption": las("MNEM.UNIT  API CODE : DESCRIPTION\n====.====  ====== : ====\n" + CURVES),
    "rule, and a last comma": las(after_depth("*****"), "{},{},{},{},"),
    "remark, and a last comma": las(after_depth("Sonic curves"), "{},{},{},{},"),
    "other rules": las(after_depth("~~~~~~\n. . . . :\n; a remark. Or: two"), "{},{},{},{},"),
    "remark with a full stop": las(after_depth("Logged in run 2.")),
    "remark with a colon": las(after_depth("Note: edited")),
    "remark, wrapped": las(after_depth("Sonic curves"), "{}\n{} {} {}"),
    "curve with no dot": las(after_depth("GR"), "{} 80 {} {} {}"),
    "leading dots": las(CURVES.replace("\nD", "\n.D").replace("\nR", "\n .R")),
    "dots in names": las("DEPT.M :\nDT.I  .us/ft :\nDTS.2.US/F :\nRHOB.ED .G/C3 :\n"),
    "spaces in units": las("DEPT.M :\nDT.US / F :\nDTS. US/F :\nRHOB.G/ C3 :\n"),
    "tenths of an inch": las(CURVES.replace(".M", ".0.1 in"), scale=1 / 0.00254),
    "tenths of a metre": las(CURVES.replace(".M", ".0.1 m"), scale=10),
    "tenths of a foot": las(CURVES.replace(".M", "..1FT"), scale=10 / 0.3048),
    "date and time": las(after_depth("DATE. :"), "{} 2020-01-05 10:15:00 {} {} {}"),
    "time and date": las(after_depth("TIME. :"), "{} 1:15:00 PM 01/05/2020 {} {} {}"),
    "spelled date": las(after_depth("DATE. :"), "{} 5 Jan 2020 {} {} {}"),
    "month first": las(after_depth("DATE. :"), "{} Jan 5, 2020 10:15Z {} {} {}"),
    "words": las(after_depth("LITH. :"), "{} fine grey sand {} {} {}"),
    **{title: las(title=title) for title in ("~A_LOG_DATA", "~ASCII_DATA", "~ALOG", "~a DEPT DT")},
    **{
        name: las(before=section(name), after=section(name), version="3.0")
        for name in ("WellTest", "Well_Test", "VSP", "Casing", "Analysis", "Perforation")
    },
    "other titles": las(before="~Comments\nnone\n", after="~Vendor\nX. 1 :\n~Warnings\nnone\n"),
}


@pytest.mark.parametrize("name", LOOSE)
def test_loose_las(name):
    well = check(LOOSE[name])
    assert (well.name, well.uwi) == ("A-1", "42-501")
    assert not any("no stated unit" in notice for notice in well.notices)
    assert all(
        "as stated" in choice.reason for c, choice in well.reading.curves.items() if c[0] != "g"
    )


def test_sections_after_the_log_keep_its_null_and_tops():
    tops = "~Tops_Definition\nTOPT.M :\nTOPN. :\n~Tops_Data | Tops_Definition\n1500.5 Sele\n"
    data = las(after=section("VSP") + section("WellTest") + tops, version="3.0")
    well = read_well(data.replace("-999.25", "80").encode())
    assert (well.tops, np.isnan(well.vp[1])) == ((("Sele", 1500.5),), True)


def workbook(headings, merges=(), far=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [*headings, *zip(DEPTH, VP, VS, RHO, strict=True)]:
        book.active.append(row)
    for cells in merges:
        book.active.merge_cells(cells)
    if far:
        book.active[far].number_format = "0.00"
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "headings",
    [
        [["Depth (m)", "Velocity (m/s)", None, "Density"], [None, "P", "S"]],
        [["Depth", "Velocity", None, "Density"], [None, "P-wave", "Shear"], ["m", "m/s", "m/s"]],
        [[None, "Sonic logs"], ["Depth", "Vp", "Vs", "Density"]],
        [["Depth", "Wave speed", None, None], [None, "Compressional", "Shear", "Density"]],
    ],
)
def test_merged_headings(headings):
    check(workbook(headings, ["B1:C1"]))


def test_a_group_heading_keeps_predicted_logs_apart():
    data = b",Measured,,Predicted,\nMD (m),Vp,Vs,Vp,Vs\n1,3000,1500,2900,1400\n2,3000,,2900,1400\n"
    assert_allclose(read_well(data).vs, [1500, np.nan])


def test_a_far_cell_with_only_a_format_is_no_data():
    check(workbook([["Depth", "Vp", "Vs", "Rho"]], far="XFD1048576"))


SOUND = {"vp": 3003.0, "vs": 1512.7, "rho": 2.31}
RIGHT = {
    "resistivity_taken_as_density.csv": {"rho": 1.74},
    "permeability_md_is_depth.csv": {"depth": 2400},
    "permeability_taken_as_depth.csv": {"depth": 2400},
    "low_clay_percent.csv": {"shale_volume": 0.007},
    "hac_sonic.txt": {"vp": 3100.8},
    "chinese_headings.csv": {"vp": 3100.8, "vs": 1663.9, "rho": 2.38},
    "transit_time_symbols.txt": {"vp": 3000, "vs": 1500, "rho": 2.31},
    "stray_quote_in_header.txt": {"vp": 3000, "rho": 2.31},
    "vsh_without_unit.csv": {"vs": 410},
    "density_g_per_c.txt": {"rho": 2.31},
    "half_foot_step.csv": {"depth": 2072.64},
    "two_runs_same_name.las": {"rows": 4},
    "rule_in_curve_section.las": SOUND,
    "rule_shifts_columns.las": SOUND,
    "leading_dot.las": SOUND,
    "date_and_time_in_one_curve.las": SOUND,
    "dot_in_mnemonic.las": {"vp": 5814.0},
    "unit_with_space.las": {"depth": 91.44},
    "tenthmm.dlis": {"depth": 1500},
    "a_log_data.las": {"rows": 40},
    "v3_welltest.las": {"rows": 39},
    "v3_vsp.las": {"rows": 40},
    "main_and_repeat.dlis": {"rows": 2000},
    "two_frames.dlis": {"rows": 2000, "vs": 1524, "rho": 2.3},
    "padded.dlis": {"rows": 2000},
    "cut_tail.dlis": {"rows": 1999},
    "no_label.dlis": {"rows": 2000},
    "farformat.xlsx": {"vs": 1524},
    "merged_ps.xlsx": {"vs": 1600},
}


@pytest.mark.parametrize("name", RIGHT)
def test_the_shared_faults(public_data, name):
    well = read_well(public_data / "faults/logs" / name)
    for key, right in RIGHT[name].items():
        found = np.isfinite(well.vp).sum() if key == "rows" else getattr(well, key)[0]
        assert found == pytest.approx(right, rel=1e-4), key
