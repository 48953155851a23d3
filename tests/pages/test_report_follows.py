"""The report of a saved project gives the what-if answers that the page gave."""

import re
from dataclasses import replace

import pytest

from elasticcore import io
from elasticcore._cli import main
from elasticcore._field import saving
from elasticcore.logs import demo_well
from tests.pages.harness import drop, open_page, reload, text
from tests.report.test_report import Document

NO_SATURATION = io.write_csv(replace(demo_well("clastic"), water_saturation=None))
TYPED = (
    '[["brine",2.9,1.05],["oil",0.7,0.7],["gas",0.03,0.1],["quartz",37,2.65],'
    '["clay",21,2.6],["calcite",77,2.71],["dolomite",95,2.87]]'
)
FLUID = r"Overlap with brine: PP alone \d+%"


def plain(words):
    return " ".join(words.replace("*", "").split())


@pytest.mark.parametrize(
    ("link", "figure"),
    [
        ({"rock.in_situ": "oil", "rock.sw": 0.6, "rock.gor": 20, "fluid.scale_error": 30}, FLUID),
        ({"rock.in_situ": "gas", "rock.fluid": "oil", "fluid.materials": TYPED}, FLUID),
        ({"what_if.view": "thickness", "wedge.stack": "far"}, r"Seen in PP from \d+ m"),
        ({"what_if.view": "anisotropy", "cap.delta": -0.05}, r"With this cap \S+"),
        ({"what_if.view": "anisotropy", "cap.source": "layering"}, r"With this cap \S+"),
    ],
)
def test_the_report_gives_the_pages_answer(tmp_path, link, figure):
    def report(app):
        path = tmp_path / "wells.ecproject"
        path.write_bytes(saving.saved(app.session_state["_visitor"].project))
        assert main(["report", str(path), "-o", str(tmp_path)]) == 0
        (page,) = tmp_path.glob("wells_*.html")
        return plain(Document(page.read_text(encoding="utf-8")).text)

    app = drop(open_page("what_if"), "mine.csv", NO_SATURATION)
    untouched = report(app)
    app.query_params.update({key: str(value) for key, value in link.items()})
    app = reload(app, "what_if")
    shown = re.search(figure, plain(text(app)))[0]
    assert shown in report(app)
    assert shown not in untouched
