"""Horizons as interpretation packages export them."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from elasticcore.io import ReadError
from elasticcore.io._ties import horizon
from elasticcore.io._ties.horizon import read_time_horizon

IL, XL = (each.ravel() for each in np.mgrid[100:104, 300:305])
X, Y = 435000.25 + 20 * IL + 15 * XL, 6477000.75 - 15 * IL + 20 * XL
MS = 1500.13 + 3.1 * (IL - 100) + 1.7 * (XL - 300)
TRUTH = {"inline": IL, "crossline": XL, "x": X, "y": Y}
LINES, MAP, ALL = "inline crossline", "x y", "inline crossline x y"
PETREL = (
    "# Petrel Points with attributes\n# Unit in X and Y direction: m\n# Unit in depth: m\n"
    "VERSION 1\nBEGIN HEADER\nX\nY\nZ\nFLOAT,Amplitude\nEND HEADER\n"
)
EARTHVISION = (
    "# Type: scattered data\n# Version: 6\n# Format: free\n# Field: 1 x\n# Field: 2 y\n"
    "# Field: 3 z milliseconds\n# Field: 4 column\n# Field: 5 row\n# Units: meters\n# End:\n"
)
IESX = "PROFILE Top sand         TYPE 1  4   3d_ci7m.ifdf     m  ms\nSNAPPING PARAMETERS 5  0 1\n"
EXPORTS = {
    "charisma": ("", "INLINE : {il:6} XLINE : {xl:6} {x:15.5f} {y:15.5f} {ms:15.5f}", ALL),
    "charisma, dashes": ("", "INLINE-{il:7} XLINE-{xl:7} {x} {y} -{ms}", ALL),
    "petrel points": (PETREL, "{x} {y} -{ms} 0.37", MAP),
    "earthvision": (EARTHVISION, "{x} {y} -{ms} {il} {xl}", MAP),
    "irap points": ("", "{x} {y} {ms}", MAP),
    "iesx": (
        IESX,
        "{x:16.8E}{y:16.8E}  0 14{ms:9.2f}{xl:10.2f}{xl:10.2f}{xl:5} 1.0E+00 I{il:7}",
        MAP,
    ),
    "opendtect": (
        '# "Inline"\t"Crossline"\t"Z"\t"Dip angle"\n# - - - - -\n',
        "{il}\t{xl}\t{ms}\t1e30",
        LINES,
    ),
    "opendtect, long": (
        "# 1: X\n# 2: Y\n# 3: Z (s)\n# 4: My dip\n# - - -\n",
        "{x}\t{y}\t{s}\t2.5",
        MAP,
    ),
    "opendtect, bare": ("", "{il}\t{xl}\t{ms}\t0.25", LINES),
    "opendtect, 2D": ("", '"Line 7"\t{x}\t{y}\t{xl}\t{ms}', "crossline x y"),
    "kingdom": ("", "{x},{y},{il},{xl},{s},-310.5", ALL),
    "lines first": ("", "{il} {xl} {x} {y} {s}", ALL),
    "named for itself": ("Easting;Northing;Top Sand\n", "{x};{y};{ms}", MAP),
    "time first": ("TWT (ms),XL,IL\n", "{ms},{xl},{il}", LINES),
    "shot points": ("SP time\n", "{xl} {ms}", "crossline"),
    "depth beside time": ("X,Y,Z,TWT\n", "{x},{y},-1800,{ms}", MAP),
}


def written(head, row, times=MS):
    picks = zip(IL, XL, X, Y, np.round(times, 2), strict=True)
    rows = [row.format(il=i, xl=j, x=x, y=y, ms=t, s=round(t / 1000, 5)) for i, j, x, y, t in picks]
    return (head + "\n".join(rows) + "\n").encode()


@pytest.mark.parametrize("kind", EXPORTS)
def test_each_export_gives_the_same_picks(kind):
    head, row, places = EXPORTS[kind]
    read = read_time_horizon(written(head, row))
    assert list(read.places) == places.split()
    assert read.time == pytest.approx(MS / 1000)
    for name, values in read.places.items():
        assert values == pytest.approx(TRUTH[name], abs=0.01)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    null=st.sampled_from(
        ["-999.25", "999.25", "1e30", "9999900", "0", "NaN", "-1", "9999", "-99999"]
    ),
    holes=st.sets(st.integers(0, MS.size - 1), max_size=15),
    scale=st.sampled_from([1, -1, 0.001, -0.001]),
    gap=st.sampled_from([" ", "\t", ",", ";", "    "]),
    headed=st.booleans(),
)
def test_nulls_are_holes_in_any_unit_and_sign(null, holes, scale, gap, headed):
    cells = [null if n in holes else f"{scale * t:.5f}" for n, t in enumerate(MS)]
    rows = [("X", "Y", "Z")] if headed else []
    rows += zip(map(str, X), map(str, Y), cells, strict=True)
    read = read_time_horizon("".join(gap.join(row) + "\n" for row in rows).encode())
    kept = [n for n in range(MS.size) if n not in holes]
    assert read.time == pytest.approx(MS[kept] / 1000)
    assert read.places["x"] == pytest.approx(X[kept])


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.sampled_from(sorted(EXPORTS)),
    st.integers(0, 600),
    st.integers(0, 600),
    st.binary(max_size=6),
)
def test_a_damaged_file_is_read_or_refused_in_words(kind, start, length, put):
    data = written(*EXPORTS[kind][:2])
    try:
        read = read_time_horizon(data[:start] + put + data[start + length :])
    except ReadError as error:
        assert "\n" not in str(error)
    else:
        assert ((read.time > 0) & (read.time < 20)).all()
        assert all(np.isfinite(v).all() and v.size == read.time.size for v in read.places.values())


def test_a_time_that_looks_like_a_null_stays_among_its_neighbours():
    times = 999.25 + np.arange(MS.size) - 5
    assert read_time_horizon(written("", "{x} {y} {ms}", times)).time.size == MS.size


def test_what_was_assumed_is_said():
    notes = " ".join(read_time_horizon(written("", "{il} {xl} -{s}") + b"104 300 1e30\n").notes)
    for words in ("two-way s, negative down", "inline, crossline, time", "1 row with no pick"):
        assert words in notes
    assert read_time_horizon(written("x y OWT\n", "{x} {y} {ms}")).time == pytest.approx(MS / 500)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (written("x,y,Depth (m)\n", "{x},{y},{ms}"), "in depth"),
        (written("x,y,Z (ft)\n", "{x},{y},{ms}"), "in depth"),
        (written("x,y,time (s)\n", "{x},{y},{ms}"), "Correct the heading"),
        (written("x,y,A,B\n", "{x},{y},{ms},{s}"), "which column is the time"),
        (written("", "Top {x} {y} {ms}") + written("", "Base {x} {y} {ms}"), "several horizons"),
        (written("x y z\n", "{x} {y} 0"), "no picks"),
        (b"! a grid\n@top, GRID, 5\n15, 1e30, , 7, 1\n@\n1 2 3 4 5\n", "grid in ZMAP"),
        (written("x,time\n", "{il},{ms}"), "both x and y"),
        (b"", "empty"),
    ],
)
def test_refusals_name_their_cause(data, cause):
    with pytest.raises(ReadError, match=cause):
        read_time_horizon(data)


def test_the_limit_is_stated(monkeypatch):
    monkeypatch.setattr(horizon, "MOST_PICKS", 10)
    with pytest.raises(ReadError, match="20 picks, and the limit is 10"):
        read_time_horizon(written("", "{x} {y} {ms}"))
