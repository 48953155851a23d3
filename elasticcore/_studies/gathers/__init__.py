"""Studies of the topic “Real gathers”."""
