"""What every page shares: the frame, the active well, settings, controls and the cache."""
