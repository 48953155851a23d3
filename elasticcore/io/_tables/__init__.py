"""Parse text, workbooks, LAS and DLIS into columns, before any is given a meaning."""
