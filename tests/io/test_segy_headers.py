"""Header habits that once gave wrong numbers, and what the output keeps of them."""

import struct

import numpy as np
import pytest
import segyio
from numpy.testing import assert_allclose, assert_array_equal

import elasticcore as ec
from elasticcore._cli import main
from elasticcore.io._segy import text
from tests.io.segy_files import (
    ANGLE,
    CDP,
    CROSSLINE,
    INLINE,
    KIND,
    X,
    Y,
    patched,
    plain_sections,
    random_gathers,
    read,
    with_text,
)

BASE = random_gathers(12)
GATHER, TRACE = BASE.gather, np.arange(BASE.gather.size)
LINE, ALONG = 10 + GATHER // 4, 20 + GATHER % 4
EAST, NORTH = 430_500 + 25 * (GATHER % 4), 6_470_250 + 25 * (GATHER // 4)
FIRST = BASE.angles == 0


@pytest.fixture
def path(tmp_path):
    return tmp_path / "in.sgy"


@pytest.fixture
def gradient(tmp_path):
    def run(source, *words):
        out = tmp_path / "out"
        assert main(["invert", str(source), "--method", "wiggins", "-o", str(out), *words]) == 0
        return out / "gradient.sgy"

    return run


@pytest.mark.parametrize("order", ["gather", "random"])
@pytest.mark.parametrize("pair", [(5, 21), (9, 21), (17, 21), (9, 13), (17, 25), (223, 21)])
def test_inlines_in_older_words_are_kept_apart(path, gradient, pair, order):
    traces = BASE.with_words({CDP: 0, 1: TRACE + 1} | dict(zip(pair, (LINE, ALONG), strict=True)))
    (traces.shuffled() if order == "random" else traces).write(path)
    values, *words = read(gradient(path), *pair, INLINE, CROSSLINE, 1)
    assert_allclose(values, plain_sections(BASE)[1], atol=1e-5)
    assert_array_equal(words, [LINE[FIRST], ALONG[FIRST]] * 2 + [np.arange(1, 13)])
    stack = ec.seismic.read(traces.take(FIRST).write(path))
    assert stack.kind == "post_stack"
    assert_array_equal([stack.inline, stack.crossline], [LINE[FIRST], ALONG[FIRST]])


@pytest.mark.parametrize("words", [{197: LINE}, {73: EAST, 77: NORTH}, {X: EAST, Y: NORTH}])
def test_whatever_else_parts_the_lines_is_used(path, words):
    assert len(ec.seismic.read(BASE.with_words({CDP: ALONG} | words).write(path))) == 12


def test_azimuths_are_not_taken_for_lines_and_do_not_hide_them(path):
    sectors = BASE.with_words({CDP: GATHER // 2, 237: 90 * (GATHER % 2)})
    assert len(ec.seismic.read(sectors.write(path))) == 6
    both = sectors.with_words({CDP: GATHER // 2 % 3, 9: GATHER // 6})
    assert len(ec.seismic.read(both.write(path))) == 6


def test_lines_are_kept_apart_even_where_no_angle_repeats(path):
    uneven = BASE.with_words({9: LINE, CDP: ALONG, ANGLE: BASE.angles + LINE - 10})
    assert len(ec.seismic.read(uneven.write(path))) == 12


def test_shots_and_sectors_at_one_position_stay_one_gather(path):
    shots = BASE.with_words({CDP: GATHER // 2, 9: 1 + BASE.angles // 4 + GATHER})
    sectors = BASE.with_words({CDP: ALONG, 9: LINE, X: EAST, Y: 7})
    assert [len(ec.seismic.read(traces.write(path))) for traces in (shots, sectors)] == [6, 4]


@pytest.mark.parametrize("words", [{CDP: np.minimum(GATHER, 10)}, {CDP: 0, 233: GATHER}])
def test_a_stack_with_a_repeated_number_or_a_spare_counter_is_a_stack(path, words):
    dataset = ec.seismic.read(BASE.with_words(words).take(FIRST).write(path))
    assert (dataset.kind, len(dataset)) == ("post_stack", 12)
    assert "a position of its own" in dataset.notices[1]


def test_the_text_header_can_name_the_line_words(path):
    BASE.with_words({CDP: 0, X: LINE, Y: ALONG, 73: EAST, 77: NORTH}).write(path)
    dataset = ec.seismic.read(with_text(path, "Inline : bytes 181-184", "Xline no. byte 185"))
    assert (dataset.inline[-1], dataset.crossline[-1], dataset.x[-1]) == (12, 23, 430_575)
    assert text.line_words(["CORNER 1: INLINE 9, CROSSLINE 21"]) is None


def test_the_one_inline_of_a_line_stays_in_its_word(path, gradient):
    assert (read(gradient(BASE.with_words({5: 1400}).write(path)), 5)[1] == 1400).all()


@pytest.mark.parametrize("code", ["cp037", "ascii"])
def test_the_georeference_survives_a_full_text_header(path, gradient, code):
    filler = [f"STEP {number}: A FILTER" for number in range(35)]
    wanted = ["CRS ED50 UTM31N", "DATUM MSL", "POLARITY SEG REVERSE"]
    with_text(BASE.write(path), *filler, *wanted, code=code)
    path.write_bytes(patched(patched(path.read_bytes(), 3255, 2), 3205, 77, 4))
    with segyio.open(gradient(path), ignore_geometry=True) as file:
        said = bytes(file.text[0]).decode()
        assert (file.bin[3255], file.bin[3205]) == (2, 77)
    assert all(line in said for line in [*wanted, "gradient, fitted", "STEP 0:"])


@pytest.mark.parametrize("with_bins", [True, False])
def test_source_and_receiver_give_way_to_the_bin(path, gradient, with_bins):
    half = 500 + 300 * BASE.angles
    words = {71: -10, 73: 10 * EAST - half, 81: 10 * EAST + half, 77: 10 * NORTH, 85: 10 * NORTH}
    BASE.with_words(words | ({X: 10 * EAST, Y: 10 * NORTH} if with_bins else {})).write(path)
    assert_array_equal(ec.seismic.read(path).x, EAST[FIRST])
    found = read(gradient(path), 73, 77, 81, 85, X, Y)[1:]
    assert_array_equal(found, [10 * EAST[FIRST], 10 * NORTH[FIRST]] * 3)


@pytest.mark.parametrize(
    ("kind", "line", "domain"),
    [
        (25, "", "depth"),
        (1, "PSDM ANGLE GATHERS IN DEPTH", "depth"),
        (1, "SAMPLE INTERVAL: 5 M", "depth"),
        (1, "PSDM, MIGRATED IN DEPTH AND STRETCHED TO TIME", "time"),
        (1, "WATER DEPTH 80 M; SAMPLE INTERVAL: 5 MS", "time"),
    ],
)
def test_depth_is_known_by_either_header_and_kept(path, gradient, kind, line, domain):
    with_text(BASE.with_words({KIND: kind}).write(path, interval=5), line)
    for dataset in (ec.seismic.read(path), ec.seismic.read(gradient(path))):
        assert dataset.domain == domain
        assert dataset.time[1] == (5 if domain == "depth" else 0.005)
    assert ec.seismic.read(path, domain="time").domain == "time"


def test_depth_data_refuses_a_well_in_time(path, tmp_path, capsys):
    well = tmp_path / "well.csv"
    well.write_bytes(
        ec.io.write_csv(
            ec.Well(
                depth=np.arange(50.0),
                vp=np.linspace(3000, 3100, 50),
                vs=np.linspace(1500, 1600, 50),
                rho=np.full(50, 2.3),
            )
        )
    )
    BASE.with_words({KIND: 25}).write(path)
    words = ["invert", path, "--well", well, "--well-time", 10, "-o", tmp_path / "out"]
    assert main(list(map(str, words))) == 1
    assert "this is in depth (0–58 m)" in capsys.readouterr().err


def ibm_pattern(value):
    power = int(np.floor(np.log(value) / np.log(16))) + 1 if value else -64
    return (power + 64) << 24 | round(value / 16.0**power * 2**24)


@pytest.mark.parametrize(("byte", "endian"), [(37, "little"), (233, "big"), (237, "big")])
@pytest.mark.parametrize("coding", ["IEEE", "IBM"])
def test_an_angle_word_that_holds_floats(path, coding, byte, endian):
    angles = BASE.angles * 0.875
    ieee = angles.astype(np.float32).view(np.int32)
    stored = ieee if coding == "IEEE" else [ibm_pattern(angle) for angle in angles]
    dataset = ec.seismic.read(BASE.with_words({ANGLE: 0} | {byte: stored}).write(path, 5, endian))
    assert_allclose(dataset.gather(3)[0], angles[:11])
    assert f"(byte {byte}), as {coding} floats" in dataset.notices[0]


@pytest.mark.parametrize("interval", [2000.0, 312.5])
def test_revision_twos_interval_overrides_and_is_written_back(path, gradient, interval):
    data = patched(BASE.write(path, interval=4).read_bytes(), 3501, 0x0200)
    path.write_bytes(data[:3272] + struct.pack(">d", interval) + data[3280:])
    for source in (path, gradient(path)):
        assert ec.seismic.read(source).time[1] == pytest.approx(interval / 1e6)


@pytest.mark.parametrize(("count", "trailers"), [(132, 2), (0, 2), (132, -1), (0, -1)])
def test_revision_twos_trailer_is_no_trace(path, count, trailers):
    data = patched(BASE.write(path).read_bytes(), 3501, 0x0200)
    data = patched(patched(data, 3513, count, 8), 3529, trailers, 4) + b" " * 6400
    assert_array_equal(ec.seismic.read(data).gather(11)[1].T, BASE.values[-11:])


@pytest.mark.parametrize(
    "name",
    "petrel_5_21 il9_xl21_xy73 cube srcrec depth floatangle rev2_dt rev2_trailer".split(),  # noqa: SIM905
)
def test_the_known_faults(public_data, gradient, name):
    written = gradient(public_data / "faults" / "segy" / f"{name}.sgy")
    assert_allclose(read(written), np.full((12, 50), -0.2), rtol=1e-4)
    again = ec.seismic.read(written)
    assert (again.inline[-1], again.crossline[-1], again.x[-1]) == (12, 23, 430_575)
