"""`elasticcore report` on a field of wells, and on a project."""

import csv

import pytest

from elasticcore._cli import main
from tests.field import files
from tests.promises.test_projects import SAMPLE


@pytest.fixture
def report(tmp_path, monkeypatch):
    """Run the command among the synthetic field's files, and return the summary's rows."""
    monkeypatch.chdir(tmp_path)
    for file in files.everything():
        (tmp_path / file.file_name).write_bytes(file.data)

    def run(*words, status=0):
        assert main(["report", *map(str, words), "-o", "out"]) == status
        with (tmp_path / "out" / "summary.csv").open(encoding="utf-8-sig") as file:
            return list(csv.DictReader(file))

    return run


def test_surveys_go_to_their_wells_by_name_and_a_spare_one_is_named(report, tmp_path, capsys):
    surveys = [files.survey(name).file_name for name in files.TILTS]
    (tmp_path / "7_1-B-2.txt").write_bytes(files.survey("7_1-B-11").data)
    words = ["--tops", "picks.csv", "--target", "heron", "--deviation", *surveys]
    rows = report("field.csv", *words, "--deviation", "7_1-B-2.txt")
    assert [float(row["Target top (m)"]) for row in rows] == [1580, 1570, 1590]
    assert ["taken as vertical" in row["Notes"] for row in rows] == [True, False, False]
    assert "7_1-B-2.txt was not used" in capsys.readouterr().err


def test_one_well_takes_one_survey_whatever_it_is_called(report, tmp_path, capsys):
    (tmp_path / "one.csv").write_bytes(b"\n".join(files.logs().data.split(b"\n")[:200]))
    (tmp_path / "export.txt").write_bytes(files.survey("7_1-B-11").data)
    assert "taken as vertical" not in report("one.csv", "--deviation", "export.txt")[0]["Notes"]
    (tmp_path / "export.txt").write_text("No survey was run.")
    assert main(["report", "one.csv", "--deviation", "export.txt", "-o", "other"]) == 1
    assert "export.txt: " in capsys.readouterr().err.splitlines()[-1]


def test_flags_go_before_a_projects_choices_and_a_damaged_one_stops_no_other(report, tmp_path):
    (tmp_path / "cut.ecproject").write_bytes(SAMPLE.read_bytes()[:900])
    cut, *rows = report("cut.ecproject", SAMPLE, "--target", "1585,1605", "--snr", 9, status=1)
    assert "The project is damaged" in cut["Notes"]
    assert [float(row["Target top (m)"]) for row in rows] == [1585] * 3
    page = (tmp_path / "out" / rows[0]["Report"]).read_text(encoding="utf-8")
    assert "measured wavelet at 35° phase, 2–30°, signal-to-noise 9" in page
    assert "2–38°, signal-to-noise 4.5" in page
