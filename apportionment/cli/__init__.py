"""The command line, one file a command."""

from apportionment.cli.dashboard import main

__all__ = ["main"]
