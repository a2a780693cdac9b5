"""Streamlit's own command, with our greeting. `apportionment` runs this file by its path, so that
the server is up before the package is imported."""

import importlib
import os
import threading
import time

import streamlit as st
from streamlit import runtime
from streamlit.web import cli

_USUAL_PORT = 8501


def _greet_and_prepare() -> None:
    while not runtime.exists() or runtime.get_instance().state == runtime.RuntimeState.INITIAL:
        time.sleep(0.02)
    port, path = st.get_option("server.port"), st.get_option("server.baseUrlPath").strip("/")
    ending = f":{port}/{path}".removesuffix("/")
    lines = [f"The apportionment slide rule is at http://127.0.0.1{ending}"]
    for each in os.environ.get("APPORTIONMENT_ADDRESS", "").split():
        lines.append(f"Others can open {each if '://' in each else f'http://{each}{ending}'}")
    if port != _USUAL_PORT:
        lines.append("Tables that your browser kept under another port will not show here.")
    print("\n".join([*lines, "Press Ctrl+C to stop it."]), flush=True)
    # While the browser starts and loads Streamlit's scripts, which the first visit would wait for.
    importlib.import_module("apportionment.dashboard.app").menu.page("explore")


if __name__ == "__main__":
    threading.Thread(target=_greet_and_prepare, daemon=True).start()
    cli.main(prog_name="streamlit")
