"""`elasticcore tie`: tie a well to real seismic, and write its report, wavelet and times."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from elasticcore._cli.advice import naming, say
from elasticcore._cli.console import printable
from elasticcore._cli.flags import add_word_flags, number, numbers, require_folder
from elasticcore._errors import ElasticcoreError

if TYPE_CHECKING:
    from elasticcore import Well
    from elasticcore._deviation import Deviation
    from elasticcore.logs import Target, Zone
    from elasticcore.seismic._tie.calibration import Calibration, Timing
    from elasticcore.seismic._tie.matching import TieSettings


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "tie",
        help="tie a well to real seismic",
        description="Find the wavelet, shift and phase that match a well to PP seismic, with no "
        "stretch, and compare the match with chance. The verdict and the files written go to "
        "standard output, and what was assumed to standard error. Depths are metres MD.",
    )
    add = parser.add_argument
    add("logs", metavar="WELL", type=Path, help="the well's logs")
    about = "a trace, line or cube; gathers; or a file for each partial stack"
    add("seismic", metavar="SEISMIC.sgy", type=Path, nargs="+", help=about)
    add(
        "-o", "--output", metavar="TIE_DIR", type=Path, required=True, help="the folder to write in"
    )
    _add_well_flags(parser)
    _add_time_flags(parser)
    _add_seismic_flags(parser)
    _add_match_flags(parser)
    parser.set_defaults(run=run)


def _add_well_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the well").add_argument
    add("--well", metavar="NAME", help="the well, in files with several")
    add("--deviation", metavar="F", type=Path, help="a deviation survey")
    add("--tops", metavar="F", type=Path, help="formation tops, to show in the report")
    about = "the reservoir, at whose top amplitudes are compared (default: a guess)"
    add("--target", metavar="TOP,BASE|NAME", help=about)
    about = "the depths to tie (default: all that have the logs)"
    add("--window", metavar="TOP,BASE", type=numbers(2, "2400,3100"), help=about)
    add("--despike", action="store_true", help="replace spikes in the logs")


def _add_time_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("its times")
    add, either = group.add_argument, group.add_mutually_exclusive_group().add_argument
    either(
        "--time-depth", metavar="F", type=Path, help="checkshots, or any table of time and depth"
    )
    about = "with no table: one depth and its two-way time"
    either("--anchor", metavar="MD,MS", type=numbers(2, "2450,2180"), help=about)
    about = "with neither: the velocity from the seabed or datum down to the sonic"
    either("--replacement-velocity", metavar="M/S", type=number(300, 8000), help=about)
    about = "of the rig floor above the seismic datum (default: from the survey or LAS header)"
    add("--elevation", metavar="M", type=number(-5000, 9000), help=about)
    about = "for a replacement velocity (default: from the LAS header)"
    add("--water-depth", metavar="M", type=number(0, 11000), help=about)
    add("--table-depth", metavar="LABEL", help="the table's column of depth")
    add("--table-time", metavar="LABEL", help="the table's column of time")
    add("--table-reference", choices=("md", "tvd", "tvdss"), help="what its depths are")
    add("--table-unit", choices=("m", "ft"), help="the unit of its depths")
    add("--table-way", choices=("one", "two"), help="whether its times are one-way or two-way")


def _add_seismic_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the seismic").add_argument
    add("--inline", metavar="N", type=int, help="where the well is")
    add("--crossline", "--cdp", metavar="N", type=int, help="on a line with none, the CDP")
    about = "or its coordinates (default: from the survey or LAS header)"
    add("--position", metavar="X,Y", type=numbers(2, "435050,6478560"), help=about)
    about = "of the partial stacks, in the order of their files or numbers"
    add("--angles", metavar="A,B,...", type=numbers(None, "8,20,32"), help=about)
    add_word_flags(add)


def _add_match_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the match").add_argument
    about = "statistical (the default), least-squares, or a file to import"
    add("--wavelet", metavar="HOW|F", default="statistical", help=about)
    about = "default: 200 if statistical and 140 by least squares, or less in a short window"
    add("--wavelet-length", metavar="MS", type=number(30, 600), help=about)
    about = "how far to search (default: 40 with a table, and 100 without)"
    add("--max-shift", metavar="MS", type=number(0, 500), help=about)
    about = "fix the shift; a positive one makes the synthetic later"
    add("--shift", metavar="MS", type=number(-500, 500), help=about)
    add("--phase", metavar="DEG", type=number(-180, 180), help="fix the phase")
    about = "multiply the fitted scale"
    add("--gain", metavar="X", type=number(0.01, 100), default=1.0, help=about)


def run(arguments: argparse.Namespace) -> int:
    from elasticcore import seismic
    from elasticcore._report.tie import tie_report
    from elasticcore._studies.tie.match import tie_answer
    from elasticcore.io._ties.head import read_head
    from elasticcore.seismic._properties.saved import tie_files
    from elasticcore.seismic._tie import well as tying
    from elasticcore.seismic._tie.calibration import calibrate
    from elasticcore.seismic._tie.traces import Location, locate
    from elasticcore.seismic._tie.velocities import velocity_table

    folder: Path = arguments.output
    require_folder(folder)
    well, deviation = _well(arguments)
    with arguments.logs.open("rb") as file:
        head = read_head(file.read(2**16), deviation)
    timing = _timing(arguments, well, head.elevation, head.water_depth)
    calibration = calibrate(tying.with_predictions(well, False, arguments.despike), timing)
    dataset = seismic.read(
        arguments.seismic,
        angles=arguments.angles,
        velocity=velocity_table(calibration),
        angle_word=arguments.angle_word,
        angle_scale=arguments.angle_scale,
        gather_word=arguments.gather_word,
        domain=arguments.domain,
    )
    if tying.has_angles(dataset):
        calibration = calibrate(tying.with_predictions(well, True, arguments.despike), timing)
    window = arguments.window and tuple(sorted(arguments.window))
    position = arguments.position or tying.map_position(head, deviation, calibration.zone, window)
    index = locate(dataset, Location(arguments.inline, arguments.crossline, *(position or ())))
    settings, notices = _settings(arguments, calibration)
    tied = tying.tie_at(calibration, dataset, index, window, settings)
    notices = [*well.notices, *dataset.notices, *notices, *tied.notices]
    say(notices)
    sources = [
        path.name for path in (arguments.logs, *arguments.seismic, arguments.time_depth) if path
    ]
    report = tie_report(tied, _target(arguments, tied.tie.zone), sources, notices)
    paths = _write(folder, {"tie.html": report.encode(), **tie_files(tied)}, arguments)
    print(printable(tie_answer(tied.tie).text()), *paths, sep="\n")
    return 0


def _well(arguments: argparse.Namespace) -> tuple["Well", "Deviation | None"]:
    from elasticcore import io, logs

    with naming(arguments.logs):
        well = io.read_well(arguments.logs, well=arguments.well)
    if arguments.tops:
        with naming(arguments.tops):
            try:
                tops = io.read_tops(arguments.tops)
            except io.ReadQuestion:
                tops = io.read_tops(arguments.tops, well=well.name)
        well = replace(well, tops=tops.tops, notices=(*well.notices, *tops.notices))
    if not arguments.deviation:
        return well, None
    with naming(arguments.deviation):
        deviation = io.read_deviation(arguments.deviation, well=well)
    return logs.with_deviation(well, deviation), deviation


def _timing(
    arguments: argparse.Namespace, well: "Well", elevation: float | None, water_depth: float | None
) -> "Timing":
    from elasticcore.io import read_time_depth
    from elasticcore.seismic._tie.calibration import Timing

    table = None
    if arguments.time_depth:
        with naming(arguments.time_depth):
            table = read_time_depth(
                arguments.time_depth,
                well=well.name,
                depth=arguments.table_depth,
                time=arguments.table_time,
                reference=arguments.table_reference,
                depth_unit=arguments.table_unit,
                two_way=arguments.table_way and arguments.table_way == "two",
            )
    return Timing(
        table=table,
        anchor=arguments.anchor and (arguments.anchor[0], arguments.anchor[1] / 1000),
        replacement=arguments.replacement_velocity,
        elevation=elevation if arguments.elevation is None else arguments.elevation,
        water_depth=water_depth if arguments.water_depth is None else arguments.water_depth,
    )


def _settings(
    arguments: argparse.Namespace, calibration: "Calibration"
) -> tuple["TieSettings", list[str]]:
    from elasticcore.seismic._tie.matching import METHODS, TieSettings
    from elasticcore.seismic._tie.well import imported_wavelets

    def seconds(milliseconds: float | None) -> float | None:
        return None if milliseconds is None else milliseconds / 1000

    wavelet = arguments.wavelet.replace("-", "_")
    notices: tuple[str, ...] = ()
    if wavelet not in METHODS:
        with naming(Path(arguments.wavelet)):
            wavelet, notices = imported_wavelets(arguments.wavelet)
    settings = TieSettings(
        wavelet=wavelet,
        reach=calibration.reach if arguments.max_shift is None else arguments.max_shift / 1000,
        shift=seconds(arguments.shift),
        phase=arguments.phase,
        gain=arguments.gain,
        length=seconds(arguments.wavelet_length),
    )
    return settings, list(notices)


def _target(arguments: argparse.Namespace, zone: "Zone") -> "Target | None":
    from elasticcore.logs._guess import guesses_within
    from elasticcore.logs._target import Target, clipped, formation_target

    if arguments.target is None:
        return next(iter(guesses_within(zone, *zone.extent)), None)
    try:
        top, base = numbers(2, "")(arguments.target)
    except argparse.ArgumentTypeError:
        return formation_target(zone, arguments.target)
    return clipped(Target(top, base), zone)


def _write(folder: Path, files: dict[str, bytes], arguments: argparse.Namespace) -> list[Path]:
    """The summary goes first and comes back last, so that a folder that has one is whole."""
    given = [arguments.logs, arguments.time_depth, arguments.deviation, arguments.tops]
    inputs = {Path(path).resolve() for path in (*given, arguments.wavelet) if path}
    paths = [folder / name for name in files]
    if clash := next((path for path in paths if path.resolve() in inputs), None):
        raise ElasticcoreError(f"{clash} is an input. Choose another output folder.")
    folder.mkdir(parents=True, exist_ok=True)
    paths[-1].unlink(missing_ok=True)
    for path, data in zip(paths, files.values(), strict=True):
        path.write_bytes(data)
    return paths
