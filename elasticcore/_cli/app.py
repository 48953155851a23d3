"""`elasticcore app`: start the dashboard."""

import argparse
import os
import runpy
import sys
from contextlib import suppress
from pathlib import Path

from elasticcore._errors import ElasticcoreError

#: Names the file that each visitor starts with, in place of a demo well.
FILE_VARIABLE = "ELASTICCORE_WELL_FILE"


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser("app", help="open the dashboard (the default)")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a well log to open")
    parser.add_argument("--port", type=int, metavar="N", help="default: the first free from 8501")
    parser.add_argument(
        "--host",
        default=os.environ.get("STREAMLIT_SERVER_ADDRESS") or "localhost",
        metavar="H",
        help="the address to listen on (default: STREAMLIT_SERVER_ADDRESS, or else localhost). "
        "There is no login: anyone who can reach it can use the dashboard, and see FILE",
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from elasticcore import io

    if arguments.port is not None and not 0 < arguments.port < 65536:
        raise ElasticcoreError(f"--port must be between 1 and 65535; got {arguments.port}")
    if arguments.file:
        with suppress(io.ReadQuestion):  # The dashboard asks it.
            io.read_well(arguments.file)
        os.environ[FILE_VARIABLE] = str(arguments.file.resolve())
    # The solvers' matrices are small: more threads only spin, and take cores from other visitors.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    words = ["run", str(_home_page()), f"--server.address={arguments.host}"]
    if arguments.port:
        words.append(f"--server.port={arguments.port}")
    # As `python -m streamlit` would, but in this process, so that signals reach the server.
    sys.argv = ["streamlit", *words]
    runpy.run_module("streamlit", run_name="__main__")
    return 0


def _home_page() -> Path:
    """In a wheel the dashboard lies inside the package; in a checkout, beside it."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "_app" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"
