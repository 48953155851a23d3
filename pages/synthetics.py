"""What will the PP and PS gathers look like?"""

from pages.common import frame
from pages.views import synthetics as views
from pages.views.wavefield import whole_wavefield

frame.show(
    "synthetics",
    {
        "gathers": ("Gathers", views.gathers),
        "wavefield": ("Whole wavefield", whole_wavefield),
        "event": ("Amplitude at the top", views.event),
    },
)
