"""What will the PP and PS gathers look like?"""

from pages.common import frame
from pages.views import synthetics as views

frame.show(
    "synthetics",
    {
        "gathers": ("Gathers", views.gathers),
        "event": ("Amplitude at the top", views.event),
        "registration": ("PS squeezed wrongly", views.registration),
    },
)
