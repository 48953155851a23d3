"""Post-stack data, and partial stacks in one file or several."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import elasticcore as ec
from elasticcore._cli import main
from tests.io.segy_files import (
    ANGLE,
    CDP,
    CROSSLINE,
    DELAY,
    INLINE,
    Traces,
    X,
    Y,
    plain_fit,
    plain_sections,
    random_gathers,
    read,
)

ANGLES = (8, 20, 32)
BASE = random_gathers(6, ANGLES)
GATHER = BASE.gather
CUBE = BASE.with_words({CDP: 0, INLINE: 4 + GATHER // 3, CROSSLINE: 7 + GATHER % 3})


def stack(traces, angle):
    return traces.take(traces.angles == angle).with_words({ANGLE: 0})


@pytest.fixture
def files(tmp_path):
    return lambda *stacks, **options: [
        one.write(tmp_path / f"{number}.sgy", **options) for number, one in enumerate(stacks)
    ]


@pytest.fixture
def invert(tmp_path, capsys):
    """Run the command, and return the gradient, or else what it said."""

    def run(*words):
        out = tmp_path / "out"
        code = main(["invert", "--method", "wiggins", "-o", str(out), *map(str, words)])
        return capsys.readouterr().err if code else read(out / "gradient.sgy")

    return run


@pytest.mark.parametrize(
    "words", [{}, {CDP: 0}, {CDP: 0, X: 50 - GATHER**2, Y: GATHER}, {ANGLE: 700 + GATHER}]
)
def test_one_stack_is_read_but_not_fitted(files, invert, words):
    traces = BASE.with_words({ANGLE: 0} | words).take(BASE.angles == 8)
    (path,) = files(traces)
    dataset = ec.seismic.read(path)
    assert (dataset.kind, len(dataset)) == ("post_stack", 6)
    assert_array_equal([dataset.gather(index)[1][:, 0] for index in range(6)], traces.values)
    assert "this is post-stack data" in invert(path)


def test_separate_files_are_paired_by_key_in_any_order_and_coding(tmp_path, invert):
    far = stack(CUBE, 32).shuffled().write(tmp_path / "far.sgy", 1, "little")
    near, mid = (stack(CUBE, angle).write(tmp_path / f"{angle}.sgy") for angle in (8, 20))
    found = invert(far, near, mid, "--angles", "32,8,20")
    assert_allclose(found, plain_sections(BASE)[1], atol=1e-4)


def test_a_stack_may_lack_some_traces(files):
    far = stack(CUBE, 32).take(np.arange(1, 6))
    dataset = ec.seismic.read(files(far, stack(CUBE, 8), stack(CUBE, 20)), angles=[32, 8, 20])
    assert (dataset.crossline[0], dataset.gather(0)[0].tolist()) == (7, [8, 20])
    assert "no trace at 1 position" in " ".join(dataset.notices)


@pytest.mark.parametrize("numbers", [(1, 2, 3), (0, 1, 2), (1, 3, 5), (0, 0, 0)])
def test_stacks_in_one_file_ask_for_their_angles(files, invert, numbers):
    (path,) = files(CUBE.with_words({ANGLE: np.tile(numbers, 6)}))
    assert "--angles" in invert(path)
    assert "angle" in invert(path, "--angles", "8,20")
    assert_allclose(invert(path, "--angles", "8,20,32"), plain_sections(BASE)[1], atol=1e-5)


def test_ps_stacks_have_angles_of_their_own(files):
    paths = files(*(stack(CUBE, angle) for angle in (*ANGLES, 8, 20)))
    dataset = ec.seismic.read(paths[:3], paths[3:], angles=ANGLES, ps_angles=[15, 35])
    assert dataset.gather(2, "ps")[0].tolist() == [15, 35]
    assert "rss0" in ec.seismic.fit(dataset).sections


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (stack(CUBE.with_words({INLINE: 40 + GATHER // 3}), 20), "only 0 of their 12 positions"),
        (stack(CUBE.with_words({DELAY: 100}), 20), "start at different times"),
        (stack(random_gathers(6, ANGLES, samples=40), 20), "file 2 has 40 samples"),
        (stack(BASE, 20), "file 2 by CDP"),
        (CUBE, "File 2 holds gathers"),
    ],
)
def test_stacks_that_do_not_match(files, invert, other, cause):
    assert cause in invert(*files(stack(CUBE, 8), other), "--angles", "8,20", "--terms", 2)


def test_slips_in_the_command(files, invert):
    near, mid = files(stack(CUBE, 8), stack(CUBE, 20))
    assert "2 files of partial stacks. Give the angle" in invert(near, mid)
    assert "given twice" in invert(near, near, "--angles", "8,20")
    assert "an angle of its own" in invert(near, mid, "--angles", "8,8")
    assert "--terms 2" in invert(near, mid, "--angles", "8,20")


@pytest.mark.parametrize("terms", [2, 3])
def test_stacks_cut_from_the_volve_gather(public_data, files, invert, terms):
    values, angles = read(public_data / "seismic" / "volve_15_9-19a_pp_angle_gather.sgy", ANGLE)
    cut = np.array([values[np.abs(angles - middle) <= 5].mean(axis=0) for middle in ANGLES])
    paths = files(*(Traces(one[None], np.zeros(1), {}) for one in cut), interval=4)
    found = invert(*paths, "--angles", "8,20,32", "--terms", terms)[0]
    assert_allclose(found, plain_fit(cut, np.array(ANGLES), terms)[1], rtol=1e-5, atol=1e-9)
