"""The yardstick: one slider, one Plotly chart and one table."""

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

st.set_page_config(layout="wide")
seats = st.sidebar.slider("House size", 50, 1000, 435, key="seats")
table = pd.DataFrame({"Seats": [seats * row // 1275 for row in range(1, 51)]})
st.html(f'<h1 class="finding">{seats} seats</h1>')
st.plotly_chart(go.Figure(go.Bar(y=table["Seats"])), key="chart")
st.dataframe(table)
