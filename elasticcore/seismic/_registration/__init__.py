"""PS in its own time, matched to PP."""
