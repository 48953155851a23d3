"""Can PP and PS stacks give me density?"""

from pages.common import frame
from pages.views import density, density_own

frame.show(
    "density",
    {
        "well": ("On the well", density.on_the_well),
        "panels": ("Reflectivity panels", density.panels),
        "own": ("Your own impedances", density_own.own_curves),
    },
)
