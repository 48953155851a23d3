"""The five verdicts on a target and a survey, which the pages, the report and `assess` share."""
