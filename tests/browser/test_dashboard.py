import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from elasticcore import io
from elasticcore.logs import demo_well
from pages.common.frame import PAGES
from tests.browser.driver import settle, upload, visit
from tests.wells import HOSTILE, hostile_well

MAIN = "[data-testid=stMain]"


def saved(page, click):
    with page.expect_download() as download:
        click()
    return download.value


def drag(page, chart, start, end):
    """Drag down a chart's first track, between two shares of its height."""
    box = page.locator(".js-plotly-plot").nth(chart).locator(".nsewdrag").first.bounding_box()
    page.mouse.move(box["x"] + 0.3 * box["width"], box["y"] + start * box["height"])
    page.mouse.down()
    page.mouse.move(box["x"] + 0.7 * box["width"], box["y"] + end * box["height"], steps=5)
    page.mouse.up()
    settle(page)


def test_a_link_as_first_request_then_an_upload_on_every_page(page, server, tmp_path):
    page.goto(f"{server}/density?density.angle=12")
    settle(page)
    expect(page.locator(MAIN)).to_contain_text("2–12° stacks")
    expect(page.locator("[data-testid=stSidebarNav]")).to_have_count(0)
    expect(page.locator("[data-testid=stSidebar]")).to_have_css(
        "background-color", "rgb(241, 244, 248)"
    )

    path = tmp_path / "mine.csv"
    path.write_bytes(io.write_csv(replace(demo_well("carbonate"), name="Mine")))
    upload(page, path)
    page.get_by_role("slider").first.press("ArrowRight")
    expect(page.locator(MAIN)).to_contain_text("2–14° stacks")
    for name, (label, _) in PAGES.items():
        visit(page, label)
        if name not in ("gathers", "registration", "methods"):
            expect(page.locator(MAIN)).to_contain_text("Mine from mine.csv")
        expect(page.locator("[data-testid=stException]")).to_have_count(0)
        assert page.locator(".js-plotly-plot").count() or name in ("methods", "tie")
    visit(page, "Density")
    expect(page.locator(MAIN)).to_contain_text("2–14° stacks")
    assert "density.angle=14" in page.url


def test_names_stay_text_in_pages_plots_and_the_report(page, server, tmp_path):
    path = tmp_path / "[x](y) __z__ `w`.csv"
    path.write_bytes(io.write_csv(hostile_well()))
    page.goto(f"{server}/average_vpvs?image=svg")
    settle(page)
    upload(page, path)
    assert HOSTILE in page.locator(".st-key-heading").inner_text().replace("\u2060", "")
    expect(page.locator(f"{MAIN} img, .st-key-heading a[href]")).to_have_count(0)
    expect(page.locator(".annotation-text", has_text="<b>B")).to_have_count(1)

    page.locator(".js-plotly-plot").last.hover()
    image = saved(page, page.locator(".modebar-btn[data-title*=Download]").last.click)
    assert image.suggested_filename.endswith("_isochrons.svg")

    visit(page, "Home")
    saved(page, page.get_by_role("button", name="Download the report").click).save_as(
        tmp_path / "r.html"
    )
    page.goto((tmp_path / "r.html").as_uri())
    expect(page.locator("h1")).to_have_text(HOSTILE)
    expect(page.locator(".annotation-text", has_text="<b>B").first).to_be_visible()
    for kind in ("png", "svg"):
        page.locator(".js-plotly-plot").first.hover()
        button = page.locator(f".modebar-btn[data-title='Save as {kind.upper()}']").first
        assert saved(page, button.click).suggested_filename.endswith(f"_target.{kind}")


def test_on_a_touch_screen_the_toolbar_leaves_the_legend_clear(browser, server):
    page = browser.new_page(viewport={"width": 1180, "height": 820}, has_touch=True, is_mobile=True)
    page.goto(f"{server}/what_if?what_if.view=thickness")
    settle(page)
    toolbar, legend = (page.locator(name).first.bounding_box() for name in (".modebar", ".legend"))
    assert toolbar["y"] + toolbar["height"] <= legend["y"] + 2
    page.locator(".modebar-btn[data-title=Pan]").first.tap()
    assert page.evaluate("document.querySelector('.js-plotly-plot')._fullLayout.dragmode") == "pan"
    page.close()


def test_the_dark_theme_outlasts_a_reload_on_any_page(page, server):
    def choose(theme):
        page.get_by_test_id("stMainMenu").click()
        page.get_by_role("menuitemradio", name=theme).click()
        page.keyboard.press("Escape")

    page.goto(f"{server}/methods")
    settle(page)
    choose("Dark")
    visit(page, "Survey")
    page.reload()
    expect(page.locator(".stApp")).to_have_css("background-color", "rgb(17, 22, 29)")
    page.goto(server)
    settle(page)
    expect(page.locator(".stApp")).to_have_css("background-color", "rgb(17, 22, 29)")
    verdict = page.locator(".st-key-card_avo .stMarkdownColoredBackground")
    expect(verdict).to_have_css("background-color", "rgba(33, 179, 84, 0.35)")
    choose("Light")
    page.goto(f"{server}/methods")
    expect(page.locator(".stApp")).to_have_css("background-color", "rgb(255, 255, 255)")


def test_a_zoom_outlasts_a_slider(page, server):
    page.goto(f"{server}/average_vpvs")
    settle(page)
    depths = "document.querySelectorAll('.js-plotly-plot')[1]?._fullLayout?.yaxis.range"
    whole = page.evaluate(depths)
    drag(page, 1, 0.2, 0.5)
    zoomed = page.evaluate(depths)
    page.get_by_role("slider").last.press("ArrowRight")
    expect(page.locator(".legendtext", has_text="65 ms isochron")).to_be_visible()
    assert zoomed != whole
    page.wait_for_function(f"kept => String({depths}) === String(kept)", arg=zoomed)


def test_a_slider_draws_its_chart_once_and_at_the_full_width(page, server):
    page.goto(f"{server}/synthetics")
    settle(page)
    page.evaluate("""() => {
        const react = Plotly.react;
        window.drawings = 0;
        Plotly.react = (chart, figure) => {
            const done = react(chart, figure);
            if (chart._fullData.length) drawings += 1;
            return done;
        };
    }""")
    page.get_by_role("slider").first.press("ArrowRight")
    page.wait_for_function("drawings > 0")
    settle(page)
    assert page.evaluate("drawings") == 1
    drawn, room = (
        page.locator(part).first.bounding_box()["width"]
        for part in (".main-svg", "[data-testid=stPlotlyChart]")
    )
    assert drawn == pytest.approx(room, abs=1)


@pytest.mark.parametrize("view", ["layers", "horizons"])
def test_a_chart_that_is_drawn_once_looks_as_it_would_if_drawn_twice(page, server, view):
    def places():
        page.goto(f"{server}/average_vpvs?average_vpvs.view={view}")
        settle(page)
        return page.locator(".main-svg :is(text, .cbfill)").evaluate_all(
            "all => all.flatMap(one => Object.values(one.getBoundingClientRect().toJSON()))"
        )

    once = places()
    page.add_init_script("window.elasticcoreDrawsOnce = true")
    assert len(once) > 100
    assert once == pytest.approx(places(), abs=1.5)


def test_a_second_upload_stays_active_and_back_leaves_the_page(page, server, tmp_path):
    page.goto(server)
    settle(page)
    visit(page, "Density")
    for name in ("First", "Second"):
        path = tmp_path / f"{name}_well.csv"
        path.write_bytes(io.write_csv(replace(demo_well("carbonate"), name=name)))
        upload(page, path)
    page.get_by_text("A simpler way").click()
    for angle in (38, 40):
        page.get_by_role("slider").first.press("ArrowRight")
        expect(page.locator(MAIN)).to_contain_text(f"2–{angle}° stacks")
        expect(page.locator(MAIN)).to_contain_text("Second from Second_well.csv")
    page.go_back()
    expect(page.locator("h1")).to_have_text("elasticcore")


def test_a_chosen_top_outlasts_a_change_of_units(page, server):
    page.goto(f"{server}/avo?depth.top=1355")
    settle(page)
    page.get_by_role("button", name="Display").click()
    page.get_by_text("Field (ft").click()
    page.keyboard.press("Escape")
    expect(page.locator(".st-key-heading")).to_contain_text("ft MD")
    settle(page)
    page.get_by_role("slider").first.press("ArrowRight")
    page.wait_for_url("**avo.tolerance=0.006**")
    expect(page.locator(".st-key-answer")).to_contain_text("the top of Viking silt")


def test_a_drag_down_a_track_sets_the_target_each_time(page, server):
    page.goto(server)
    settle(page)
    # The tracks run from 1250 m to 1750 m.
    for start, end in ((0.2, 0.3), (0.82, 0.76)):
        drag(page, 0, start, end)
        found = re.search(r"Target (\d+)–(\d+) m", page.locator(".st-key-setting").inner_text())
        expected = sorted(1250 + 500 * share for share in (start, end))
        assert [int(depth) for depth in found.groups()] == pytest.approx(expected, abs=4)
    expect(page.locator(".st-key-setting")).not_to_contain_text("guessed")


def test_home_fits_a_phone(page, server):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(server)
    settle(page)
    lead = page.locator(".st-key-lead").bounding_box()
    assert 340 < lead["width"] <= 390
    assert lead["y"] < 500
