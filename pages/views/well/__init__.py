"""Views of the Well page."""
