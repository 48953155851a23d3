import doctest
import re
import shlex
from pathlib import Path

import numpy as np
import pytest

from elasticcore import io
from elasticcore._cli import main
from elasticcore._studies.gathers.synthetic import synthetic_line
from elasticcore.logs import demo_well
from tests.wells import FORCE_QSI_VOLVE, public_well

ROOT = Path(__file__).parents[1]
API = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")


def test_python_examples():
    result = doctest.testfile(
        str(ROOT / "docs" / "api.md"), module_relative=False, encoding="utf-8"
    )
    assert result.attempted > 10
    assert result.failed == 0


@pytest.mark.parametrize("name", [*FORCE_QSI_VOLVE, "poseidon_torosa-1.las"])
def test_the_well_example_holds_on_real_logs_with_gaps(public_data, name):
    section = API.partition("## A well")[2].partition("\n## ")[0]
    names = {"angles": np.arange(1, 31)}
    for step in doctest.DocTestParser().get_examples(section):
        exec(step.source, names)
        names["well"] = public_well(public_data, name)
    assert 1.5 < names["ratio"] < 3
    assert np.isfinite(names["zs"]).all()
    assert np.isfinite(names["rps"][names["logged"][:-1] & names["logged"][1:]]).all()


def test_command_examples(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("well.las").write_bytes(io.write_las(demo_well("clastic")))
    Path("other.csv").write_bytes(io.write_csv(demo_well("carbonate")))
    for mode, data in synthetic_line().files.items():
        Path(f"{mode.lower()}.sgy").write_bytes(data)
    for line in re.search(r"```sh\n(.*?)\n```", API, re.DOTALL)[1].splitlines():
        assert main(shlex.split(line)[1:]) == 0
    assert capsys.readouterr().out.startswith("depth_m,vp_m_s,vs_m_s,rho_g_cm3\n1250")
    assert Path("reports/other.html").exists()
    assert Path("sections/gradient.sgy").exists()


@pytest.mark.parametrize("page", ["README.md", *(f"docs/{p.name}" for p in ROOT.glob("docs/*.md"))])
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", (ROOT / page).read_text(encoding="utf-8"))
    assert [
        target for target in targets if not (ROOT / page).parent.joinpath(target).exists()
    ] == []
