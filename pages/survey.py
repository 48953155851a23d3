"""What is the seismic taken to be?"""

from pages.common import frame
from pages.views import survey

frame.show("survey", {"survey": ("Survey", survey.assumptions)}, uses_survey=False)
