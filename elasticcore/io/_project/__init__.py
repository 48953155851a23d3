"""Projects: the original uploads and every choice, in one file."""
