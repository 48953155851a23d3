"""Each page's questions as pure functions: (prepared well, settings) to a frozen result.

A result's `answer` is plain text. Its tables are in core units, named as `Units.table` expects.
"""
