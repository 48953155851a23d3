"""The home page. Start the dashboard with `streamlit run app.py`."""

from pages.common import frame
from pages.views import home

frame.show("home", {"overview": ("Overview", home.overview)})
