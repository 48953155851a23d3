"""Studies of the topic “Average Vp/Vs”."""
