"""The Streamlit dashboard. Nothing outside this package imports Streamlit."""
