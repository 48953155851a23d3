import signal
import subprocess
import sys

import numpy as np
import pytest
import segyio
from numpy.testing import assert_allclose, assert_array_equal

from elasticcore import avo, inversion, io
from elasticcore._cli import main
from elasticcore.io._segy.reading import HeaderWords, read_gathers
from elasticcore.logs import demo_well
from elasticcore.seismic import _avo as avo_fit
from elasticcore.seismic import _chunks as chunks
from elasticcore.seismic import _streaming as streaming
from elasticcore.seismic._fit import FitSettings
from tests.io.segy_files import (
    ANGLE,
    CDP,
    CROSSLINE,
    DELAY,
    INLINE,
    X,
    Y,
    muted,
    plain_fit,
    plain_sections,
    random_gathers,
    read,
)

WIGGINS = ("intercept", "gradient", "curvature")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "new" / "out"


@pytest.fixture
def invert(out, capsys):
    """Run the command, and return its exit code and standard error."""

    def run(*words, folder=out):
        code = main(["invert", "--method", "wiggins", "-o", str(folder), *map(str, words)])
        return code, capsys.readouterr().err

    return run


@pytest.fixture
def pp(tmp_path):
    return muted(random_gathers()).write(tmp_path / "pp.sgy")


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(chunks, "CHUNK_SAMPLES", 2000)
    monkeypatch.setattr(avo_fit, "_BLOCK_SAMPLES", 1500)


def sections(folder, names=WIGGINS):
    return np.array([read(folder / f"{name}.sgy") for name in names])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("largest", [30, 40])
def test_the_volve_gather_agrees_with_a_plain_fit(public_data, invert, out, largest):
    path = public_data / "seismic" / "volve_15_9-19a_pp_angle_gather.sgy"
    assert invert(path, "--vp-vs", 2, "--max-angle", largest)[0] == 0
    values, angles = read(path, ANGLE)
    expected = plain_fit(values[angles <= largest], angles[angles <= largest])
    unmuted = values.all(axis=0)
    assert unmuted.sum() > 300
    assert_allclose(sections(out)[:, 0, unmuted], expected[:, unmuted], rtol=1e-6, atol=1e-10)
    assert_allclose(sections(out)[:, 0], expected, rtol=1e-5, atol=1e-10)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("segyio_f3_little_endian.sgy", "this is post-stack data"),
        ("viking_graben_shot_gathers.segy", "offsets in metres"),
        ("segyio_small-ps.sgy", "numbers of partial stacks"),
    ],
)
def test_the_other_public_files_get_their_message(public_data, invert, out, name, cause):
    code, said = invert(public_data / "seismic" / name, "--vp-vs", 2, "--max-angle", 40)
    assert (code, said.count("\n"), out.exists()) == (1, 1, False)
    assert cause in said


def test_the_cube_with_two_offsets_takes_two_terms(public_data, invert, out):
    path = public_data / "seismic" / "segyio_small-ps.sgy"
    assert "--angles" in invert(path, "--terms", 2)[1]
    assert "--terms 2" in invert(path, "--angles", "1,2")[1]
    assert invert(path, "--angles", "1,2", "--terms", 2)[0] == 0
    expected = [plain_fit(one, np.array([1, 2]), 2) for one in read(path).reshape(12, 2, 10)]
    assert_allclose(sections(out, WIGGINS[:2]).swapaxes(0, 1), expected, rtol=1e-5)
    assert sorted(contents(out)) == ["gradient.sgy", "intercept.sgy"]


@pytest.mark.parametrize(("code", "endian"), [(5, "big"), (5, "little"), (3, "little")])
def test_an_awkward_volume_keeps_its_geometry(tmp_path, invert, out, small_chunks, code, endian):
    traces = random_gathers(20)
    gather, random = traces.gather, np.random.default_rng(5)
    words = {INLINE: 3 + gather // 5, CROSSLINE: 70 + gather % 5, X: 50_000 + gather, Y: -gather}
    angles = traces.angles + random.integers(0, 4, gather.size)
    traces = muted(traces.with_words(words | {ANGLE: angles, DELAY: 800, 71: -100}))
    traces = traces.take(random.random(gather.size) < 0.8).shuffled()
    traces.values = np.round(100 * traces.values)
    if code == 5:
        traces.values[[4, 50, 90], [20, 25, 29]] = np.nan, np.inf, -np.inf
    status, said = invert(traces.write(tmp_path / "pp.sgy", code, endian), "--max-angle", 38)
    assert status == 0
    assert_allclose(sections(out), plain_sections(traces.take(traces.angles <= 38)), 1e-5, 1e-5)
    assert sorted(contents(out)) == sorted(f"{name}.sgy" for name in WIGGINS)
    assert "too few live angles" in said
    assert ("NaN or infinite" in said) == (code == 5)
    with segyio.open(out / "gradient.sgy") as file:
        assert (file.ilines.tolist(), file.xlines.tolist()) == ([3, 4, 5, 6], [70, 71, 72, 73, 74])
        assert_array_equal(file.samples, 800 + 2 * np.arange(30))
        last = file.header[19]
        assert [last[byte] for byte in (1, CDP, X, Y, 71, ANGLE)] == [20, 120, 50_019, -19, -100, 0]
        assert b"gradient, fitted" in file.text[0]


def test_each_method_with_ps_and_every_setting(tmp_path, invert):
    pp, ps = random_gathers(), random_gathers(seed=1)
    files = pp.write(tmp_path / "pp.sgy"), "--ps", ps.shuffled().write(tmp_path / "ps.sgy")
    flags = "--vp-vs 1.8 --min-angle 4 --damping 0.05 --gamma-dry-sq 2.1 --scale 2 --ps-scale 3"
    flags += " --ps-polarity reversed --ps-weight 0.5 --misfit"
    angles = pp.angles[1:11]
    rpp, rps = (side.values.reshape(6, 11, 30)[:, 1:].swapaxes(1, 2) for side in (pp, ps))
    joint = inversion.invert_reflectivity(2 * rpp, -3 * rps, angles, 1.8, (1, 2), damping=0.05)
    contrasts = ["vp_contrast", "vs_contrast", "density_contrast"]
    moduli = ["rigidity_contrast", "density_contrast"]
    for method, names in {
        "aki_richards": contrasts,
        "shuey": WIGGINS,
        "fatti": ["p_reflectivity", "s_reflectivity", "density_contrast"],
        "gray_lambda": ["lambda_contrast", *moduli],
        "gray_bulk": ["bulk_contrast", *moduli],
        "russell": ["fluid_contrast", *moduli],
    }.items():
        folder = tmp_path / method
        assert invert(*files, *flags.split(), "--method", method, folder=folder)[0] == 0
        expected = avo.extract(2 * rpp, angles, 1.8, method, 2.1, damping=0.05)
        assert_allclose(np.moveaxis(sections(folder, names), 0, -1), expected, atol=1e-5)
        together = [f"joint_{name}" for name in contrasts]
        assert_allclose(np.moveaxis(sections(folder, together), 0, -1), joint.contrasts, atol=1e-5)
        written = {path.stem for path in folder.iterdir()}
        assert written == {*names, *together, "rss0", "misfit", "joint_misfit"}


def test_it_says_what_it_assumed_and_shows_progress(pp, invert):
    said = invert(pp, "--max-angle", 28)[1]
    for phrase in ("keyed by CDP", "from offset (byte 37)", "relative", "third term", "6/6"):
        assert phrase in said
    assert "6/6" not in invert(pp, "--quiet")[1]


def test_a_background_from_a_well(pp, invert, out, tmp_path):
    well = tmp_path / "well.csv"
    well.write_bytes(io.write_csv(demo_well("clastic")))
    assert invert(pp, "--method", "russell", "--vp-vs", 2, folder=tmp_path / "two")[0] == 0
    assert invert(pp, "--method", "russell", "--well", well, "--well-time", -150)[0] == 0
    # The fitted Δμ/μ goes as (Vp/Vs)², so the two results give the background.
    tied, two = (
        read(folder / "rigidity_contrast.sgy")[0, 15] for folder in (out, tmp_path / "two")
    )
    assert 1.65 < 2 * np.sqrt(tied / two) < 1.95
    assert "--well-time" in invert(pp, "--well", well, "--well-time", 5000)[1]


def test_bad_input_gives_one_line_and_no_files(pp, invert, out, tmp_path):
    cut = tmp_path / "cut.sgy"
    cut.write_bytes(pp.read_bytes()[:-9])
    for words, cause in (
        ([tmp_path / "absent.sgy"], "absent.sgy: No such file"),
        ([pp, "--ps", cut], "cut.sgy: The file is cut off"),
        ([pp, "--ps", random_gathers(4).write(tmp_path / "ps.sgy")], "do not match"),
        ([pp, "--ps", pp], "PP file again"),
        ([pp, "--vp-vs", 0.5], "not Vs/Vp"),
        ([pp, "--damping", "nan"], "--damping must be"),
        ([pp, "--max-angle", 5], "Too few angles"),
        ([pp, "--min-angle", 30, "--max-angle", 20], "--min-angle must not"),
        ([pp, "--angle-word", 38], "no SEG-Y trace-header word"),
        ([pp, "--well", pp], "go together"),
    ):
        code, said = invert(*words)
        assert (code, said.count("\n"), out.exists()) == (1, 1, False)
        assert cause in said


def test_an_empty_volume_is_refused_and_an_input_is_never_overwritten(invert, out, tmp_path):
    traces = random_gathers()
    source = traces.write(tmp_path / "gradient.sgy")
    before = source.read_bytes()
    assert "is an input" in invert(source, folder=tmp_path)[1]
    assert source.read_bytes() == before
    traces.values[:] = 0
    code, said = invert(traces.write(tmp_path / "zeros.sgy"))
    assert (code, contents(out)) == (1, {})
    assert "No sample has enough live angles" in said


def test_an_interrupted_run_leaves_an_earlier_one_as_it_was(
    pp, invert, out, small_chunks, monkeypatch
):
    invert(pp, "--max-angle", 30)
    before = contents(out)

    def interrupted(chunk):
        if chunk.before:
            raise KeyboardInterrupt
        return chunks.run_chunk(chunk)

    monkeypatch.setattr(streaming, "run_chunk", interrupted)
    assert invert(pp)[0] == 130
    assert contents(out) == before


STOPPED_AT_THE_LAST_CHUNK = """
import os, sys, tqdm
from elasticcore._cli import main
tqdm.tqdm.update = lambda bar, count: os.kill(os.getpid(), int(sys.argv[1]))
sys.exit(main(["invert", *sys.argv[2:]]))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="POSIX signals")
@pytest.mark.parametrize(("name", "left"), [("SIGTERM", 0), ("SIGKILL", 3)])
def test_a_killed_run_leaves_nothing_that_looks_complete(pp, out, name, left):
    number = str(int(getattr(signal, name)))
    command = [sys.executable, "-c", STOPPED_AT_THE_LAST_CHUNK, number, pp, "-o", out]
    assert subprocess.run(command, capture_output=True).returncode
    assert [path.suffix for path in out.iterdir()] == [".partial"] * left
    for path in out.iterdir():
        with pytest.raises(io.ReadError):
            read_gathers(path, HeaderWords())


def test_a_download_is_the_file_that_the_command_writes(pp, invert, out):
    invert(pp)
    dataset = avo_fit.Dataset(read_gathers(pp.read_bytes(), HeaderWords()))
    assert (
        chunks.section_bytes(dataset, avo_fit.AvoJob(FitSettings("wiggins")), "gradient")
        == contents(out)["gradient.sgy"]
    )
