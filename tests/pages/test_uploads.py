import base64

import numpy as np
import pytest

from elasticcore import io
from elasticcore.logs import demo_well
from pages.common.frame import PAGES
from tests.pages.harness import charts, checked, drop, go_to, link_of, open_page, reload, text
from tests.wells import without

WELL_PAGES = [
    page for page in PAGES if page not in ("methods", "survey", "gathers", "registration")
]
DEMO = demo_well("carbonate")
ROWS = "\n".join(f"{1000 + i},{100 - i / 2},{200 - i},{2.2 + i / 200}" for i in range(40))
CSV = f"Depth (m),DT (us/ft),DTS (us/ft),RHOB\n{ROWS}".encode()


def press(app, label):
    next(button for button in app.button if button.label.startswith(label)).click()
    return checked(app.run())


def box(app, label):
    return next(widget for widget in app.selectbox if widget.label.startswith(label))


def active(app):
    return app.session_state["_visitor"].read[link_of(app)["upload"]][1]


def test_an_upload_serves_every_page():
    app = drop(open_page("home"), "mine.csv", CSV)
    for page in WELL_PAGES:
        assert "**mine.csv**" in text(go_to(app, page))


def test_a_bad_file_is_explained_and_the_last_well_stays():
    app = drop(drop(open_page("well"), "mine.csv", CSV), "empty.csv", b"\n")
    assert "empty.csv" in text(app)
    assert "is empty" in app.error[0].value
    assert "**mine.csv**" in text(app)
    assert charts(app)


def test_a_file_of_very_many_wells_is_one_question():
    rows = [f"W{well},{row}" for well in range(13) for row in ROWS.splitlines()]
    app = drop(open_page("well"), "all.csv", "\n".join(["WELL,DEPTH,DT,DTS,RHOB", *rows]).encode())
    app.multiselect[0].set_value(["W4", "W9"])
    assert press(app, "Load").selectbox(key="well").options[:2] == ["W4", "W9"]


def test_no_depth_is_one_question():
    rows = [row.partition(",")[2] for row in ROWS.splitlines()]
    app = drop(open_page("well"), "bare.csv", "\n".join(["DT,DTS,RHOB", *rows]).encode())
    next(box for box in app.number_input if "step" in box.label).set_value(0.5)
    assert active(press(app, "Load")).depth[-1] == pytest.approx(19.5)


def test_no_header_is_one_question():
    app = drop(open_page("well"), "bare.csv", ROWS.encode())
    for index, curve in enumerate(("depth", "P velocity", "shear", "density")):
        box(app, f"Column of {curve}").select_index(index)
    assert active(press(app, "Load")).vp[0] == pytest.approx(3048)


def test_the_user_can_change_a_unit_and_drop_a_column():
    app = drop(open_page("well", {"well.view": "reading"}), "mine.csv", CSV)
    units = box(app, "Unit of depth")
    units.select(units.options.index("ft")).run()
    assert active(checked(app)).depth[0] == pytest.approx(304.8)
    box(app, "Column of rho").select(0).run()
    assert "rho" not in active(checked(app)).reading.curves
    assert active(press(app, "Undo my")).depth[0] == 1000


def test_missing_shear_is_one_click_and_then_marked_on_every_page():
    app = drop(open_page("density"), "noshear.csv", io.write_csv(without(DEMO, "vs")))
    assert not charts(app)
    assert "circular" in text(press(app, "Predict shear"))
    for page in WELL_PAGES:
        assert "Vs is predicted, not measured" in text(go_to(app, page))


def test_tops_from_a_file_set_the_zone():
    app = drop(open_page("well", {"well.view": "tops"}), "mine.csv", CSV)
    drop(
        app, "tops.csv", b"Well,Top,MD\nother,X,1005\nNO mine,A,1010\nNO mine,B,1030", "Upload tops"
    )
    assert "Tops\u00a0**2**" in text(app)
    app.segmented_control(key="well.view").set_value("logs").run()
    box(app, "From the top").select(1)
    box(app, "To the base").select(1)
    assert "1010–1030 m MD" in text(press(app, "Set the zone"))


def test_own_impedances_give_density():
    well = demo_well("clastic")
    columns = zip(well.depth, well.vp * 2.5, well.vs * 2.5, strict=True)
    table = "\n".join(["MD,AI,pseudo SI", *(",".join(map(str, row)) for row in columns)])
    app = open_page("density", {"density.view": "own", "own.ratio": 2, "backus": 0})
    drop(app, "own.csv", table.encode(), "Your impedance")
    assert "three numeric columns" in text(drop(app, "two.csv", b"a,b\n1,2\n3,4", "Your impedance"))
    again = reload(app, "density")
    assert "Showing own.csv" in text(again)
    assert charts(again) == charts(app)
    (recovered,) = (
        trace["x"] for trace in charts(again)[0]["data"] if trace["name"] == "Recovered"
    )
    density = np.frombuffer(base64.b64decode(recovered["bdata"]), recovered["dtype"])
    assert density == pytest.approx(2.5, abs=0.001)
