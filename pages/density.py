"""Can PP and PS give me density?"""

from pages.common import frame
from pages.views.density import own, well

frame.show(
    "density",
    {
        "well": ("At the target", well.at_the_target),
        "own": ("Your own impedances", own.own_curves),
    },
    merged={"band_limited": "well", "panels": "well"},
)
