"""The survey that stored choices stand for.

Each setting starts from the chosen preset. The wavelets keep the keys that they had when they were
set beside the synthetic gathers.
"""

from dataclasses import asdict, replace
from typing import Any

import numpy as np

from elasticcore._field.choices import Choices, Dial, as_text
from elasticcore._survey import LARGEST_STATIC, SURVEYS, WIDEST_ANGLE, Survey
from elasticcore.io._project.contents import Shelf
from elasticcore.synthetics import Wavelet, ormsby, ricker
from elasticcore.synthetics._inversion import CLEANEST
from elasticcore.synthetics._wavelets import SampledWavelet

MODES = ("pp", "ps")
SNR_LIMITS = (0.1, CLEANEST)
#: The smallest range of angles, in degrees.
NARROWEST = 4
_PASS_BANDS = {"pp": (10, 50), "ps": (8, 32)}
_LONGEST_WAVELET = 20_000


#: The largest offset in m. With 0, the angles stand as they are set.
OFFSET = Dial("survey.offset", (0, 20_000), 0)


def preset_name(choices: Choices) -> str:
    return choices.option("survey", list(SURVEYS), next(iter(SURVEYS)))


def dials(choices: Choices, mode: str) -> dict[str, Dial]:
    """One mode's numbers. Frequencies are in Hz, angles in degrees, and the pick error in ms."""
    usual, key = Survey.preset(preset_name(choices)), f"synthetics.{mode}"
    pick_error = 1000 * getattr(usual, f"{mode}_pick_error")
    return {
        "snr": Dial(f"survey.{mode}_snr", SNR_LIMITS, usual.snr(mode)),
        "angles": Dial(
            f"survey.{mode}_angles", (0, WIDEST_ANGLE), getattr(usual, f"{mode}_angles")
        ),
        "pick": Dial(f"survey.{mode}_pick", (0, 10), pick_error),
        "hz": Dial(f"{key}_hz", (8, 80), usual.wavelet(mode).dominant),
        "phase": Dial(f"{key}_phase", (-180, 180), 0),
        "band": Dial(f"{key}_band", (4, 110), _PASS_BANDS[mode]),
        "low": Dial(f"{key}_low", (2, 20), 5),
        "high": Dial(f"{key}_high", (5, 40), 15),
    }


def ps_errors(choices: Choices) -> dict[str, Dial]:
    """How PS arrives before it is matched: its static in ms, its phase in degrees, and its gain."""
    usual, most = Survey.preset(preset_name(choices)), 1000 * LARGEST_STATIC
    return {
        "static": Dial("survey.ps_static", (-most, most), 1000 * usual.ps_static),
        "phase_error": Dial("survey.ps_phase_error", (-180, 180), usual.ps_phase_error),
        "gain": Dial("survey.ps_gain", (0.1, 3), usual.ps_gain),
    }


def survey_of(shelf: Shelf) -> Survey:
    """The survey in the settings that all wells share, with any measured wavelet."""
    choices = Choices(shelf.settings)
    fields = {
        f"{mode}_{name}": value
        for mode in MODES
        for name, value in mode_fields(shelf, mode).items()
    }
    fields |= {f"ps_{name}": dial.read(choices) for name, dial in ps_errors(choices).items()}
    fields["ps_static"] /= 1000
    preset = Survey.preset(preset_name(choices))
    offset = OFFSET.read(choices) or None
    return replace(preset, best_case=choices.flag("best_case"), largest_offset=offset, **fields)


def mode_fields(shelf: Shelf, mode: str) -> dict[str, Any]:
    """One mode's fields of the survey."""
    choices = Choices(shelf.settings)
    values = {name: dial.read(choices) for name, dial in dials(choices, mode).items()}
    kind = choices.get(f"synthetics.{mode}_wavelet", str, "ricker")
    wavelet = ricker(values["hz"], values["phase"])
    if kind == "measured":
        wavelet = measured_wavelet(shelf.values.get(f"survey.{mode}_wavelet")) or wavelet
    elif kind == "ormsby":
        low, high = values["band"][0], max(values["band"][1], values["band"][0] + 1)
        cuts = max(low - values["low"], 1), high + values["high"]
        wavelet = ormsby(cuts[0], low, high, cuts[1], values["phase"])
    first = min(values["angles"][0], WIDEST_ANGLE - NARROWEST)
    return {
        "snr": values["snr"],
        "wavelet": wavelet,
        "angles": (first, max(values["angles"][1], first + NARROWEST)),
        "pick_error": values["pick"] / 1000,
    }


def survey_defaults(choices: Choices) -> dict[str, str]:
    """The settings that the chosen preset stands for."""
    texts = {"survey": next(iter(SURVEYS))}
    for mode in MODES:
        texts[f"synthetics.{mode}_wavelet"] = "ricker"
        texts |= {
            dial.key: as_text(*np.ravel(dial.default)) for dial in dials(choices, mode).values()
        }
    return texts | {dial.key: as_text(dial.default) for dial in ps_errors(choices).values()}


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
