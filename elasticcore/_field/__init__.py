"""From stored files and choices to wells, zones, targets and the survey, for app and command."""
