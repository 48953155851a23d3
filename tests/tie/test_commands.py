"""`elasticcore tie`, and `elasticcore invert --tie`."""

import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import signal

from elasticcore import Top, io
from elasticcore._cli import main
from tests.io.segy_files import CDP, read
from tests.tie.world import TIMES, earth, write

EARTH = earth()
ANGLES = (8, 20, 32)
INSIDE = (TIMES > 1.35) & (TIMES < 1.75)


def run(*words):
    return main([str(word) for word in words])


def summary(folder):
    return json.loads((folder / "tie.json").read_text())


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """A well, checkshots, and stacks of a line that dips 8 ms a trace; tied on the near one."""
    folder = tmp_path_factory.mktemp("tie")
    well = replace(EARTH.well, name="<b>A&1</b>", tops=(Top("<i>Sand", 1800), Top("Shale", 1850)))
    (folder / "well.las").write_bytes(io.write_las(well))
    (folder / "shots.csv").write_bytes(EARTH.checkshots())
    for angle in ANGLES:
        traces = [EARTH.trace(angle, 0.006 + 0.008 * n, 20, 300, noise=0.1) for n in range(3)]
        write(folder / f"{angle}.sgy", traces)
    words = folder / "well.las", folder / "8.sgy", "--time-depth", folder / "shots.csv"
    assert run("tie", *words, "--cdp", 101, "-o", folder / "near") == 0
    return folder


def test_the_files_of_a_tie(files, tmp_path, capsys):
    found = summary(files / "near")
    assert (found["verdict"], found["shift_ms"]) == ("Yes", pytest.approx(6, abs=1))
    assert found["phase_deg"] == pytest.approx(20, abs=12)
    assert found["correlation"] > 0.9 > 0.7 > found["chance_correlation"]
    page = (files / "near/tie.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;A&amp;1" in page
    assert "<b>A&1" not in page
    assert "<i>Sand" not in page

    words = files / "well.las", files / "8.sgy", "--anchor", "1500,1300", "--position", "500050,6e6"
    assert run("tie", *words, "--wavelet", files / "near/wavelet.csv", "-o", tmp_path) == 0
    assert summary(tmp_path)["location"]["crossline"] == 103
    assert summary(tmp_path)["shift_ms"] == pytest.approx(22 + 7, abs=5)
    assert capsys.readouterr().out.splitlines()[-1] == str(tmp_path / "tie.json")


def test_one_stack_gives_impedance_that_follows_a_horizon(files, tmp_path):
    (tmp_path / "top.txt").write_text("cdp time\n101 1500\n103 1516\n")
    words = "--tie", files / "near", "--horizon", tmp_path / "top.txt"
    assert run("invert", files / "8.sgy", *words, "-o", tmp_path / "out") == 0
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["zp.sgy", "zp_std.sgy"]
    zp, cdp = read(tmp_path / "out/zp.sgy", CDP)
    assert cdp.tolist() == [101, 102, 103]
    logged = np.interp(
        TIMES, EARTH.time_at(EARTH.well.depth) + 0.006, EARTH.well.vp * EARTH.well.rho
    )
    assert np.corrcoef(zp[0, INSIDE], logged[INSIDE])[0, 1] > 0.75
    assert zp[2, np.roll(INSIDE, 4)] == pytest.approx(zp[0, INSIDE], rel=0.04)


def test_stacks_that_were_not_tied_are_tied_afresh_and_give_every_property(files, tmp_path, capsys):
    stacks = [files / f"{angle}.sgy" for angle in ANGLES]
    assert (
        run("invert", *stacks, "--angles", "8,20,32", "--tie", files / "near", "-o", tmp_path) == 0
    )
    said = capsys.readouterr().err
    assert all(words in said for words in ("tied afresh", "no blind test", "from the prior"))
    logged = np.interp(
        TIMES, EARTH.time_at(EARTH.well.depth) + 0.006, EARTH.well.vp / EARTH.well.vs
    )
    zp, zs, ratio = (read(tmp_path / f"{name}.sgy")[0, INSIDE] for name in ("zp", "zs", "vp_vs"))
    assert np.corrcoef(ratio, logged[INSIDE])[0, 1] > 0.6
    assert ratio == pytest.approx(zp / zs, rel=1e-4)
    assert len(list(tmp_path.glob("*.sgy"))) > 8  # The AVO attributes are written too.
    assert 0.01 < read(tmp_path / "density_std.sgy")[0, INSIDE].mean() < 0.1


def test_offset_gathers_take_their_angles_from_the_well(files, tmp_path):
    offsets = np.arange(100, 2000, 100)
    # Straight rays are near enough here, since only the near stack's tie is judged.
    angles = np.degrees(np.arctan(offsets / 2 / 1900)) * 1.2
    path = write(tmp_path / "offsets.sgy", [[EARTH.trace(a) for a in angles]], offsets)
    words = files / "well.las", path, "--time-depth", files / "shots.csv"
    assert run("tie", *words, "-o", tmp_path / "tie") == 0
    near, _, far = summary(tmp_path / "tie")["stacks"]
    assert near["correlation"] > 0.95
    assert 25 < far["angles_deg"][1] < 40
    assert run("invert", path, "--tie", tmp_path / "tie", "-o", tmp_path / "out") == 0
    assert read(tmp_path / "out/vp_vs.sgy")[0, INSIDE].mean() == pytest.approx(1.9, rel=0.03)


def test_a_wrong_trace_is_no_tie_and_cannot_be_inverted_with(files, tmp_path, capsys):
    wrong = write(tmp_path / "wrong.sgy", [earth(5).trace()])
    assert (
        run("tie", files / "well.las", wrong, "--time-depth", files / "shots.csv", "-o", tmp_path)
        == 0
    )
    assert capsys.readouterr().out.startswith("No. ")
    assert run("invert", wrong, "--tie", tmp_path, "-o", tmp_path / "out") == 1
    assert "no better than chance" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("tie well.las 8.sgy --cdp 101", "--time-depth, --anchor or --replacement-velocity"),
        ("tie well.las 8.sgy --time-depth shots.csv", "Say where the well is. (See --inline"),
        ("tie well.las 8.sgy --time-depth well.las", "well.las: Found no time"),
        ("tie well.las shots.csv --time-depth shots.csv", "shots.csv: "),
        ("tie well.las 8.sgy 20.sgy --time-depth shots.csv", "--angles"),
        ("tie well.las 8.sgy --anchor 1500,1300 --cdp 101 --wavelet none", "Cannot open none"),
        ("invert 8.sgy --tie nowhere", "tie.json: No such file"),
        ("invert 8.sgy --horizon shots.csv", "Give --tie too"),
        ("invert 8.sgy --tie near --horizon shots.csv", "does not lie over"),
    ],
)
def test_refusals_are_one_line(files, monkeypatch, capsys, line, message):
    monkeypatch.chdir(files)
    assert main([*line.split(), "-o", "refused"]) == 1
    assert message in capsys.readouterr().err.splitlines()[-1]
    assert not (files / "refused").exists()


PUBLIC = {
    "volve_15_9-19a": ("_units_row.csv", "_checkshots.txt", "_no_header.txt", 0.88, 0.6),
    "poseidon_torosa-1": (".las", "_time_depth.las", "_petrel.dev", 0.80, 0.75),
}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_public_wells_tie_and_invert(public_data, tmp_path, name):
    logs, table, survey, least, most = PUBLIC[name]
    trace, logs = public_data / f"ties/{name}_trace.sgy", public_data / f"wells/{name}{logs}"
    words = "--time-depth", public_data / f"ties/{name}{table}"
    words += "--deviation", public_data / f"deviation/{name}{survey}"
    assert run("tie", logs, trace, *words, "-o", tmp_path) == 0
    found = summary(tmp_path)
    assert (found["verdict"], found["correlation"] >= least) == ("Yes", True)
    assert run("invert", trace, "--tie", tmp_path, "-o", tmp_path) == 0

    well, zp = io.read_well(logs), read(tmp_path / "zp.sgy")[0]
    depth, time = np.genfromtxt(tmp_path / "logs.csv", delimiter=",", skip_header=1).T[:2]
    known = np.isfinite(well.vp * well.rho)
    sample = np.round(np.interp(well.depth[known], depth, time) / 4).astype(int)
    rows = np.unique(sample[sample < zp.size])[1:-1]
    true = np.bincount(sample, (well.vp * well.rho)[known])[rows] / np.bincount(sample)[rows]
    background = np.exp(signal.filtfilt(*signal.butter(2, 6, fs=250), np.log(true), padtype="even"))
    assert np.linalg.norm(zp[rows] - true) <= most * np.linalg.norm(background - true)


def test_penobscot_beats_chance_at_the_well_and_not_far_from_it(public_data, tmp_path):
    words = public_data / "wells/penobscot_l-30_feet_noshear.las"
    words = words, public_data / "ties/penobscot_crossline_1155.sgy", "--replacement-velocity", 1600
    verdicts = []
    for inline in (1190, 1550):
        assert run("tie", *words, "--inline", inline, "-o", tmp_path / str(inline)) == 0
        verdicts.append(summary(tmp_path / str(inline))["verdict"])
    assert verdicts == ["Marginal", "No"]
    assert abs(summary(tmp_path / "1190")["shift_ms"]) < 12
