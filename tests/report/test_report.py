import csv
import io as streams
import re
from html.parser import HTMLParser

import pytest

from elasticcore import Survey, __version__, assess, io
from elasticcore._assessment.appraisal import Appraisal
from elasticcore._assessment.site import site_of
from elasticcore._cli import main
from elasticcore._field.choices import Choices
from elasticcore._report.document import well_report
from elasticcore._report.summary import VERDICT_COLUMNS
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._tables import table_csv
from elasticcore._units import METRIC
from elasticcore.logs import Target, demo_well
from tests.pages.harness import open_page, text
from tests.wells import HOSTILE, hostile_well, without, zone_of


class Document(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.addresses, self.text = set(), [], ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        if self.cdata_elem is None:
            self.text += data


def rows(data):
    return list(csv.DictReader(streams.StringIO(data.decode("utf-8-sig"))))


def test_a_report_stands_alone_and_keeps_names_as_text():
    well = hostile_well()
    zone = zone_of(well)
    appraisal = Appraisal(site_of(zone, Target(1555, 1585)), Survey())
    page = Document(well_report(well, zone, appraisal, METRIC, Choices({}), HOSTILE))
    assert page.addresses == []
    assert "img" not in page.tags
    for expected in (
        HOSTILE,
        __version__,
        "Backus average: 2 m",
        *(answer.sentence for answer in appraisal.answers().values()),
    ):
        assert expected in page.text


def test_no_cell_of_a_result_table_is_a_formula():
    table = rows(table_csv(well_times(zone_of(hostile_well())).table()))
    assert table[1]["Interval"] == f"'{HOSTILE}"


@pytest.mark.parametrize("predict", [False, True])
def test_many_files_carry_on_past_a_bad_one(tmp_path, capsys, predict):
    files = {
        "a/summary.csv": io.write_csv(demo_well("clastic")),
        "=broken.csv": b"nothing here",
        "b/summary.csv": io.write_csv(without(demo_well("carbonate"), "vs")),
        "two.csv": b"WELL,DEPTH,DT\nA,1,100\nA,2,101\nB,1,90\nB,2,91\n",
    }
    for name, data in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    out, paths = tmp_path / "out", [str(tmp_path / name) for name in (*files, "absent.las")]
    assert main(["report", *paths, "-o", str(out), *["--predict"] * predict]) == 1

    told = capsys.readouterr().err
    assert "=broken.csv: " in told
    assert "absent.las: " in told
    summary = rows((out / "summary.csv").read_bytes())
    reports = [row["Report"] for row in summary if row["Report"]]
    assert reports == ["summary_2.html", "summary_3.html", "two_A.html", "two_B.html"]
    assert all((out / name).exists() for name in reports)
    assert Document((out / "summary.html").read_text("utf-8")).addresses == reports
    assert summary[1]["File"] == "'=broken.csv"
    assert summary[0]["Isochron verdict"] == "Yes"
    assert bool(summary[2]["PS verdict"]) == predict
    assert bool(summary[2]["Average Vp/Vs"]) == predict
    assert ("Vs is predicted" in summary[2]["Notes"]) == predict


def run(tmp_path, *flags, well=None):
    """The exit status, the summary's one row, and the report's text if there is one."""
    (tmp_path / "well.csv").write_bytes(io.write_csv(well or demo_well("clastic")))
    status = main(["report", str(tmp_path / "well.csv"), "-o", str(tmp_path / "out"), *flags])
    [row] = rows((tmp_path / "out/summary.csv").read_bytes())
    return (
        status,
        row,
        row["Report"] and Document((tmp_path / "out/well.html").read_text("utf-8")).text,
    )


@pytest.mark.parametrize(
    ("flags", "target", "survey"),
    [
        ([], None, {}),
        (["--target", "1630,1660", "--snr", "1"], (1630, 1660), {"pp_snr": 1, "ps_snr": 0.5}),
        (["--target", "viking", "--ps-snr", "20"], (1355, 1385), {"ps_snr": 20}),
    ],
)
def test_the_command_the_library_and_home_give_the_same_verdicts(tmp_path, flags, target, survey):
    status, row, report = run(tmp_path, *flags)
    found = assess(demo_well("clastic"), target, Survey(**survey))
    link = {f"survey.{key}": value for key, value in survey.items()}
    home = text(
        open_page("home", link | ({"depth.target": "{}_{}".format(*target)} if target else {}))
    )
    assert status == 0
    assert (float(row["Target top (m)"]), float(row["Target base (m)"])) == (target or (1555, 1585))
    for name, verdict in found.verdicts.items():
        assert row[VERDICT_COLUMNS[name]] == verdict.answer
        assert str(verdict) in report
        untinted = re.sub(r'\{background="#\w+"\}', "", home)
        assert f"**{verdict.answer}.**] {verdict.reason}" in untinted
        assert verdict.would_change in home
    density = found.verdicts["density"].numbers
    assert float(row["Density error (g/cm³)"]) == pytest.approx(density["With PS (g/cm³)"])
    assert float(row["Density error from PP alone (g/cm³)"]) == pytest.approx(
        density["PP alone (g/cm³)"]
    )
    assert ("guess" in report) == ("guess" in row["Notes"]) == (target is None)


def test_a_target_is_named_from_a_file_of_tops_and_a_wrong_name_lists_the_right_ones(
    tmp_path, capsys
):
    (tmp_path / "tops.csv").write_text("Top,MD (m)\nCap,1500\nPay,1556\nFloor,1584\n")
    tops = ["--tops", str(tmp_path / "tops.csv")]
    assert run(tmp_path, *tops, "--target", "pay")[1]["Target base (m)"] == "1584"
    status, row, _ = run(tmp_path, *tops, "--target", "Hugin")
    assert (status, row["Report"]) == (1, "")
    assert "Cap, Pay, Floor" in capsys.readouterr().err


@pytest.mark.parametrize(
    "flags", [["--target", "1585,1555"], ["--target", "15"], ["--snr", "0"], ["--tops", "none"]]
)
def test_a_bad_flag_is_named_before_anything_is_written(tmp_path, capsys, flags):
    assert main(["report", "well.csv", "-o", str(tmp_path / "out"), *flags]) == 1
    assert flags[0] in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
