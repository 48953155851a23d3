"""Studies of the topic “Well”."""
