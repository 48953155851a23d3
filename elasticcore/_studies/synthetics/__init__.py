"""Studies of the topic “Synthetic gathers”."""
