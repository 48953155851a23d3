"""What the angle word holds: degrees, the numbers of partial stacks, or offsets."""

from collections.abc import Sequence

import numpy as np
import segyio
from segyio import TraceField

from elasticcore._arrays import BoolArray, FloatArray
from elasticcore._text import counted
from elasticcore.io._errors import ReadError
from elasticcore.io._segy import keys
from elasticcore.io._segy.file import Columns, Integers
from elasticcore.io._segy.layout import IBM

#: The words that the standard leaves free, where an angle is often put.
SPARE_WORDS: tuple[int, ...] = (TraceField.UnassignedInt1, TraceField.UnassignedInt2)
# Read as an integer, any float from 10⁻⁹ up is larger than this.
_LEAST_FLOAT_PATTERN = 0x30000000
_LARGEST_FLOAT = 1e5
# So few degrees give no gradient: the first is for any values, the second for 1, 2, 3 and so on.
_SURELY_NUMBERS, _LIKELY_NUMBERS = 6, 12
_MOST_HUNDREDTHS = 9000


def decoded(stored: Integers, sample_format: int) -> tuple[FloatArray, str]:
    """The values of a word, and the kind of float that it holds, if it holds one."""
    sizes = stored[stored != 0] & 0x7FFFFFFF
    if not sizes.size or sizes.min() < _LEAST_FLOAT_PATTERN:
        return stored.astype(float), ""
    patterns, places = np.unique(stored.astype(np.int32), return_inverse=True)
    with np.errstate(invalid="ignore", over="ignore"):
        readings = {"IEEE floats": patterns.view(np.float32).astype(float)}
        if (sizes & 0xF00000).all():  # A true IBM float has no leading zero digit.
            ibm = segyio.tools.native(patterns.astype(">i4").view(np.float32), IBM)
            readings["IBM floats"] = np.asarray(ibm, dtype=float)
    sound = [name for name, read in readings.items() if (np.abs(read) < _LARGEST_FLOAT).all()]
    if not sound:
        return stored.astype(float), ""

    def likelihood(name: str) -> tuple[bool, bool]:
        even = patterns.size > 2 and np.ptp(np.diff(np.sort(readings[name]))) < 1e-3
        return bool(even), name.startswith("IBM") == (sample_format == IBM)

    name = max(sound, key=likelihood)
    return np.round(readings[name], 4)[places], name


def spare_angle_word(columns: Columns, live: BoolArray, sample_format: int) -> int | None:
    """A free word whose values repeat from gather to gather, and could be degrees."""
    for byte in SPARE_WORDS:
        values = decoded(columns[byte][live], sample_format)[0]
        if np.ptp(values) and np.abs(values).max() <= 90:
            return byte
    return None


def require_degrees(values: FloatArray, word: int, scale: float) -> None:
    """Refuse offsets and the numbers of stacks, which would be fitted as if they were angles."""
    low, high = float(values.min()), float(values.max())
    name = f"The angle word, {keys.named([word])},"
    if max(-low, high) * scale > 90:
        scaled = "" if scale == 1 else f" at a scale of {scale:g}"
        fine = scale == 1 and low == 0 and _could_be_fractions(np.unique(values))
        other = " If it holds tenths or hundredths of a degree, set the angle scale instead."
        raise ReadError(
            f"{name} runs from {low:g} to {high:g}, which{scaled} looks like offsets in metres or "
            "feet, not angles in degrees. Give the velocities, and NMO-corrected offset gathers "
            f"are turned to angle.{other if fine else ''}",
            settings=["velocity", "angle_scale"] if fine or scale != 1 else ["velocity"],
        )
    if scale != 1 or low < 0 or high > _LIKELY_NUMBERS:
        return
    numbers = np.unique(values)
    counts_up = low <= 1 and (np.diff(numbers) == 1).all()
    if (numbers % 1 == 0).all() and (counts_up or high <= _SURELY_NUMBERS):
        few = " Two angles are too few for three terms." if numbers.size == 2 else ""
        raise ReadError(
            f"{name} holds only {', '.join(f'{number:g}' for number in numbers)}, which look like "
            f"the numbers of partial stacks, not degrees. Give the angle of each stack.{few}",
            settings=["stack_angles"],
        )


def stack_angles(numbers: FloatArray, angles: Sequence[float], word: int) -> FloatArray:
    """Each trace's angle, from one angle for each of the numbers, in their rising order."""
    different, places = np.unique(numbers, return_inverse=True)
    if different.size != len(angles):
        raise ReadError(
            f"The file has {counted(different.size, 'stack')}, told apart by "
            f"{keys.named([word])}, for {counted(len(angles), 'angle')}. Give one angle for each "
            "stack, or choose the header word that numbers them.",
            settings=["stack_angles", "angle_word"],
        )
    return np.array(angles, dtype=float)[places]


def _could_be_fractions(values: FloatArray) -> bool:
    """Whether these are whole degrees, in tenths or hundredths."""
    unit = 10 if values[-1] <= _MOST_HUNDREDTHS / 10 else 100
    return bool(values[-1] <= _MOST_HUNDREDTHS and not (values % unit).any())
