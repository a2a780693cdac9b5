"""`apportionment` alone: start Streamlit as a program, without importing it."""

import os
import subprocess
import sys

import click

from apportionment.paths import ROOT


@click.group(invoke_without_command=True, context_settings={"help_option_names": ["-h", "--help"]})
@click.option("--port", type=click.IntRange(1, 65535), help="Port to listen on. Default: 8501.")
@click.option("--share", is_flag=True, help="Let other computers on the network connect.")
@click.option("--no-browser", is_flag=True, help="Do not open a browser window.")
@click.version_option(package_name="apportionment-slide-rule")
@click.pass_context
def main(context: click.Context, port: int | None, share: bool, no_browser: bool) -> None:
    """Start the dashboard, or run a command."""
    if context.invoked_subcommand is None:
        command = dashboard_command(port, share, no_browser)
        if os.name == "nt":
            sys.exit(subprocess.call(command))
        os.execv(command[0], command)


def dashboard_command(port: int | None, share: bool, no_browser: bool) -> list[str]:
    command = [sys.executable, "-P", "-m", "streamlit", "run", str(ROOT / "streamlit_app.py")]
    command += ["--server.address", "0.0.0.0" if share else "127.0.0.1"]
    command += ["--server.port", str(port)] if port else []
    return command + (["--server.headless", "true"] if no_browser else [])
