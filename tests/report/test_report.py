import csv
import io as streams
from html.parser import HTMLParser

import pytest

from elasticcore import __version__, io
from elasticcore._cli import main
from elasticcore._report.document import well_report
from elasticcore._report.headlines import Questions, headlines
from elasticcore._studies.average_vpvs.isochrons import well_times
from elasticcore._tables import table_csv
from elasticcore._units import METRIC
from elasticcore.logs import demo_well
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
    answers = headlines(zone, Questions(), METRIC)
    page = Document(well_report(well, zone, answers, METRIC, HOSTILE))
    assert page.addresses == []
    assert "img" not in page.tags
    for expected in (
        HOSTILE,
        __version__,
        "Backus average: 2 m",
        *(a.answer for a in answers.values()),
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
    assert float(summary[0]["Density error (g/cm³)"]) < 0.04
    assert bool(summary[2]["Average Vp/Vs"]) == predict
    assert ("Vs is predicted" in summary[2]["Notes"]) == predict
