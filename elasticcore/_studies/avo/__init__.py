"""Studies of the topic “AVO”."""
