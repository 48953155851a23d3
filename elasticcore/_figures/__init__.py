"""Study results as Plotly figures. Nothing here works out a result."""
