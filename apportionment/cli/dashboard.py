"""`apportionment` alone: start Streamlit as a program, without importing it."""

import os
import socket
import subprocess
import sys

import click

from apportionment.paths import ROOT

# How the interfaces of containers, virtual machines and VPNs are named.
_VIRTUAL = ("docker", "br", "veth", "virbr", "vm", "vbox", "tun", "utun", "tap", "wg", "tailscale")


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
        if share:
            os.environ.setdefault("APPORTIONMENT_ADDRESS", " ".join(network_hosts()))
        if os.name == "nt":
            sys.exit(subprocess.call(command))
        os.execv(command[0], command)


def dashboard_command(port: int | None, share: bool, no_browser: bool) -> list[str]:
    command = [sys.executable, "-P", "-m", "streamlit", "run", str(ROOT / "streamlit_app.py")]
    command += ["--server.address", "0.0.0.0" if share else "127.0.0.1"]
    command += ["--server.port", str(port)] if port else []
    return command + (["--server.headless", "true"] if no_browser else [])


def network_hosts() -> list[str]:
    """This computer's addresses, the likeliest for a class first. Nothing is sent to find them."""
    import psutil  # no other command needs it

    running = {name for name, status in psutil.net_if_stats().items() if status.isup}
    hosts = [
        (name.lower().startswith(_VIRTUAL), each.address)
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if name in running and each.family == socket.AF_INET
        if not each.address.startswith(("127.", "169.254."))  # loopback, or no network found
    ]
    return [address for _, address in sorted(hosts, key=lambda host: host[0])]
