"""Wavelets, synthetic PP and PS gathers, and their band-limited inversion.

Times are two-way and in s, frequencies are in Hz, and angles are P incidence angles in degrees.
"""

from elasticcore.synthetics._gathers import AngleGather, angle_gather
from elasticcore.synthetics._inversion import Inversion, invert
from elasticcore.synthetics._plane_waves import plane_waves
from elasticcore.synthetics._wavelets import Wavelet, ormsby, ricker

__all__ = [
    "AngleGather",
    "Inversion",
    "Wavelet",
    "angle_gather",
    "invert",
    "ormsby",
    "plane_waves",
    "ricker",
]
