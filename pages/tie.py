"""Does my well tie to my seismic?"""

from pages.common import frame
from pages.views.tie import views

frame.show(
    "tie",
    {
        "match": ("Tie", views.match),
        "times": ("Time and depth", views.times),
        "wavelet": ("Wavelet and AVO", views.wavelet),
        "properties": ("Properties", views.properties),
    },
    uses_survey=False,
)
