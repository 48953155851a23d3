"""Studies of the topic “Density”."""
