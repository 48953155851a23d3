"""`elasticcore convert`: print the logs of a well file as CSV."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from elasticcore._cli.advice import say

if TYPE_CHECKING:
    from elasticcore import Well

_SURVEY_COLUMNS = {"survey_depth": "depth", "inclination": "inclination", "azimuth": "azimuth"}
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
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a LAS, CSV, text, xlsx, DLIS or LIS file"
    )
    parser.add_argument("--well", metavar="NAME", help="the well, in a file with several")
    parser.add_argument(
        "--sheet", metavar="NAME", help="the sheet of a workbook, or one frame alone"
    )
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
    parser.add_argument(
        "--deviation", type=Path, metavar="SURVEY", help="a deviation survey, to add a tvd_m column"
    )
    parser.add_argument(
        "--deviation-unit", choices=("m", "ft"), help="the survey's unit, if it is misjudged"
    )
    parser.set_defaults(run=run)


def _with_survey(well: "Well", arguments: argparse.Namespace) -> "Well":
    from elasticcore.io import ReadError, ReadQuestion, read_deviation
    from elasticcore.logs import with_deviation

    columns = {_SURVEY_COLUMNS[c]: label for c, label in arguments.column if c in _SURVEY_COLUMNS}
    try:
        survey = read_deviation(
            arguments.deviation, well=well, unit=arguments.deviation_unit, columns=columns
        )
    except ReadQuestion as question:
        remedy = f"Use --column CURVE=LABEL, where CURVE is {', '.join(_SURVEY_COLUMNS)}."
        if question.topic != "columns":
            remedy = f"None is named {well.name}, so give this well's survey in a file of its own."
        raise ReadError(f"{arguments.deviation}: {question} {remedy}") from None
    except ReadError as error:
        raise ReadError(f"{arguments.deviation}: {error}") from None
    return with_deviation(well, survey)


def run(arguments: argparse.Namespace) -> int:
    from elasticcore.io import ReadError, ReadQuestion, read_well
    from elasticcore.io._writing import elastic_csv

    surveyed = arguments.deviation is not None
    columns = {
        c: label or None
        for c, label in arguments.column
        if not surveyed or c not in _SURVEY_COLUMNS
    }
    if arguments.deviation_unit and not surveyed:
        raise ReadError("--deviation-unit is the unit of a survey. Give one with --deviation.")
    try:
        well = read_well(
            arguments.file,
            well=arguments.well,
            sheet=arguments.sheet,
            columns=columns,
            units=dict(arguments.unit),
            step=arguments.step,
            start=arguments.start,
        )
    except ReadQuestion as question:
        raise ReadError(f"{question} Use {_FLAGS[question.topic]}.") from None
    if surveyed:
        well = _with_survey(well, arguments)
    say(well.notices)
    for curve, labels in well.reading.candidates.items():
        say([f'To take {labels[0]}, add --column "{curve}={labels[0]}".'])
    sys.stdout.write(elastic_csv(well, with_tvd=surveyed).decode())
    sys.stdout.flush()
    return 0
