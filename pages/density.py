"""Can PP and PS stacks give me density?"""

from pages.common import frame
from pages.views.density import band_limited as density_bandlimited
from pages.views.density import own as density_own
from pages.views.density import well as density

frame.show(
    "density",
    {
        "well": ("On the well", density.on_the_well),
        "panels": ("Reflectivity panels", density.panels),
        "band_limited": ("Band-limited", density_bandlimited.band_limited),
        "own": ("Your own impedances", density_own.own_curves),
    },
)
