"""From a well as it was read to a zone that is ready for modelling; and the demo wells.

Depths are measured depths in m, thickness is vertical, and times are two-way and in s.
"""

from elasticcore.logs._clock import Clock, clock
from elasticcore.logs._demo import demo_well
from elasticcore.logs._guess import guess_targets
from elasticcore.logs._path import with_deviation
from elasticcore.logs._preparation import prepare
from elasticcore.logs._substitution import Substituted, substitute
from elasticcore.logs._target import Target
from elasticcore.logs._zone import Zone

__all__ = [
    "Clock",
    "Substituted",
    "Target",
    "Zone",
    "clock",
    "demo_well",
    "guess_targets",
    "prepare",
    "substitute",
    "with_deviation",
]
