import re
import tempfile
from dataclasses import replace

import numpy as np
import pytest

from elasticcore import avo
from elasticcore._studies.gathers.synthetic import synthetic_line
from elasticcore.logs import demo_well
from tests.io.segy_files import ANGLE, CROSSLINE, INLINE, muted, random_gathers
from tests.pages.harness import (
    answers_or_explains,
    charts,
    checked,
    open_page,
    push_sliders,
    text,
)

VIEWS = ["sections", "gather", "crossplot", "misfit", "joint"]


@pytest.fixture
def stored(tmp_path):
    return lambda traces: traces.write(tmp_path / "file.sgy").read_bytes()


def upload(app, mode, data, name=None):
    (box,) = (box for box in app.file_uploader if box.label.startswith(mode))
    box.set_value((name or f"{mode}.sgy", data, "application/octet-stream"))
    return checked(app.run())


def press(app, label):
    (button,) = (button for button in app.button if button.label == label)
    return checked(button.click().run())


def show(app, view):
    return checked(app.segmented_control(key="gathers.view").set_value(view).run())


def warnings(app):
    return " ".join(warning.value for warning in app.warning).replace("\\", "")


@pytest.mark.parametrize("view", VIEWS)
def test_each_view_opens_on_the_synthetic_line(view):
    app = open_page("gathers", {"gathers.view": view})
    assert charts(app)
    assert not app.warning
    assert "Synthetic PP and PS gathers" in text(app)
    assert "Amplitudes are relative" in text(app)


@pytest.mark.parametrize("view", ["gather", "joint"])
def test_every_setting_at_its_ends(view):
    push_sliders(open_page("gathers", {"gathers.view": view}))


def test_each_method_and_the_warnings():
    app = open_page("gathers")
    assert "from brine to gas takes Δf/f from" in text(app)
    for method in avo.METHODS:
        app.selectbox(key="gathers.method").set_value(method).run()
        assert len(charts(checked(app))[0]["data"]) == 3
    app.slider(key="gathers.angles").set_value((0, 24)).run()
    assert "cannot support the third term" in warnings(app)
    app.radio(key="gathers.terms").set_value("2").run()
    assert (warnings(app), len(charts(app)[0]["data"])) == ("", 2)
    assert "Δf/f is unstable" in warnings(open_page("gathers", {"gathers.vp_vs": 1.53}))
    reverse = {"gathers.view": "joint", "gathers.polarity": "reversed"}
    assert "polarity may be wrong" in warnings(open_page("gathers", reverse))


def test_a_background_from_any_well_answers_or_explains():
    link, well = {"gathers.background": "well"}, demo_well("clastic")
    assert re.search(r"background Vp/Vs 1\.\d\d–\d\.\d\d", text(open_page("gathers", link)))
    assert "outside the gathers" in text(open_page("gathers", link | {"gathers.tie": 0}))
    no_shear = replace(well, vs=np.full(well.depth.size, np.nan))
    assert "needs shear velocity" in text(open_page("gathers", link, no_shear))
    assert charts(open_page("gathers", None, no_shear))
    assert charts(open_page("gathers", link | {"depth.zone": "1500_1500.5"}))


def test_uploads_stay_in_memory_and_survive_a_change_of_page(stored, tmp_path, monkeypatch):
    data, scratch = stored(muted(random_gathers())), tmp_path / "scratch"
    app = open_page("gathers", {"gathers.time": 1100})
    scratch.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    upload(app, "PP", data, "[x](y) **z**.sgy")
    assert not list(scratch.iterdir())
    assert any(r"\[x\]\(y\) \*\*z\*\*" in caption.value for caption in app.caption)
    assert "gathers.time" not in app.query_params
    app.switch_page("pages/average_vpvs.py").run()
    assert "6 gathers of 11 traces" in text(checked(app.switch_page("pages/gathers.py").run()))
    assert "file is not included" in text(open_page("gathers", {"gathers.data": "upload"}))
    assert "file is not included" not in text(app)
    assert "Synthetic PP and PS" in text(press(app, "Back to the synthetic line"))
    assert "gathers.data" not in app.query_params


def test_a_links_settings_wait_for_its_file(stored):
    link = {"gathers.data": "upload", "gathers.view": "gather", "gathers.time": 44}
    assert "At 44 ms" in text(upload(open_page("gathers", link), "PP", stored(random_gathers())))


def test_a_bad_upload_keeps_the_last_gathers_and_waits_for_other_words(stored):
    app = upload(open_page("gathers"), "PP", stored(random_gathers()))
    other = random_gathers(4)
    upload(app, "PP", stored(other.with_words({ANGLE: other.angles * 100})))
    assert "offsets in metres" in text(app)
    assert "6 gathers" in text(app)
    assert charts(app)
    checked(app.number_input(key="gathers.angle_scale").set_value(0.01).run())
    assert not app.error
    assert "4 gathers" in text(app)
    assert not press(upload(app, "PP", b"not seismic"), "Dismiss").error


def test_ps_is_added_matched_and_removed(stored):
    files = synthetic_line().files
    app = upload(open_page("gathers", {"gathers.view": "joint"}), "PS", files["PS"])
    assert "Upload the PP gathers too" in text(app)
    assert "correlates at 0.9" in text(upload(app, "PP", files["PP"]))
    upload(app, "PS", stored(random_gathers()))
    assert "do not match" in text(app)
    assert charts(app)
    assert "need PS gathers" in text(press(press(app, "Dismiss"), "Remove PS"))
    upload(upload(app, "PS", files["PS"]), "PP", stored(random_gathers()))
    assert "do not match" in text(app)
    assert "need PS gathers" in text(app)


def awkward_surveys():
    dead = muted(random_gathers())
    dead.values[dead.gather == 3] = 0
    dead.values[:, :4] = 0
    empty = random_gathers()
    empty.values[:] = 0
    return {
        "dead middle gather": dead,
        "all zeros": empty,
        "one gather": muted(random_gathers(1)),
        "one sample": random_gathers(samples=1),
        "as many angles as terms": random_gathers(angles=[5, 20, 35]),
        "two angles": random_gathers(angles=[1, 2]),
    }


@pytest.mark.parametrize("name", awkward_surveys())
def test_awkward_gathers_are_answered_or_explained_in_every_view(tmp_path, name):
    traces = awkward_surveys()[name]
    count = traces.values.shape[1]
    data = traces.write(tmp_path / "file.sgy", interval=2 if count > 1 else 0).read_bytes()
    app = upload(upload(open_page("gathers"), "PP", data), "PS", data)
    assert not app.error
    for view in VIEWS:
        assert answers_or_explains(show(app, view))
    if count > 1:
        assert answers_or_explains(
            checked(app.slider(key="gathers.window").set_value((0, 0)).run())
        )


def test_a_long_line_of_a_volume_sends_under_two_megabytes(stored):
    traces = random_gathers(600, angles=[5, 15, 25, 38], samples=1200)
    data = stored(traces.with_words({INLINE: traces.gather // 300, CROSSLINE: traces.gather % 300}))
    app = upload(upload(open_page("gathers"), "PP", data), "PS", data)
    assert "150 of the line's 300 gathers" in text(app)
    for view in VIEWS:
        sent = sum(len(chart.proto.spec) for chart in show(app, view).get("plotly_chart"))
        assert 0 < sent < 2e6


def test_the_public_files(public_data):
    app, folder = open_page("gathers"), public_data / "seismic"
    for name, cause in (
        ("segyio_f3_little_endian.sgy", "this is post-stack data"),
        ("viking_graben_shot_gathers.segy", "offsets in metres"),
        ("segyio_small-ps.sgy", "numbers of partial stacks"),
    ):
        assert cause in text(upload(app, "PP", (folder / name).read_bytes()))
    upload(app, "PP", (folder / "volve_15_9-19a_pp_angle_gather.sgy").read_bytes())
    assert all(charts(show(app, view)) for view in VIEWS[:4])
