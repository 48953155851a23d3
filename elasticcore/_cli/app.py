"""`elasticcore app`: start the dashboard."""

import argparse
import os
import runpy
import sys
from pathlib import Path

from elasticcore._errors import ElasticcoreError

#: Names the files that each visitor starts with, one to a line.
FILE_VARIABLE = "ELASTICCORE_WELL_FILE"


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser("app", help="open the dashboard (the default)")
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="a project, or well logs with any tops and deviation surveys",
    )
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
    if arguments.port is not None and not 0 < arguments.port < 65536:
        raise ElasticcoreError(f"--port must be between 1 and 65535; got {arguments.port}")
    if arguments.files:
        _check(arguments.files)
        os.environ[FILE_VARIABLE] = "\n".join(str(path.resolve()) for path in arguments.files)
    # The solvers' matrices are small: more threads only spin, and take cores from other visitors.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    words = ["run", str(_home_page()), f"--server.address={arguments.host}"]
    if arguments.port:
        words.append(f"--server.port={arguments.port}")
    # As `python -m streamlit` would, but in this process, so that signals reach the server.
    sys.argv = ["streamlit", *words]
    runpy.run_module("streamlit", run_name="__main__")
    return 0


def _check(paths: list[Path]) -> None:
    """Refuse files that the dashboard could do nothing with. It asks any question itself."""
    from elasticcore._field import intake, saving
    from elasticcore._field.wells import OpenProject
    from elasticcore._studies.tie.sorting import tie_role
    from elasticcore.io import ReadError, ReadQuestion
    from elasticcore.io._project.archive import is_project

    files = [intake.from_disk(path) for path in paths]
    projects = [file for file in files if is_project(file.file_name, file.data)]
    if len(projects) > 1:
        raise ReadError("The dashboard opens one project at a time. Give only one.")
    try:
        opened = saving.reopened(projects[0].data) if projects else OpenProject()
    except ReadError as error:
        raise ReadError(f"{projects[0].file_name}: {error}") from None
    others = [file for file in files if file not in projects and not tie_role(file.data)]
    for file, problem in intake.take(opened, others).problems:
        if not isinstance(problem, ReadQuestion):
            raise ReadError(f"{file.file_name}: {problem}")


def _home_page() -> Path:
    """In a wheel the dashboard lies inside the package; in a checkout, beside it."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "_app" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"
