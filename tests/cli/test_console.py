"""The command under a shell that expands nothing, and on a narrow code page."""

import io
import os
import subprocess
import sys

import pytest

from elasticcore._cli import _parser, main, report

LOG = "MD (m),Vp (m/s)\n1,3000\n2,3100\n"


def test_patterns_are_expanded(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b.las", "a [1].las", "c.csv"):
        (tmp_path / name).write_text(LOG)
    seen = []
    monkeypatch.setattr(report, "run", lambda arguments: seen.extend(arguments.files) or 0)
    main(["report", "*.las", "a [1].l?s", "none*.txt", "-o", "out"])
    assert list(map(str, seen)) == ["a [1].las", "b.las", "a [1].las", "none*.txt"]
    assert main(["convert", "*.csv"]) == 0


def test_a_pattern_for_one_file_must_match_one(tmp_path, capsys):
    for name in ("a.las", "b.las"):
        (tmp_path / name).write_text(LOG)
    assert main(["convert", str(tmp_path / "*.las")]) == 1
    assert "matches 2 files" in capsys.readouterr().err


@pytest.mark.parametrize("encoding", ["ascii", "cp437", "cp1252"])
def test_all_help_survives_a_narrow_code_page(encoding, monkeypatch):
    commands = next(action.choices for action in _parser()._actions if action.choices)
    for words in ([], *([command] for command in commands)):
        monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding))
        with pytest.raises(SystemExit, match="0"):
            main([*words, "--help"])
        sys.stdout.flush()
        shown = sys.stdout.buffer.getvalue()
        assert b"usage:" in shown
        assert b"\\u" not in shown


def test_notices_are_respelled(tmp_path):
    (tmp_path / "a.csv").write_text("MD (m),DT (km/s),ρ,井\n1,100,2.3,1500\n2,90,9,1600\n", "utf-8")
    command = [sys.executable, "-m", "elasticcore", "convert", str(tmp_path / "a.csv")]
    narrow = os.environ | {"PYTHONIOENCODING": "ascii"}
    said = subprocess.run(command, env=narrow, capture_output=True, check=True).stderr
    for words in (b"read it as us/ft", b"of rho with density outside 0.8 to 6 g/cm3", b"\\u4e95"):
        assert words in said
