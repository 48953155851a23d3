"""`elasticcore report`: one HTML report a well, and a summary table."""

import argparse
import math
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from elasticcore._cli.advice import with_flags
from elasticcore._errors import ElasticcoreError

if TYPE_CHECKING:
    from elasticcore.io._project.contents import Upload


class _Units(argparse.Action):
    """Also notes that the flag was given, as it then goes before a project's own units."""

    def __call__(
        self, parser: object, found: argparse.Namespace, value: object, *_: object
    ) -> None:
        found.units, found.units_given = value, True


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser("report", help="write an HTML report for each well, and a summary")
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="well logs, or projects"
    )
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="DIR", help="the folder to write to"
    )
    parser.add_argument(
        "--units",
        choices=("metric", "field"),
        default="metric",
        action=_Units,
        help="for display (default: metric, or a project's own)",
    )
    parser.add_argument(
        "--predict",
        action="store_true",
        help="predict shear (Castagna) or density (Gardner) in a well that has none",
    )
    add = parser.add_argument
    about = "the reservoir: measured depths in metres, or a formation's name (default: guessed)"
    add("--target", metavar="TOP,BASE|NAME", help=about)
    add("--tops", metavar="FILE", type=Path, help="formation tops, for one well or for several")
    about = "deviation surveys, each for the well that it or its file name names; after the FILEs"
    add("--deviation", metavar="SURVEY", type=Path, nargs="+", action="extend", help=about)
    add("--snr", metavar="X", type=float, help="PP signal-to-noise on each trace (default: 4)")
    add("--ps-snr", metavar="X", type=float, help="the same for PS (default: half of PP's)")
    parser.set_defaults(run=run, units_given=False)


def run(arguments: argparse.Namespace) -> int:
    from elasticcore._report.batch import Request, write_reports
    from elasticcore._units import UNIT_SYSTEMS

    for flag, value in (("--snr", arguments.snr), ("--ps-snr", arguments.ps_snr)):
        if value is not None and not (math.isfinite(value) and value > 0):
            raise ElasticcoreError(f"{flag} must be positive; got {value:g}")
    request = Request(
        UNIT_SYSTEMS[arguments.units] if arguments.units_given else None,
        arguments.predict,
        _target(arguments.target),
        arguments.snr,
        arguments.ps_snr,
        _companion(arguments.tops, "tops") if arguments.tops else None,
        [_companion(path, "deviation") for path in arguments.deviation or ()],
    )

    def tell(line: object) -> None:
        print(with_flags(line), file=sys.stderr)

    return 1 if write_reports(arguments.files, arguments.output, request, tell) else 0


def _companion(path: Path, role: str) -> "Upload":
    """A tops file or a deviation survey. One that cannot be read is refused before any report."""
    from elasticcore._field import intake
    from elasticcore.io import ReadError, ReadQuestion

    if not path.is_file():
        raise ElasticcoreError(f"--{role} names {path}, which is not a file.")
    file = intake.from_disk(path)
    try:
        intake.read_companion(file, role)
    except ReadError as error:
        if not (isinstance(error, ReadQuestion) and error.topic in ("well", "sheet")):
            raise ReadError(f"{path.name}: {error}") from None
    return file


def _target(text: str | None) -> tuple[float, float] | str | None:
    """Two depths, or else a formation's name."""
    try:
        depths = [float(part) for part in (text or "").split(",")]
    except ValueError:
        return text
    if len(depths) != 2 or not depths[0] < depths[1] < math.inf:
        raise ElasticcoreError(
            f"--target takes a top and a deeper base in metres, such as 1555,1585, or a "
            f"formation's name; got {text!r}"
        )
    return depths[0], depths[1]
