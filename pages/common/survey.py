"""The one survey that all modelling reads, and the controls that set it."""

from collections.abc import Callable
from dataclasses import replace

from elasticcore import Survey
from elasticcore._assessment.offsets import OVERBURDEN
from elasticcore._field import survey as stored
from elasticcore._field.choices import Choices
from elasticcore._field.survey import MODES, NARROWEST, SNR_LIMITS
from elasticcore._glossary import explain
from elasticcore._survey import SURVEYS
from elasticcore._units import METRIC, Units
from elasticcore.io._project.contents import Shelf
from elasticcore.synthetics import Wavelet
from pages.common import controls, settings, store

__all__ = ["MODES", "SNR_LIMITS"]


def _shelf() -> Shelf:
    return Shelf(settings.held(), values=store.shared().values)


def current() -> Survey:
    """The survey, with no control drawn."""
    return stored.survey_of(_shelf())


def preset_name() -> str:
    return stored.preset_name(Choices(settings.held()))


def preset() -> Survey:
    return Survey.preset(preset_name())


def is_edited() -> bool:
    return replace(current(), best_case=False) != preset()


def label() -> str:
    """The preset's name, and whether the visitor has changed it."""
    return SURVEYS[preset_name()][0] + (", edited" if is_edited() else "")


def reset() -> None:
    """Go back to the preset."""
    settings.forget(("survey.", "synthetics.pp_", "synthetics.ps_"))


def adopt(mode: str, wavelet: Wavelet, signal_to_noise: float) -> None:
    """Make a wavelet and a signal-to-noise that were measured on real seismic the survey's."""
    store.shared().values[f"survey.{mode}_wavelet"] = stored.stored_wavelet(wavelet)
    settings.put(f"synthetics.{mode}_wavelet", "measured")
    settings.put(f"synthetics.{mode}_phase", None)
    put_snr(mode, round(signal_to_noise, 1))
    if settings.is_set("best_case"):
        settings.put("best_case", "0")


def put_snr(mode: str, value: float) -> None:
    within = min(max(value, SNR_LIMITS[0]), SNR_LIMITS[1])
    settings.put(f"survey.{mode}_snr", settings.as_text(float(f"{within:.3g}")))


def best_case() -> bool:
    about = "Leaves the noise out of every page. Real seismic will always do worse."
    return controls.toggle("best_case", "Best case: no noise", about)


def offset(units: Units = METRIC) -> None:
    about = f"Sets the largest PP and PS angle at the target; 0 leaves them as set. {OVERBURDEN}"
    key, limits, usual = stored.OFFSET
    controls.number(key, "Optional: largest offset (m)", limits, usual, 100, about, units)


def pick_error(mode: str) -> float:
    """One mode's control, in ms. Returns the error in s."""
    dial = stored.dials(Choices(settings.held()), mode)["pick"]
    about = f"{explain('Pick error')} It is √2 times that of a single pick, and is the survey's."
    return controls.dial(dial, f"{mode.upper()} pick error (ms)", 0.1, about) / 1000


def signal_to_noise(mode: str) -> float:
    """One mode's control, which a view may also draw beside its own."""
    key, limits, usual = stored.dials(Choices(settings.held()), mode)["snr"]
    about = f"{explain('Signal-to-noise')} It is the survey's, so every page follows it."
    return controls.number(key, f"{mode.upper()} signal-to-noise", limits, usual, 0.1, about)


def mode_settings(mode: str) -> None:
    """Draw one mode's noise and frequency, with the rest in a popover and summed up under it."""
    dials, name = stored.dials(Choices(settings.held()), mode), mode.upper()

    def slide(dial: str, label: str, step: float, about: str) -> None:
        key, limits, usual = dials[dial]
        control = controls.span if isinstance(usual, tuple) else controls.slider
        control(key, f"{name} {label}", limits, usual, step, about)

    signal_to_noise(mode)
    main = controls.place()
    with controls.more_settings(f"More on {name}"):
        about = f"The P incidence angles at the target. They are kept at least {NARROWEST}° apart."
        slide("angles", "angles (°)", 2, about)
        pick_error(mode)
        kind = _wavelet(mode, slide)
        if mode == "ps":
            ps_errors()
    with main:
        if kind == "ricker":
            slide("hz", "frequency (Hz)", 1, f"The wavelet's peak, in {name} time.")
        elif kind == "ormsby":
            slide("band", "pass band (Hz)", 1, f"The wavelet's flat part, in {name} time.")


def summary(assumed: Survey, mode: str) -> str:
    """The values of one mode that its popover holds."""
    angles, pick = assumed.angles(mode), 1000 * getattr(assumed, f"{mode}_pick_error")
    text = f"{assumed.wavelet(mode)}, {angles[0]:g}–{angles[-1]:g}°, pick error {pick:g} ms."
    if mode == "ps":
        text += (
            f" Before it is matched to PP, its static is {1000 * assumed.ps_static:g} ms, its "
            f"phase error {assumed.ps_phase_error:g}° and its gain {assumed.ps_gain:g}."
        )
    return text[0].upper() + text[1:]


def _wavelet(mode: str, slide: Callable[[str, str, float, str], None]) -> str:
    """Draw the choice of wavelet and its rarer settings. Returns its kind."""
    kinds = {"ricker": "Ricker", "ormsby": "Ormsby"}
    if stored.measured_wavelet(store.shared().values.get(f"survey.{mode}_wavelet")):
        kinds["measured"] = "Measured"
    about = "A Ricker has one peak frequency; an Ormsby has a flat band between two ramps."
    label = f"{mode.upper()} wavelet"
    kind = controls.choice(f"synthetics.{mode}_wavelet", label, kinds, about, style="radio")
    if kind != "measured":
        slide("phase", "phase (°)", 5, "A constant rotation. At 180° the polarity is reversed.")
    if kind == "ormsby":
        about = "How far beyond the pass band the spectrum reaches zero. A short ramp rings."
        slide("low", "low ramp (Hz)", 1, about)
        slide("high", "high ramp (Hz)", 1, about)
    return kind


def ps_errors() -> None:
    """Draw the controls for how PS arrives, before it is matched to PP."""
    turned = "An unknown rotation. 180° reverses the polarity."
    labels = {
        "static": ("PS static (ms)", 1, explain("Static")),
        "phase_error": ("PS phase error (°)", 5, turned),
        "gain": ("PS gain", 0.05, "How many times as strong as it should be PS is, beside PP."),
    }
    for name, dial in stored.ps_errors(Choices(settings.held())).items():
        label, step, about = labels[name]
        about += " The verdicts match PS to PP to take it out."
        controls.dial(dial, label, step, about)
