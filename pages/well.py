"""Was my file read correctly, and which zone am I studying?"""

from pages.common import frame
from pages.views.well import logs as well_logs
from pages.views.well import reading as well_reading
from pages.views.well import saving
from pages.views.well import tops as well_tops

frame.show(
    "well",
    {
        "logs": ("Logs and target", well_logs.logs),
        "reading": ("Columns and units", well_reading.columns_and_units),
        "tops": ("Tops", well_tops.tops),
        "crossplots": ("Crossplots", well_logs.crossplots),
        "download": ("Download", saving.downloads),
    },
    uses_survey=False,
)
