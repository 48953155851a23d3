"""Sentences that say what was done to a zone, and how much of it was not measured."""

import numpy as np

from elasticcore._text import counted
from elasticcore._units import Units
from elasticcore.logs._neighbours import ShearRelation
from elasticcore.logs._zone import CURVE_NAMES, SHEAR_PREDICTIONS, Zone

# Below this Vp, in m/s, a small error in a predicted Vs is a large one in Vp/Vs.
_SOFT_ROCK_VP = 2000.0


def predicted_share(zone: Zone, curve: str) -> float:
    """The share of the "vs" or "rho" samples that are predicted."""
    flags, present = getattr(zone.well, f"{curve}_predicted"), zone.has(curve)
    return float(flags[present].mean()) if flags is not None and present.any() else 0.0


def predictions(zone: Zone) -> list[str]:
    """A sentence for each curve that is not all measured."""
    method = zone.settings.predict_shear or "as flagged in the file"
    shear = SHEAR_PREDICTIONS.get(str(method), str(method))
    density = "Gardner" if zone.settings.predict_density else "as flagged in the file"
    sentences = [
        f"{label} is predicted, not measured, on {max(share, 0.01):.0%} of the zone ({how})."
        for curve, label, how in (("vs", "Vs", shear), ("rho", "Density", density))
        if (share := predicted_share(zone, curve))
    ]
    if zone.well.vs_predicted is not None:
        soft = np.mean(zone.well.vs_predicted & (zone.well.vp < _SOFT_ROCK_VP))
        if soft >= 0.01:
            sentences.append(f"On {soft:.0%} the rock is too soft for that Vs to be trusted.")
    if isinstance(method, ShearRelation) and zone.well.vs_predicted is not None:
        sentences += method.doubts(zone.well.vp[zone.well.vs_predicted])
    return sentences


def circularity(zone: Zone, *curves: str) -> str:
    """A sentence to follow a score against these curves, if any is predicted; else nothing."""
    names = [CURVE_NAMES[curve] for curve in curves if predicted_share(zone, curve)]
    if not names:
        return ""
    return f" This is circular: it rests on predicted {' and '.join(names)}."


def zone_summary(zone: Zone, units: Units) -> str:
    """The zone, and what was done to it, in one line."""
    parts = [f"{units.span(*zone.extent)} MD"]
    if zone.settings.use_tvd and zone.well.tvd is not None:
        parts.append("thickness from TVD")
    if zone.settings.backus:
        parts.append(f"Backus average over {units.text(zone.settings.backus)}")
    for flags, action in ((zone.despiked, "despiked"), (zone.bridged, "bridged")):
        if count := int(flags.sum()):
            parts.append(f"{counted(count, 'sample')} {action}")
    logged = [name for name in CURVE_NAMES if zone.has(name).any()]
    if logged and (gaps := zone.thickness[~zone.has(*logged)].sum()):
        parts.append(f"{units.text(gaps)} of gaps")
    return " · ".join(parts)
