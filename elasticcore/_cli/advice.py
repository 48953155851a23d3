"""Lines for standard error, with the flags that their remedies are about."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from elasticcore._errors import settings_of

#: For each setting that the core can name, its flag. The rest cannot be set by a command.
_FLAGS = {
    "target": "--target",
    "tops": "--tops",
    "terms": "--terms 2",
    "angle_range": "--min-angle and --max-angle",
    "angle_scale": "--angle-scale",
    "angle_word": "--angle-word",
    "stack_angles": "--angles",
    "ps_angles": "--ps-angles",
    "velocity": "--velocity",
    "velocity_type": "--velocity-type",
    "domain": "--domain",
    "gather_word": "--gather-word",
    "ps_polarity": "--ps-polarity",
    "well_time": "--well-time",
    "well": "--well",
    "deviation": "--deviation",
    "time_depth": "--time-depth, --anchor or --replacement-velocity",
    "table": "the --table flags",
    "elevation": "--elevation",
    "place": "--inline and --crossline, or --position",
    "reach": "--max-shift",
    "phase": "--phase",
    "wavelet": "--wavelet",
    "vp_vs": "--vp-vs",
    "events": "--event and --horizons",
    "registration": "elasticcore register",
    "horizon": "--horizon",
    "horizons": "--pp and --ps",
    "pick_error": "--pp-error and --ps-error",
}


def with_flags(message: object) -> str:
    """An error or a notice on one line, followed by the flags that could mend it."""
    line = " ".join(str(message).split())
    flags = [_FLAGS[name] for name in settings_of(message) if name in _FLAGS]
    return f"{line} (See {', '.join(flags)}.)" if flags else line


def say(messages: Iterable[object], label: str = "") -> None:
    """Print each message on standard error, after the program's name and the `label`."""
    start = f"elasticcore: {label}: " if label else "elasticcore: "
    for message in messages:
        print(f"{start}{with_flags(message)}", file=sys.stderr)


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """With several files in play, a refusal has to say which one it is about."""
    from elasticcore.io import ReadError, ReadQuestion

    try:
        yield
    except ReadError as error:
        wells = isinstance(error, ReadQuestion) and error.topic == "well"
        named = str(error) if str(path) in str(error) else f"{path}: {error}"
        raise ReadError(named, settings=["well"] if wells else settings_of(error)) from None
