"""Many wells, and work that outlasts a reload."""

import re
import time
from types import ModuleType

import numpy as np
import pytest

from elasticcore._cli.app import FILE_VARIABLE
from elasticcore._field import saving
from pages.common import internals, results, visitors
from tests.field import files
from tests.pages.harness import (
    ROOT,
    charts,
    checked,
    drop,
    drop_all,
    link_of,
    open_page,
    reload,
    text,
)
from tests.pages.test_uploads import CSV, box, press

FEET = b"Depth (ft),DT (us/ft),RHOB\n5000,90,2.3\n5001,91,2.4\n5002,92,2.3"
TOPS = {"well.view": "tops"}


def visitor_of(app):
    return app.session_state["_visitor"]


def names(app):
    return [name for name in app.selectbox(key="well").options if "ynthetic" not in name]


def switch(app, name):
    chooser = app.selectbox(key="well")
    return checked(chooser.select_index(chooser.options.index(name)).run())


@pytest.fixture
def field():
    return drop_all(open_page("well"), files.everything())


def test_each_well_keeps_its_own_choices_and_can_be_renamed_and_removed(field):
    assert names(field) == list(files.NAMES)
    field.slider(key="depth.zone").set_value((1520.0, 1650.0))
    field.slider(key="backus").set_value(7.0).run()
    second = text(switch(field, files.NAMES[1]))
    assert "1500–1699 m MD · thickness from TVD · Backus average over 2 m" in second
    assert "1520–1650 m MD · Backus average over 7 m" in text(switch(field, files.NAMES[0]))
    field.text_input(key="_well_name").set_value("*North*").run()
    assert names(field) == ["*North*", *files.NAMES[1:]]
    assert names(press(field, "Remove this well")) == list(files.NAMES[1:])


def test_a_reload_brings_it_back_a_link_gives_nothing_and_forget_clears_it(field):
    switch(field, files.NAMES[1]).slider(key="backus").set_value(7.0).run()
    visitor, shown = visitor_of(field), text(field)
    assert text(reload(field, "well")) == shown
    assert text(open_page("well", visitor=visitor)) == shown
    assert visitor.key not in str(link_of(field))
    colleague = open_page("well", link_of(field))
    assert (names(colleague), "not included" in text(colleague)) == ([], True)
    # With the same files, the link opens the well that it was made with.
    assert "**7_1-B-1A**" in text(drop_all(colleague, files.everything()))
    assert colleague.slider(key="backus").value == 7

    other_tab = reload(field, "well")
    assert names(press(field, "Forget")) == names(other_tab.run()) == []
    assert visitor.size() < 200
    assert link_of(field) == {"well": "clastic"}


def test_a_link_that_changes_the_visitors_settings_can_be_undone(field):
    field.slider(key="backus").set_value(7.0).run()
    linked = open_page("well", link_of(field) | {"backus": 1}, visitor=visitor_of(field))
    assert linked.slider(key="backus").value == 1
    assert press(linked, "Bring mine back").slider(key="backus").value == 7


def test_a_project_asks_before_it_replaces_work_and_a_bad_one_leaves_it_alone(field):
    data = saving.saved(visitor_of(field).project)
    app = drop(drop(open_page("well"), "mine.csv", CSV), "cut.ecproject", data[:-40])
    assert "damaged" in text(app)
    assert names(app) == names(drop(app, "field.ecproject", data)) == ["mine"]
    assert "replaces your open work" in text(app)
    assert names(press(app, "Open it")) == list(files.NAMES)
    assert link_of(app) == link_of(field)


def test_the_command_opens_its_files_once_for_each_visitor(tmp_path, monkeypatch):
    paths = [tmp_path / file.file_name for file in files.everything()]
    for path, file in zip(paths, files.everything(), strict=True):
        path.write_bytes(file.data)
    monkeypatch.setenv(FILE_VARIABLE, "\n".join(map(str, paths)))
    app = open_page("well", TOPS | {"well": "upload"})
    assert "Tops\u00a0**3**" in text(app)
    assert names(reload(press(app, "Forget"), "well")) == []


@pytest.mark.parametrize(
    ("limit", "words"), [("VISITOR", "of your 0.004 MB"), ("SERVER", "visitors is full")]
)
def test_a_file_that_there_is_no_room_for_is_refused_and_nothing_is_dropped(
    monkeypatch, limit, words
):
    monkeypatch.setattr(visitors, "_visitors", {})
    monkeypatch.setenv(f"ELASTICCORE_{limit}_MB", "0.004")
    first = drop(open_page("well"), "mine.csv", CSV)
    second = first if limit == "VISITOR" else open_page("well")
    assert words in text(drop(second, "other.csv", CSV + b"\n"))
    assert "other" not in names(second)
    assert names(checked(first.run())) == ["mine"]


def test_work_is_kept_for_the_stated_time_and_no_longer(monkeypatch):
    monkeypatch.setattr(visitors, "_visitors", {})
    away, open_tab = visitors.admit(), visitors.admit()
    open_tab.sessions["a tab"] = 0
    monkeypatch.setattr(internals, "is_connected", lambda session: True)
    for hours, expected in ((3.9, away), (4.1, None)):
        away.last_seen = open_tab.last_seen = time.time() - 3600 * hours
        assert (visitors.find(away.key), visitors.find(open_tab.key)) == (expected, open_tab)


@pytest.mark.parametrize("left", [None, ModuleType("empty")])
def test_pages_and_uploads_outlive_streamlits_private_runtime(monkeypatch, left):
    def moved(name):
        if left is None:
            raise ModuleNotFoundError(name)
        return left

    monkeypatch.setattr(internals, "import_module", moved)
    app = drop(open_page("well"), "mine.csv", CSV)
    assert names(reload(app, "home")) == ["mine"]
    assert not internals.is_connected("a tab")


def test_no_page_imports_streamlits_private_runtime():
    private = re.compile(r"^\s*(from|import) streamlit(\.| import .*)runtime", re.MULTILINE)
    assert [
        path for path in ROOT.glob("pages/**/*.py") if private.search(path.read_text("utf-8"))
    ] == []


def test_results_are_bounded_by_their_bytes(monkeypatch):
    monkeypatch.setattr(results, "_FOR_OLDER", 10_000)
    monkeypatch.setattr(visitors, "_visitors", {})
    held = [results.Results(), results.Results()]
    for last_run, each in enumerate(held):
        for count in (1000, 1001, 1002):
            each.recall(np.zeros, (count,), {})
        visitor = visitors.admit()
        visitor.results, visitor.last_run = lambda each=each: each, last_run
    assert held[0].size() == 8 * (1000 + 1002)
    monkeypatch.setenv("ELASTICCORE_SERVER_MB", "0.05")
    visitors.shed_results()
    assert [each.size() > 0 for each in held] == [False, True]


def test_one_click_takes_a_missing_curve_and_the_first_rows_are_shown():
    data = b"Depth (m),DT (us/ft),Q7,RHOB\n1000,100,200,2.2\n1001,99.5,199,2.205\n1002,98,201,2.3"
    app = drop(open_page("well", {"well.view": "reading"}), "mine.csv", data)
    assert "**4\u00a0of\u00a04**" in text(press(app, "Take Q7"))
    assert app.dataframe[0].value.iloc[1].tolist() == ["1001", "99.5", "199", "2.205"]


def test_a_notice_is_acknowledged_for_good_and_feet_offer_field_units():
    app = drop(open_page("well"), "mine.csv", FEET)
    assert "1 note on reading it" in text(app)
    app = reload(press(press(app, "Noted"), "Show field units"), "well")
    assert "on reading it" not in text(app)
    assert "5000.0–5002.0 ft MD" in text(app)
    assert "logged in feet" not in text(app)


def test_a_coarse_log_that_looks_like_a_survey_can_be_read_as_a_log():
    app = drop(open_page("well"), "plugs.txt", b"1000,90,160\n1030,88,170\n1100,85,165")
    assert "kept as a deviation survey" in text(app)
    assert box(press(app, "Read plugs"), "Column of depth")
    assert not any(visitor_of(app).project.uploads())


def test_a_survey_is_given_by_hand_and_its_unit_can_be_changed():
    app = drop(open_page("well", TOPS), "mine.csv", CSV)
    assert "taken as vertical" in text(app)
    drop(app, "x.txt", b"MD,Inc,Azi\n0,0,0\n900,60,0\n4000,60,0", "Upload a deviation")
    box(app, "Lengths in").select(1).run()
    assert "Vertically **20 m**" in text(checked(app)).replace("\u00a0", " ")
    assert "taken as vertical" in text(press(app, "Remove the file"))


def test_the_comparison_sets_one_target_flattens_on_it_and_fills_in_shear():
    app = drop_all(open_page("well", {"well.view": "compare"}), files.everything())
    checked(box(app, "The target in every well").set_value("heron").run())
    table = app.dataframe[0].value
    assert table[["Top (m)", "Base (m)"]].to_numpy().tolist() == [*map(list, files.SANDS.values())]
    assert table["Vertical thickness (m)"].tolist() == [30, 30, round(25 * 0.75**0.5, 1)]
    assert table["Notes"].tolist() == ["taken as vertical", "", "no shear"]
    assert table["Isochron"].tolist() == ["Yes", "Yes", "Unknown"]
    tinted = [shape for shape in charts(app)[0]["layout"]["shapes"] if shape["type"] == "rect"]
    ends = [(shape["y0"], shape["y1"]) for shape in tinted]
    assert np.ravel(ends) == pytest.approx([0, 30, 0, 30, 0, 21.65], abs=0.01)

    assert press(app, "Take shear for").dataframe[0].value["Notes"][2] == "Vs predicted"
    assert app.dataframe[1].value["Well left out"].tolist() == list(files.NAMES[:2])
    assert "7_1-B-11 (Vs predicted)" in [trace["name"] for trace in charts(app)[1]["data"]]
    assert "a line fitted on 2 other wells" in text(switch(app, files.NAMES[2]))
