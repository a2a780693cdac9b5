"""The command line."""

from apportionment.cli.seats import dashboard_command, main

__all__ = ["dashboard_command", "main"]
