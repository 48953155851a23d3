"""The map from horizons, as a command and as a view."""

import pandas as pd
import pytest

import elasticcore as ec
from elasticcore._cli import main
from elasticcore._field import saving
from elasticcore._field.wells import OpenProject
from elasticcore._studies.average_vpvs.horizons import stored
from elasticcore._studies.gathers.synthetic import synthetic_line
from elasticcore.io._project.contents import Upload
from tests.pages.harness import charts, checked, drop, open_page, reload, text
from tests.wells import without

TIMES = {"PP top": 1500, "PP base": 1600, "PS top": 2400, "PS base": 2550}
VIEW = {"average_vpvs.view": "horizons"}
NAME = "<b>$A$ %{x} :red[1]"


def charisma(time):
    rows = (
        f"INLINE : {i} XLINE : {j} {435000.25 + 25 * j} {6477000.75 + 25 * i} {-time - i:.2f}\n"
        for i in range(12)
        for j in range(15)
    )
    return "".join(rows).encode()


def run(tmp_path, files, *flags):
    paths = [tmp_path / f"{name}.txt" for name in TIMES]
    for path, data in zip(paths, files, strict=True):
        path.write_bytes(data)
    words = "isochrons", "--pp", *paths[:2], "--ps", *paths[2:], "-o", tmp_path / "out", *flags
    return main([str(word) for word in words])


def test_the_command_writes_positions_ratio_and_error(tmp_path, capsys):
    assert run(tmp_path, map(charisma, TIMES.values()), "--ps-error", 2) == 0
    table = pd.read_csv(tmp_path / "out" / "vp_vs.csv")
    assert list(table) == ["inline", "crossline", "x", "y", "vp_vs", "error"]
    assert (len(table), table.y[0]) == (180, 6477000.75)
    assert (set(table.vp_vs), set(table.error)) == ({2}, {0.07})
    assert "vp_vs_map" in (tmp_path / "out" / "vp_vs.html").read_text(encoding="utf-8")
    assert "negative down" in capsys.readouterr().err


@pytest.mark.parametrize(("heading", "column"), [("", "cdp"), ("x time\n", "x")])
def test_the_command_draws_a_line_as_a_profile(tmp_path, heading, column):
    lines = ["".join(f"{n} {t / 1000}\n" for n in range(100, 140)).encode() for t in TIMES.values()]
    assert run(tmp_path, [heading.encode() + line for line in lines]) == 0
    assert list(pd.read_csv(tmp_path / "out" / "vp_vs.csv")) == [column, "vp_vs", "error"]
    assert "vp_vs_profile" in (tmp_path / "out" / "vp_vs.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("last", "flags", "words"),
    [
        (b"", (), "PS base.txt: The file is empty"),
        (charisma(2300), (), "See --pp"),
        (b"", ("--alike", -1), "--alike must"),
    ],
)
def test_the_command_refuses_in_one_line(tmp_path, capsys, last, flags, words):
    assert run(tmp_path, [*map(charisma, (1500, 1600, 2400)), last], *flags) == 1
    assert words in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_horizons_and_typed_wells_outlast_a_bad_file_a_reload_and_a_project():
    well = ec.logs.demo_well("clastic")
    app = open_page("average_vpvs", VIEW, well)
    assert "Synthetic: a channel" in text(app)
    project = app.session_state["_visitor"].project
    project.wells["given"].values["name"] = NAME
    for label, time in TIMES.items():
        app = drop(app, f"{NAME}.txt", charisma(time), label)
    app = drop(app, "depth.csv", b"x,y,depth\n1,2,300\n2,3,301\n3,4,302\n", "PS base")
    assert "depth.csv was not taken" in text(app)
    for name, value in (("x", 435100), ("y", 6477100)):
        checked(app.number_input(key=f"_horizons_given_{name}").set_value(value).run())
    app = reload(app, "average_vpvs")
    assert f"PS base: {NAME}.txt, 180 picks" in text(app)
    row = app.dataframe[0].value.iloc[0]
    assert (row["Well"], row["Map's"]) == (NAME, pytest.approx(2))
    assert 1.7 < row["Its Vp/Vs"] < 2.1
    assert charts(app)[0]["layout"]["annotations"][0]["text"].startswith("&lt;b&gt;&#36;A")

    project.wells["given"].files["log"] = Upload("a.las", ec.io.write_las(well))
    opened = saving.reopened(saving.saved(project))
    assert stored.horizon_file(opened, "ps_base").data == charisma(2550)
    assert stored.typed(opened.wells()[0]) == {"x": 435100, "y": 6477100}


def test_a_well_with_no_shear_opens_on_the_demo_channel():
    app = open_page("average_vpvs", VIEW, without(ec.logs.demo_well("carbonate"), "vs"))
    assert "a channel of the target in Clastic" in text(app)


def test_a_tie_places_the_well_and_puts_it_in_time():
    well = OpenProject().well("clastic")
    well.shelf.files["tie.seismic.1"] = Upload("pp.sgy", synthetic_line().files["PP"])
    assert not stored.map_well(well, "A").places["Tie"]
    well.shelf.settings |= {"tie.crossline": "7", "tie.times": "anchor"}
    placed = stored.map_well(well, "A")
    assert placed.places["Tie"]["crossline"] == 7
    assert placed.zone.seismic_time is not None


def test_a_deviation_survey_places_the_well_at_its_target(public_data):
    well = OpenProject().well("torosa")
    for role, path in (
        ("log", "wells/poseidon_torosa-1.las"),
        ("deviation", "deviation/poseidon_torosa-1_petrel.dev"),
    ):
        well.shelf.files[role] = Upload(path, (public_data / path).read_bytes())
    place = stored.map_well(well, "Torosa").places["Deviation survey"]
    assert (place["x"], place["y"]) == pytest.approx(well.deviation().surface, abs=100)
