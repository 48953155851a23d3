"""`elasticcore convert`: print the logs of a well file as CSV."""

import argparse
import sys

from elasticcore._cli.advice import say

_FLAGS = {
    "well": "--well NAME",
    "sheet": "--sheet NAME",
    "columns": "--column CURVE=LABEL and --unit CURVE=UNIT, where CURVE is depth, vp, vs or rho",
    "step": "--step METRES, and --start METRES for the first depth",
}


def _assignment(text: str) -> tuple[str, str]:
    curve, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"expected CURVE=VALUE, such as vp=DT; got {text!r}")
    return curve.strip().lower(), value.strip()


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "convert",
        help="print a well's logs as CSV",
        description="Print depth_m,vp_m_s,vs_m_s,rho_g_cm3 as read, by increasing measured depth, "
        "with empty cells where a value is missing. Notices go to standard error.",
    )
    parser.add_argument("file", metavar="FILE", help="a LAS, CSV, text, xlsx or DLIS file")
    parser.add_argument("--well", metavar="NAME", help="the well, in a file with several")
    parser.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook, or a DLIS frame")
    for flag, metavar, text in (
        ("--column", "CURVE=LABEL", "the column for a curve, such as vp=DT; vs= leaves shear out"),
        ("--unit", "CURVE=UNIT", "the unit of a curve, such as vp=us/m or depth=ft"),
    ):
        parser.add_argument(
            flag, metavar=metavar, type=_assignment, action="append", default=[], help=text
        )
    parser.add_argument("--step", metavar="METRES", type=float, help="for a file with no depth")
    parser.add_argument(
        "--start", metavar="METRES", type=float, help="the first depth, with --step"
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from elasticcore.io import ReadError, ReadQuestion, read_well
    from elasticcore.io._writing import elastic_csv

    try:
        well = read_well(
            arguments.file,
            well=arguments.well,
            sheet=arguments.sheet,
            columns={curve: label or None for curve, label in arguments.column},
            units=dict(arguments.unit),
            step=arguments.step,
            start=arguments.start,
        )
    except ReadQuestion as question:
        raise ReadError(f"{question} Use {_FLAGS[question.topic]}.") from None
    say(well.notices)
    sys.stdout.write(elastic_csv(well).decode())
    sys.stdout.flush()
    return 0
