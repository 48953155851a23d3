"""`elasticcore invert`: fit a volume of angle gathers, and write one SEG-Y file an attribute."""

import argparse
import math
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from elasticcore import avo, shear
from elasticcore._arrays import MIN_VP_VS
from elasticcore._cli import properties, volumes
from elasticcore._cli.advice import say
from elasticcore._cli.flags import VELOCITY_TYPES, require_folder, require_well_time
from elasticcore._errors import ElasticcoreError, Notice, StudyError
from elasticcore._parameterizations import CLEAN_SAND

if TYPE_CHECKING:
    from elasticcore.seismic import Dataset
    from elasticcore.seismic._chunks import Job
    from elasticcore.seismic._fit import FitSettings

_LARGEST_ANGLE = 89.0
_ANGLE = f"from 0 to {_LARGEST_ANGLE:g} degrees", lambda value: 0 <= value <= _LARGEST_ANGLE
_POSITIVE = "positive", lambda value: value > 0
_RULES: dict[str, tuple[str, Callable[[float], bool]]] = {
    "vp_vs": (f"above {MIN_VP_VS:.3f} (it is Vp/Vs, not Vs/Vp)", lambda value: value > MIN_VP_VS),
    "min_angle": _ANGLE,
    "max_angle": _ANGLE,
    "damping": ("zero or positive", lambda value: value >= 0),
    "gamma_dry_sq": _POSITIVE,
    "angle_scale": _POSITIVE,
    "scale": ("a number other than zero", bool),
    "ps_scale": _POSITIVE,
    "ps_weight": _POSITIVE,
    "well_time": ("a time in ms", lambda value: True),
}


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "invert",
        help="fit AVO attributes to SEG-Y gathers or partial stacks",
        description="Fit NMO-corrected angle gathers at every sample, leaving out muted zeros, and "
        "write one SEG-Y file an attribute, with one trace a gather. The files written are listed "
        "on standard output, and what was assumed on standard error.",
    )
    add = parser.add_argument
    add("pp", metavar="PP.sgy", type=Path, nargs="+", help="PP gathers, or partial stacks")
    add("-o", "--output", metavar="DIR", type=Path, required=True, help="the folder to write in")
    add("--misfit", action="store_true", help="also write the RMS residual at each sample")
    volumes.add_flags(parser)
    _add_fit_flags(parser)
    _add_input_flags(parser)
    properties.add_flags(parser)
    parser.set_defaults(run=run)


def _add_fit_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the fit")
    add, methods = group.add_argument, ", ".join(avo.METHODS)
    about = f"one of {methods} (default: %(default)s)"
    add("--method", metavar="M", choices=avo.METHODS, default="aki_richards", help=about)
    add("--terms", type=int, choices=(2, 3), default=3, help="default: 3")
    add("--min-angle", metavar="A", type=float, default=0.0, help="in degrees (default: 0)")
    add("--max-angle", metavar="A", type=float, default=_LARGEST_ANGLE, help="default: all")
    add("--damping", metavar="E", type=float, default=0.0, help="E² is added to G'G (default: 0)")
    about = "the dry rock's (Vp/Vs)², for russell (default: %(default)s)"
    add("--gamma-dry-sq", metavar="X", type=float, default=CLEAN_SAND, help=about)
    either = group.add_mutually_exclusive_group().add_argument
    either("--vp-vs", metavar="X", type=float, default=2.0, help="the background (default: 2)")
    either("--well", metavar="FILE", type=Path, help="take the background Vp/Vs from these logs")
    add("--well-time", metavar="MS", type=float, help="the two-way time of the top of those logs")


def _add_input_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the input").add_argument
    about = "of the partial stacks, in the order of their files or numbers, such as 8,20,32"
    add("--angles", metavar="A,B,...", type=_angles, help=about)
    about = "for offset gathers: a table of time_ms and vrms_m_s, or a SEG-Y volume of velocities"
    add("--velocity", metavar="FILE", type=Path, help=about)
    about = (
        "rms (the default, unless the file says interval) or interval; rms-layers or rms-smooth "
        "also says whether the picks bound layers or sample a smooth earth"
    )
    add("--velocity-type", metavar="T", choices=VELOCITY_TYPES, help=about)
    add("--domain", choices=("time", "depth"), help="default: time, unless the headers say depth")
    about = "its first byte, or segyio's name for it (default: 37, the offset)"
    add("--angle-word", metavar="WORD", default="37", help=about)
    about = "degrees for each unit of that word (default: 1)"
    add("--angle-scale", metavar="X", type=float, default=1.0, help=about)
    about = "such as 21, or 189,193, or 'order' for trace order (default: found from the headers)"
    add("--gather-word", metavar="WORDS", help=about)
    about = "turns PP amplitudes into reflection coefficients (default: 1)"
    add("--scale", metavar="X", type=float, default=1.0, help=about)

    add = parser.add_argument_group("converted waves").add_argument
    about = "PS gathers in PP time, as `register` writes them; repeat it for each partial stack"
    add("--ps", metavar="PS.sgy", type=Path, action="append", help=about)
    about = "the P angles of the PS stacks (default: as --angles)"
    add("--ps-angles", metavar="A,B,...", type=_angles, help=about)
    about = "normal is Aki and Richards': a rise in Vs and density is negative (default: normal)"
    add("--ps-polarity", choices=("normal", "reversed"), default="normal", help=about)
    add("--ps-scale", metavar="X", type=float, help="as --scale, for PS (default: the same)")
    about = "PP noise over PS noise, after scaling (default: 1)"
    add("--ps-weight", metavar="X", type=float, default=1.0, help=about)
    about = f"for Rss(0): one of {', '.join(shear.METHODS)} (default: %(default)s)"
    add("--shear-method", metavar="M", choices=shear.METHODS, default="ursenbach", help=about)


def _angles(text: str) -> tuple[float, ...]:
    try:
        return tuple(float(part) for part in text.split(","))
    except ValueError:
        raise argparse.ArgumentTypeError(f"give degrees such as 8,20,32; got {text!r}") from None


def run(arguments: argparse.Namespace) -> int:
    _check(arguments)
    with volumes.terminate_as_interrupt():
        paths = _invert(arguments)
    print(*paths, sep="\n")
    return 0


def _check(arguments: argparse.Namespace) -> None:
    for name, (rule, holds) in _RULES.items():
        value = getattr(arguments, name)
        if value is not None and not (math.isfinite(value) and holds(value)):
            raise ElasticcoreError(f"--{name.replace('_', '-')} must be {rule}; got {value:g}")
    if arguments.min_angle > arguments.max_angle:
        raise ElasticcoreError("--min-angle must not be above --max-angle")
    require_well_time(arguments)
    require_folder(arguments.output)


def _invert(arguments: argparse.Namespace) -> list[Path]:
    dataset = _dataset(arguments)
    jobs, assumed, warnings = _avo(arguments, dataset)
    if arguments.tie:
        dataset, inversions, more, doubts = properties.planned(arguments, dataset)
        jobs, assumed, warnings = [*jobs, *inversions], [*assumed, *more], [*warnings, *doubts]
    with volumes.runner(arguments, dataset) as runner:
        volumes.describe(dataset)
        if arguments.velocity and not any(side and side.rays for side in (dataset.pp, dataset.ps)):
            say(
                ["The traces are at angles, not offsets, so the velocities are not used."],
                "warning",
            )
        say(assumed)
        say(warnings, "warning")
        written = volumes.write(arguments, dataset, jobs, runner)
    say(written.notices)
    return written.paths


def _avo(
    arguments: argparse.Namespace, dataset: "Dataset"
) -> tuple[list["Job"], list[str], list[str]]:
    """The AVO fit, its assumptions and its warnings. With a tie, stacks too few for it will do."""
    from elasticcore.seismic._avo import AvoJob
    from elasticcore.seismic._review import assumptions, review

    if arguments.tie and dataset.kind == "post_stack":
        return [], [], []
    fit = _fit(arguments, dataset)
    try:
        warnings = review(dataset, fit)
    except StudyError as error:
        if not arguments.tie:
            raise
        return [], [], [Notice(f"No AVO attribute is written. {error}", error.settings)]
    return [AvoJob(fit)], [assumptions(dataset, fit)], warnings


def _dataset(arguments: argparse.Namespace) -> "Dataset":
    from elasticcore import seismic

    if {path.resolve() for path in arguments.ps or ()} & {path.resolve() for path in arguments.pp}:
        raise ElasticcoreError("--ps names the PP file again. Give the converted-wave gathers.")
    of_well = properties.velocities(arguments)
    return seismic.read(
        arguments.pp,
        arguments.ps,
        angles=arguments.angles,
        ps_angles=arguments.ps_angles,
        velocity=arguments.velocity or of_well,
        velocity_type=arguments.velocity_type if arguments.velocity else None,
        domain=arguments.domain,
        angle_word=arguments.angle_word,
        angle_scale=arguments.angle_scale,
        gather_word=arguments.gather_word,
    )


def _fit(arguments: argparse.Namespace, dataset: "Dataset") -> "FitSettings":
    from elasticcore.seismic._fit import FitSettings

    sign = -1 if arguments.ps_polarity == "reversed" else 1
    return FitSettings(
        method=arguments.method,
        terms=arguments.terms,
        vp_vs=_well_background(arguments, dataset) if arguments.well else (arguments.vp_vs,),
        angles=(arguments.min_angle, arguments.max_angle),
        damping=arguments.damping,
        gamma_dry_sq=arguments.gamma_dry_sq,
        scale=arguments.scale,
        ps_scale=sign * (arguments.ps_scale or abs(arguments.scale)),
        ps_weight=arguments.ps_weight,
        shear_method=arguments.shear_method,
        misfit=arguments.misfit,
    )


def _well_background(arguments: argparse.Namespace, dataset: "Dataset") -> tuple[float, ...]:
    from elasticcore._errors import MissingCurvesError
    from elasticcore.io import ReadError, read_well
    from elasticcore.logs import prepare
    from elasticcore.seismic._background import well_background

    try:
        prepared = prepare(read_well(arguments.well))
        zone = prepared.between(*prepared.overlap())
        background = well_background(zone, arguments.well_time, dataset.pp)
    except ReadError as error:
        raise ReadError(f"{arguments.well}: {error}") from None
    except MissingCurvesError:
        raise ElasticcoreError(
            f"{arguments.well} has no P and S velocities at the same depths. Use --vp-vs."
        ) from None
    tie = f"The well's logs from {zone.extent[0]:g} m MD start at {arguments.well_time:g} ms."
    say([*zone.well.notices, tie])
    return background
