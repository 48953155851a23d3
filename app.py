from pages.common import frame

frame.show("home", {"home": ("Home", lambda page: None)})
