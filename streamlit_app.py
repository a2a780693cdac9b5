"""Start with `streamlit run streamlit_app.py`."""

from apportionment.dashboard.app import run

run()
