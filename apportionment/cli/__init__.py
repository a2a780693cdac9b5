"""The command line, one file a command."""

from apportionment.cli import seats, worksheet
from apportionment.cli.dashboard import main

__all__ = ["main"]

main.add_command(seats.seats)
main.add_command(worksheet.worksheet)
