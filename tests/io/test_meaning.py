"""Which column is taken for each curve, in which unit, and what is said about it."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from elasticcore import Medium
from elasticcore.io import ReadError, ReadQuestion, read_well
from elasticcore.io._curves.units import UNIT_CHOICES, given_unit
from elasticcore.io._curves.vocabulary import meaning_of


def table(columns, depth=None):
    """CSV with four rows, where a single value stands for a constant curve."""
    columns = (depth or {"Depth (m)": [2000, 2001, 2002, 2003]}) | columns
    rows = zip(*(np.broadcast_to(values, 4) for values in columns.values()), strict=True)
    return "\n".join(",".join(map(str, row)) for row in [columns, *rows]).encode() + b"\n"


NAMES = {
    "vp": "Vp|P-wave velocity|Vp_ms|P_Sonic|Delta-T Compressional|DT.US/F|DT:1|DT_2|DTCO_FINAL|α"
    "|Δt|Sonic transit time|Vitesse P|PWaveVelocity|AC|DT24|BATC|Vp (cm/s)|Vₚ",
    "vs": "Vs|Shear sonic|DT_S|DTSM|DTS_FAST|β|Δts|S_VEL|DT2|DT4S|ACS|VSH (km/s)|DT (shear)",
    "rho": "RHOB|ρ|ρb|Bulk Density (g/cc)|rho_g_cm3|ZDEN|Densité|RHOB_CORR|SBD2|Плотность",
    "depth": "MD|Measured depth|DEPTH_MD|DepthFt|Depth CSF-A (m)|Tiefe|TDEP|Depth (mbsf)",
    "tvd": "TVDSS|True vertical depth|DEPTH_TVD|z_loc|Depth (m TVDSS)",
    "porosity": "PHIT|PHIE|Effective porosity (%)|φ",
    "shale_volume": "VSH|Shale volume|VCL",
    "density_correction": "DRHO|Density correction|Δρ|HDRA|Delta rho (kg/m3)",
    "": "RHOMA|RHO_MA|Grain density|Density porosity|Neutron porosity|NPHI"
    "|VPVS|Vp/Vs|VpVs|DTS/DTC|DTST|Stoneley slowness|TWT|Index|Shear impedance|Shear modulus"
    "|Vp_err|RMS velocity|Water depth|Depth (ms)|VS (m)|Mu-Rho|ΔVp|Rho (ohm.m)"
    "|Transit time (ms)",
}


@pytest.mark.parametrize("role", NAMES)
def test_vocabulary(role):
    assert [name for name in NAMES[role].split("|") if meaning_of(name).role != role] == []


@pytest.mark.parametrize(
    ("name", "unit", "description", "role"),
    [
        ("XYZ", "US/F", "Delta-T Shear - Upper Dipole", "vs"),
        ("XYZ", "", "Shear slowness", ""),
        ("XYZ", "G/CC", "12 BULK DENSITY", "rho"),
        ("XYZ", "G/CC", "Bulk density correction", "density_correction"),
        ("DT2", "US/F", "Compressional slowness, run 2", "vp"),
        ("DTCO", "US/F", "Delta-T Compressional Monopole P&S", "vp"),
        ("DT1", "US/F", "Delta-T Stoneley", ""),
        ("SVEL", "M/S", "Sonic Velocity", "vp"),
        ("POR", "%", "Neutron porosity", ""),
    ],
)
def test_descriptions(name, unit, description, role):
    assert meaning_of(name, unit, description).role == role


def test_each_offered_unit_is_accepted_as_spelled():
    for role, units in UNIT_CHOICES.items():
        assert tuple(given_unit(role, unit) for unit in units) == units


@pytest.mark.parametrize(
    ("columns", "vp", "vs", "doubtful"),
    [
        ({"Vp": 3000, "Vs": 1500}, 3000, 1500, False),
        ({"Vp": 3.0, "Vs": 1.5}, 3000, 1500, False),
        ({"Vp": 12000, "Vs": 6000}, 3657.6, 1828.8, False),
        ({"Vp": 5800, "Vs": 3100}, 5800, 3100, True),
        ({"Vp (ft/s)": 6000, "Vs": 2000}, 1828.8, 609.6, False),
        ({"Vp": 6200, "Vs": 2100, "RHOB": 2.0}, 1889.76, 640.08, True),
        ({"DT": 100, "DTS": 200}, 3048, 1524, False),
        ({"DT": 50, "DTS": 95}, 6096, 3208.42, False),
        ({"DT": 160, "DTS": 500}, 1905, 609.6, True),
        ({"DT": 320, "DTS": 625}, 3125, 1600, False),
        ({"DT": 200, "DTS": 360, "RHOB": 2.62}, 5000, 2777.78, True),
        ({"DT (us/m)": 250, "DTS (us/ft)": 150}, 4000, 2032, False),
        ({"DT (?s/m)": 250, "Vs (km/s)": 2.1}, 4000, 2100, False),
        ({"Vp": 100, "Vs": 200}, 3048, 1524, False),
        ({"Vp (km/s)": 100, "Vs (km/s)": 200}, 3048, 1524, True),
        ({"Vp (km/s)": 3000, "Vs (km/s)": 1500}, 3000, 1500, True),
        ({"DT (us/ft)": 320, "DTS (us/ft)": 625, "RHOB": 2.4}, 3125, 1600, True),
        ({"Vp (m/s)": 1620, "Vs (m/s)": 360}, 1620, 360, False),
    ],
)
def test_sonic_units(columns, vp, vs, doubtful):
    well = read_well(table(columns))
    assert_allclose([well.vp[0], well.vs[0]], [vp, vs], rtol=1e-5)
    choice = well.reading.curves["vp"]
    assert choice.doubtful == doubtful
    assert any(choice.unit in notice for notice in well.notices) == doubtful


def test_slow_ground_near_the_surface_keeps_its_stated_unit():
    well = read_well(table({"Vp (m/s)": 450, "Vs (m/s)": 180}, {"MD (m)": [1, 2, 3, 4]}))
    assert (well.vp[0], well.vs[0]) == (450, 180)


@pytest.mark.parametrize("heading", ["RHOB", "RHOB (kg/m3)", "RHOB (g/cc)"])
def test_density_in_kilograms(heading):
    well = read_well(table({heading: 2300}))
    assert_allclose(well.rho, 2.3)
    assert well.reading.curves["rho"].doubtful == ("g/cc" in heading)


def test_a_missing_curve_names_the_columns_that_could_be_it():
    others = {"RDEP": 1500, "X1": 1450, "X2": 2950, "X3 (us/ft)": 210, "X4 (ohm.m)": 1400}
    well = read_well(table({"Vp": 3000, "RHOB": 2.3} | others))
    assert well.reading.candidates == {"vs": ("X3 (us/ft)", "X1", "X2")}
    assert "If it is X3 (us/ft), X1 or X2, choose that column." in well.notices[-1]
    with pytest.raises(ReadQuestion, match="density could be B") as asked:
        read_well(table({"A (m/s)": 5000, "B": 2.3}))
    assert asked.value.candidates["vp"][0] == "A (m/s)"


def test_the_reading_has_the_first_rows_and_knows_feet():
    reading = read_well(b"MD (ft),Vp,Rock\n5000,3000.5,sand\n5001,,shale\n").reading
    assert reading.first_rows == (("5000", "3000.5", "sand"), ("5001", "", "shale"))
    assert reading.in_feet
    assert not read_well(table({"Vp": 3000})).reading.in_feet


def test_fractions_and_percent():
    well = read_well(table({"Vp": 3000, "NPHI": 0.4, "PHIE": 21, "VSH": 0, "SW (%)": 85}))
    assert_allclose(
        [well.porosity[0], well.shale_volume[0], well.water_saturation[0]], [0.21, 0, 0.85]
    )
    assert read_well(table({"Vp": 3000, "NPHI": 0.4})).porosity is None


@pytest.mark.parametrize(
    ("columns", "taken"),
    [
        ({"DTS_PRED": 200, "DTS": ["", "", "", 190]}, "DTS"),
        ({"DTS_OLD": 200, "DTS": ["", 190, 190, 190]}, "DTS"),
        ({"DTSM": ["", "", 190, 190], "DT4S": 200}, "DT4S"),
        ({"DTSM": [-3, 190, 190, 190], "DT2": ["", 200, 200, 200]}, "DT2"),
        ({"DT4S": 200, "DTSM": 190}, "DTSM"),
    ],
)
def test_the_measured_and_most_complete_curve_is_taken(columns, taken):
    well = read_well(table({"DT": 100} | columns))
    assert well.reading.curves["vs"].column == taken
    assert well.vs_predicted is None


def test_a_predicted_curve_alone_is_flagged():
    well = read_well(table({"DT": 100, "Vs_Castagna": [1500, 1500, 1500, ""]}))
    assert well.vs_predicted.tolist() == [True, True, True, False]
    assert "predicted" in well.notices[0]


def test_impossible_samples_are_set_aside_and_counted():
    columns = {"Vp": [3000, 0, 3000, 3000], "Vs": [1500, 1500, 0, 2900], "rho": [2.3, -1, 2.3, 2.3]}
    well = read_well(table(columns))
    assert_array_equal(well.vs, [1500, 1500, np.nan, np.nan])
    assert sum(notice.startswith("Set aside 1 ") for notice in well.notices) == 4
    assert Medium(well.vp, well.vs, well.rho).shape == (4,)


def test_swapped_columns_are_not_explained_away_by_units():
    well = read_well(table({"Vp": 1600, "Vs": 3000}))
    assert np.isnan(well.vs).all()
    assert any("swapped" in notice for notice in well.notices)


def test_overrides():
    data = table({"A": 160, "DT": 100, "DTS": 200})
    well = read_well(data, columns={"vp": "a", "vs": None}, units={"vp": "usec/m", "depth": "feet"})
    assert_allclose([well.depth[0], well.vp[0]], [609.6, 6250])
    assert np.isnan(well.vs).all()
    assert well.notices == ("Found no density log.",)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"columns": {"vp": "DTX"}}, "no column 'DTX'"),
        ({"columns": {"speed": "DT"}}, "'speed' is not a curve"),
        ({"units": {"vp": "g/cc"}}, "not a unit of vp"),
        ({"units": {"vp": "km/s"}}, "DT gave no usable values"),
        ({"columns": {"depth": None}, "step": 0}, "step"),
    ],
)
def test_bad_overrides(options, cause):
    with pytest.raises(ReadError, match=cause):
        read_well(table({"DT": 100}), **options)


def test_no_elastic_curve_names_the_columns():
    with pytest.raises(ReadQuestion, match="GR, DRHO"):
        read_well(table({"GR": 80, "DRHO": 0.02}))


@pytest.mark.parametrize(
    ("heading", "first", "step", "metres", "doubtful"),
    [
        ("MD (ft)", 5000, 0.5, 1524, False),
        ("MD (0.1 in)", 600_000, 60, 1524, False),
        ("MD", 5000, 0.5, 5000, True),
        ("MD", 10_000, 0.5, 3048, True),
        ("MD", 8000, 0.1524, 8000, True),
        ("MD", 600_000, 60, 1524, True),
        ("MD (m)", 20_000, 1, 6096, True),
    ],
)
def test_depth_units(heading, first, step, metres, doubtful):
    well = read_well(table({"DT": 100}, {heading: first + step * np.arange(4)}))
    assert well.depth[0] == pytest.approx(metres)
    assert well.reading.curves["depth"].doubtful == doubtful


def test_unordered_repeated_and_missing_depths():
    well = read_well(table({"Vp": ["", 3100, 3200, 3300]}, {"MD (m)": [5, 4, 5, -999.25]}))
    assert (well.depth.tolist(), well.vp.tolist()) == ([4, 5], [3100, 3200])
    for words in ("1 row with no usable depth", "sorted", "1 row at a repeated depth"):
        assert words in " ".join(well.notices)


def test_negative_depths_are_turned_over():
    well = read_well(table({"Vp": [3000, 3100, 3200, 3300]}, {"Depth (m)": [-1, -2, -3, -4]}))
    assert (well.depth[0], well.vp[0]) == (1, 3000)


@pytest.mark.parametrize(
    ("other", "topic"),
    [({"Index": [0, 1, 2, 3]}, "step"), ({"TWT": [900, 902, 904, 906]}, "columns")],
)
def test_neither_time_nor_an_index_is_depth(other, topic):
    data = table({"DT": 100}, other)
    with pytest.raises(ReadQuestion) as asked:
        read_well(data)
    assert asked.value.topic == topic
    assert read_well(data, step=0.5, start=10).depth.tolist() == [10, 10.5, 11, 11.5]


def test_tvd_alone_stands_in_for_depth():
    well = read_well(table({"DT": 100}, {"TVD (m)": [1, 2, 3, 4]}))
    assert well.depth.tolist() == [1, 2, 3, 4]
    assert "no measured depth" in well.notices[0]


@pytest.mark.parametrize(
    ("heading", "scale"),
    [("TVD", 1), ("z_loc", -1), ("TVDSS", -1 / 0.3048), ("TVD (m)", 1 / 0.3048)],
)
def test_tvd_increases_downward_in_metres(heading, scale):
    tvd = 1800 + 0.8 * np.arange(4)
    assert_allclose(read_well(table({"DT": 100, heading: tvd * scale})).tvd, tvd)


def test_tvd_that_outruns_measured_depth_is_left_out():
    well = read_well(table({"DT": 100, "TVD": [0, 50, 100, 150]}))
    assert well.tvd is None
    assert "Left out TVD" in well.notices[0]


def test_several_wells_ask_for_one():
    data = table({"DT": [100, 100, 80, 80], "Well": ["007", "", "B", "B"]})
    with pytest.raises(ReadQuestion) as asked:
        read_well(data)
    assert (asked.value.topic, asked.value.choices) == ("well", ("007", "B"))
    well = read_well(data, well="007")
    assert (well.name, well.reading.wells, well.vp.tolist()) == ("007", ("007", "B"), [3048] * 2)
    with pytest.raises(ReadQuestion, match="no well 'C'"):
        read_well(data, well="C")


def test_a_vaguely_named_column_parts_wells_only_where_depth_restarts():
    columns = {"DT": 100, "Name": list("AABB"), "Hole": [12.25, 12.25, 8.5, 8.5]}
    assert read_well(table(columns)).depth.size == 4
    with pytest.raises(ReadQuestion, match="2 wells"):
        read_well(table(columns, {"MD": [1, 2, 1, 2]}))


def test_logs_with_their_own_depth_columns_are_not_mixed():
    with pytest.raises(ReadQuestion, match="each has logs beside it"):
        read_well(table({"DT": 100, "MD": [11, 12, 13, 14], "RHOB": 2.3}))
    assert read_well(table({"DT": 100, "MD": [2000, 2001, 2002, 2003], "RHOB": 2.3})).rho[0] == 2.3


def test_rhom_is_density_only_for_want_of_another():
    assert read_well(table({"RHOM": 2.65, "DEN": 2.3})).rho[0] == 2.3
    assert read_well(table({"RHOM": 1.8})).reading.curves["rho"].doubtful


def test_a_missing_log_names_the_columns_that_might_be_it():
    assert "X1 (us/ft)" in read_well(table({"DT": 100, "X1 (us/ft)": 200})).notices[0]


def test_a_row_of_totals_is_not_a_well():
    assert read_well(table({"DT": 100, "Well": ["A", "A", "A", "Total"]})).depth.size == 3


def test_the_file_name_is_the_fallback_name():
    assert read_well(table({"DT": 100}), file_name="C:\\logs\\A-1.csv").name == "A-1"
