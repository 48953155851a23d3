import pytest

from tests.pages.harness import checked, drop, go_to, link_of, open_page, text
from tests.pages.test_uploads import CSV


def test_settings_survive_page_changes_and_a_link_rebuilds_the_view():
    app = open_page("well", {"well": "carbonate"})
    app.slider(key="depth.zone").set_value((1700.0, 1900.0)).run()
    go_to(app, "density").slider(key="density.angle").set_value(12.0).run()
    go_to(app, "home")
    before = text(go_to(app, "density"))
    assert "1700–1900 m MD" in before
    assert "2–12° stacks" in before
    assert text(open_page("density", link_of(app))) == before


def test_links_hold_core_units():
    app = open_page("well", {"units": "field"})
    app.slider(key="depth.zone").set_value((5000.0, 5500.0)).run()
    assert link_of(app)["depth.zone"] == "1524_1676.4"


@pytest.mark.parametrize("bad", ["", "x", "nan", "1e999", "-5", "9999_1", "[[1]]", "{}x"])
def test_bad_values_fall_back_to_the_defaults(bad):
    keys = ["well", "units", "backus", "depth.zone", "despike", "pick_limit", "layers.five.table"]
    link = {"average_vpvs.view": "layers"}
    expected = text(open_page("average_vpvs", link))
    assert text(open_page("average_vpvs", link | dict.fromkeys(keys, bad))) == expected


def test_a_link_to_an_upload_says_so_and_waits_for_the_file():
    app = open_page("density", {"well": "upload", "depth.zone": "1010_1035"})
    assert "the file is not included" in text(app)
    after = text(drop(app, "mine.csv", CSV))
    assert "1010–1035 m MD" in after
    assert "not included" not in after


def test_depths_do_not_follow_the_visitor_to_another_well():
    app = open_page("well", {"depth.zone": "1600_1700"})
    app.selectbox(key="well").select("carbonate").run()
    assert "1550–2000 m MD" in text(checked(app))


def test_an_empty_layer_table_is_explained_and_can_be_reset():
    app = open_page("average_vpvs", {"average_vpvs.view": "layers", "layers.five.table": "[]"})
    assert "table is empty" in text(app)
    app.button[0].click().run()
    assert "Before\xa0**1.7794**" in text(checked(app))
