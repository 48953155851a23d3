"""The views of the Well tie page."""
