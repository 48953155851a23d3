import re
import tempfile
from dataclasses import replace

import numpy as np
import pytest

from elasticcore import avo
from elasticcore._studies.gathers.synthetic import synthetic_line
from elasticcore.logs import demo_well
from tests.io.segy_files import ANGLE, CROSSLINE, DELAY, INLINE, KIND, muted, random_gathers
from tests.pages.harness import (
    answers_or_explains,
    charts,
    checked,
    open_page,
    push_sliders,
    text,
)
from tests.wells import without

VIEWS = ["sections", "gather", "crossplot", "joint"]


@pytest.fixture
def stored(tmp_path):
    return lambda traces: traces.write(tmp_path / "file.sgy").read_bytes()


def upload(app, mode, data, name=None):
    box = next(box for box in app.file_uploader if box.label.startswith(mode))
    box.upload(name or f"{mode}.sgy", data)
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
    assert demo_well("clastic").name not in text(app)


@pytest.mark.parametrize("view", ["gather", "joint"])
def test_every_setting_at_its_ends(view):
    push_sliders(open_page("gathers", {"gathers.view": view}))


def test_each_method_and_the_warnings():
    app = open_page("gathers")
    assert "gas changes the fluid term most" in text(app)
    for method in avo.METHODS:
        app.selectbox(key="gathers.method").set_value(method).run()
        assert len(charts(checked(app))[0]["data"]) == 4
    app.slider(key="gathers.angles").set_value((0, 24)).run()
    assert "cannot support the third term" in warnings(app)
    app.radio(key="gathers.terms").set_value("2").run()
    assert (warnings(app), len(charts(app)[0]["data"])) == ("", 3)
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


def test_the_well_is_named_and_warned_of_only_when_it_is_used():
    link = {"predict.shear": "mudrock"}
    well = replace(without(demo_well("clastic"), "vs"), name="Far away 1")
    app = open_page("gathers", link, well)
    assert ("Far away 1" in text(app), warnings(app)) == (False, "")
    app = checked(app.radio(key="gathers.background").set_value("well").run())
    assert "Far away 1" in text(app)
    assert "predicted" in warnings(app)


def test_the_old_misfit_link_opens_sections_with_the_misfit():
    app = open_page("gathers", {"gathers.view": "misfit"})
    assert app.segmented_control(key="gathers.view").value == "sections"
    assert "PP misfit" in str(charts(app)[0]["layout"]["annotations"])


def test_an_upload_opens_on_its_own_gather_and_depth_is_called_depth(stored):
    app = upload(open_page("gathers"), "PP", stored(random_gathers(1).with_words({KIND: 25})))
    assert app.segmented_control(key="gathers.view").value == "gather"
    for view in VIEWS[:3]:
        drawn = str([chart["layout"] for chart in charts(show(app, view))])
        said = f"{text(app)} {drawn} {[slider.label for slider in app.slider]}"
        assert "Depth window (m)" in said
        assert not re.search(r"\bms\b", said)


def test_stacks_may_come_one_at_a_time_and_are_asked_for_their_angles(stored):
    traces, app = random_gathers(angles=[8, 20, 32]), open_page("gathers")
    for name, angle in {"far": 32, "near": 8, "mid": 20}.items():
        upload(app, "PP", stored(traces.take(traces.angles == angle)), f"{name}.sgy")
        assert "The synthetic line is still shown" in text(app)
    for index, typed in enumerate(["32", "8", "twenty"]):
        checked(app.text_input[index].set_value(typed).run())
    assert "not a list of angles" in text(app)
    checked(app.text_input[2].set_value("20°").run())
    assert "Partial stacks at 8°, 20°, 32°" in text(app)
    assert all(charts(show(app, view)) for view in VIEWS[:3])
    assert "8°, 20°, 36°" in text(checked(app.text_input[0].set_value("36").run()))
    upload(app, "PP", stored(traces.with_words({ANGLE: 1 + traces.angles // 12})))
    assert "numbers of partial stacks" in text(app)
    (box,) = (box for box in app.text_input if "each stack" in box.label)
    assert "5°, 15°, 25°" in text(checked(box.set_value("5, 15, 25").run()))


def test_offset_gathers_ask_for_velocities(stored):
    traces = random_gathers()
    data = stored(traces.with_words({ANGLE: 100 + 50 * traces.angles, DELAY: 1000}))
    app = upload(open_page("gathers"), "PP", data)
    assert "Give the velocities" in text(app)
    assert "v.csv: " in text(upload(app, "Velocities", b"a,b\n1,2\n3,4", "v.csv"))
    upload(app, "Velocities", b"time_ms,vrms_m_s\n0,1800\n2000,2400", "v.csv")
    assert "offsets of 100–2,100 m" in text(app)
    assert charts(app)[0]["layout"]["xaxis"]["title"]["text"] == "Offset (m)"
    upload(app, "PS", data)
    assert not app.error
    assert all(charts(show(app, view)) for view in VIEWS)


def test_a_links_settings_wait_for_its_file(stored):
    link = {"gathers.data": "upload", "gathers.view": "gather", "gathers.time": 44}
    assert "at 44 ms" in text(upload(open_page("gathers", link), "PP", stored(random_gathers())))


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
    assert "PP and PS agree on" in text(upload(app, "PP", files["PP"]))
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
        "two angles": random_gathers(angles=[10, 20]),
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
    assert all(charts(show(app, view)) for view in VIEWS[:3])
