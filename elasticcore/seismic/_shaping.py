"""The filter that gives registered PS the wavelet of PP. It travels in the file's text header.

A fit sample by sample needs one wavelet in both modes, while an inversion wants each mode's own.
"""

import re
from dataclasses import replace

import numpy as np

from elasticcore._arrays import FloatArray
from elasticcore.io._segy.gathers import Block, Gathers

_POINTS = 48
_LEAD = re.compile(r"Gain to PP's wavelet every (\d+\.\d+) Hz:")


def header_lines(frequency: FloatArray, gain: FloatArray) -> list[str]:
    step = round(float(frequency[-1]) / (_POINTS - 1), 3)
    values = np.interp(step * np.arange(_POINTS), frequency, gain)
    return [f"Gain to PP's wavelet every {step:.3f} Hz:", " ".join(f"{v:.3f}" for v in values)]


def stored_shaping(ps: Gathers) -> tuple[FloatArray, FloatArray] | None:
    """Frequencies in Hz and the gain at each, if the file holds them."""
    lead, *rest = _LEAD.split(" ".join(ps.file.files[0].text()), maxsplit=1)
    if not rest or "From the text header of the input" in lead:
        return None
    values = np.array(re.findall(r"\d+\.\d{3}", rest[1])[:_POINTS], dtype=float)
    return (float(rest[0]) * np.arange(_POINTS), values) if values.size == _POINTS else None


def shaped(ps: Gathers, vp_vs: FloatArray) -> Block:
    """The traces as recorded, with PP's wavelet if their file says how. A mute stays zero."""
    block, found = ps.recorded(vp_vs), stored_shaping(ps)
    if found is None:
        return block
    count = block.amplitudes.shape[-1]
    size = 64 * (count // 64 + 3)
    gain = np.interp(np.fft.rfftfreq(size, ps.interval / 1000), *found, right=0).astype(np.float32)
    values = np.fft.irfft(np.fft.rfft(block.amplitudes, size) * gain, size)[..., :count]
    return replace(block, amplitudes=np.where(block.amplitudes != 0, values, np.float32(0)))
