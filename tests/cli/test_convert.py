import pytest

from elasticcore._cli import main

HEADER = "depth_m,vp_m_s,vs_m_s,rho_g_cm3\n"


@pytest.fixture
def convert(tmp_path, capsys):
    def run(text, *options):
        path = tmp_path / "well.csv"
        path.write_text(text)
        status = main(["convert", str(path), *options])
        return status, *capsys.readouterr()

    return run


def test_prints_four_columns_by_increasing_depth(convert):
    text = "MD (ft),GR,DT,DTS,RHOB\n5001,50,80,-999.25,2400\n5000,60,100,200,2300\n"
    assert convert(text) == (0, HEADER + "1524,3048,1524,2.3\n1524.3048,3810,,2.4\n", "")


def test_notices_go_to_standard_error(convert):
    status, out, error = convert("depth,vp\n1,2000\n2,2100\n")
    assert (status, out) == (0, HEADER + "1,2000,,\n2,2100,,\n")
    assert "depth has no stated unit" in error


@pytest.mark.parametrize(
    ("text", "answer", "row"),
    [
        ("well,md,vp\nA,1,2000\nB,2,2100\n", ["--well", "B"], "2,2100,,\n"),
        ("vp,rho\n2000,2.1\n", ["--step", "0.5", "--start", "7"], "7,2000,,2.1\n"),
        ("md,x\n1,250\n", ["--column", "vp=x", "--unit", "vp=us/m"], "1,4000,,\n"),
    ],
)
def test_a_question_names_the_flag_that_answers_it(convert, text, answer, row):
    status, out, error = convert(text)
    assert (status, out, error.count("\n")) == (1, "", 1)
    assert answer[0] in error
    assert convert(text, *answer)[:2] == (0, HEADER + row)


def test_an_empty_label_leaves_a_curve_out(convert):
    assert convert("md,vp,vs\n1,2000,900\n", "--column", "vs=")[1] == HEADER + "1,2000,,\n"


def test_a_missing_file(tmp_path, capsys):
    assert main(["convert", str(tmp_path / "absent.las")]) == 1
    assert "Cannot open" in capsys.readouterr().err


def test_a_deviation_survey_adds_tvd(tmp_path, capsys):
    (tmp_path / "log.csv").write_text("MD (m),Vp (m/s)\n100,3000\n300,3100\n")
    (tmp_path / "path.txt").write_text("0 10 60\n200 10 60\n")
    words = ["convert", str(tmp_path / "log.csv"), "--deviation", str(tmp_path / "path.txt")]
    assert main([*words, "--column", "inclination=Column 3", "--deviation-unit", "m"]) == 0
    printed = capsys.readouterr()
    assert printed.out == "depth_m,vp_m_s,vs_m_s,rho_g_cm3,tvd_m\n100,3000,,,50\n300,3100,,,150\n"
    assert "The deviation survey ends at 200 m" in printed.err
