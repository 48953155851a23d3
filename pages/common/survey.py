"""The one survey that all modelling reads, as it stands in the visitor's settings.

Each setting starts from the chosen preset. The wavelets keep the keys that they had when they were
set on the Synthetic gathers page.
"""

from dataclasses import replace

from elasticcore import Survey
from elasticcore._assessment.offsets import OVERBURDEN
from elasticcore._field.survey import measured_wavelet, stored_wavelet
from elasticcore._glossary import explain
from elasticcore._survey import SURVEYS, WIDEST_ANGLE
from elasticcore._units import METRIC, Units
from elasticcore.synthetics import Wavelet, ormsby, ricker
from elasticcore.synthetics._inversion import CLEANEST
from pages.common import controls, settings, store

MODES = ("pp", "ps")
SNR_LIMITS = (0.1, CLEANEST)
_PASS_BANDS = {"pp": (10, 50), "ps": (8, 32)}
_NARROWEST = 4


def current() -> Survey:
    """The survey, with no control drawn."""
    with controls.undrawn():
        return assembled({mode: mode_settings(mode) for mode in MODES}, best_case(), offset())


def assembled(modes: dict[str, dict[str, object]], best: bool, largest: float | None) -> Survey:
    """The survey from each mode's `mode_settings`."""
    fields = {f"{mode}_{name}": value for mode in MODES for name, value in modes[mode].items()}
    return replace(preset(), best_case=best, largest_offset=largest, **fields)  # type: ignore[arg-type]


def preset_name() -> str:
    return settings.option("survey", list(SURVEYS), next(iter(SURVEYS)))


def preset() -> Survey:
    return Survey.preset(preset_name())


def label() -> str:
    """The preset's name, and whether the visitor has changed it."""
    changed = replace(current(), best_case=False) != preset()
    return SURVEYS[preset_name()][0] + (", edited" if changed else "")


def reset() -> None:
    """Go back to the preset."""
    settings.forget(("survey.", "synthetics.pp_", "synthetics.ps_"))


def adopt(mode: str, wavelet: Wavelet, signal_to_noise: float) -> None:
    """Make a wavelet and a signal-to-noise that were measured on real seismic the survey's."""
    store.shared().values[f"survey.{mode}_wavelet"] = stored_wavelet(wavelet)
    settings.put(f"synthetics.{mode}_wavelet", "measured")
    settings.put(f"synthetics.{mode}_phase", None)
    put_snr(mode, signal_to_noise)
    if settings.is_set("best_case"):
        settings.put("best_case", "0")


def put_snr(mode: str, value: float) -> None:
    within = min(max(value, SNR_LIMITS[0]), SNR_LIMITS[1])
    settings.put(f"survey.{mode}_snr", settings.as_text(float(f"{within:.3g}")))


def best_case() -> bool:
    about = "Leaves the noise out of every page. Real seismic will always do worse."
    return controls.toggle("best_case", "Best case: no noise", about)


def offset(units: Units = METRIC) -> float | None:
    """The largest offset in m, or None if the angles are given as they are."""
    about = f"Sets the largest PP and PS angle at the target; 0 leaves them as set. {OVERBURDEN}"
    label = "Optional: largest offset (m)"
    return controls.number("survey.offset", label, (0, 20_000), 0, 100, about, units) or None


def signal_to_noise(mode: str) -> float:
    """One mode's control, which a view may also draw beside its own."""
    name, usual = f"{mode.upper()} signal-to-noise", preset().snr(mode)
    about = f"{explain('Signal-to-noise')} It is the survey's, so every page follows it."
    return controls.number(f"survey.{mode}_snr", name, SNR_LIMITS, usual, 0.1, about)


def pick_error(mode: str) -> float:
    """One mode's control, in ms. Returns the error in s."""
    label, usual = f"{mode.upper()} pick error (ms)", getattr(preset(), f"{mode}_pick_error")
    about = f"{explain('Pick error')} It is √2 times that of a single pick, and is the survey's."
    return controls.slider(f"survey.{mode}_pick", label, (0, 10), 1000 * usual, 0.1, about) / 1000


def mode_settings(mode: str) -> dict[str, object]:
    """Draw one mode's controls, and return its fields of the survey."""
    usual, name = preset(), mode.upper()
    snr = signal_to_noise(mode)
    wavelet = _wavelet(mode, usual.wavelet(mode))
    first, last = controls.span(
        f"survey.{mode}_angles",
        f"{name} angles (°)",
        (0, WIDEST_ANGLE),
        getattr(usual, f"{mode}_angles"),
        2,
        f"The P incidence angles at the target. They are kept at least {_NARROWEST}° apart.",
    )
    first = min(first, WIDEST_ANGLE - _NARROWEST)
    angles = first, max(last, first + _NARROWEST)
    return {"snr": snr, "wavelet": wavelet, "angles": angles, "pick_error": pick_error(mode)}


def _wavelet(mode: str, usual: Wavelet) -> Wavelet:
    key, name = f"synthetics.{mode}", mode.upper()
    measured = measured_wavelet(store.shared().values.get(f"survey.{mode}_wavelet"))
    kinds = {"ricker": "Ricker", "ormsby": "Ormsby"}
    if measured:
        kinds["measured"] = "Measured"
    main = controls.place()
    with controls.more_settings(f"More on the {name} wavelet"):
        about = "A Ricker has one peak frequency; an Ormsby has a flat band between two ramps."
        kind = controls.choice(f"{key}_wavelet", f"{name} wavelet", kinds, about, style="radio")
        if kind == "measured" and measured:
            return measured
        about = "A constant rotation. At 180° the polarity is reversed."
        phase = controls.slider(f"{key}_phase", f"{name} phase (°)", (-180, 180), 0, 5, about)
        if kind == "ormsby":
            about = "How far beyond the pass band the spectrum reaches zero. A short ramp rings."
            below = controls.slider(f"{key}_low", f"{name} low ramp (Hz)", (2, 20), 5, 1, about)
            above = controls.slider(f"{key}_high", f"{name} high ramp (Hz)", (5, 40), 15, 1, about)
    with main:
        if kind == "ricker":
            title, about = f"{name} frequency (Hz)", f"The wavelet's peak, in {name} time."
            hertz = controls.slider(f"{key}_hz", title, (8, 80), usual.dominant, 1, about)
            return ricker(hertz, phase)
        title, about = f"{name} pass band (Hz)", f"The wavelet's flat part, in {name} time."
        low, high = controls.span(f"{key}_band", title, (4, 110), _PASS_BANDS[mode], 1, about)
    high = max(high, low + 1)
    return ormsby(max(low - below, 1), low, high, high + above, phase)
