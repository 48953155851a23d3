"""The yardstick of `interaction`: a Streamlit page with one slider and one 200-point chart."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

x = np.linspace(0, 10, 200)
st.plotly_chart(go.Figure(go.Scatter(x=x, y=np.sin(st.slider("Frequency", 1, 50, 10) * x / 10))))
