"""`elasticcore invert`: fit a volume of angle gathers, and write one SEG-Y file an attribute."""

import argparse
import math
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from elasticcore import avo, shear
from elasticcore._arrays import MIN_VP_VS
from elasticcore._parameterizations import CLEAN_SAND

if TYPE_CHECKING:
    from elasticcore._studies.gathers_fit import Fit
    from elasticcore._studies.gathers_survey import Survey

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
# The messages are the page's too, so the flag that goes with a remedy is added here.
_FLAGS = {
    "two terms": "--terms 2",
    "angle range": "--min-angle and --max-angle",
    "angle scale": "--angle-scale",
    "another header word": "--angle-word",
    "numbers the gathers": "--gather-word",
    "gather word": "--gather-word",
    "PS polarity": "--ps-polarity",
    "top of the logs": "--well-time",
}


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "invert",
        help="fit AVO attributes to SEG-Y angle gathers",
        description="Fit NMO-corrected angle gathers at every sample, leaving out muted zeros, and "
        "write one SEG-Y file an attribute, with one trace a gather. The files written are listed "
        "on standard output, and what was assumed on standard error.",
    )
    add = parser.add_argument
    add("pp", metavar="PP.sgy", type=Path, help="PP angle gathers")
    add("-o", "--output", metavar="DIR", type=Path, required=True, help="the folder to write in")
    add("--misfit", action="store_true", help="also write the RMS residual at each sample")
    add("--scheduler", metavar="ADDRESS", help="run on a Dask cluster that shares the file system")
    add("-q", "--quiet", action="store_true", help="show no progress bar")
    _add_fit_flags(parser)
    _add_input_flags(parser)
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
    about = "its first byte, or segyio's name for it (default: 37, the offset)"
    add("--angle-word", metavar="WORD", default="37", help=about)
    about = "degrees for each unit of that word (default: 1)"
    add("--angle-scale", metavar="X", type=float, default=1.0, help=about)
    about = "such as 21, or 189,193, or 'order' for trace order (default: found from the headers)"
    add("--gather-word", metavar="WORDS", help=about)
    about = "turns PP amplitudes into reflection coefficients (default: 1)"
    add("--scale", metavar="X", type=float, default=1.0, help=about)

    add = parser.add_argument_group("converted waves").add_argument
    add("--ps", metavar="PS.sgy", type=Path, help="PS angle gathers, already in PP time")
    about = "normal is Aki and Richards': a rise in Vs and density is negative (default: normal)"
    add("--ps-polarity", choices=("normal", "reversed"), default="normal", help=about)
    add("--ps-scale", metavar="X", type=float, help="as --scale, for PS (default: the same)")
    about = "PP noise over PS noise, after scaling (default: 1)"
    add("--ps-weight", metavar="X", type=float, default=1.0, help=about)
    about = f"for Rss(0): one of {', '.join(shear.METHODS)} (default: %(default)s)"
    add("--shear-method", metavar="M", choices=shear.METHODS, default="ursenbach", help=about)


def run(arguments: argparse.Namespace) -> int:
    _check(arguments)
    try:
        with _terminate_as_interrupt():
            paths = _invert(arguments)
    except ValueError as error:
        raise ValueError(_with_flags(str(error))) from None
    print(*paths, sep="\n")
    return 0


def _check(arguments: argparse.Namespace) -> None:
    for name, (rule, holds) in _RULES.items():
        value = getattr(arguments, name)
        if value is not None and not (math.isfinite(value) and holds(value)):
            raise ValueError(f"--{name.replace('_', '-')} must be {rule}; got {value:g}")
    if arguments.min_angle > arguments.max_angle:
        raise ValueError("--min-angle must not be above --max-angle")
    if (arguments.well is None) != (arguments.well_time is None):
        raise ValueError("--well and --well-time go together: give both, or use --vp-vs")
    if arguments.output.exists() and not arguments.output.is_dir():
        raise ValueError(f"{arguments.output} is a file, and -o takes a folder")


def _invert(arguments: argparse.Namespace) -> list[Path]:
    from tqdm import tqdm

    from elasticcore._studies.gathers_review import assumptions, review
    from elasticcore._volume import cluster, streaming

    survey = _survey(arguments)
    fit = _fit(arguments, survey)
    warnings = review(survey, fit)
    address = arguments.scheduler
    with cluster.connect(address) if address else streaming.in_process() as runner:
        for label, side in (("PP", survey.pp), ("PS", survey.ps)):
            _say(f"{label}: {line}" for line in ((side.summary, *side.notices) if side else ()))
        print(f"elasticcore: {assumptions(survey, fit)}", file=sys.stderr)
        _say(f"warning: {warning}" for warning in warnings)
        pause = 0.1 if sys.stderr.isatty() else 10  # A log file needs no animation.
        with tqdm(
            total=len(survey), unit=" gathers", mininterval=pause, disable=arguments.quiet
        ) as bar:
            written = streaming.invert_volume(survey, fit, arguments.output, runner, bar.update)
    _say(written.notices)
    return written.paths


def _survey(arguments: argparse.Namespace) -> "Survey":
    from elasticcore._studies.gathers_survey import Survey
    from elasticcore.io._segy import find_word
    from elasticcore.io._segy_gathers import Gathers
    from elasticcore.io._segy_matching import match
    from elasticcore.io._segy_reading import HeaderWords, gather_words, read_gathers

    words = HeaderWords(
        find_word(arguments.angle_word), arguments.angle_scale, gather_words(arguments.gather_word)
    )

    def read(path: Path) -> Gathers:
        try:
            return read_gathers(path, words)
        except (ValueError, OSError) as error:
            raise ValueError(f"{path}: {getattr(error, 'strerror', None) or error}") from None

    pp = read(arguments.pp)
    if arguments.ps and arguments.ps.resolve() == arguments.pp.resolve():
        raise ValueError("--ps names the PP file again. Give the converted-wave gathers.")
    return Survey(pp, match(pp, read(arguments.ps)) if arguments.ps else None)


def _fit(arguments: argparse.Namespace, survey: "Survey") -> "Fit":
    from elasticcore._studies.gathers_fit import Fit

    sign = -1 if arguments.ps_polarity == "reversed" else 1
    return Fit(
        method=arguments.method,
        terms=arguments.terms,
        vp_vs=_well_background(arguments, survey) if arguments.well else (arguments.vp_vs,),
        angles=(arguments.min_angle, arguments.max_angle),
        damping=arguments.damping,
        gamma_dry_sq=arguments.gamma_dry_sq,
        scale=arguments.scale,
        ps_scale=sign * (arguments.ps_scale or abs(arguments.scale)),
        ps_weight=arguments.ps_weight,
        shear_method=arguments.shear_method,
        misfit=arguments.misfit,
    )


def _well_background(arguments: argparse.Namespace, survey: "Survey") -> tuple[float, ...]:
    from elasticcore._logs.preparation import prepare
    from elasticcore._logs.prepared import MissingCurvesError, Preparation
    from elasticcore._studies.gathers_background import well_background
    from elasticcore.io import ReadError, read_well

    try:
        prepared = prepare(read_well(arguments.well), Preparation())
        zone = prepared.between(*prepared.overlap())
        background = well_background(zone, arguments.well_time, survey.pp)
    except ReadError as error:
        raise ReadError(f"{arguments.well}: {error}") from None
    except MissingCurvesError:
        raise ValueError(
            f"{arguments.well} has no P and S velocities at the same depths. Use --vp-vs."
        ) from None
    tie = f"The well's logs from {zone.extent[0]:g} m MD start at {arguments.well_time:g} ms."
    _say([*zone.well.notices, tie])
    return background


def _with_flags(message: str) -> str:
    flags = dict.fromkeys(flag for phrase, flag in _FLAGS.items() if phrase in message)
    return f"{message} (See {', '.join(flags)}.)" if flags else message


def _say(lines: Iterable[str]) -> None:
    for line in lines:
        print(f"elasticcore: {_with_flags(line)}", file=sys.stderr)


@contextmanager
def _terminate_as_interrupt() -> Iterator[None]:
    """A batch system stops a job with SIGTERM, which should clear up as Ctrl-C does."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
