"""Studies of the question “What if the rock were different?”."""
