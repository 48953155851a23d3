"""`elasticcore report`: one HTML report a well, and a summary table."""

import argparse
import sys
from pathlib import Path


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser("report", help="write an HTML report for each well, and a summary")
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="well logs")
    parser.add_argument(
        "-o", "--output", required=True, type=Path, metavar="DIR", help="the folder to write to"
    )
    parser.add_argument(
        "--units",
        choices=("metric", "field"),
        default="metric",
        help="for display (default: metric)",
    )
    parser.add_argument(
        "--predict",
        action="store_true",
        help="predict shear (Castagna) or density (Gardner) in a well that has none",
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from elasticcore._report.batch import write_reports
    from elasticcore._units import UNIT_SYSTEMS

    failures = write_reports(
        arguments.files,
        arguments.output,
        UNIT_SYSTEMS[arguments.units],
        arguments.predict,
        tell=lambda line: print(line, file=sys.stderr),
    )
    return 1 if failures else 0
