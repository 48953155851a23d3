"""The Well tie page: its uploads, its reach into other pages, and what it keeps."""

import numpy as np
import pytest

from elasticcore import io
from elasticcore._field import saving
from elasticcore._field.survey import survey_of
from elasticcore._studies.tie.stored import StoredTie
from elasticcore.io._project.contents import Upload
from tests.pages.harness import charts, drop, drop_all, go_to, open_page, reload, text
from tests.tie.world import earth, write

WELLS = earth(1), earth(2, later=0.061)
SEISMIC, SHOTS = "Seismic at the well", "Checkshots or"


@pytest.fixture(scope="module")
def line(tmp_path_factory):
    """Three positions, with a well at each end. Both tie with a shift of 8 ms."""
    traces = [world.trace(shift=0.008, noise=0.2) for world in (WELLS[0], earth(3), WELLS[1])]
    return write(tmp_path_factory.mktemp("line") / "line.sgy", traces).read_bytes()


def drop_seismic(app, *files):
    box = next(box for box in app.file_uploader if box.label.startswith(SEISMIC))
    return box.set_value([(name, data, "application/octet-stream") for name, data in files]).run()


def add_well(app, world):
    drop_all(app, [Upload(f"{world.well.name}.las", io.write_las(world.well))])
    return drop(go_to(app, "tie"), "shots.csv", world.checkshots(), SHOTS)


def tied(line):
    app = drop_seismic(add_well(open_page("tie"), WELLS[0]), ("line.sgy", line))
    assert "put at the middle" in text(app)
    return app.number_input(key="tie.crossline").set_value(101).run()


def view(app, name):
    return app.segmented_control(key="tie.view").set_value(name).run()


def button(app, start):
    return next(one for one in app.button if one.label.startswith(start))


def test_the_demo_ties_and_a_moved_slider_stays_until_the_search_is_run_again():
    app = open_page("tie")
    assert "Yes." in text(app)
    assert app.slider(key="tie.shift").value == 6
    assert "No." in text(app.slider(key="tie.shift").set_value(-20).run())
    assert "Yes." in text(button(app, "Search again").click().run())


def test_a_tie_outlasts_a_bad_file_and_a_reload_and_goes_into_a_project(line):
    app = tied(line)
    app.slider(key="tie.phase").set_value(5).run()
    drop(app, "notes.txt", b"to follow\n", SHOTS)
    drop_seismic(app, ("cut.sgy", line[:3000]))
    assert [" is still in use" in error.value for error in app.error] == [True, True]
    app = reload(app, "tie")
    assert "Yes." in text(app)
    shift = app.slider(key="tie.shift").value
    assert (shift, app.slider(key="tie.phase").value) == (pytest.approx(8, abs=1), 5)

    (well,) = saving.reopened(saving.saved(app.session_state["_visitor"].project)).wells()
    found, zone = StoredTie(well).tied().tie, StoredTie(well).zone()
    assert (found.verdict, found.shift, found.phase) == ("Yes", shift / 1000, 5)
    assert zone.seismic_time == pytest.approx(WELLS[0].time_at(zone.depth) + 0.008, abs=0.002)


def test_one_click_makes_the_wavelet_and_noise_the_surveys(line):
    app = view(tied(line), "wavelet")
    assert "One stack has no change with angle" in text(app)
    button(app, "Use this wavelet").click().run()
    assert button(app, "The survey has this wavelet")
    survey = survey_of(app.session_state["_visitor"].project)
    assert survey.pp_wavelet.dominant == pytest.approx(28, abs=4)
    assert survey.pp_snr == pytest.approx(5 / np.sqrt(18), rel=0.3)
    assert "measured wavelet" in text(go_to(app, "synthetics"))
    assert charts(go_to(app, "inversion"))
    assert "PS is still assumed, and is cleaner. " in text(go_to(app, "home"))
    go_to(app, "survey").number_input(key="survey.ps_snr").set_value(0.5).run()
    assert "still assumed" not in text(go_to(app, "home"))


def test_a_second_well_on_the_same_line_is_a_blind_test(line):
    app = view(tied(line), "properties")
    assert "no blind test" in text(app)
    button(add_well(app, WELLS[1]), "Use line").click().run()
    view(app, "match").number_input(key="tie.crossline").set_value(103).run()
    drop(view(app, "properties"), "top.txt", b"cdp,time\n101,1400\n103,1461\n", "A horizon")
    assert "At the blind well Made up 1, the inversion predicts Zp clearly better" in text(app)


def test_checkshots_and_seismic_dropped_with_a_log_are_not_taken_for_tops(line):
    rows = WELLS[0].checkshots().decode().splitlines()
    named = "\n".join([f"Curve,{rows[0]}", *(f"CKS,{row}" for row in rows[1:]), ""]).encode()
    tops = b"Formation,MD,TWT\nSand,1800,1510\nShale,1850,1545\n"
    files = {"w.las": io.write_las(WELLS[0].well), "a.csv": named, "b.csv": tops, "l.sgy": line}
    app = drop_all(open_page("tie"), [Upload(*file) for file in files.items()])
    assert "Yes." in text(go_to(app, "tie").number_input(key="tie.crossline").set_value(101).run())
    (well,) = saving.reopened(saving.saved(app.session_state["_visitor"].project)).wells()
    assert [top.name for top in well.as_read().tops] == ["Sand", "Shale"]


def test_partial_stacks_are_asked_for_their_angles(tmp_path):
    files = [(f"{a}.sgy", write(tmp_path / "s", [WELLS[0].trace(a)]).read_bytes()) for a in (8, 30)]
    app = drop_seismic(add_well(open_page("tie"), WELLS[0]), *files)
    for index, angle in enumerate((8, 30)):
        assert "Give the angle of each" in text(app)
        app.text_input(key=f"_tie_angles_seismic_{index}_True").set_value(str(angle)).run()
    assert "Yes." in text(app)
    assert "Real gradient" in text(view(app, "wavelet")).replace("\u00a0", " ")
    button(go_to(app, "gathers"), "Use 8").click().run()
    assert "Partial stacks at 8°, 30°" in text(app)


def test_two_stacks_at_one_angle_are_told_so(tmp_path):
    files = [(f"{a}.sgy", write(tmp_path / "s", [WELLS[0].trace(a)]).read_bytes()) for a in (8, 30)]
    app = drop_seismic(add_well(open_page("tie"), WELLS[0]), *files)
    for index in range(2):
        app.text_input(key=f"_tie_angles_seismic_{index}_True").set_value("8").run()
    assert "Each stack needs an angle of its own" in text(app)


def test_the_real_gathers_take_the_wells_times_and_velocities(tmp_path):
    offsets = np.arange(100, 2000, 200)
    path = write(tmp_path / "offsets.sgy", [[WELLS[0].trace(x / 60) for x in offsets]], offsets)
    app = go_to(add_well(open_page("tie"), WELLS[0]), "gathers")
    box = next(box for box in app.file_uploader if box.label.startswith("PP gathers"))
    box.set_value([("offsets.sgy", path.read_bytes(), "application/octet-stream")]).run()
    assert "offsets of 100–1,900 m" in text(app)
    assert f"by rays through the velocities of {WELLS[0].well.name}." in text(app)
    assert "in seismic time" in text(app.radio(key="gathers.background").set_value("well").run())
    assert charts(app)
