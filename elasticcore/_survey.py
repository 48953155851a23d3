"""What the seismic is taken to be."""

import math
from dataclasses import dataclass, field

import numpy as np

from elasticcore import _arrays
from elasticcore._arrays import FloatArray
from elasticcore._errors import ElasticcoreError
from elasticcore.synthetics import Wavelet, ricker
from elasticcore.synthetics._inversion import CLEANEST

#: A gather has a trace at each multiple of this many degrees.
ANGLE_STEP = 2.0
WIDEST_ANGLE = 60.0
LARGEST_STATIC = 0.04
_LARGEST_PICK_ERROR = 0.05


@dataclass(frozen=True, kw_only=True)
class Survey:
    """What the PP and PS seismic is taken to be. Every value is an assumption until measured.

    Parameters
    ----------
    pp_wavelet, ps_wavelet : Wavelet
        Each mode's wavelet, in its own time. By default, Rickers of 30 Hz and 20 Hz.
    pp_snr, ps_snr : float
        The RMS of the reflections around the target over that of the noise, on each trace of a
        gather with one every 2°. The noise has the wavelet's spectrum. By default PS has half of
        PP's signal-to-noise.
    pp_angles, ps_angles : tuple of float
        The smallest and largest P incidence angle at the target, in degrees, up to 60.
    pp_pick_error, ps_pick_error : float
        The standard error of a picked isochron, in s.
    ps_static, ps_phase_error, ps_gain : float
        How PS arrives before it is matched to PP: late by this many s, up to 0.04 either way;
        turned by this many degrees; and this many times as strong as it should be.
    largest_offset : float, optional
        The longest source-to-receiver distance, in m. If given, `assess` traces rays to the target
        and replaces both largest angles by those that it reaches, which are wider in PS than in PP.
    best_case : bool
        Whether to leave the noise out. Every answer is then labelled as a best case.

    Examples
    --------
    >>> Survey(pp_snr=3).ps_snr
    1.5
    >>> print(Survey.preset("gas_cloud").pp_wavelet)
    18 Hz Ricker
    """

    pp_wavelet: Wavelet = field(default_factory=lambda: ricker(30))
    ps_wavelet: Wavelet = field(default_factory=lambda: ricker(20))
    pp_snr: float = 4.0
    ps_snr: float | None = None
    pp_angles: tuple[float, float] = (2.0, 36.0)
    ps_angles: tuple[float, float] = (2.0, 36.0)
    pp_pick_error: float = 0.001
    ps_pick_error: float = 0.001
    ps_static: float = 0.008
    ps_phase_error: float = 20.0
    ps_gain: float = 0.7
    largest_offset: float | None = None
    best_case: bool = False

    def __post_init__(self) -> None:
        if self.largest_offset is not None:
            _require_positive("largest_offset", self.largest_offset)
        _require_positive("ps_gain", self.ps_gain)
        if not abs(self.ps_static) <= LARGEST_STATIC:
            raise ElasticcoreError(
                f"ps_static must be within ±{LARGEST_STATIC:g} (it is in s, not ms); got "
                f"{self.ps_static:g}"
            )
        if not abs(self.ps_phase_error) <= 180:
            raise ElasticcoreError(
                f"ps_phase_error must be within ±180 degrees; got {self.ps_phase_error:g}"
            )
        if self.ps_snr is None:
            _require_positive("pp_snr", self.pp_snr)
            object.__setattr__(self, "ps_snr", self.pp_snr / 2)
        for mode in ("pp", "ps"):
            if not isinstance(self.wavelet(mode), Wavelet):
                raise ElasticcoreError(f"{mode}_wavelet must be a Wavelet, such as ricker(30)")
            _require_positive(f"{mode}_snr", getattr(self, f"{mode}_snr"))
            if not 0 <= (error := getattr(self, f"{mode}_pick_error")) <= _LARGEST_PICK_ERROR:
                raise ElasticcoreError(
                    f"{mode}_pick_error must be from 0 to {_LARGEST_PICK_ERROR:g} (it is in s, "
                    f"not ms); got {error:g}"
                )
            ends = _arrays.real(f"{mode}_angles", getattr(self, f"{mode}_angles"))
            if ends.shape != (2,) or not 0 <= ends[0] <= ends[1] - 4 <= WIDEST_ANGLE - 4:
                raise ElasticcoreError(
                    f"{mode}_angles must be a smallest and a largest angle from 0° to "
                    f"{WIDEST_ANGLE:g}°, at least 4° apart"
                )
            object.__setattr__(self, f"{mode}_angles", tuple(ends.tolist()))

    @staticmethod
    def preset(name: str) -> "Survey":
        """The assumptions for a kind of survey: "typical", "seabed", "land" or "gas_cloud"."""
        _arrays.one_of("name", name, SURVEYS)
        return SURVEYS[name][1]

    def wavelet(self, mode: str) -> Wavelet:
        """The wavelet of "pp" or "ps"."""
        return self.ps_wavelet if mode == "ps" else self.pp_wavelet

    def snr(self, mode: str) -> float:
        """The signal-to-noise that inversions assume for "pp" or "ps"; 50 in the best case."""
        return CLEANEST if self.best_case else float(getattr(self, f"{mode}_snr"))

    def angles(self, mode: str) -> FloatArray:
        """The angle of each trace of a "pp" or "ps" gather, in degrees."""
        first, last = self.ps_angles if mode == "ps" else self.pp_angles
        return np.arange(first, last + 1e-9, ANGLE_STEP)

    def __str__(self) -> str:
        def described(mode: str) -> str:
            noise = "no noise" if self.best_case else f"signal-to-noise {self.snr(mode):.3g}"
            angles = self.angles(mode)
            return f"{mode.upper()} {self.wavelet(mode)}, {angles[0]:g}–{angles[-1]:g}°, {noise}"

        return f"{described('pp')}; {described('ps')}"


def _require_positive(name: str, value: float) -> None:
    if not (math.isfinite(value) and value > 0):
        raise ElasticcoreError(f"{name} must be positive and finite; got {value:g}")


#: A label and the assumptions for each kind of survey. They are round numbers, not measurements.
SURVEYS = {
    "typical": ("Typical", Survey()),
    "seabed": (
        "Good seabed",
        Survey(
            pp_wavelet=ricker(35),
            ps_wavelet=ricker(25),
            pp_snr=6,
            ps_snr=4,
            pp_angles=(2, 40),
            ps_angles=(2, 48),
        ),
    ),
    "land": (
        "Typical land",
        Survey(
            ps_wavelet=ricker(15),
            pp_snr=2,
            ps_snr=0.7,
            pp_angles=(2, 30),
            ps_angles=(2, 38),
            pp_pick_error=0.0015,
            ps_pick_error=0.003,
        ),
    ),
    "gas_cloud": (
        "PP under a gas cloud",
        Survey(
            pp_wavelet=ricker(18),
            pp_snr=0.7,
            ps_snr=2,
            pp_angles=(2, 30),
            pp_pick_error=0.004,
            ps_pick_error=0.0015,
        ),
    ),
}
