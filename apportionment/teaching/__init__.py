"""Lessons, cases and the paper's tables. Nothing here needs Streamlit."""
