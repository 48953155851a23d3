"""Which equations, conventions and corrections stand behind this?"""

from pages.common import frame
from pages.views import methods

frame.show(
    "methods",
    methods.views(),
    merged={"conventions": "equations", "sources": "equations"},
    uses_well=False,
)
