import pytest

from elasticcore._field import intake
from elasticcore._field.names import formation, likeness
from elasticcore._field.wells import OpenProject
from elasticcore.io import ReadQuestion
from elasticcore.io._project.contents import Upload
from tests.field import files

ROWS = "\n".join(f"{1000 + i / 2},{100 - i / 2},{200 - i},{2.2 + i / 200}" for i in range(40))
LOG = Upload("mine.csv", f"Depth (m),DT (us/ft),DTS (us/ft),RHOB\n{ROWS}".encode())
STATIONS = "0,0,0\n500,10,45\n1000,30,45\n1500,30,50"


def taken(*drops):
    opened = OpenProject()
    for drop in drops:
        last = intake.take(opened, drop)
    return opened, last


@pytest.mark.parametrize(
    ("well", "other", "same"),
    [
        ("15_9-F-11A", "NO 15/9-F-11 A", True),
        ("15_9-F-1A", "volve_15_9-f-1a_survey", True),
        ("F-01 A", "15/9-F-1A", True),
        ("volve_15_9-19a_units_row", "volve_15_9-19a_no_header", True),
        ("Torosa 1", "poseidon_torosa-1_petrel", True),
        ("A", "a_tops", True),
        ("15_9-F-1A", "NO 15/9-F-11 A", False),
        ("15_9-F-1", "NO 15/9-F-1 A", False),
        ("15/9-F-11", "15/9-F-1-1", False),
        ("15/9-F-12", "15/9-F-12 pilot", False),
        ("15/9-19 A", "15/9-19 SR", False),
        ("15/9-F-1", "16/9-F-1", False),
        ("Torosa 1 A", "Boreas 1 A", False),
        ("Poseidon North", "Poseidon South", False),
        ("1", "15/9-F-1", False),
        ("logs", "survey", False),
    ],
)
def test_names_match_in_any_style_but_never_across_wellbores(well, other, same):
    assert (likeness(well, other) > 0, likeness(other, well) > 0) == (same, same)


def test_a_formation_is_known_in_any_spelling():
    assert formation("Top Hugin") == formation("HUGIN FM.") != formation("Hugin Fm. Base")


@pytest.mark.parametrize("order", ["together", "logs first", "logs last"])
def test_each_well_gets_its_own_tops_and_survey(order):
    others = [file for file in files.everything() if file.file_name != "field.csv"]
    drops = {
        "together": [files.everything()],
        "logs first": [[files.logs()], *([file] for file in others)],
        "logs last": [others, [files.logs()]],
    }
    opened, _ = taken(*drops[order])
    assert tuple(opened.names().values()) == files.NAMES
    for well, fall in zip(opened.wells(), (None, 0.5, 0.75**0.5), strict=True):
        read = well.as_read()
        assert tuple(top.depth for top in read.tops[1:]) == files.SANDS[well.name]
        slope = None if read.tvd is None else (read.tvd[-1] - read.tvd[0]) / 199
        assert slope == pytest.approx(fall)


@pytest.mark.parametrize(
    ("text", "role"),
    [
        (STATIONS, "deviation"),
        ("MD,Inc,Azi,VS\n0,0,0,0\n500,30,45,400\n1000,60,45,800\n1500,60,50,1230", "deviation"),
        ("MD (m),TVD (m)\n0,0\n500,500\n1500,1400", "deviation"),
        (
            "MD,Inc,Azi\n" + "\n".join(f"{1000 + i},{20 + i / 50},45" for i in range(60)),
            "deviation",
        ),
        ("Upper 1005\nLower 1012", "tops"),
        ("MD (m),TVD (m),Name\n1005,1001,Upper\n1012,1007,Lower", "tops"),
    ],
)
def test_a_nameless_file_is_known_by_its_content_and_goes_to_the_only_well(text, role):
    opened, last = taken([Upload("export.txt", text.encode()), LOG])
    (well,) = opened.wells()
    assert (set(well.shelf.files), last.problems) == ({"log", role}, [])


@pytest.mark.parametrize(
    "text",
    [ROWS, "Depth,X1,Zone\n" + "\n".join(f"{1000 + i},{i % 7},Z{i // 9}" for i in range(30))],
)
def test_a_log_that_needs_an_answer_is_not_taken_for_a_survey_or_tops(text):
    opened, last = taken([Upload("bare.csv", text.encode())])
    assert isinstance(last.problems[0][1], ReadQuestion)
    assert not opened.project.files


def test_a_table_with_one_label_on_every_row_is_no_list_of_tops():
    opened, _ = taken([LOG, Upload("mine.txt", b"Curve,Depth\nVSP,500\nVSP,900\nVSP,1300")])
    assert list(opened.wells()[0].shelf.files) == ["log"]


def test_typed_tops_outlast_a_file_for_all_the_wells():
    opened, _ = taken([files.logs()])
    opened.wells()[0].shelf.values["tops"] = [["Mine", 1550]]
    intake.take(opened, [files.picks()])
    assert [len(well.as_read().tops) for well in opened.wells()] == [1, 3, 3]


def test_a_nameless_survey_is_not_guessed_among_several_wells():
    opened, last = taken([files.logs(), Upload("export.txt", STATIONS.encode())])
    assert [served for _, _, served in last.served] == [[]]
    assert all(well.as_read().tvd is None for well in opened.wells())


def test_the_same_file_again_keeps_the_choices_and_a_namesake_is_numbered():
    opened, _ = taken([LOG])
    opened.wells()[0].shelf.files["log"] = LOG.answered(units={"depth": "ft"})
    intake.take(opened, [Upload("mine.csv", LOG.data), Upload("mine.csv", LOG.data + b"\n")])
    assert list(opened.names().values()) == ["mine", "mine (2)"]
    assert [well.as_read().depth[0] for well in opened.wells()] == [304.8, 1000]


def test_volve_goes_to_true_thickness_in_one_drop(public_data):
    paths = [public_data / "wells/volve_three_wells.csv", public_data / "tops/volve_well_picks.csv"]
    paths += sorted((public_data / "deviation").iterdir())
    opened, last = taken([intake.from_disk(path) for path in paths])
    assert last.problems == []
    # The picks file has its own TVD of each top, which the app does not read.
    expected = {"15_9-F-11A": 2998.19, "15_9-F-1A": 3062.14, "15_9-F-1B": 3041.84}
    for well in opened.wells():
        zone = well.zone()
        top = next(top.depth for top in zone.tops if top.name.startswith("Hugin"))
        assert zone.between(top, top + 1).vertical[0] == pytest.approx(expected[well.name], abs=0.3)
