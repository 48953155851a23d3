"""The questions of the PS registration page."""
