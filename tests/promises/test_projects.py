"""A version 1 project opens for ever, and means the same.

The sample is synthetic. Until version 1 is released, a page may add its state to it: open it with
`saving.reopened`, add to it, write it with `saving.saved`, and check the addition here. After that,
never change it.
"""

import csv
from pathlib import Path

import pytest

from elasticcore import Survey
from elasticcore._cli import main
from elasticcore._field import saving
from elasticcore._field.survey import survey_of
from elasticcore._studies.tie.stored import StoredTie
from elasticcore.logs._zone import Preparation
from elasticcore.synthetics import ormsby
from pages.common.visitors import Visitor
from tests.pages.harness import drop, open_page, text

SAMPLE = Path(__file__).parent / "samples" / "v1" / "field.ecproject"


@pytest.fixture(scope="module")
def opened():
    return saving.reopened(SAMPLE.read_bytes())


def test_the_survey_is_the_same(opened):
    survey = survey_of(opened.project)
    assert str(survey.pp_wavelet) == "22 Hz measured wavelet at 35° phase"
    assert survey == Survey(
        pp_wavelet=survey.pp_wavelet,
        ps_wavelet=ormsby(3, 8, 32, 47),
        pp_snr=3,
        ps_snr=0.7,
        pp_angles=(2, 30),
        ps_angles=(2, 38),
        pp_pick_error=0.0015,
        ps_pick_error=0.003,
    )


def test_each_well_is_the_same(opened):
    north, second, third = opened.wells()
    assert list(opened.names().values()) == ["North", "7_1-B-1A", "7_1-B-11"]
    targets = [(well.target().top, well.target().base) for well in opened.wells()]
    assert targets == [(1580, 1610), (1570, 1630), (1590, 1615)]

    assert [tuple(top) for top in north.as_read().tops] == [("Heron", 1580), ("Typed", 1610)]
    assert north.as_read().gamma_ray is None
    assert north.preparation() == Preparation(True, False, 2.0, None, False, 2.0, False)

    assert [top.name for top in second.as_read().tops] == ["Cap", "Top Heron", "Floor"]
    assert second.zone().extent == (1520, 1680)
    assert second.zone().vertical[-1] - second.zone().vertical[0] == pytest.approx(80)
    assert second.preparation() == Preparation(True, True, 2.0, None, False, 5.0, False)

    assert third.preparation().predict_shear.wells == ("North", "7_1-B-1A")
    assert third.zone().well.vs_predicted.all()
    assert third.as_read().notices
    assert not third.unread_notices()


def test_the_tie_and_the_impedances_are_the_same(opened):
    north, second, _ = opened.wells()
    zone = StoredTie(second).zone()
    assert zone.seismic_time[zone.depth == 1600] == pytest.approx(1.165, abs=0.002)
    link = {"well": "upload", "upload": north.key, "density.view": "own"}
    app = open_page("density", link, visitor=Visitor(saving.reopened(SAMPLE.read_bytes()).project))
    assert "Showing impedances.csv" in text(app)


def test_the_dashboard_and_the_command_give_the_same_verdicts(tmp_path):
    app = drop(open_page("well"), SAMPLE.name, SAMPLE.read_bytes())
    assert "**7_1-B-1A** from field.csv" in text(app)
    shown = app.dataframe[0].value
    assert main(["report", str(SAMPLE), "-o", str(tmp_path)]) == 0
    with (tmp_path / "summary.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["Well"] for row in rows] == shown["Well"].tolist()
    for name in ("Isochron", "Shear", "AVO", "Density", "PS"):
        column = shown["PS worth it" if name == "PS" else name]
        assert [row[f"{name} verdict"] for row in rows] == column.tolist()
