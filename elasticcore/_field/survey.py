"""The survey that stored choices stand for."""

from dataclasses import asdict
from typing import Any

import numpy as np

from elasticcore.synthetics import Wavelet
from elasticcore.synthetics._wavelets import SampledWavelet

_LONGEST_WAVELET = 20_000


def stored_wavelet(wavelet: Wavelet) -> dict[str, Any]:
    """A wavelet's fields, as JSON can hold them."""
    fields = asdict(wavelet)
    return {name: np.asarray(value, dtype=float).tolist() for name, value in fields.items()}


def measured_wavelet(stored: Any) -> Wavelet | None:
    """The wavelet that `stored_wavelet` gave this for, or None if it is no wavelet."""
    try:
        shape = tuple(map(float, stored["frequencies"])), float(stored["phase"])
        if "values" not in stored:
            return Wavelet(*shape)
        values = tuple(map(float, stored["values"]))
        interval, start, phase = (float(stored[k]) for k in ("interval", "start", "given_phase"))
        sound = np.isfinite([*values, phase]).all() and 1e-5 <= interval < 1 and abs(start) < 10
        if sound and any(values) and 1 < len(values) <= _LONGEST_WAVELET:
            return SampledWavelet(*shape, values, interval, start, phase)
    except (KeyError, TypeError, ValueError):
        pass
    return None
