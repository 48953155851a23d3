"""What another pore fluid would do to the target, and whether the survey would see it."""
