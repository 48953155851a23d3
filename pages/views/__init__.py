"""The views of each page. A view reads controls, calls a cached study and shows figures."""
