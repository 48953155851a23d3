"""Fluid cases for the tests and the benchmarks."""

from elasticcore._field.choices import Choices
from elasticcore._studies.what_if.fluid.stored import StoredFluids, unasked_case


def holding(in_place):
    """The choices that say what is in the pores; with None, nothing is said."""
    texts = {"rock.in_situ": in_place} if in_place else {}
    return Choices(texts | ({"rock.sw_curve": "0"} if in_place == "brine" else {}))


def usual_case(zone, target, in_place=None):
    return unasked_case(StoredFluids(holding(in_place), zone, target))
