"""The PS registration page."""
