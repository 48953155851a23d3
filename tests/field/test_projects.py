import json
import zipfile
from io import BytesIO

import numpy as np
import pytest

from elasticcore._field import intake, saving
from elasticcore._field.survey import stored_wavelet, survey_of
from elasticcore._field.wells import OpenProject
from elasticcore.io import ReadError
from elasticcore.io._project.archive import is_project
from elasticcore.io._project.contents import Upload
from elasticcore.synthetics import Wavelet, ricker
from tests.field import files


@pytest.fixture(scope="module")
def opened():
    opened = OpenProject()
    intake.take(opened, files.everything())
    wavelet = Wavelet.from_samples(ricker(22, 35).samples(0.004), 0.004)
    opened.project.settings |= {"survey": "land", "synthetics.pp_wavelet": "measured"}
    opened.project.values |= {"survey.pp_wavelet": stored_wavelet(wavelet), "later.page": [1, "a"]}
    opened.project.files["later.file"] = Upload("../ü:1.sgy", bytes(range(256)), {"word": 9})
    opened.wells()[1].shelf.settings |= {"backus": "5", "depth.zone": "1520_1680"}
    return opened


def repacked(data, change):
    """The project with its manifest, or the mapping of its members, changed in place."""
    with zipfile.ZipFile(BytesIO(data)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members.pop("manifest.json"))
    change(manifest, members)
    packed = BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {"manifest.json": json.dumps(manifest), **members}.items():
            archive.writestr(name, content)
    return packed.getvalue()


def contents(shelf):
    uploads = {role: (f.file_name, f.data, f.options) for role, f in shelf.files.items()}
    return shelf.settings, uploads, shelf.values


def test_a_project_comes_back_whole_with_what_later_pages_put_in_it(opened):
    again = saving.reopened(saving.saved(opened.project))
    assert contents(again.project) == contents(opened.project)
    assert survey_of(again.project) == survey_of(opened.project)
    assert "measured" in str(survey_of(again.project).pp_wavelet)
    for first, second in zip(opened.wells(), again.wells(), strict=True):
        assert contents(first.shelf) == contents(second.shelf)
        np.testing.assert_array_equal(first.zone().well.vp, second.zone().well.vp)


def test_each_original_is_stored_once_under_a_safe_path_and_defaults_are_spelled_out(opened):
    with zipfile.ZipFile(BytesIO(saving.saved(opened.project))) as archive:
        stored = [archive.read(name) for name in archive.namelist()[1:]]
        assert not any(".." in name or ":" in name for name in archive.namelist())
        manifest = json.loads(archive.read("manifest.json"))
    assert sorted(stored) == sorted([bytes(range(256)), *(f.data for f in files.everything())])
    assert manifest["settings"]["survey.ps_snr"] == "0.7"
    assert manifest["wells"][0]["settings"]["backus"] == "2"


def log_of(manifest):
    return manifest["wells"][0]["files"]["log"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda m, _: m.update(version=2), "version 2.*Upgrade"),
        (lambda m, _: m.update(version="1"), "no version"),
        (lambda m, _: m.update(format="other"), "not an elasticcore project"),
        (lambda m, _: m.update(wells={}), "'wells'"),
        (lambda m, _: m["wells"].append(m["wells"][0]), "identifier"),
        (lambda m, _: m["settings"].update(survey=3), "'survey'"),
        (lambda m, _: log_of(m).pop("path"), "'path'"),
        (lambda m, _: log_of(m)["options"].update(step="x"), "option 'step'"),
        (lambda m, _: log_of(m)["options"].update(units={"vp": 3}), "option 'units'"),
        (lambda m, _: log_of(m)["options"].update(well="absent"), "field.csv cannot be read"),
        (lambda m, members: members.pop(log_of(m)["path"]), "missing from it"),
        (lambda _, members: members.update({"manifest.json": "{"}), "not JSON"),
        (lambda _, members: members.update(big=bytes(2_000_000)), "2 MB, and the limit is 1 MB"),
    ],
)
def test_a_damaged_oversized_or_newer_project_is_refused_with_its_cause(opened, change, message):
    with pytest.raises(ReadError, match=message):
        saving.reopened(repacked(saving.saved(opened.project), change), largest=1e6)


def test_a_cut_or_changed_byte_never_gives_other_data_or_another_error(opened):
    data, random = saving.saved(opened.project), np.random.default_rng(0)
    for length in (100, len(data) // 2, len(data) - 5):
        assert is_project("renamed.zip", data[:length])
        with pytest.raises(ReadError, match="damaged"):
            saving.reopened(data[:length])
    refused = 0
    for at in [*random.integers(0, len(data), 25), *range(len(data) - 90, len(data), 3)]:
        try:
            again = saving.reopened(data[:at] + bytes([data[at] ^ 0xFF]) + data[at + 1 :])
        except ReadError:
            refused += 1
        else:
            assert contents(again.project) == contents(opened.project)
    assert refused > 20
