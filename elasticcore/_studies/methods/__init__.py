"""Studies of the topic “Methods”."""
