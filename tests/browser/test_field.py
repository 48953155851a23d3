"""From one drop to a comparison, through a lost connection, a reload and a restart."""

import sys

from playwright.sync_api import expect

from elasticcore._cli import main
from tests.browser.driver import serve, settle, visit
from tests.field import files

MAIN = "[data-testid=stMain]"


def downloaded(page, label, path):
    with page.expect_download() as download:
        page.get_by_role("button", name=label).click()
    download.value.save_as(path)
    return path.read_bytes()


def drop(page, paths, expected):
    page.locator("[data-testid=stSidebar] input[type=file]").set_input_files(paths)
    expect(page.locator(MAIN)).to_contain_text(expected, timeout=120_000)
    settle(page)


def choose(page, label, option):
    page.get_by_role("combobox", name=label).click()
    page.get_by_role("option", name=option).click()
    settle(page)


def round_trip(browser, page, url, paths, formation, well, folder):
    """Returns the report of `well` at first, and after each way of coming back to it."""
    page.add_init_script(
        "window.WebSocket = class extends WebSocket {"
        "  constructor(...given) { super(...given); window.lastSocket = this; } }"
    )
    page.goto(f"{url}/well?well.view=compare&survey=land&cap.delta=0.21")
    settle(page)
    drop(page, paths, "Added 3 wells")
    page.evaluate("lastSocket.close()")
    expect(page.locator(MAIN)).not_to_contain_text("Added 3 wells", timeout=120_000)
    settle(page)
    choose(page, "The target in every well", formation)
    choose(page, "Active well", well)
    visit(page, "Home")
    reports = [downloaded(page, "Download the report", folder / "first.html")]

    page.reload()
    settle(page)
    reports.append(downloaded(page, "Download the report", folder / "reloaded.html"))
    keys = [cookie["value"] for cookie in page.context.cookies() if "elasticcore" in cookie["name"]]
    assert [key[:20] in page.url for key in keys] == [False]
    colleague = browser.new_page()
    colleague.goto(page.url)
    expect(colleague.locator(MAIN)).to_contain_text("the file is not included", timeout=120_000)
    expect(colleague.locator("body")).not_to_contain_text(well)
    colleague.close()

    page.get_by_role("button", name="Wells and project").click()
    downloaded(page, "Save the project", folder / "saved.ecproject")
    with serve([sys.executable, "-m", "elasticcore"], cwd=folder) as (restarted, _):
        page.goto(restarted)
        settle(page)
        drop(page, folder / "saved.ecproject", "with 3 wells")
        reports.append(downloaded(page, "Download the report", folder / "opened.html"))
    assert main(["report", str(folder / "saved.ecproject"), "-o", str(folder)]) == 0
    return [*reports, (folder / f"saved_{well}.html").read_bytes()]


def test_the_report_is_the_same_however_the_visitor_comes_back(
    browser, page, tmp_path, monkeypatch
):
    # So a lost connection loses its session at once, as it otherwise would in two minutes.
    monkeypatch.setenv("STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL", "0")
    paths = [tmp_path / file.file_name for file in files.everything()]
    for path, file in zip(paths, files.everything(), strict=True):
        path.write_bytes(file.data)
    with serve(cwd=tmp_path) as (url, _):
        first, *others = round_trip(browser, page, url, paths, "Heron", "7_1-B-1A", tmp_path)
    assert "δ\u00a00.210" in first.decode()
    assert b"Top Heron" in first
    assert [report == first for report in others] == [True] * 3
