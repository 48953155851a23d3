"""Deviation surveys as users have them."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from elasticcore.io import ReadError, ReadQuestion, read_deviation, read_well
from elasticcore.logs import with_deviation
from elasticcore.logs._path import positions

STATIONS = [(0, 0, 0), (400, 2.5, 130), (800, 12, 140.5), (1200, 31, 200), (1600, 44, 210)]


def rows(pattern, scale=1):
    return "".join(pattern.format(d=d / scale, i=i, a=a) + "\n" for d, i, a in STATIONS)


ABREAST = "0 0 0 400 2.5 130\n800 12 140.5 1200 31 200\n1600 44 210\n"
SAME = {
    "csv": "MD,Inc,Azi\n" + rows("{d},{i},{a}"),
    "azimuth first": "Azimuth (deg);Depth (m);Inclination (deg)\n" + rows("{a};{d};{i}"),
    "decimal commas": "Tiefe;Neigung;Richtung\n" + rows("{d};{i};{a}").replace(".", ","),
    "no header": rows("{d} {i} {a}"),
    "no header, azimuth first": rows("{d}\t{a}\t{i}"),
    "no header, depth last": rows("{i},{a},{d}"),
    "numbered": "".join(f"{n} {d} {i} {a}\n" for n, (d, i, a) in enumerate(STATIONS, 1)),
    "unknown names": "Depth,Theta,Psi\n" + rows("{d},{i},{a}"),
    "feet": "MD[ft] INC[deg] AZI[deg]\n" + rows("{d} {i} {a}", 0.3048),
    "feet in a units row": "MD,INC,AZI\nusft,deg,deg\n" + rows("{d},{i},{a}", 0.3048),
    "feet above": "Well: A-1\nAll depths in feet\nMD INC AZI\n" + rows("{d} {i} {a}", 0.3048),
    "report": "Survey report of 12/03/2019\n\n Measured\n Depth Inclination Azimuth\n"
    " (usft) (°) (°)\n" + rows("{d:12,.3f} {i:8.2f} {a:8.2f}", 0.3048),
    "spaced names": "Measured Depth Hole Angle Hole Direction\n" + rows("{d} {i} {a}"),
    "remarks": "MD INC AZI\n" + rows("{d} {i} {a}").replace("130\n", "130 Casing shoe\n"),
    "degree signs": "MD,INC,AZI\n" + rows("{d},{i}°,{a}°"),
    "bearings": "MD INC DIR\n0 0 N 0 E\n400 2.5 S 50 E\n800 12 S39.5E\n1200 31 S 20 W\n"
    "1600 44 S 30 W\n",
    "blank azimuth": "MD,INC,AZI\n" + rows("{d},{i},{a}").replace("0,0,0", "0,0,"),
    "upward": "MD,INC,AZI\n" + "".join(f"{d},{i},{a}\n" for d, i, a in STATIONS[::-1]),
    "radians": "MD,INC,AZI\n"
    + "".join(f"{d},{np.radians(i)},{np.radians(a)}\n" for d, i, a in STATIONS),
    "dip": "Depth,Azimuth,Dip\n" + "".join(f"{d},{a},{i - 90}\n" for d, i, a in STATIONS),
    "abreast": "MD Inc Az MD Inc Az\n" + ABREAST,
    "abreast, no header": ABREAST,
    "abreast, in comments": "".join(f"#\t{line}\n" for line in ABREAST.splitlines()),
    "abreast, down first": "0,0,0,1200,31,200\n400,2.5,130,1600,44,210\n800,12,140.5,,,\n",
    "exponents": rows("{d:.4E} {i:.4E} {a:.4E}"),
    "three abreast": "0 0 0 800 12 140.5 1600 44 210\n400 2.5 130 1200 31 200\n",
    "chinese": "方位(°),井深(m),井斜(°)\n" + rows("{a},{d},{i}"),
    "imperial": "Units: Imperial\nMD,INC,AZI\n" + rows("{d},{i},{a}", 0.3048),
    "las": "~V\nVERS. 2.0 :\n~C\nDEPT.M :\nHAZI.DEG :\nDEVI.DEG :\n~A\n" + rows("{d} {a} {i}"),
    "las 3": "~V\nVERS. 3.0 :\n~C\nDEPT.M :\nDT.US/F :\n~A\n1 100\n~Inclinometry_Definition\n"
    "MD.M :\nAZIM.DEG :\nINC.DEG :\n~Inclinometry | Inclinometry_Definition\n"
    + rows("{d} {a} {i}"),
}


@pytest.mark.parametrize("name", SAME)
def test_forms_of_one_survey(name):
    survey = read_deviation(SAME[name].encode())
    found = np.column_stack([survey.depth, survey.inclination, survey.azimuth])
    assert_allclose(found, STATIONS, atol=1e-3)


@settings(max_examples=60)
@given(
    seed=st.integers(0, 9999),
    order=st.permutations(range(3)),
    delimiter=st.sampled_from(", \t;"),
    with_positions=st.booleans(),
)
def test_columns_are_told_by_their_values(seed, order, delimiter, with_positions):
    random = np.random.default_rng(seed)
    depth = np.cumsum(random.uniform(20, 40, 60))
    inclination = np.interp(depth, [300, 1500], [0.3, random.uniform(3, 85)])
    inclination += random.uniform(0, 0.3, 60)
    azimuth = (random.uniform(0, 360) + np.cumsum(random.normal(0, 1 + 20 / inclination))) % 360
    columns = [(depth, inclination, azimuth)[n] for n in order]
    if with_positions:
        steps = np.diff(depth, prepend=0)
        tilt = np.radians(inclination)
        columns += [np.cumsum(steps * np.cos(tilt)), np.cumsum(steps * np.sin(tilt) / 2)]
    text = "".join(delimiter.join(f"{v:.2f}" for v in row) + "\n" for row in np.transpose(columns))
    survey = read_deviation(text.encode())
    assert_allclose([survey.depth, survey.inclination], [depth, inclination], atol=0.006)
    assert "Going by the deviation survey's values" in survey.notices[0]


def test_a_well_that_heads_north_keeps_the_usual_order():
    assert read_deviation(b"0 0 0\n500 20 5\n1000 45 6\n1500 60 5\n").inclination[-1] == 60
    with_tvd = b"0 0 0 0\n500 20 5 499.4\n1000 45 6 997.1\n1500 60 5 1494.8\n"
    assert read_deviation(with_tvd).inclination[-1] == 5


def logs(unit, base, name="A"):
    return read_well(
        f"Well,Depth ({unit}),Vp\n{name},{base - 1},3000\n{name},{base},3100\n".encode()
    )


def test_an_unstated_unit_is_judged_with_the_logs():
    in_feet, in_metres = rows("{d} {i} {a}", 0.3048).encode(), rows("{d} {i} {a}").encode()
    for well in (logs("ft", 5200), logs("m", 1590)):
        for data in (in_feet, in_metres):
            survey = read_deviation(data, well=well)
            assert survey.depth[-1] == pytest.approx(1600)
            assert any(f"Read it as {survey.unit};" in notice for notice in survey.notices)
    assert read_deviation(in_feet, unit="ft").depth[-1] == pytest.approx(1600)


def test_the_survey_of_one_well_among_several():
    data = "Well,MD (m),Inc,Azi\n" + rows("NO 1/2-A,{d},{i},{a}") + rows("NO 1/2-B,{d},1,{a}")
    assert read_deviation(data.encode(), well=logs("m", 900, "1_2-B")).inclination[-1] == 1
    with pytest.raises(ReadQuestion, match="2 wells"):
        read_deviation(data.encode(), well=logs("m", 900, "2-B"))


def test_a_survey_of_another_well_is_noticed():
    survey = read_deviation(SAME["feet above"].encode(), well=logs("m", 900, "B-2"))
    assert survey.notices == ("The deviation survey is of A-1, and the logs are of B-2.",)


@pytest.mark.parametrize(
    "text",
    [
        "KB elevation: 100 ft\nSurface X: 500000 m\nSurface Y: 6000000 m\nMD (m),Inc,Azi\n"
        "0,0,0\n100,0,0\n",
        "MD (m),Inc,Azi,TVDSS,Easting,Northing\n0,0,0,-30.48,5e5,6e6\n100,0,0,69.52,5e5,6e6\n",
        "X Y Z MD\n500000 6000000 30.48 0\n500000 6000000 -69.52 100\n",
    ],
)
def test_the_datum_and_surface_position_are_kept(text):
    survey = read_deviation(text.encode())
    assert_allclose([survey.datum_elevation, *survey.surface], [30.48, 5e5, 6e6])
    assert_allclose(positions(survey, 50), [[0], [0], [50]], atol=1e-9)


def test_a_table_of_depth_and_tvd_will_do():
    survey = read_deviation(b"0 0\n1000 1000\n2000 1800\n")
    assert_allclose(positions(survey, [500, 1500, 2100]).tvd, [500, 1400, 1880])
    assert "straight lines" in survey.notices[-1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("MD,Inc,Azi\n", "no rows of numbers"),
        ("MD,Inc,Azi\n100,1,20\n", "fewer than two"),
        ("MD,Inc,Azi\n0,0,0\n100,250,20\n", "no inclination"),
        ("Depth,Vp,Rho\n1500,3000,2.3\n1501,2900,2.4\n", "A survey needs"),
        ("MD (m),Inc,Azi\n0,0,0\n40000,5,20\n", "no measured depth in m"),
    ],
)
def test_what_is_no_survey_is_refused(text, cause):
    with pytest.raises(ReadError, match=cause):
        read_deviation(text.encode())


PIECES = [*",;\t #.-\n\n\n", "md", "inc", "azi", "tvd", "z", "x", "y", "N", "E", "(ft)", "KB: "]
PIECES += [" 0 ", " 1 ", " 45 ", " 180 ", " 2500 ", "1e308", "nan", "0 0 0\n", "90 5 10\n"]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=30))
def test_any_text_is_read_or_refused(parts):
    try:
        survey = read_deviation("".join(parts).encode())
    except ReadError:
        return
    assert np.isfinite(survey.depth).all()


@pytest.mark.parametrize(
    "name",
    [
        "volve_15_9-f-11a.txt",
        "volve_15_9-f-1a.txt",
        "volve_15_9-f-1b.txt",
        "poseidon_torosa-1_petrel.dev",
    ],
)
def test_real_surveys_match_their_own_positions(public_data, name):
    survey = read_deviation(public_data / "deviation" / name)
    found = positions(survey, survey.depth)
    assert_allclose(found.tvd, survey.tvd, atol=0.02, rtol=0)
    assert_allclose([found.north, found.east], [survey.north, survey.east], atol=0.05, rtol=0)
    assert survey.notices == ()


def test_real_surveys_with_no_positions(public_data):
    folder = public_data / "deviation"
    volve = read_deviation(folder / "volve_15_9-19a_no_header.txt")
    assert positions(volve, 3820).tvd == pytest.approx(3036.7, abs=0.1)
    typed = read_deviation(folder / "poseidon_torosa-1_two_abreast.txt")
    petrel = read_deviation(folder / "poseidon_torosa-1_petrel.dev")
    assert_allclose(positions(typed, petrel.depth).tvd, petrel.tvd, atol=0.05, rtol=0)
    assert (petrel.datum_elevation, typed.depth[-1]) == (22.9, 4671.9)
    well = read_well(public_data / "wells/volve_15_9-19a_units_row.csv")
    tvd = with_deviation(well, volve).tvd
    assert np.interp(3820, well.depth, tvd) == pytest.approx(3036.7, abs=0.1)
