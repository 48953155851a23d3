"""Were my files read correctly, which zone am I studying, and how do my wells compare?"""

from pages.common import frame
from pages.views.well import compare, logs, reading, tops

frame.show(
    "well",
    {
        "logs": ("Logs and target", logs.logs),
        "reading": ("Columns and download", reading.columns_and_units),
        "tops": ("Tops and path", tops.tops_and_path),
        "crossplots": ("Crossplots", logs.crossplots),
        "compare": ("Compare wells", compare.compare),
    },
    merged={"download": "reading"},
    uses_survey=False,
)
