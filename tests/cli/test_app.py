import sys

import pytest

from elasticcore._cli import main


@pytest.fixture
def launched(monkeypatch):
    words = []
    monkeypatch.setattr(sys, "argv", [])
    monkeypatch.delenv("STREAMLIT_SERVER_ADDRESS", raising=False)
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    monkeypatch.setattr("streamlit.web.cli.main", lambda **_: words.extend(sys.argv[1:]))
    return words


@pytest.mark.parametrize(
    ("arguments", "flags"),
    [
        ([], ["--server.address=localhost"]),
        (["--port", "9000"], ["--server.address=localhost", "--server.port=9000"]),
        (["app", "--host", "127.0.0.2"], ["--server.address=127.0.0.2"]),
    ],
)
def test_it_listens_on_localhost_unless_told(launched, arguments, flags):
    assert main(arguments) == 0
    assert launched[1].endswith("app.py")
    assert launched[2:] == flags


@pytest.mark.parametrize(("words", "host"), [([], "127.0.0.3"), (["--host", "::1"], "::1")])
def test_streamlits_own_address_counts_unless_a_flag_gives_one(launched, monkeypatch, words, host):
    monkeypatch.setenv("STREAMLIT_SERVER_ADDRESS", "127.0.0.3")
    assert main(words) == 0
    assert launched[2:] == [f"--server.address={host}"]


def test_a_missing_file_is_one_line_and_no_server(launched, capsys, tmp_path):
    assert main(["app", str(tmp_path / "absent.las")]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert "absent.las" in line
    assert not launched
