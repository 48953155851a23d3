"""Which equations, conventions and corrections stand behind this?"""

from pages.common import frame
from pages.views import methods

frame.show("methods", methods.views(), uses_well=False)
