"""Studies of the topic “Joint inversion”."""
