from dataclasses import replace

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


def test_a_link_as_first_request_then_an_upload_on_every_page(page, server, tmp_path):
    page.goto(f"{server}/density?density.angle=12")
    settle(page)
    expect(page.locator(MAIN)).to_contain_text("1–12° stacks")
    expect(page.locator("[data-testid=stSidebarNav]")).to_have_count(0)
    expect(page.locator("[data-testid=stSidebar]")).to_have_css(
        "background-color", "rgb(241, 244, 248)"
    )

    path = tmp_path / "mine.csv"
    path.write_bytes(io.write_csv(replace(demo_well("carbonate"), name="Mine")))
    upload(page, path)
    page.get_by_role("slider").first.press("ArrowRight")
    expect(page.locator(MAIN)).to_contain_text("1–13° stacks")
    for name, (label, _) in PAGES.items():
        visit(page, label)
        expect(page.locator(MAIN)).to_contain_text("Mine from mine.csv")
        expect(page.locator("[data-testid=stException]")).to_have_count(0)
        assert page.locator(".js-plotly-plot").count() or name == "methods"
    visit(page, "Density")
    expect(page.locator(MAIN)).to_contain_text("1–13° stacks")
    assert "density.angle=13" in page.url


def test_names_stay_text_in_pages_plots_and_the_report(page, server, tmp_path):
    path = tmp_path / "[x](y) __z__ `w`.csv"
    path.write_bytes(io.write_csv(hostile_well()))
    page.goto(f"{server}/average_vpvs?image=svg")
    settle(page)
    upload(page, path)
    assert HOSTILE in page.locator(".st-key-heading").inner_text().replace("\u2060", "")
    expect(page.locator(f"{MAIN} img, .st-key-heading a[href]")).to_have_count(0)
    expect(page.locator(".annotation-text", has_text="<b>B")).to_have_count(1)

    page.locator(".js-plotly-plot").first.hover()
    image = saved(page, page.locator(".modebar-btn[data-title*=Download]").first.click)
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
        assert saved(page, button.click).suggested_filename.endswith(f"_logs.{kind}")


def test_a_zoom_outlasts_a_slider(page, server):
    page.goto(f"{server}/average_vpvs")
    settle(page)
    depths = "document.querySelector('.js-plotly-plot')?._fullLayout?.yaxis.range"
    whole = page.evaluate(depths)
    page.mouse.move(700, 350)
    page.mouse.down()
    page.mouse.move(760, 450, steps=5)
    page.mouse.up()
    settle(page)
    zoomed = page.evaluate(depths)
    page.get_by_role("slider").first.press("ArrowRight")
    expect(page.locator(".legendtext", has_text="65 ms isochron")).to_be_visible()
    assert zoomed != whole
    page.wait_for_function(f"kept => String({depths}) === String(kept)", arg=zoomed)


def test_a_second_upload_stays_active_and_back_leaves_the_page(page, server, tmp_path):
    page.goto(server)
    settle(page)
    visit(page, "Density")
    for name in ("First", "Second"):
        path = tmp_path / f"{name}_well.csv"
        path.write_bytes(io.write_csv(replace(demo_well("carbonate"), name=name)))
        upload(page, path)
    for angle in (31, 32):
        page.get_by_role("slider").first.press("ArrowRight")
        expect(page.locator(MAIN)).to_contain_text(f"1–{angle}° stacks")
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
    expect(page.locator(".st-key-answer")).to_contain_text("Viking silt, within 0.006")
