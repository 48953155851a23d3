"""The slips that a notebook invites are refused with their cause, not an AttributeError."""

import numpy as np
import pytest

from elasticcore import ElasticcoreError, logs, rockphysics
from elasticcore.synthetics import angle_gather, invert, ricker

WELL = logs.demo_well("clastic")
ZONE = logs.prepare(WELL).between(1500, 1650)
WAVELET = ricker(30)
PP = angle_gather(ZONE, [5, 20], WAVELET)
QUARTZ, GAS = rockphysics.MINERALS["quartz"], rockphysics.FLUIDS["gas"]


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: angle_gather(WELL, [5], WAVELET), "zone .* not Well.*logs.prepare"),
        (lambda: angle_gather(ZONE, [5], 30), "wavelet .* not int.*ricker"),
        (lambda: angle_gather(ZONE, [], WAVELET), "at least one angle"),
        (lambda: angle_gather(ZONE, [5, np.nan], WAVELET), "no NaN"),
        (lambda: PP.with_noise(np.nan), "signal_to_noise must be one positive number"),
        (lambda: invert(WELL, PP), "zone .* not Well"),
        (lambda: invert(ZONE, PP.amplitudes), "pp .* not ndarray.*angle_gather"),
        (lambda: invert(ZONE, PP, step=2), "step .* not ms"),
        (lambda: invert(ZONE, PP, correlation=5), "correlation .* not ms"),
        (lambda: invert(ZONE, PP, background=[6, 8]), "background must be one positive number"),
        (lambda: invert(ZONE, angle_gather(ZONE, [5, 90], WAVELET)), "below 90°"),
        (lambda: logs.clock(ZONE, ZONE.thickness), "pass zone.medium"),
        (lambda: rockphysics.backus(ZONE, ZONE.thickness), "pass zone.medium"),
        (lambda: rockphysics.gassmann(ZONE, 0.2, QUARTZ, GAS, GAS), "pass zone.medium"),
        (lambda: rockphysics.gassmann(ZONE.medium, 0.2, QUARTZ, GAS, "oil"), "fluid_out .*FLUIDS"),
        (lambda: rockphysics.mix_minerals(QUARTZ, "clay", 0.2), "second .*MINERALS"),
        (lambda: logs.substitute(ZONE, 1555, 1585, "gas"), "Material, not str.*FLUIDS"),
    ],
)
def test_a_slip_is_refused_with_its_remedy(slip, message):
    with pytest.raises(ElasticcoreError, match=message):
        slip()
