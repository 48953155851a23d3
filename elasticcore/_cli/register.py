"""`elasticcore register`: match PS in its own time to PP, and write it in PP time."""

import argparse
import json
import math
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from elasticcore._cli import volumes
from elasticcore._cli.advice import naming, say
from elasticcore._cli.console import printable
from elasticcore._cli.flags import (
    VELOCITY_TYPES,
    add_word_flags,
    number,
    numbers,
    require_folder,
    require_well_time,
)
from elasticcore._errors import ElasticcoreError

if TYPE_CHECKING:
    from elasticcore.logs import Zone
    from elasticcore.seismic import Dataset, Tie
    from elasticcore.seismic._registration.plan import Plan
    from elasticcore.seismic._registration.start import Event, StartingTimes

_USUAL_VP_VS, _REACH = 2.0, 60.0
_SUMMARY, _WAVELET = "registration.json", "ps_wavelet.csv"


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "register",
        help="match PS in its own time to PP",
        description="Find the smooth shift, phase, polarity and gain that match PS to the PS that "
        "PP predicts, and compare the match with chance. It writes ps_in_pp_time.sgy for `invert "
        "--ps`; ps_time, vp_vs, shift and quality on PP time; and Rss(0) in SS time. The verdict "
        "and the files written go to standard output, and what was assumed to standard error.",
    )
    add = parser.add_argument
    about = "PP.sgy and then PS.sgy: gathers or stacks. With --angles, a file for each PP stack "
    add("files", metavar="FILE.sgy", type=Path, nargs="+", help=f"{about}and then for each PS one")
    add("-o", "--output", metavar="DIR", type=Path, required=True, help="the folder to write in")
    volumes.add_flags(parser)
    _add_start_flags(parser)
    _add_input_flags(parser)
    parser.set_defaults(run=run)


def _add_start_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the start")
    add, either = group.add_argument, group.add_mutually_exclusive_group().add_argument
    about = f"from time zero down (default: the well's average, or else {_USUAL_VP_VS:g})"
    add("--vp-vs", metavar="X", type=number(1.4, 8), help=about)
    about = "a well that is tied to PP: it is tied to PS too, and its logs give the times"
    either("--tie", metavar="TIE_DIR", type=Path, help=about)
    either("--well", metavar="FILE", type=Path, help="or such logs, placed by --well-time")
    about = "the PP time of the top of those logs"
    add("--well-time", metavar="MS", type=number(0, 20_000), help=about)
    about = "the PP and PS time of one event, which the result keeps to; repeat it for more"
    add("--event", metavar="MS,MS", type=numbers(2, "1200,1850"), action="append", help=about)
    about = "the same, as a horizon picked on each"
    add("--horizons", metavar=("PP", "PS"), type=Path, nargs=2, action="append", help=about)
    about = f"how far from the start to search, in PS time (default: {_REACH:g})"
    add("--max-shift", metavar="MS", type=number(5, 500), default=_REACH, help=about)


def _add_input_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the input").add_argument
    about = "of the PP stacks, in the order of their files or numbers"
    add("--angles", metavar="A,B,...", type=numbers(None, "8,20,32"), help=about)
    about = "the P angles of the PS stacks (default: as --angles, if there are as many)"
    add("--ps-angles", metavar="A,B,...", type=numbers(None, "8,20,32"), help=about)
    add("--velocity", metavar="FILE", type=Path, help="for offset gathers, as for invert")
    add("--velocity-type", metavar="T", choices=VELOCITY_TYPES, help="as for invert")
    add_word_flags(add)


def run(arguments: argparse.Namespace) -> int:
    require_folder(arguments.output)
    require_well_time(arguments)
    with volumes.terminate_as_interrupt():
        print(*_register(arguments), sep="\n")
    return 0


def _register(arguments: argparse.Namespace) -> list[str | Path]:
    from elasticcore.seismic._properties.saved import wavelet_csv
    from elasticcore.seismic._registration import wording
    from elasticcore.seismic._registration.job import RegistrationJob
    from elasticcore.seismic._registration.plan import numbered, plan_of
    from elasticcore.seismic._registration.start import with_events

    dataset, folder = _dataset(arguments), arguments.output
    volumes.describe(dataset)
    dataset = numbered(with_events(dataset, _events(arguments)))
    times, tie = _start(arguments, dataset)
    with volumes.runner(arguments, dataset) as runner:
        plan = plan_of(dataset, times, arguments.max_shift / 1000)
        say(wording.assumptions(plan))
        answer = wording.match_answer(plan, dataset)
        unmatched = [] if plan.matched else [f"{answer.sentence} {answer.would_change}"]
        say([*unmatched, *wording.doubts(plan, dataset)], "warning")
        written = volumes.write(arguments, dataset, [RegistrationJob(plan)], runner)
    counts = written.counts["matched"], written.counts["borrowed"], len(dataset)
    say([*written.notices, wording.tally(*counts)])
    summary = {"verdict": answer.verdict, **_summary(plan, tie, *counts)}
    files = {_SUMMARY: json.dumps(summary, indent=2, allow_nan=False).encode() + b"\n"}
    if tie and tie.verdict != "No":
        files[_WAVELET] = wavelet_csv(tie)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return [
        printable(answer.text()).replace("±", "+/-"),
        *written.paths,
        *map(folder.joinpath, files),
    ]


def _dataset(arguments: argparse.Namespace) -> "Dataset":
    from elasticcore.io._segy.file import find_word
    from elasticcore.io._segy.reading import HeaderWords, gather_words
    from elasticcore.seismic._properties.saved import VELOCITY_FILE
    from elasticcore.seismic._reading import open_velocities, stack_degrees
    from elasticcore.seismic._registration.recordings import open_pair

    files, angles = arguments.files, stack_degrees(arguments.angles)
    count = len(angles) if angles and len(files) > len(angles) else 1
    if len(files) < 2 or (len(files) > 2 and not angles):
        raise ElasticcoreError(
            "Give a PP file and then a PS file. For partial stacks, give the PP files, then the PS "
            "files, and --angles."
        )
    if {path.resolve() for path in files[:count]} & {path.resolve() for path in files[count:]}:
        raise ElasticcoreError("The PP file is given as PS too. Give the converted-wave gathers.")
    velocities, of_well = None, arguments.tie and arguments.tie / VELOCITY_FILE
    if arguments.velocity:
        velocities = open_velocities(arguments.velocity, arguments.velocity_type)
    elif of_well and of_well.is_file():
        velocities = open_velocities(of_well, None)
    angle, gather = find_word(arguments.angle_word), gather_words(arguments.gather_word)
    words = HeaderWords(angle, arguments.angle_scale, gather, angles, arguments.domain)
    ps_angles = stack_degrees(arguments.ps_angles)
    return open_pair(files[:count], files[count:], words, ps_angles, velocities)


def _events(arguments: argparse.Namespace) -> list["Event"]:
    from elasticcore.io._ties.horizon import TimeHorizon, read_time_horizon

    def horizon(path: Path) -> TimeHorizon:
        with naming(path):
            found = read_time_horizon(path)
        say(found.notes, path.name)
        return found

    typed = [(pp / 1000, ps / 1000) for pp, ps in arguments.event or ()]
    return [*typed, *((horizon(pp), horizon(ps)) for pp, ps in arguments.horizons or ())]


def _start(
    arguments: argparse.Namespace, dataset: "Dataset"
) -> tuple["StartingTimes", "Tie | None"]:
    from elasticcore.seismic._properties.reference import well_in
    from elasticcore.seismic._properties.saved import read_reference
    from elasticcore.seismic._registration import start, well

    if arguments.tie:
        reference = read_reference(arguments.tie)
        zone, index = reference.zone, well_in(dataset, reference.location)
    elif arguments.well:
        zone, index = _placed(arguments), None
    else:
        return start.StartingTimes(arguments.vp_vs or _USUAL_VP_VS), None
    if not zone.has("vp", "vs").any():
        raise ElasticcoreError("The well has no shear log, so it gives no PS times. Use --vp-vs.")
    vp_vs = arguments.vp_vs or start.well_vp_vs(zone)
    times, tie, sentence = well.well_start(zone, dataset, index, vp_vs)
    say([sentence])
    return times, tie


def _placed(arguments: argparse.Namespace) -> "Zone":
    """The logs of --well, in PP time."""
    from elasticcore import io, logs

    with naming(arguments.well):
        prepared = logs.prepare(io.read_well(arguments.well))
    say(prepared.well.notices)
    if not prepared.has("vp", "vs").any():
        return prepared
    zone = prepared.between(*prepared.overlap())
    edges = logs.clock(zone.medium, zone.thickness).pp + arguments.well_time / 1000
    say([f"The well's logs from {zone.extent[0]:g} m MD start at {arguments.well_time:g} ms."])
    return replace(zone, seismic_time=(edges[:-1] + edges[1:]) / 2)


def _summary(
    plan: "Plan", tie: "Tie | None", matched: int, borrowed: int, total: int
) -> dict[str, Any]:
    def found(value: float) -> float | None:
        return float(f"{value:.4g}") if plan.matched and math.isfinite(value) else None

    return {
        "matched": plan.matched,
        "correlation": round(plan.correlation, 4),
        "chance_correlation": round(plan.chance, 4),
        "polarity": plan.polarity if plan.matched else None,
        "phase_deg": found(plan.phase),
        "gain": found(plan.gain),
        "time_error_ms": found(1000 * plan.time_error),
        "vp_vs_window_ms": found(1000 * plan.window),
        "vp_vs_error": found(plan.vp_vs_error),
        "gathers": total,
        "gathers_matched": matched,
        "gathers_from_neighbours": borrowed,
        "well_tie": tie
        and {
            "verdict": tie.verdict,
            "correlation": round(tie.correlation, 4),
            "chance_correlation": round(tie.chance_correlation, 4),
            "shift_ms": round(1000 * tie.shift, 3),
            "phase_deg": tie.phase,
        },
    }
