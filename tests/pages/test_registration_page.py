"""The PS registration page, on the synthetic line and on a visitor's own files."""

import io
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from elasticcore._cli import main
from elasticcore._studies.registration.match import StartChoice, match_volume
from elasticcore.io._segy.reading import HeaderWords
from elasticcore.logs import demo_well
from elasticcore.seismic._registration.recordings import open_pair
from tests.pages.harness import charts, drop, link_of, open_page, reload, text
from tests.registration.test_command import pair, recorded

DEMO = "This is the synthetic line, not your data."
OWN_WELL = replace(demo_well("carbonate"), name="North 7")


def names(app):
    return [chart["layout"]["meta"] for chart in charts(app)]


def test_the_synthetic_line_matches_from_either_start_and_gives_shear():
    app = open_page("registration")
    assert "70 of 70 gathers matched" in text(app)
    assert names(app) == ["before_and_after", "registration", "matched_gather"]
    link = {"registration.start": "well", "registration.vp_vs": 2.2}
    assert "The well ties to PS" in text(open_page("registration", link))
    app = open_page("registration", {"registration.view": "shear"})
    assert names(app) == ["rss0", "pseudo_zs", "shear_at_well"]


@pytest.mark.parametrize(
    ("name", "view"), [("registration", "match"), ("registration", "shear"), ("gathers", "joint")]
)
def test_the_synthetic_lines_answer_is_not_headed_by_the_visitors_well(name, view):
    shown = text(open_page(name, {f"{name}.view": view}, OWN_WELL))
    assert DEMO in shown
    assert "North 7" not in shown
    assert "Target" not in shown


def test_the_well_is_named_where_it_is_used(tmp_path):
    shown = text(open_page("registration", {"registration.view": "error"}, OWN_WELL))
    assert "North 7" in shown
    assert "Target" in shown
    assert DEMO not in shown
    pp, ps = (Path(path).read_bytes() for path in pair(tmp_path, *recorded(1)))
    app = drop(open_page("registration", {"tie.times": "anchor"}, OWN_WELL), "a.sgy", pp, "PP gath")
    assert DEMO in text(app)
    assert "North 7" not in text(app)
    shown = text(drop(app, "b.sgy", ps, "PS gathers"))
    assert "The well is **North 7**" in shown
    assert DEMO not in shown


def test_a_far_start_is_unmatched_until_an_event_is_typed():
    link = {"registration.vp_vs": 2.4}
    assert "PS is unmatched" in text(open_page("registration", link))
    assert not charts(open_page("registration", link | {"registration.view": "shear"}))
    typed = link | {"registration.events": '[["A",1068,1622],["B",1256,1895]]'}
    assert "PS matches PP" in text(open_page("registration", typed))
    swapped = {"registration.events": '[["A",1622,1068]]'}
    assert "Matched events" in open_page("registration", swapped).info[0].value


def test_uploads_outlast_a_reload_and_a_bad_file_displaces_nothing(tmp_path):
    pp, ps = (Path(path).read_bytes() for path in pair(tmp_path, *recorded(1, gain=-1)))
    app = drop(open_page("registration"), "pp.sgy", pp, "PP gathers")
    assert "Add the PS" in text(app)
    app = drop(drop(app, "ps.sgy", ps, "PS gathers"), "bad.sgy", b"no", "PS gathers")
    assert "bad.sgy" in app.error[0].value.replace("\\", "").replace("\u2060", "")
    app = reload(app, "registration")
    assert "with reversed polarity" in text(app)
    assert names(app) == ["matched_gather"]
    app.radio(key="registration.start").set_value("well").run()
    assert "Nothing fixes this well in PP time" in text(app)


def test_the_download_is_what_the_command_writes(tmp_path):
    files = pair(tmp_path, *recorded(2))
    assert main(["register", *files, "-q", "-o", str(tmp_path / "out")]) == 0
    volume = match_volume(open_pair(files[:1], files[1:], HeaderWords()), StartChoice(2.0), 0.06)
    with zipfile.ZipFile(io.BytesIO(volume.archive())) as archive:
        held = {name: archive.read(name) for name in archive.namelist()}
    assert held == {path.name: path.read_bytes() for path in (tmp_path / "out").glob("*.sgy")}


def test_an_old_link_opens_the_moved_view_with_its_keys():
    app = open_page("synthetics", {"synthetics.view": "registration", "synthetics.error": -7})
    assert "With Vp/Vs 7.0% too low" in text(app)
    assert link_of(app)["registration.view"] == "error"


def test_file_names_stay_text(tmp_path):
    pp, ps = (Path(path).read_bytes() for path in pair(tmp_path, *recorded(1)))
    name = "**[a](b)** :red[c].sgy"
    app = drop(open_page("registration"), name, pp, "PP gathers")
    app = drop(drop(app, name, ps, "PS gathers"), name, b"no", "Horizons picked on PP")
    shown = [part.value for kind in (app.caption, app.info, app.error) for part in kind]
    shown += [button.label for button in app.button]
    assert text(app).count(name) >= 3
    assert not [line for line in shown if "[a](b)" in line or ":red[" in line]
