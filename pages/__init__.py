"""The dashboard: one script a page, over the views and their common parts."""
