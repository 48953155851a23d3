"""Time-depth tables, wavelets, horizons and well heads, as users have them."""

import numpy as np
import pytest

from elasticcore import ElasticcoreError, io
from elasticcore.io._ties.head import read_head
from elasticcore.io._ties.horizon import read_time_horizon
from elasticcore.io._ties.wavelet import read_wavelets

MD = np.array([600.0, 1000, 1500, 2100, 2800])
TWT = np.array([0.62, 0.98, 1.38, 1.80, 2.22])
FEET = MD / 0.3048


def table(heading, *columns, gap=",", lead=""):
    rows = [lead + gap.join(f"{value:.4f}" for value in row) for row in zip(*columns, strict=True)]
    return "\n".join([*filter(None, [heading]), *rows, ""]).encode()


LAS = """~V
VERS. 2.0 :
WRAP. NO :
~W
NULL. -999.25 :
~C
DEPT.FT : depth
DT.US/F : interval transit time
TIME.S : one way time from datum
~A"""
PETREL = """# Petrel checkshots format
VERSION 1
BEGIN HEADER
X
Y
Z
TWT picked
MD
Average velocity
END HEADER"""
ABREAST = (
    "#VELOCITY SURVEY:\t(VSP)\n#\tDepth\tTVDSS\tOWT(sec)\tDepth\tTVDSS\tOWT(sec)\n"
    "#\t600.0\t575.0\t0.3100\t1000.0\t975.0\t0.4900\n#\t1500.0\t1475.0\t0.6900\t2100.0\t2075.0\t0.9\n"
    "#\t2800.0\t2775.0\t1.1100"
)
FILES = {
    "seconds": ("md", table("MD (m),TWT (s)", MD, TWT)),
    "one-way feet": ("md", table("MD [ft];OWT [ms]", FEET, 500 * TWT, gap=";")),
    "decimal commas": ("md", table("MD;TWT", MD, TWT, gap=";").replace(b".", b",")),
    "time first": ("tvdss", table("twt_ms\ttvdss_m", 1000 * TWT, -MD, gap="\t")),
    "words": ("tvd", table("True Vertical Depth,One-way time", MD, TWT / 2)),
    "below the datum": ("tvdss", table("Depth below SRD (m),2-way time (msec)", MD, 1000 * TWT)),
    "upside down": ("md", table("Depth,TWT", MD[::-1], TWT[::-1])),
    "no headings": ("md", table("", MD, 1000 * TWT, gap=" ")),
    "no headings, time first": ("md", table("", 1000 * TWT, MD, gap=" ")),
    "no headings, seconds first": ("md", table("", TWT, MD, gap=" ")),
    "exponents": ("md", "\n".join(["MD,TWT", *map("{:.4E},{}".format, MD, TWT), ""]).encode()),
    "unstated feet": ("md", table("MD,TWT", FEET, TWT)),
    "unstated one-way": ("md", table("MD (m),Time (s)", MD, TWT / 2)),
    "mislabelled seconds": ("md", table("MD (m),TWT (ms)", MD, TWT)),
    "units row": ("md", table("MD,TIME,TWT\nm,ms,s", MD, 400 * TWT, TWT)),
    "observed and corrected": (
        "md",
        table("MD,Observed OWT,Corrected OWT,Interval time", MD, 520 * TWT, 500 * TWT, TWT),
    ),
    "LAS": ("md", table(LAS, FEET, 100 - TWT, TWT / 2, gap=" ")),
    "Petrel": ("md", table(PETREL, 0 * MD + 5e5, MD + 6e6, 25 - MD, -1000 * TWT, MD, MD, gap=" ")),
    "abreast, behind a mark": ("md", ABREAST.encode()),
    "abreast, with spaces": ("md", ABREAST.replace("\t", "   ").encode()),
    "Windows": (
        "md",
        table("MD (m),TWT (s)", MD, TWT).decode().replace("\n", "\r\n").encode("utf-16"),
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_every_way_of_writing_a_table_gives_the_same_times(name):
    reference, data = FILES[name]
    read = io.read_time_depth(data)
    assert read.time == pytest.approx(TWT)
    assert getattr(read, reference) == pytest.approx(MD, abs=1e-3)


def test_a_guess_is_said_and_can_be_overruled():
    data = table("A,B", MD, 1000 * TWT)
    assert (
        "does not say the unit of depth or whether time is two-way"
        in (io.read_time_depth(data).notices[0])
    )
    chosen = io.read_time_depth(data, depth="A", time="B", reference="tvdss", two_way=False)
    assert (chosen.md, chosen.time) == (None, pytest.approx(2 * TWT))


def test_repeats_are_averaged_and_a_reversal_is_set_aside():
    data = b"MD (m),TWT (ms)\n600,620\n1000,979\n1000,981\n1200,1900\n1500,1380\n2100,1800\n2800,\n"
    read = io.read_time_depth(data)
    assert read.time == pytest.approx(TWT[:4])
    assert [notice[:17] for notice in read.notices[1:]] == [
        "Set aside 1 level",
        "Set aside 1 row w",
    ]


def test_one_well_of_several_is_found_by_a_name_in_another_style():
    rows = [f"{n},{d},{t}" for n, s in (("A-1", 1), ("NO B-2", 1.1)) for d, t in np.c_[MD, s * TWT]]
    data = "\n".join(["Well,MD,TWT", *rows, ""]).encode()
    assert io.read_time_depth(data, well="b_2").time == pytest.approx(1.1 * TWT)
    with pytest.raises(io.ReadQuestion, match="2 wells"):
        io.read_time_depth(data)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"checkshots to follow\n", "Give a depth and a time"),
        (table("MD,GR", MD, 100 * TWT), "Found no time"),
        (table("MD,Inc,Azi", MD, TWT, 100 * TWT), "Found no time"),
        (table("MD (m),TWT (ms)", MD, 100 * TWT), "average velocity of 25,225"),
        (table("MD,TWT", MD, TWT[::-1]), "does not increase"),
    ],
)
def test_what_is_no_time_depth_table_is_refused(data, message):
    with pytest.raises(ElasticcoreError, match=message):
        io.read_time_depth(data)


def test_the_public_tables(public_data):
    volve = io.read_time_depth(public_data / "ties/volve_15_9-19a_checkshots.txt")
    assert (volve.tvd[-1], volve.tvdss[-1], volve.time[-1]) == pytest.approx(
        (3271.9, 3246.9, 2.7676)
    )
    torosa = io.read_time_depth(public_data / "ties/poseidon_torosa-1_time_depth.las")
    assert (torosa.md[5], torosa.tvdss[5], torosa.time[5]) == pytest.approx((21.552, 0.762, 0.001))


PULSE = np.array([0, -0.1, -0.4, 0.2, 1, 0.3, -0.5, -0.1, 0.02])
LAGS = 4.0 * np.arange(-4, 5)


@pytest.mark.parametrize(
    "data",
    [
        table("time_ms,amplitude", LAGS, PULSE),
        table("", PULSE, LAGS / 1000, gap=" "),
        table("Sample,Time,Amp", np.arange(9), LAGS, PULSE),
        table("t,a", LAGS + 16, PULSE),
        table("~SR 4\n~TZ 5\n~NS 9", PULSE),
        table("WAVELET-NAME w\nWAVELET-TFS -16.0\nSAMPLE-RATE 4.0\nEOH", LAGS + 16, PULSE, gap=" "),
    ],
)
def test_wavelet_files(data):
    read = read_wavelets(data)
    assert (read.interval, read.start) == pytest.approx((0.004, -0.016))
    assert read.values[:, 0] == pytest.approx(PULSE)


@pytest.mark.parametrize("data", [table("a", PULSE), table("t,a", 100 * LAGS, PULSE), b"no"])
def test_what_is_no_wavelet_file_is_refused(data):
    with pytest.raises(io.ReadError):
        read_wavelets(data)


LINES, PICKS = np.array([10.0, 11, 12]), np.array([1500.0, 1510, 1530])
MAP = 5e5 + 25.5 * LINES, 6e6 + LINES


@pytest.mark.parametrize(
    ("data", "places"),
    [
        (table("Inline,Xline,TWT", LINES, LINES + 5, PICKS), ["inline", "crossline"]),
        (table("", LINES, LINES + 5, PICKS / 1000, gap=" "), ["inline", "crossline"]),
        (table("CDP X,CDP Y,Z", *MAP, -PICKS), ["x", "y"]),
        (table("", LINES, LINES, *MAP, PICKS, gap=" "), ["inline", "crossline", "x", "y"]),
        (table("cdp,time_ms", [*LINES, 13], [*PICKS, -999.25]), ["crossline"]),
    ],
)
def test_horizon_files(data, places):
    read = read_time_horizon(data)
    assert (list(read.places), read.time) == (places, pytest.approx(PICKS / 1000))


def test_a_las_header_gives_the_rig_floor_and_the_water_in_the_unit_of_the_logs():
    header = (
        b"~W\n STRT .FT 1140 :\n EKB .M -999.25 :\n KB . 99.0 : KB\n GL . -451 : GL\n X . 0 :\n"
    )
    head = read_head(header)
    assert (head.elevation, head.water_depth) == pytest.approx((30.175, 137.465), abs=1e-3)
    assert head.x is None
