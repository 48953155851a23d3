"""The flags and outputs of release 0.1.0. Add to this data; never change or remove an entry."""

import argparse
import csv
from pathlib import Path

import pytest

from elasticcore._cli import main
from tests.io.segy_files import random_gathers

SAMPLE = Path(__file__).parent / "samples" / "v1" / "full.las"
SWITCH = ()
#: The file name of each PP parameter, by method.
PP_FILES = {
    "aki_richards": ["vp_contrast", "vs_contrast", "density_contrast"],
    "wiggins": ["intercept", "gradient", "curvature"],
    "shuey": ["intercept", "gradient", "curvature"],
    "fatti": ["p_reflectivity", "s_reflectivity", "density_contrast"],
    "gray_lambda": ["lambda_contrast", "rigidity_contrast", "density_contrast"],
    "gray_bulk": ["bulk_contrast", "rigidity_contrast", "density_contrast"],
    "russell": ["fluid_contrast", "rigidity_contrast", "density_contrast"],
}
PS_FILES = ["joint_vp_contrast", "joint_vs_contrast", "joint_density_contrast", "rss0"]
SHEAR_METHODS = ["stewart_bland", "goodway", "ursenbach_gardner", "ursenbach", "empirical"]
#: The shortest call of each command.
CALLS = {
    "app": [],
    "convert": ["a.las"],
    "report": ["a.las", "-o", "out"],
    "invert": ["pp.sgy", "-o", "out"],
}
#: By command, each flag's default, and values that it takes: all of them, where it has choices.
FLAGS = {
    "app": {"--port": (None, ["9000"]), "--host": ("localhost", ["127.0.0.1"])},
    "convert": {
        "--well": (None, ["A"]),
        "--sheet": (None, ["A"]),
        "--column": ([], ["vp=DT", "vs="]),
        "--unit": ([], ["vp=us/m"]),
        "--step": (None, ["0.5"]),
        "--start": (None, ["7.5"]),
    },
    "report": {
        "-o": (Path("out"), ["other"]),
        "--output": (Path("out"), ["other"]),
        "--units": ("metric", ["metric", "field"]),
        "--predict": (False, SWITCH),
    },
    "invert": {
        "-o": (Path("out"), ["other"]),
        "--output": (Path("out"), ["other"]),
        "--misfit": (False, SWITCH),
        "--scheduler": (None, ["ADDRESS"]),
        "-q": (False, SWITCH),
        "--quiet": (False, SWITCH),
        "--method": ("aki_richards", list(PP_FILES)),
        "--terms": (3, ["2", "3"]),
        "--min-angle": (0, ["2.5"]),
        "--max-angle": (89, ["32.5"]),
        "--damping": (0, ["0.1"]),
        "--gamma-dry-sq": (2.333, ["2.25"]),
        "--vp-vs": (2, ["1.9"]),
        "--well": (None, ["a.las"]),
        "--well-time": (None, ["1000.5"]),
        "--angle-word": ("37", ["25", "offset"]),
        "--angle-scale": (1, ["0.01"]),
        "--gather-word": (None, ["21", "189,193", "order"]),
        "--scale": (1, ["-0.5"]),
        "--ps": (None, ["ps.sgy"]),
        "--ps-polarity": ("normal", ["normal", "reversed"]),
        "--ps-scale": (None, ["0.5"]),
        "--ps-weight": (1, ["0.5"]),
        "--shear-method": ("ursenbach", SHEAR_METHODS),
    },
}
SUMMARY = [
    "File",
    "Well",
    "Report",
    "Top ({length})",
    "Base ({length})",
    "Average Vp/Vs",
    "Rss(0) method",
    "Rss(0) error (%)",
    "Aki-Richards holds to (°)",
    "Density error (g/cm³)",
    "Best baseline (g/cm³)",
    "Notes",
]


class ParsedError(Exception):
    """Stops the command before it runs."""


@pytest.fixture
def parse(monkeypatch):
    """Gives what the command makes of these words, by flag."""
    parse_args = argparse.ArgumentParser.parse_args

    def stop(parser, words):
        raise ParsedError(parser, parse_args(parser, words))

    def parse(command, *words):
        with pytest.raises(ParsedError) as stopped:
            main([command, *words])
        parser, values = stopped.value.args
        (commands,) = (a for a in parser._actions if isinstance(a, argparse._SubParsersAction))
        flags = commands.choices[command]._option_string_actions
        return {flag: getattr(values, action.dest, None) for flag, action in flags.items()}

    monkeypatch.setattr(argparse.ArgumentParser, "parse_args", stop)
    return parse


@pytest.mark.parametrize(("command", "flag"), [(c, flag) for c in FLAGS for flag in FLAGS[c]])
def test_a_flag_keeps_its_default_and_takes_its_values(parse, command, flag):
    default, values = FLAGS[command][flag]
    assert parse(command, *CALLS[command])[flag] == default
    given = [[flag, value] for value in values] or [[flag]]
    for words in given:
        taken = parse(command, *CALLS[command], *words)[flag]
        assert (taken == default) == (words[-1] == str(default))


def test_files_and_repeated_flags(parse):
    assert parse("app", "a.las", "--port", "9000")["--port"] == 9000
    assert parse("report", "a.las", "b.csv", "-o", "out")
    twice = parse("convert", "a.las", *["--column", "vp=A", "--unit", "vp=m/s"] * 2)
    assert len(twice["--column"]) == len(twice["--unit"]) == 2


@pytest.mark.parametrize("words", [["--version"], ["-h"], *([name, "--help"] for name in CALLS)])
def test_version_and_help(words, capsys):
    with pytest.raises(SystemExit) as stopped:
        main(words)
    assert stopped.value.code == 0
    assert "elasticcore" in capsys.readouterr().out


def test_convert_prints_four_columns_whatever_else_the_well_has(capsys):
    assert main(["convert", str(SAMPLE)]) == 0
    assert capsys.readouterr().out.splitlines()[0] == "depth_m,vp_m_s,vs_m_s,rho_g_cm3"


@pytest.mark.parametrize(("units", "length"), [("metric", "m"), ("field", "ft")])
def test_the_summary_keeps_its_columns_in_their_order(tmp_path, units, length):
    assert main(["report", str(SAMPLE), "-o", str(tmp_path), "--units", units]) == 0
    assert {"full.html", "summary.html", "summary.csv"} <= {p.name for p in tmp_path.iterdir()}
    with (tmp_path / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        (row,) = csv.DictReader(file)
    released = [name.format(length=length) for name in SUMMARY]
    assert [name for name in row if name in released] == released
    assert all(row[name] for name in released)
    assert (row["File"], row["Report"]) == ("full.las", "full.html")


def inverted(folder, *words):
    pp = random_gathers().write(folder / "pp.sgy")
    assert main(["invert", str(pp), "-q", "-o", str(folder / "out"), *map(str, words)]) == 0
    return {path.stem for path in (folder / "out").glob("*.sgy")}


@pytest.mark.parametrize("terms", [2, 3])
@pytest.mark.parametrize("method", PP_FILES)
def test_invert_names_a_file_for_each_parameter(tmp_path, method, terms):
    written = inverted(tmp_path, "--method", method, "--terms", terms)
    assert written & set(PP_FILES[method]) == set(PP_FILES[method][:terms])


def test_invert_names_the_joint_files_and_the_misfits(tmp_path):
    ps = random_gathers(seed=1).write(tmp_path / "ps.sgy")
    expected = {*PP_FILES["aki_richards"], *PS_FILES, "misfit", "joint_misfit"}
    assert inverted(tmp_path, "--ps", ps, "--misfit") >= expected
