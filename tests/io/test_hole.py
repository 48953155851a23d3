"""The caliper, the bit size and the density correction."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from elasticcore.io import read_well


def with_column(heading, *values, above=""):
    rows = "".join(f"{1500 + n};100;2.3;{value}\n" for n, value in enumerate(values))
    return read_well(f"{above}Depth (m);DT (us/ft);RHOB;{heading}\n{rows}".encode())


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        ("CALI", 8.5),
        ("HCAL (in)", 8.5),
        ("CAL_DEN", 8.5),
        ("Density caliper (mm)", 215.9),
        ("DEN_CAL (in)", 8.5),
        ("C1 [in]", 8.5),
        ("Hole diameter, cm", 21.59),
        ("CAL", 21.59),
        ("CALX", 215.9),
        ("CALI (in)", 215.9),
        ("井径", 0.2159),
    ],
)
def test_calipers_are_in_metres(heading, value):
    well = with_column(heading, value, value * 1.1)
    assert_allclose(well.caliper, [0.2159, 0.23749])
    assert well.reading.curves["rho"].column == "RHOB"


@pytest.mark.parametrize(
    "heading", ["DCAL (in)", "Differential caliper", "C1", "C1 (ppm)", "Bit depth (m)", "CAL_TEMP"]
)
def test_other_quantities_are_not_the_hole(heading):
    well = with_column(heading, 8.5, 9)
    assert (well.caliper, well.bit_size) == (None, None)


@pytest.mark.parametrize(
    ("heading", "scale"),
    [("DRHO", 1), ("HDRA", 1), ("ZCOR (kg/m3)", 1000), ("Δρ", 1), ("DRHO", 1000), ("DEN_CORR", 1)],
)
def test_a_density_correction_keeps_its_sign(heading, scale):
    well = with_column(heading, -0.02 * scale, 0, 0.15 * scale, -999.25)
    assert_allclose(well.density_correction, [-0.02, 0, 0.15, np.nan])
    assert_allclose(well.rho, 2.3)


def test_a_main_log_is_neither_displaced_nor_replaced():
    well = read_well(b"Depth,DT_CAL,RHOB_CORR\n1500,100,2.3\n1501,80,2.4\n")
    assert_allclose([well.vp, well.rho], [[3048, 3810], [2.3, 2.4]])
    assert (well.caliper, well.density_correction) == (None, None)
    well = read_well(b"Depth,DT,CAL_DEN,DRHO (g/cc)\n1500,100,4.8,0.9\n1501,80,4.9,0.95\n")
    assert np.isnan(well.rho).all()


def test_the_bit_size_tells_inches_from_centimetres():
    assert_allclose(with_column("CALI;BS (in)", "26.5;26", "27;26").caliper, [0.6731, 0.6858])
    assert_allclose(with_column("CALI;BS (in)", "26.5;8.5", "27;8.5").caliper, [0.265, 0.27])


LAS = "~V\nVERS. 2.0 :\n~C\nDEPT.M :\nDT.US/F :\nCALI.IN :\n~P\n{}\n~A\n1500 100 8.6\n1501 90 9\n"


@pytest.mark.parametrize(
    "line", ["BS.MM 215.9 : Bit", "BS. 215.9 mm :", "BIT.IN 8 1/2 :", "BS1. 8.5 :\nBS2.IN 8.5 :"]
)
def test_a_bit_size_in_a_las_header(line):
    well = read_well(LAS.format(line).encode())
    assert_allclose(well.bit_size, [0.2159, 0.2159])
    assert any("8.5 in, for the whole log" in notice for notice in well.notices)
    assert read_well(LAS.format(line).encode(), columns={"bit_size": None}).bit_size is None


@pytest.mark.parametrize("line", ["BS1.IN 12.25 :\nBS2.IN 8.5 :", "BS.IN 17.5 :"])
def test_a_header_that_cannot_hold_for_the_whole_log_is_left_out(line):
    well = read_well(LAS.format(line).encode())
    assert well.bit_size is None
    assert any("Left out the header's bit size" in notice for notice in well.notices)


def test_a_bit_size_above_a_table():
    well = with_column("CALI", 12.4, 13, above="# Bit size (mm): 311\n")
    assert_allclose(well.bit_size, 0.311)
