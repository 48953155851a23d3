"""Studies of the topic “PS and SS”."""
