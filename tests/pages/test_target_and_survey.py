"""One target and one survey serve every page, and the links of earlier releases set them."""

from dataclasses import replace

import pytest

from elasticcore import Top
from elasticcore.logs import demo_well
from tests.pages.harness import VIEWS, charts, checked, go_to, link_of, open_page, text

WITH_TARGET = ("home", "average_vpvs", "ps_ss", "avo", "density", "synthetics", "inversion")


def marks(app):
    """The depths between which any chart outlines the target."""
    shapes = [shape for chart in charts(app) for shape in chart["layout"].get("shapes", [])]
    return {(s["y0"], s["y1"]) for s in shapes if s.get("line", {}).get("color") == "#f0b400"}


def test_a_typed_target_is_named_on_every_page_and_is_no_longer_a_guess():
    app = open_page("home")
    assert "1555–1585 m" in text(app)
    assert "guessed" in text(app)
    app.number_input(key="_target_top").set_value(1630).run()
    assert link_of(app)["depth.target"] == "1630_1660"
    for page in WITH_TARGET:
        assert "Target **1630–1660 m**, Basal Quartz wet sand" in text(go_to(app, page)), page
        assert "guessed" not in text(app), page
    assert marks(go_to(app, "density")) == {(1630, 1660)}


def test_a_formation_or_the_next_guess_becomes_the_target_and_ends_older_overrides():
    app = open_page("well", {"depth.top": 1355, "depth.fluid": "1300_1320"})
    options = app.selectbox(key="_target_list").options
    assert options[1].startswith("Guess: 1630–1660 m")
    app.selectbox(key="_target_list").select(options.index("Viking silt, 1355–1385 m")).run()
    assert {key: value for key, value in link_of(app).items() if "depth" in key} == {
        "depth.target": "1355_1385"
    }


def test_a_depth_outside_the_logs_or_the_zone_is_explained_and_nothing_is_lost():
    app = open_page("home", {"depth.target": "1555_1585"})
    checked(app.number_input(key="_target_base").set_value(15850).run())
    assert "outside the logs" in text(app)
    assert link_of(app)["depth.target"] == "1555_1585"
    app = open_page("home", {"depth.target": "1555_1585", "depth.zone": "1250_1400"})
    assert "lies outside the zone" in text(app)
    assert app.number_input(key="_target_top").value == 1555


def test_an_older_depth_key_overrides_the_target_and_the_page_says_so():
    assert "Home's verdict may differ" not in text(open_page("avo"))
    assert "the top of Viking silt with your settings" in text(
        open_page("avo", {"depth.top": 1355})
    )


def test_the_well_opens_on_its_zone_and_always_labels_the_targets_top():
    crowded = replace(demo_well("clastic"), tops=(Top("A", 1553), Top("Pay", 1555), Top("B", 1556)))
    [chart] = charts(open_page("well", {"depth.zone": "1400_1700"}, crowded))
    assert chart["layout"]["yaxis"]["range"] == pytest.approx([1700, 1400], abs=0.2)
    assert [note["text"] for note in chart["layout"]["annotations"]] == ["Pay"]


def test_a_preset_replaces_edits_and_each_topic_agrees_with_home():
    app = open_page("survey", {"survey.ps_snr": 9})
    assert "Typical, edited" in text(go_to(app, "density"))
    go_to(app, "survey").selectbox(key="survey").select("gas_cloud").run()
    home = text(go_to(app, "home"))
    assert "PP under a gas cloud**: PP 18 Hz Ricker" in home
    for page in ("average_vpvs", "ps_ss", "avo", "density", "inversion"):
        [verdict] = [m.value for m in go_to(app, page).markdown if "{background=" in m.value]
        assert verdict.replace("\\", "").replace("\u2060", "") in home, page


def test_the_best_case_is_off_until_chosen_and_then_labelled():
    assert "best case]" not in text(open_page("home"))
    assert "This is a best case" in text(open_page("home", {"best_case": 1}))


@pytest.mark.parametrize(
    ("page", "old", "new"),
    [
        ("synthetics", {"synthetics.noise": 50}, {"survey.pp_snr": "2", "survey.ps_snr": "2"}),
        ("synthetics", {"synthetics.noise": 0}, {"best_case": "1"}),
        ("ps_ss", {"shear.noise": 20}, {"survey.ps_snr": "5"}),
        (
            "inversion",
            {"inversion.snr": 8, "inversion.ps_noise": 4, "density.snr": 30},
            {"survey.pp_snr": "8", "survey.ps_snr": "2"},
        ),
        ("avo", {"extract.angle": 44}, {"survey.pp_angles": "2_44"}),
    ],
)
def test_older_noise_and_angle_keys_become_the_surveys(page, old, new):
    assert {k: v for k, v in link_of(open_page(page, old)).items() if k != "well"} == new


@pytest.mark.parametrize(
    ("page", "link"),
    [
        ("ps_ss", {"shear.stack": 20}),
        ("avo", {"avo.method": "shuey"}),
        ("density", {"density.angle": 20}),
        ("inversion", {"interface": "class3"}),
    ],
)
def test_a_link_that_sets_a_folded_part_opens_it(page, link):
    usual, linked = (charts(open_page(page, keys, unfold=False)) for keys in ({}, link))
    opened = len(linked) - len(usual)
    assert opened > 0
    first_view = {f"{page}.view": next(view for name, view in VIEWS if name == page)}
    assert len(charts(open_page(page, first_view, unfold=False))) == len(usual)
    assert linked[-opened:] == charts(open_page(page, link))[-opened:]
