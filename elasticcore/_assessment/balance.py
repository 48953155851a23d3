"""Whether a survey weighs PS against PP fairly."""

from elasticcore._survey import Survey
from elasticcore.synthetics._wavelets import SampledWavelet


def flatters_ps(survey: Survey) -> str:
    """A warning if PP was measured on real seismic, and PS is only assumed and is the better."""
    pp, ps = (isinstance(survey.wavelet(mode), SampledWavelet) for mode in ("pp", "ps"))
    if not pp or ps:
        return ""
    better = []
    if not survey.best_case and survey.snr("ps") > survey.snr("pp"):
        better.append("cleaner")
    if survey.ps_wavelet.dominant > survey.pp_wavelet.dominant:
        better.append("higher in frequency")
    if not better:
        return ""
    return (
        f"PP is as measured, but PS is still assumed, and is {' and '.join(better)}. "
        "Real PS seldom is, so the verdicts flatter it."
    )
